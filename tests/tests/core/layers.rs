//! The library's source keeps to its layers.

use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The folders of `rnck/src`. Each may use those before it.
const LAYERS: [&str; 9] =
    ["layout", "private", "field", "key", "bulk", "evolution", "overflow", "format", "integration"];

/// What is wrong with a file, given by its path under `rnck/src`.
fn faults(file: &str, source: &str) -> Vec<String> {
    let names = file.trim_end_matches(".rs").split('/');
    let module: Vec<_> =
        names.filter(|name| !matches!(*name, "mod" | "lib")).map(str::to_owned).collect();
    if module.first().is_some_and(|folder| rank(folder).is_none()) {
        return vec![format!("{file} is in no layer")];
    }
    let mut faults = Vec::new();
    walk(source.parse().unwrap(), &module, &mut faults);
    faults.into_iter().map(|fault| format!("{file} {fault}")).collect()
}

fn rank(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| *layer == folder)
}

/// Looks at tokens, and so sees paths in expressions and macros too, but no comment or string.
fn walk(tokens: TokenStream, module: &[String], faults: &mut Vec<String>) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let words: Vec<_> = tokens.iter().map(word).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let mut at = 0;
    while at < tokens.len() {
        let mut len = 1;
        match (&tokens[at], &words[..at], &words[at..]) {
            (TokenTree::Group(body), [.., "mod", name], _) => {
                walk(body.stream(), &[module, &[(*name).to_owned()]].concat(), faults);
            }
            (TokenTree::Group(group), ..) => walk(group.stream(), module, faults),
            // The marker that the derive writes too. It expands in users' crates.
            (_, _, ["unsafe", "impl", "__rnck", ":", ":", "Plain", ..]) => {}
            (_, _, ["unsafe", ..])
                if module != ["key", "unchecked"]
                    && module.first().is_none_or(|layer| layer != "bulk") =>
            {
                faults.push("has unsafe code outside bulk".to_owned());
            }
            // An exported macro expands in users' crates, which see only the paths of lib.rs.
            (_, [.., "$"], ["crate", ":", ":", name, ..]) if rank(name).is_none() => {}
            (_, _, ["crate" | "rnck" | "super" | "self", ":", ":", ..])
            | (_, _, ["crate" | "rnck" | "super", "as", ..]) => {
                let mut paths = Vec::new();
                len = resolve(&tokens[at..], module.to_vec(), &mut paths);
                faults.extend(paths.iter().filter_map(|path| fault_of_use(module, path)));
            }
            _ => {}
        }
        at += len;
    }
}

fn word(token: &TokenTree) -> String {
    if matches!(token, TokenTree::Group(_)) { String::new() } else { token.to_string() }
}

/// Adds what the path at the start of `tokens` names, from the crate's root, and gives its length.
fn resolve(tokens: &[TokenTree], mut path: Vec<String>, paths: &mut Vec<Vec<String>>) -> usize {
    let mut len = 0;
    for token in tokens.iter().step_by(3) {
        len += 1;
        match (token, word(token).as_str()) {
            (TokenTree::Group(list), _) if list.delimiter() == Delimiter::Brace => {
                let list: Vec<_> = list.stream().into_iter().collect();
                for item in list.split(|token| word(token) == ",").filter(|item| !item.is_empty()) {
                    resolve(item, path.clone(), paths);
                }
                return len;
            }
            (_, "crate" | "rnck") => path.clear(),
            (_, "super") => drop(path.pop()),
            (_, "self") => {}
            (_, name) => path.push(name.to_owned()),
        }
        if !tokens[len..].iter().take(2).map(word).eq([":", ":"]) {
            break;
        }
        len += 2;
    }
    paths.push(path);
    len
}

fn fault_of_use(module: &[String], path: &[String]) -> Option<String> {
    // lib.rs and the modules inside it may name everything.
    let own = rank(module.first()?)?;
    let [module, names] =
        [module, path].map(|path| path.iter().map(|name| &**name).collect::<Vec<_>>());
    let cause = match (names.first().and_then(|folder| rank(folder)), &module[..], &names[..]) {
        (None, ..) => "through lib.rs",
        (Some(used), ..) if used > own => "from a later layer",
        (_, ["integration", "parquet", ..], ["integration", "arrow", ..]) => return None,
        (_, ["integration", own, ..], ["integration", rest @ ..]) if rest.first() != Some(own) => {
            "from outside its own integration"
        }
        _ => return None,
    };
    Some(format!("uses `{}` {cause}", [&["crate"], &names[..]].concat().join("::")))
}

/// The Rust files under `folder`, with `prefix` before their names.
fn files(folder: &Path, prefix: &str) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let found = entries.flat_map(|entry| {
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.path().is_dir() { files(&entry.path(), &(name + "/")) } else { vec![name] }
    });
    found.filter(|name| name.ends_with(".rs")).collect()
}

#[test]
fn each_folder_uses_only_those_before_it_and_only_bulk_is_unsafe() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../rnck/src");
    let files = files(&root, "");
    assert!(LAYERS.iter().all(|layer| files.contains(&format!("{layer}/mod.rs"))), "{files:?}");
    let check = |file: &String| faults(file, &fs::read_to_string(root.join(file)).unwrap());
    let faults: Vec<_> = files.iter().flat_map(check).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn each_way_round_the_layers_is_found() {
    for (file, source, fault) in [
        ("field/a.rs", "use crate::key::Key;", "`crate::key::Key` from a later layer"),
        ("field/a.rs", "use crate::{layout::A, key::{B,},};", "`crate::key::B` from a later"),
        ("field/a.rs", "fn f() { g(super::super::key::h::<u8>()) }", "from a later layer"),
        ("field/a.rs", "use super::{b, super::bulk};", "`crate::bulk` from a later layer"),
        ("field/mod.rs", "mod b { use super::super::key; }", "`crate::key` from a later layer"),
        ("field/a.rs", "macro_rules! m { () => { $crate::key::A } }", "from a later layer"),
        ("bulk/a.rs", "fn f(key: crate::Key) {}", "`crate::Key` through lib.rs"),
        ("bulk/a.rs", "use ::rnck::Key;", "`crate::Key` through lib.rs"),
        ("bulk/a.rs", "use crate as root;", "`crate` through lib.rs"),
        ("bulk/mod.rs", "use super::*;", "`crate::*` through lib.rs"),
        ("integration/sqlx.rs", "use super::sql::A;", "outside its own integration"),
        ("integration/sql/a.rs", "use crate::integration;", "outside its own integration"),
        ("integration/arrow/mod.rs", "use super::parquet;", "outside its own integration"),
        ("key/a.rs", "fn f() { unsafe { g() } }", "unsafe code outside bulk"),
        ("lib.rs", "unsafe impl A for B {}", "unsafe code outside bulk"),
        ("extras.rs", "", "in no layer"),
    ] {
        let found = faults(file, source);
        assert!(found.len() == 1 && found[0].contains(fault), "{source}: {found:?}");
    }
}

#[test]
fn comments_strings_and_the_allowed_uses_are_no_faults() {
    for (file, source) in [
        ("field/a.rs", "/// [`crate::Key`] is not unsafe.\nconst A: &str = \"crate::Key\";"),
        ("field/mod.rs", "pub(super) use crate::layout::{self, A}; mod b { use super::*; }"),
        ("field/a.rs", "macro_rules! m { () => { $crate::__private::A } }"),
        ("integration/parquet.rs", "use super::arrow::A;"),
        ("bulk/a.rs", "unsafe fn f() {}"),
    ] {
        assert_eq!(faults(file, source), [""; 0]);
    }
}
