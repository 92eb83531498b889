//! The cost of a set of keys under each common hasher, beside that of a set of the structs.
//!
//! `cargo bench -p rnck-tests --bench hashers`
//!
//! A key hashes as its word. So if the last field is the same in all rows, so are the word's low
//! bits, and a hasher that does not mix high bits into low ones puts all keys in one bucket.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, Hash, RandomState};

use rnck::Rnck;
use rnck_tests::timer::timed;

const ROWS: u32 = 20_000;
const ROUNDS: usize = 15;

#[derive(Rnck, Clone, Copy, PartialEq, Eq, Hash)]
struct Version {
    document: u32,
    revision: u32,
}

/// The nanoseconds for each item to fill a set and to find all items in it, in the best round.
fn cost<T: Hash + Eq + Copy, S: BuildHasher + Default>(items: &[T]) -> f64 {
    let round = || {
        let set: HashSet<T, S> = items.iter().copied().collect();
        assert!(items.iter().all(|item| set.contains(item)));
        set
    };
    let best = (0..ROUNDS).map(|_| timed(round).1).fold(f64::INFINITY, f64::min);
    best * 1e9 / items.len() as f64
}

fn report<S: BuildHasher + Default>(name: &str) {
    let rows: Vec<_> = (0..ROWS).map(|document| Version { document, revision: 1 }).collect();
    let keys: Vec<_> = rows.iter().map(Version::encode).collect();
    let (of_keys, of_rows) = (cost::<_, S>(&keys), cost::<_, S>(&rows));
    println!("| {name} | {of_keys:.1} | {of_rows:.1} | {:.2} |", of_keys / of_rows);
}

fn main() {
    println!("| hasher | keys, ns | structs, ns | keys / structs |\n| --- | --- | --- | --- |");
    report::<RandomState>("the standard library's SipHash");
    report::<foldhash::fast::RandomState>("`foldhash` 0.2");
    report::<rustc_hash::FxBuildHasher>("`rustc-hash` 2");
    report::<BuildHasherDefault<rustc_hash_1::FxHasher>>("`rustc-hash` 1");
    report::<fxhash::FxBuildHasher>("`fxhash` 0.2");
}
