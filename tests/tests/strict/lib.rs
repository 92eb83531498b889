//! A user's crate with every strict lint on. The `hygiene` tests run Clippy on it.

#![no_std]
#![forbid(
    missing_docs,
    unsafe_code,
    dead_code,
    unused,
    non_snake_case,
    missing_debug_implementations
)]
#![warn(unreachable_pub, unused_qualifications, trivial_numeric_casts, unnameable_types)]
#![warn(clippy::pedantic, clippy::nursery)]
#![forbid(clippy::same_name_method)]

/// A re-export.
pub mod facade {
    pub use keys as inner;
}

keys::dictionary! { pub Port = "a\nb" }

/// Without data.
#[derive(keys::Rnck, Debug)]
#[rnck(crate = keys)]
pub enum Side {
    /// One.
    Left = 3,
    /// Two.
    Right,
}

/// With data.
#[derive(keys::Rnck, Debug)]
#[rnck(crate = ::keys, width = 128, tag_bits = 2)]
pub enum Versioned {
    /// One.
    #[rnck(code = 1)]
    Old(#[rnck(range = -1.0..=1.0)] f32, Option<Side>),
    /// Two.
    #[rnck(code = 0)]
    New,
}

/// With more fields than Clippy likes as parameters.
#[derive(keys::Rnck, Debug)]
#[rnck(crate = crate::facade::inner, width = 128)]
pub struct Public(
    pub Side,
    pub Port,
    pub u8,
    pub char,
    pub bool,
    pub bool,
    #[rnck(bits = 3, desc, pad = 1)] pub [Option<i8>; 2],
    #[rnck(range = 1..60)] pub u64,
    pub keys::Partial<keys::Text<keys::text::Upper, 2>>,
);

#[derive(keys::Rnck)]
#[rnck(crate = facade::inner)]
struct Private {
    #[rnck(bits = 3)]
    first: u8,
    none: [u8; 0],
    _second: bool,
}

macro_rules! record {
    ($vis:vis $name:ident) => {
        #[derive(keys::Rnck)]
        #[rnck(crate = keys)]
        struct $name(pub u8, $vis u8, pub(crate) u8);
    };
}

record!(pub Made);
record!(Closed);

const _: () = assert!(Made(1, 2, 3).encode().get() == Closed(1, 2, 3).encode().get());

/// The only use of the private struct.
pub const WORD: u64 = Private { first: 5, none: [], _second: true }.encode().get();

const _: () = assert!(WORD == 0b1011);

use keys::timestamp::{Days, Millis, TimestampError};

/// With times, open ranges and keys.
#[derive(keys::Rnck, Debug)]
#[rnck(crate = keys, text = base32, signed = cast)]
pub struct Event(
    #[rnck(range = Millis::new("2015-01-01").., bits = 42)] pub Millis,
    #[rnck(bits = 14)] pub Option<Days>,
    #[rnck(range = 250..)] pub u8,
    pub keys::Key<Side>,
    #[rnck(bits = 2)] pub u8,
);

const _: () = assert!(
    Event(Millis::new("2015-01-01"), None, 251, Side::Left.encode(), 0).encode().get() == 0b10_1100
);

/// The day of an event.
///
/// # Errors
///
/// Never, as a day is longer than a millisecond.
pub fn day(event: &Event) -> Result<Days, TimestampError> {
    Days::floor(event.0)
}

/// With a private type and a codec of its own in private fields.
#[derive(keys::Rnck)]
#[rnck(crate = keys)]
pub struct Guarded {
    /// The only public field.
    pub open: u8,
    inner: Private,
    #[rnck(with = Same)]
    coded: Option<Hidden>,
    /// Its type is private to the derive's code.
    pub flags: [bool; Self::FLAGS],
}

impl Guarded {
    const FLAGS: usize = 2;
}

impl core::fmt::Debug for Guarded {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Guarded")
    }
}

struct Hidden(bool);
enum Same {}

impl Same {
    const NAME: &str = "same";
    const MAX_CODE: u128 = 0;

    const fn to_code(value: &Hidden) -> Option<u128> {
        if value.0 { Some(0) } else { None }
    }

    const fn from_code(code: u128) -> Hidden {
        Hidden(code == 0)
    }
}

/// Handles and ranks need no `std`.
#[must_use]
pub fn next_rank(key: keys::Key<Guarded>) -> Option<u64> {
    use keys::Fields;
    let first = Guarded::FIELDS.inner.then(Private::FIELDS.first);
    Some(key.with(first, key.field(first) + 1).ok()?.successor()?.dense_rank())
}

/// An old type.
#[derive(keys::Rnck, Debug)]
#[rnck(crate = keys)]
#[deprecated]
pub struct Old(u8);

#[deprecated]
const OLD_LIMIT: u8 = 9;

/// It allows the use of deprecated items, and so must the derive's code.
#[derive(keys::Rnck, Debug)]
#[rnck(crate = keys)]
#[allow(deprecated)]
pub struct Legacy(Old, #[rnck(range = 0..=OLD_LIMIT)] u8);

/// The same, on one field.
#[derive(keys::Rnck, Debug)]
#[rnck(crate = keys)]
pub struct LegacyField(#[expect(deprecated)] Option<Old>);

/// With parameters, a marker and `raw` fields.
#[derive(keys::Rnck, Debug)]
#[rnck(crate = keys, width = 32)]
pub struct Slot<Tag, const BITS: u32> {
    /// It is never 0, so neither is the key.
    #[rnck(bits = 24 - BITS, raw)]
    pub generation: core::num::NonZero<u32>,
    /// In two's complement.
    #[rnck(bits = 4, raw)]
    pub step: [i8; 2],
    /// As wide as the instance says.
    #[rnck(bits = BITS)]
    pub index: u32,
    tag: core::marker::PhantomData<Tag>,
}

/// A key that leaves room for `None`.
pub const SLOT: keys::NicheKey<Slot<Side, 16>> = keys::NicheKey::new(
    Slot {
        generation: core::num::NonZero::<u32>::MIN,
        step: [-1, 2],
        index: 3,
        tag: core::marker::PhantomData,
    }
    .encode(),
);

const _: () = assert!(
    SLOT.key().get() == 0x01f2_0003 && size_of::<Option<keys::NicheKey<Slot<Side, 16>>>>() == 4
);

/// Sets one element, to the nearest value that fits.
#[must_use]
pub fn with_step<Tag>(
    key: keys::Key<Slot<Tag, 16>>,
    index: usize,
    step: i8,
) -> Option<keys::Key<Slot<Tag, 16>>> {
    use keys::Fields;
    let element = Slot::<Tag, 16>::FIELDS.step.at(index);
    key.with(element, element.clamp(step)).ok()
}
