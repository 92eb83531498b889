//! Tests of 64 words at a time, written so that the compiler makes vector code of them.

use crate::bulk::lanes::read_word;
use crate::key::word::Word;

/// The number of words that one mask describes.
pub(super) const BLOCK: usize = 64;

/// A bit for each word that passes. The bits are collected in integers of the word's own size, so
/// that vector code need not move them between lanes of different sizes.
#[inline(always)]
pub(super) fn mask_of<W: Word>(block: &[W; BLOCK], passes: impl Fn(W) -> bool) -> u64 {
    macro_rules! in_lanes_of {
        ($lane:ty) => {{
            let mut mask = 0;
            for (index, words) in
                block.as_chunks::<{ <$lane>::BITS as usize }>().0.iter().enumerate()
            {
                let mut part: $lane = 0;
                for (word, bit) in words.iter().zip(const { &bits!($lane) }) {
                    part |= bit & <$lane>::from(passes(read_word(word))).wrapping_neg();
                }
                mask |= u64::from(part) << (index as u32 * <$lane>::BITS);
            }
            mask
        }};
    }
    macro_rules! bits {
        ($lane:ty) => {{
            let (mut bits, mut index) = ([0; <$lane>::BITS as usize], 0);
            while index < bits.len() {
                bits[index] = (1 as $lane) << index;
                index += 1;
            }
            bits
        }};
    }
    match size_of::<W>() {
        1 | 2 => in_lanes_of!(u16),
        4 => in_lanes_of!(u32),
        _ => in_lanes_of!(u64),
    }
}

#[inline(always)]
pub(super) fn sub<W: Word>(a: W, b: W) -> W {
    W::narrow(a.into().wrapping_sub(b.into()))
}

#[inline(always)]
pub(super) fn shr<W: Word>(word: W, by: u32) -> W {
    W::narrow(if size_of::<W>() <= 8 {
        (word.into() as u64 >> by).into()
    } else {
        word.into() >> by
    })
}

/// The low 32 bits of [`shr`]. Vector code cannot shift 128 bits, so this works on the two halves.
#[inline(always)]
pub(super) fn shr_to_32<W: Word>(word: W, by: u32) -> u32 {
    let (low, high) = (word.into() as u64, (word.into() >> 64) as u64);
    let (low, high) = if size_of::<W>() > 8 && by >= 64 { (high, 0) } else { (low, high) };
    (low >> (by % 64) | high << 1 << (63 - by % 64)) as u32
}
