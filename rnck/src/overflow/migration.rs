//! Carrying a table to another schema.

use core::error::Error;
use core::fmt;
use std::boxed::Box;
use std::string::{String, ToString};
use std::vec::Vec;

use super::Table;
use super::hashed::Hashed;
use crate::field::partial::Inline;
use crate::key::Key;
use crate::key::schema::{PartialKey, Rnck};

type AnyError = Box<dyn Error + Send + Sync>;

/// A table under a new schema, and what became of each key. [`Table::migrate`] makes it.
///
/// ```
/// use rnck::overflow::Table;
///
/// # use rnck::{Partial, Rnck, partial::PartialKey};
/// #[derive(Rnck)]
/// struct Order(u8, Partial<u16>);
/// # impl PartialKey for Order {
/// #     type Inline = u16;
/// #     fn partial_mut(&mut self) -> &mut Partial<u16> { &mut self.1 }
/// # }
///
/// #[derive(Rnck)]
/// struct WideOrder(u8, Partial<u32>);
/// # impl PartialKey for WideOrder {
/// #     type Inline = u32;
/// #     fn partial_mut(&mut self) -> &mut Partial<u32> { &mut self.1 }
/// # }
///
/// // This number is hashed in 16 bits, and fits in 32.
/// let old = Order(7, Partial::new("100000")).encode();
/// let mut table = Table::new();
/// table.insert(old, "100000")?;
///
/// let migration = table.migrate([old], |order, number| Ok(WideOrder(order.0, Partial::new(number))))?;
/// assert_eq!(migration.new_key(old)?.decode().1, Partial::Inline(100_000));
/// assert!(migration.into_table().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Migration<Old: Rnck, New: PartialKey> {
    table: Table<New>,
    keys: Vec<(Key<Old>, Key<New>)>,
}

impl<K: PartialKey> Table<K> {
    /// Carries every entry to the schema `New`, and every key in `stored` too.
    ///
    /// Pass the keys that you have stored: an inline one is not in this table, yet its value may
    /// not fit the new schema. `convert` gets each old row with its full value, and makes the new
    /// row's `Partial` from that value. The result does not depend on the order of `stored`.
    ///
    /// In a probing table, an entry keeps its key's number if its row still encodes to the number
    /// that it did. The other values are inserted after those.
    ///
    /// # Errors
    ///
    /// If a stored key is hashed and missing from this table, if `convert` fails, or if its row
    /// cannot be encoded or inserted.
    pub fn migrate<New: PartialKey>(
        &self,
        stored: impl IntoIterator<Item = Key<K>>,
        mut convert: impl FnMut(K, &str) -> Result<New, Box<dyn Error + Send + Sync>>,
    ) -> Result<Migration<K, New>, MigrationError> {
        let mut table = if self.is_probing() { Table::probing() } else { Table::new() };
        let (mut keys, mut moving) = (Vec::with_capacity(self.len()), Vec::new());
        let mut encode = |old: Key<K>, value: &str| -> Result<Key<New>, MigrationError> {
            let row =
                convert(old.decode(), value).map_err(|cause| MigrationError::new(old, cause))?;
            row.try_encode().map_err(|cause| MigrationError::new(old, cause))
        };
        let mut carry = |old: Key<K>, new, value: &str, reserved| {
            let inserted = table.insert_at(new, value, reserved);
            keys.push((old, inserted.map_err(|cause| MigrationError::new(old, cause))?.key));
            Ok(())
        };

        for (old, value) in self.iter() {
            let new = encode(old, value)?;
            match self.is_probing().then(|| kept(old, new, value)) {
                Some(None) => moving.push((old, new, value)),
                reserved => carry(old, new, value, reserved.flatten())?,
            }
        }
        for (old, new, value) in moving {
            carry(old, new, value, None)?;
        }
        let mut rest: Vec<_> =
            stored.into_iter().filter(|&key| !self.store.is_taken(key)).collect();
        rest.sort_unstable();
        rest.dedup();
        for old in rest {
            let value = self.resolve(old).map_err(|cause| MigrationError::new(old, cause))?;
            carry(old, encode(old, &value)?, &value, None)?;
        }
        keys.sort_unstable();
        keys.dedup();
        Ok(Migration { table, keys })
    }
}

/// The new key that has the same number as `old`, a key of a probing table. It is `None` if
/// `value`, which now encodes to `new`, cannot keep that number.
fn kept<Old: PartialKey, New: PartialKey>(
    old: Key<Old>,
    new: Key<New>,
    value: &str,
) -> Option<Key<New>> {
    let same = |key: Key<Old>| Key::<New>::from_u128(key.get().into()).ok();
    let home = Hashed::made_from(new, &New::Inline::normalize(value)).ok()??;
    let had_this_home = same(Hashed::home(old, value)?.key) == Some(new);
    same(old).filter(|&key| had_this_home && home.steps_to(key).is_some())
}

impl<Old: Rnck, New: PartialKey> Migration<Old, New> {
    /// The key that replaces `old`.
    ///
    /// # Errors
    ///
    /// If `old` was not migrated, or if it was ambiguous and its values now have different keys.
    pub fn new_key(&self, old: Key<Old>) -> Result<Key<New>, MigrationError> {
        let from_old = &self.keys[self.keys.partition_point(|pair| pair.0 < old)..];
        let cause = match from_old[..from_old.partition_point(|pair| pair.0 == old)] {
            [(_, new)] => return Ok(new),
            [] => "it was neither in the table nor among the stored keys",
            _ => "it stood for several values, which now have different keys",
        };
        Err(MigrationError::new(old, cause))
    }

    /// Each old key with its new one, sorted. An ambiguous old key may come more than once.
    #[must_use]
    pub fn keys(&self) -> &[(Key<Old>, Key<New>)] {
        &self.keys
    }

    /// The new keys that replace more than one old key, sorted: their hashes collide, or the new
    /// schema no longer tells their rows apart.
    #[must_use]
    pub fn merged_keys(&self) -> Vec<Key<New>> {
        let mut new: Vec<_> = self.keys.iter().map(|pair| pair.1).collect();
        new.sort_unstable();
        new.chunk_by(|a, b| a == b).filter(|run| run.len() > 1).map(|run| run[0]).collect()
    }

    /// The new table. It probes if the old one did.
    #[must_use]
    pub fn into_table(self) -> Table<New> {
        self.table
    }
}

impl<Old: Rnck, New: PartialKey> fmt::Debug for Migration<Old, New> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Migration")
            .field("table", &self.table)
            .field("keys", &self.keys.len())
            .finish()
    }
}

/// An old key does not map to exactly one key in the new schema.
///
/// [`Table::migrate`] and [`Migration::new_key`] return it. `Display` names the key and the cause.
#[derive(Debug)]
pub struct MigrationError {
    key: String,
    cause: AnyError,
}

impl MigrationError {
    fn new<K: Rnck>(key: Key<K>, cause: impl Into<AnyError>) -> Self {
        Self { key: key.to_string(), cause: cause.into() }
    }
}

impl fmt::Display for MigrationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the key {} cannot be migrated: {}", self.key, self.cause)
    }
}

impl Error for MigrationError {}
