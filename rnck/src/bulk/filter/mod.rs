//! Searching keys by any of their fields.
//!
//! A filter keeps its conditions in a `tree`, which finds the next match after a key. From the tree it
//! makes a `sieve`, which tests keys. `text` reads and writes the conditions as people type them.

mod cover;
mod find;
mod list;
mod lookup;
mod mask;
mod part;
mod pass;
mod runs;
mod scan;
mod sieve;
pub(crate) mod text;
mod tree;

use std::vec::Vec;

use runs::{Run, complement, union};
use sieve::Sieve;
use tree::{Node, Steps};

use crate::key::Key;
use crate::key::handle::{Handle, SameSchema, Unshifted, place_of};
use crate::key::range::{FieldSelection, KeyRange, code_of, field_runs};
use crate::key::schema::Rnck;
use crate::layout::Domain;
use crate::layout::error::EncodeError;
use crate::layout::seek::Toward;
use crate::private::codec::Codec;
use crate::private::position::Position;

/// The limit on the steps of a search whose only purpose is to skip some keys.
const STEPS_TO_SKIP: usize = 64;

/// Conditions on any fields of a key, which are tested together and without unpacking it.
///
/// ```
/// use rnck::{Fields, Filter, Rnck};
///
/// #[derive(Rnck)]
/// struct Day {
///     year: u16,
///     #[rnck(range = 1..=12)]
///     month: u8,
///     #[rnck(range = 1..=31)]
///     day: u8,
/// }
///
/// let f = Day::FIELDS;
/// let summer_paydays = Filter::all().and(f.month, 6..=8)?.and_any(f.day, [1, 15])?;
///
/// let days = [(2026, 7, 15), (2025, 7, 4), (1999, 6, 1)];
/// let keys = days.map(|(year, month, day)| Day { year, month, day }.encode());
/// assert!(summer_paydays.matches(keys[0]));
/// assert_eq!(summer_paydays.find(&keys).collect::<Vec<_>>(), [0, 2]);
/// # Ok::<(), rnck::EncodeError>(())
/// ```
///
/// A filter also parses from [text](#impl-FromStr-for-Filter%3CT%3E), such as `month=6..=8 day=1,15`,
/// and `Display` writes that text.
///
/// | keys in | use |
/// | --- | --- |
/// | a slice | [`find`](Self::find), or [`find_sorted`](Self::find_sorted) |
/// | an ordered store with lazy ranges | [`scan`](Self::scan) or [`scan_rev`](Self::scan_rev), or their `try_` forms |
/// | a store that fetches whole ranges | [`cover`](Self::cover), or [`seek`](Self::seek) |
///
/// Building a filter allocates memory, in proportion to the conditions. Running it allocates none,
/// except in `cover`.
pub struct Filter<T: Rnck> {
    root: Node,
    sieve: Sieve<T::Word>,
}

impl<T: Rnck> Filter<T> {
    /// The filter that every key matches.
    #[must_use]
    pub fn all() -> Self {
        let root = Node::all(&T::LAYOUT.domain);
        Self { sieve: Sieve::new(&root, T::BITS), root }
    }

    /// Keeps the keys whose field is in the [`Selection`](crate::Selection), which is one value or a range.
    /// A key must meet every condition, so a second one on the same field narrows the first.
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
    /// let front_aisle = Filter::all().and(Seat::FIELDS.row, ..10)?.and(Seat::FIELDS.place, 3)?;
    /// assert!(front_aisle.matches(Seat { row: 9, place: 3 }.encode()));
    /// assert!(!front_aisle.matches(Seat { row: 10, place: 3 }.encode()));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    ///
    /// Generic code can pass on any `impl Selection<H::Value, Form>`.
    ///
    /// # Errors
    ///
    /// If a bound is outside the field's domain and cannot be clamped, as in `range_by_…`.
    pub fn and<H: Handle<Schema: SameSchema<T>>, Form>(
        self,
        field: H,
        selection: impl FieldSelection<H::Value, Form>,
    ) -> Result<Self, EncodeError> {
        self.and_any(field, [selection])
    }

    /// Keeps the keys whose field is in any of the selections. With no selections, it keeps no key.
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
    /// let by_a_door = Filter::all().and_any(Seat::FIELDS.row, [1..=2, 29..=30])?;
    /// assert!(by_a_door.matches(Seat { row: 29, place: 3 }.encode()));
    /// assert!(!by_a_door.matches(Seat { row: 3, place: 3 }.encode()));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`and`](Self::and).
    pub fn and_any<H: Handle<Schema: SameSchema<T>>, Form>(
        self,
        field: H,
        selections: impl IntoIterator<Item: FieldSelection<H::Value, Form>>,
    ) -> Result<Self, EncodeError> {
        let (path, _, runs) = select(field, selections)?;
        Ok(self.narrow([(path, runs)]))
    }

