//! The runs of one condition, with a table that says quickly whether they hold a code.
//!
//! Most codes get one *usual* answer: "no" from a list of values, and "yes" from a list that leaves
//! a few values out. The others are the *exceptions*. The table cuts the codes from the first
//! exception to the last into equal slots, and flags each slot that has an exception in it. If a slot
//! is a single code, its flag is the answer. Otherwise a flag means that the runs must be searched.

use std::borrow::Cow;
use std::vec;
use std::vec::Vec;

use super::runs::{Run, complement};
use crate::layout::Domain;
use crate::layout::bits::bits_to_hold;
use crate::layout::seek::Toward;

/// With this many slots for each run, most codes that are not exceptions land in a slot without a
/// flag.
const SLOTS_A_RUN: usize = 16;
/// The limits for an *exact* table, in which each code has a slot of its own: the most slots for
/// each run, and the most slots in all.
const EXACT_SLOTS: (usize, usize) = (1 << 10, 1 << 16);
/// The slots that share one entry of `List::runs_before`.
const GROUP: usize = 8;

pub(super) struct List {
    /// The codes that the list holds, in tidy form.
    pub(super) runs: Vec<Run>,
    pub(super) usual: bool,
    /// The exceptions if there are one to three, with repeats to fill the array.
    pub(super) few: Option<[u128; 3]>,
    /// The first exception. A code's slot is `(code - first) >> shift`.
    pub(super) first: u128,
    pub(super) shift: u32,
    /// 1 or 0 for each slot, and then a 0 for all codes outside the slots.
    pub(super) flags: Vec<u8>,
    /// For each group of slots, the number of runs that end before it. An exact table has none.
    runs_before: Vec<usize>,
}

impl List {
    pub(super) fn new(domain: &Domain, runs: Vec<Run>) -> Self {
        let held = runs.iter().fold(0_u128, |sum, run| (sum + (run.1 - run.0)).saturating_add(1));
        let usual = held > (domain.highest - domain.lowest).div_ceil(2);
        let exceptions = if usual { complement(domain, &runs).into() } else { Cow::from(&runs) };

        let codes = || exceptions.iter().flat_map(|run| run.0..=run.1);
        let few = codes().next().filter(|_| codes().nth(3).is_none());
        let few = few.map(|first| [0, 1, 2].map(|index| codes().nth(index).unwrap_or(first)));

        let first = exceptions.first().map_or(0, |run| run.0);
        let span = exceptions.last().map_or(0, |run| run.1 - first);
        let slots =
            |each: usize, most: usize| exceptions.len().saturating_mul(each).min(most) as u128;
        let shift = if span < slots(EXACT_SLOTS.0, EXACT_SLOTS.1) {
            0
        } else {
            bits_to_hold(span).saturating_sub(bits_to_hold(slots(SLOTS_A_RUN, 1 << 24)))
        };
        let slot = |code: u128| ((code - first) >> shift) as usize;
        let mut flags = vec![0; slot(first + span) + 2];
        exceptions.iter().for_each(|run| flags[slot(run.0)..=slot(run.1)].fill(1));

        let (groups, mut before) = (if shift == 0 { 0 } else { flags.len() / GROUP + 2 }, 0);
        let runs_before = Vec::from_iter((0..groups).map(|group| {
            let is_before =
                |run: &&Run| run.1 < first || (run.1 - first) >> shift < (group * GROUP) as u128;
            before += runs[before..].iter().take_while(is_before).count();
            before
        }));
        Self { runs, usual, few, first, shift, flags, runs_before }
    }

    /// Whether the list holds a valid code.
    #[inline]
    pub(super) fn holds(&self, code: u128) -> bool {
        let outside = self.flags.len() - 1;
        let slot = (code.wrapping_sub(self.first) >> self.shift).min(outside as u128) as usize;
        if self.shift == 0 {
            return (self.flags[slot] == 1) != self.usual;
        }
        if self.flags[slot] == 0 || code < self.first {
            return self.usual;
        }
        let (start, end) = (self.runs_before[slot / GROUP], self.runs_before[slot / GROUP + 1]);
        let index = start + self.runs[start..end].partition_point(|run| run.1 < code);
        self.runs.get(index).is_some_and(|run| run.0 <= code)
    }

    /// The run that holds `code`, or else the nearest run in the direction `toward`.
    pub(super) fn run_from(&self, code: u128, toward: Toward) -> Option<Run> {
        let index = match toward {
            Toward::Higher => self.runs.partition_point(|run| run.1 < code),
            Toward::Lower => self.runs.partition_point(|run| run.0 <= code).checked_sub(1)?,
        };
        self.runs.get(index).copied()
    }
}
