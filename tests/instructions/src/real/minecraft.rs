//! A block's position in Minecraft's protocol, from version 1.14: three signed numbers.

use rnck::{Fields, Key, Rnck};

use crate::count::Pair;

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
struct Block {
    #[rnck(bits = 26, raw)]
    x: i32,
    #[rnck(bits = 26, raw)]
    z: i32,
    #[rnck(bits = 12, raw)]
    y: i32,
}

/// The example in the description of the protocol.
const BLOCK: Block = Block { x: 18_357_644, z: -20_882_616, y: 831 };
const WORD: u64 = 0x4607_632c_15b4_833f;

#[inline]
fn fits(value: i32, bits: u32) -> bool {
    (-1 << (bits - 1)..1 << (bits - 1)).contains(&value)
}

#[inline]
fn y_of(word: u64) -> i32 {
    (word as i32) << 20 >> 20
}

pub fn pairs() -> Vec<Pair> {
    let key = Key::new(WORD).unwrap();
    vec![
        // The game itself masks each number, so that a position outside the world wraps.
        call!("pack, with checks", &BLOCK, &BLOCK;
        |block: &Block| -> Key<Block> { block.encode() }
        |block: &Block| -> u64 {
            let Block { x, z, y } = *block;
            assert!(fits(x, 26) && fits(z, 26) && fits(y, 12));
            (x as u64) << 38 | (z as u64 & 0x3ff_ffff) << 12 | y as u64 & 0xfff
        }),
        call!("unpack", key, WORD;
        |key: Key<Block>| -> Block { key.decode() }
        |word: u64| -> Block {
            Block { x: (word as i64 >> 38) as i32, z: ((word as i64) << 26 >> 38) as i32, y: y_of(word) }
        }),
        call!("height", key, WORD;
            |key: Key<Block>| -> i32 { key.field(Block::FIELDS.y) }
            |word: u64| -> i32 { y_of(word) }),
        call!("the block above", key, WORD;
        |key: Key<Block>| -> Option<Key<Block>> { key.with(Block::FIELDS.y, key.field(Block::FIELDS.y) + 1).ok() }
        |word: u64| -> Option<u64> {
            let y = y_of(word) + 1;
            fits(y, 12).then_some(word & !0xfff | y as u64 & 0xfff)
        }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    static_assertions::assert_eq_size!(Key<Block>, i64);

    #[test]
    fn a_position_has_the_published_bits() {
        for (block, word) in [(BLOCK, WORD), (Block { x: -1, z: -1, y: -1 }, u64::MAX)] {
            assert_eq!((block.encode().get(), Block::try_decode(word)), (word, Ok(block)));
        }
    }
}
