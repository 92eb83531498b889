//! Pack a multi-column key into one integer that decodes back and sorts like its tuple.
//!
//! Derive [`Rnck`](macro@Rnck) on a struct, and say which values each field accepts. `encode` then
//! packs the fields side by side into a [`Key`], with the first field in the highest bits.
//!
//! ```
//! use rnck::{Key, Rnck};
//!
//! #[derive(Rnck, Debug, PartialEq)]
//! struct Reading {
//!     #[rnck(bits = 20)]
//!     sensor: u32,
//!     #[rnck(range = 2020..=2147)]
//!     year: u16,
//!     #[rnck(range = 1..=366)]
//!     day: u16,
//! }
//!
//! const KEY: Key<Reading> = Reading { sensor: 7, year: 2026, day: 45 }.encode();
//! assert_eq!(KEY.to_string(), "0000000000070c2c");
//! assert_eq!(KEY.decode().day, 45);
//! assert!(Reading::range_by_day(7, 2026, 32..=59)?.contains(KEY));
//! assert!(Reading { sensor: 7, year: 2026, day: 400 }.try_encode().is_err());
//! # Ok::<(), rnck::EncodeError>(())
//! ```
//!
//! No value is ever cut to fit. If a field does not accept its value, `encode` panics and `try_encode`
//! returns an error. A struct whose fields need too many bits does not compile.
//!
//! **If you are new here, start with the [tutorial](manual::tutorial).** The [`manual`] has a page for
//! each topic, and the [derive](macro@Rnck) lists the attributes.
//!
//! # I want to…
//!
//! | task | start at | manual |
//! | --- | --- | --- |
//! | choose fields and their bits | [`Rnck`](macro@Rnck) | [Fields](manual::fields) |
//! | put text or my own type in a key | [`Text`], [`dictionary!`] | [Your own fields](manual::custom_fields) |
//! | [read snowflakes, ULIDs or UUIDs](#read-an-existing-id) | [`timestamp`] | [Existing IDs](manual::ids) |
//! | scan by the first fields | [`KeyRange`] | [Working on keys](manual::keys#ranges) |
//! | [search by any field](#search-by-any-field) | [`Filter`] | [Filters](manual::filters) |
//! | get the newest matches first | [`Filter::scan_rev`] | [Filters](manual::filters#from-the-last-match-to-the-first) |
//! | take a search from a command line or a URL | [`Filter`] | [Filters](manual::filters#filters-as-text) |
//! | [read or change one field](#search-by-any-field) | [`Fields`] | [Working on keys](manual::keys#one-field) |
//! | [count, list or group keys](#group-without-a-hash-map) | [`Key::dense_rank`], [`KeyRange::iter`] | [Working on keys](manual::keys#counting-and-grouping) |
//! | keep an `Option` of a key small | [`NicheKey`] | [Working on keys](manual::keys#making-and-reading-a-key) |
//! | replace an integer that I packed by hand | the attribute `raw`, [`NicheKey`] | [Keys in hot loops](manual::hot_loops) |
//! | convert whole columns | [`batch`] | [Performance](manual::performance#packing) |
//! | store keys with sqlx, rusqlite, Diesel or redb | [`Key`] | [Stores](manual::stores) |
//! | make, take apart and filter keys in SQL | the feature `sql` | [Databases](manual::databases) |
//! | write JSON, CSV or BSON | the feature `serde` | [serde](manual::serde) |
//! | write Arrow or Parquet | the features `arrow`, `parquet` | [Arrow and Parquet](manual::arrow) |
//! | change a schema whose keys are stored | [`Layout::fingerprint`] | [Changing a schema](manual::evolution) |
//! | read the same keys in Python or JavaScript | the feature `manifest` | [Other languages](manual::readers) |
//! | key text that may be too long | [`Partial`] | [Partial keys](manual::partial_keys) |
//! | key genetic variants or telephone numbers | the features `variantkey`, `numkey` | [Formats](manual::formats) |
//!
//! The only default feature is `std`. Without it the crate needs no allocator, and has no `Filter`.
//!
//! ## Read an existing ID
//!
//! Describe the ID's fields from the highest bits down, and the keys are those IDs, bit for bit.
//!
//! ```
//! use rnck::timestamp::Millis;
//! use rnck::{Key, Rnck};
//!
//! #[derive(Rnck)]
//! #[rnck(text = decimal, signed = cast)]
//! struct Snowflake {
//!     #[rnck(range = Millis::new("2015-01-01").., bits = 42)]
//!     at: Millis,
//!     #[rnck(bits = 10)]
//!     machine: u16,
//!     #[rnck(bits = 12)]
//!     sequence: u16,
//! }
//!
//! let id: Key<Snowflake> = "175928847299117063".parse()?;
//! assert_eq!(id.decode().at.to_string(), "2016-04-30T11:18:25.796Z");
//! assert_eq!(id.to_i64(), 175928847299117063);
//! # Ok::<(), rnck::ParseKeyError>(())
//! ```
//!
//! ## Search by any field
//!
//! `FIELDS` has a handle for each field. With a handle, you can read, change or test that field without
//! decoding the key.
//!
//! ```
//! use rnck::{Fields, Filter, Rnck};
//!
//! #[derive(Rnck)]
//! struct Seat {
//!     car: u8,
//!     row: u8,
//!     is_window: bool,
//! }
//!
//! let f = Seat::FIELDS;
//! let first = Seat { car: 1, row: 4, is_window: false }.encode();
//! let seats = [first, first.with(f.is_window, true)?, first.with(f.row, 20)?];
//! assert_eq!(seats[2].field(f.row), 20);
//!
//! let front_windows = Filter::all().and(f.row, ..10)?.and(f.is_window, true)?;
//! assert_eq!(front_windows.find(&seats).collect::<Vec<_>>(), [1]);
//! # Ok::<(), rnck::EncodeError>(())
//! ```
//!
//! ## Group without a hash map
//!
//! A key's rank is the number of valid keys below it, so it can index an array of groups.
//!
//! ```
//! use rnck::{Key, KeyRange, Rnck};
//!
//! #[derive(Rnck, Debug, PartialEq)]
//! struct Shift(#[rnck(range = 1..=7)] u8, bool);
//!
//! let mut orders = [0; Key::<Shift>::COUNT];
//! for shift in [Shift(5, true), Shift(2, false), Shift(5, true)] {
//!     orders[shift.encode().dense_rank() as usize] += 1;
//! }
//! let busiest = KeyRange::<Shift>::all().iter().zip(orders).max_by_key(|(_, orders)| *orders);
//! assert_eq!(busiest.unwrap().0.decode(), Shift(5, true));
//! ```

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "std")]
extern crate std;

