//! Packing and unpacking 4,096 rows, beside hand-written code and three packing crates.
//!
//! Every side reads the same values and fills a vector that already has its capacity.

use std::hint::black_box;
use std::time::Duration;

use divan::Bencher;
use rnck::{Key, batch};
use rnck_tests::by_hand::{ByHand, Departure, Event, RangedSite, Site};
use rnck_tests::flight::Flight;
use rnck_tests::random::Random;

const ROWS: usize = 4096;

fn main() {
    // A whole second for each, so that even on a busy machine some samples run undisturbed.
    divan::Divan::default()
        .min_time(Duration::from_secs(1))
        .sample_size(8)
        .config_with_args()
        .main();
}

struct Table<T: ByHand> {
    rows: Vec<T>,
    plain: Vec<T::Plain>,
    keys: Vec<Key<T>>,
    words: Vec<T::Word>,
}

fn table<T: ByHand>() -> Table<T> {
    let mut random = Random(1);
    let (rows, plain): (Vec<T>, Vec<_>) = (0..ROWS).map(|_| T::sample(&mut random)).unzip();
    let keys: Vec<_> = rows.iter().map(T::encode).collect();
    let words: Vec<_> = plain.iter().map(|row| T::pack(row).unwrap()).collect();
    assert_eq!(batch::words(&keys), words);
    assert!(
        words.iter().zip(&plain).all(|(&word, row)| T::is_key(word) && T::unpack(word) == *row)
    );
    Table { rows, plain, keys, words }
}

fn fill<I: ?Sized, O, R>(bencher: Bencher, input: &I, mut work: impl FnMut(&I, &mut Vec<O>) -> R) {
    let mut output = Vec::with_capacity(ROWS);
    bencher.bench_local(|| {
        output.clear();
        black_box(work(black_box(input), black_box(&mut output)));
    });
    assert_eq!(output.len(), ROWS);
}

/// The checked loop as it is fastest by hand: into a slice, so that no `push` checks a capacity.
fn checked_loop<I: ?Sized, O: Clone>(
    bencher: Bencher,
    input: &I,
    filler: O,
    work: impl Fn(&I, &mut [O]) -> Option<()>,
) {
    let mut output = vec![filler; ROWS];
    bencher.bench_local(|| work(black_box(input), black_box(&mut output)).unwrap());
}

#[inline(always)]
fn each<R, O>(
    rows: impl Iterator<Item = R>,
    output: &mut [O],
    pack: impl Fn(R) -> Option<O>,
) -> Option<()> {
    for (slot, row) in output.iter_mut().zip(rows) {
        *slot = pack(row)?;
    }
    Some(())
}

mod encode {
    use super::*;

    #[divan::bench(types = [Site, Flight, Departure, Event])]
    fn by_hand<T: ByHand>(bencher: Bencher) {
        let Table { plain, words, .. } = table::<T>();
        checked_loop(bencher, &plain[..], words[0], |rows, words| {
            each(rows.iter(), words, |row| T::pack(row).ok())
        });
    }

    #[divan::bench(types = [Site, Flight, Departure, Event])]
    fn scalar<T: ByHand>(bencher: Bencher) {
        let Table { rows, keys, .. } = table::<T>();
        checked_loop(bencher, &rows[..], keys[0], |rows, keys| {
            each(rows.iter(), keys, |row| row.try_encode().ok())
        });
    }

    #[divan::bench(types = [Site, Flight, Departure, Event])]
    fn batch<T: ByHand>(bencher: Bencher) {
        fill(bencher, &table::<T>().rows[..], |rows, keys| batch::encode(rows, keys).unwrap());
    }

    #[divan::bench(types = [Site, Flight, Departure, Event])]
    fn batch_by_value<T: ByHand + batch::Row<Schema = T>>(bencher: Bencher) {
        fill(bencher, &table::<T>().rows[..], |rows, keys| {
            batch::encode(rows.iter().copied(), keys).unwrap()
        });
    }

    /// The floor: copying the rows' bytes.
    #[divan::bench(types = [Site, Flight, Departure, Event])]
    fn copy<T: ByHand>(bencher: Bencher) {
        fill(bencher, &table::<T>().rows[..], |rows, copy| copy.extend_from_slice(rows));
    }
}

/// A loop that takes each key out of its `Result` and its `Option`, on 5/28/31 bits.
mod unwrapped {
    use super::*;

    fn run(bencher: Bencher, word: impl Fn(&Site) -> u64) {
        checked_loop(bencher, &table::<Site>().rows[..], 0, |rows, words| {
            each(rows.iter(), words, |row| Some(word(row)))
        });
    }

    #[divan::bench]
    fn by_hand(bencher: Bencher) {
        run(bencher, |row| Site::pack(row).ok().unwrap());
    }

    #[divan::bench]
    fn scalar(bencher: Bencher) {
        run(bencher, |row| row.try_encode().ok().map(Key::get).unwrap());
    }
}

