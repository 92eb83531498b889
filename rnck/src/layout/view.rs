//! One way to look at a domain, whether the compiler built it or a manifest holds it.
//!
//! A layout is `const` and so borrows its parts, while a loaded manifest owns them. Each says here
//! what its parts are, and all that follows from them is written once, against this view.

use super::domain::{Domain, Kind};
use super::pipeline::{Pipeline, Step};
use super::record::{FieldLayout, Record};
use super::scalar::Scalar;

pub(crate) trait Described: Sized + 'static {
    type Name: AsRef<str>;
    type Field;
    type Step;

    fn view(&self) -> View<'_, Self>;
    fn part(field: &Self::Field) -> Part<'_, Self>;
    /// An enum's variant, by its place in the order of the codes.
    fn case(&self, rank: usize) -> Case<'_, Self>;
}

pub(crate) enum View<'a, D: Described> {
    Scalar { scalar: Scalar<'a>, highest: u128 },
    Text { alphabet: &'a str, len: u32, pipeline: Steps<'a, D> },
    Dictionary { entries: &'a [D::Name], pipeline: Steps<'a, D> },
    Option { none: u128, some: &'a D },
    Array { len: u64, bits: u32, element: &'a D },
    Partial { hash: &'a str, bits: u32, inline: &'a D },
    Struct(Parts<'a, D>),
    Enum { count: usize, pipeline: Steps<'a, D> },
}

/// A pipeline's steps, and its version.
pub(crate) type Steps<'a, D> = (&'a [<D as Described>::Step], u32);

/// The fields of a struct or of a variant.
pub(crate) struct Parts<'a, D: Described> {
    pub(crate) fields: &'a [D::Field],
    pub(crate) rule: Option<&'a str>,
    /// The rule's verdict on the record's code. A manifest has only its name.
    pub(crate) accepts: Option<fn(u128) -> bool>,
}

/// A field.
pub(crate) struct Part<'a, D> {
    pub(crate) name: &'a str,
    pub(crate) offset: u32,
    pub(crate) bits: u32,
    pub(crate) desc: bool,
    pub(crate) domain: &'a D,
}

/// A variant.
pub(crate) struct Case<'a, D: Described> {
    pub(crate) name: &'a str,
    pub(crate) start: u128,
    pub(crate) aliases: &'a [D::Name],
    pub(crate) is_other: bool,
    pub(crate) parts: Parts<'a, D>,
}

impl Described for Domain {
    type Name = &'static str;
    type Field = FieldLayout;
    type Step = Step;

    fn view(&self) -> View<'_, Self> {
        self.view()
    }

    fn part(field: &FieldLayout) -> Part<'_, Self> {
        Self::part(field)
    }

    fn case(&self, rank: usize) -> Case<'_, Self> {
        self.case(rank)
    }
}

/// The functions of [`Described`] as inherent ones. The fingerprint is worked out in a `const`,
/// which cannot call a trait's functions.
impl Domain {
    pub(super) const fn view(&self) -> View<'_, Self> {
        let pipeline: Pipeline = self.pipeline();
        let pipeline = (pipeline.steps(), pipeline.version());
        match self.kind {
            Kind::Scalar(scalar) => View::Scalar { scalar, highest: self.highest },
            Kind::Text { alphabet, len, .. } => View::Text { alphabet, len: len as u32, pipeline },
            Kind::Dictionary { entries, .. } => View::Dictionary { entries, pipeline },
            Kind::Option { inner, .. } => View::Option { none: self.none(), some: inner },
            Kind::Array { element, len } => {
                View::Array { len: len as u64, bits: element.bits, element }
            }
            Kind::Partial { inner, hash } => {
                View::Partial { hash, bits: self.hash_bits(), inline: inner }
            }
            Kind::Struct(record) => View::Struct(parts(record)),
            Kind::Enum(variants) => View::Enum { count: variants.list.len(), pipeline },
        }
    }

    pub(super) const fn part(field: &FieldLayout) -> Part<'_, Self> {
        let &FieldLayout { name, offset, desc, ref domain, .. } = field;
        Part { name, offset, bits: domain.bits, desc, domain }
    }

    pub(super) const fn case(&self, rank: usize) -> Case<'_, Self> {
        let Kind::Enum(variants) = self.kind else { panic!("only an enum has variants") };
        let index = variants.order[rank];
        let variant = &variants.list[index];
        Case {
            name: variant.name,
            start: variant.start,
            aliases: variant.aliases,
            is_other: matches!(variants.other, Some(other) if other == index),
            parts: parts(&variant.record),
        }
    }
}

const fn parts(record: &Record) -> Parts<'_, Domain> {
    let (rule, accepts) = match record.rule {
        Some(rule) => (Some(rule.name), Some(rule.accepts)),
        None => (None, None),
    };
    Parts { fields: record.fields, rule, accepts }
}