// Lets this crate's own schemas use the derive.
extern crate self as rnck;

// First, since the others use its macros.
#[macro_use]
mod private;

mod bulk;
#[cfg(feature = "std")]
mod evolution;
mod field;
mod format;
mod integration;
mod key;
pub mod layout;
#[cfg(feature = "overflow")]
pub mod overflow;

pub use bulk::batch;
#[cfg(feature = "std")]
pub use bulk::filter::{Filter, text::ParseFilterError};
#[cfg(feature = "manifest")]
pub use evolution::manifest;
#[cfg(feature = "std")]
pub use evolution::migrate;
pub use field::enumeration::{Enumeration, NameError};
pub use field::partial::Partial;
pub use field::text::Text;
pub use field::{normalize, text, timestamp};
#[cfg(feature = "numkey")]
pub use format::numkey;
#[cfg(feature = "variantkey")]
pub use format::variantkey;
#[cfg(feature = "arrow")]
pub use integration::arrow;
#[cfg(feature = "parquet")]
pub use integration::parquet;
#[cfg(feature = "serde")]
pub use integration::serde::form;
#[cfg(feature = "sql")]
pub use integration::sql;
pub use key::handle::{Fields, Handle};
pub use key::niche::NicheKey;
pub use key::range::{KeyRange, Keys, Selection};
pub use key::schema::Rnck;
pub use key::word::Word;
pub use key::{Key, ParseKeyError};
pub use layout::Layout;
pub use layout::bits::bits_for;
pub use layout::error::{DecodeError, EncodeError};
pub use private::codec::Field;
pub use rnck_derive::Rnck;

/// The type of a handle, and the traits in the signatures that take one.
///
/// Most code names none of these. Start at [`Fields`] to get a handle, and at [`Handle`] to accept one.
pub mod handles {
    pub use crate::field::Clampable;
    pub use crate::key::handle::{FieldHandle, HasElements, HasFields, SameSchema, SchemaOf};
    pub use crate::key::range::FieldSelection;
}

