//! What a manifest's pipelines do to its names and alphabets, which the compiler cannot see.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::incompatibility::Reason;
use super::model::{Domain, Pipeline, Record, Text, child};
use crate::field::enumeration::normalized::Normalized;
use crate::field::text::canonical;
use crate::layout::pipeline::{Step, Steps};

/// Calls `job` with the pipeline's steps. It leaves out the Unicode steps if this build has none.
fn with_steps<R>(pipeline: &Option<Pipeline>, job: impl FnOnce(Steps<'_>) -> R) -> R {
    let names = pipeline.iter().flat_map(|pipeline| &pipeline.steps);
    let list: Vec<_> = names.filter_map(|name| Step::named(name)).collect();
    job(Steps::new(&list).unwrap_or(Steps::NONE))
}

/// Says why adding the characters `appended` to the alphabet of `text` is a breaking change, if it
/// is. That is so if the alphabet can then spell a text that its pipeline changes.
pub(super) fn in_alphabet(text: &Text, appended: &str) -> Option<String> {
    with_steps(&text.pipeline, |steps| {
        let (new, example) =
            canonical::find_non_canonical(steps, &text.alphabet, appended, text.length)?;
        let normal = steps.apply(&example);
        Some(format!(
            "{new:?} is new in the alphabet, and the pipeline changes {example:?} into {normal:?}"
        ))
    })
}

/// A reason for each pair of names, in or below `domain`, that its pipeline turns into one. One
/// pair makes every look-up by name fail.
pub(super) fn reasons(domain: &Domain, path: &str) -> Vec<Reason> {
    match domain {
        Domain::Scalar(_) | Domain::Text(_) => Vec::new(),
        Domain::Option { some: inner, .. }
        | Domain::Array { element: inner, .. }
        | Domain::Partial { inline: inner, .. } => reasons(inner, path),
        Domain::Struct(record) => in_fields(record, path),
        Domain::Dictionary { pipeline, entries } => {
            among(pipeline, entries.iter().map(|name| (&**name, &**name)), path)
        }
        Domain::Enum { pipeline, variants } => {
            let spellings =
                variants.iter().flat_map(|one| one.spellings().map(|name| (name, &*one.name)));
            let below =
                variants.iter().flat_map(|one| in_fields(&one.record, &child(path, &one.name)));
            among(pipeline, spellings, path).into_iter().chain(below).collect()
        }
    }
}

fn in_fields(record: &Record, path: &str) -> Vec<Reason> {
    let fields = record.fields.iter();
    fields.flat_map(|field| reasons(&field.domain, &child(path, &field.name))).collect()
}

/// A reason for each two spellings that the pipeline turns into one name. Each spelling comes with
/// the name of the value that it stands for.
fn among<'a>(
    pipeline: &Option<Pipeline>,
    spellings: impl Iterator<Item = (&'a str, &'a str)>,
    path: &str,
) -> Vec<Reason> {
    let reason = |[(_, earlier), (_, later)]: [(&str, &str); 2]| Reason {
        path: path.into(),
        change: format!("the pipeline gives `{earlier:.200}` and `{later:.200}` one name"),
    };
    let clashes = with_steps(pipeline, |steps| Normalized::new(steps, spellings).clashes);
    clashes.into_iter().map(reason).collect()
}
