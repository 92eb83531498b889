//! Opening the snapshot of an earlier layout whose keys still hold.

use std::io::Read;
use std::path::Path;

use super::error::{Cause, SnapshotError};
use super::{load, read, same_layout};
use crate::evolution::manifest::Manifest;
use crate::evolution::manifest::compare::StoredAs;
use crate::key::schema::PartialKey;
use crate::overflow::Table;
use crate::overflow::store::Store;

impl<K: PartialKey> Table<K> {
    /// As [`load`](Self::load), but it also opens a file that was saved under the earlier layout
    /// `old`. Every entry keeps its key.
    ///
    /// `K` must pass the [`check`](Manifest::check) against `old`. A change of `text` or `signed`
    /// is ignored, since a snapshot holds neither form.
    ///
    /// # Errors
    ///
    /// As `load`. Also if the file was saved under `old` and `K` does not pass the check, in which
    /// case the error has the check's reasons.
    pub fn load_compatible(path: impl AsRef<Path>, old: &Manifest) -> Result<Self, SnapshotError> {
        load(path.as_ref(), Store::growing, |found| admit::<K>(found, old))
    }

    /// As [`load_compatible`](Self::load_compatible), from all that `reader` has.
    ///
    /// # Errors
    ///
    /// As `load_compatible`.
    pub fn read_compatible(reader: impl Read, old: &Manifest) -> Result<Self, SnapshotError> {
        read(reader, Store::growing, |found| admit::<K>(found, old))
    }
}

fn admit<K: PartialKey>(found: u64, old: &Manifest) -> Result<(), Cause> {
    match same_layout::<K>(found) {
        Err(_) if found == old.fingerprint_of_words() => {
            let words_alone = StoredAs { text: false, signed: false };
            old.check_stored::<K>(words_alone).map_err(Cause::Incompatible)
        }
        verdict => verdict,
    }
}
