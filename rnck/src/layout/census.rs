//! How many codes a domain has.

use super::domain::Kind;
use super::record::Record;
use super::scalar::{SURROGATES, ScalarType};

/// What the compiler works out about a domain's valid codes, through every nested type.
///
/// It wraps for a domain of more than 128 bits, which is refused anyway.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Census {
    /// Their count less one, as there can be 2^128. It means nothing beside a hash.
    pub(crate) last: u128,
    /// Whether a rule may refuse some of them.
    pub(crate) has_rule: bool,
    pub(crate) has_hash: bool,
    /// The count of the domain and of all domains inside it. See [`place`](super::place).
    pub(crate) nodes: u128,
}

impl Census {
    const ONE: Self = Self { last: 0, has_rule: false, has_hash: false, nodes: 0 };

    /// `span` is the distance from the lowest code to the highest.
    pub(super) const fn of(kind: &Kind, span: u128) -> Self {
        let parts = Self::of_parts(kind, span);
        Self { nodes: parts.nodes.wrapping_add(1), ..parts }
    }

    const fn of_parts(kind: &Kind, span: u128) -> Self {
        let last = match kind {
            Kind::Scalar(scalar) => {
                let spans_gap = matches!(scalar.ty, ScalarType::Char)
                    && scalar.first < SURROGATES.start
                    && scalar.first + span >= SURROGATES.end;
                span - if spans_gap { SURROGATES.end - SURROGATES.start } else { 0 }
            }
            Kind::Dictionary { .. } => span,
            Kind::Text { size, len, .. } => texts(*size, *len),
            Kind::Option { inner, .. } => return inner.census.or(Self::ONE),
            Kind::Partial { inner, .. } => return Self { has_hash: true, ..inner.census },
            Kind::Array { element, len } => {
                let (mut all, mut done) = (Self::ONE, 0);
                while done < *len && done < 128 {
                    (all, done) = (all.and(element.census), done + 1);
                }
                return Self { nodes: element.census.nodes.wrapping_mul(*len as u128), ..all };
            }
            Kind::Struct(record) => return Self::of_record(record),
            Kind::Enum(variants) => {
                let (mut all, mut rest) = (Self { last: u128::MAX, ..Self::ONE }, variants.list);
                while let [variant, later @ ..] = rest {
                    (all, rest) = (all.or(Self::of_record(&variant.record)), later);
                }
                return all;
            }
        };
        Self { last, ..Self::ONE }
    }

    pub(super) const fn of_record(record: &Record) -> Self {
        let (mut all, mut rest) =
            (Self { has_rule: record.rule.is_some(), ..Self::ONE }, record.fields);
        while let [field, later @ ..] = rest {
            (all, rest) = (all.and(field.domain.census), later);
        }
        all
    }

    /// A code of each, side by side.
    const fn and(self, other: Self) -> Self {
        let last =
            self.last.wrapping_mul(other.last).wrapping_add(self.last).wrapping_add(other.last);
        Self { last, ..self.or(other) }
    }

    /// A code of either.
    const fn or(self, other: Self) -> Self {
        Self {
            last: self.last.wrapping_add(other.last).wrapping_add(1),
            has_rule: self.has_rule | other.has_rule,
            has_hash: self.has_hash | other.has_hash,
            nodes: self.nodes.wrapping_add(other.nodes),
        }
    }
}

/// How many texts have from 1 to `len` characters out of `size`.
pub(super) const fn texts(size: u8, len: usize) -> u128 {
    let (mut count, mut done) = (0u128, 0);
    while done < len && done < 128 {
        (count, done) = (count.wrapping_add(1).wrapping_mul(size as u128), done + 1);
    }
    count
}
