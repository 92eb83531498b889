//! Giving each value a key of its own: the first free hash from the one that it encodes to.
//!
//! Walking from hash to hash takes quadratic time when many values collide. So a search walks only
//! a few steps and then asks an index, and an insert jumps over the runs that it has found taken
//! before.

use core::hash::BuildHasher;
use std::collections::{BTreeSet, HashMap};
use std::hash::RandomState;
use std::vec::Vec;

use super::hashed::Hashed;
use super::store::Store;
use crate::key::Key;
use crate::key::schema::PartialKey;

/// The most keys that a search walks over.
const NEAR: usize = 8;

pub(super) struct Probes<K: PartialKey> {
    /// The entries that are too far from their home for a walk to reach. Each is a digest of the
    /// entry's home and value, and then its key.
    far: BTreeSet<(u64, Key<K>)>,
    /// The seed is random, so that nobody can choose values whose digests also collide.
    seed: RandomState,
    jumps: Jumps<K>,
}

/// Maps a taken key to the length of a run of taken keys that starts there, which an insert can
/// skip.
type Jumps<K> = HashMap<Key<K>, u128>;

impl<K: PartialKey> Probes<K> {
    pub(super) fn new() -> Self {
        Self { far: BTreeSet::new(), seed: RandomState::new(), jumps: Jumps::new() }
    }

    /// The key of `value`, which encodes to `home`.
    pub(super) fn find(&self, store: &Store<K>, home: Hashed<K>, value: &str) -> Option<Key<K>> {
        near(store, home).find(|&key| store.holds(key, value)).or_else(|| {
            let digest = self.seed.hash_one((home.key, value));
            let from = self.far.range((digest, Key::from_valid(0))..);
            from.map_while(|&(found, key)| (found == digest).then_some(key))
                .find(|&key| store.holds(key, value) && home.steps_to(key).is_some())
        })
    }

    /// Lets [`find`](Self::find) find an entry of `store`.
    pub(super) fn index(&mut self, store: &Store<K>, home: Hashed<K>, key: Key<K>, value: &str) {
        if !near(store, home).any(|near| near == key) {
            self.far.insert((self.seed.hash_one((home.key, value)), key));
        }
    }

    /// The first key from `home` on that has no value.
    pub(super) fn vacancy(&mut self, store: &Store<K>, home: Hashed<K>) -> Option<Key<K>> {
        home.after(first_free(store, &mut self.jumps, home)?)
    }

    /// Finds an entry that has a free key between its home and its own key. An insert never leaves
    /// such a gap, but a migration can, by removing the entry that was there.
    pub(super) fn beyond_gap(&self, store: &Store<K>) -> Option<Key<K>> {
        let mut jumps = Jumps::new();
        let mut is_beyond = |key| {
            let home = Hashed::home(key, store.only_value(key).ok()?)?;
            Some(first_free(store, &mut jumps, home)? < home.steps_to(key)?)
        };
        self.far.iter().map(|entry| entry.1).filter(|&key| is_beyond(key) == Some(true)).min()
    }
}

impl<K: PartialKey> Clone for Probes<K> {
    fn clone(&self) -> Self {
        Self { far: self.far.clone(), seed: self.seed.clone(), jumps: Jumps::new() }
    }
}

fn near<K: PartialKey>(store: &Store<K>, home: Hashed<K>) -> impl Iterator<Item = Key<K>> {
    let keys = (0..=Hashed::<K>::MAX).filter_map(move |steps| home.after(steps));
    keys.take(NEAR).take_while(|&key| store.is_taken(key))
}

/// The number of steps from `home` to the first free key. For each taken key on the way, it records
/// a jump to that free key.
fn first_free<K: PartialKey>(
    store: &Store<K>,
    jumps: &mut Jumps<K>,
    home: Hashed<K>,
) -> Option<u64> {
    let (mut passed, mut steps) = (Vec::new(), 0);
    let free = loop {
        if steps > Hashed::<K>::MAX.into() {
            break None;
        }
        steps += match home.after(steps as u64) {
            Some(key) if store.is_taken(key) => {
                passed.push((key, steps));
                jumps.get(&key).copied().unwrap_or(1)
            }
            Some(_) => break Some(steps as u64),
            None => 1,
        };
    };
    jumps.extend(passed.into_iter().map(|(key, at)| (key, steps - at)));
    free
}
