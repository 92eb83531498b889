//! The library's source keeps to its layers.

use std::fs;
use std::path::Path;

/// The folders of `rnck/src`. Each may use those before it.
const LAYERS: [&str; 9] =
    ["layout", "private", "field", "key", "bulk", "evolution", "overflow", "format", "integration"];

/// Whether a line of code may stand in a file, which is given by its path under `rnck/src`.
fn is_allowed(file: &str, line: &str) -> bool {
    let module: Vec<_> =
        file.trim_end_matches(".rs").split('/').filter(|name| *name != "mod").collect();
    let rank =
        |path: &str| LAYERS.iter().position(|layer| path.split([':', ')']).next() == Some(layer));
    // Each integration is a unit of its own, and so is each other layer.
    let unit = &module[..module.len().min(if module[0] == "integration" { 2 } else { 1 })];
    let may_use = |path: &str| match path.strip_prefix("integration::") {
        Some(used) => match unit {
            ["integration", "parquet"] if used.starts_with("arrow") => true,
            ["integration", own] => used.split([':', ';']).next() == Some(own),
            _ => false,
        },
        None => rank(path).is_some_and(|used| Some(used) <= rank(module[0])),
    };
    // An exported macro expands in users' crates, and so goes through `lib.rs` with `$crate`.
    let mut paths = line.match_indices("crate::").map(|(at, _)| (&line[..at], &line[at + 7..]));
    let is_unsafe = line.contains("unsafe ") && !line.contains("unsafe impl __rnck::Plain");
    paths.all(|(before, path)| may_use(path) || before.ends_with('$') && rank(path).is_none())
        && !line.contains(&"super::".repeat(module.len() - unit.len() + 1))
        && (!is_unsafe || module[0] == "bulk" || module == ["key", "unchecked"])
}

/// The lines of code that may not stand where they do, in each file under `folder`.
fn faults(folder: &Path, prefix: &str) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let found = entries.flat_map(|entry| {
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.path().is_dir() {
            return faults(&entry.path(), &(name + "/"));
        }
        let source = fs::read_to_string(entry.path()).unwrap();
        let code = source.lines().filter(|line| name != "lib.rs" && !line.trim().starts_with("//"));
        code.filter(|line| !is_allowed(&name, line)).map(|line| format!("{name}: {line}")).collect()
    });
    found.collect()
}

#[test]
fn each_folder_uses_only_those_before_it_and_unsafe_code_stays_in_its_place() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../rnck/src");
    assert!(LAYERS.iter().all(|layer| root.join(layer).is_dir()));
    assert_eq!(faults(&root, ""), [""; 0]);
}

#[test]
fn each_way_round_the_layers_is_found() {
    for (file, line) in [
        ("field/a.rs", "use crate::key::Key;"),
        ("field/a.rs", "use crate::{layout::A, key::B};"),
        ("field/a.rs", "g(super::super::key::h::<u8>())"),
        ("field/mod.rs", "use super::key;"),
        ("field/a.rs", "$crate::key::A"),
        ("bulk/a.rs", "fn f(key: crate::Key) {}"),
        ("integration/sqlx.rs", "use super::sql::A;"),
        ("integration/sql/a.rs", "use crate::integration::sqlx::A;"),
        ("key/a.rs", "unsafe { g() }"),
    ] {
        assert!(!is_allowed(file, line), "{file}: {line}");
    }
}
