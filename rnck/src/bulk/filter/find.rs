//! Filtering a slice, from either end.
//!
//! The sieve tests the keys in *blocks* of 64, and gives a *mask* for each block, with a bit set
//! for each match. The iterator asks for a few masks at a time, and turns their bits into indices.
//! In a sorted slice it also stops now and then to ask the tree for the next possible match, and
//! skips to it.

use core::iter::FusedIterator;
use core::mem::take;
use core::ops::Range;

use super::Filter;
use super::mask::BLOCK;
use crate::bulk::batch::words;
use crate::bulk::dispatch::Level;
use crate::key::Key;
use crate::key::schema::Rnck;
use crate::layout::seek::Toward::{Higher, Lower};

/// How many masks are worked out at a time. Each list in a filter takes another pass over the same
/// keys, so they must fit the processor's first-level cache.
const MASKS: usize = 16;
/// The least and the most keys to read between two tries to skip.
const STRETCH: (usize, usize) = (256, 1 << 16);
/// About this many keys can be tested in the time that one step of a search in the tree takes.
const KEYS_A_STEP: usize = 256;

impl<T: Rnck> Filter<T> {
    /// The indices of the keys that match, from the lowest. The keys may be in any order, and repeat.
    ///
    /// The iterator is lazy, and with `rev` it starts from the last key. Unless it is reversed, its
    /// `count` is quicker than visiting each match.
    ///
    /// ```
    /// use rnck::{Fields, Filter, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let keys = [(7, 1), (1, 2), (3, 1)].map(|(row, place)| Seat { row, place }.encode());
    /// let aisle = Filter::all().and(Seat::FIELDS.place, 1)?;
    /// assert_eq!(aisle.find(&keys).collect::<Vec<_>>(), [0, 2]);
    /// assert_eq!(aisle.find(&keys).count(), 2);
    /// assert_eq!(aisle.find(&keys).next_back(), Some(2));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    pub fn find<'a>(
        &'a self,
        keys: &'a [Key<T>],
    ) -> impl DoubleEndedIterator<Item = usize> + FusedIterator + Clone {
        Matches::new(self, Level::best(), keys, false)
    }

    /// As [`find`](Self::find), for keys in ascending order. It skips long stretches of keys that
    /// cannot match.
    ///
    /// In any other order it may miss a match, but gives no false one. For the last match first, reverse
    /// the result and not the keys.
    ///
    /// ```
    /// use rnck::{Fields, Filter, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let sorted = [(1, 1), (1, 2), (3, 1), (7, 2)].map(|(row, place)| Seat { row, place }.encode());
    /// let aisle = Filter::all().and(Seat::FIELDS.place, 1)?;
    /// assert_eq!(aisle.find_sorted(&sorted).rev().collect::<Vec<_>>(), [2, 0]);
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    pub fn find_sorted<'a>(
        &'a self,
        sorted: &'a [Key<T>],
    ) -> impl DoubleEndedIterator<Item = usize> + FusedIterator + Clone {
        Matches::new(self, Level::best(), sorted, true)
    }

    /// What `find` gives with each instruction set of this CPU, for tests.
    #[doc(hidden)]
    pub fn __find_at_each_level<'a>(
        &'a self,
        keys: &'a [Key<T>],
    ) -> impl Iterator<Item = impl DoubleEndedIterator<Item = usize>> {
        Level::available().map(move |level| Matches::new(self, level, keys, false))
    }

    /// Sets a bit of `masks` for each key that matches, lowest first, and clears the others.
    #[cfg(feature = "arrow")]
    pub(crate) fn masks(&self, keys: &[Key<T>], masks: &mut [u64]) {
        for (keys, masks) in keys.chunks(MASKS * BLOCK).zip(masks.chunks_mut(MASKS)) {
            self.sieve.masks(Level::best(), words(keys), Higher, masks);
        }
    }
}

struct Matches<'a, T: Rnck> {
    filter: &'a Filter<T>,
    level: Level,
    keys: &'a [Key<T>],
    /// The keys between the two ends, which have no masks yet.
    unread: Range<usize>,
    /// The state of the front, and then of the back. Methods index it with their parameter `BACK`.
    ends: [End; 2],
}

