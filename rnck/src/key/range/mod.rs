//! Runs of consecutive keys.

mod ends;
mod field_selection;
mod iter;
mod nulls;
mod selection;

use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Bound, Range, RangeBounds, RangeInclusive};

pub use ends::range_by;
#[cfg(feature = "std")]
pub(crate) use ends::{code_of, field_runs};
pub use field_selection::FieldSelection;
pub use iter::Keys;
pub use selection::Selection;

use crate::key::Key;
use crate::key::schema::Rnck;
use crate::layout::Kind;
use crate::layout::seek::Toward;

/// A run of consecutive keys: one scan of any sorted index.
///
/// The derive's `range_by_…` functions make one from a prefix and a range of the next field. So do
/// [`Key::prefix_range`], and `From` for `a..=b` or `a..b` of any two keys.
///
/// ```
/// use std::collections::BTreeSet;
///
/// #[derive(rnck::Rnck)]
/// struct Seat {
///     row: u8,
///     place: u8,
/// }
///
/// let taken = BTreeSet::from([(1, 2), (1, 9), (2, 2)].map(|(row, place)| Seat { row, place }.encode()));
/// assert_eq!(taken.range(Seat::range_by_row(1)?).count(), 2);
/// assert_eq!(taken.range(Seat::range_by_row(2)?.to_bounds()).count(), 1);
/// assert_eq!(Seat::range_by_place(1, 2..5)?.bounds(), Some((0x0102, 0x0104)));
/// # Ok::<(), rnck::EncodeError>(())
/// ```
///
/// The range's bounds are worked out from each field's domain, without asking a `rule`. So if the
/// schema has a rule, a bound may break it. Compare with the bounds, and don't store them. The keys
/// from [`first`](Self::first) and [`last`](Self::last) always meet the rule.
pub struct KeyRange<T: Rnck> {
    first: Key<T>,
    last: Key<T>,
    /// In an empty range both ends are the schema's lowest key, since `RangeBounds` must lend some key.
    empty: bool,
}

impl<T: Rnck> KeyRange<T> {
    #[inline]
    pub(crate) fn new(ends: Option<(u128, u128)>) -> Self {
        let lowest = T::LAYOUT.domain.lowest;
        let (first, last) = ends.unwrap_or((lowest, lowest));
        Self { first: Key::from_valid(first), last: Key::from_valid(last), empty: ends.is_none() }
    }

    /// The first key and the last, unless there are none.
    pub(crate) fn ends(&self) -> Option<(Key<T>, Key<T>)> {
        (!self.empty).then_some((self.first, self.last))
    }

    pub(crate) fn words(&self) -> Option<(u128, u128)> {
        self.ends().map(|(first, last)| (first.wide(), last.wide()))
    }

    /// Every key of the schema.
    ///
    /// ```
    /// use rnck::{KeyRange, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Month(#[rnck(range = 1..=12)] u8);
    ///
    /// assert!(KeyRange::<Month>::all().iter().map(|key| key.decode().0).eq(1..=12));
    /// ```
    #[must_use]
    pub fn all() -> Self {
        Self::new(Some((T::LAYOUT.domain.lowest, T::LAYOUT.domain.highest)))
    }

    /// All keys of one variant of an enum. It is `None` if no variant has this stored name.
    ///
    /// ```
    /// #[derive(rnck::Rnck)]
    /// enum Id {
    ///     V1(u16),
    ///     V2(u32),
    /// }
    ///
    /// let old = rnck::KeyRange::variant("V1").unwrap();
    /// assert!(old.contains(Id::V1(9).encode()) && !old.contains(Id::V2(9).encode()));
    /// ```
    #[must_use]
    pub fn variant(name: &str) -> Option<Self> {
        let Kind::Enum(variants) = T::LAYOUT.domain.kind else { return None };
        let variant = variants.list.iter().find(|variant| variant.name == name)?;
        Some(Self::new(Some((variant.start + variant.record.lowest, variant.end()))))
    }

