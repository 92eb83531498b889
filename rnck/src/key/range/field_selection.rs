//! A selection for a handle, whose type does not say whether the field is an `Option`.

use core::ops::{Bound, Range, RangeBounds, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use super::KeyRange;
use super::selection::{Coded, One, Sealed, Selected, Selection, Span, Words};
use crate::key::handle::SchemaOf;
use crate::key::schema::Rnck;

/// What a filter takes for a field of the type `V`: any [`Selection`] of `V`, and if `V` is an
/// `Option`, also any selection of the values inside it. `Form` is always inferred.
///
/// So `3..`, `Some(3)..` and `None` all select from an `Option<u8>`.
// This is a trait of its own because, as impls of `Selection`, the selections of inner values would
// make some `range_by_…` calls ambiguous.
#[diagnostic::on_unimplemented(
    message = "`{Self}` selects no values of `{V}`",
    label = "give one `{V}`, or a range of them"
)]
pub trait FieldSelection<V, Form> {
    #[doc(hidden)]
    fn __select(self, to_code: impl Fn(&V) -> Coded) -> Selected;
}

// The form is `(F,)` for a selection of the whole field, and `Option<F>` for one inside it.
#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<V, F, S: Selection<V, F>> FieldSelection<V, (F,)> for S {
    #[inline]
    fn __select(self, to_code: impl Fn(&V) -> Coded) -> Selected {
        self.__in_codes(to_code)
    }
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<V, F, S: Sealed<Option<V>, Option<F>>> FieldSelection<Option<V>, Option<F>> for S {
    #[inline]
    fn __select(self, to_code: impl Fn(&Option<V>) -> Coded) -> Selected {
        self.__in_codes(to_code)
    }
}

impl<P: Rnck + SchemaOf<V>, V> Sealed<Option<V>, Option<Words>> for KeyRange<P> {
    #[inline]
    fn __in_codes(self, _: impl Fn(&Option<V>) -> Coded) -> Selected {
        Selected::Words(self.words())
    }
}

/// Each selection of inner values, and the same with those values in `Some`.
macro_rules! inside {
    ($($ty:ty, $form:ty, |$this:pat_param| $wrapped:expr;)*) => {$(
        impl<V> Sealed<Option<V>, Option<$form>> for $ty {
            #[inline]
            fn __in_codes(self, to_code: impl Fn(&Option<V>) -> Coded) -> Selected {
                let $this = self;
                Sealed::<Option<V>, $form>::__in_codes($wrapped, to_code)
            }
        }
    )*};
}

inside! {
    V, One, |value| Some(value);
    Range<V>, Span, |range| Some(range.start)..Some(range.end);
    RangeFrom<V>, Span, |range| Some(range.start)..;
    RangeTo<V>, Span, |range| ..Some(range.end);
    RangeToInclusive<V>, Span, |range| ..=Some(range.end);
    (Bound<V>, Bound<V>), Span, |(low, high)| (low.map(Some), high.map(Some));
    RangeInclusive<V>, Span, |range| {
        // A `RangeInclusive` that has been iterated to its end reports that end as excluded.
        let end = if let Bound::Included(_) = range.end_bound() { Bound::Included } else { Bound::Excluded };
        let (low, high) = range.into_inner();
        (Bound::Included(Some(low)), end(Some(high)))
    };
}
