//! Adding a value to a table.

use core::fmt;

use super::Table;
use super::error::InsertError;
use super::hashed::{Hashed, Mismatch, holds_inline};
use crate::field::partial::Inline;
use crate::key::Key;
use crate::key::schema::{PartialKey, Rnck};

/// What [`Table::insert`] did.
#[non_exhaustive]
pub struct Inserted<K: Rnck> {
    /// The key under which the value resolves. Only probing makes it differ from the one given.
    pub key: Key<K>,
    /// What became of the value.
    pub outcome: Outcome,
}

/// What became of a value that was given to [`Table::insert`].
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
    /// ```
    /// use rnck::overflow::{Outcome, Table};
    ///
    /// # use rnck::{Partial, Rnck, partial::PartialKey};
    /// #[derive(Rnck)]
    /// struct Order(u8, Partial<u16>);
    /// # impl PartialKey for Order {
    /// #     type Inline = u16;
    /// #     fn partial_mut(&mut self) -> &mut Partial<u16> { &mut self.1 }
    /// # }
    ///
    /// let mut table = Table::new();
    /// let mut insert = |number| table.insert(Order(7, Partial::new(number)).encode(), number);
    /// assert_eq!(insert("100")?.outcome, Outcome::Inline);
    /// assert_eq!(insert("A-100")?.outcome, Outcome::Added);
    /// assert_eq!(insert("A-100")?.outcome, Outcome::Present);
    /// # Ok::<(), rnck::overflow::InsertError>(())
    /// ```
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
