//! A key in a column of an SQL database, as every library binds it: an integer in the signed form,
//! or 16 bytes, highest first, for a width above 64.

use std::boxed::Box;
use std::error::Error;
use std::fmt::Display;
use std::format;

use crate::key::Key;
use crate::key::range::KeyRange;
use crate::key::schema::Rnck;

/// The error type that sqlx, rusqlite and Diesel all take for a failed read.
pub(crate) type Cause = Box<dyn Error + Send + Sync>;

/// The two types of column that can hold a key.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Column {
    Integer,
    Bytes,
}

impl Column {
    /// The column for the keys of `T`. It depends on the width and not on the bits in use, so a
    /// schema can grow without a change of the column's type.
    pub(crate) const fn of<T: Rnck>() -> Self {
        if T::WIDTH > 64 { Self::Bytes } else { Self::Integer }
    }

    /// What an error message calls this type of column.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Integer => "an integer",
            Self::Bytes => "16 bytes",
        }
    }
}

/// The error for a value that is stored in some other way than a key of `T` is.
pub(crate) fn mismatch<T: Rnck>(wanted: &str, found: impl Display) -> Cause {
    format!("a key of `{}` is {wanted}, not {found}", T::LAYOUT.name()).into()
}

/// Validates the value of a [`Column::Bytes`].
pub(crate) fn from_bytes<T: Rnck>(bytes: &[u8]) -> Result<Key<T>, Cause> {
    let bytes = bytes.try_into().map_err(|_| {
        format!("a key of `{}` has 16 bytes, not {}", T::LAYOUT.name(), bytes.len())
    })?;
    Ok(Key::from_u128(u128::from_be_bytes(bytes))?)
}

impl<T: Rnck> KeyRange<T> {
    /// The two values to bind in `key BETWEEN $1 AND $2`, for a key of any width, with sqlx,
    /// rusqlite or Diesel.
    ///
    /// For an empty range they are `None`, which is `NULL` and matches no row. Like all ends of a
    /// range, they are to compare with and not to store.
    ///
    /// ```
    /// #[derive(rnck::Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let (first, last) = Seat::range_by_row(14)?.sql_bounds();
    /// assert_eq!(first, Some(Seat { row: 14, place: 0 }.encode()));
    /// assert_eq!(last, Some(Seat { row: 14, place: 255 }.encode()));
    /// assert_eq!(Seat::range_by_row(14..14)?.sql_bounds(), (None, None));
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    ///
    /// It fails to build for a schema of 64 bits with `signed = cast`, whose column is not in key
    /// order. Bind each of its [`i64_runs`](Self::i64_runs).
    ///
    /// ```compile_fail,E0080
    /// #[derive(rnck::Rnck)]
    /// #[rnck(signed = cast)]
    /// struct Id {
    ///     number: u64,
    /// }
    ///
    /// let (first, last) = Id::range_by_number(7..)?.sql_bounds();
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    #[must_use]
    pub fn sql_bounds(&self) -> (Option<Key<T>>, Option<Key<T>>) {
        const { T::LAYOUT.require_signed_order("sql_bounds") }
        self.ends().unzip()
    }
}
