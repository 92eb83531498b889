//! Searching and grouping keys, beside structs, arrow-rs and DuckDB, on one thread.
//!
//! ```sh
//! cargo bench -p rnck-tests --features filter --bench filter
//! ```
//!
//! It prints Markdown tables, and draws `rnck/docs/filter.svg` if it has all rivals and both data sets.
//! The real flights need `RNCK_DATA`, and DuckDB needs `RNCK_PYTHON`, which `.ci/with-services` sets.
//!
//! All rivals get the same shuffled rows, and the run fails if their answers differ. A time is the
//! fastest of many rounds, and within a round the rivals take turns. DuckDB, in its own process, has
//! its rounds after theirs.

mod grouping;
mod nested;
mod ranges;
mod rows;
mod skipping;

use std::{env, fs};

use rnck_tests::study::flights::Flights;
use rnck_tests::study::{chart, report};
use rows::Rows;

const CHART: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../rnck/docs/filter.svg");

fn main() {
    // `cargo test` passes no `--bench`. It gets a short run that only compares answers.
    let is_bench = env::args().any(|argument| argument == "--bench");
    let has_real = is_bench && env::var_os("RNCK_DATA").is_some();
    let has_duckdb = env::var_os("RNCK_PYTHON").is_some();
    println!("Hardware: {}.", report::hardware());
    println!("\nIn brackets is a figure over the first: above 1 rnck wins, below 1 it loses.");

    let mut charted = Vec::new();
    let generated = || Flights::generated(if is_bench { 30.0 } else { 0.01 });
    for flights in has_real.then(Flights::real).into_iter().chain(std::iter::once_with(generated)) {
        println!("\n## {}", flights.title);
        let rows = Rows::new(&flights, is_bench);
        charted.push((flights.title, ranges::compare(&rows, has_duckdb)));
        ranges::compare_lists(&rows);
        skipping::compare(&rows);
        grouping::compare(&rows);
    }
    println!("\n## Long lists and nested fields");
    nested::compare(is_bench);
    if has_real && has_duckdb {
        let legend = "Ranges on five fields, on one thread. Shorter is better, and each panel has its own scale.";
        let title = "The time of a filter on keys and of three rivals";
        fs::write(CHART, chart::draw(title, ranges::NAMES, &charted, legend)).expect(CHART);
        eprintln!("\nThe chart is in rnck/docs/filter.svg.");
    }
}