    /// The keys that are also in another `KeyRange`, or in any range of keys. For example, this gives
    /// the rest of a range after the last key of a page.
    ///
    /// ```
    /// use std::ops::Bound::{Excluded, Unbounded};
    ///
    /// #[derive(rnck::Rnck)]
    /// struct Seat(u8, u8);
    ///
    /// let (row, cursor) = (Seat::range_by_0(4)?, Seat(4, 99).encode());
    /// assert_eq!(row.intersect((Excluded(cursor), Unbounded)), Seat::range_by_1(4, 100..)?);
    /// assert_eq!(row.intersect(rnck::KeyRange::all()), row);
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    #[must_use]
    pub fn intersect(&self, other: impl RangeBounds<Key<T>>) -> Self {
        let end = |bound: Bound<&Key<T>>, inward: Toward| match bound {
            Bound::Included(key) => Some(key.wide()),
            Bound::Excluded(key) => inward.step(key.wide()),
            Bound::Unbounded => Some(inward.first(0, u128::MAX)),
        };
        let ends =
            end(other.start_bound(), Toward::Higher).zip(end(other.end_bound(), Toward::Lower));
        ends.map_or(Self::new(None), |(low, high)| self.clamped(low, high))
    }

    /// The range as a pair of `Bound`s, for stores that take only the standard ranges, as redb does.
    ///
    /// ```
    /// use std::ops::Bound::Included;
    ///
    /// use rnck::Rnck;
    ///
    /// #[derive(Rnck)]
    /// struct Month(#[rnck(range = 1..=12)] u8);
    ///
    /// let summer = Month::range_by_0(6..9)?;
    /// assert_eq!(summer.to_bounds(), (Included(Month(6).encode()), Included(Month(8).encode())));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    #[must_use]
    pub fn to_bounds(&self) -> (Bound<Key<T>>, Bound<Key<T>>) {
        (self.start_bound().cloned(), self.end_bound().cloned())
    }

    /// The part of the range whose words are from `low` to `high`.
    pub(crate) fn clamped(&self, low: u128, high: u128) -> Self {
        let domain = &T::LAYOUT.domain;
        Self::new(self.ends().and_then(|(first, last)| {
            let first = domain.seek(low.max(first.wide()), Toward::Higher)?;
            let last = domain.seek(high.min(last.wide()), Toward::Lower)?;
            (first <= last).then_some((first, last))
        }))
    }

    /// Whether no key of the schema is in the range.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.empty
    }

    /// Whether `key` is in the range.
    #[inline]
    #[must_use]
    pub fn contains(&self, key: Key<T>) -> bool {
        !self.empty & (self.first <= key) & (key <= self.last)
    }

    /// The lowest and the highest word, both included, or `None` if the range is empty.
    #[must_use]
    pub fn bounds(&self) -> Option<(T::Word, T::Word)> {
        self.ends().map(|(first, last)| (first.get(), last.get()))
    }

    /// The part of `sorted` that is in the range, found by binary search. The keys must be in
    /// ascending order.
    ///
    /// ```
    /// use rnck::Rnck;
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let taken = [(1, 2), (2, 1), (2, 9), (3, 4)].map(|(row, place)| Seat { row, place }.encode());
    /// assert_eq!(Seat::range_by_row(2)?.slice(&taken), &taken[1..3]);
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    #[must_use]
    pub fn slice<'a>(&self, sorted: &'a [Key<T>]) -> &'a [Key<T>] {
        let from_first = &sorted[sorted.partition_point(|key| *key < self.first)..];
        &from_first[..from_first.partition_point(|key| self.contains(*key))]
    }
}

/// The range is empty if its start lies after its end.
impl<T: Rnck> From<RangeInclusive<Key<T>>> for KeyRange<T> {
    fn from(keys: RangeInclusive<Key<T>>) -> Self {
        Self::all().intersect(keys)
    }
}

/// The range is empty if its start lies after its end.
impl<T: Rnck> From<Range<Key<T>>> for KeyRange<T> {
    fn from(keys: Range<Key<T>>) -> Self {
        Self::all().intersect(keys)
    }
}

impl<T: Rnck> RangeBounds<Key<T>> for KeyRange<T> {
    fn start_bound(&self) -> Bound<&Key<T>> {
        Bound::Included(&self.first)
    }

    fn end_bound(&self) -> Bound<&Key<T>> {
        if self.empty { Bound::Excluded(&self.last) } else { Bound::Included(&self.last) }
    }
}

impl<T: Rnck> Clone for KeyRange<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Rnck> Copy for KeyRange<T> {}

impl<T: Rnck> PartialEq for KeyRange<T> {
    fn eq(&self, other: &Self) -> bool {
        self.ends() == other.ends()
    }
}

impl<T: Rnck> Eq for KeyRange<T> {}

impl<T: Rnck> Hash for KeyRange<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ends().hash(state);
    }
}

impl<T: Rnck> fmt::Debug for KeyRange<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ends() {
            Some((first, last)) => write!(f, "KeyRange<{}>({first}..={last})", T::LAYOUT.name()),
            None => write!(f, "KeyRange<{}>(empty)", T::LAYOUT.name()),
        }
    }
}
