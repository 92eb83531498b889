//! Each file in `ui` and `build` makes one mistake, and the compiler's whole output stands beside it.
//! Those in `build` pass `cargo check`.
//!
//! The outputs are those of the compiler that `build.rs` names. After a change to that or to a message,
//! run with `TRYBUILD=overwrite` and read the difference.

use std::fs;
use std::path::Path;

#[test]
#[cfg_attr(not(pinned_compiler), ignore = "the outputs are those of Rust 1.95")]
fn each_mistake_gives_its_error() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");

    // With a case that passes, trybuild builds where it would check, and takes the files one by one.
    let built = trybuild::TestCases::new();
    built.pass("tests/sound/count.rs");
    built.compile_fail("tests/build/*.rs");
}

/// The outputs in which the count of lines with this start is not `allowed`.
fn exceptions(start: &str, allowed: impl Fn(&str, usize) -> bool) -> Vec<String> {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
    let files =
        ["ui", "build"].into_iter().flat_map(|name| fs::read_dir(tests.join(name)).unwrap());
    let outputs: Vec<_> = files
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "stderr")
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    assert!(!outputs.is_empty());
    let count = |output: &str| output.lines().filter(|line| line.starts_with(start)).count();
    outputs.into_iter().filter(|output| !allowed(output, count(output))).collect()
}

#[test]
fn each_mistake_gives_one_error() {
    assert_eq!(exceptions("error", |_, errors| errors == 1), [""; 0]);
}

#[test]
fn an_overflow_gives_no_note_of_an_erroneous_constant() {
    // An instance of a generic type can only fail where it is used, and the compiler notes each use.
    let most = |output: &str| if output.contains("Bytes<9>") { 10 } else { 0 };
    let allowed =
        |output: &str, notes| notes <= most(output) || !output.contains("but its width is");
    assert_eq!(exceptions("note: erroneous constant", allowed), [""; 0]);
}

#[test]
fn few_errors_show_a_hidden_path() {
    let showing = exceptions("", |output, _| !output.contains("__private"));
    assert!(showing.len() <= 3, "{showing:#?}");
}
