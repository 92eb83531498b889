//! Keys in other crates' stores and tests. The basics of sqlx are with the `databases` target.

mod adopted;
mod diesel;
mod drivers;
mod mysql;
mod proptest;
mod redb;
mod schemas;
mod sqlite;

use std::error::Error;
use std::fmt::Debug;
use std::iter;

fn address(variable: &str) -> String {
    std::env::var(variable).unwrap_or_else(|_| panic!("set {variable}, as .ci/with-services does"))
}

/// Asserts that the error, or one of its sources, says `words`.
#[track_caller]
fn assert_refused(result: Result<impl Debug, impl Error + 'static>, words: &str) {
    let error = result.unwrap_err();
    let mut causes = iter::successors(Some(&error as &dyn Error), |&error| error.source());
    assert!(causes.any(|cause| cause.to_string().contains(words)), "{words:?} is not in {error:?}");
}
