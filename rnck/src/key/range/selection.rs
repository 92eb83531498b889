//! The ways to say which values of a field are wanted.

use core::ops::{
    Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive,
};

use super::KeyRange;
use crate::key::handle::SchemaOf;
use crate::key::schema::Rnck;
use crate::layout::error::Fault;

/// Which values of a field are wanted, in `range_by_…` or a filter.
///
/// For a field of the type `V`, a selection is one `V`, any range of `V`, or a pair of [`Bound`]s. If the
/// field is a schema `P` or a `Key<P>`, it can also be a [`KeyRange<P>`]. A field of `Option<V>` takes
/// all these, and an `Option<V>` too. `Form` and `OPTIONAL` tell the cases apart, and are always inferred.
///
/// Write the lower value first, even for a `desc` field: a reversed range selects nothing. A bound may
/// lie beyond a scalar's domain. On a field of `1..=12`, for example, `7..100` selects 7 to 12. A range
/// of `V` never selects `None`, but `..` does.
///
/// ```
/// #[derive(rnck::Rnck)]
/// struct Floor(#[rnck(range = 1..=9)] Option<u8>);
///
/// assert_eq!(Floor::range_by_0(7..)?.iter().count(), 3);
/// assert_eq!(Floor::range_by_0(..200)?.iter().count(), 9);
/// assert_eq!(Floor::range_by_0(..)?.iter().count(), 10);
/// assert_eq!(Floor::range_by_0(None)?.iter().count(), 1);
/// # Ok::<(), rnck::EncodeError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` selects no values of `{V}`",
    label = "give one `{V}`, or a range of them"
)]
pub trait Selection<V, Form, const OPTIONAL: bool = false>: Sealed<V, Form> {}

/// The methods of a selection. They are not on [`Selection`] itself, where importing the trait would
/// put them on every type.
pub trait Sealed<V, Form> {
    /// The bounds on a value, or `None` if it selects in another way. Users' generic code can reach
    /// this method through `Selection`, so its name and signature must stay.
    #[inline]
    fn bounds(&self) -> Option<(Bound<&V>, Bound<&V>)> {
        None
    }

    /// Turns the selection into codes. `to_code` gives the code that a value has in the field,
    /// which in an `Option` is that of its `Some`.
    #[inline]
    fn __in_codes(self, to_code: impl Fn(&V) -> Coded) -> Selected
    where
        Self: Sized,
    {
        match self.bounds() {
            Some((low, high)) => Selected::Between(low.map(&to_code), high.map(&to_code)),
            None => Selected::None,
        }
    }
}

/// A value's code, or why it has none.
pub(crate) type Coded = Result<u128, Fault>;

/// A selection in terms of codes.
#[derive(Clone, Copy)]
pub enum Selected {
    /// The `None` of an `Option`.
    None,
    Between(Bound<Coded>, Bound<Coded>),
    /// The ends of a `KeyRange`.
    Words(Option<(u128, u128)>),
}

// The forms of a selection. They keep its impls from overlapping.
pub enum One {}
pub enum Maybe {}
pub enum Span {}
pub enum Words {}

#[diagnostic::do_not_recommend]
impl<V, const OPTIONAL: bool> Selection<V, One, OPTIONAL> for V {}

impl<V> Sealed<V, One> for V {
    #[inline]
    fn bounds(&self) -> Option<(Bound<&V>, Bound<&V>)> {
        Some((Bound::Included(self), Bound::Included(self)))
    }
}

#[diagnostic::do_not_recommend]
impl<V> Selection<V, Maybe, true> for Option<V> {}

impl<V> Sealed<V, Maybe> for Option<V> {
    #[inline]
    fn bounds(&self) -> Option<(Bound<&V>, Bound<&V>)> {
        self.as_ref().and_then(Sealed::<V, One>::bounds)
    }
}

#[diagnostic::do_not_recommend]
impl<P: Rnck + SchemaOf<V>, V, const OPTIONAL: bool> Selection<V, Words, OPTIONAL> for KeyRange<P> {}

impl<P: Rnck, V> Sealed<V, Words> for KeyRange<P> {
    #[inline]
    fn __in_codes(self, _: impl Fn(&V) -> Coded) -> Selected {
        Selected::Words(self.words())
    }
}

macro_rules! ranges {
    ($($range:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<V, const OPTIONAL: bool> Selection<V, Span, OPTIONAL> for $range {}

        impl<V> Sealed<V, Span> for $range {
            #[inline]
            fn bounds(&self) -> Option<(Bound<&V>, Bound<&V>)> {
                Some((self.start_bound(), self.end_bound()))
            }
        }
    )*};
}

ranges!(
    Range<V>,
    RangeInclusive<V>,
    RangeFrom<V>,
    RangeTo<V>,
    RangeToInclusive<V>,
    RangeFull,
    (Bound<V>, Bound<V>)
);
