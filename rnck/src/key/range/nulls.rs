//! Ranges of values that hold an `Option`, on a `desc` field.
//!
//! A range's bounds are written in the values' usual order, where `None` is the lowest. But `desc`
//! reverses only the `Some`s, and leaves `None` as the first key. So values that are neighbours may
//! have keys that are not. Take `#[rnck(range = 0..=5, desc)] Option<u8>`:
//!
//! ```text
//! stored bits   000   001   010   011   100   101   110   111
//! value         None  -     5     4     3     2     1     0
//! None..=Some(3)  x                     x     x     x     x
//! ```
//!
//! That selection is two runs of keys. A filter can hold both, and a `KeyRange` reports an error.
//!
//! An array of such fields has too many codes to try each. But whether a code is selected can only
//! change next to a bound, or next to the edge of a *block*: the codes that share a bound's first
//! elements. So [`edges`] tests only the few codes beside each block's edges, and keeps those where
//! a run starts or ends. To test a code, [`value_order`] turns it into a number that sorts as its value.

use core::ops::{Bound, RangeBounds};

use super::ends::Ends;
use super::selection::Coded;
use crate::layout::bits::ones;
use crate::layout::error::{Fault, Reason};
use crate::layout::seek::Toward;
use crate::layout::{Domain, Kind};

/// Whether the domain is an `Option`, or an array of them at any depth.
#[inline]
pub(super) fn has_option(mut domain: &Domain) -> bool {
    while let Kind::Array { element, len: 1.. } = domain.kind {
        domain = element;
    }
    matches!(domain.kind, Kind::Option { .. })
}

/// The first and the last code of the values between two bounds, if they are one run.
pub(super) fn ends(domain: &Domain, low: Bound<Coded>, high: Bound<Coded>) -> Ends {
    let (mut first, mut last, mut is_split) = (u128::MAX, None, false);
    edges(domain, low, high, &mut |code, side| match side {
        Toward::Lower => first = first.min(code),
        Toward::Higher => is_split |= last.replace(code).is_some_and(|other| other != code),
    })?;
    if is_split { Err(Fault::of(Reason::Split)) } else { Ok(last.map(|last| (first, last))) }
}

/// Each run of codes of the values between two bounds.
#[cfg(feature = "std")]
pub(super) fn runs(
    domain: &Domain,
    low: Bound<Coded>,
    high: Bound<Coded>,
) -> Result<impl Iterator<Item = (u128, u128)>, Fault> {
    let [mut firsts, mut lasts] = [const { std::collections::BTreeSet::new() }; 2];
    edges(domain, low, high, &mut |code, side| {
        _ = side.first(&mut lasts, &mut firsts).insert(code)
    })?;
    Ok(firsts.into_iter().zip(lasts))
}

/// Visits the `Lower` and the `Higher` end of each run of selected codes, in any order and with repeats.
fn edges(
    domain: &Domain,
    low: Bound<Coded>,
    high: Bound<Coded>,
    visit_edge: &mut dyn FnMut(u128, Toward),
) -> Result<(), Fault> {
    let valid = |bound: Bound<Coded>| match bound {
        Bound::Included(code) => code.map(Bound::Included),
        Bound::Excluded(code) => code.map(Bound::Excluded),
        Bound::Unbounded => Ok(Bound::Unbounded),
    };
    let bounds = [valid(low)?, valid(high)?];
    let [low, high] = bounds.map(|bound| bound.map(|code| value_order(domain, code)));
    let is_selected = |code: &u128| (low, high).contains(&value_order(domain, *code));

    // Tests the codes on both sides of each edge of the block `from..=to`.
    let mut visit = |from: u128, to: u128| {
        let beside = [
            domain.next(from, Toward::Lower),
            domain.seek(from, Toward::Higher),
            domain.seek(to, Toward::Lower),
            domain.next(to, Toward::Higher),
        ];
        for code in beside.into_iter().flatten().filter(is_selected) {
            for side in [Toward::Lower, Toward::Higher] {
                if domain.next(code, side).filter(is_selected).is_none() {
                    visit_edge(code, side);
                }
            }
        }
    };
    visit(domain.lowest, domain.highest);
    for bound in bounds {
        if let Bound::Included(code) | Bound::Excluded(code) = bound {
            blocks(domain, code, 0, 0, &mut visit);
        }
    }
    Ok(())
}

/// A number that sorts as the value of `code` does without `desc`, and is at most `domain.highest`.
fn value_order(domain: &Domain, code: u128) -> u128 {
    match domain.kind {
        Kind::Option { none_high: true, .. } if domain.is_none(code) => 0,
        Kind::Option { .. } if domain.is_none(code) => domain.highest,
        Kind::Option { inner, none_high } => {
            value_order(inner, domain.take_some(code)) + u128::from(none_high)
        }
        Kind::Array { element, len } => (0..len).fold(0, |all, index| {
            all | value_order(element, domain.take_element(index, code))
                << domain.element_offset(index)
        }),
        _ => code,
    }
}

/// Visits the first and the last code of each block that `code` lies in. Where `code` has a `Some`,
/// it also visits the block that has a `None` in that place.
///
/// `domain` may be a part of the field. A code of that part becomes one of the whole field when it
/// is shifted up by `shift` and added to `base`.
fn blocks(domain: &Domain, code: u128, base: u128, shift: u32, visit: &mut dyn FnMut(u128, u128)) {
    let mut block = |code: u128| {
        let start = base + code.unbounded_shl(shift);
        visit(start, start + ones(shift));
    };
    block(code);
    match domain.kind {
        Kind::Option { inner, .. } if !domain.is_none(code) => {
            block(domain.none());
            let base = base + (domain.some_offset() << shift);
            blocks(inner, domain.take_some(code), base, shift, visit);
        }
        Kind::Array { element, len } if element.bits > 0 => {
            for index in 0..len {
                let offset = domain.element_offset(index);
                let base = base + ((code & !ones(offset + element.bits)) << shift);
                blocks(element, domain.take_element(index, code), base, shift + offset, visit);
            }
        }
        _ => {}
    }
}
