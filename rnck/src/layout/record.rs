//! Fields side by side: a struct, or what a variant holds.

use super::Domain;
use super::census::Census;
use crate::layout::bits::{extract, ones};
use crate::layout::message::{Message, write_const};

/// One field of a [`Layout`](super::Layout).
///
/// ```
/// #[derive(rnck::Rnck)]
/// struct Score {
///     #[rnck(bits = 20, desc)]
///     points: u32,
///     player: u16,
/// }
///
/// let points = Score::LAYOUT.fields()[0];
/// assert_eq!((points.name(), points.offset(), points.bits()), ("points", 16, 20));
/// assert!(points.is_descending());
/// ```
#[derive(Debug, Clone, Copy)]
pub struct FieldLayout {
    pub(crate) name: &'static str,
    pub(crate) domain: Domain,
    pub(crate) offset: u32,
    pub(crate) pad: u32,
    pub(crate) desc: bool,
    /// What to XOR with a code to get the stored bits, and back.
    pub(crate) inversion: u128,
}

impl FieldLayout {
    /// The stored name: that of the `name` attribute, or else the Rust name or tuple index.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The place of the field's lowest bit, which is how far its code is shifted.
    #[must_use]
    pub const fn offset(&self) -> u32 {
        self.offset
    }

    /// The field's bits, with headroom and without padding.
    #[must_use]
    pub const fn bits(&self) -> u32 {
        self.domain.bits
    }

    /// The values that the field takes.
    #[must_use]
    pub const fn domain(&self) -> &Domain {
        &self.domain
    }

    /// Whether larger values sort first.
    #[must_use]
    pub const fn is_descending(&self) -> bool {
        self.desc
    }

    #[doc(hidden)]
    pub const fn new(name: &'static str, domain: Domain, desc: bool, pad: u32) -> Self {
        let inversion = if desc { ones(domain.bits) } else { 0 };
        Self { name, domain, offset: 0, pad, desc, inversion }
    }

    /// The lowest and the highest valid bits, as stored.
    #[cfg(feature = "proptest")]
    pub(crate) const fn extremes(&self) -> (u128, u128) {
        let Domain { lowest, highest, .. } = self.domain;
        if self.desc {
            (highest ^ self.inversion, lowest ^ self.inversion)
        } else {
            (lowest, highest)
        }
    }
}

/// Gives each field its offset, so that the last one ends at bit 0.
pub const fn place<const N: usize>(mut fields: [FieldLayout; N]) -> [FieldLayout; N] {
    // In a `u64` the sum cannot overflow. A record that is too wide for a `u32` is refused anyway.
    let (mut index, mut below) = (N, 0_u64);
    while index > 0 {
        index -= 1;
        below += fields[index].pad as u64;
        fields[index].offset = if below < u32::MAX as u64 { below as u32 } else { u32::MAX };
        below += fields[index].domain.bits as u64;
    }
    fields
}

/// A record's fields with their offsets, and the totals over them.
#[derive(Debug, Clone, Copy)]
pub struct Record {
    pub(crate) fields: &'static [FieldLayout],
    pub(crate) rule: Option<Rule>,
    pub(crate) bits: u32,
    /// The bits that belong to a field.
    pub(crate) used: u128,
    pub(crate) lowest: u128,
    pub(crate) highest: u128,
    pub(crate) census: Census,
}

/// A user's condition on several fields together.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rule {
    pub(crate) name: &'static str,
    /// Whether a code of the whole record is valid. It checks each field first, and then the rule.
    pub(crate) accepts: fn(u128) -> bool,
}

impl Record {
    /// What a variant without fields holds.
    pub const EMPTY: Self = Self::new(&[]);

    /// The record of fields that [`place`] has placed.
    pub const fn new(fields: &'static [FieldLayout]) -> Self {
        let bits = match fields {
            [first, ..] => first.offset.saturating_add(first.domain.bits),
            [] => 0,
        };
        let mut record =
            Self { fields, rule: None, bits, used: 0, lowest: 0, highest: 0, census: Census::ONE };
        // Only operators are used here, since the compiler's interpreter is slow at calls. They cannot
        // overflow in 128 bits, and a wider record is refused.
        let mut rest = if bits <= 128 { fields } else { &[] };
        while let [FieldLayout { domain, offset, desc, inversion, .. }, later @ ..] = rest {
            if domain.bits > 0 {
                let (lowest, highest) = if *desc {
                    (domain.highest, domain.lowest)
                } else {
                    (domain.lowest, domain.highest)
                };
                record.used |= u128::MAX >> (128 - domain.bits) << *offset;
                record.lowest |= (lowest ^ *inversion) << *offset;
                record.highest |= (highest ^ *inversion) << *offset;
            }
            (record.census, rest) = (record.census.and(domain.census), later);
        }
        record
    }

    /// Adds a rule.
    pub const fn with_rule(self, name: &'static str, accepts: fn(u128) -> bool) -> Self {
        Self {
            rule: Some(Rule { name, accepts }),
            census: Census { has_rule: true, ..self.census },
            ..self
        }
    }

    /// The code of a field, out of the record's.
    #[inline]
    pub(crate) const fn take(&self, index: usize, code: u128) -> u128 {
        let field = &self.fields[index];
        extract(code, field.offset, field.domain.bits) ^ field.inversion
    }

    /// Lists what each field takes.
    pub(crate) const fn write_field_widths(&self, message: &mut Message) {
        let mut rest = self.fields;
        while let [field, later @ ..] = rest {
            write_const!(message, [field.name] " takes " {field.domain.bits});
            if field.pad > 0 {
                write_const!(message, " and pads " {field.pad});
            }
            message.text(if later.is_empty() { "" } else { ", " });
            rest = later;
        }
    }
}
