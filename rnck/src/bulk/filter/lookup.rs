//! A [`List`] at its field's place in the key, so that whole words can be tested against it.

use std::sync::Arc;

use super::list::List;
use super::mask::{BLOCK, mask_of, shr, sub};
use super::part::Part;
use crate::bulk::lanes::read_word;
use crate::key::word::Word;
use crate::layout::bits::ones;

#[derive(Clone)]
pub(super) struct Lookup<W> {
    list: Arc<List>,
    /// The field's code is `(word >> offset & mask) ^ inversion`.
    offset: u32,
    mask: W,
    inversion: W,
    pub(super) short: Option<Short<W>>,
}

/// A list with up to three exceptions, which vector code compares with directly. With more, the
/// table is about as quick.
#[derive(Clone, Copy)]
pub(super) struct Short<W> {
    /// The field's bits in the word, and what those bits are for each exception.
    mask: W,
    exceptions: [W; 3],
    usual: bool,
}

impl<W: Word> Short<W> {
    #[inline(always)]
    pub(super) fn holds(&self, word: W) -> bool {
        let (bits, [a, b, c]) = (W::narrow(word.into() & self.mask.into()), self.exceptions);
        ((bits == a) | (bits == b) | (bits == c)) != self.usual
    }
}

impl<W: Word> Lookup<W> {
    pub(super) fn new(place: Part, list: &Arc<List>) -> Self {
        let (offset, mask, inversion) = (place.offset, ones(place.domain.bits), place.inversion());
        let short = list.few.map(|codes| Short {
            mask: W::narrow(mask << offset),
            exceptions: codes.map(|code| W::narrow((code ^ inversion) << offset)),
            usual: list.usual,
        });
        let [mask, inversion] = [mask, inversion].map(W::narrow);
        Self { list: list.clone(), offset, mask, inversion, short }
    }

    #[inline(always)]
    fn code(&self, word: W) -> W {
        W::narrow(shr(word, self.offset).into() & self.mask.into() ^ self.inversion.into())
    }

    #[inline(always)]
    pub(super) fn holds(&self, word: W) -> bool {
        self.list.holds(self.code(word).into())
    }

    /// Clears the bits of `mask` whose words the list does not hold. The fewer bits are left, the less
    /// it pays to test the whole block.
    #[inline(always)]
    pub(super) fn narrow(&self, block: &[W; BLOCK], mask: u64) -> u64 {
        if mask.count_ones() <= 8 {
            return self.one_by_one(block, mask);
        }
        if let Some(short) = self.short {
            return mask & mask_of(block, |word| short.holds(word));
        }
        let flagged = mask & self.flags(block);
        match (self.list.shift, self.list.usual) {
            (0, false) => flagged,
            (0, true) => mask & !flagged,
            (_, false) => self.one_by_one(block, flagged),
            (_, true) => mask & !flagged | self.one_by_one(block, flagged),
        }
    }

    /// A bit for each word whose slot is flagged. Vector code works out the slots, which leaves one
    /// load from the table for each word.
    #[inline(always)]
    fn flags(&self, block: &[W; BLOCK]) -> u64 {
        let List { first, shift, ref flags, .. } = *self.list;
        let (mut slots, outside) = ([0; BLOCK], flags.len() as u32 - 1);
        if let Ok(mask) = u32::try_from(self.mask.into()) {
            // A vector holds more lanes of 32 bits, and has a quick minimum for them.
            let inversion = self.inversion.into() as u32;
            for (slot, word) in slots.iter_mut().zip(block) {
                let code = shr(read_word(word), self.offset).into() as u32 & mask ^ inversion;
                *slot = (code.wrapping_sub(first as u32) >> shift).min(outside);
            }
        } else {
            for (slot, word) in slots.iter_mut().zip(block) {
                let distance = sub(self.code(read_word(word)), W::narrow(first));
                *slot = shr(distance, shift).min(W::narrow(outside.into())).into() as u32;
            }
        }
        // Each eight words make a sum of their own, so that the processor can overlap the sums.
        let byte = |slots: &[u32; 8]| {
            slots.iter().rfold(0, |byte, slot| 2 * byte + u64::from(flags[*slot as usize]))
        };
        slots.as_chunks().0.iter().rfold(0, |all, slots| all << 8 | byte(slots))
    }

    #[inline(always)]
    fn one_by_one(&self, block: &[W; BLOCK], mut mask: u64) -> u64 {
        let mut kept = 0;
        while mask != 0 {
            let lane = mask.trailing_zeros() as usize % BLOCK;
            kept |= u64::from(self.holds(block[lane])) << lane;
            mask &= mask - 1;
        }
        kept
    }
}
