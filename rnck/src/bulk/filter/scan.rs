//! Filtering an ordered store, in either direction.

use core::borrow::Borrow;
use core::convert::Infallible;
use core::iter::Rev;

use super::Filter;
use crate::key::Key;
use crate::key::range::KeyRange;
use crate::key::schema::Rnck;
use crate::key::word::{Sealed, Word};
use crate::layout::seek::Toward::{self, Higher, Lower};

/// The least and the most misses to read between two tries to skip. Reading the least takes about as
/// long as opening a store again.
const PATIENCE: (usize, usize) = (128, 2048);
/// About this many entries can be read in the time that one step of a search in the tree takes.
const ENTRIES_A_STEP: usize = 16;

impl<T: Rnck> Filter<T> {
    /// The matching entries of an ordered store, in order. It skips what cannot match, where that pays.
    ///
    /// `open` must give a *lazy* iterator over a range, which may reach far past what is read. For a
    /// store that fetches a whole range at once, use [`cover`](Self::cover).
    ///
    /// The keys must rise. A scan that sees a key out of order stops skipping and reads all that is
    /// left, but it cannot take back an earlier skip. To start from the last match, use
    /// [`scan_rev`](Self::scan_rev).
    ///
    /// ```
    /// use std::collections::BTreeMap;
    ///
    /// use rnck::{Fields, Filter, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let prices = BTreeMap::from([(1, 1, 90), (1, 2, 80), (7, 1, 40)].map(|(row, place, price)| {
    ///     (Seat { row, place }.encode(), price)
    /// }));
    /// let aisle = Filter::all().and(Seat::FIELDS.place, 1)?;
    /// assert_eq!(aisle.scan(|range| prices.range(range)).map(|(_, price)| price).sum::<u32>(), 130);
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    pub fn scan<K, V, I>(
        &self,
        mut open: impl FnMut(KeyRange<T>) -> I,
    ) -> impl Iterator<Item = (K, V)>
    where
        K: Borrow<Key<T>>,
        I: IntoIterator<Item = (K, V)>,
    {
        self.try_scan(move |range| Ok(open(range).into_iter().map(Ok::<_, Infallible>)))
            .map(|Ok(entry)| entry)
    }

    /// As [`scan`](Self::scan), for a store that can fail. It passes each error on, and ends after
    /// one from `open`.
    pub fn try_scan<K, V, E, I>(
        &self,
        open: impl FnMut(KeyRange<T>) -> Result<I, E>,
    ) -> impl Iterator<Item = Result<(K, V), E>>
    where
        K: Borrow<Key<T>>,
        I: IntoIterator<Item = Result<(K, V), E>>,
    {
        Scan::<T, _, I, false>::new(self, open)
    }

    /// As [`scan`](Self::scan), from the last match to the first. `open` is the same as for `scan`,
    /// and this method reads its iterator from the back.
    ///
    /// ```
    /// use std::collections::BTreeMap;
    ///
    /// use rnck::{Fields, Filter, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Reading {
    ///     minute: u16,
    ///     sensor: u8,
    /// }
    ///
    /// let degrees = BTreeMap::from([(1, 7, 18), (2, 7, 19), (3, 4, 30)].map(|(minute, sensor, degrees)| {
    ///     (Reading { minute, sensor }.encode(), degrees)
    /// }));
    /// let seventh = Filter::all().and(Reading::FIELDS.sensor, 7)?;
    /// let newest = seventh.scan_rev(|range| degrees.range(range)).next();
    /// assert_eq!(newest.map(|(_, degrees)| *degrees), Some(19));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    pub fn scan_rev<K, V, I>(
        &self,
        mut open: impl FnMut(KeyRange<T>) -> I,
    ) -> impl Iterator<Item = (K, V)>
    where
        K: Borrow<Key<T>>,
        I: IntoIterator<Item = (K, V), IntoIter: DoubleEndedIterator>,
    {
        self.try_scan_rev(move |range| Ok(open(range).into_iter().map(Ok::<_, Infallible>)))
            .map(|Ok(entry)| entry)
    }

    /// As [`scan_rev`](Self::scan_rev), for a store that can fail. It treats errors as
    /// [`try_scan`](Self::try_scan) does.
    pub fn try_scan_rev<K, V, E, I>(
        &self,
        mut open: impl FnMut(KeyRange<T>) -> Result<I, E>,
    ) -> impl Iterator<Item = Result<(K, V), E>>
    where
        K: Borrow<Key<T>>,
        I: IntoIterator<Item = Result<(K, V), E>, IntoIter: DoubleEndedIterator>,
    {
        let open = move |range| Ok(open(range)?.into_iter().rev());
        Scan::<T, _, Rev<I::IntoIter>, true>::new(self, open)
    }
}

