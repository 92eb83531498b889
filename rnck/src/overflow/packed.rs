//! Entries behind a minimal perfect hash.
//!
//! The hash function sends each key to a slot of its own. A slot holds the key, which tells a hit
//! from a miss, and where its value starts in one long string. The value ends where the next slot's
//! starts. The further values of colliding keys follow in slots of their own, in order.

use core::cmp::Ordering;
use core::ops::Range;
use std::boxed::Box;
use std::collections::BTreeMap;
use std::string::String;
use std::sync::{Arc, Mutex, PoisonError};
use std::vec::Vec;

use super::crowd::Crowd;
use super::perfect::PerfectHash;
use crate::key::Key;
use crate::key::schema::Rnck;

pub(super) struct Packed<K: Rnck> {
    function: PerfectHash<K>,
    /// There is a slot for each key, then one for each further value, and a last slot that marks
    /// the end of the text.
    slots: Box<[Slot<K>]>,
    distinct: usize,
    text: Box<str>,
    /// The values of each ambiguous key that an error has reported so far, by the key's slot.
    crowds: Mutex<BTreeMap<usize, Arc<Crowd>>>,
}

#[repr(C, packed)]
struct Slot<K: Rnck> {
    key: Key<K>,
    /// The start of the value, doubled, plus 1 if the key has further values.
    place: [u8; 6],
}

impl<K: Rnck> Slot<K> {
    fn new(key: Key<K>, start: usize, shared: bool) -> Self {
        let [place @ .., 0, 0] = ((start as u64) << 1 | u64::from(shared)).to_le_bytes() else {
            panic!("an overflow table holds less than 128 TiB of text")
        };
        Self { key, place }
    }

    #[inline]
    fn key(&self) -> Key<K> {
        self.key
    }

    #[inline]
    fn start(&self) -> usize {
        let [a, b, c, d, e, f] = self.place;
        (u64::from_le_bytes([a, b, c, d, e, f, 0, 0]) >> 1) as usize
    }

    #[inline]
    fn is_shared(&self) -> bool {
        self.place[0] & 1 == 1
    }
}

impl<K: Rnck> Packed<K> {
    /// Packs distinct, sorted entries.
    pub(super) fn new(entries: &[(Key<K>, &str)]) -> Self {
        let groups = || entries.chunk_by(|a, b| a.0 == b.0);
        let function = PerfectHash::new(groups().map(|group| group[0].0));
        let distinct = groups().count();

        // For each slot, `order` holds twice the index of its entry, plus 1 if its key has further
        // values.
        let (mut order, mut index) = (std::vec![0; distinct], 0);
        for group in groups() {
            let slot = function.get(group[0].0).expect("every key has a slot");
            order[slot] = index << 1 | usize::from(group.len() > 1);
            order.extend((index + 1..index + group.len()).map(|further| further << 1));
            index += group.len();
        }

        let mut slots = Vec::with_capacity(entries.len() + 1);
        let mut text = String::with_capacity(entries.iter().map(|entry| entry.1.len()).sum());
        for chosen in order {
            let (key, value) = entries[chosen >> 1];
            slots.push(Slot::new(key, text.len(), chosen & 1 == 1));
            text.push_str(value);
        }
        slots.extend(entries.first().map(|&(key, _)| Slot::new(key, text.len(), false)));
        Self {
            function,
            slots: slots.into(),
            distinct,
            text: text.into(),
            crowds: Mutex::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.slots.len().saturating_sub(1)
    }

    #[inline]
    pub(super) fn slot_of(&self, key: Key<K>) -> Option<usize> {
        let slot = self.function.get(key)?;
        (self.slots[slot].key() == key).then_some(slot)
    }

    #[inline]
    fn value(&self, slot: usize) -> &str {
        &self.text[self.slots[slot].start()..self.slots[slot + 1].start()]
    }

    /// The slots of the further values of the key in `slot`.
    fn further(&self, slot: usize) -> Range<usize> {
        let (key, rest) = (self.slots[slot].key(), &self.slots[self.distinct..self.len()]);
        self.distinct + rest.partition_point(|slot| slot.key() < key)
            ..self.distinct + rest.partition_point(|slot| slot.key() <= key)
    }

    #[inline]
    pub(super) fn only_value(&self, key: Key<K>) -> Result<&str, Option<Arc<Crowd>>> {
        match self.slot_of(key) {
            Some(slot) if self.slots[slot].is_shared() => Err(Some(self.crowd(slot))),
            Some(slot) => Ok(self.value(slot)),
            None => Err(None),
        }
    }

    #[cold]
    fn crowd(&self, slot: usize) -> Arc<Crowd> {
        let values = self.further(slot).chain([slot]).map(|slot| self.value(slot));
        let mut crowds = self.crowds.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(crowds.entry(slot).or_insert_with(|| Crowd::new(values).into()))
    }

    pub(super) fn holds(&self, key: Key<K>, value: &str) -> bool {
        let Some(slot) = self.slot_of(key) else { return false };
        if !self.slots[slot].is_shared() {
            return self.value(slot) == value;
        }
        // A value ends where the next slot starts, so this searches by index and not in a slice.
        let Range { mut start, mut end } = self.further(slot);
        while start < end {
            let middle = start.midpoint(end);
            match self.value(middle).cmp(value) {
                Ordering::Less => start = middle + 1,
                Ordering::Equal => return true,
                Ordering::Greater => end = middle,
            }
        }
        self.value(slot) == value
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (Key<K>, &str)> {
        (0..self.len()).map(|slot| (self.slots[slot].key(), self.value(slot)))
    }
}
