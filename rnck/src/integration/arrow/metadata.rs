//! What a field says about its keys. Files keep it, so a change of meaning needs a new version.

use core::ptr;
use std::sync::{Mutex, PoisonError};

use arrow_schema::{Field, Metadata};

use super::error::Cause;
use super::storage::Storage;
use crate::evolution::manifest::Manifest;
use crate::evolution::manifest::compare::StoredAs;
use crate::key::schema::Rnck;

const VERSION: &str = "rnck.version";
const FORM: &str = "rnck.form";
const MANIFEST: &str = "rnck.manifest";
const ENTRIES: [&str; 3] = [VERSION, FORM, MANIFEST];

const CURRENT_VERSION: &str = "1";

pub(super) fn write<T: Rnck>(storage: Storage) -> Metadata {
    Metadata::new()
        .with(VERSION, CURRENT_VERSION)
        .with(FORM, storage.name())
        .with(MANIFEST, Manifest::of::<T>().to_json())
}

/// The storage of a field whose keys mean the same as `T`'s, or `None` if it has none of our entries.
pub(super) fn read<T: Rnck>(field: &Field) -> Result<Option<Storage>, Cause> {
    let metadata = field.metadata();
    if !ENTRIES.iter().any(|name| metadata.contains_key(name)) {
        return Ok(None);
    }
    let entry = |name| metadata.get(name).ok_or(Cause::NoEntry(name));
    let version = entry(VERSION)?;
    if version != CURRENT_VERSION {
        return Err(Cause::Version { found: version.clone(), known: CURRENT_VERSION });
    }
    let manifest = Manifest::from_json(entry(MANIFEST)?).map_err(Cause::Manifest)?;
    let storage = Storage::of_stored(&manifest, field.data_type());
    let stored = StoredAs { text: false, signed: storage.is_some_and(Storage::is_signed) };
    manifest.check_stored::<T>(stored).map_err(Cause::Incompatible)?;
    let form = entry(FORM)?;
    match storage {
        Some(storage) if storage.name() == form => Ok(Some(storage)),
        _ => Err(Cause::Form(form.clone(), field.data_type().clone())),
    }
}

/// The metadata of a column, kept to check that each batch has the same.
///
/// A manifest can be far longer than a batch, so comparing it for each batch would be slow. But all
/// batches of a file share one copy of their metadata. This keeps the last copy that was found
/// equal, and recognizes it by its address.
pub(super) struct Entries(Mutex<Metadata>);

impl Entries {
    pub(super) fn of(field: &Field) -> Self {
        Self(Mutex::new(field.metadata().clone()))
    }

    pub(super) fn are_those_of(&self, field: &Field) -> bool {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let pairs = || ENTRIES.iter().map(|name| (known.get(name), field.metadata().get(name)));
        if pairs().all(|(ours, theirs)| ours.map(ptr::from_ref) == theirs.map(ptr::from_ref)) {
            return true;
        }
        let are_equal = pairs().all(|(ours, theirs)| ours == theirs);
        if are_equal {
            known.clone_from(field.metadata());
        }
        are_equal
    }
}
