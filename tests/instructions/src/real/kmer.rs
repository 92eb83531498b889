//! `K` bases of DNA, packed as in UCSC's 2bit files: two bits each, with the first base highest.

use rnck::{Fields, Key, Rnck};

use crate::count::Pair;

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
enum Base {
    T,
    C,
    A,
    G,
}

#[derive(Rnck)]
struct Kmer<const K: usize>([Base; K]);

type Long = Key<Kmer<31>>;

/// Drops the first base and appends another.
#[inline]
fn roll<const K: usize>(kmer: Key<Kmer<K>>, base: Base) -> Key<Kmer<K>> {
    Key::new((kmer.get() << 2 | base as u64) & Kmer::<K>::FIELDS.0.mask()).unwrap()
}

pub fn pairs() -> Vec<Pair> {
    const BASES: [Base; 31] = [Base::A; 31];
    let (kmer, word) = (Kmer(BASES).encode(), 0x2aaa_aaaa_aaaa_aaaa);
    vec![
        call!("pack 31 bases", &Kmer(BASES), &BASES;
            |kmer: &Kmer<31>| -> Long { kmer.encode() }
            |bases: &[Base; 31]| -> u64 { bases.iter().fold(0, |word, base| word << 2 | *base as u64) }),
        call!("roll", (kmer, Base::G), (word, Base::G);
            |(kmer, base): (Long, Base)| -> Long { roll(kmer, base) }
            |(word, base): (u64, Base)| -> u64 { (word << 2 | base as u64) & u64::MAX >> 2 }),
        call!("one base", (kmer, 7), (word, 7);
        |(kmer, at): (Long, usize)| -> u8 { kmer.field(Kmer::<31>::FIELDS.0.at(at)) as u8 }
        |(word, at): (u64, usize)| -> u8 {
            assert!(at < 31);
            (word >> (60 - 2 * at)) as u8 & 3
        }),
        call!("change one base", (kmer, 7, Base::C), (word, 7, Base::C);
        |(kmer, at, base): (Long, usize, Base)| -> Long { kmer.with(Kmer::<31>::FIELDS.0.at(at), base).unwrap() }
        |(word, at, base): (u64, usize, Base)| -> u64 {
            assert!(at < 31);
            word & !(3 << (60 - 2 * at)) | (base as u64) << (60 - 2 * at)
        }),
    ]
}

#[cfg(test)]
mod tests {
    use super::Base::{A, C, G, T};
    use super::*;

    static_assertions::assert_eq_size!(Long, Key<Kmer<32>>, u64);

    #[test]
    fn a_sequence_has_the_published_bits() {
        // The example in the description of the format.
        assert_eq!(Kmer([T, C, A, G]).encode().get(), 0b0001_1011);
        assert_eq!(roll(Kmer([G, T, C, A]).encode(), G).get(), 0b0001_1011);
    }
}