/// A scan whose keys fall if `BACK`, and otherwise rise.
struct Scan<'a, T: Rnck, F, I: IntoIterator, const BACK: bool> {
    filter: &'a Filter<T>,
    open: F,
    entries: Option<I::IntoIter>,
    /// Where reading went on after the last try to skip, unless the scan is over.
    start: Option<Key<T>>,
    order: Order<T::Word>,
    /// The misses from one try to the next, and those that remain.
    patience: usize,
    left: usize,
}

/// What the keys so far have shown of the store's order. A skip in a store that runs the other way
/// would lose rows, so a scan skips only after it has seen the keys move the right way, and no other.
struct Order<W> {
    /// The last key that was read. It starts at the far end of all words, so the first key never
    /// counts as an advance.
    previous: W,
    first: Option<W>,
    is_broken: bool,
}

impl<W: Word> Order<W> {
    /// Takes note of a key that does not lie beyond the one before it. That is fine for the first
    /// key and for a repeat. Any other such key is out of order.
    #[cold]
    #[inline]
    fn see_no_advance(&mut self, previous: W, word: W) {
        self.is_broken |= self.first.is_some() && word != previous;
        self.first.get_or_insert(word);
    }

    fn allows_a_skip(&self) -> bool {
        !self.is_broken && self.first != Some(self.previous)
    }
}

impl<'a, T: Rnck, F, I: IntoIterator, const BACK: bool> Scan<'a, T, F, I, BACK> {
    const TOWARD: Toward = if BACK { Lower } else { Higher };

    fn new(filter: &'a Filter<T>, open: F) -> Self {
        let start = filter.range().ends().map(|(first, last)| Self::TOWARD.first(first, last));
        let previous = T::Word::narrow(Self::TOWARD.first(u128::MAX, 0));
        let (order, patience) = (Order { previous, first: None, is_broken: false }, PATIENCE.0);
        Self { filter, open, entries: None, start, order, patience, left: patience }
    }

    /// Decides whether to read on after `miss`, or to open the store again further on.
    fn try_to_skip(&mut self, start: Key<T>, miss: Key<T>) {
        if self.order.allows_a_skip() {
            // A store doesn't tell how many entries a skip would pass. So the skip is made if it goes
            // further than the reading since the last try did.
            let distance = |key: Key<T>| key.wide().abs_diff(miss.wide());
            let (next, steps) = self.filter.skip_from(miss, Self::TOWARD);
            if next.is_some_and(|next| distance(next) <= distance(start)) {
                (self.start, self.patience) = (Some(miss), PATIENCE.1.min(2 * self.patience));
            } else {
                (self.entries, self.start, self.patience) = (None, next, PATIENCE.0);
            }
            self.patience = self.patience.max(steps * ENTRIES_A_STEP);
        }
        self.left = self.patience;
    }
}

impl<T: Rnck, K, V, E, F, I, const BACK: bool> Iterator for Scan<'_, T, F, I, BACK>
where
    K: Borrow<Key<T>>,
    F: FnMut(KeyRange<T>) -> Result<I, E>,
    I: IntoIterator<Item = Result<(K, V), E>>,
{
    type Item = Result<(K, V), E>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let filter = self.filter;
        loop {
            let Some(entries) = &mut self.entries else {
                let (start, (first, last)) = (self.start.take()?, filter.root.ends?);
                let rest = Self::TOWARD.first((start.wide(), last), (first, start.wide()));
                match (self.open)(KeyRange::new(Some(rest))) {
                    Ok(entries) => {
                        (self.entries, self.start) = (Some(entries.into_iter()), Some(start))
                    }
                    Err(error) => return Some(Err(error)),
                }
                continue;
            };
            let (mut left, mut previous) = (self.left, self.order.previous);
            let miss = loop {
                let entry = entries.next();
                if let Some(Ok((key, _))) = &entry {
                    let key = *key.borrow();
                    if Self::TOWARD.first(key.get() <= previous, key.get() >= previous) {
                        self.order.see_no_advance(previous, key.get());
                    }
                    previous = key.get();
                    if !filter.matches(key) {
                        left -= 1;
                        if left == 0 {
                            break key;
                        }
                        continue;
                    }
                } else if entry.is_none() {
                    (self.entries, self.start) = (None, None);
                }
                (self.left, self.order.previous) = (left, previous);
                return entry;
            };
            self.order.previous = previous;
            self.try_to_skip(self.start?, miss);
        }
    }
}
