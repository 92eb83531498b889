//! The columns of a layout, and the steps that lead to each.

use std::borrow::ToOwned;
use std::string::{String, ToString};
use std::vec::Vec;

use super::error::{Cause, SqlError};
use crate::layout::record::Record;
use crate::layout::variants::Variant;
use crate::layout::{Domain, Kind, Layout};

#[derive(Debug, Clone)]
pub(super) struct Column {
    /// The names of fields and variants, and the indices in arrays. A name may have a dot in it.
    pub(super) steps: Vec<String>,
    pub(super) path: String,
    pub(super) name: String,
    /// The user's SQL from `with_expression`. If it is set, a key is computed from it and not from
    /// the named column.
    pub(super) expression: Option<String>,
}

/// A field of a struct, or an element of an array.
pub(super) struct Part<'a> {
    pub(super) step: String,
    pub(super) domain: &'a Domain,
    pub(super) offset: u32,
    pub(super) desc: bool,
}

pub(super) fn fields(record: &Record) -> impl Iterator<Item = Part<'_>> {
    record.fields.iter().map(|field| Part {
        step: field.name.to_owned(),
        domain: &field.domain,
        offset: field.offset,
        desc: field.desc,
    })
}

pub(super) fn elements(array: &Domain, len: usize) -> impl Iterator<Item = Part<'_>> {
    (0..len).map(|index| Part {
        step: index.to_string(),
        domain: array.inner(),
        offset: array.element_offset(index),
        desc: false,
    })
}

/// A variant's fields as a struct, if it has any.
pub(super) fn payload(variant: &'static Variant) -> Option<Domain> {
    (!variant.record.fields.is_empty()).then(|| Domain::of_record(&variant.record))
}

pub(super) fn below(steps: &[String], step: &str) -> Vec<String> {
    [steps, &[step.to_owned()]].concat()
}

/// Whether some value is `NULL` in all its columns.
pub(super) fn can_be_null(domain: &Domain) -> bool {
    match domain.kind {
        Kind::Option { .. } => true,
        Kind::Struct(record) => record.fields.iter().all(|field| can_be_null(&field.domain)),
        Kind::Array { element, len } => len == 0 || can_be_null(element),
        Kind::Scalar(_) | Kind::Text { .. } | Kind::Dictionary { .. } => false,
        Kind::Enum(_) | Kind::Partial { .. } => false,
    }
}

/// Lists the columns of `domain`, which lies at `steps`. It fails if the domain or any part of it
/// has more than 64 bits. A part can be wider than the whole, because an `Option` or an enum leaves
/// out the headroom of the types inside it.
pub(super) fn list(
    layout: &Layout,
    domain: &Domain,
    steps: &[String],
    columns: &mut Vec<Column>,
) -> Result<(), SqlError> {
    if domain.bits > 64 {
        return Err(Cause::Wide(domain.bits).at(layout, &steps.join(".")));
    }
    let joined = |by| if steps.is_empty() { "variant".to_owned() } else { steps.join(by) };
    let own =
        Column { steps: steps.into(), path: joined("."), name: joined("_"), expression: None };
    let list_part = |part: Part| list(layout, part.domain, &below(steps, &part.step), columns);
    match domain.kind {
        Kind::Struct(record) => fields(record).try_for_each(list_part)?,
        Kind::Array { len, .. } => elements(domain, len).try_for_each(list_part)?,
        Kind::Option { inner, .. } | Kind::Partial { inner, .. } => {
            list(layout, inner, steps, columns)?;
        }
        Kind::Scalar(_) | Kind::Text { .. } | Kind::Dictionary { .. } => columns.push(own),
        Kind::Enum(variants) => {
            columns.push(own);
            for variant in variants.in_code_order() {
                if let Some(fields) = payload(variant) {
                    list(layout, &fields, &below(steps, variant.name), columns)?;
                }
            }
        }
    }
    Ok(())
}
