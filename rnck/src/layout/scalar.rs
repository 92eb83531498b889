//! Scalars: the types whose values are numbered in order.
//!
//! A value's *ordinal* is its number among all values of its type. Its code in a field is the
//! ordinal less that of the field's first value. Under `raw` the code is the integer's own bits.

use core::fmt;
use core::net::Ipv4Addr;
use core::num::NonZero;
use core::ops::Range;

use super::bits::ones;
use super::calendar;
use super::message::{Message, display};

/// The numbers that are no `char`.
pub(crate) const SURROGATES: Range<u128> = 0xd800..0xe000;

/// What a scalar's numbers stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ScalarType<Name> {
    /// The ordinal is the value, for `NonZero` too; plus `2^(bits - 1)` if the type is signed.
    Int,
    Bool,
    Char,
    Ipv4,
    /// The ordinal is the place in the order of `total_cmp`.
    F32,
    F64,
    /// The ordinal is the days since 1970-01-01 plus `2^31`.
    #[cfg_attr(not(any(feature = "chrono", feature = "manifest")), expect(dead_code))]
    Date,
    /// With the nanoseconds of a tick. The ordinal is the ticks since 1970 plus `2^63`.
    Timestamp(NonZero<u64>),
    /// A user's codec, by its stored name. The ordinal is the codec's code.
    Codec(Name),
}

impl<Name> ScalarType<Name> {
    /// The word in the fingerprint's description.
    pub(crate) const fn word(&self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Bool => "bool",
            Self::Char => "char",
            Self::Ipv4 => "ipv4",
            Self::F32 => "f32",
            Self::F64 => "f64",
            Self::Date => "date",
            Self::Timestamp(_) => "timestamp",
            Self::Codec(_) => "codec",
        }
    }

    /// The same type, with its name owned or borrowed.
    #[cfg(feature = "manifest")]
    pub(crate) fn map<'a, To>(&'a self, name: impl FnOnce(&'a Name) -> To) -> ScalarType<To> {
        match self {
            Self::Int => ScalarType::Int,
            Self::Bool => ScalarType::Bool,
            Self::Char => ScalarType::Char,
            Self::Ipv4 => ScalarType::Ipv4,
            Self::F32 => ScalarType::F32,
            Self::F64 => ScalarType::F64,
            Self::Date => ScalarType::Date,
            Self::Timestamp(tick) => ScalarType::Timestamp(*tick),
            Self::Codec(codec) => ScalarType::Codec(name(codec)),
        }
    }
}

/// A type's numbering, and where a field's codes start in it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scalar<'a> {
    pub(crate) ty: ScalarType<&'a str>,
    /// The most bits that a field of this type can use.
    pub(crate) bits: u32,
    /// The ordinal of the integer 0, or of the start of 1970.
    pub(crate) zero: u128,
    /// The ordinal of the field's lowest value.
    pub(crate) first: u128,
    /// Whether the field has a `range`.
    pub(crate) ranged: bool,
    /// Whether the field is `raw`, and that changes its codes.
    pub(crate) is_raw: bool,
}

impl<'a> Scalar<'a> {
    /// How the values of a type are numbered. For `Int` this gives the numbering of a `u128`, and
    /// [`integer`](Self::integer) gives the others.
    pub(crate) const fn of(ty: ScalarType<&'a str>) -> Self {
        let (bits, is_signed) = match ty {
            ScalarType::Int | ScalarType::Codec(_) => (128, false),
            ScalarType::Bool => (1, false),
            ScalarType::Char => (21, false),
            ScalarType::Ipv4 | ScalarType::F32 => (32, false),
            ScalarType::F64 => (64, false),
            ScalarType::Date => (32, true),
            ScalarType::Timestamp(_) => (64, true),
        };
        Self { ty, ..Self::integer(bits, is_signed) }
    }

    pub(crate) const fn integer(bits: u32, is_signed: bool) -> Self {
        let zero = if is_signed { 1 << (bits - 1) } else { 0 };
        Self { ty: ScalarType::Int, bits, zero, first: 0, ranged: false, is_raw: false }
    }

    /// The lowest code of the field. Only under `raw` can it be above 0.
    pub(crate) const fn lowest_code(&self) -> u128 {
        if self.is_raw && self.zero == 0 { self.first } else { 0 }
    }

    /// The top bit of a signed `raw` field, and else 0. XORed with a code, it gives a number that
    /// rises with the value.
    pub(crate) const fn sign_bit(&self) -> u128 {
        if self.is_raw { self.zero.saturating_sub(self.first) } else { 0 }
    }