    /// Keeps the keys that [`and`](Self::and) would drop. So it keeps a `None`, unless the selection
    /// has it. To leave out several selections, call it for each.
    ///
    /// ```
    /// use rnck::{Fields, Filter, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Parcel {
    ///     floor: Option<u8>,
    /// }
    ///
    /// let keys = [None, Some(0), Some(3)].map(|floor| Parcel { floor }.encode());
    /// let not_upstairs = Filter::all().and_not(Parcel::FIELDS.floor, 1..)?;
    /// assert_eq!(not_upstairs.find(&keys).collect::<Vec<_>>(), [0, 1]);
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`and`](Self::and).
    pub fn and_not<H: Handle<Schema: SameSchema<T>>, Form>(
        self,
        field: H,
        selection: impl FieldSelection<H::Value, Form>,
    ) -> Result<Self, EncodeError> {
        let (path, domain, runs) = select(field, [selection])?;
        Ok(self.narrow([(path, complement(domain, &runs))]))
    }

    /// Keeps the keys in the range. Use it to go on after the last key of a page of results.
    ///
    /// ```
    /// use std::ops::Bound::{Excluded, Unbounded};
    ///
    /// use rnck::{Fields, Filter, KeyRange, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let last_shown = Seat { row: 7, place: 3 }.encode();
    /// let rest = KeyRange::all().intersect((Excluded(last_shown), Unbounded));
    /// let next_page = Filter::all().and(Seat::FIELDS.place, 3)?.within(rest);
    /// assert!(next_page.matches(Seat { row: 8, place: 3 }.encode()));
    /// assert!(!next_page.matches(last_shown));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    #[must_use]
    pub fn within(self, range: KeyRange<T>) -> Self {
        self.narrow([(Vec::new(), Vec::from_iter(range.words()))])
    }

    /// Adds conditions, each of which is a path and the tidy runs that the part there may have.
    fn narrow(mut self, conditions: impl IntoIterator<Item = (Vec<usize>, Vec<Run>)>) -> Self {
        conditions.into_iter().for_each(|(path, runs)| self.root.narrow(&path, runs));
        self.root.refresh();
        self.sieve = Sieve::new(&self.root, T::BITS);
        self
    }

    /// Whether the key meets every condition.
    #[inline]
    #[must_use]
    pub fn matches(&self, key: Key<T>) -> bool {
        self.sieve.passes(key.get())
    }

    /// The filter as a flat list of conditions on the bits of the key, for SQL. A key matches if it
    /// meets them all.
    #[cfg(feature = "sql")]
    pub(crate) fn conditions(&self) -> Vec<Condition> {
        let mut conditions = Vec::new();
        self.root.each(|_, place, node| {
            let mut runs = Vec::from_iter(node.runs().into_iter().map(|run| place.stored(run)));
            runs.sort_unstable();
            conditions.push(Condition { offset: place.offset, bits: place.domain.bits, runs });
        });
        conditions
    }

    /// The range from the first match to the last.
    pub(crate) fn range(&self) -> KeyRange<T> {
        KeyRange::new(self.root.ends)
    }

    /// Whether a quick search proves that no word from `low` to `high` matches.
    #[cfg(feature = "parquet")]
    pub(crate) fn rules_out(&self, low: u128, high: u128) -> bool {
        let start = self.root.ends.and_then(|_| T::LAYOUT.domain.seek(low, Toward::Higher));
        // A page of a file takes far longer to read than the keys that `find_sorted` skips.
        let steps = &mut Steps::up_to(16 * STEPS_TO_SKIP);
        let first = start.and_then(|start| self.root.from(start, Toward::Higher, steps));
        first.is_none_or(|first| first > high)
    }

    /// The key to which a search can skip from `miss`, or `None` if no match is left. It is the next
    /// match if that is quick to find, and else a key on the way there. The number is the steps that
    /// the search took.
    fn skip_from(&self, miss: Key<T>, toward: Toward) -> (Option<Key<T>>, usize) {
        let mut steps = Steps::up_to(STEPS_TO_SKIP);
        let next = self.root.ends.and_then(|_| self.root.after(miss.wide(), toward, &mut steps));
        (next.map(Key::from_valid), steps.taken())
    }
}

impl<T: Rnck> Clone for Filter<T> {
    fn clone(&self) -> Self {
        Self { root: self.root.clone(), sieve: self.sieve.clone() }
    }
}

/// The key's `bits` bits from `offset` on lie in one of `runs`, which rise and are disjoint.
#[cfg(feature = "sql")]
pub(crate) struct Condition {
    pub(crate) offset: u32,
    pub(crate) bits: u32,
    pub(crate) runs: Vec<Run>,
}

/// The path to a handle's field, that field's domain, and the tidy runs of the selected codes.
fn select<H: Handle, Form>(
    field: H,
    selections: impl IntoIterator<Item: FieldSelection<H::Value, Form>>,
) -> Result<(Vec<usize>, &'static Domain, Vec<Run>), EncodeError> {
    let (place, layout) = (place_of(&field), <H::Schema as Rnck>::LAYOUT);
    let to_code =
        |value: &H::Value| code_of(&Unshifted::<H>::PLACE, value, H::__Codec::pack::<Unshifted<H>>);
    let mut runs = Vec::new();
    for selection in selections {
        field_runs(&place, selection.__select(to_code), &mut runs)
            .map_err(|fault| EncodeError::new(layout, fault))?;
    }
    let first = layout.domain.step_toward(place.node);
    let steps = core::iter::successors(first, |step| step.domain.step_toward(step.node));
    Ok((steps.map(|step| step.index).collect(), place.domain, union(place.domain, runs)))
}
