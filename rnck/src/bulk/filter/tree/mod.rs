//! A filter's conditions as a tree that mirrors the layout. The tree finds the next match after a key.
//!
//! The root stands for the whole key. A node has a child for each of its fields or elements that
//! has a condition, and lists of the codes that it may have itself. A node works on its own codes,
//! before any `desc`, and is only ever given valid ones.
//!
//! To find the next match, a node counts as an odometer does. It moves on the last part that can
//! still move, and sets each later part to its first match. Take a key of three fields with two bits
//! each, and the conditions `b` in `1..=2` and `c == 3`:
//!
//! ```text
//!  a  b  c
//! 01 01 00   `c` misses, and can move on to 3:               01 01 11
//! 01 01 11   `c` cannot move, so `b` does:                   01 10 11
//! 01 11 00   `b` misses and cannot move, so `a` does:        10 01 11
//! ```
//!
//! Each node knows its first and last match, so a search never tries a prefix under which nothing
//! matches. This file builds the tree, and `search.rs` searches it.
//!
//! # What a condition costs
//!
//! A new condition becomes a list of its own, and is merged only with lists of a similar length. So a
//! short condition does not pay for a long one on the same field, and a node has only a few lists.
//!
//! A search must then find a code on which all of a node's lists and its children agree. That can take
//! many steps, as when a list has 10,000 customers and a condition on their region leaves two. The cure
//! is to *settle* the node: merge its lists, and drop each run that has no match in it. That takes as
//! long as the lists are, so it is done only if the new condition is about as long, or if trial searches
//! turn out slow.

mod search;

use std::sync::Arc;
use std::vec;
use std::vec::Vec;

pub(super) use search::Steps;

use super::list::List;
use super::part::Part;
use super::runs::{Run, intersection};
use crate::layout::Domain;
use crate::layout::seek::Toward::{Higher, Lower};

/// Two lists have a similar length if one is at most this many times as long as the other.
const SIMILAR: usize = 8;
/// The number of trial searches in a node, and the steps that make one of them slow.
const TRIALS: (usize, usize) = (16, 64);

#[derive(Clone)]
pub(super) struct Node {
    domain: &'static Domain,
    /// The lists that a match must be in, from the longest to the shortest. The sieve shares them.
    pub(super) lists: Vec<Arc<List>>,
    /// The parts that have conditions, by rising index.
    children: Vec<(usize, Self)>,
    /// The lowest and the highest code that the children allow, if they allow any.
    fill: Run,
    /// The first and the last match.
    pub(super) ends: Option<Run>,
    matches_all: bool,
    /// How many runs were added to this node or below it since the last `refresh`. An empty list
    /// counts as one, so 0 means that nothing has changed.
    added: usize,
}

impl Node {
    pub(super) fn all(domain: &'static Domain) -> Self {
        let (fill, lists, children) = ((domain.lowest, domain.highest), Vec::new(), Vec::new());
        Self { domain, lists, children, fill, ends: Some(fill), matches_all: true, added: 0 }
    }

    /// Allows only the tidy `runs` in the part at `path`. Call `refresh` before the next search.
    pub(super) fn narrow(&mut self, path: &[usize], mut runs: Vec<Run>) {
        self.added += runs.len().max(1);
        if let [index, rest @ ..] = path {
            let at = self.children.partition_point(|(other, _)| other < index);
            if self.child(*index).is_none() {
                self.children.insert(at, (*index, Self::all(self.part(*index).domain)));
            }
            self.children[at].1.narrow(rest, runs);
        } else if runs != [(self.domain.lowest, self.domain.highest)] {
            while let Some(list) = self.lists.pop_if(|list| list.runs.len() <= SIMILAR * runs.len())
            {
                runs = intersection(&list.runs, &runs);
            }
            if runs.is_empty() {
                self.lists.clear();
            }
            self.lists.push(Arc::new(List::new(self.domain, runs)));
        }
    }

    /// Works out the first and the last match again, in each node that has changed.
    pub(super) fn refresh(&mut self) {
        let added = core::mem::take(&mut self.added);
        if added == 0 {
            return;
        }
        self.children.iter_mut().for_each(|(_, child)| child.refresh());
        self.children.retain(|(_, child)| !(child.lists.is_empty() && child.children.is_empty()));
        self.ends = self.find_ends(added);
        self.matches_all = self.ends.is_some_and(|(first, _)| {
            first == self.domain.lowest && self.run_end(first, Higher) == self.domain.highest
        });
    }

    fn find_ends(&mut self, added: usize) -> Option<Run> {
        // Conditions only ever remove matches, so the new ends lie within the old ones.
        let (first, last) = self.ends?;
        for (index, child) in &self.children {
            let (part, (low, high)) = (self.part(*index), child.ends?);
            let (low, high) = if part.is_inverted { (high, low) } else { (low, high) };
            self.fill = (part.replace(self.fill.0, low), part.replace(self.fill.1, high));
        }
        if self.should_settle(added) {
            let mut runs = self.runs();
            runs.retain(|run| self.parts_allow_any(*run));
            self.lists = vec![Arc::new(List::new(self.domain, runs))];
        }
        let steps = &mut Steps::unlimited();
        self.from(first, Higher, steps).zip(self.from(last, Lower, steps))
    }

    fn should_settle(&self, added: usize) -> bool {
        let longest = match &self.lists[..] {
            [longest, rest @ ..] if !(rest.is_empty() && self.children.is_empty()) => &longest.runs,
            _ => return false,
        };
        let is_slow = |run: &Run| {
            let mut steps = Steps::up_to(TRIALS.1);
            self.from(run.0, Higher, &mut steps);
            steps.are_spent()
        };
        longest.len() <= SIMILAR * added
            || longest.iter().step_by(longest.len().div_ceil(TRIALS.0).max(TRIALS.1)).any(is_slow)
    }

    /// The codes that all of the node's own lists hold, in tidy form.
    pub(super) fn runs(&self) -> Vec<Run> {
        let all = vec![(self.domain.lowest, self.domain.highest)];
        self.lists.iter().rfold(all, |runs, list| intersection(&runs, &list.runs))
    }

    /// Visits each node that has lists, with its path and its place in the key. Parents come first.
    pub(super) fn each<'a>(&'a self, mut visit: impl FnMut(&[usize], Part, &'a Self)) {
        self.walk(&mut Vec::new(), Part::whole(self.domain), &mut visit);
    }

    fn walk<'a>(
        &'a self,
        path: &mut Vec<usize>,
        place: Part,
        visit: &mut dyn FnMut(&[usize], Part, &'a Self),
    ) {
        if !self.lists.is_empty() {
            visit(path, place, self);
        }
        for (index, child) in &self.children {
            path.push(*index);
            child.walk(path, place.then(*index), visit);
            path.pop();
        }
    }

    fn part(&self, index: usize) -> Part {
        Part::of(self.domain, index)
    }

    fn child(&self, index: usize) -> Option<&Self> {
        let at = self.children.binary_search_by_key(&index, |(index, _)| *index).ok()?;
        Some(&self.children[at].1)
    }
}
