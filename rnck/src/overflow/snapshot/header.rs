//! The start of a snapshot. Every format version keeps the places of the magic, the version and the
//! header's own checksum, so that a later format is never taken for damage.

use xxhash_rust::xxh3::xxh3_64;

use super::error::Cause;

pub(super) const LEN: usize = 48;
const VERSION: u32 = 1;
const MAGIC: [u8; 8] = *b"RNCKOVFL";

/// The kind of table.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flags {
    Sharing = 0,
    Probing = 1,
    /// A probing table in which a free key lies between some entry and the key that its value
    /// encodes to.
    Gaps = 3,
}

pub(super) struct Header {
    pub(super) flags: Flags,
    pub(super) fingerprint: u64,
    /// The length of all entries together, in bytes.
    pub(super) len: u64,
    /// The checksum of the entries' bytes.
    pub(super) checksum: u64,
}

impl Header {
    pub(super) fn to_bytes(&self) -> [u8; LEN] {
        let format = u64::from(VERSION) << 32 | self.flags as u64;
        let mut words =
            [u64::from_be_bytes(MAGIC), format, self.fingerprint, self.len, self.checksum, 0]
                .map(u64::to_be_bytes);
        words[5] = xxh3_64(words[..5].as_flattened()).to_be_bytes();
        core::array::from_fn(|index| words.as_flattened()[index])
    }

    pub(super) fn parse(bytes: &[u8]) -> Result<Self, Cause> {
        if !MAGIC.starts_with(&bytes[..bytes.len().min(MAGIC.len())]) {
            return Err(Cause::Magic);
        }
        let words = <[[u8; 8]; 6]>::try_from(bytes.as_chunks().0);
        let [_, format, fingerprint, len, checksum, own_checksum] = words
            .map_err(|_| Cause::Short {
                part: "header's",
                found: bytes.len(),
                expected: LEN as u64,
            })?
            .map(u64::from_be_bytes);
        if xxh3_64(&bytes[..LEN - 8]) != own_checksum {
            return Err(Cause::Checksum("header"));
        }
        let flags = match ((format >> 32) as u32, format as u32) {
            (VERSION, 0) => Flags::Sharing,
            (VERSION, 1) => Flags::Probing,
            (VERSION, 3) => Flags::Gaps,
            (VERSION, flags) => return Err(Cause::Flags(flags)),
            (found, _) => return Err(Cause::Version { found, known: VERSION }),
        };
        Ok(Self { flags, fingerprint, len, checksum })
    }
}
