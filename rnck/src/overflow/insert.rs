//! Adding a value to a table.

use core::fmt;

use super::Table;
use super::error::InsertError;
use super::hashed::{Hashed, Mismatch, holds_inline};
use crate::field::partial::Inline;
use crate::key::Key;
use crate::key::schema::{PartialKey, Rnck};

/// What [`Table::insert`] did.
///
/// See [`overflow`](crate::overflow) for an example.
#[non_exhaustive]
pub struct Inserted<K: Rnck> {
    /// The key under which the value resolves. Only probing makes it differ from the one given.
    pub key: Key<K>,
    /// What became of the value.
    pub outcome: Outcome,
}

/// What became of an inserted value.
///
/// See [`overflow`](crate::overflow) for an example.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// It is in the key, so nothing was stored.
    Inline,
    /// It was stored under a key that had no value.
    Added,
    /// It was stored already.
    Present,
    /// Its key had another value. It was stored beside that one, or under a new key if the table
    /// is [probing](Table::probing).
    Collided,
}

impl<K: PartialKey> Table<K> {
    /// Normalizes `value`, and stores it under `key` if that is hashed. Look at the
    /// [`outcome`](Inserted::outcome) to learn of a collision.
    ///
    /// # Errors
    ///
    /// If the `Partial` in `key` was not made from `value`, or if probing finds every hash taken.
    /// The table is then as it was.
    pub fn insert(&mut self, key: Key<K>, value: &str) -> Result<Inserted<K>, InsertError> {
        self.insert_at(key, value, None)
    }

    /// As `insert`, but probing gives the value the `reserved` key if there is one, which must
    /// be free and differ from `key` in its hash alone.
    pub(super) fn insert_at(
        &mut self,
        key: Key<K>,
        given: &str,
        reserved: Option<Key<K>>,
    ) -> Result<Inserted<K>, InsertError> {
        let Self { store, probes } = self;
        let value = &*K::Inline::normalize(given);
        if store.holds(key, value) {
            return Ok(Inserted { key, outcome: Outcome::Present });
        }
        let home = match Hashed::made_from(key, value) {
            Ok(Some(home)) => home,
            Err(Mismatch) if !holds_inline(key, given) => {
                return Err(InsertError::mismatch(key, value));
            }
            _ => return Ok(Inserted { key, outcome: Outcome::Inline }),
        };
        let outcome = if store.is_taken(key) { Outcome::Collided } else { Outcome::Added };
        let Some(probes) = probes else {
            store.add(key, value);
            return Ok(Inserted { key, outcome });
        };

        if let Some(key) = probes.find(store, home, value) {
            return Ok(Inserted { key, outcome: Outcome::Present });
        }
        let free = reserved.or_else(|| probes.vacancy(store, home));
        let key = free.ok_or_else(|| InsertError::full(key, value))?;
        store.add(key, value);
        probes.index(store, home, key, value);
        Ok(Inserted { key, outcome })
    }
}

impl<K: Rnck> Clone for Inserted<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Rnck> Copy for Inserted<K> {}

impl<K: Rnck> PartialEq for Inserted<K> {
    fn eq(&self, other: &Self) -> bool {
        (self.key, self.outcome) == (other.key, other.outcome)
    }
}

impl<K: Rnck> Eq for Inserted<K> {}

impl<K: Rnck> fmt::Debug for Inserted<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inserted").field("key", &self.key).field("outcome", &self.outcome).finish()
    }
}
