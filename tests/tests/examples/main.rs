//! The examples, run as a user runs them.

mod database;
mod flights;
mod hot_loop;
mod ids;
mod input;
mod mapped;
mod migrate;
mod numbers;
mod parquet;
mod partial;
mod query;
mod sql;
mod store;
mod variants;

use std::ffi::OsStr;
use std::io::Write;
use std::process::Command;
use std::sync::LazyLock;

use flate2::Compression;
use flate2::write::GzEncoder;
use rnck_tests::program::{self, Run};
use serde_json::Value;
use tempfile::NamedTempFile;

/// Cargo's reports on the examples. With the features of the README's test command, it finds their
/// dependencies built.
static BUILT: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let mut build = program::cargo("build");
    build.args(["--workspace", "--all-features", "--examples"]);
    let reports = program::output(build.arg("--message-format=json-render-diagnostics"));
    reports.lines().map(|report| serde_json::from_str(report).unwrap()).collect()
});

fn executable(example: &str) -> &'static str {
    let reports = BUILT.iter().filter(|report| report["target"]["name"] == example);
    reports.filter_map(|report| report["executable"].as_str()).next().expect(example)
}

fn run(example: &str, arguments: &[&dyn AsRef<OsStr>]) -> Run {
    program::run(Command::new(executable(example)).args(arguments))
}

fn run_on(example: &str, bytes: impl AsRef<[u8]>) -> Run {
    run(example, &[&file(bytes).path()])
}

fn file(bytes: impl AsRef<[u8]>) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(bytes.as_ref()).unwrap();
    file
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text:.2000}");
}

#[track_caller]
fn assert_has_lines(text: &str, lines: &[&str]) {
    for line in lines {
        assert!(text.lines().any(|printed| printed == *line), "no {line:?} in:\n{text}");
    }
}
