//! Each key of a range.

use core::fmt;
use core::iter::FusedIterator;

use super::KeyRange;
use crate::key::Key;
use crate::key::schema::Rnck;
use crate::layout::seek::Toward;

impl<T: Rnck> KeyRange<T> {
    /// Each key in the range that every `rule` accepts, from either end.
    ///
    /// Unless the schema has a rule or a `Partial`, the iterator's `count` and `nth` work out their
    /// answers without visiting each key.
    ///
    /// ```
    /// #[derive(rnck::Rnck, Debug, PartialEq)]
    /// struct Month(u16, #[rnck(range = 1..=12)] u8);
    ///
    /// let years = Month::range_by_0(2026..=2027)?;
    /// assert_eq!(years.iter().count(), 24);
    /// assert_eq!(years.iter().nth(12), Some(Month(2027, 1).encode()));
    /// assert_eq!(years.last(), Some(Month(2027, 12).encode()));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    pub fn iter(&self) -> Keys<T> {
        Keys(self.ends())
    }

    /// The first key that [`iter`](Self::iter) gives.
    #[must_use]
    pub fn first(&self) -> Option<Key<T>> {
        self.iter().next()
    }

    /// The last key that [`iter`](Self::iter) gives.
    #[must_use]
    pub fn last(&self) -> Option<Key<T>> {
        self.iter().next_back()
    }
}

impl<T: Rnck> IntoIterator for KeyRange<T> {
    type Item = Key<T>;
    type IntoIter = Keys<T>;

    fn into_iter(self) -> Keys<T> {
        self.iter()
    }
}

impl<T: Rnck> IntoIterator for &KeyRange<T> {
    type Item = Key<T>;
    type IntoIter = Keys<T>;

    fn into_iter(self) -> Keys<T> {
        self.iter()
    }
}

/// The iterator of [`KeyRange::iter`].
#[must_use = "an iterator does nothing until it is read"]
pub struct Keys<T: Rnck>(Option<(Key<T>, Key<T>)>);

impl<T: Rnck> Keys<T> {
    const IS_COUNTED: bool = !T::LAYOUT.domain.census.has_rule && !T::LAYOUT.domain.census.has_hash;

    #[inline]
    fn step(&mut self, toward: Toward) -> Option<Key<T>> {
        loop {
            let (first, last) = self.0?;
            let key = toward.first(first, last);
            let next = if first == last { None } else { key.neighbour(toward) };
            self.0 = next.map(|next| toward.first((next, last), (first, next)));
            if key.is_accepted() {
                return Some(key);
            }
        }
    }

    fn nth_toward(&mut self, skipped: usize, toward: Toward) -> Option<Key<T>> {
        // A few steps are quicker than a rank.
        if Self::IS_COUNTED && skipped > 16 {
            let ((low, high), (first, last)) = self.ranks().zip(self.0.take())?;
            let skipped = Some(skipped as u128).filter(|skipped| *skipped <= high - low)?;
            let rank = if toward == Toward::Higher { low + skipped } else { high - skipped };
            let key = Key::from_valid(T::LAYOUT.domain.code_at(rank));
            self.0 = Some(toward.first((key, last), (first, key)));
        } else {
            (0..skipped).try_for_each(|_| self.step(toward).map(drop))?;
        }
        self.step(toward)
    }

    fn ranks(&self) -> Option<(u128, u128)> {
        let rank = |key: Key<T>| T::LAYOUT.domain.rank(key.wide());
        self.0.map(|(first, last)| (rank(first), rank(last)))
    }
}

impl<T: Rnck> Iterator for Keys<T> {
    type Item = Key<T>;

    #[inline]
    fn next(&mut self) -> Option<Key<T>> {
        self.step(Toward::Higher)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        if !Self::IS_COUNTED {
            return (0, None);
        }
        let count = |(low, high): (u128, u128)| usize::try_from(high - low).ok()?.checked_add(1);
        let count = self.ranks().map_or(Some(0), count);
        (count.unwrap_or(usize::MAX), count)
    }

    /// Panics if there are more keys than a `usize` counts, as the standard ranges do.
    fn count(self) -> usize {
        if Self::IS_COUNTED {
            self.size_hint().1.expect("the range has more keys than a `usize` counts")
        } else {
            self.fold(0, |count, _| count + 1)
        }
    }

    fn nth(&mut self, skipped: usize) -> Option<Key<T>> {
        self.nth_toward(skipped, Toward::Higher)
    }

    fn last(mut self) -> Option<Key<T>> {
        self.next_back()
    }

    fn min(mut self) -> Option<Key<T>> {
        self.next()
    }

    fn max(mut self) -> Option<Key<T>> {
        self.next_back()
    }
}

impl<T: Rnck> DoubleEndedIterator for Keys<T> {
    #[inline]
    fn next_back(&mut self) -> Option<Key<T>> {
        self.step(Toward::Lower)
    }

    fn nth_back(&mut self, skipped: usize) -> Option<Key<T>> {
        self.nth_toward(skipped, Toward::Lower)
    }
}

impl<T: Rnck> FusedIterator for Keys<T> {}

impl<T: Rnck> Clone for Keys<T> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<T: Rnck> fmt::Debug for Keys<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Keys").field(&self.0).finish()
    }
}
