//! A table as bytes. `docs/partial-keys.md` gives the format.

#[cfg(feature = "manifest")]
mod compatible;
mod error;
mod header;

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::vec::Vec;

use error::Cause;
pub use error::SnapshotError;
use header::{Flags, Header};
use xxhash_rust::xxh3::{Xxh3Default, xxh3_64};

use super::hashed::Hashed;
use super::probe::Probes;
use super::store::Store;
use super::{Table, save};
use crate::key::Key;
use crate::key::schema::PartialKey;
use crate::key::word::Word;
use crate::layout::form::Forms;

/// Ends a value. UTF-8 never has this byte, so values need no length.
const END: u8 = 0xff;

/// Makes a store of distinct, sorted entries.
type Build<K> = fn(&[(Key<K>, &str)]) -> Store<K>;

impl<K: PartialKey> Table<K> {
    /// Writes a snapshot to a file, atomically: after a crash or on a full disk, `path` is the old
    /// file or the new one, whole. It follows symbolic links, and keeps the file's permissions, and its
    /// owner and group where the system permits.
    ///
    /// # Errors
    ///
    /// If the file cannot be written. Its folder must be writable and readable too.
    /// [`SnapshotError::was_replaced`] says which snapshot is then in place.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), SnapshotError> {
        let path = path.as_ref();
        let folder = save::replace(path, |file| self.write_to(file)).map_err(Cause::Write);
        let saved = folder.and_then(|folder| folder.sync().map_err(Cause::Sync));
        saved.map_err(|cause| SnapshotError::from(cause).at(path))
    }

    /// Writes a snapshot, with its own buffer. Equal tables give equal bytes.
    ///
    /// # Errors
    ///
    /// If `writer` fails.
    pub fn write_to(&self, writer: impl Write) -> io::Result<()> {
        let entries = self.store.sorted();
        let (mut hasher, mut len) = (Xxh3Default::new(), 0);
        each_piece(&entries, |piece| {
            hasher.update(piece);
            len += piece.len() as u64;
            Ok(())
        })?;
        let fingerprint = fingerprint::<K>();
        let flags = match &self.probes {
            None => Flags::Sharing,
            Some(probes) if probes.beyond_gap(&self.store).is_some() => Flags::Gaps,
            Some(_) => Flags::Probing,
        };
        let header = Header { flags, fingerprint, len, checksum: hasher.digest() };

        let mut writer = BufWriter::with_capacity(1 << 16, writer);
        writer.write_all(&header.to_bytes())?;
        each_piece(&entries, |piece| writer.write_all(piece))?;
        writer.flush()
    }

    /// Reads a snapshot file.
    ///
    /// # Errors
    ///
    /// If the file cannot be opened, and as [`read_from`](Self::read_from).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, SnapshotError> {
        load(path.as_ref(), Store::growing, same_layout::<K>)
    }

    /// Reads a snapshot, which must be all that `reader` has.
    ///
    /// # Errors
    ///
    /// If it is cut short or changed, has a later format, or was saved with another layout or hash.
    pub fn read_from(reader: impl Read) -> Result<Self, SnapshotError> {
        read(reader, Store::growing, same_layout::<K>)
    }
}

fn each_piece<K: PartialKey>(
    entries: &[(Key<K>, &str)],
    mut sink: impl FnMut(&[u8]) -> io::Result<()>,
) -> io::Result<()> {
    entries.iter().try_for_each(|(key, value)| {
        [key.to_be_bytes().as_ref(), value.as_bytes(), &[END]].into_iter().try_for_each(&mut sink)
    })
}

/// A snapshot holds words alone, so `text` and `signed` are no part of it.
fn fingerprint<K: PartialKey>() -> u64 {
    K::LAYOUT.fingerprint_with(Forms::DEFAULT)
}

/// Admits only the snapshots that `K` itself saved.
pub(super) fn same_layout<K: PartialKey>(found: u64) -> Result<(), Cause> {
    let (schema, expected) = (K::LAYOUT.name(), fingerprint::<K>());
    if found == expected { Ok(()) } else { Err(Cause::Schema { schema, found, expected }) }
}

