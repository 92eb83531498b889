//! Conditions as a person types them, with what they must mean.

use std::net::Ipv4Addr;
use std::ops::Bound::{Excluded, Included, Unbounded};

use chrono::{DateTime, NaiveDate};

use super::handles::value_at;
use super::work::Search;
use crate::random::Random;
use crate::reference::{Domain, Field, Kind, Scalar, Schema, Selection, Shape, Value};

#[derive(Debug)]
pub struct Typed {
    /// The index of each field or element on the way, and what lies at the end.
    indices: Vec<usize>,
    field: Field,
    selections: Vec<Selection>,
    path: String,
    operator: &'static str,
    list: String,
}

impl Typed {
    /// A condition on values from `rows`, which most often holds for `row`. It is `None` if the drawn
    /// field has no text.
    pub fn draw(schema: &Schema, row: &Value, rows: &[Value], random: &mut Random) -> Option<Self> {
        let (indices, path, field) = draw_path(schema, random)?;
        let operator = random.pick(&["=", "=", "=", "!=", "!=", "<", "<=", ">", ">="]);
        let first =
            if matches!(operator, "=" | "<=" | ">=") { row.clone() } else { random.pick(rows) };
        let [one, other] = [first, random.pick(rows)].map(|row| value_at(&row, &indices).clone());
        let [text, other_text] = [&one, &other].map(|value| spell(&field.domain, value));
        let (text, other_text) = (text?, other_text?);
        let bound = |value: &Value| match (value, &field.bounded().shape) {
            (Value::Option(None), _) | (_, Shape::Scalar(Scalar::Dictionary(_), ..)) => None,
            (Value::Option(Some(value)), _) => Some((**value).clone()),
            _ => Some(value.clone()),
        };
        let (selections, list) = match operator {
            "<" => (vec![Selection::Between(Unbounded, Excluded(bound(&one)?))], text),
            "<=" => (vec![Selection::Between(Unbounded, Included(bound(&one)?))], text),
            ">" => (vec![Selection::Between(Excluded(bound(&one)?), Unbounded)], text),
            ">=" => (vec![Selection::Between(Included(bound(&one)?), Unbounded)], text),
            _ if random.below(2) == 0 => {
                (vec![Selection::One(one), Selection::One(other)], format!("{text}, {other_text}"))
            }
            _ => {
                let range = Selection::Between(Included(bound(&one)?), Included(bound(&other)?));
                field
                    .selects(&range, &one)
                    .then(|| (vec![range], format!("{text}..={other_text}")))?
            }
        };
        Some(Self { indices, field, selections, path, operator, list })
    }

    /// Adds the condition to a filter. It is `None` if the two contradict each other, which is an error
    /// in one text.
    pub fn narrow(&self, filter: &dyn Search) -> Option<Box<dyn Search>> {
        let Self { path, operator, list, .. } = self;
        let narrowed = match *operator {
            "=" => filter.and_text(path, list),
            _ => filter.parse(&format!("{filter} {path} {operator} {list}")),
        };
        match narrowed {
            Ok(filter) => Some(filter),
            Err(error) if error.to_string().contains("nothing would match") => None,
            Err(error) => panic!("{self:?} after {filter}: {error}"),
        }
    }

    pub fn accepts(&self, row: &Value) -> bool {
        let value = value_at(row, &self.indices);
        let is_selected = self.selections.iter().any(|one| self.field.selects(one, value));
        is_selected != (self.operator == "!=")
    }
}

/// Goes down through structs and arrays at random.
fn draw_path(schema: &Schema, random: &mut Random) -> Option<(Vec<usize>, String, Field)> {
    let index = random.below(schema.fields().len() as u64) as usize;
    let mut field = schema.fields().get(index)?.clone();
    let (mut indices, mut path) = (vec![index], quoted(field.stored_name()));
    while let Shape::Array(element, len @ 1..) = field.domain.shape.clone() {
        let index = random.below(len.into()) as usize;
        indices.push(index);
        (path, field.domain) = (format!("{path}[{index}]"), *element);
    }
    match &field.domain.shape {
        Shape::Derived(inner) if !inner.fields().is_empty() => {
            let (later, rest, field) = draw_path(inner, random)?;
            Some(([indices, later].concat(), format!("{path}.{rest}"), field))
        }
        _ => Some((indices, path, field)),
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.escape_unicode())
}

/// The text of just this value. Floats compare as numbers when typed, so they have tests of their own.
fn spell(domain: &Domain, value: &Value) -> Option<String> {
    let scalar = match (&domain.shape, value) {
        (Shape::Option(inner, ..), Value::Option(value)) => {
            let has_null =
                !matches!(inner.shape, Shape::Option(..) | Shape::Scalar(Scalar::Codec(_), ..));
            let text = value.as_ref().map_or(Some("null".into()), |value| spell(inner, value));
            return text.filter(|_| has_null);
        }
        (Shape::Text(..), Value::Text(text)) => {
            return Some(quoted(text)).filter(|_| text.trim() == text);
        }
        (Shape::Derived(schema), Value::Derived(index, fields)) if schema.kind != Kind::Struct => {
            return fields.is_empty().then(|| format!("V{index}"));
        }
        (Shape::Scalar(scalar, ..), _) => *scalar,
        _ => return None,
    };
    Some(match (scalar, value) {
        (Scalar::Unsigned(_) | Scalar::NonZero(_), Value::Unsigned(number)) => number.to_string(),
        (Scalar::Signed(_), Value::Signed(number)) => number.to_string(),
        (Scalar::Bool, Value::Unsigned(number)) => (*number == 1).to_string(),
        (Scalar::Char, Value::Unsigned(number)) => format!("\"\\u{{{number:x}}}\""),
        (Scalar::Ipv4, Value::Unsigned(bits)) => Ipv4Addr::from_bits(*bits as u32).to_string(),
        (Scalar::Dictionary(_), Value::Unsigned(position)) => format!("\"entry {position}\""),
        (Scalar::Date, Value::Signed(day)) => {
            NaiveDate::from_num_days_from_ce_opt(*day as i32)?.to_string()
        }
        (Scalar::Timestamp(tick), Value::Signed(ticks)) => {
            let nanos = i64::try_from(ticks * i128::from(tick)).ok()?;
            format!("{:?}", DateTime::from_timestamp_nanos(nanos))
        }
        _ => return None,
    })
}
