//! Partial keys, the overflow table, and the two formats built on the derive.

mod crowds;
mod fields;
mod interchange;
mod lent;
mod loose;
mod migration;
mod normalization;
mod numbers;
mod saving;
mod schemas;
mod snapshot;
mod table;
mod variants;
mod wrapped;

use std::fmt::{Debug, Display};

#[global_allocator]
static ALLOCATOR: rnck_tests::allocations::Counting = rnck_tests::allocations::Counting;

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, impl Display>, cause: &str) {
    let message = result.map_err(|error| error.to_string()).unwrap_err();
    assert!(message.contains(cause), "{cause:?} is not in {message:?}");
}

/// The cells of each line of a data file, which must have so many lines.
fn rows<const N: usize>(name: &str, lines: usize) -> Vec<[String; N]> {
    let cells = |line: &str| line.split('\t').map(String::from).collect::<Vec<_>>().try_into();
    let rows: Vec<_> = rnck_tests::data::text(name).lines().map(|l| cells(l).unwrap()).collect();
    assert_eq!(rows.len(), lines);
    rows
}