/// The state of one end of the iterator.
#[derive(Clone, Default)]
struct End {
    /// The matches that are left in the current block, and the index of that block's first key. The
    /// back keeps its mask with the bits reversed, so each end takes the lowest bit next.
    mask: u64,
    base: usize,
    /// The masks that wait their turn are `masks[waiting]`. `masks[0]` is for the keys from `start` on.
    masks: [u64; MASKS],
    waiting: Range<usize>,
    start: usize,
    /// The keys that are left to read before the next try to skip, and the keys between two tries.
    until_skip: usize,
    stretch: usize,
    /// The length of the last skip. The next is often about as long.
    skipped: usize,
}

impl End {
    /// Takes the first or the last waiting mask, with the index of its block's first key.
    #[inline]
    fn pop<const BACK: bool>(&mut self) -> Option<(u64, usize)> {
        let at = if BACK { self.waiting.next_back() } else { self.waiting.next() }?;
        let mask = self.masks[at % MASKS];
        Some((if BACK && mask != 0 { mask.reverse_bits() } else { mask }, self.start + at * BLOCK))
    }

    fn count(&self) -> usize {
        let masks = self.masks[self.waiting.clone()].iter().chain([&self.mask]);
        masks.map(|mask| mask.count_ones() as usize).sum()
    }
}

impl<'a, T: Rnck> Matches<'a, T> {
    fn new(filter: &'a Filter<T>, level: Level, keys: &'a [Key<T>], is_sorted: bool) -> Self {
        let unread = 0..if filter.root.ends.is_some() { keys.len() } else { 0 };
        let until_skip = if is_sorted { 0 } else { usize::MAX };
        let end = End { until_skip, stretch: STRETCH.0, ..End::default() };
        Self { filter, level, keys, unread, ends: [end.clone(), end] }
    }

    /// Removes `len` of the unread keys at one end, and gives their indices.
    fn take_unread<const BACK: bool>(&mut self, len: usize) -> Range<usize> {
        let Range { start, end } = self.unread;
        let taken;
        (taken, self.unread) = if BACK {
            (end - len..end, start..end - len)
        } else {
            (start..start + len, start + len..end)
        };
        taken
    }

    /// Works out the next masks at one end, and says whether any keys were left for them.
    fn refill<const BACK: bool>(&mut self) -> bool {
        if self.ends[usize::from(BACK)].until_skip == 0 {
            self.skip::<BACK>();
        }
        let len = self.unread.len().min(self.ends[usize::from(BACK)].until_skip).min(MASKS * BLOCK);
        let (read, end) = (self.take_unread::<BACK>(len), &mut self.ends[usize::from(BACK)]);
        (end.start, end.waiting) = (read.start, 0..len.div_ceil(BLOCK));
        end.until_skip -= len;
        let toward = if BACK { Lower } else { Higher };
        self.filter.sieve.masks(self.level, words(&self.keys[read]), toward, &mut end.masks);
        len > 0
    }

    /// Passes over the keys before the next possible match. A try that gains less than it costs is
    /// followed by a longer stretch of reading, so the tries never take much longer than the reading.
    fn skip<const BACK: bool>(&mut self) {
        let (rest, end) = (&self.keys[self.unread.clone()], &mut self.ends[usize::from(BACK)]);
        let (nearest, toward) = if BACK { (rest.last(), Lower) } else { (rest.first(), Higher) };
        let mut skipped = 0;
        if let Some(&miss) = nearest.filter(|key| !self.filter.matches(**key)) {
            let (next, steps) = self.filter.skip_from(miss, toward);
            skipped = next.map_or(rest.len(), |next| {
                if BACK {
                    let guess = rest.len().saturating_sub(end.skipped);
                    rest.len() - gallop(rest, guess, |key| *key <= next)
                } else {
                    gallop(rest, end.skipped, |key| *key < next)
                }
            });
            let cost = steps * KEYS_A_STEP;
            end.stretch = if skipped < cost { cost.max(2 * end.stretch) } else { 0 };
            (end.stretch, end.skipped) = (end.stretch.clamp(STRETCH.0, STRETCH.1), skipped);
        }
        end.until_skip = end.stretch;
        self.take_unread::<BACK>(skipped);
    }

