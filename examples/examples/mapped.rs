//! Writes sorted keys and their records to a file, maps the file into memory, and searches it in place.
//!
//! ```sh
//! cargo run --release --example mapped --features mapped                      # both steps, on a sample
//! cargo run --release --example mapped --features mapped -- write INDEX [CSV]
//! cargo run --release --example mapped --features mapped -- search INDEX [FILTER]
//! ```
//!
//! The file holds a header, then all the keys, then a record for each key. Its numbers have the byte
//! order of the machine that wrote it.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bytemuck::{Pod, Zeroable, bytes_of, cast_slice};
use memmap2::Mmap;
use rnck::{Filter, Key, batch};
use rnck_examples::flights::{self, FILE_USAGE, Flight};
use xxhash_rust::xxh3::xxh3_64;

const USAGE: &str = "usage: mapped [write INDEX [CSV] | search INDEX [FILTER]]";
const USUAL_FILTER: &str = "day=13 origin=JFK";
const MAGIC: u64 = u64::from_le_bytes(*b"flights1");

#[derive(Pod, Zeroable, Clone, Copy)]
#[repr(C)]
struct Header {
    magic: u64,
    /// That of the schema. Under another schema, the same keys would decode to other flights.
    fingerprint: u64,
    count: u64,
    /// The hash of all bytes after the header. A damaged key may still be a valid one.
    checksum: u64,
}

/// Where a flight is in the CSV file.
#[derive(Pod, Zeroable, Clone, Copy)]
#[repr(C)]
struct Record {
    first_row: u64,
    row_count: u64,
}

fn main() -> ExitCode {
    rnck_examples::exit::report(run(&mut io::stdout()))
}

fn run(out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let Some((action, rest)) = arguments.split_first() else {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("flights.index");
        write(&path, None, out)?;
        return search(&path, USUAL_FILTER, out);
    };
    match (action.to_str(), rest) {
        (Some("write"), [path]) => write(path, None, out),
        (Some("write"), [path, csv]) => write(path, Some(csv), out),
        (Some("search"), [path]) => search(path, USUAL_FILTER, out),
        (Some("search"), [path, filter]) => search(path, &filter.to_string_lossy(), out),
        (Some("-h" | "--help"), _) => Ok(writeln!(out, "{USAGE}\n{FILE_USAGE}")?),
        _ => Err(USAGE.into()),
    }
}

fn write(path: &Path, csv: Option<&Path>, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let mut sorted = BTreeMap::new();
    for (row, flight) in (1..).zip(flights::load(csv)?) {
        let first = Record { first_row: row, row_count: 0 };
        sorted.entry(flight.try_encode()?).or_insert(first).row_count += 1;
    }
    let (keys, records): (Vec<Key<Flight>>, Vec<Record>) = sorted.into_iter().unzip();
    let body: Vec<u8> = [cast_slice(&keys), cast_slice(&records)].concat();
    let header = Header {
        magic: MAGIC,
        fingerprint: Flight::LAYOUT.fingerprint(),
        count: keys.len() as u64,
        checksum: xxh3_64(&body),
    };
    // An existing file is never changed, since a search may have mapped it.
    File::create_new(path)
        .and_then(|mut file| file.write_all(bytes_of(&header)).and_then(|()| file.write_all(&body)))
        .map_err(|error| format!("cannot write {path:?}: {error}"))?;
    Ok(writeln!(out, "written: {} flights", keys.len())?)
}

fn search(path: &Path, filter: &str, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let filter: Filter<Flight> = filter.parse()?;
    let bytes = map(path).map_err(|error| format!("cannot read {path:?}: {error}"))?;
    let (keys, records) = validate(&bytes).map_err(|cause| format!("{path:?} {cause}"))?;

    let count = filter.find_sorted(keys).count();
    writeln!(out, "{filter}: {count} of {} flights", keys.len())?;
    for index in filter.find_sorted(keys).take(3) {
        let (flight, Record { first_row, row_count }) = (keys[index].decode(), records[index]);
        writeln!(out, "  row {first_row}, {row_count} in all: {flight:?}")?;
    }
    Ok(())
}

#[expect(unsafe_code)]
fn map(path: &Path) -> io::Result<Mmap> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is no regular file"));
    }
    // SAFETY: the file must not change while it is mapped, and this program never changes one.
    unsafe { Mmap::map(&File::open(path)?) }
}

/// Checks a mapped file, and lends its keys and records. Nothing is copied.
fn validate(bytes: &[u8]) -> Result<(&[Key<Flight>], &[Record]), String> {
    let Some((header, body)) = bytes.split_at_checked(size_of::<Header>()) else {
        return Err(format!("is too short for a header: it has {} bytes", bytes.len()));
    };
    // A mapping starts at a page, and each part has whole words, so all casts are aligned.
    let header: &Header = bytemuck::from_bytes(header);
    if header.magic != MAGIC {
        return Err("is no index of flights, or comes from a machine of another byte order".into());
    }
    if header.fingerprint != Flight::LAYOUT.fingerprint() {
        return Err("was written with another schema, or its fingerprint is damaged".into());
    }
    let (count, found) = (header.count, body.len() as u128);
    let needed = u128::from(count) * size_of::<(Key<Flight>, Record)>() as u128;
    if found != needed {
        let fault = if found < needed { "is cut short" } else { "is too long" };
        return Err(format!("{fault}: {count} flights take {needed} bytes, but it has {found}"));
    }

    let (words, records) = body.split_at(count as usize * size_of::<Key<Flight>>());
    // `bytemuck::checked` could validate the keys too, but this names the row and the field at fault.
    let keys = batch::validate::<Flight>(cast_slice(words))
        .map_err(|error| format!("has a damaged key in {error}"))?;
    if let Some(row) = keys.windows(2).position(|pair| pair[0] >= pair[1]) {
        return Err(format!(
            "is not sorted: the key in row {} is not above the one before",
            row + 1
        ));
    }
    if xxh3_64(body) != header.checksum {
        return Err("is damaged: its checksum does not match".into());
    }
    Ok((keys, cast_slice(records)))
}
