//! Look-up by name, in a hash table that the compiler builds.

#[cfg(feature = "std")]
use std::sync::OnceLock;

use super::error::{Cause, NameError};
#[cfg(feature = "std")]
use super::normalized::Normalized;
use crate::layout::message::refuse;
use crate::layout::pipeline::{Pipeline, Steps};

/// The number of slots for a count of spellings. The table is at most half full, so that probes
/// stay short.
pub const fn slot_count(spellings: usize) -> usize {
    (spellings * 2).next_power_of_two()
}

/// Every spelling that an enumeration accepts.
#[derive(Debug)]
pub struct Names {
    pub(super) enumeration: &'static str,
    /// Each value's name, then the aliases.
    pub(super) spellings: &'static [&'static str],
    /// The index of the value that each alias stands for.
    aliased: &'static [usize],
    steps: Steps<'static>,
    /// A hash table with open addressing. A slot holds 0 if it is free, and otherwise the index of
    /// a spelling plus 1.
    slots: &'static [u32],
}

impl Names {
    /// Names that have no table yet.
    pub const fn new(
        enumeration: &'static str,
        spellings: &'static [&'static str],
        aliased: &'static [usize],
        pipeline: Pipeline,
    ) -> Self {
        Self { enumeration, spellings, aliased, steps: pipeline.steps, slots: &[] }
    }

    /// Builds the table. Fails the build if two values have the same name after the pipeline.
    #[track_caller]
    pub const fn slots<const N: usize>(&self) -> [u32; N] {
        let mut slots = [0; N];
        let (mut index, mut rest) = (0, self.spellings);
        while let [spelling, later @ ..] = rest {
            match self.probe(&slots, spelling) {
                Err(free) => slots[free] = index as u32 + 1,
                Ok(earlier) if self.owner(earlier) == self.owner(index) => {}
                Ok(earlier) => self.refuse_clash(earlier, index),
            }
            (index, rest) = (index + 1, later);
        }
        slots
    }

    /// Attaches the table.
    pub const fn with_slots(self, slots: &'static [u32]) -> Self {
        Self { slots, ..self }
    }

    #[track_caller]
    const fn refuse_clash(&self, earlier: usize, later: usize) -> ! {
        let (first, second) = (self.spellings[earlier], self.spellings[later]);
        let (at, again) = (self.owner(earlier) + 1, self.owner(later) + 1);
        if same(Steps::NONE, first.as_bytes(), second.as_bytes()) {
            refuse!([self.enumeration] " lists " [first] " twice, as entries " {at} " and " {again} ". Remove the later one")
        }
        refuse!([self.enumeration] " lists " [first] " and " [second] ", entries " {at} " and " {again} ", which its pipeline turns into one name. Rename or remove one")
    }

    pub(super) const fn count(&self) -> usize {
        self.spellings.len() - self.aliased.len()
    }

    /// The index of the value that a spelling stands for.
    const fn owner(&self, spelling: usize) -> usize {
        if spelling < self.count() { spelling } else { self.aliased[spelling - self.count()] }
    }

    /// The index of the spelling that equals `name` after trimming and ASCII case, or a free slot.
    #[inline]
    const fn probe(&self, slots: &[u32], name: &str) -> Result<usize, usize> {
        let name = self.steps.trim(name).as_bytes();
        // FNV-1a, with no call in its loop, as the compiler's interpreter is slow at calls. Setting
        // bit 5 makes it blind to ASCII case.
        let (mut hash, mut rest) = (0x811c_9dc5_u64, name);
        while let [byte, later @ ..] = rest {
            hash = ((hash ^ (*byte | 0x20) as u64) * 0x0100_0193) & 0xffff_ffff;
            rest = later;
        }
        let mut slot = (hash ^ hash >> 15) as usize;
        loop {
            slot &= slots.len() - 1;
            let index = match slots[slot] {
                0 => return Err(slot),
                taken => taken as usize - 1,
            };
            if same(self.steps, name, self.steps.trim(self.spellings[index]).as_bytes()) {
                return Ok(index);
            }
            slot += 1;
        }
    }

    /// The index of the value that `name` stands for, without Unicode steps.
    #[inline]
    pub(super) const fn find(&self, name: &str) -> Option<usize> {
        match self.probe(self.slots, name) {
            Ok(spelling) => Some(self.owner(spelling)),
            Err(_) => None,
        }
    }

    /// The index of the value that `name` stands for.
    #[inline]
    #[cfg_attr(not(feature = "std"), expect(unused_variables))]
    pub(super) fn look_up(
        &self,
        name: &str,
        unicode: &UnicodeIndex,
    ) -> Result<Option<usize>, NameError> {
        #[cfg(feature = "std")]
        if self.steps.is_unicode {
            let spellings =
                (0..self.spellings.len()).map(|at| (self.spellings[at], self.owner(at)));
            let names = unicode.0.get_or_init(|| Normalized::new(self.steps, spellings));
            return match names.clashes.first() {
                Some([(first, _), (second, _)]) => Err(self.error(Cause::Clash(first, second))),
                None => Ok(names.owner(&self.steps.apply(name))),
            };
        }
        Ok(self.find(name))
    }

    pub(super) fn error(&self, cause: Cause) -> NameError {
        NameError::new(self.enumeration, &self.spellings[..self.count()], cause)
    }
}

#[inline]
const fn same(steps: Steps<'_>, mut left: &[u8], mut right: &[u8]) -> bool {
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        if *a != *b && (*a ^ *b != 0x20 || steps.fold(*a) != steps.fold(*b)) {
            return false;
        }
        (left, right) = (left_rest, right_rest);
    }
    left.is_empty() && right.is_empty()
}

/// The spellings after Unicode steps, which only a running program can work out.
#[derive(Debug, Default)]
pub struct UnicodeIndex(#[cfg(feature = "std")] OnceLock<Normalized<'static, usize>>);

impl UnicodeIndex {
    /// An index that is built on first use.
    pub const fn new() -> Self {
        Self(
            #[cfg(feature = "std")]
            OnceLock::new(),
        )
    }
}
