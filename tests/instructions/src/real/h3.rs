//! A cell of the H3 grid, as h3o's `CellIndex`: a resolution, a base cell, and one of seven directions
//! for each resolution. The directions past the cell's resolution are 7.

use std::num::NonZero;

use rnck::{Fields, Key, NicheKey, Rnck};

use crate::count::Pair;

#[derive(Rnck)]
struct Digits {
    /// The reserved top bit and the mode, which is 1 for a cell.
    #[rnck(range = 1..=1, bits = 5, raw, pad = 3)]
    mode: u8,
    #[rnck(bits = 4)]
    resolution: u8,
    #[rnck(bits = 7)]
    base: u8,
    #[rnck(bits = 3)]
    directions: [u8; 15],
}

/// The rule is on a wrapper, so that it can test all the directions at once in the word of the `Key`.
#[derive(Rnck)]
#[rnck(rule = Self)]
struct Valid(Key<Digits>);

impl Valid {
    const NAME: &str = "h3 cell";

    const fn holds(&self) -> bool {
        is_on_the_grid(self.0.get())
    }
}

type Cell = NicheKey<Valid>;
type ByHand = NonZero<u64>;

/// A bit for each of the twelve base cells that are pentagons.
const PENTAGONS: u128 = 0x0020_0802_0008_0100_8402_0040_0100_4010;

/// The bits of the directions past a resolution.
#[inline]
const fn unused(resolution: u8) -> u64 {
    ((1 << 45) - 1) >> (3 * resolution)
}

/// Whether the base cell exists, the sevens are just the unused directions, and no pentagon first turns
/// in direction 1. With a `range` on `base` instead, validating takes five instructions more.
#[inline]
const fn is_on_the_grid(word: u64) -> bool {
    const LOW_BITS: u64 = 0o111_111_111_111_111;
    let (unused, base) = (unused((word >> 52) as u8 & 15), word >> 45 & 127);
    base < 122
        && word & word >> 1 & word >> 2 & LOW_BITS == unused & LOW_BITS
        && (PENTAGONS >> base & 1 == 0 || (word << 19).leading_zeros() % 3 != 2)
}

#[inline]
fn validate(word: u64) -> Option<Cell> {
    Key::new(word).ok().map(NicheKey::new)
}

#[inline]
fn digits(cell: Cell) -> Key<Digits> {
    cell.key().decode().0
}

#[inline]
#[expect(unsafe_code)]
fn parent(cell: Cell, resolution: u8) -> Option<Cell> {
    let (digits, field) = (digits(cell), Digits::FIELDS.resolution);
    if resolution > digits.field(field) {
        return None;
    }
    let word = digits.with(field, resolution).ok()?.get() | unused(resolution);
    // SAFETY: the directions that are kept were valid, and the others are now 7.
    Some(NicheKey::new(unsafe { Key::new_unchecked(word) }))
}

pub fn pairs() -> Vec<Pair> {
    let word = 0x08a1_fb46_622d_ffff;
    let (cell, by_hand) = (validate(word).unwrap(), ByHand::new(word).unwrap());
    vec![
        call!("validate", word, word;
        |word: u64| -> Option<Cell> { validate(word) }
        |word: u64| -> Option<ByHand> {
            if word >> 56 == 8 && is_on_the_grid(word) { ByHand::new(word) } else { None }
        }),
        call!("resolution", cell, by_hand;
            |cell: Cell| -> u8 { digits(cell).field(Digits::FIELDS.resolution) }
            |cell: ByHand| -> u8 { (cell.get() >> 52) as u8 & 15 }),
        call!("one direction", (cell, 4), (by_hand, 4);
        |(cell, at): (Cell, usize)| -> u8 { digits(cell).field(Digits::FIELDS.directions.at(at)) }
        |(cell, at): (ByHand, usize)| -> u8 {
            assert!(at < 15);
            (cell.get() >> (42 - 3 * at)) as u8 & 7
        }),
        call!("parent", (cell, 5), (by_hand, 5);
        |(cell, resolution): (Cell, u8)| -> Option<Cell> { parent(cell, resolution) }
        |(cell, resolution): (ByHand, u8)| -> Option<ByHand> {
            if resolution > (cell.get() >> 52) as u8 & 15 {
                return None;
            }
            ByHand::new(cell.get() & !(15 << 52) | u64::from(resolution) << 52 | unused(resolution))
        }),
    ]
}

#[cfg(test)]
mod tests {
    use h3o::{CellIndex, Resolution};

    use super::*;

    static_assertions::assert_eq_size!(Option<Cell>, Option<CellIndex>, u64);

    /// Cells of each resolution in each base cell.
    fn cells() -> impl Iterator<Item = CellIndex> {
        let resolutions = || Resolution::range(Resolution::Zero, Resolution::Fifteen);
        CellIndex::base_cells().flat_map(move |base| {
            resolutions().flat_map(move |resolution| {
                let count = base.children_count(resolution);
                [0, count / 3].map(|index| base.child_at(index, resolution).unwrap())
            })
        })
    }

    #[test]
    fn a_cell_has_the_same_parts_and_parents() {
        for theirs in cells() {
            let ours = validate(theirs.into()).unwrap();
            let Digits { resolution, base, directions, .. } = digits(ours).decode();
            assert_eq!((resolution, base), (theirs.resolution().into(), theirs.base_cell().into()));
            for level in 1..=15 {
                let resolution = Resolution::try_from(level).unwrap();
                let direction = theirs.direction_at(resolution).map_or(7, u8::from);
                assert_eq!(directions[usize::from(level) - 1], direction);
                let parent = parent(ours, level).map(|cell| cell.key().get());
                assert_eq!(parent, theirs.parent(resolution).map(u64::from));
            }
        }
    }

    #[test]
    fn the_same_words_are_cells() {
        for word in cells().flat_map(|cell| (0..64).map(move |bit| u64::from(cell) ^ 1 << bit)) {
            assert_eq!(validate(word).is_some(), CellIndex::try_from(word).is_ok(), "{word:#x}");
        }
    }
}
