//! A struct's field or an array's element. A filter treats the two alike, and a *path* is the index
//! of the part to take at each level, from the whole key down.

use crate::layout::bits::ones;
use crate::layout::seek::Toward;
use crate::layout::{Domain, Kind};

/// Where a part lies in the code of its parent.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) domain: &'static Domain,
    pub(super) offset: u32,
    /// Whether the parent holds the part's code with every bit inverted, as under `desc`.
    pub(super) is_inverted: bool,
}

impl Part {
    /// The whole key, as the part from which every path starts.
    pub(super) fn whole(domain: &'static Domain) -> Self {
        Self { domain, offset: 0, is_inverted: false }
    }

    /// The number of parts in a domain.
    pub(super) fn count(parent: &Domain) -> usize {
        match parent.kind {
            Kind::Struct(record) => record.fields.len(),
            Kind::Array { len, .. } => len,
            _ => 0,
        }
    }

    /// The part at an index below [`count`](Self::count).
    pub(super) fn of(parent: &Domain, index: usize) -> Self {
        match parent.kind {
            Kind::Struct(record) => {
                let field = &record.fields[index];
                Self { domain: &field.domain, offset: field.offset, is_inverted: field.desc }
            }
            Kind::Array { element, .. } => {
                Self { domain: element, offset: parent.element_offset(index), is_inverted: false }
            }
            _ => unreachable!("a path leads only through structs and arrays"),
        }
    }

    /// The part at `index` inside this one. Its offset counts from the same bit 0 as this part's
    /// does.
    pub(super) fn then(self, index: usize) -> Self {
        let inner = Self::of(self.domain, index);
        let is_inverted = self.is_inverted != inner.is_inverted;
        Self { offset: self.offset + inner.offset, is_inverted, ..inner }
    }

    /// What to XOR with the part's code to get its bits in the parent, and back.
    pub(super) fn inversion(self) -> u128 {
        if self.is_inverted { ones(self.domain.bits) } else { 0 }
    }

    /// A run of the part's codes as the parent stores them, lower end first. Under `desc`, the ends
    /// are inverted and change places.
    pub(super) fn stored(self, (first, last): (u128, u128)) -> (u128, u128) {
        let (first, last) = (first ^ self.inversion(), last ^ self.inversion());
        (first.min(last), first.max(last))
    }

    /// The direction in which the part's code moves when its parent's moves `toward`.
    pub(super) fn direction(self, toward: Toward) -> Toward {
        if self.is_inverted { toward.first(Toward::Lower, Toward::Higher) } else { toward }
    }

    /// The part's code, out of its parent's.
    pub(super) fn take(self, parent: u128) -> u128 {
        parent.unbounded_shr(self.offset) & ones(self.domain.bits) ^ self.inversion()
    }

    /// The parent's code, with another code for this part.
    pub(super) fn replace(self, parent: u128, own: u128) -> u128 {
        parent & !ones(self.domain.bits).unbounded_shl(self.offset)
            | (own ^ self.inversion()).unbounded_shl(self.offset)
    }

    /// As [`replace`](Self::replace), with all later parts taken from the code `fill`.
    pub(super) fn replace_and_fill(self, parent: u128, own: u128, fill: u128) -> u128 {
        self.replace(parent, own) & !ones(self.offset) | fill & ones(self.offset)
    }
}
