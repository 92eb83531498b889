//! Numbers that may pass 2^53. JSON holds them as strings, which no reader rounds.

use core::fmt;
use std::format;
use std::string::{String, ToString};

use serde::{Deserialize, Serialize};

/// An integer of any of Rust's types.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(super) enum Integer {
    Negative(i128),
    Natural(u128),
}

impl Integer {
    /// `ordinal - zero`, where `zero` is at most 2^127.
    pub(super) fn from_ordinal(ordinal: u128, zero: u128) -> Self {
        match ordinal.checked_sub(zero) {
            Some(natural) => Self::Natural(natural),
            None => Self::Negative(ordinal.wrapping_sub(zero).cast_signed()),
        }
    }

    /// `self + zero`, if that is a `u128`.
    pub(super) fn to_ordinal(self, zero: u128) -> Option<u128> {
        match self {
            Self::Negative(negative) => zero.checked_add_signed(negative),
            Self::Natural(natural) => zero.checked_add(natural),
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Negative(negative) => negative.fmt(f),
            Self::Natural(natural) => natural.fmt(f),
        }
    }
}

impl From<Integer> for String {
    fn from(integer: Integer) -> Self {
        integer.to_string()
    }
}

impl TryFrom<String> for Integer {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let parsed = text.parse().map(Self::Natural).or_else(|_| text.parse().map(Self::Negative));
        // Each number has only one spelling, so that a reader in another language can hash the
        // digits as they are written.
        let plain = parsed.ok().filter(|integer| integer.to_string() == text);
        plain.ok_or_else(|| format!("{text:?} is no plain decimal integer of up to 128 bits"))
    }
}

/// A code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Integer", into = "Integer")]
pub(super) struct Code(pub(super) u128);

impl From<Code> for Integer {
    fn from(code: Code) -> Self {
        Self::Natural(code.0)
    }
}

impl TryFrom<Integer> for Code {
    type Error = String;

    fn try_from(integer: Integer) -> Result<Self, String> {
        integer.to_ordinal(0).map(Self).ok_or_else(|| format!("the code {integer} is negative"))
    }
}

/// The nanoseconds of a timestamp's tick.
pub(super) mod tick {
    use core::num::NonZero;

    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use super::Integer;

    pub(crate) fn serialize<S: Serializer>(tick: &NonZero<u64>, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(tick)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(
        from: D,
    ) -> Result<NonZero<u64>, D::Error> {
        let nanos = Integer::deserialize(from)?;
        let tick = nanos.to_ordinal(0).and_then(|nanos| NonZero::new(nanos.try_into().ok()?));
        tick.ok_or_else(|| {
            Error::custom(format_args!("a tick lasts 1 to 2^64 - 1 nanoseconds, not {nanos}"))
        })
    }
}
