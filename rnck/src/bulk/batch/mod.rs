//! Whole columns at once, in vector code chosen for the running CPU.
//!
//! ```
//! use rnck::{Key, Rnck, batch};
//!
//! #[derive(Rnck, Debug, PartialEq)]
//! struct Cell {
//!     #[rnck(bits = 20)]
//!     row: u32,
//!     column: u8,
//! }
//!
//! let (rows, columns) = ([1, 2, 3], [7, 8, 9]);
//! let mut keys = Vec::new();
//! batch::encode(rows.iter().zip(&columns).map(|(&row, &column)| Cell { row, column }), &mut keys)?;
//!
//! let stored: &[Key<Cell>] = batch::validate(&[0x107, 0x208, 0x309])?;
//! assert_eq!(stored, keys);
//!
//! let mut cells = Vec::new();
//! batch::decode(stored, &mut cells);
//! assert_eq!(cells[2], Cell { row: 3, column: 9 });
//! # Ok::<(), batch::BatchError>(())
//! ```
//!
//! On x86-64 with `std`, the loops run as AVX-512 or AVX2 where the CPU has them. Elsewhere they are
//! whatever the compiler makes for the build's target.

#[cfg(feature = "std")]
mod convert;
mod error;
#[cfg(all(test, feature = "std"))]
#[allow(dead_code, reason = "a private schema gets every item of the derive")]
mod tests;
mod validate;

#[cfg(feature = "std")]
pub use convert::{decode, encode};
pub use error::BatchError;
pub use validate::{validate, words};

use crate::key::schema::Rnck;

/// A `T` or a `&T`, from which [`encode`] infers the type of its keys. The derive implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no row of a schema",
    label = "the rows must be values of, or references to, a type with `#[derive(Rnck)]`"
)]
pub trait Row {
    /// The type that derives `Rnck`.
    type Schema: Rnck;

    /// Whether the iterator lends rows that are already in memory, rather than making each one.
    #[doc(hidden)]
    const IS_BORROWED: bool = false;
}

impl<T: Rnck> Row for &T {
    type Schema = T;
    const IS_BORROWED: bool = true;
}
