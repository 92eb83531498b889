//! A layout that owns its parts. Each type is also the shape of its JSON.

use core::num::NonZero;
use core::ops::Not;
use std::boxed::Box;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use serde::{Deserialize, Serialize};

use super::number::{Code, Integer, tick};
use crate::layout::bits::{bits_to_hold, ones};
use crate::layout::scalar::{self, ScalarType};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(super) enum Domain {
    Scalar(Scalar),
    Text(Text),
    Dictionary {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pipeline: Option<Pipeline>,
        entries: Vec<String>,
    },
    Option {
        none: Code,
        some: Box<Domain>,
    },
    Array {
        length: u64,
        element_bits: u32,
        element: Box<Domain>,
    },
    Partial {
        hash: String,
        hash_bits: u32,
        inline: Box<Domain>,
    },
    Struct(Record),
    Enum {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pipeline: Option<Pipeline>,
        /// By rising code.
        variants: Vec<Variant>,
    },
}

/// What an `Option` adds to the code of its value.
pub(super) fn some_offset(none: Code) -> u128 {
    (none.0 == 0).into()
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Scalar {
    #[serde(rename = "type", with = "TypeShape")]
    pub(super) ty: Type,
    pub(super) first: Integer,
    pub(super) last: Integer,
    /// Whether a code is the integer's own bits, and not its distance from `first`.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(super) raw: bool,
}

pub(super) type Type = ScalarType<String>;

#[derive(Serialize, Deserialize)]
#[serde(remote = "Type", rename_all = "snake_case")]
enum TypeShape {
    Int,
    Bool,
    Char,
    Ipv4,
    F32,
    F64,
    Date,
    Timestamp(#[serde(with = "tick")] NonZero<u64>),
    Codec(String),
}

impl Scalar {
    /// This scalar as a layout describes one, and its highest code. A manifest does not say which
    /// integer type a field had, so a negative lowest value is given the ordinal 0.
    pub(super) fn numbering(&self) -> (scalar::Scalar<'_>, u128) {
        let of_type = scalar::Scalar::of(self.ty.map(String::as_str));
        let zero = match self.first.min(self.last) {
            Integer::Negative(lowest) => lowest.unsigned_abs().max(of_type.zero),
            Integer::Natural(_) => of_type.zero,
        };
        let [first, last] =
            [self.first, self.last].map(|end| end.to_ordinal(zero).unwrap_or(u128::MAX));
        let scalar = scalar::Scalar { zero, first, is_raw: self.raw, ..of_type };
        (scalar, last.wrapping_sub(first).wrapping_add(scalar.lowest_code()))
    }

    /// The value that has the code 0, or would have it if it were in the range.
    pub(super) fn origin(&self) -> Integer {
        if self.raw { Integer::Natural(0) } else { self.first }
    }

    pub(super) fn is_twos_complement(&self) -> bool {
        self.raw && matches!(self.first, Integer::Negative(_))
    }

    /// The ordinals of the first and the last value, if the type has such values in that order.
    pub(super) fn ordinals(&self) -> Option<(u128, u128)> {
        let ty = match (self.ty.map(String::as_str), self.first) {
            (ScalarType::Int, Integer::Negative(_)) => scalar::Scalar::integer(128, true),
            (ty, _) => scalar::Scalar::of(ty),
        };
        let (first, last) = (self.first.to_ordinal(ty.zero)?, self.last.to_ordinal(ty.zero)?);
        (first <= last && last <= ty.limit()).then_some((first, last))
    }

    /// The values, as a user writes a range.
    pub(super) fn range(&self) -> String {
        let (scalar, highest) = self.numbering();
        scalar.show_range(highest).to_string()
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Text {
    pub(super) length: u32,
    pub(super) alphabet: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) pipeline: Option<Pipeline>,
}

impl Text {
    /// The bits of one character.
    pub(super) fn place_bits(&self) -> u32 {
        bits_to_hold(self.alphabet.chars().count() as u128)
    }
}

/// A pipeline that has at least one step. The steps are kept as names, so that a build without
/// Unicode tables can still load a manifest with Unicode steps.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Pipeline {
    pub(super) version: u32,
    pub(super) steps: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Record {
    /// Most significant first.
    pub(super) fields: Vec<Field>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) rule: Option<String>,
}

impl Record {
    pub(super) fn is_empty(&self) -> bool {
        self.fields.is_empty() && self.rule.is_none()
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Field {
    pub(super) name: String,
    pub(super) offset: u32,
    pub(super) bits: u32,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(super) desc: bool,
    pub(super) domain: Domain,
}

impl Field {
    /// What to XOR with a code to get the stored bits, and back.
    pub(super) fn inversion(&self) -> u128 {
        if self.desc { ones(self.bits) } else { 0 }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Variant {
    pub(super) name: String,
    /// What is added to the code of the variant's fields.
    pub(super) code: Code,
    /// Sorted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) aliases: Vec<String>,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(super) other: bool,
    #[serde(rename = "struct", default, skip_serializing_if = "Record::is_empty")]
    pub(super) record: Record,
}

impl Variant {
    /// The name, then the aliases.
    pub(super) fn spellings(&self) -> impl Iterator<Item = &str> {
        core::iter::once(&self.name).chain(&self.aliases).map(String::as_str)
    }
}

/// The path of the field or variant `name` inside the part at `path`. The key itself has the empty
/// path.
pub(super) fn child(path: &str, name: &str) -> String {
    if path.is_empty() { name.to_string() } else { format!("{path}.{name}") }
}
