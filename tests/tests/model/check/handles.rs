//! One field of a key, at any depth.

use super::keys::samples;
use super::ranges::selection;
use super::subject::Subject;
use crate::random::Random;
use crate::reference::{Field, Schema, Shape, Strays, Value, ones};

const ROUNDS: usize = 40;

/// The field at the end of a path, and its offset in the key.
pub fn field_at<'a>(schema: &'a Schema, path: &[usize]) -> (&'a Field, u32) {
    let (field, offset) = (&schema.fields()[path[0]], schema.variants[0].offset(path[0]));
    match &field.domain.shape {
        Shape::Derived(inner) if path.len() > 1 => {
            let (field, inner) = field_at(inner, &path[1..]);
            (field, offset + inner)
        }
        _ => (field, offset),
    }
}

pub fn value_at<'a>(row: &'a Value, path: &[usize]) -> &'a Value {
    path.iter().fold(row, |value, &index| &value.fields()[index])
}

pub fn replaced(row: &Value, path: &[usize], value: &Value) -> Value {
    let [index, rest @ ..] = path else { return value.clone() };
    let mut fields = row.fields().to_vec();
    fields[*index] = replaced(&fields[*index], rest, value);
    Value::Derived(0, fields)
}

pub fn handles(schema: &Schema, subject: &Subject, random: &mut Random) -> usize {
    let Some(work) = &subject.work else { return 0 };
    for handle in &work.handles {
        let path = handle.path();
        let (field, offset) = field_at(schema, path);
        // A `Key` on the way can hold no bad value, so `try_encode` cannot be asked about one.
        let passes_key = (1..path.len()).any(|len| field_at(schema, &path[..len]).0.domain.is_key);
        for row in samples(schema, random, Strays::Never, ROUNDS) {
            let (key, case) = (schema.encode(&row).unwrap(), format_args!("{path:?} of {row:?}"));
            assert_eq!(&handle.field(key), value_at(&row, path), "{case}");

            let value = field.domain.sample(random, Strays::Sometimes);
            let (changed, found) = (replaced(&row, path, &value), handle.with(key, &value));
            assert_eq!(
                found.map_err(|error| error.field()),
                schema.encode(&changed),
                "{case} as {value:?}"
            );
            assert!(passes_key || found == (subject.try_encode)(&changed), "{case}: {found:?}");

            let (first, last) = handle.prefix_range(key).unwrap();
            let is_member =
                |code: u128| schema.codes.contains(code) && (code ^ key) <= ones(offset);
            let beside = [schema.codes.before(first), schema.codes.after(last)];
            assert!(first <= last && is_member(first) && is_member(last), "{case}");
            assert!(!beside.into_iter().flatten().any(is_member), "{case}");

            let selections = [selection(field, random)];
            let error = handle.and_any(&*work.filter, &selections).err();
            if let [index] = path {
                let expected = (subject.range)(&row.fields()[..*index], &selections[0], &[]).err();
                // Unlike a range, a filter can hold several runs.
                let expected =
                    expected.filter(|error| !error.to_string().contains("no single run"));
                assert_eq!(error, expected, "{case} in {selections:?}");
            } else if !field.is_reordered() {
                let outermost = schema.fields()[path[0]].stored_name();
                let expected = field.span(&selections[0]).err().map(|_| Some(outermost));
                assert_eq!(error.map(|error| error.field()), expected, "{case} in {selections:?}");
            }
        }
    }
    work.handles.len() * ROUNDS
}
