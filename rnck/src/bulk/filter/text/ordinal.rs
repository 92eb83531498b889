//! Between ordinals and codes.
//!
//! A scalar's ordinal is its number among all values of its type, so a bound outside the domain has
//! one too. The ordinal of any other value is its code.

use crate::bulk::filter::runs::Run;
use crate::layout::seek::Toward::{Higher, Lower};
use crate::layout::{Domain, Kind};

/// The first and the last of some consecutive ordinals.
pub(super) type Ordinals = (u128, u128);

/// The runs of codes of those values in a range that the domain has. Each starts and ends on a valid code.
pub(super) fn to_codes(domain: &Domain, (first, last): Ordinals) -> impl Iterator<Item = Run> {
    let first = domain.seek(first.saturating_sub(start(domain)), Higher);
    let last = last.checked_sub(start(domain)).and_then(|last| domain.seek(last, Lower));
    first
        .zip(last)
        .filter(|(first, last)| first <= last)
        .into_iter()
        .flat_map(|run| domain.flip_sign(run))
}

/// The ranges of ordinals of a run of codes.
pub(super) fn from_codes(domain: &Domain, run: Run) -> impl Iterator<Item = Ordinals> {
    domain.flip_sign(run).map(|(first, last)| (first + start(domain), last + start(domain)))
}

/// What is added to a code to get its ordinal, once any sign bit is flipped.
fn start(domain: &Domain) -> u128 {
    if let Kind::Scalar(scalar) = domain.kind { scalar.first - domain.lowest } else { 0 }
}
