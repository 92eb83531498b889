//! The eight bytes that end each of LevelDB's internal keys: a sequence number above the kind of write,
//! stored with the lowest byte first.

use std::cmp::Ordering;

use rnck::{Fields, Key, Rnck};

use crate::count::Pair;

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
enum Kind {
    Deletion,
    Value,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
struct Trailer {
    #[rnck(bits = 56)]
    sequence: u64,
    #[rnck(bits = 8)]
    kind: Kind,
}

#[inline]
fn parse(bytes: &[u8; 8]) -> Option<Trailer> {
    Trailer::try_decode(u64::from_le_bytes(*bytes)).ok()
}

/// The newer write sorts first. The table's checksum has already vouched for both.
#[inline]
#[expect(unsafe_code)]
fn newest_first([a, b]: [&[u8; 8]; 2]) -> Ordering {
    let (a, b) = (u64::from_le_bytes(*a), u64::from_le_bytes(*b));
    // SAFETY: the only caller passes the bytes of keys.
    unsafe { Key::<Trailer>::new_unchecked(b).cmp(&Key::new_unchecked(a)) }
}

pub fn pairs() -> Vec<Pair> {
    let (trailer, word) = (Trailer { sequence: 100, kind: Kind::Value }, 0x6401);
    let stored = [&[1, 100, 0, 0, 0, 0, 0, 0], &[0, 99, 0, 0, 0, 0, 0, 0]];
    vec![
        call!("pack", trailer, trailer;
        |trailer: Trailer| -> Key<Trailer> { trailer.encode() }
        |trailer: Trailer| -> u64 {
            assert!(trailer.sequence < 1 << 56);
            trailer.sequence << 8 | trailer.kind as u64
        }),
        call!("parse", stored[0], stored[0];
        |bytes: &[u8; 8]| -> Option<Trailer> { parse(bytes) }
        |bytes: &[u8; 8]| -> Option<Trailer> {
            let word = u64::from_le_bytes(*bytes);
            let kind = match word as u8 {
                0 => Kind::Deletion,
                1 => Kind::Value,
                _ => return None,
            };
            Some(Trailer { sequence: word >> 8, kind })
        }),
        call!("compare", stored, stored;
            |stored: [&[u8; 8]; 2]| -> Ordering { newest_first(stored) }
            |[a, b]: [&[u8; 8]; 2]| -> Ordering { u64::from_le_bytes(*b).cmp(&u64::from_le_bytes(*a)) }),
        call!("is it in the snapshot", (trailer.encode(), 100), (word, 100);
            |(key, snapshot): (Key<Trailer>, u64)| -> bool { key.field(Trailer::FIELDS.sequence) <= snapshot }
            |(word, snapshot): (u64, u64)| -> bool { word >> 8 <= snapshot }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    static_assertions::assert_eq_size!(Key<Trailer>, u64);

    #[test]
    fn a_trailer_has_the_published_bits() {
        // LevelDB seeks with `kMaxSequenceNumber`, which is 2^56 - 1, and `kTypeValue`, which is 1.
        let seek = Trailer { sequence: (1 << 56) - 1, kind: Kind::Value };
        assert_eq!(parse(&[1, 255, 255, 255, 255, 255, 255, 255]), Some(seek));
        assert_eq!(Trailer { sequence: 1, kind: Kind::Deletion }.encode().get(), 1 << 8);
        assert_eq!(parse(&[2, 1, 0, 0, 0, 0, 0, 0]), None);
    }
}
