//! A minimal perfect hash: `n` keys get the numbers 0 to `n - 1`.
//!
//! The first level of `ph`'s PHast places nearly all keys, with one look at a small array. A sorted
//! list gives the other keys the numbers that are left.
//!
//! The complete PHast functions are not used. They may panic or read out of bounds for a key
//! outside their set, and every miss in a table is such a key.

use core::hash::BuildHasher;
use std::boxed::Box;
use std::hash::RandomState;
use std::vec::Vec;

use ph::phast::{Params, Partial, ShiftOnlyWrapped};
use ph::seeds::Bits8;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::key::Key;
use crate::key::schema::Rnck;

/// How many keys there are for every 100 seeds in the array. A lower number leaves fewer keys for
/// the list, but makes the array larger.
const BUCKET_SIZE: u16 = 350;

pub(super) struct PerfectHash<K: Rnck> {
    /// The seed is random, so that no set of keys is slow every time. It is never stored in a file.
    seed: u64,
    first_level: Partial<Bits8, ShiftOnlyWrapped<2>, ()>,
    /// The keys that the first level did not place, sorted, with their numbers. The spare room of a
    /// hash map would take some tables past 16 bytes an entry.
    rest: Box<[(Key<K>, usize)]>,
}

impl<K: Rnck> PerfectHash<K> {
    /// The function for these distinct, sorted keys.
    pub(super) fn new(keys: impl Iterator<Item = Key<K>> + Clone) -> Self {
        let seed = RandomState::new().hash_one(());
        let mut hashes: Vec<_> = keys.clone().map(|key| hash(key, seed)).collect();
        let params = Params::new(Bits8, BUCKET_SIZE);
        let first_level = Partial::with_hashes_p_sc(&mut hashes, &params, ShiftOnlyWrapped);

        let mut taken = std::vec![false; hashes.len()];
        for number in hashes.into_iter().filter_map(|hash| first_level.get_for_hash(hash)) {
            taken[number] = true;
        }
        let free = (0..taken.len()).filter(|&number| !taken[number]);
        let unplaced = keys.filter(|&key| first_level.get_for_hash(hash(key, seed)).is_none());
        let rest = unplaced.zip(free).collect();
        Self { seed, first_level, rest }
    }

    /// The key's number. A key outside the set gets none, or another key's.
    #[inline]
    pub(super) fn get(&self, key: Key<K>) -> Option<usize> {
        self.first_level.get_for_hash(hash(key, self.seed)).or_else(|| {
            let index = self.rest.binary_search_by_key(&key, |pair| pair.0).ok()?;
            Some(self.rest[index].1)
        })
    }
}

#[inline]
fn hash<K: Rnck>(key: Key<K>, seed: u64) -> u64 {
    xxh3_64_with_seed(key.to_be_bytes().as_ref(), seed)
}
