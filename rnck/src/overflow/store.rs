//! Where a table keeps its entries: a key, and its values in byte order.

use std::boxed::Box;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;
use std::vec::Vec;

use super::crowd::Crowd;
use super::packed::Packed;
use crate::key::Key;
use crate::key::schema::Rnck;

pub(super) enum Store<K: Rnck> {
    Growing { map: HashMap<Key<K>, Values>, len: usize },
    Packed(Packed<K>),
}

/// Nearly every key has one value, which then needs no set.
pub(super) enum Values {
    One(Box<str>),
    Several(Arc<Crowd>),
}

impl Values {
    fn add(&mut self, value: &str) {
        match self {
            Self::One(first) => *self = Self::Several(Crowd::new([&**first, value]).into()),
            Self::Several(crowd) => Arc::make_mut(crowd).add(value),
        }
    }
}

impl<K: Rnck> Store<K> {
    pub(super) fn new() -> Self {
        Self::growing(&[])
    }

    /// A store that takes inserts, starting with these distinct entries.
    pub(super) fn growing(entries: &[(Key<K>, &str)]) -> Self {
        let mut store = Self::Growing { map: HashMap::with_capacity(entries.len()), len: 0 };
        entries.iter().for_each(|&(key, value)| store.add(key, value));
        store
    }

    /// Adds an entry that is not here yet.
    pub(super) fn add(&mut self, key: Key<K>, value: &str) {
        let Self::Growing { map, len } = self else {
            unreachable!("only `Frozen` has a packed store, and it lends no `&mut`")
        };
        match map.entry(key) {
            Entry::Vacant(entry) => _ = entry.insert(Values::One(value.into())),
            Entry::Occupied(entry) => entry.into_mut().add(value),
        }
        *len += 1;
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Growing { len, .. } => *len,
            Self::Packed(packed) => packed.len(),
        }
    }

    /// The key's value if it has exactly one, or else all its values if it has several.
    #[inline]
    pub(super) fn only_value(&self, key: Key<K>) -> Result<&str, Option<Arc<Crowd>>> {
        match self {
            Self::Growing { map, .. } => match map.get(&key) {
                Some(Values::One(value)) => Ok(value),
                Some(Values::Several(crowd)) => Err(Some(Arc::clone(crowd))),
                None => Err(None),
            },
            Self::Packed(packed) => packed.only_value(key),
        }
    }

    pub(super) fn is_taken(&self, key: Key<K>) -> bool {
        match self {
            Self::Growing { map, .. } => map.contains_key(&key),
            Self::Packed(packed) => packed.slot_of(key).is_some(),
        }
    }

    pub(super) fn holds(&self, key: Key<K>, value: &str) -> bool {
        match self {
            Self::Growing { map, .. } => map.get(&key).is_some_and(|values| match values {
                Values::One(only) => **only == *value,
                Values::Several(crowd) => crowd.holds(value),
            }),
            Self::Packed(packed) => packed.holds(key, value),
        }
    }

    pub(super) fn sorted(&self) -> Vec<(Key<K>, &str)> {
        let mut entries = Vec::with_capacity(self.len());
        match self {
            Self::Growing { map, .. } => map.iter().for_each(|(&key, values)| match values {
                Values::One(value) => entries.push((key, &**value)),
                Values::Several(crowd) => entries.extend(crowd.iter().map(|value| (key, value))),
            }),
            Self::Packed(packed) => entries.extend(packed.entries()),
        }
        entries.sort_unstable();
        entries
    }
}

/// The copy is a growing store, even if the original is packed.
impl<K: Rnck> Clone for Store<K> {
    fn clone(&self) -> Self {
        Self::growing(&self.sorted())
    }
}
