//! One field of a key, at any depth.

use std::borrow::Cow;

use super::keys::samples;
use super::ranges::selection;
use super::subject::Subject;
use crate::random::Random;
use crate::reference::{Domain, Field, Schema, Shape, Strays, Value, ones};

const ROUNDS: usize = 40;

/// The field at the end of a path, and its offset in the key. An element of an array counts as a field
/// with the array's attributes.
pub fn field_at<'a>(schema: &'a Schema, path: &[usize]) -> (Cow<'a, Field>, u32) {
    let (mut field, mut offset) = (&schema.fields()[path[0]], schema.variants[0].offset(path[0]));
    let mut element = None;
    for &index in &path[1..] {
        match &element.unwrap_or(&field.domain).shape {
            Shape::Array(inner, len) => {
                element = Some(&**inner);
                offset += (len - 1 - index as u32) * inner.bits;
            }
            Shape::Derived(inner) => {
                (field, element) = (&inner.fields()[index], None);
                offset += inner.variants[0].offset(index);
            }
            _ => panic!("{path:?} leads nowhere"),
        }
    }
    let as_field =
        |element: &Domain| Cow::Owned(Field { domain: element.clone(), ..field.clone() });
    (element.map_or(Cow::Borrowed(field), as_field), offset)
}

pub fn value_at<'a>(row: &'a Value, path: &[usize]) -> &'a Value {
    path.iter().fold(row, |value, &index| match value {
        Value::Array(elements) => &elements[index],
        _ => &value.fields()[index],
    })
}

pub fn replaced(row: &Value, path: &[usize], value: &Value) -> Value {
    let [index, rest @ ..] = path else { return value.clone() };
    let mut row = row.clone();
    let (Value::Array(parts) | Value::Derived(_, parts)) = &mut row else {
        panic!("{path:?} leads nowhere")
    };
    parts[*index] = replaced(&parts[*index], rest, value);
    row
}

pub fn handles(schema: &Schema, subject: &Subject, random: &mut Random) -> usize {
    let Some(work) = &subject.work else { return 0 };
    for handle in &work.handles {
        let path = handle.path();
        let (field, offset) = field_at(schema, path);
        let (methods, bits) = (handle.methods(), field.domain.bits);
        let place = (offset, bits, ones(bits).unbounded_shl(offset));
        assert_eq!((methods.offset, methods.bits, methods.mask), place, "{path:?}");
        // A `Key` on the way can hold no bad value, so `try_encode` cannot be asked about one.
        let passes_key = (1..path.len()).any(|len| field_at(schema, &path[..len]).0.domain.is_key);
        for row in samples(schema, random, Strays::Never, ROUNDS) {
            let (key, case) = (schema.encode(&row).unwrap(), format_args!("{path:?} of {row:?}"));
            assert_eq!(&handle.field(key), value_at(&row, path), "{case}");

            let value = field.domain.sample(random, Strays::Sometimes);
            if let (Some(clamp), &Shape::Scalar(scalar, first, last)) =
                (methods.clamp, &field.domain.shape)
            {
                let nearest = scalar.value(scalar.rank(&value).unwrap().clamp(first, last));
                assert_eq!(clamp(&value), nearest, "{path:?} of {value:?}");
            }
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

            let selections = [selection(&field, random)];
            let error = handle.and_any(&*work.filter, &selections).err();
            if let [index] = path {
                let expected = (subject.range)(&row.fields()[..*index], &selections[0], &[]).err();
                // Unlike a range, a filter can hold several runs.
                let expected =
                    expected.filter(|error| !error.to_string().contains("no single run"));
                assert_eq!(error, expected, "{case} in {selections:?}");
            } else if !field.is_reordered() {
                let outermost = schema.fields()[path[0]].stored_name();
                // The span of a `raw` field is refused only for being two runs.
                let refusal = field.span(&selections[0]).err().filter(|_| !field.domain.is_raw);
                let expected = refusal.map(|_| Some(outermost));
                assert_eq!(error.map(|error| error.field()), expected, "{case} in {selections:?}");
            }
        }
    }
    work.handles.len() * ROUNDS
}
