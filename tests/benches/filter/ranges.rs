//! Conditions on several fields of unsorted rows.
//!
//! The loop over structs has no branch, and one comparison for each range. arrow-rs compares columns
//! of `u8` and `u16`, and DuckDB has the same in a table in memory.

use std::hint::black_box;
use std::io::Write;

use arrow_arith::boolean::and;
use arrow_array::{BooleanArray, Datum, UInt8Array, UInt16Array};
use arrow_ord::cmp::{gt_eq, lt_eq};
use rnck::{Fields, Filter, batch};
use rnck_tests::flight::{Flight, Origin};
use rnck_tests::python;
use rnck_tests::study::chart::Figure;
use rnck_tests::study::flights::Compact;
use rnck_tests::study::report::Table;

use crate::rows::Rows;

pub const NAMES: [&str; 4] = ["Filter", "compact structs", "arrow-rs", "DuckDB"];

/// The lowest and the highest value of each field but the year.
struct Question(Flight, Flight);

impl Question {
    /// The highest number is chosen so that `share` of the rows match.
    fn new(rows: &Rows, share: f64) -> Self {
        let mut carriers: Vec<_> =
            rows.flights.iter().take(10_000).map(|row| row.carrier).collect();
        carriers.sort();
        let flight = |month, day, origin, percent: usize| {
            let carrier = carriers[carriers.len() * percent / 100];
            Flight { year: 2013, month, day, origin, carrier, number: 2 }
        };
        let (low, high) = if share < 0.1 {
            (flight(6, 2, Origin::Kennedy, 10), flight(8, 11, Origin::LaGuardia, 60))
        } else {
            (flight(1, 1, Origin::Newark, 0), flight(11, 30, Origin::Kennedy, 98))
        };
        let mut question = Self(low, Flight { number: 16_383, ..high });
        let mut numbers: Vec<_> =
            question.filter().find(&rows.keys).map(|index| rows.flights[index].number).collect();
        numbers.sort_unstable();
        let wanted = (share * rows.keys.len() as f64) as usize;
        question.1.number = numbers.get(wanted).copied().unwrap_or(16_382);
        question
    }

    fn filter(&self) -> Filter<Flight> {
        let (Self(low, high), f) = (self, Flight::FIELDS);
        let filter = Filter::all().and(f.month, low.month..=high.month).unwrap();
        let filter = filter.and(f.day, low.day..=high.day).unwrap();
        let filter = filter.and(f.origin, low.origin..=high.origin).unwrap();
        let filter = filter.and(f.carrier, low.carrier..=high.carrier).unwrap();
        filter.and(f.number, low.number..=high.number).unwrap()
    }

    fn ends(&self) -> (Compact, Compact) {
        black_box((Compact::of(&self.0), Compact::of(&self.1)))
    }

    fn by_hand(&self) -> impl Fn(&Compact) -> bool {
        let (low, high) = self.ends();
        move |row| {
            (row.month.wrapping_sub(low.month) <= high.month - low.month)
                & (row.day.wrapping_sub(low.day) <= high.day - low.day)
                & (row.origin.wrapping_sub(low.origin) <= high.origin - low.origin)
                & (row.carrier.wrapping_sub(low.carrier) <= high.carrier - low.carrier)
                & (row.number.wrapping_sub(low.number) <= high.number - low.number)
        }
    }
}

struct Columns([UInt8Array; 3], [UInt16Array; 2]);

fn small(row: &Compact) -> [u8; 3] {
    [row.month, row.day, row.origin]
}

fn large(row: &Compact) -> [u16; 2] {
    [row.carrier, row.number]
}

impl Columns {
    fn new(rows: &[Compact]) -> Self {
        Self(
            [0, 1, 2].map(|at| rows.iter().map(|row| small(row)[at]).collect::<Vec<_>>().into()),
            [0, 1].map(|at| rows.iter().map(|row| large(row)[at]).collect::<Vec<_>>().into()),
        )
    }

    fn mask(&self, question: &Question) -> BooleanArray {
        let between = |column: &dyn Datum, [low, high]: [&dyn Datum; 2]| {
            and(&gt_eq(column, low).unwrap(), &lt_eq(column, high).unwrap()).unwrap()
        };
        let ends = <[Compact; 2]>::from(question.ends());
        let narrow = self.0.iter().enumerate().map(|(at, column)| {
            let [low, high] = ends.map(|end| UInt8Array::new_scalar(small(&end)[at]));
            between(column, [&low, &high])
        });
        let wide = self.1.iter().enumerate().map(|(at, column)| {
            let [low, high] = ends.map(|end| UInt16Array::new_scalar(large(&end)[at]));
            between(column, [&low, &high])
        });
        narrow.chain(wide).reduce(|all, next| and(&all, &next).unwrap()).unwrap()
    }

