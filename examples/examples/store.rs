//! Keeps flights in an embedded store, redb, and asks for them by any field with no second index.
//!
//! `cargo run --release --example store --features store -- [FILE] [--where FILTER] [--last-first]`
//!
//! The store is a temporary file. `FILE` and `--where` are as for the `flights` example, and
//! `--last-first` shows the last matches instead of the first.

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use redb::{
    Database, ReadableDatabase, ReadableTable, ReadableTableMetadata, StorageError, TableDefinition,
};
use rnck::{Fields, Filter, Key, KeyRange};
use rnck_examples::flights::{Flight, Origin};
use rnck_examples::query::Query;

const USAGE: &str = "usage: store [FILE] [--where FILTER] [--last-first]";

/// For each flight, the number of its row. Of equal flights, the last is kept.
const ROWS: TableDefinition<Key<Flight>, u64> = TableDefinition::new("rows");

fn main() -> ExitCode {
    rnck_examples::exit::report(run(&mut io::stdout()))
}

fn run(out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let Some((query, rows)) = Query::read(USAGE, out)? else { return Ok(()) };

    let folder = tempfile::tempdir()?;
    let db = Database::create(folder.path().join("flights.redb"))?;
    let write = db.begin_write()?;
    {
        let mut table = write.open_table(ROWS)?;
        for (row, flight) in (1..).zip(&rows) {
            table.insert(flight.try_encode()?, row)?;
        }
    }
    write.commit()?;

    let table = db.begin_read()?.open_table(ROWS)?;
    writeln!(out, "stored: {} flights from {} rows", table.len()?, rows.len())?;

    // Conditions on later fields make many ranges, and a scan skips from one to the next.
    let (title, filter) = match query.filter {
        Some(filter) => ("matches", filter),
        None => {
            let Some((first, _)) = table.first()? else { return Ok(()) };
            // The leading fields make just one range.
            let year = first.value().decode().year;
            let mut holiday = table.range(Flight::range_by_day(year, 7, 1..=4)?.to_bounds())?;
            let count = holiday.try_fold(0, |count, entry| entry.map(|_| count + 1))?;
            writeln!(out, "July 1-4, {year}: {count}")?;

            let f = Flight::FIELDS;
            ("from JFK on a 13th", Filter::all().and(f.day, 13)?.and(f.origin, Origin::Kennedy)?)
        }
    };
    let open = |range: KeyRange<Flight>| {
        let entries = table.range(range.to_bounds())?;
        Ok::<_, StorageError>(
            entries.map(|entry| entry.map(|(key, row)| (key.value(), row.value()))),
        )
    };
    let count = filter.try_scan(open).try_fold(0, |count, entry| entry.map(|_| count + 1))?;
    writeln!(out, "{title}: {count}")?;
    let shown: Result<Vec<_>, _> = if query.is_last_first {
        filter.try_scan_rev(open).take(3).collect()
    } else {
        filter.try_scan(open).take(3).collect()
    };
    for (key, row) in shown? {
        writeln!(out, "  row {row}: {:?}", key.decode())?;
    }
    Ok(())
}
