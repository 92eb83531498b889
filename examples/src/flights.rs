//! The schema of a flight, and where the examples get theirs.

use std::error::Error;
use std::path::Path;

use rnck::text::Alphanumeric;
use rnck::{Enumeration, Rnck, Text};

use crate::table;

/// One of New York's airports.
#[derive(Rnck, Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs)]
pub enum Origin {
    #[rnck(name = "EWR")]
    Newark,
    #[rnck(name = "JFK")]
    Kennedy,
    #[rnck(name = "LGA")]
    LaGuardia,
}

/// A scheduled departure, in 44 bits.
#[derive(Rnck, Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs)]
pub struct Flight {
    #[rnck(range = 1987..=2114)]
    pub year: u16,
    #[rnck(range = 1..=12)]
    pub month: u8,
    #[rnck(range = 1..=31)]
    pub day: u8,
    pub origin: Origin,
    pub carrier: Text<Alphanumeric, 2>,
    #[rnck(bits = 14)]
    pub number: u16,
}

/// What a file must be like, for a program's usage text.
pub const FILE_USAGE: &str = "\
The flights are CSV, plain or gzip, with the columns year, month, day, origin, carrier and flight
The origin is EWR, JFK or LGA, and a row has at most 8 MiB";

/// A file's columns, in the order of the fields.
const COLUMNS: [&str; 6] = ["year", "month", "day", "origin", "carrier", "flight"];

/// The flights in a CSV file, plain or gzip, or without a path those of a made-up timetable for
/// 2013. Each of them has a key.
///
/// # Errors
///
/// If the file cannot be read, lacks a column, or has a row over 8 MiB or a cell outside its
/// field's domain.
pub fn load(path: Option<&Path>) -> Result<Vec<Flight>, Box<dyn Error>> {
    let Some(path) = path else { return Ok(sample()) };
    Ok(table::read(path, COLUMNS, |cells| {
        parse(cells).map_err(|index| {
            let (column, cell) = (COLUMNS[index], cells[index]);
            let domain = Flight::LAYOUT.fields()[index].domain();
            let is_number_column = !matches!(column, "origin" | "carrier");
            match number_fault(cell).filter(|_| is_number_column) {
                _ if cell.is_empty() => {
                    format!("column `{column}` is empty; its domain is {domain}")
                }
                Some(fault) => {
                    format!("column `{column}` is {cell:?}, which {fault}; its domain is {domain}")
                }
                None => format!("column `{column}` is {cell:?}, outside its domain {domain}"),
            }
        })
    })?)
}

/// The flight, or the index of a cell at fault.
fn parse([year, month, day, origin, carrier, number]: [&str; 6]) -> Result<Flight, usize> {
    let flight = Flight {
        year: integer(year).ok_or(0_usize)?,
        month: integer(month).ok_or(1_usize)?,
        day: integer(day).ok_or(2_usize)?,
        origin: Origin::values()
            .find(|airport| airport.name().eq_ignore_ascii_case(origin))
            .ok_or(3_usize)?,
        // The empty text has a code, but an empty cell is a missing value.
        carrier: carrier.parse().ok().filter(|_| !carrier.is_empty()).ok_or(4_usize)?,
        number: integer(number).ok_or(5_usize)?,
    };
    let fault = flight.try_encode().err().and_then(|error| error.field());
    match Flight::LAYOUT.fields().iter().position(|field| Some(field.name()) == fault) {
        Some(index) => Err(index),
        None => Ok(flight),
    }
}

/// Also takes `7.0`, as data frames write integers. `7.000` may mean seven thousand.
fn integer<T: std::str::FromStr>(cell: &str) -> Option<T> {
    cell.strip_suffix(".0").unwrap_or(cell).parse().ok()
}

/// What keeps a cell from being read as an integer of any size.
fn number_fault(cell: &str) -> Option<&'static str> {
    let digits = cell.strip_suffix(".0").unwrap_or(cell);
    let digits = digits.strip_prefix(['+', '-']).unwrap_or(digits);
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_separator = |character: char| character.is_whitespace() || ",.'’_".contains(character);
    if is_digits(digits) {
        None
    } else if digits.split(is_separator).all(is_digits) {
        Some("has a thousands separator or decimals, and must be digits alone")
    } else {
        Some("is no integer in plain digits")
    }
}

/// Eight made-up services through 2013, in no key order.
fn sample() -> Vec<Flight> {
    const DAYS_IN_MONTH: [u8; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    // The last column is the days from one departure to the next.
    const SERVICES: [(Origin, &str, u16, usize); 8] = [
        (Origin::LaGuardia, "ZK", 410, 1),
        (Origin::Newark, "Q7", 88, 1),
        (Origin::Kennedy, "ZK", 9, 1),
        (Origin::Kennedy, "4X", 2750, 2),
        (Origin::Newark, "ZK", 1203, 1),
        (Origin::LaGuardia, "Q7", 6021, 3),
        (Origin::Newark, "4X", 315, 1),
        (Origin::Kennedy, "Q7", 77, 7),
    ];
    let dates =
        (1..).zip(DAYS_IN_MONTH).flat_map(|(month, days)| (1..=days).map(move |day| (month, day)));
    let departures = |(origin, carrier, number, interval)| {
        let carrier = Text::new(carrier);
        let flight = move |(month, day)| Flight { year: 2013, month, day, origin, carrier, number };
        dates.clone().step_by(interval).map(flight)
    };
    SERVICES.into_iter().flat_map(departures).collect()
}