    /// The ordinal of a valid code.
    pub(crate) const fn ordinal(&self, code: u128) -> u128 {
        (code ^ self.sign_bit()).wrapping_add(self.first - self.lowest_code())
    }

    /// The ordinal of the field's highest value, given its highest code.
    pub(crate) const fn last(&self, highest: u128) -> u128 {
        highest.wrapping_add(self.first - self.lowest_code())
    }

    /// The type's highest ordinal.
    pub(crate) const fn limit(&self) -> u128 {
        if matches!(self.ty, ScalarType::Char) { char::MAX as u128 } else { ones(self.bits) }
    }

    /// Whether no value has this ordinal, although some have lower and higher ones.
    #[inline(always)]
    pub(crate) const fn is_gap(&self, ordinal: u128) -> bool {
        matches!(self.ty, ScalarType::Char)
            & (ordinal >= SURROGATES.start)
            & (ordinal < SURROGATES.end)
    }

    /// The sign (`"-"` or nothing) and magnitude of `ordinal`, counted from [`zero`](Self::zero).
    pub(crate) const fn signed(&self, ordinal: u128) -> (&'static str, u128) {
        (if ordinal < self.zero { "-" } else { "" }, ordinal.abs_diff(self.zero))
    }

    /// The value with this ordinal, as a user writes it. No two values are written alike.
    pub(crate) fn show(self, ordinal: u128) -> impl fmt::Display + use<'a> {
        display(move |f| match self.ty {
            ScalarType::Int => {
                let (sign, magnitude) = self.signed(ordinal);
                write!(f, "{sign}{magnitude}")
            }
            ScalarType::Bool => write!(f, "{}", ordinal == 1),
            ScalarType::Char => write!(f, "{:?}", char_at(ordinal as u32)),
            ScalarType::Ipv4 => write!(f, "{}", Ipv4Addr::from_bits(ordinal as u32)),
            ScalarType::F32 => match f32_at(ordinal as u32) {
                nan if nan.is_nan() => write_nan(f, nan.to_bits().into(), 32, f32::MANTISSA_DIGITS),
                number => write!(f, "{number:?}"),
            },
            ScalarType::F64 => match f64_at(ordinal as u64) {
                nan if nan.is_nan() => write_nan(f, nan.to_bits().into(), 64, f64::MANTISSA_DIGITS),
                number => write!(f, "{number:?}"),
            },
            ScalarType::Date => calendar::write_date(f, ordinal as i128 - self.zero as i128),
            ScalarType::Timestamp(tick) => f.write_str(time_at(ordinal, tick).as_str()),
            ScalarType::Codec(_) => write!(f, "code {ordinal}"),
        })
    }

    /// The values up to the code `highest`, as a user writes a range.
    pub(crate) fn show_range(self, highest: u128) -> impl fmt::Display + use<'a> {
        display(move |f| write!(f, "{}..={}", self.show(self.first), self.show(self.last(highest))))
    }
}

/// `Debug` drops a NaN's sign and payload, which decide its place in the order.
fn write_nan(f: &mut fmt::Formatter<'_>, nan: u128, bits: u32, digits: u32) -> fmt::Result {
    f.write_str(if nan >> (bits - 1) == 1 { "-NaN" } else { "NaN" })?;
    match nan & ones(digits - 1) {
        usual if usual == 1 << (digits - 2) => Ok(()),
        payload => write!(f, "({payload:#x})"),
    }
}

pub(crate) const fn time_at(ordinal: u128, tick: NonZero<u64>) -> Message<64> {
    calendar::time(ordinal as i64 ^ i64::MIN, tick.get())
}

#[inline(always)]
pub(crate) const fn char_at(ordinal: u32) -> char {
    match char::from_u32(ordinal) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// A float's bits count up with its magnitude. So that ordinals rise with the value, all bits of a
/// negative float are flipped, and only the sign bit of a positive one.
macro_rules! float_ordinals {
    ($ordinal:ident, $at:ident, $float:ty, $unsigned:ty, $signed:ty) => {
        #[inline(always)]
        pub(crate) const fn $ordinal(value: $float) -> $unsigned {
            let bits = value.to_bits();
            let sign = bits as $signed >> (<$signed>::BITS - 1);
            bits ^ (sign | <$signed>::MIN) as $unsigned
        }

        #[inline(always)]
        pub(crate) const fn $at(ordinal: $unsigned) -> $float {
            let sign = !(ordinal as $signed) >> (<$signed>::BITS - 1);
            <$float>::from_bits(ordinal ^ (sign | <$signed>::MIN) as $unsigned)
        }
    };
}

float_ordinals!(f32_ordinal, f32_at, f32, u32, i32);
float_ordinals!(f64_ordinal, f64_at, f64, u64, i64);