/// A last field that usually fits, and is hashed when it doesn't.
///
/// ```
/// use rnck::text::Alphanumeric;
/// use rnck::{Partial, Rnck, Text};
///
/// #[derive(Rnck)]
/// struct Stock {
///     store: u16,
///     sku: Partial<Text<Alphanumeric, 7>>,
/// }
///
/// let short = Stock { store: 12, sku: Partial::new(" ab1234 ") }.encode();
/// assert_eq!(short.decode().sku, Partial::Inline(Text::new("AB1234")));
///
/// let long = Stock { store: 12, sku: Partial::new("AB1234-XL/RED") }.encode();
/// assert!(long.decode().sku.is_hashed());
/// assert!(Stock::range_by_store(12)?.contains(long));
/// # Ok::<(), rnck::EncodeError>(())
/// ```
///
/// The `overflow` feature adds a table that leads from a hashed key back to its value.
pub mod partial {
    pub use crate::field::partial::{Inline, Partial};
    pub use crate::key::schema::PartialKey;
}

/// The manual. These modules are only documentation.
// The workspace's tests run its snippets, which use other crates too.
#[cfg(all(doc, not(doctest)))]
pub mod manual {
    macro_rules! pages {
        ($($page:ident)*) => {$(
            #[doc = rnck_derive::__page!($page)]
            pub mod $page {}
        )*};
    }

    pages!(
        tutorial fields custom_fields keys filters hot_loops ids stores databases serde arrow
        evolution manifest readers partial_keys formats performance
    );
}

/// The names that generated code uses. `private/mod.rs` describes the protocol. No part of the API: it
/// changes with the derive, in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::bulk::plain::{NoProof, Plain};
    pub use crate::field::enumeration::dictionary::{Line, count_lines, split_lines};
    pub use crate::field::enumeration::names::{Names, UnicodeIndex, slot_count};
    pub use crate::field::partial::Inline;
    #[cfg(feature = "serde")]
    pub use crate::integration::serde::dictionary::deserialize_name;
    pub use crate::key::codec::KeyCodec;
    pub use crate::key::handle::{FieldHandle, HasFields};
    pub use crate::key::proof::Proof;
    pub use crate::key::range::range_by;
    pub use crate::layout::form::TextForm;
    pub use crate::layout::pipeline::Pipeline;
    pub use crate::layout::record::{Record, place};
    pub use crate::layout::variants::{Variant, Variants, dense, sorted, tagged};
    pub use crate::layout::{Domain, FieldLayout};
    pub use crate::private::codec::{Codec, MissingCodec, OwnCodec};
    pub use crate::private::packer::Packer;
    pub use crate::private::position::first_fields::*;
    pub use crate::private::position::{
        Inside, Position, StructField, Whole, code_at, is_in_range, is_padding_zero,
        unchecked_code_at,
    };
    pub use crate::private::schema::word_to_try;
    pub use crate::private::variant::{
        VariantField, VariantOf, is_listed, no_such_variant, variant_index,
    };
    pub use crate::private::wrappers::*;
    pub use crate::{
        __rnck_field as field, __rnck_is_code as is_code, __rnck_pack as pack,
        __rnck_refused_word as refused_word, __rnck_schema as schema, __rnck_unpack as unpack,
    };
    pub use crate::{EncodeError, Enumeration, Field, KeyRange, Layout, Rnck, Selection};
    pub use core::convert::identity;
    pub use core::marker::PhantomData;
    pub use core::ops::RangeInclusive;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{
        bool, i8, i16, i32, i64, i128, isize, str, u8, u16, u32, u64, u128, usize,
    };
    pub use core::result::Result::{self, Err, Ok};
    #[cfg(feature = "serde")]
    pub use serde;

    /// Imported under a parameter's name, this hides any constant or unit struct of that name,
    /// which would otherwise turn the parameter into a pattern.
    pub fn binding() {}

    /// The type `T` itself. The derive wraps a user's type in this alias to choose where errors
    /// about that type point.
    pub type Same<T> = T;

    /// The body of a function whose type the derive has refused, so that the build fails anyway.
    pub const fn unbuilt() -> ! {
        panic!("this type's derive has failed")
    }
}
