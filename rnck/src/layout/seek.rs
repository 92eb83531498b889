//! Finding the nearest valid code, for neighbours and the ends of ranges.
//!
//! One walk through the layout tells both whether a code is valid and which valid code comes next.
//! Asking the two questions apart would visit a nested type twice at every level.

use super::record::Record;
use super::scalar::SURROGATES;
use super::{Domain, FieldLayout, Kind};
use crate::layout::bits::{bits_to_hold, ones};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Toward {
    Higher,
    Lower,
}

impl Toward {
    #[inline]
    pub(crate) fn step(self, code: u128) -> Option<u128> {
        match self {
            Self::Higher => code.checked_add(1),
            Self::Lower => code.checked_sub(1),
        }
    }

    /// The same direction, in terms of a field's own codes. `desc` reverses it.
    pub(crate) fn inside(self, field: &FieldLayout) -> Self {
        if field.desc { self.first(Self::Lower, Self::Higher) } else { self }
    }

    /// Picks `lower` for a search toward higher codes, which starts at the low end, and else `higher`.
    pub(crate) fn first<T>(self, lower: T, higher: T) -> T {
        if self == Self::Higher { lower } else { higher }
    }

    fn nearer(self, a: Option<u128>, b: Option<u128>) -> Option<u128> {
        a.into_iter().chain(b).reduce(|a, b| self.first(a.min(b), a.max(b)))
    }

    /// The first of `lowest..=highest` that lies strictly past `code`.
    fn next_within(self, code: u128, lowest: u128, highest: u128) -> Option<u128> {
        let next = self.step(code)?;
        self.first(next <= highest, next >= lowest).then(|| next.clamp(lowest, highest))
    }
}

impl Domain {
    /// The first valid code from `code` on, itself included. Rules are not consulted.
    pub(crate) fn seek(&self, code: u128, toward: Toward) -> Option<u128> {
        let found = Walk(toward).domain(self, code);
        if found.is_valid { Some(code) } else { found.next }
    }

    /// The first valid code after `code`. Rules are not consulted.
    pub(crate) fn next(&self, code: u128, toward: Toward) -> Option<u128> {
        Walk(toward).domain(self, code).next
    }
}

#[derive(Clone, Copy)]
struct Walk(Toward);

/// What a walk learns of a code.
struct Found {
    is_valid: bool,
    /// The nearest code past it whose fields are all in their domains.
    next: Option<u128>,
}

impl Found {
    /// Turns a result for an inner type into one for the `Option` or enum around it, which adds
    /// `start` to the inner codes. If the inner type has no next code, the next is `beyond`.
    fn placed(self, start: u128, beyond: Option<u128>) -> Self {
        Self { next: self.next.map(|next| next + start).or(beyond), ..self }
    }
}

impl Walk {
    fn outside(self, code: u128, lowest: u128, highest: u128) -> Option<Found> {
        (code < lowest || code > highest)
            .then(|| Found { is_valid: false, next: self.0.next_within(code, lowest, highest) })
    }

