//! What must hold of each parser, whatever its input.
//!
//! `tests/fuzz/run` builds this for libFuzzer. Built plainly, it replays the files that it is given,
//! and its test replays those in `seeds`. `RNCK_PARSER` names the parser.

#![cfg_attr(fuzzing, no_main)]

mod files;
mod filters;
mod formats;
mod ids;
#[path = "../../tests/evolution/seal.rs"]
#[expect(dead_code)]
mod seal;
mod strings;

/// Panics if the parser misbehaves on the input, and says whether it accepted it.
type Check = fn(&[u8]) -> bool;

const PARSERS: [(&str, Check); 12] = [
    ("base32", |bytes| ids::base32(&String::from_utf8_lossy(bytes))),
    ("decimal", |bytes| ids::decimal(&String::from_utf8_lossy(bytes))),
    ("filter", |bytes| filters::filter(&String::from_utf8_lossy(bytes))),
    ("interchange", files::interchange),
    ("key", |bytes| strings::key(&String::from_utf8_lossy(bytes))),
    ("manifest", |bytes| files::manifest(&String::from_utf8_lossy(bytes))),
    ("number", |bytes| formats::number(&String::from_utf8_lossy(bytes))),
    ("snapshot", files::snapshot),
    ("text", |bytes| strings::text(&String::from_utf8_lossy(bytes))),
    ("timestamp", |bytes| ids::timestamp(&String::from_utf8_lossy(bytes))),
    ("uuid", |bytes| ids::uuid(&String::from_utf8_lossy(bytes))),
    ("variant", |bytes| formats::variant(&String::from_utf8_lossy(bytes))),
];

static CHOSEN: std::sync::LazyLock<Check> = std::sync::LazyLock::new(|| {
    let name = std::env::var("RNCK_PARSER").unwrap_or_default();
    PARSERS.iter().find(|parser| parser.0 == name).expect("RNCK_PARSER names no parser").1
});

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    CHOSEN(bytes);
});

#[cfg(not(fuzzing))]
fn main() {
    for path in std::env::args().skip(1) {
        let accepted = CHOSEN(&std::fs::read(&path).expect(&path));
        println!("{path}: {}", if accepted { "accepted" } else { "refused" });
    }
}

/// Writes out an error, since its message must not panic either.
fn accepted<T>(result: Result<T, impl std::error::Error>) -> Option<T> {
    result.inspect_err(|error| assert_ne!(error.to_string(), "")).ok()
}

#[test]
fn each_kept_input_passes_its_check_and_is_accepted_unless_its_name_says_refused() {
    for (name, check) in PARSERS {
        let folder = match name {
            "manifest" => format!("{}/../tests/evolution/golden", env!("CARGO_MANIFEST_DIR")),
            _ => format!("{}/seeds/{name}", env!("CARGO_MANIFEST_DIR")),
        };
        for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let is_refused = entry.file_name().to_string_lossy().starts_with("refused");
            assert_eq!(check(&std::fs::read(entry.path()).unwrap()), !is_refused, "{entry:?}");
        }
    }
}
