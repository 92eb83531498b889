//! How the cost of a job grows when its size grows tenfold. Name a part to run it alone.

mod arrow;
mod filters;
mod layouts;
mod sql;
mod tables;
mod text;

use std::time::Duration;

use rnck_tests::timer;

fn main() {
    let parts: [(&str, fn()); 6] = [
        ("layouts", layouts::run),
        ("tables", tables::run),
        ("text", text::run),
        ("filters", filters::run),
        ("sql", sql::run),
        ("arrow", arrow::run),
    ];
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    println!(
        "| job | size | time | at ten times the size | growth |\n| --- | --- | --- | --- | --- |"
    );
    for (name, run) in parts {
        if wanted.as_deref().is_none_or(|wanted| wanted == name) {
            run();
        }
    }
}

/// Prints the times that `time` gives for `size` and for ten times that: each the least of five.
fn report(job: &str, size: usize, mut time: impl FnMut(usize) -> Duration) {
    let [small, large] = [size, size * 10].map(|size| (0..5).map(|_| time(size)).min().unwrap());
    println!(
        "| {job} | {size} | {small:.2?} | {large:.2?} | {:.1} |",
        large.div_duration_f64(small)
    );
}

fn timed<R>(job: impl FnOnce() -> R) -> Duration {
    Duration::from_secs_f64(timer::timed(job).1)
}