    fn domain(self, domain: &Domain, code: u128) -> Found {
        let (toward, Domain { lowest, highest, .. }) = (self.0, *domain);
        if let Some(found) = self.outside(code, lowest, highest) {
            return found;
        }
        let adjacent = toward.next_within(code, lowest, highest);
        match domain.kind {
            Kind::Scalar(scalar) => {
                let past_gap = || toward.first(SURROGATES.end, SURROGATES.start - 1) - scalar.first;
                let next = adjacent.map(|next| if domain.holds(next) { next } else { past_gap() });
                Found { is_valid: domain.holds(code), next }
            }
            Kind::Dictionary { .. } => Found { is_valid: true, next: adjacent },
            Kind::Text { size, len, .. } => {
                let seek = |code| seek_text(size.into(), len as u32, code, toward);
                Found { is_valid: seek(code) == Some(code), next: adjacent.and_then(seek) }
            }
            Kind::Option { inner, .. } if domain.is_none(code) => {
                let nearest = toward.first(inner.lowest, inner.highest) + domain.some_offset();
                Found { is_valid: true, next: adjacent.map(|_| nearest) }
            }
            Kind::Option { inner, .. } => {
                let (start, none) = (domain.some_offset(), domain.none());
                self.domain(inner, code - start).placed(start, toward.next_within(code, none, none))
            }
            Kind::Array { element, len } => {
                let element = |index| FieldLayout {
                    offset: domain.element_offset(index),
                    ..FieldLayout::new("", *element, false, 0)
                };
                self.fields((0..len).map(element), toward.first(lowest, highest), code)
            }
            Kind::Partial { inner, .. } => {
                let (half, is_hash) = (code >> 1, code & 1 == 1);
                let (found, top) = (self.domain(inner, half), ones(domain.hash_bits()));
                // An inline code and a hash that differ only in the flag are neighbours. The other one may be next.
                let is_twin_ahead = is_hash == (toward == Toward::Lower);
                let (mut inline, mut hash) = (found.next, toward.next_within(half, 0, top));
                if is_twin_ahead && is_hash && found.is_valid {
                    inline = Some(half);
                } else if is_twin_ahead && !is_hash && half <= top {
                    hash = Some(half);
                }
                Found {
                    is_valid: if is_hash { half <= top } else { found.is_valid },
                    next: toward
                        .nearer(inline.map(|code| code << 1), hash.map(|hash| hash << 1 | 1)),
                }
            }
            Kind::Struct(record) => self.record(record, code),
            Kind::Enum(variants) => {
                let at = |rank: usize| variants.order.get(rank).map(|&index| &variants.list[index]);
                let rank = variants.rank_above(code) - 1;
                let variant = &variants.list[variants.order[rank]];
                let neighbour = toward.first(Some(rank + 1), rank.checked_sub(1)).and_then(at);
                let beyond = neighbour
                    .map(|next| next.start + toward.first(next.record.lowest, next.record.highest));
                self.record(&variant.record, code - variant.start).placed(variant.start, beyond)
            }
        }
    }

    fn record(self, record: &Record, code: u128) -> Found {
        if let Some(found) = self.outside(code, record.lowest, record.highest) {
            return found;
        }
        let fill = self.0.first(record.lowest, record.highest);
        self.fields(record.fields.iter().copied(), fill, code)
    }

    /// Works as an odometer does. It keeps as many leading fields of `code` as it can, moves the next
    /// field on by one, and resets the later fields to those of `fill`.
    fn fields(self, fields: impl Iterator<Item = FieldLayout>, fill: u128, code: u128) -> Found {
        let mut next = None;
        for field in fields {
            let (below, mask) = (ones(field.offset), ones(field.domain.bits));
            let above = code & !(mask.unbounded_shl(field.offset) | below);
            let own = code.unbounded_shr(field.offset) & mask ^ field.inversion;
            let found = Self(self.0.inside(&field)).domain(&field.domain, own);
            if let Some(moved) = found.next {
                next = Some(
                    above | (moved ^ field.inversion).unbounded_shl(field.offset) | fill & below,
                );
            }
            let is_padding_set = (code & below).unbounded_shr(field.offset - field.pad) != 0;
            if found.is_valid && is_padding_set && self.0 == Toward::Lower {
                next = Some(code & !below | fill & below);
            }
            if !found.is_valid || is_padding_set {
                return Found { is_valid: false, next };
            }
        }
        Found { is_valid: true, next }
    }
}

/// The first valid text from `code` on. A text of up to `len` characters is valid if no character
/// follows an empty place, and none is above `size`.
fn seek_text(size: u128, len: u32, code: u128, toward: Toward) -> Option<u128> {
    let Some(later) = len.checked_sub(1) else { return Some(0) };
    let offset = later * bits_to_hold(size);
    let (first, rest) = (code >> offset, code & ones(offset));
    let with = |first: u128, rest: u128| first << offset | rest;
    let next = (first < size).then(|| with(first + 1, 0));
    match toward {
        _ if code == 0 => Some(0),
        Toward::Lower if first == 0 => Some(0),
        Toward::Lower if first > size => {
            Some(with(size, seek_text(size, later, ones(offset), toward)?))
        }
        Toward::Higher if first == 0 || first > size => next,
        _ => seek_text(size, later, rest, toward).map(|rest| with(first, rest)).or(next),
    }
}
