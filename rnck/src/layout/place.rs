//! Where a field lies in a type, and how errors and filters name a field at any depth.
//!
//! A layout is a tree of domains, and its *nodes* are numbered in the order in which they are written.
//! In `struct Trip { day: u8, legs: [Leg; 2] }`, where a `Leg` has the fields `from` and `to`:
//!
//! ```text
//! 0 Trip   1 day   2 legs   3 legs[0]   4 legs[0].from   5 legs[0].to   6 legs[1]   7 legs[1].from …
//! ```
//!
//! So one number names a field, and its number in an outer type is a sum: `from` is node 1 of a `Leg`,
//! and `legs[1]` is node 6 of a `Trip`, which makes 7.

use super::bits::ones;
use super::record::{FieldLayout, Record};
use super::variants::Variant;
use super::{Domain, Kind};

/// A field, as the type around it sees it.
#[derive(Debug, Clone, Copy)]
pub struct Place {
    pub(crate) name: &'static str,
    pub(crate) domain: &'static Domain,
    pub(crate) offset: u32,
    /// Whether the field itself is `desc`.
    pub(crate) desc: bool,
    /// What to XOR with the field's code to get the stored bits. Its parents may be `desc` too.
    pub(crate) inversion: u128,
    pub(crate) node: u128,
    /// Whether no other field lies above it.
    pub(crate) is_highest: bool,
    /// Whether it has no neighbours at all, so that reading it needs no mask.
    pub(crate) is_alone: bool,
}

impl Place {
    /// The place of a value that is the whole code.
    pub(crate) const fn whole(domain: &'static Domain) -> Self {
        let (offset, desc, inversion, node) = (0, false, 0, 0);
        Self { name: "", domain, offset, desc, inversion, node, is_highest: true, is_alone: true }
    }

    /// A field of a record whose first field has the number `first_node`.
    pub(crate) const fn of_field(record: &'static Record, index: usize, first_node: u128) -> Self {
        let FieldLayout { name, ref domain, offset, desc, inversion, .. } = record.fields[index];
        let node = first_node.wrapping_add(count_nodes(record.fields.split_at(index).0));
        Self {
            name,
            domain,
            offset,
            desc,
            inversion,
            node,
            is_highest: index == 0,
            is_alone: false,
        }
    }

    /// The place of the value inside this `Option`, `Partial` or array. Its offset counts from bit
    /// 0 of the wrapper's code, or of one element's.
    pub(crate) const fn inside(self) -> Self {
        let flag_bits = matches!(self.domain.kind, Kind::Partial { .. }) as u32;
        Self { offset: flag_bits, node: 1, ..Self::whole(self.domain.inner()) }
    }

    /// The first element of the array that lies here.
    pub(crate) const fn first_element(self) -> Self {
        let element = self.domain.inner();
        let offset = self.domain.element_count().saturating_sub(1) as u32 * element.bits;
        let inner = Self { name: self.name, desc: self.desc, offset, ..self.inside() };
        self.then(inner)
    }

    /// A field of the struct that lies here.
    pub(crate) const fn then(self, inner: Self) -> Self {
        Self {
            offset: self.offset + inner.offset,
            inversion: inner.inversion ^ self.inversion & ones(inner.domain.bits),
            node: self.node.wrapping_add(inner.node),
            is_highest: false,
            is_alone: false,
            ..inner
        }
    }

    /// The field's code, out of that of the type around it.
    pub(crate) const fn take(&self, bits: u128) -> u128 {
        bits.unbounded_shr(self.offset) & ones(self.domain.bits) ^ self.inversion
    }
}

/// The nodes of these fields, and of all that is inside them.
const fn count_nodes(mut fields: &[FieldLayout]) -> u128 {
    let mut count = 0_u128;
    while let [field, later @ ..] = fields {
        (count, fields) = (count.wrapping_add(field.domain.census.nodes), later);
    }
    count
}

/// One step from a domain down to a part of it.
pub(crate) struct Step {
    /// The variant that has the field, in an enum.
    pub(crate) variant: Option<&'static Variant>,
    /// The field's name, in a struct or an enum.
    pub(crate) name: Option<&'static str>,
    /// The index of the field or of the element.
    pub(crate) index: usize,
    pub(crate) domain: &'static Domain,
    /// The number that the node has in that part.
    pub(crate) node: u128,
}

impl Domain {
    /// The step toward a node, or `None` if the node is this domain itself.
    pub(crate) const fn step_toward(&self, node: u128) -> Option<Step> {
        let Some(mut node) = node.checked_sub(1) else { return None };
        let (variant, fields) = match self.kind {
            Kind::Struct(record) => (None, record.fields),
            Kind::Enum(variants) => {
                let mut index = variants.list.len() - 1;
                while variants.list[index].node > node + 1 {
                    index -= 1;
                }
                let variant = &variants.list[index];
                node = node + 1 - variant.node;
                (Some(variant), variant.record.fields)
            }
            Kind::Option { inner: domain, .. }
            | Kind::Partial { inner: domain, .. }
            | Kind::Array { element: domain, .. } => {
                let Some(index) = node.checked_div(domain.census.nodes) else { return None };
                let (index, node) = (index as usize, node % domain.census.nodes);
                return Some(Step { variant: None, name: None, index, domain, node });
            }
            _ => return None,
        };
        let mut index = 0;
        while index < fields.len() {
            let FieldLayout { name, ref domain, .. } = fields[index];
            if node < domain.census.nodes {
                return Some(Step { variant, name: Some(name), index, domain, node });
            }
            (node, index) = (node - domain.census.nodes, index + 1);
        }
        None
    }
}
