//! What one integer gains over a composite key, and where it gains nothing.
//!
//! ```sh
//! cargo bench -p rnck-tests --features study --bench study [-- SCALE]
//! ```
//!
//! It prints Markdown tables, and draws the in-memory figures in `rnck/docs/study.svg`.
//!
//! # Data
//!
//! A row is a flight: year, month, day, origin, carrier and number. The generated flights are
//! `SCALE` times as many as the real ones, 30 unless given; that takes about 4 GB of memory. The real
//! ones, all departures from New York in 2013, are measured too if `RNCK_DATA` is set, and
//! PostgreSQL is if `DATABASE_URL` is. `.ci/with-services` starts a server and sets the latter.
//!
//! # Method
//!
//! Every rival does the same work on the same rows. Their answers are compared, and the run fails
//! if any differ. A time is the fastest of several rounds, and within a round the rivals take turns.
//! [`memory`], [`databases`] and [`files`] each say what they measure, and [`rivals`] what the key
//! is compared with.

mod conditions;
mod databases;
mod engines;
mod files;
mod memory;
mod rivals;

use std::process::ExitCode;
use std::{env, fs};

use rnck::sql::Dialect;
use rnck_tests::study::flights::Flights;
use rnck_tests::study::{chart, report};

const CHART: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../rnck/docs/study.svg");

fn main() -> ExitCode {
    // `cargo test` passes no `--bench`. It gets a short run that only compares answers.
    let is_bench = env::args().any(|argument| argument == "--bench");
    let scale = match env::args().skip(1).find(|argument| !argument.starts_with("--")) {
        Some(scale) if is_bench => scale.parse().unwrap_or(f64::NAN),
        _ if is_bench => 30.0,
        _ => 0.01,
    };
    if !(0.01..=100.0).contains(&scale) {
        eprintln!("the scale must be a number from 0.01 to 100");
        return ExitCode::FAILURE;
    }
    let has_real = is_bench && env::var_os("RNCK_DATA").is_some();
    let postgres = env::var("DATABASE_URL").ok();

    println!("Hardware: {}.", report::hardware());
    println!("\nIn brackets is a figure over the key's: above 1 the key wins, below 1 it loses.");
    if !has_real {
        println!("\nLeft out: the real flights, which need `cargo bench` and `RNCK_DATA`.");
    }
    if postgres.is_none() {
        println!("\nLeft out: PostgreSQL, which needs `DATABASE_URL`.");
    }

    let mut charted = Vec::new();
    for flights in has_real.then(Flights::real).into_iter().chain([Flights::generated(scale)]) {
        println!("\n## {}", flights.title);
        // One data set tells as much, and reading ten million rows through a view takes minutes.
        if charted.is_empty() {
            conditions::compare(&mut engines::Sqlite::open(), Dialect::Sqlite, &flights);
            if let Some(url) = &postgres {
                conditions::compare(&mut engines::Postgres::open(url), Dialect::Postgres, &flights);
            }
        }
        let figures = memory::measure(&flights);
        memory::print(&figures);
        databases::compare(&mut engines::Sqlite::open(), &flights);
        if let Some(url) = &postgres {
            databases::compare(&mut engines::Postgres::open(url), &flights);
        }
        files::compare(&flights);
        charted.push((flights.title, figures));
    }
    if is_bench {
        let legend = "Shorter is better, and each panel has its own scale. The number and the solid bar \
                      leave encoding out; the pale bar adds it.";
        let title = "Memory and time of a key and three rivals";
        fs::write(CHART, chart::draw(title, rivals::NAMES, &charted, legend)).expect(CHART);
        eprintln!("\nThe chart is in rnck/docs/study.svg.");
    }
    ExitCode::SUCCESS
}
