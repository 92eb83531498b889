//! Keys in a signed column.

use crate::key::Key;
use crate::key::range::KeyRange;
use crate::key::schema::Rnck;
use crate::layout::error::DecodeError;

impl<T: Rnck<Word: Into<u64>>> Key<T> {
    /// The key as a number for a signed column, such as SQL's `BIGINT`.
    ///
    /// It is the same number while at most 63 bits are in use. With 64, the top bit is flipped, which
    /// keeps the order. So **a schema that grows to 64 bits changes the signed form of every key**, and
    /// stored ones must be migrated. Under `#[rnck(signed = cast)]` it is always `word as i64`.
    ///
    /// ```
    /// #[derive(rnck::Rnck)]
    /// struct Ordered(u64);
    ///
    /// #[derive(rnck::Rnck)]
    /// #[rnck(signed = cast)]
    /// struct Cast(u64);
    ///
    /// assert_eq!(Ordered(u64::MAX).encode().to_i64(), i64::MAX);
    /// assert_eq!(Cast(u64::MAX).encode().to_i64(), -1);
    /// ```
    #[inline]
    #[must_use]
    pub fn to_i64(self) -> i64 {
        self.to_signed()
    }

    /// Turns the number of [`to_i64`](Self::to_i64) back into a key, after checking it.
    ///
    /// # Errors
    ///
    /// If the number is not the signed form of a key.
    #[inline]
    pub fn from_i64(number: i64) -> Result<Self, DecodeError> {
        Self::from_signed(number)
    }
}

/// The signed form without the bound on the word. The integrations need that, because they test the
/// width with an `if`.
impl<T: Rnck> Key<T> {
    const SIGN_FLIP: i64 = if T::BITS == 64 && !T::LAYOUT.forms.is_cast { i64::MIN } else { 0 };

    #[inline]
    pub(crate) fn to_signed(self) -> i64 {
        self.wide() as i64 ^ Self::SIGN_FLIP
    }

    #[inline]
    pub(crate) fn from_signed(number: i64) -> Result<Self, DecodeError> {
        if T::BITS < 64 && number < 0 {
            return Err(DecodeError::negative(T::LAYOUT, number));
        }
        Self::from_u128((number ^ Self::SIGN_FLIP).cast_unsigned().into())
    }
}

impl<T: Rnck> KeyRange<T> {
    /// As [`bounds`](Self::bounds), in the form of [`Key::to_i64`]: the operands of a `BETWEEN`.
    ///
    /// It fails to build under `signed = cast` with 64 bits in use, where signed order is not key
    /// order. Use [`i64_runs`](Self::i64_runs) there.
    #[must_use]
    pub fn i64_bounds(&self) -> Option<(i64, i64)>
    where
        T::Word: Into<u64>,
    {
        const { T::LAYOUT.require_signed_order("i64_bounds") };
        self.signed_runs().next()
    }

    /// The range in a signed column, as the operands of at most two `BETWEEN`s, in the order of the keys.
    ///
    /// There are two only under `signed = cast`, where the keys with the top bit set are negative.
    ///
    /// ```
    /// #[derive(rnck::Rnck)]
    /// #[rnck(signed = cast)]
    /// struct Id(u64);
    ///
    /// let runs: Vec<_> = Id::range_by_0(5..u64::MAX)?.i64_runs().collect();
    /// assert_eq!(runs, [(5, i64::MAX), (i64::MIN, -2)]);
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    pub fn i64_runs(&self) -> impl DoubleEndedIterator<Item = (i64, i64)> + Clone + use<T>
    where
        T::Word: Into<u64>,
    {
        self.signed_runs()
    }

    pub(crate) fn signed_runs(
        &self,
    ) -> impl DoubleEndedIterator<Item = (i64, i64)> + Clone + use<T> {
        const TOP: u128 = 1 << 63;
        let signed =
            |range: Self| range.ends().map(|(first, last)| (first.to_signed(), last.to_signed()));
        let runs = match signed(*self) {
            Some((first, last)) if first > last => {
                [self.clamped(0, TOP - 1), self.clamped(TOP, u128::MAX)].map(signed)
            }
            whole => [whole, None],
        };
        runs.into_iter().flatten()
    }
}
