//! Sets of a field's codes, kept as runs.
//!
//! A list of runs is *tidy* if the runs rise, each starts and ends on a valid code, and another valid
//! code lies between any two. A set of codes has just one tidy form, and each function here returns it.

use std::vec::Vec;

use crate::layout::Domain;
use crate::layout::seek::Toward::{Higher, Lower};

/// The first and the last of some consecutive codes.
pub(crate) type Run = (u128, u128);

/// Joins runs that start and end on valid codes. They may overlap, and come in any order.
pub(super) fn union(domain: &Domain, mut runs: Vec<Run>) -> Vec<Run> {
    runs.sort_unstable();
    runs.dedup_by(|run, earlier| {
        let touches = domain.next(earlier.1, Higher).is_none_or(|next| next >= run.0);
        if touches {
            earlier.1 = earlier.1.max(run.1);
        }
        touches
    });
    runs
}

/// The codes that are in both of two tidy lists.
pub(super) fn intersection(mut these: &[Run], mut those: &[Run]) -> Vec<Run> {
    let mut shared = Vec::new();
    while let ([this, later @ ..], [that, ..]) = (these, those) {
        if this.0.max(that.0) <= this.1.min(that.1) {
            shared.push((this.0.max(that.0), this.1.min(that.1)));
        }
        (these, those) = if this.1 < that.1 { (later, those) } else { (these, &those[1..]) };
    }
    shared
}

/// The valid codes that are not in a tidy list.
pub(super) fn complement(domain: &Domain, runs: &[Run]) -> Vec<Run> {
    let starts = runs.iter().map(|run| domain.next(run.1, Higher));
    let ends = runs.iter().map(|run| domain.next(run.0, Lower));
    let gaps =
        [Some(domain.lowest)].into_iter().chain(starts).zip(ends.chain([Some(domain.highest)]));
    gaps.filter_map(|(start, end)| start.zip(end)).collect()
}
