//! Groups the spellings that normalize to the same name. Look-ups, loaded manifests and the
//! compatibility check all use it.

use std::borrow::Cow;
use std::collections::HashMap;
use std::vec::Vec;

use crate::layout::pipeline::Steps;

/// Spellings by their canonical form. Each comes with its *owner*, the value that it stands for.
#[derive(Debug)]
pub(crate) struct Normalized<'a, O> {
    first: HashMap<Cow<'a, str>, (&'a str, O)>,
    /// The pairs of spellings that normalize alike but stand for different values. The earlier is first.
    pub(crate) clashes: Vec<[(&'a str, O); 2]>,
}

impl<'a, O: Copy + PartialEq> Normalized<'a, O> {
    pub(crate) fn new(steps: Steps<'_>, spellings: impl Iterator<Item = (&'a str, O)>) -> Self {
        let mut first = HashMap::with_capacity(spellings.size_hint().0);
        let clashes = spellings.filter_map(|later| {
            let earlier = *first.entry(steps.apply(later.0)).or_insert(later);
            (earlier.1 != later.1).then_some([earlier, later])
        });
        Self { clashes: clashes.collect(), first }
    }

    pub(crate) fn owner(&self, canonical: &str) -> Option<O> {
        self.first.get(canonical).map(|&(_, owner)| owner)
    }
}
