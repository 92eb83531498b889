//! Writes the schemas into a crate of their own, and runs it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use rnck_tests::program;

use crate::{generate, source};

const COUNT: usize = 300;

static SEED: LazyLock<u64> = LazyLock::new(|| {
    std::env::var("RNCK_MODEL_SEED")
        .map_or(1, |seed| seed.parse().expect("RNCK_MODEL_SEED is a number"))
});

pub static SOURCE: LazyLock<String> =
    LazyLock::new(|| source::module(&generate::schemas(*SEED, COUNT)));

/// The crate's folder, or why it does not compile.
static BUILT: LazyLock<Result<PathBuf, String>> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("model");
    write_crate(&folder);
    cargo(&folder, "build", &[]).map(|_| folder)
});

/// Runs one check on all schemas, and gives the number of cases that it tried.
pub fn run(check: &str) -> usize {
    output(check).trim().parse().unwrap()
}

/// What the program prints for this argument.
pub fn output(argument: &str) -> String {
    let output = BUILT.clone().and_then(|folder| cargo(&folder, "run", &[argument]));
    output.unwrap_or_else(|failure| panic!("{failure}"))
}

fn write_crate(folder: &Path) {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (workspace, here) = (tests.parent().unwrap(), tests.join("tests/model"));
    let manifest = format!(
        r#"[workspace]

[package]
name = "model"
edition = "2024"

[dependencies]
arbitrary-int = {{ version = "*", default-features = false }}
chrono = {{ version = "*", default-features = false }}
rnck = {{ path = {:?}, features = ["arbitrary-int", "chrono", "manifest"] }}

[profile.dev]
debug = false
incremental = false
"#,
        workspace.join("rnck"),
    );
    let main = format!(
        r#"#![allow(unused, unreachable_patterns)]

#[path = {:?}] mod check;
#[path = {:?}] mod generate;
#[path = {:?}] mod random;
#[path = {:?}] mod reference;
mod schemas;

fn main() -> std::process::ExitCode {{
    check::main(&generate::schemas({}, {COUNT}), schemas::SUBJECTS)
}}
"#,
        here.join("check/mod.rs"),
        here.join("generate.rs"),
        tests.join("src/random.rs"),
        here.join("reference/mod.rs"),
        *SEED,
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::copy(workspace.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    for (name, text) in
        [("Cargo.toml", &manifest), ("src/main.rs", &main), ("src/schemas.rs", &SOURCE)]
    {
        // Cargo goes by the time of a file, so writing the same text again would cost a build.
        if !fs::read_to_string(folder.join(name)).is_ok_and(|old| old == *text) {
            fs::write(folder.join(name), text).unwrap();
        }
    }
}

fn cargo(folder: &Path, action: &str, arguments: &[&str]) -> Result<String, String> {
    let profile = if cfg!(debug_assertions) { "dev" } else { "release" };
    let mut command = program::cargo(action);
    // The other tests that build a crate share this folder.
    command.args(["--target-dir", "../target", "--profile", profile]).args(arguments);
    let run = program::run(command.current_dir(folder).env("RUST_BACKTRACE", "0"));
    if run.status == Some(0) {
        return Ok(run.out);
    }
    let start: Vec<_> = run.err.lines().take(60).collect();
    Err(format!(
        "{}\nthe schemas are in {}",
        start.join("\n"),
        folder.join("src/schemas.rs").display()
    ))
}
