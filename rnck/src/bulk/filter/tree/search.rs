//! Searching the tree. The caller must first make sure that the node has a match at all, which
//! `ends` tells.

use super::Node;
use crate::bulk::filter::part::Part;
use crate::bulk::filter::runs::Run;
use crate::layout::seek::Toward;

/// Counts the work of a search, and limits it.
///
/// A search that has spent its steps stops early. It then gives a valid code that may be no match,
/// but it has passed no match on the way there. That is all that skipping needs.
pub(crate) struct Steps {
    taken: usize,
    limit: usize,
}

impl Steps {
    pub(crate) fn up_to(limit: usize) -> Self {
        Self { taken: 0, limit }
    }

    pub(crate) fn unlimited() -> Self {
        Self::up_to(usize::MAX)
    }

    pub(crate) fn taken(&self) -> usize {
        self.taken
    }

    pub(super) fn are_spent(&self) -> bool {
        self.taken > self.limit
    }

    fn take(&mut self) {
        self.taken = self.taken.saturating_add(1);
    }
}

impl Node {
    fn matches(&self, code: u128) -> bool {
        self.lists.iter().all(|list| list.holds(code)) && self.first_miss(code).is_none()
    }

    /// The index of the first part that does not match.
    fn first_miss(&self, code: u128) -> Option<usize> {
        let misses = |(index, child): &&(usize, Self)| !child.matches(self.part(*index).take(code));
        self.children.iter().find(misses).map(|(index, _)| *index)
    }

    /// The first match from `code` on.
    pub(crate) fn from(&self, code: u128, toward: Toward, steps: &mut Steps) -> Option<u128> {
        if self.matches(code) { Some(code) } else { self.after(code, toward, steps) }
    }

    /// The first match after `code`. The children and each list take turns to move the code on, until
    /// none of them objects to it.
    pub(crate) fn after(&self, mut code: u128, toward: Toward, steps: &mut Steps) -> Option<u128> {
        loop {
            let proposed = self.parts_after(code, toward, steps)?;
            code = proposed;
            for list in &self.lists {
                steps.take();
                let (first, last) = list.run_from(code, toward)?;
                code = code.clamp(first, last);
            }
            if code == proposed || steps.are_spent() || self.matches(code) {
                return Some(code);
            }
        }
    }

    /// Whether the children allow a code of the run.
    pub(super) fn parts_allow_any(&self, (first, last): Run) -> bool {
        let next = || self.parts_after(first, Toward::Higher, &mut Steps::unlimited());
        self.first_miss(first).is_none() || first < last && next().is_some_and(|next| next <= last)
    }

    /// The first code after `code` that the children allow.
    fn parts_after(&self, code: u128, toward: Toward, steps: &mut Steps) -> Option<u128> {
        if self.children.is_empty() {
            return self.domain.next(code, toward);
        }
        // Moving a part that lies after a miss would leave that miss in place.
        let movable = self.first_miss(code).map_or(Part::count(self.domain), |index| index + 1);
        (0..movable).rev().find_map(|index| {
            steps.take();
            let part = self.part(index);
            let (own, direction) = (part.take(code), part.direction(toward));
            let moved = match self.child(index) {
                Some(child) => child.after(own, direction, steps),
                None => part.domain.next(own, direction),
            }?;
            Some(part.replace_and_fill(code, moved, toward.first(self.fill.0, self.fill.1)))
        })
    }

    /// The far end of the unbroken run of matches that the match `code` is in.
    pub(crate) fn run_end(&self, code: u128, toward: Toward) -> u128 {
        let (lowest, highest) = (self.domain.lowest, self.domain.highest);
        let shared = |all: Run, run: Run| (all.0.max(run.0), all.1.min(run.1));
        let around = self.lists.iter().filter_map(|list| list.run_from(code, toward));
        let (first, last) = around.fold((lowest, highest), shared);
        // Later fields change faster than earlier ones. So the run is ended by the last field that
        // has a condition which some value fails.
        let Some((index, child)) = self.children.iter().rfind(|(_, child)| !child.matches_all)
        else {
            return toward.first(last, first);
        };
        let part = self.part(*index);
        let end_under_prefix = |code| {
            let own = child.run_end(part.take(code), part.direction(toward));
            part.replace_and_fill(code, own, toward.first(highest, lowest))
        };
        // If that field matches up to its last value, the run may go on after the earlier fields
        // have moved on by one. It cannot do so twice, since some value of the field does not
        // match.
        let end = end_under_prefix(code);
        let next = self.domain.next(end, toward).filter(|next| self.first_miss(*next).is_none());
        next.map_or(end, end_under_prefix).clamp(first, last)
    }
}
