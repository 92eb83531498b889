//! Keys a table of flights, sorts it, answers a date range with a prefix scan, and
//! another question with a filter and a group-by.
//!
//! `cargo run --release --example flights -- [FILE] [--where FILTER]`
//!
//! With `--where "month=6..=8 origin=JFK number<1000"`, it counts that filter's matches instead, and
//! shows the first few.
//!
//! The file is CSV, plain or gzip, with the columns `year`, `month`, `day`, `origin`, `carrier` and
//! `flight`, of departures from New York: EWR, JFK or LGA. A row has at most 8 MiB. Without a file,
//! a made-up timetable is used.

use std::collections::BTreeMap;
use std::error::Error;
use std::hint::black_box;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use rnck::text::Alphanumeric;
use rnck::{Fields, Filter, Key, KeyRange, Rnck, Text, batch};
use rnck_examples::flights::{Flight, Origin};
use rnck_examples::query::Query;

/// What the last question groups by.
#[derive(Rnck)]
struct Airline(Text<Alphanumeric, 2>);

const USAGE: &str = "usage: flights [FILE] [--where FILTER]";

fn main() -> ExitCode {
    rnck_examples::exit::report(run(&mut io::stdout()))
}

fn run(out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let Some((query, rows)) = Query::read(USAGE, out)? else { return Ok(()) };
    if let Some(filter) = &query.filter {
        return search(&rows, filter, out);
    }
    writeln!(out, "{}\n", Flight::LAYOUT)?;
    writeln!(out, "rows: {}", rows.len())?;

    let mut keys = Vec::new();
    batch::encode(&rows, &mut keys)?;
    let (key_bytes, tuple_bytes) = (size_of_val(keys.as_slice()), size_of_val(rows.as_slice()));

    // Sorted keys must decode to the sorted rows: that checks the round trip and the order at once.
    keys.sort_unstable();
    let (mut sorted_rows, mut decoded) = (rows, Vec::new());
    sorted_rows.sort_unstable();
    batch::decode(&keys, &mut decoded);
    if decoded != sorted_rows {
        return Err("the sorted keys do not decode to the sorted rows".into());
    }

    writeln!(out, "distinct keys: {}", keys.chunk_by(PartialEq::eq).count())?;
    let (Some(first), Some(last)) = (keys.first(), keys.last()) else { return Ok(()) };
    writeln!(out, "first key: {first}")?;
    writeln!(out, "last key: {last}")?;
    writeln!(out, "every key decodes to its row, and sorts as it does")?;

    // The year comes first in the key, so these days are one run of keys in each year.
    let mut holiday = 0;
    for year in first.decode().year..=last.decode().year {
        holiday += Flight::range_by_day(year, 7, 1..=4)?.slice(&keys).len();
    }
    writeln!(out, "July 1-4: {holiday}")?;
    writeln!(out, "bytes: {key_bytes} as keys, {tuple_bytes} as tuples")?;
    summer_by_airline(&keys, &sorted_rows, out)
}

/// Answers the user's own question.
fn search(
    rows: &[Flight],
    filter: &Filter<Flight>,
    out: &mut impl Write,
) -> Result<(), Box<dyn Error>> {
    let mut keys = Vec::new();
    batch::encode(rows, &mut keys)?;
    keys.sort_unstable();
    writeln!(out, "matches: {} of {} rows", filter.find_sorted(&keys).count(), keys.len())?;
    for index in filter.find_sorted(&keys).take(5) {
        writeln!(out, "  {:?}", keys[index].decode())?;
    }
    Ok(())
}

/// The year is open and the last field is narrowed, so no prefix answers this.
fn summer_by_airline(
    keys: &[Key<Flight>],
    rows: &[Flight],
    out: &mut impl Write,
) -> Result<(), Box<dyn Error>> {
    let f = Flight::FIELDS;
    let filter =
        Filter::all().and(f.month, 6..=8)?.and(f.origin, Origin::Kennedy)?.and(f.number, ..1000)?;
    let (counts, key_time) = fastest(|| {
        let mut counts = vec![0; Key::<Airline>::COUNT];
        for index in filter.find(keys) {
            counts[Airline(keys[index].field(f.carrier)).encode().dense_rank() as usize] += 1;
        }
        counts
    });
    let (expected, struct_time) = fastest(|| {
        let mut counts = BTreeMap::new();
        for row in rows {
            if (6..=8).contains(&row.month) && row.origin == Origin::Kennedy && row.number < 1000 {
                *counts.entry(row.carrier).or_insert(0) += 1;
            }
        }
        counts
    });

    let airlines = KeyRange::<Airline>::all().iter().map(|airline| airline.decode().0);
    let counts: BTreeMap<_, u32> = airlines.zip(counts).filter(|(_, count)| *count > 0).collect();
    if counts != expected {
        return Err("the keys and the rows give different counts".into());
    }
    writeln!(
        out,
        "\nfrom JFK in June to August, numbered below 1000: {}",
        counts.values().sum::<u32>()
    )?;
    for (airline, count) in counts {
        writeln!(out, "  {airline}: {count}")?;
    }
    Ok(writeln!(out, "time: {key_time:.1?} on keys, {struct_time:.1?} on structs")?)
}

/// The answer, and the least time of five runs.
fn fastest<T>(work: impl Fn() -> T) -> (T, Duration) {
    let time = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed()
    };
    (work(), (0..5).map(time).min().unwrap_or_default())
}