    /// Moves one end on to its next block. When no keys are unread, that is a block of the other end.
    #[inline]
    fn advance<const BACK: bool>(&mut self) -> Option<()> {
        let (own, other) = (usize::from(BACK), usize::from(!BACK));
        let has_own = !self.ends[own].waiting.is_empty() || self.refill::<BACK>();
        let block = self.ends[if has_own { own } else { other }].pop::<BACK>().or_else(|| {
            let End { mask, base, .. } = &mut self.ends[other];
            (*mask != 0).then(|| (take(mask).reverse_bits(), *base))
        })?;
        (self.ends[own].mask, self.ends[own].base) = block;
        Some(())
    }

    #[inline]
    fn next_at<const BACK: bool>(&mut self) -> Option<usize> {
        while self.ends[usize::from(BACK)].mask == 0 {
            self.advance::<BACK>()?;
        }
        let End { mask, base, .. } = &mut self.ends[usize::from(BACK)];
        Some(*base + take_lane::<BACK>(mask))
    }

    /// Sorted keys often fill a whole block with matches, and a loop over a range is much quicker
    /// than one over bits.
    #[inline]
    fn fold_at<const BACK: bool, A>(mut self, mut all: A, mut add: impl FnMut(A, usize) -> A) -> A {
        loop {
            let End { mut mask, base, .. } = self.ends[usize::from(BACK)];
            if mask == u64::MAX {
                let index = |lane| base + if BACK { BLOCK - 1 - lane } else { lane };
                (all, mask) = ((0..BLOCK).map(index).fold(all, &mut add), 0);
            }
            while mask != 0 {
                all = add(all, base + take_lane::<BACK>(&mut mask));
            }
            if self.advance::<BACK>().is_none() {
                return all;
            }
        }
    }
}

/// Clears the lowest bit of an end's mask, and gives the place in the block that it stood for.
#[inline(always)]
fn take_lane<const BACK: bool>(mask: &mut u64) -> usize {
    let bit = mask.trailing_zeros() as usize;
    *mask &= *mask - 1;
    if BACK { BLOCK - 1 - bit } else { bit }
}

/// As `partition_point`, in a time that grows with the answer's distance from `guess`.
fn gallop<K>(sorted: &[K], guess: usize, is_before: impl Fn(&K) -> bool) -> usize {
    let (guess, mut reach) = (guess.min(sorted.len()), BLOCK);
    loop {
        let (low, high) =
            (guess.saturating_sub(reach), sorted.len().min(guess.saturating_add(reach)));
        if (low == 0 || is_before(&sorted[low])) && !sorted.get(high).is_some_and(&is_before) {
            return low + sorted[low..high].partition_point(is_before);
        }
        reach = reach.saturating_mul(4);
    }
}

impl<T: Rnck> Iterator for Matches<'_, T> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.next_at::<false>()
    }

    #[inline]
    fn fold<A, F: FnMut(A, usize) -> A>(self, start: A, add: F) -> A {
        self.fold_at::<false, A>(start, add)
    }

    fn count(mut self) -> usize {
        let mut count = self.ends.iter().map(End::count).sum();
        self.ends[0].mask = 0;
        while self.refill::<false>() {
            count += self.ends[0].count();
        }
        count
    }
}

impl<T: Rnck> DoubleEndedIterator for Matches<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        self.next_at::<true>()
    }

    #[inline]
    fn rfold<A, F: FnMut(A, usize) -> A>(self, start: A, add: F) -> A {
        self.fold_at::<true, A>(start, add)
    }
}

impl<T: Rnck> FusedIterator for Matches<'_, T> {}

impl<T: Rnck> Clone for Matches<'_, T> {
    fn clone(&self) -> Self {
        Self { unread: self.unread.clone(), ends: self.ends.clone(), ..*self }
    }
}
