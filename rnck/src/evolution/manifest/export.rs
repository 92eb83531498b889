//! From a compiled layout to its manifest.

use std::boxed::Box;
use std::string::{String, ToString};
use std::vec::Vec;

use super::Manifest;
use super::model::{Domain, Field, Pipeline, Record, Scalar, Text, Variant};
use super::number::{Code, Integer};
use crate::field::normalize;
use crate::layout::{self, Kind, Layout};

impl Manifest {
    pub(super) fn export(layout: &Layout) -> Self {
        Self {
            fingerprint: layout.fingerprint(),
            width: layout.width(),
            bits: layout.bits(),
            forms: layout.forms,
            domain: domain(layout.domain()),
        }
    }
}

fn domain(of: &layout::Domain) -> Domain {
    let pipeline = pipeline(of.pipeline());
    let inner = || Box::new(domain(of.inner()));
    match of.kind {
        Kind::Scalar(scalar) => Domain::Scalar(Scalar {
            ty: scalar.ty.map(ToString::to_string),
            first: Integer::from_ordinal(scalar.first, scalar.zero),
            last: Integer::from_ordinal(scalar.last(of.highest), scalar.zero),
            raw: scalar.is_raw,
        }),
        Kind::Text { alphabet, len, .. } => {
            Domain::Text(Text { length: len as u32, alphabet: alphabet.into(), pipeline })
        }
        Kind::Dictionary { entries, .. } => {
            Domain::Dictionary { pipeline, entries: owned(entries) }
        }
        Kind::Option { .. } => Domain::Option { none: Code(of.none()), some: inner() },
        Kind::Array { element, len } => {
            Domain::Array { length: len as u64, element_bits: element.bits, element: inner() }
        }
        Kind::Partial { hash, .. } => {
            Domain::Partial { hash: hash.into(), hash_bits: of.hash_bits(), inline: inner() }
        }
        Kind::Struct(fields) => Domain::Struct(record(fields)),
        Kind::Enum(variants) => {
            let variant = |&index: &usize| {
                let variant = &variants.list[index];
                Variant {
                    name: variant.name.into(),
                    code: Code(variant.start),
                    aliases: owned(variant.aliases),
                    other: variants.other == Some(index),
                    record: record(&variant.record),
                }
            };
            Domain::Enum { pipeline, variants: variants.order.iter().map(variant).collect() }
        }
    }
}

fn record(of: &layout::record::Record) -> Record {
    let field = |field: &layout::FieldLayout| Field {
        name: field.name.into(),
        offset: field.offset,
        bits: field.bits(),
        desc: field.desc,
        domain: domain(&field.domain),
    };
    Record {
        fields: of.fields.iter().map(field).collect(),
        rule: of.rule.map(|rule| rule.name.into()),
    }
}

fn pipeline(of: normalize::Pipeline) -> Option<Pipeline> {
    let steps: Vec<_> = of.steps().iter().map(|step| step.name().to_string()).collect();
    (!steps.is_empty()).then_some(Pipeline { version: of.version(), steps })
}

fn owned(names: &[&str]) -> Vec<String> {
    names.iter().map(ToString::to_string).collect()
}
