use core::fmt;

use crate::layout::error::{DecodeError, EncodeError};

/// The first bad row of a batch.
///
/// ```
/// #[derive(rnck::Rnck)]
/// struct Day {
///     #[rnck(range = 1..=12)]
///     month: u8,
/// }
///
/// let error = rnck::batch::validate::<Day>(&[0, 11, 12]).unwrap_err();
/// assert_eq!((error.row(), error.field()), (2, Some("month")));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BatchError {
    pub(super) row: usize,
    pub(super) cause: Cause,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "std"), expect(dead_code))]
pub(super) enum Cause {
    Encode(EncodeError),
    Decode(DecodeError),
    /// A row at or after this one was bad, but the iterator's clone does not repeat it.
    Unrepeatable,
}

impl BatchError {
    /// The row's index, from 0.
    #[must_use]
    pub const fn row(&self) -> usize {
        self.row
    }

    /// The stored name of the outermost field at fault, if the fault is in one field.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        match self.cause {
            Cause::Encode(error) => error.field(),
            Cause::Decode(error) => error.field(),
            Cause::Unrepeatable => None,
        }
    }
}

impl fmt::Display for BatchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "row {}: ", self.row)?;
        match self.cause {
            Cause::Encode(error) => error.fmt(f),
            Cause::Decode(error) => error.fmt(f),
            Cause::Unrepeatable => f.write_str(
                "this row or a later one is outside its domain, but a clone of the iterator gives other rows",
            ),
        }
    }
}

impl core::error::Error for BatchError {}
