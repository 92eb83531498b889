//! The table that leads from a hashed key back to its full value.
//!
//! ```
//! use rnck::overflow::Table;
//! use rnck::partial::PartialKey;
//! use rnck::text::Alphanumeric;
//! use rnck::{Partial, Rnck, Text};
//!
//! #[derive(Rnck)]
//! struct Stock {
//!     store: u16,
//!     sku: Partial<Text<Alphanumeric, 7>>,
//! }
//!
//! impl PartialKey for Stock {
//!     type Inline = Text<Alphanumeric, 7>;
//!
//!     fn partial_mut(&mut self) -> &mut Partial<Self::Inline> {
//!         &mut self.sku
//!     }
//! }
//!
//! let sku = "ab1234-xl/red";
//! let key = Stock { store: 12, sku: Partial::new(sku) }.encode();
//!
//! let mut table = Table::new();
//! assert!(table.resolve(key).unwrap_err().is_missing());
//! table.insert(key, sku)?;
//! assert_eq!(table.freeze().resolve(key)?, "AB1234-XL/RED");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod crowd;
mod error;
mod frozen;
mod hashed;
mod insert;
mod migration;
mod packed;
mod perfect;
mod probe;
mod save;
mod snapshot;
mod store;

use core::fmt;
use std::borrow::Cow;
use std::string::ToString;

pub use error::{InsertError, ResolveError};
pub use frozen::Frozen;
use hashed::{Hashed, Mismatch, holds_inline, inline_of};
pub use insert::{Inserted, Outcome};
pub use migration::{Migration, MigrationError};
use probe::Probes;
pub use snapshot::SnapshotError;
use store::Store;

use crate::field::partial::Inline;
use crate::key::Key;
use crate::key::schema::PartialKey;

/// The full values of hashed keys, as normalized text. Inline keys need no entry.
///
/// A table takes inserts and never drops an entry. [`Frozen`] is its compact, read-only form.
///
/// ```
/// use rnck::overflow::Table;
/// use rnck::partial::PartialKey;
/// use rnck::{Partial, Rnck};
///
/// #[derive(Rnck)]
/// struct Order(u8, Partial<u16>);
///
/// impl PartialKey for Order {
///     type Inline = u16;
///
///     fn partial_mut(&mut self) -> &mut Partial<u16> {
///         &mut self.1
///     }
/// }
///
/// let key = Order(7, Partial::new("A-100")).encode();
/// let mut table = Table::new();
/// table.insert(key, "A-100")?;
/// assert_eq!(table.resolve(key)?, "A-100");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Table<K: PartialKey> {
    store: Store<K>,
    /// The indexes that keep probing quick. This is `None` unless the table probes.
    probes: Option<Probes<K>>,
}

impl<K: PartialKey> Table<K> {
    /// An empty table, in which values that collide share their key.
    #[must_use]
    pub fn new() -> Self {
        Self { store: Store::new(), probes: None }
    }

    /// An empty table that gives every value a key of its own: a value whose hash is taken gets the
    /// next free one, wrapping round at the top.
    ///
    /// **Keys then depend on the table**, and on the order of its inserts. Use only the keys that
    /// [`insert`](Self::insert) and [`find`](Self::find) return, and let one writer own the table.
    #[must_use]
    pub fn probing() -> Self {
        Self { probes: Some(Probes::new()), ..Self::new() }
    }

    /// Whether the table was made by [`probing`](Self::probing).
    #[must_use]
    pub fn is_probing(&self) -> bool {
        self.probes.is_some()
    }

    /// The number of values stored.
    #[must_use]
    pub fn len(&self) -> usize {
        self.store.len()
    }

    /// Whether no value is stored.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The full value that `key` stands for, from the key itself if it is inline.
    ///
    /// # Errors
    ///
    /// If the key is hashed and the table has no value for it, or more than one. Also for the end
    /// of a range that breaks the schema's rule.
    #[inline]
    pub fn resolve(&self, key: Key<K>) -> Result<Cow<'_, str>, ResolveError> {
        if key.decode().partial_mut().is_hashed() {
            let value = self.store.only_value(key);
            return value.map(Cow::Borrowed).map_err(|crowd| ResolveError::hashed(key, crowd));
        }
        let value = inline_of(key).ok_or_else(|| ResolveError::valueless(key))?;
        Ok(Cow::Owned(value.to_string()))
    }

    /// Whether [`find`](Self::find) finds `value`. It compares values, so a collision cannot fool it.
    #[must_use]
    pub fn contains(&self, key: Key<K>, value: &str) -> bool {
        self.find(key, value).is_some()
    }

    /// The key under which `value` resolves. `key` may be that key, or the one that `value` encodes to.
    /// The two differ only where probing has moved the value.
    ///
    /// An inline key holds its own value, so that is found without an insert. It is found as
    /// [`resolve`](Self::resolve) gives it, even if normalizing would change that text.
    #[must_use]
    pub fn find(&self, key: Key<K>, value: &str) -> Option<Key<K>> {
        let normalized = K::Inline::normalize(value);
        // A snapshot from before a Unicode upgrade may hold a value that normalizing now changes.
        let holds = |value| self.store.holds(key, value);
        if normalized != value && holds(value) || holds(&normalized) {
            return Some(key);
        }
        match Hashed::made_from(key, &normalized) {
            Ok(Some(home)) => self.probes.as_ref()?.find(&self.store, home, &normalized),
            Ok(None) => Some(key),
            Err(Mismatch) => holds_inline(key, value).then_some(key),
        }
    }

    /// Every entry, sorted by key and then by the value's bytes. Each call sorts them anew.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Key<K>, &str)> + Clone {
        self.store.sorted().into_iter()
    }
}

impl<K: PartialKey> Default for Table<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: PartialKey> Clone for Table<K> {
    fn clone(&self) -> Self {
        Self { store: self.store.clone(), probes: self.probes.clone() }
    }
}

impl<K: PartialKey> PartialEq for Table<K> {
    fn eq(&self, other: &Self) -> bool {
        self.is_probing() == other.is_probing() && self.iter().eq(other.iter())
    }
}

impl<K: PartialKey> Eq for Table<K> {}

impl<K: PartialKey> fmt::Debug for Table<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table")
            .field("schema", &K::LAYOUT.name())
            .field("len", &self.len())
            .field("probing", &self.is_probing())
            .finish_non_exhaustive()
    }
}
