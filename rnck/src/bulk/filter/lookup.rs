//! A [`List`] at its field's place in the key, so that whole words can be tested against it.

use std::sync::Arc;

use super::list::List;
use super::mask::{BLOCK, mask_of, shr, shr_to_32, sub};
use super::part::Part;
use super::pass::Pass;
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

    /// Clears the bit of each word that the list does not hold.
    pub(super) fn narrow(&self, pass: &mut Pass<'_, W>) {
        // With few bits left in a mask, it does not pay to test the whole block.
        macro_rules! narrow {
            (|$block:ident, $mask:ident| $kept:expr) => {
                pass.run(
                    #[inline(always)]
                    move |$block, $mask| {
                        if $mask.count_ones() <= 8 { self.one_by_one($block, $mask) } else { $kept }
                    },
                )
            };
        }
        let (first, shift, offset) = (self.list.first, self.list.shift, self.offset);
        if let Some(short) = self.short {
            narrow!(|block, mask| mask & mask_of(block, |word| short.holds(word)));
        } else if let Ok(field) = u32::try_from(self.mask.into()) {
            // A vector holds more lanes of 32 bits, and has a quick minimum for them.
            let (inversion, first) = (self.inversion.into() as u32, first as u32);
            let code = move |word: W| shr_to_32(word, offset) & field ^ inversion;
            narrow!(|block, mask| self
                .by_table(block, mask, |word| code(word).wrapping_sub(first) >> shift));
        } else {
            let slot = move |word| shr(sub(self.code(word), W::narrow(first)), shift);
            narrow!(|block, mask| self
                .by_table(block, mask, |word| slot(word).min(W::narrow(u32::MAX.into())).into()
                    as u32));
        }
    }

    /// Keeps the bits of `mask` whose words the list holds. Vector code works out each word's
    /// `slot`, which leaves one load from the table for each word.
    #[inline(always)]
    #[expect(unsafe_code)]
    fn by_table(&self, block: &[W; BLOCK], mask: u64, slot: impl Fn(W) -> u32) -> u64 {
        let List { shift, usual, ref flags, .. } = *self.list;
        let Some(outside) = (flags.len() as u32).checked_sub(1) else {
            unreachable!("a table has a last slot")
        };
        let mut slots = [0; BLOCK];
        for (own, word) in slots.iter_mut().zip(block) {
            *own = slot(read_word(word)).min(outside);
        }
        // SAFETY: each slot is at most `outside`, which is an index of `flags`.
        let flag = |slot: &u32| u64::from(unsafe { *flags.get_unchecked(*slot as usize) });
        // Each eight words make a sum of their own, so that the processor can overlap the sums.
        let byte = |slots: &[u32; 8]| slots.iter().rfold(0, |byte, slot| 2 * byte + flag(slot));
        let flagged =
            mask & slots.as_chunks().0.iter().rfold(0, |all, slots| all << 8 | byte(slots));
        match (shift, usual) {
            (0, false) => flagged,
            (0, true) => mask & !flagged,
            (_, false) => self.one_by_one(block, flagged),
            (_, true) => mask & !flagged | self.one_by_one(block, flagged),
        }
    }

    /// As `by_table`, but it tests each word by itself, which is quicker if `mask` has few bits
    /// set.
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