pub(super) fn load<K: PartialKey>(
    path: &Path,
    build: Build<K>,
    admit: impl FnOnce(u64) -> Result<(), Cause>,
) -> Result<Table<K>, SnapshotError> {
    let file = File::open(path).map_err(|error| Cause::Read(error).into());
    file.and_then(|file| read(file, build, admit)).map_err(|error| error.at(path))
}

/// Reads a snapshot whose fingerprint passes `admit`.
pub(super) fn read<K: PartialKey>(
    mut reader: impl Read,
    build: Build<K>,
    admit: impl FnOnce(u64) -> Result<(), Cause>,
) -> Result<Table<K>, SnapshotError> {
    let header = Header::parse(&read_up_to(&mut reader, header::LEN as u64)?)?;
    admit(header.fingerprint)?;
    let body = read_up_to(&mut reader, header.len)?;
    if (body.len() as u64) < header.len {
        return Err(
            Cause::Short { part: "entries'", found: body.len(), expected: header.len }.into()
        );
    }
    if !read_up_to(&mut reader, 1)?.is_empty() {
        return Err(Cause::Trailing.into());
    }
    if xxh3_64(&body) != header.checksum {
        return Err(Cause::Checksum("entries").into());
    }

    let probing = header.flags != Flags::Sharing;
    let entries = parse_entries::<K>(&body, probing)?;
    let mut table = Table { store: build(&entries), probes: probing.then(Probes::new) };
    // If the old layout had a rule that has since been dropped, the hashes that the rule refused
    // are now free keys. So a snapshot of another layout may have gaps.
    let gaps = header.flags == Flags::Gaps || header.fingerprint != fingerprint::<K>();
    let stray = entries.iter().position(|&(key, value)| !table.adopt(key, value)).or_else(|| {
        let key = table.probes.as_ref().filter(|_| !gaps)?.beyond_gap(&table.store)?;
        entries.iter().position(|entry| entry.0 == key)
    });
    stray.map_or(Ok(table), |index| Err(Cause::Entry(index, error::OTHER_HASH).into()))
}

/// The buffer grows with the bytes that arrive, and never by what the header claims.
fn read_up_to(reader: impl Read, limit: u64) -> Result<Vec<u8>, Cause> {
    let mut bytes = Vec::new();
    reader.take(limit).read_to_end(&mut bytes).map_err(Cause::Read)?;
    Ok(bytes)
}

fn parse_entries<K: PartialKey>(
    mut body: &[u8],
    probing: bool,
) -> Result<Vec<(Key<K>, &str)>, Cause> {
    let mut entries: Vec<(Key<K>, &str)> = Vec::new();
    while !body.is_empty() {
        let fault = |what| Cause::Entry(entries.len(), what);
        let mut word = <K::Word as Word>::Bytes::default();
        body.read_exact(word.as_mut()).map_err(|_| fault("ends within its key"))?;
        let key = Key::from_be_bytes(word).map_err(|_| fault("has no valid key"))?;
        let len = body.iter().position(|&byte| byte == END).ok_or_else(|| fault("has no end"))?;
        let value = str::from_utf8(&body[..len]).map_err(|_| fault("is not UTF-8"))?;
        match entries.last() {
            Some(&last) if last >= (key, value) => return Err(fault("is out of order")),
            Some(&(last, _)) if probing && last == key => {
                return Err(fault("shares its key, which probing rules out"));
            }
            _ => entries.push((key, value)),
        }
        body = &body[len + 1..];
    }
    Ok(entries)
}

impl<K: PartialKey> Table<K> {
    /// Indexes an entry of the store, unless its value cannot belong to its key. The fingerprint
    /// has only the name of the hash function, so only this check notices a change to that
    /// function's code.
    fn adopt(&mut self, key: Key<K>, value: &str) -> bool {
        let Self { store, probes } = self;
        match (Hashed::home(key, value), probes) {
            (Some(home), _) if home.key == key => true,
            (Some(home), Some(probes)) if home.steps_to(key).is_some() => {
                let earlier = probes.find(store, home, value);
                probes.index(store, home, key, value);
                earlier.is_none_or(|earlier| earlier == key)
            }
            _ => false,
        }
    }
}
