//! One form of a key in every serde format, for `#[serde(with = "…")]`.
//!
//! By itself a key is text in a human-readable format, and its word in a binary one. Pin a form where
//! a format cannot hold the word, or gives both answers: BSON, and any binary format under `flatten`
//! or in a tagged or untagged enum. Each module takes a `Key` or an `Option` of one.
//!
// The example needs serde's derive and JSON, which this crate has only for its manifests.
#![cfg_attr(feature = "manifest", doc = "```")]
#![cfg_attr(not(feature = "manifest"), doc = "```ignore")]
//! use rnck::{Key, Rnck};
//!
//! #[derive(Rnck)]
//! #[rnck(width = 16)]
//! struct Seat(u8, u8);
//!
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Booking {
//!     #[serde(with = "rnck::form::signed")]
//!     seat: Key<Seat>,
//!     // Under `with`, serde allows a missing member only with `default`.
//!     #[serde(with = "rnck::form::bytes", default)]
//!     wish: Option<Key<Seat>>,
//! }
//!
//! let booking = Booking { seat: Seat(1, 2).encode(), wish: Some(Seat(3, 4).encode()) };
//! assert_eq!(serde_json::to_string(&booking)?, r#"{"seat":258,"wish":[3,4]}"#);
//! assert_eq!(serde_json::from_str::<Booking>(r#"{"seat":258}"#)?.wish, None);
//! # Ok::<(), serde_json::Error>(())
//! ```

use super::pinned::Sealed;

/// A type of field that the modules here can write: a [`Key`](crate::Key), or an `Option` of one.
#[diagnostic::on_unimplemented(
    message = "`rnck::form` cannot write a `{Self}`",
    label = "it takes a `Key` or an `Option` of one"
)]
pub trait Pinnable: Sealed {}

#[diagnostic::do_not_recommend]
impl<K: Sealed> Pinnable for K {}

macro_rules! forms {
    ($($(#[$doc:meta])* $name:ident: $form:ident $(where Word: $word:path)?;)*) => {$(
        $(#[$doc])*
        pub mod $name {
            use serde::{Deserializer, Serializer};

            use super::Pinnable;
            use crate::integration::serde::pinned::$form;
            use crate::key::schema::Rnck;

            /// Writes a key in this form.
            ///
            /// # Errors
            ///
            /// If the format cannot hold it.
            pub fn serialize<K, S>(key: &K, serializer: S) -> Result<S::Ok, S::Error>
            where
                K: Pinnable<Schema: Rnck$(<Word: $word>)?>,
                S: Serializer,
            {
                key.write::<$form, S>(serializer)
            }

            /// Reads a key in this form.
            ///
            /// # Errors
            ///
            /// If the value has another form, or is no key.
            pub fn deserialize<'de, K, D>(deserializer: D) -> Result<K, D::Error>
            where
                K: Pinnable<Schema: Rnck$(<Word: $word>)?>,
                D: Deserializer<'de>,
            {
                K::read::<$form, D>(deserializer)
            }
        }
    )*};
}

forms! {
    /// A string of the schema's `text` form, and never a number.
    text: AsText;

    /// The word, as an unsigned integer. JavaScript rounds one past 2^53, and nothing can tell afterwards.
    number: AsNumber;

    /// The `i64` of [`Key::to_i64`](crate::Key::to_i64), for a width of up to 64 bits. JavaScript
    /// rounds it as it does a `number`.
    signed: AsSigned where Word: Into<u64>;

    /// The bytes of [`Key::to_be_bytes`](crate::Key::to_be_bytes). JSON has them as an array of numbers.
    bytes: AsBytes;
}
