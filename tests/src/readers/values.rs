//! Compares a reader's JSON with the values that `Manifest::explain` lists for the same key.

use serde_json::Value;

use super::{items, kind, number};

/// Rust's values that have not been compared yet, from the most significant on.
type Expected<'a, 'b> = &'a mut dyn Iterator<Item = &'b str>;

/// Whether `value` holds the next of the `expected` values, in the form that the manual gives.
/// `wrappers` counts the `Some`s around it.
pub(super) fn matches(domain: &Value, value: &Value, wrappers: usize, expected: Expected) -> bool {
    let (kind, of) = kind(domain);
    let shown = match kind {
        "scalar" => {
            return expected.next().is_some_and(|shown| is_scalar(&of["type"], value, shown));
        }
        "text" => format!("{:?}", value.as_str().unwrap()),
        "dictionary" => value.as_str().unwrap().into(),
        "option" if value.is_null() => "Some(".repeat(wrappers) + "None" + &")".repeat(wrappers),
        "option" => {
            let inner = if of["some"].get("option").is_some() { &value["some"] } else { value };
            return matches(&of["some"], inner, wrappers + 1, expected);
        }
        "array" => {
            let is_whole = value.as_array().unwrap().len() as u128 == number(&of["length"]);
            return is_whole
                && items(value).iter().all(|one| matches(&of["element"], one, 0, expected));
        }
        "partial" => match value.get("inline") {
            Some(inline) => return matches(&of["inline"], inline, wrappers + 1, expected),
            None => format!("{} hash {:#x}", of["hash"].as_str().unwrap(), number(&value["hash"])),
        },
        "struct" => return is_record(of, value, expected),
        _ if value.is_string() => value.as_str().unwrap().into(),
        _ => {
            let (name, fields) = super::kind(value);
            let variant = items(&of["variants"]).iter().find(|variant| variant["name"] == name);
            return expected.next() == Some(name)
                && is_record(&variant.unwrap()["struct"], fields, expected);
        }
    };
    expected.next() == Some(&shown)
}

fn is_record(of: &Value, value: &Value, expected: Expected) -> bool {
    let (fields, values) = (items(&of["fields"]), value.as_object().unwrap());
    let is_right = |field: &Value| {
        matches(&field["domain"], &values[field["name"].as_str().unwrap()], 0, expected)
    };
    fields.len() == values.len() && fields.iter().all(is_right)
}

fn is_scalar(ty: &Value, value: &Value, shown: &str) -> bool {
    match (ty.as_str(), value) {
        (Some("int"), _) => is_integer(value, shown),
        (None, _) if ty.get("codec").is_some() => {
            is_integer(value, shown.rsplit(' ').next().unwrap())
        }
        (Some("bool"), Value::Bool(value)) => value.to_string() == shown,
        (Some("char"), Value::String(text)) => {
            format!("{:?}", text.parse::<char>().unwrap()) == shown
        }
        (Some("f32"), Value::Number(float)) => {
            format!("{:?}", float.as_f64().unwrap() as f32) == shown
        }
        // serde_json may misread the last bits. Encoding the value again shows that it is exact.
        (Some("f64"), Value::Number(float)) => {
            let [found, expected] = [float.as_f64().unwrap(), shown.parse().unwrap()];
            found.to_bits().abs_diff(expected.to_bits()) <= 4
        }
        // The readers pad a year outside 0 to 9999 as a timestamp does.
        (Some("date"), Value::String(text)) => {
            let parts = |date: &str| {
                let (year, rest) = date.split_at(date.len() - "-12-31".len());
                (year.parse::<i64>().unwrap(), rest.to_owned())
            };
            parts(text) == parts(shown)
        }
        (_, value) => value == shown,
    }
}

/// An integer must be a string exactly if JSON could round it.
fn is_integer(value: &Value, shown: &str) -> bool {
    match shown.parse::<i64>() {
        Ok(small) if small.unsigned_abs() < 1 << 53 => value.as_i64() == Some(small),
        _ => value == shown,
    }
}
