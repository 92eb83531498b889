//! Runs the readers in `examples/readers`, and compares them with Rust.

mod agreement;
mod values;
mod words;

use std::path::{Path, PathBuf};
use std::process::Command;

pub use agreement::{Counts, assert_agreement};
use serde_json::{Value, json};

use crate::{program, python};

/// One of the two readers. Running it panics without `RNCK_PYTHON` or Node.js.
#[derive(Debug, Clone, Copy, PartialEq)]
#[expect(missing_docs)]
pub enum Reader {
    Python,
    JavaScript,
}

/// Calls to make on one schema.
///
/// A call is the name of a method, as Python spells it, and its argument. Keys go both ways as
/// decimal strings. The call `everything` takes a key and lists of field names. It gives the key's
/// `fields`, the `keys` that those encode to before and after a trip through JSON, its `text` and
/// `signed` forms, and the `ranges` of the keys that share the named fields with it.
pub struct Request<'a> {
    /// The schema's manifest.
    pub manifest: &'a str,
    /// The rules to supply. The only one is `rising`, which holds if `low <= high`.
    pub rules: &'a [&'a str],
    /// Each call's name and argument.
    pub calls: Vec<(&'a str, Value)>,
}

/// What a call returns, or the path of the field that it blames and its message.
pub type Answer = Result<Value, (String, String)>;

fn from_root(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

impl Reader {
    /// Both readers.
    pub const ALL: [Self; 2] = [Self::Python, Self::JavaScript];

    /// The command that runs the reader as a program.
    pub fn program(self) -> Command {
        match self {
            Self::Python => python::script("../../examples/readers/rnck_reader.py"),
            Self::JavaScript => node("examples/readers/rnck_reader.mjs"),
        }
    }

    /// The answers to each request's calls.
    pub fn call(self, requests: &[Request<'_>]) -> Vec<Vec<Answer>> {
        let as_json = |Request { manifest, rules, calls }: &Request<'_>| json!({ "manifest": manifest, "rules": rules, "calls": calls });
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, Value::from_iter(requests.iter().map(as_json)).to_string()).unwrap();
        let mut command = match self {
            Self::Python => python::script("call_reader.py"),
            Self::JavaScript => node("tests/javascript/call_reader.mjs"),
        };
        command.env("PYTHONPATH", from_root("examples/readers")).arg(file.path());

        let output = program::output(&mut command);
        let lines = output.lines().map(|line| serde_json::from_str::<Vec<Value>>(line).unwrap());
        let answers: Vec<Vec<_>> = lines.map(|all| all.iter().map(answer).collect()).collect();
        assert!(answers.iter().map(Vec::len).eq(requests.iter().map(|one| one.calls.len())));
        answers
    }
}

fn node(script: &str) -> Command {
    let mut command = Command::new("node");
    command.arg(from_root(script));
    command
}

fn answer(json: &Value) -> Answer {
    let text = |name: &str| json[name].as_str().unwrap().to_owned();
    json.get("ok").cloned().ok_or_else(|| (text("field"), text("message")))
}

/// A number in a manifest or in an answer, whether JSON has it as a number or as a string.
fn number(json: &Value) -> u128 {
    json.as_u64().map_or_else(|| json.as_str().unwrap().parse().unwrap(), u128::from)
}

/// The items of a list that may be left out.
fn items(json: &Value) -> &[Value] {
    json.as_array().map_or(&[], Vec::as_slice)
}

/// The kind of a manifest's domain, and its members.
fn kind(domain: &Value) -> (&str, &Value) {
    let (kind, members) = domain.as_object().unwrap().iter().next().unwrap();
    (kind, members)
}
