//! A filter's conditions as arithmetic on whole words, for one key or for 64 at a time.
//!
//! One range on each field is tested for all fields at once, by two subtractions (Johnson and others,
//! "Row-wise parallel predicate evaluation", VLDB 2008). The word `low` holds each field's lowest
//! match and `high` its highest. If every field is in its range, neither `word - low` nor
//! `high - word` borrows from one field into the next. Otherwise the lowest field that is out of its
//! range borrows in exactly one of the two, and that flips the bit above the field, its *guard*.
//!
//! Take two fields of three bits, with `a` in `2..=5` and `b` in `1..=3`. The guard of `b` is the
//! lowest bit of `a`.
//!
//! ```text
//!                    a = 4, b = 2     a = 4, b = 6
//! word                 0 100 010        0 100 110
//! low                  0 010 001        0 010 001
//! high                 0 101 011        0 101 011
//! word - low           0 010 001        0 010 101
//! high - word          0 001 001        0 000 101    `b` borrows from `a`
//! their XOR            0 011 000        0 010 000
//! its guard bits       0   1            0   0
//! those of low ^ high  0   1            0   1        equal only on the left
//! ```
//!
//! The word's own bits cancel in the XOR, so without a borrow the guard bits are those of `low ^ high`.
//!
//! Three kinds of condition need more. A field at the very top of the word has no guard, and is tested
//! by comparing the word with the first and the last match. A condition of several runs, and one on a
//! struct whose fields have conditions too, are looked up in their lists.

use std::vec::Vec;

use super::lookup::Lookup;
use super::mask::{mask_of, sub};
use super::pass::Pass;
use super::tree::Node;
use crate::bulk::dispatch::Level;
use crate::key::word::Word;
use crate::layout::bits::ones;
use crate::layout::seek::Toward;

#[derive(Clone)]
pub(super) struct Sieve<W> {
    ranges: Ranges<W>,
    /// Short lists come first.
    lists: Vec<Lookup<W>>,
}

#[derive(Clone, Copy)]
struct Ranges<W> {
    low: W,
    high: W,
    guards: W,
    /// What the guard bits are in the XOR of the differences, if nothing borrows.
    expected: W,
    /// The first match, and the distance to the last.
    first: W,
    span: W,
    /// Whether a condition relies on `first` and `span`. If none does, vector code leaves them out.
    needs_span: bool,
}

impl<W: Word> Sieve<W> {
    /// Makes the sieve for a tree. The two share their lists, so the time does not depend on how
    /// long those are.
    pub(super) fn new(root: &Node, key_bits: u32) -> Self {
        let (mut low, mut high, mut guards, mut taken) = (0, u128::MAX, 0, 0);
        let (mut nodes, mut lists, mut needs_span) = (Vec::new(), Vec::new(), false);
        if root.ends.is_some() {
            root.each(|_, place, node| nodes.extend(node.ends.map(|ends| (place, ends, node))));
        }
        // A struct and its fields cannot both have guards. The fields get them, as they may be many.
        for (place, ends, node) in nodes.into_iter().rev() {
            let (offset, bits) = (place.offset, place.domain.bits);
            let (mask, above) = (ones(bits) << offset, offset + bits);
            let has_guard = taken & mask == 0 && above < 8 * size_of::<W>() as u32;
            if has_guard {
                let (first, last) = place.stored(ends);
                low |= first << offset;
                high &= last << offset | !mask;
                (guards, taken) = (guards | 1 << above, taken | mask);
            }
            let is_bounded = has_guard || above == key_bits;
            for list in &node.lists {
                if is_bounded && list.runs.len() == 1 {
                    needs_span |= !has_guard;
                } else {
                    lists.push(Lookup::<W>::new(place, list));
                }
            }
        }
        lists.sort_by_key(|list| list.short.is_none());
        // An empty filter must match nothing, so it expects a bit that no word can set.
        let expected = (low ^ high) & guards | u128::from(root.ends.is_none());
        let (first, last) = root.ends.unwrap_or_default();
        let [low, high, guards, expected, first, span] =
            [low, high, guards, expected, first, last - first].map(W::narrow);
        Self { ranges: Ranges { low, high, guards, expected, first, span, needs_span }, lists }
    }

    #[inline(always)]
    pub(super) fn passes(&self, word: W) -> bool {
        self.ranges.hold(word)
            && self.ranges.spans(word)
            && (self.lists.is_empty() || self.is_listed(word))
    }

    /// This is not inlined, so that the caller's loop stays small.
    #[inline(never)]
    fn is_listed(&self, word: W) -> bool {
        self.lists.iter().all(|list| list.holds(word))
    }

    /// Sets a bit of `masks` for each word that passes, lowest first, and clears the others. The caller
    /// is moving through its words `toward` one end.
    pub(super) fn masks(&self, level: Level, words: &[W], toward: Toward, masks: &mut [u64]) {
        let (ranges, (blocks, rest)) = (self.ranges, words.as_chunks());
        if !rest.is_empty() {
            let passed = rest.iter().map(|word| u64::from(self.passes(*word)));
            masks[blocks.len()] = passed.rfold(0, |mask, bit| mask << 1 | bit);
        }
        // One short list is tested in the first pass, which is waiting for memory anyway.
        let short = self.lists.first().and_then(|list| list.short);
        let lists = &self.lists[usize::from(short.is_some())..];
        let mut pass = Pass { level, blocks, masks, fetch: lists.is_empty().then_some(toward) };
        macro_rules! keep {
            (|$word:ident| $passes:expr) => {
                pass.run(
                    #[inline(always)]
                    move |block, _| mask_of(block, |$word| $passes),
                )
            };
        }
        match (short, ranges.needs_span) {
            (None, false) => keep!(|word| ranges.hold(word)),
            (None, true) => keep!(|word| ranges.hold(word) & ranges.spans(word)),
            (Some(short), false) => keep!(|word| ranges.hold(word) & short.holds(word)),
            (Some(short), true) => {
                keep!(|word| ranges.hold(word) & ranges.spans(word) & short.holds(word))
            }
        }
        pass.fetch = Some(toward);
        lists.iter().for_each(|list| list.narrow(&mut pass));
    }
}

impl<W: Word> Ranges<W> {
    #[inline(always)]
    fn hold(&self, word: W) -> bool {
        let borrows = sub(word, self.low).into() ^ sub(self.high, word).into();
        W::narrow(borrows & self.guards.into()) == self.expected
    }

    #[inline(always)]
    fn spans(&self, word: W) -> bool {
        sub(word, self.first) <= self.span
    }
}