    /// DuckDB's count, and its least seconds.
    fn in_duckdb(&self, question: &Question, rounds: usize) -> (usize, f64) {
        let mut file = tempfile::NamedTempFile::new().unwrap();
        let buffers = self.0.iter().map(|column| column.values().inner());
        for buffer in buffers.chain(self.1.iter().map(|column| column.values().inner())) {
            file.write_all(buffer).unwrap();
        }
        let (low, high) = question.ends();
        let [low, high] =
            [low, high].map(|end| small(&end).map(u16::from).into_iter().chain(large(&end)));
        let ranges = low.zip(high).map(|(low, high)| format!("{low} AND {high}"));
        let mut script = python::script("duckdb_count.py");
        let printed = python::output(script.arg(file.path()).arg(rounds.to_string()).args(ranges));
        let (count, seconds) = printed.trim().split_once(' ').unwrap();
        (count.parse().unwrap(), seconds.parse().unwrap())
    }
}

pub fn compare(rows: &Rows, has_duckdb: bool) -> Vec<Figure> {
    let (columns, len) = (Columns::new(&rows.structs), rows.keys.len());
    let table = Table::new("Ranges on five fields", &NAMES[..3 + usize::from(has_duckdb)]);
    let mut figures = Vec::new();
    for (share, task) in [(0.01, "count, 1% match"), (0.5, "count, 50% match")] {
        let question = Question::new(rows, share);
        let (filter, by_hand) = (question.filter(), question.by_hand());
        let (count, mut times) = rows.race(&[
            &|| filter.find(&rows.keys).count(),
            &|| rows.structs.iter().map(|row| usize::from(by_hand(row))).sum(),
            &|| columns.mask(&question).true_count(),
        ]);
        if has_duckdb {
            let (theirs, seconds) = columns.in_duckdb(&question, rows.rounds);
            assert_eq!(theirs, count);
            times.push(seconds * 1e9 / len as f64);
            let work = times[..].try_into().unwrap();
            figures.push(Figure { task, unit: "ns a row", work, encoding: [0.0; 4] });
        }
        let percent = 100.0 * count as f64 / len as f64;
        table.row(&format!("count, {percent:.1}% match"), "ns a row", &times);

        let collect_by_hand = || {
            let (mut indices, mut found) = (vec![0; count + 1], 0);
            for (index, row) in rows.structs.iter().enumerate() {
                indices[found] = index;
                found += usize::from(by_hand(row));
            }
            indices.truncate(found);
            indices
        };
        let (_, times) = rows.race(&[
            &|| filter.find(&rows.keys).collect::<Vec<_>>(),
            &collect_by_hand,
            &|| columns.mask(&question).values().set_indices().collect(),
        ]);
        table.row(&format!("indices, {percent:.1}% match"), "ns a row", &times);
    }

    let filter = Question::new(rows, 0.01).filter();
    let sum = || batch::words(&rows.keys).iter().fold(0, |sum: u64, word| sum.wrapping_add(*word));
    let portable = || filter.__find_at_each_level(&rows.keys).last().unwrap().count();
    let (_, times) = rows.race(&[
        &|| _ = black_box(filter.find(&rows.keys).count()),
        &|| _ = black_box(sum()),
        &|| _ = black_box(portable()),
    ]);
    Table::new("The same count", &["Filter", "just summing the words", "the portable loop"])
        .row("count", "ns a row", &times);
    figures
}

pub fn compare_lists(rows: &Rows) {
    let (f, table) = (Flight::FIELDS, Table::new("A range and a list", &NAMES[..2]));
    let three = black_box([0, 1, 2].map(|index| rows.flights[index].number));
    // No two are neighbours, which would make a range of them.
    let thousand: Vec<u16> = (0..1000).map(|index| 6 * index + index % 5).collect();
    let mut listed = vec![false; 1 << 16];
    thousand.iter().for_each(|number| listed[usize::from(*number)] = true);
    for (months, share) in [(6..=8, "a quarter"), (2..=12, "nearly all")] {
        let (low, span) = black_box((*months.start(), months.end() - months.start()));
        let range = Filter::all().and(f.month, months).unwrap();
        let count = |holds: &dyn Fn() -> usize, numbers: &[u16]| {
            let filter = range.clone().and_any(f.number, numbers.iter().copied()).unwrap();
            let (_, times) = rows.race(&[&|| filter.find(&rows.keys).count(), holds]);
            table.row(
                &format!("{share} in the range, and a list of {}", numbers.len()),
                "ns a row",
                &times,
            );
        };
        let in_range = |row: &Compact| row.month.wrapping_sub(low) <= span;
        let in_three = |row: &Compact| {
            (row.number == three[0]) | (row.number == three[1]) | (row.number == three[2])
        };
        let in_thousand = |row: &Compact| listed[usize::from(row.number)];
        count(
            &|| rows.structs.iter().map(|row| usize::from(in_range(row) & in_three(row))).sum(),
            &three,
        );
        count(
            &|| rows.structs.iter().map(|row| usize::from(in_range(row) & in_thousand(row))).sum(),
            &thousand,
        );
    }

    // Here the structs have only one load and one look-up to make for each row.
    let filter = Filter::all().and_any(f.number, thousand).unwrap();
    let (_, times) = rows.race(&[&|| filter.find(&rows.keys).count(), &|| {
        rows.structs.iter().map(|row| usize::from(listed[usize::from(row.number)])).sum()
    }]);
    table.row("only the list of 1000", "ns a row", &times);
}
