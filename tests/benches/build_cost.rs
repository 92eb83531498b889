//! What users pay to build with the derive, beside bitfield-struct. Linux only.
//!
//! With the argument `instructions`, it counts the compiler's instructions with valgrind and fails if
//! they have grown. Counts do not depend on the machine's load, so CI runs that. Otherwise it
//! measures CPU time.

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::ExitCode;

use rnck_tests::program;
use rnck_tests::scratch::Scratch;

/// The most instructions that checking a struct may take, as a multiple of the rival's.
const LIMIT: f64 = 1.25;

const ROUNDS: usize = 9;

/// Makes the compiler generate the code of the type `E`.
const USE_E: &str =
    "pub fn f(word: u128) -> Option<rnck::Key<E>> { E::try_decode(word).ok()?.try_encode().ok() }";

/// The CPU time of all finished child processes, in seconds.
fn children_seconds() -> f64 {
    let stat = std::fs::read_to_string("/proc/self/stat").expect("this benchmark needs Linux");
    let (_, fields) = stat.rsplit_once(") ").unwrap();
    fields.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<f64>().unwrap()).sum::<f64>()
        / 100.0
}

fn seconds(scratch: &Scratch, source: &str, command: &str) -> f64 {
    scratch.write("lib.rs", source);
    let before = children_seconds();
    scratch.cargo(command);
    children_seconds() - before
}

fn repeat(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn ours(index: usize) -> String {
    format!(
        "#[derive(rnck::Rnck, Debug, Clone, Copy)] pub struct S{index} {{ #[rnck(bits = 5)] pub a: u8, \
         #[rnck(bits = 28)] pub b: u32, #[rnck(bits = 31)] pub c: u32 }}\n"
    )
}

/// This macro adds `Debug`, `Clone` and `Copy` by itself.
fn theirs(index: usize) -> String {
    format!(
        "#[bitfield_struct::bitfield(u64)] pub struct S{index} {{ #[bits(5)] pub a: u8, \
         #[bits(28)] pub b: u32, #[bits(31)] pub c: u32 }}\n"
    )
}

/// A crate, and the source of its struct with some index.
type Side = (Scratch, fn(usize) -> String);

fn main() -> ExitCode {
    let folder = tempfile::tempdir().unwrap();
    let scratch =
        |name: &str, dependency| Scratch::new(&folder.path().join(name).join("crate"), dependency);
    let sides: [Side; 2] = [
        (scratch("ours", "rnck = { path = RNCK }"), ours),
        (scratch("theirs", "bitfield-struct = \"0.13\""), theirs),
    ];
    if std::env::args().any(|argument| argument == "instructions") {
        return compare_instructions(&sides, &folder.path().join("counts"));
    }
    compare_times(&sides);
    ExitCode::SUCCESS
}

fn compare_instructions(sides: &[Side; 2], counts: &Path) -> ExitCode {
    let wrapper = counts.with_extension("sh");
    let valgrind =
        format!("valgrind --tool=cachegrind --cache-sim=no --cachegrind-out-file={counts:?}");
    std::fs::write(&wrapper, format!("#!/bin/sh\nexec {valgrind} \"$@\"\n")).unwrap();
    std::fs::set_permissions(&wrapper, PermissionsExt::from_mode(0o755)).unwrap();
    let [ours, theirs] = sides.each_ref().map(|(scratch, item)| {
        // Starting the compiler cancels out in the difference.
        let [few, more] = [2, 12].map(|structs| {
            scratch.write("lib.rs", &repeat(structs, *item));
            let mut check = scratch.command("check");
            check.env("RUSTC_WORKSPACE_WRAPPER", &wrapper);
            // Users check their own crate incrementally. Each count starts without earlier results.
            let _ = std::fs::remove_dir_all(
                Path::new(check.get_current_dir().unwrap())
                    .with_file_name("target/debug/incremental"),
            );
            program::output(check.env("CARGO_INCREMENTAL", "1"));
            let counts = std::fs::read_to_string(counts).unwrap();
            counts
                .lines()
                .find_map(|line| line.strip_prefix("summary: ")?.parse::<f64>().ok())
                .unwrap()
        });
        (more - few) / 10.0 / 1e6
    });
    println!(
        "| million instructions | rnck | bitfield-struct | ratio |\n| --- | --- | --- | --- |"
    );
    println!("| check a three-field struct | {ours:.1} | {theirs:.1} | {:.2} |", ours / theirs);
    if ours <= LIMIT * theirs { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn compare_times(sides: &[Side; 2]) {
    let (mut clean, mut check) = ([f64::MAX; 2], [f64::MAX; 2]);
    for _ in 0..ROUNDS {
        for (side, (scratch, item)) in sides.iter().enumerate() {
            scratch.write("lib.rs", "");
            scratch.cargo("clean");
            clean[side] = clean[side].min(seconds(scratch, &item(0), "build"));
            scratch.cargo("check");
            check[side] = check[side].min(seconds(scratch, &repeat(200, item), "check"));
        }
    }
    println!(
        "| CPU-seconds, least of {ROUNDS} | rnck | bitfield-struct | ratio |\n| --- | --- | --- | --- |"
    );
    for (job, [ours, theirs]) in [("clean build", clean), ("check 200 three-field structs", check)]
    {
        println!("| {job} | {ours:.1} | {theirs:.1} | {:.2} |", ours / theirs);
    }

    let derive = "#[derive(rnck::Rnck)] #[rnck(width = 128)] pub";
    let scratch = &sides[0].0;
    scratch.write("list.txt", &repeat(10_000, |index| format!("entry-{index}\n")));
    let variants = |count| {
        format!("{derive} enum E {{ {} }} {USE_E}", repeat(count, |index| format!("V{index}(u8),")))
    };
    let doubling = |depth| {
        let level = |index| format!("{derive} enum D{} {{ L(D{index}), R(D{index}) }}", index + 1);
        format!("{derive} struct D0(u8); {} pub type E = D{depth}; {USE_E}", repeat(depth, level))
    };
    for (job, source) in [
        ("an enum of 100 variants with data", variants(100)),
        ("an enum of 1,000 variants with data", variants(1000)),
        ("enums nested 4 deep, each twice in the next", doubling(4)),
        ("the same, 40 deep", doubling(40)),
        (
            "a struct of 100 fields",
            format!(
                "{derive} struct S {{ {} }}",
                repeat(100, |index| format!("pub f{index}: bool,"))
            ),
        ),
        (
            "an enum of 1,000 variants",
            format!("{derive} enum E {{ {} }}", repeat(1000, |index| format!("V{index},"))),
        ),
        (
            "a dictionary of 10,000 entries",
            "rnck::dictionary! { pub D = include_str!(\"list.txt\") }".to_owned(),
        ),
    ] {
        println!("| build {job} | {:.1} | | |", seconds(scratch, &source, "build"));
    }
}
