//! Reading and changing the `Partial` in a key.
//!
//! Each function decodes the key and encodes it again, so the field may be anywhere in the key.

use crate::field::partial::{Partial, prints_as};
use crate::key::Key;
use crate::key::schema::PartialKey;

/// A key, and the hash in it. The key that a value encodes to is called that value's *home*.
pub(super) struct Hashed<K: PartialKey> {
    pub(super) key: Key<K>,
    hash: u64,
}

/// A key was not made from the value given with it.
pub(super) struct Mismatch;

impl<K: PartialKey> Hashed<K> {
    pub(super) const MAX: u64 = Partial::<K::Inline>::MAX_HASH;

    /// Checks that the normalized `value` encodes to `key`. Then it gives the key with its hash, or
    /// `None` if the value is inline.
    pub(super) fn made_from(key: Key<K>, value: &str) -> Result<Option<Self>, Mismatch> {
        let partial = Partial::from_normalized(value);
        let hashed = hash_of(&partial).map(|hash| Self { key, hash });
        if with_partial(key, partial) == Some(key) { Ok(hashed) } else { Err(Mismatch) }
    }

    /// The key that has the other fields of `key` and the hash of the normalized `value`. It is
    /// `None` if the value is inline.
    pub(super) fn home(key: Key<K>, value: &str) -> Option<Self> {
        let hash = hash_of(&Partial::<K::Inline>::from_normalized(value))?;
        Some(Self { key: with_partial(key, Partial::Hashed(hash))?, hash })
    }

    /// The key whose hash is `steps` higher, wrapping round at the top. It is `None` if a rule
    /// refuses that key.
    pub(super) fn after(self, steps: u64) -> Option<Key<K>> {
        with_partial(self.key, Partial::Hashed(self.hash.wrapping_add(steps) & Self::MAX))
    }

    /// The inverse of [`after`](Self::after).
    pub(super) fn steps_to(self, key: Key<K>) -> Option<u64> {
        let steps = hash_of(key.decode().partial_mut())?.wrapping_sub(self.hash) & Self::MAX;
        (self.after(steps) == Some(key)).then_some(steps)
    }
}

impl<K: PartialKey> Clone for Hashed<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: PartialKey> Copy for Hashed<K> {}

/// The value in `key`, if it is inline.
pub(super) fn inline_of<K: PartialKey>(key: Key<K>) -> Option<K::Inline> {
    let mut row = key.decode();
    // For a row that has no `Partial`, `partial_mut` has to make one up, which changes the row.
    row.partial_mut().as_inline()?;
    let is_own = row.try_encode().ok() == Some(key);
    match core::mem::replace(row.partial_mut(), Partial::Hashed(0)) {
        Partial::Inline(value) if is_own => Some(value),
        _ => None,
    }
}

/// Whether `key` is inline and resolves to exactly `text`. Such a text need not be canonical, so
/// normalizing it may lead to another key.
pub(super) fn holds_inline<K: PartialKey>(key: Key<K>, text: &str) -> bool {
    inline_of(key).is_some_and(|value| prints_as(&value, text))
}

fn hash_of<T>(partial: &Partial<T>) -> Option<u64> {
    if let Partial::Hashed(hash) = *partial { Some(hash) } else { None }
}

/// `key` with another `Partial`, unless the schema refuses that.
fn with_partial<K: PartialKey>(key: Key<K>, partial: Partial<K::Inline>) -> Option<Key<K>> {
    let mut row = key.decode();
    *row.partial_mut() = partial;
    row.try_encode().ok()
}
