//! A filter's matches as ranges of keys.

use std::collections::BinaryHeap;
use std::vec::Vec;

use super::Filter;
use super::runs::Run;
use super::tree::{Node, Steps};
use crate::key::Key;
use crate::key::range::KeyRange;
use crate::key::schema::Rnck;
use crate::layout::Domain;
use crate::layout::bits::ones;
use crate::layout::seek::Toward::{Higher, Lower};

impl<T: Rnck> Filter<T> {
    /// The longest run of matches that starts at the first match at or after `key`.
    ///
    /// A run ends only at a key that does not match. It goes on across words that are no keys, and
    /// the schema's `rule` is not asked.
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
    /// let aisle = Filter::all().and(Seat::FIELDS.place, 1..=2)?;
    /// let cursor = Seat { row: 7, place: 5 }.encode();
    /// assert_eq!(aisle.seek(cursor), Some(Seat::range_by_place(8, 1..=2)?));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    #[must_use]
    pub fn seek(&self, key: Key<T>) -> Option<KeyRange<T>> {
        self.root.ends?;
        let first = self.root.from(key.wide(), Higher, &mut Steps::unlimited())?;
        Some(KeyRange::new(Some((first, self.root.run_end(first, Higher)))))
    }

    /// At most `max(limit, 1)` rising, disjoint ranges that hold every match, for a store that fetches
    /// a whole range at once. If the runs of matches are that few, they are exactly those. Otherwise
    /// they hold other keys too, so test what you fetch with [`matches`](Self::matches).
    ///
    /// The time depends on `limit`, and not on the number of runs.
    ///
    /// ```
    /// use rnck::{Fields, Filter, Key, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     #[rnck(range = 1..=3)]
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let left = Filter::all().and(Seat::FIELDS.place, ..4)?;
    /// assert_eq!(left.cover(10).len(), 3);
    /// assert_eq!(left.cover(10)[1], Seat::range_by_place(2, ..4)?);
    /// assert_eq!(left.cover(2).len(), 2);
    /// assert_eq!(left.seek(Key::MIN), Some(Seat::range_by_place(1, ..4)?));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    #[must_use]
    pub fn cover(&self, limit: usize) -> Vec<KeyRange<T>> {
        let by_length = |(first, last): Run| (last - first, (first, last));
        let (mut open, mut runs) =
            (BinaryHeap::from_iter(self.root.ends.map(by_length)), Vec::new());
        while open.len() + runs.len() < limit {
            let Some((_, longest)) = open.pop() else { break };
            match split(&self.root, &T::LAYOUT.domain, longest) {
                Some(parts) => open.extend(parts.map(by_length)),
                None => runs.push(longest),
            }
        }
        runs.extend(open.into_iter().map(|(_, ends)| ends));
        runs.sort_unstable();
        runs.into_iter().map(|ends| KeyRange::new(Some(ends))).collect()
    }
}

/// Splits the range between the matches `first` and `last` in two, by cutting out a gap that has no
/// match. It is `None` if the range has no gap.
///
/// The search starts where the highest bit that differs between the two ends changes. That bit is
/// in the earliest field that differs, and an earlier field leaves wider gaps than a later one.
fn split(root: &Node, domain: &Domain, (first, last): Run) -> Option<[Run; 2]> {
    let steps = &mut Steps::unlimited();
    let middle = last & !ones((first ^ last).checked_ilog2()?);
    let right = root.from(domain.seek(middle, Higher)?, Higher, steps)?;
    let start = match root.run_end(right, Lower) {
        start if start > first => start,
        _ => {
            root.after(root.run_end(right, Higher), Higher, steps).filter(|start| *start <= last)?
        }
    };
    Some([(first, root.after(start, Lower, steps)?), (start, last)])
}
