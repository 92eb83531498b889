//! Why a snapshot was not written or read.

use core::fmt;
use std::io;
use std::path::{Path, PathBuf};

#[cfg(feature = "manifest")]
use crate::evolution::manifest::Incompatibility;

pub(super) const OTHER_HASH: &str = "has a value that does not hash to its key, so the hash function or the inline form has changed since it was saved";

/// A snapshot cannot be written or read, or is not a whole one of this schema.
///
/// [`Table::save`](super::Table::save), [`Table::load`](super::Table::load) and their like return it. Its
/// methods tell a missing file from one of another schema.
#[derive(Debug)]
pub struct SnapshotError {
    path: Option<PathBuf>,
    cause: Cause,
}

#[derive(Debug)]
pub(in crate::overflow) enum Cause {
    Read(io::Error),
    Write(io::Error),
    /// The file was replaced, but its folder could not be synced.
    Sync(io::Error),
    Magic,
    Version {
        found: u32,
        known: u32,
    },
    Flags(u32),
    Schema {
        schema: &'static str,
        found: u64,
        expected: u64,
    },
    #[cfg(feature = "manifest")]
    Incompatible(Incompatibility),
    Short {
        part: &'static str,
        found: usize,
        expected: u64,
    },
    Trailing,
    /// The named part of the file does not match its checksum.
    Checksum(&'static str),
    /// The index of a bad entry, and what is wrong with it.
    Entry(usize, &'static str),
}

impl From<Cause> for SnapshotError {
    fn from(cause: Cause) -> Self {
        Self { path: None, cause }
    }
}

impl SnapshotError {
    pub(super) fn at(self, path: &Path) -> Self {
        Self { path: Some(path.into()), ..self }
    }

    /// Whether the snapshot was saved with another layout, so that it needs migrating.
    #[must_use]
    pub fn is_other_schema(&self) -> bool {
        match self.cause {
            Cause::Schema { .. } => true,
            #[cfg(feature = "manifest")]
            Cause::Incompatible(_) => true,
            _ => false,
        }
    }

    /// Whether [`save`](super::Table::save) had replaced the file when it failed. Readers then see
    /// the new snapshot, but a power cut may bring back the old one.
    #[must_use]
    pub fn was_replaced(&self) -> bool {
        matches!(self.cause, Cause::Sync(_))
    }

    /// The system's error, if reading or writing failed: `NotFound` on a program's first run, say.
    #[must_use]
    pub fn io_error(&self) -> Option<&io::Error> {
        match &self.cause {
            Cause::Read(error) | Cause::Write(error) | Cause::Sync(error) => Some(error),
            _ => None,
        }
    }
}

impl fmt::Display for SnapshotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = &self.path {
            write!(f, "{}: ", path.display())?;
        }
        f.write_str("the snapshot ")?;
        match &self.cause {
            Cause::Read(error) => write!(f, "cannot be read: {error}"),
            Cause::Write(error) => write!(f, "cannot be written: {error}. Nothing was replaced"),
            Cause::Sync(error) => write!(
                f,
                "has replaced the file, but a power cut may undo that, as its folder cannot be synced: {error}"
            ),
            Cause::Magic => {
                f.write_str("does not start with `RNCKOVFL`, so it is damaged or some other file")
            }
            Cause::Version { found, known } => {
                write!(
                    f,
                    "has format version {found}, and this release of rnck reads version {known}"
                )
            }
            Cause::Flags(flags) => {
                write!(f, "has the flags {flags:#x}, which this release of rnck does not know")
            }
            Cause::Schema { schema, found, expected } => write!(
                f,
                "is of another schema: its fingerprint is {found:#018x}, and that of `{schema}` is \
                 {expected:#018x}. Load it with the schema that saved it and migrate the table, \
                 or give that schema's manifest to `load_compatible`"
            ),
            #[cfg(feature = "manifest")]
            Cause::Incompatible(reasons) => write!(f, "needs migrating, as {reasons}"),
            Cause::Short { part, found, expected } => {
                write!(f, "is cut short: it has {found} of its {part} {expected} bytes")
            }
            Cause::Trailing => f.write_str("is damaged: more bytes follow its last entry"),
            Cause::Checksum(part) => write!(f, "is damaged: the checksum of its {part} is wrong"),
            Cause::Entry(index, fault) => write!(f, "is invalid: entry {} {fault}", index + 1),
        }
    }
}

impl core::error::Error for SnapshotError {}