mod columns {
    use super::*;

    type Columns = (Vec<u8>, Vec<u32>, Vec<u32>);

    fn columns() -> Columns {
        table::<Site>().rows.iter().map(|site| (site.chrom, site.pos, site.alleles)).collect()
    }

    fn zipped((chrom, pos, alleles): &Columns) -> impl Iterator<Item = Site> + Clone {
        chrom.iter().zip(pos).zip(alleles).map(|((&chrom, &pos), &alleles)| Site {
            chrom,
            pos,
            alleles,
        })
    }

    #[divan::bench]
    fn by_hand(bencher: Bencher) {
        checked_loop(bencher, &columns(), 0, |columns, words| {
            each(zipped(columns), words, |row| Site::pack(&row).ok())
        });
    }

    #[divan::bench]
    fn batch(bencher: Bencher) {
        fill(bencher, &columns(), |columns, keys| batch::encode(zipped(columns), keys).unwrap());
    }
}

mod decode {
    use super::*;

    #[divan::bench(types = [Site, Flight, Departure, Event])]
    fn by_hand<T: ByHand>(bencher: Bencher) {
        fill(bencher, &table::<T>().words[..], |words, rows| {
            rows.extend(words.iter().map(|&word| T::unpack(word)))
        });
    }

    #[divan::bench(types = [Site, Flight, Departure, Event])]
    fn scalar<T: ByHand>(bencher: Bencher) {
        fill(bencher, &table::<T>().keys[..], |keys, rows| {
            rows.extend(keys.iter().map(|&key| T::decode(key)))
        });
    }

    #[divan::bench(types = [Site, Flight, Departure, Event])]
    fn batch<T: ByHand>(bencher: Bencher) {
        fill(bencher, &table::<T>().keys[..], batch::decode);
    }
}

mod validate {
    use super::*;

    #[divan::bench(types = [RangedSite, Flight, Departure, Event])]
    fn by_hand<T: ByHand>(bencher: Bencher) {
        let words = table::<T>().words;
        bencher.bench_local(|| {
            assert!(black_box(&words).iter().position(|&word| !T::is_key(word)).is_none())
        });
    }

    #[divan::bench(types = [RangedSite, Flight, Departure, Event])]
    fn batch<T: ByHand>(bencher: Bencher) {
        let words = table::<T>().words;
        bencher.bench_local(|| batch::validate::<T>(black_box(&words)).unwrap().len());
    }
}

/// The checked encoding of 5/28/31 in other crates.
mod rivals {
    use super::*;

    fn rival(bencher: Bencher, pack: impl Fn(&Site) -> Option<u64> + Copy) {
        let Table { rows, words, .. } = table::<Site>();
        assert!(rows.iter().zip(&words).all(|(row, &word)| pack(row) == Some(word)));
        assert_eq!(pack(&Site { pos: 1 << 28, ..rows[0] }), None);
        checked_loop(bencher, &rows[..], 0, |rows, words| each(rows.iter(), words, pack));
    }

    #[divan::bench]
    fn bitfield_struct(bencher: Bencher) {
        #[bitfield_struct::bitfield(u64)]
        struct Packed {
            #[bits(31)]
            alleles: u32,
            #[bits(28)]
            pos: u32,
            #[bits(5)]
            chrom: u8,
        }

        rival(bencher, |site| {
            let packed = Packed::new()
                .with_chrom_checked(site.chrom)
                .ok()?
                .with_pos_checked(site.pos)
                .ok()?;
            Some(packed.with_alleles_checked(site.alleles).ok()?.into_bits())
        });
    }

    #[divan::bench]
    fn bitbybit(bencher: Bencher) {
        use arbitrary_int::{u5, u28, u31};

        #[bitbybit::bitfield(u64, default = 0)]
        struct Packed {
            #[bits(59..=63, rw)]
            chrom: u5,
            #[bits(31..=58, rw)]
            pos: u28,
            #[bits(0..=30, rw)]
            alleles: u31,
        }

        rival(bencher, |site| {
            let packed = Packed::DEFAULT
                .with_chrom(u5::try_new(site.chrom).ok()?)
                .with_pos(u28::try_new(site.pos).ok()?);
            Some(packed.with_alleles(u31::try_new(site.alleles).ok()?).raw_value())
        });
    }

    #[divan::bench]
    fn bilge(bencher: Bencher) {
        use bilge::prelude::*;

        #[bitsize(64)]
        #[derive(FromBits)]
        struct Packed {
            alleles: u31,
            pos: u28,
            chrom: u5,
        }

        rival(bencher, |site| {
            let (chrom, pos) = (u5::try_new(site.chrom).ok()?, u28::try_new(site.pos).ok()?);
            Some(Packed::new(u31::try_new(site.alleles).ok()?, pos, chrom).into())
        });
    }
}
