//! The read-only form of a table.

use core::fmt;
use core::ops::Deref;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use super::Table;
use super::packed::Packed;
use super::snapshot::{self, SnapshotError, same_layout};
use super::store::Store;
use crate::key::Key;
use crate::key::schema::PartialKey;

/// A shared, read-only [`Table`], packed behind a minimal perfect hash.
///
/// It dereferences to a `Table`, so it has all the methods that only read. Cloning it copies a pointer,
/// and any number of threads can use it at once. Beside its value, an entry takes the key's word and
/// about 7 bytes.
///
/// ```
/// use rnck::overflow::{Frozen, Table};
///
/// # use rnck::{Partial, Rnck, partial::PartialKey};
/// #[derive(Rnck)]
/// struct Order(u8, Partial<u16>);
/// # impl PartialKey for Order {
/// #     type Inline = u16;
/// #     fn partial_mut(&mut self) -> &mut Partial<u16> { &mut self.1 }
/// # }
///
/// let key = Order(7, Partial::new("A-100")).encode();
/// let mut table = Table::new();
/// table.insert(key, "A-100")?;
///
/// let mut snapshot = Vec::new();
/// table.write_to(&mut snapshot)?;
/// assert_eq!(Frozen::read_from(&snapshot[..])?.resolve(key)?, "A-100");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Frozen<K: PartialKey>(Arc<Table<K>>);

fn pack<K: PartialKey>(sorted: &[(Key<K>, &str)]) -> Store<K> {
    Store::Packed(Packed::new(sorted))
}

impl<K: PartialKey> Table<K> {
    /// A read-only copy, in less memory and with quicker look-ups.
    #[must_use]
    pub fn freeze(&self) -> Frozen<K> {
        Frozen(Arc::new(Self { store: pack(&self.store.sorted()), probes: self.probes.clone() }))
    }
}

impl<K: PartialKey> Frozen<K> {
    /// Reads a snapshot file straight into the frozen form.
    ///
    /// # Errors
    ///
    /// As [`Table::load`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self, SnapshotError> {
        snapshot::load(path.as_ref(), pack, same_layout::<K>).map(Arc::new).map(Self)
    }

    /// Reads a snapshot straight into the frozen form.
    ///
    /// # Errors
    ///
    /// As [`Table::read_from`].
    pub fn read_from(reader: impl Read) -> Result<Self, SnapshotError> {
        snapshot::read(reader, pack, same_layout::<K>).map(Arc::new).map(Self)
    }

    /// A copy that takes inserts.
    #[must_use]
    pub fn thaw(&self) -> Table<K> {
        Table::clone(self)
    }
}

impl<K: PartialKey> Deref for Frozen<K> {
    type Target = Table<K>;

    #[inline]
    fn deref(&self) -> &Table<K> {
        &self.0
    }
}

impl<K: PartialKey> Clone for Frozen<K> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<K: PartialKey> fmt::Debug for Frozen<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Frozen").field(&self.0).finish()
    }
}
