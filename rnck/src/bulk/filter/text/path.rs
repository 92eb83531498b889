//! Paths such as `legs[1].gate`, to and from the index of each part on the way.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::error::{ParseFilterError, excerpt, offer, refuse};
use super::syntax::{Cursor, SIDE_BY_SIDE, write_name};
use crate::bulk::filter::part::Part;
use crate::layout::message::display;
use crate::layout::{Domain, Kind, write_names};

/// The path of the whole key. No field's name can be mistaken for it, since brackets need quotes.
const WHOLE_KEY: &str = "(key)";

/// Reads a path, and gives its indices and the domain at its end.
pub(super) fn read(
    cursor: &mut Cursor<'_>,
    key: &'static Domain,
) -> Result<(Vec<usize>, &'static Domain), ParseFilterError> {
    let (mut path, mut domain) = (Vec::new(), key);
    if cursor.eat(WHOLE_KEY) {
        return Ok((path, domain));
    }
    loop {
        let (start, parent) = (cursor.at, || write(key, &path));
        let index = if path.is_empty() || cursor.eat(".") {
            let name = cursor.name()?;
            let Kind::Struct(record) = domain.kind else {
                refuse!(
                    name.span,
                    "a path cannot reach a field inside `{}`, which is no plain struct or key{}",
                    parent(),
                    inside(&parent(), domain)
                );
            };
            let names = || record.fields.iter().map(|field| field.name);
            let Some(index) = names().position(|known| known == name.text) else {
                let place =
                    if path.is_empty() { String::new() } else { format!(" in `{}`", parent()) };
                let advice =
                    advise(&name.text, &Vec::from_iter(names()), cursor.advise_stray(start));
                refuse!(name.span, "there is no field {}{place}. {advice}", excerpt(&name.text));
            };
            index
        } else if cursor.eat("[") {
            let digits = cursor.take_while(|next| next.is_ascii_digit());
            let index = digits.parse().ok().filter(|_| cursor.eat("]"));
            match (domain.kind, index) {
                (Kind::Array { len, .. }, Some(index)) if index < len => index,
                _ => refuse!(
                    cursor.since(start),
                    "`{}` has no such element{}",
                    parent(),
                    inside(&parent(), domain)
                ),
            }
        } else {
            return Ok((path, domain));
        };
        path.push(index);
        domain = Part::of(domain, index).domain;
    }
}

/// The advice for an unknown field name. The word may not be meant as a name at all, as in
/// `status:404` or `and`.
fn advise(unknown: &str, names: &[&str], if_stray: &str) -> String {
    match unknown.split_once(':') {
        Some((name, "")) if names.contains(&name) => {
            "Leave out the colon, and write an operator such as `=`".into()
        }
        Some((name, _)) if names.contains(&name) => {
            "In place of the colon, write `=` between the name and the value".into()
        }
        Some((hour, _)) if hour.parse::<u8>().is_ok() => {
            "If this is a time of day, join it to its date with `T`".into()
        }
        _ if matches!(&*unknown.to_ascii_lowercase(), "and" | "or") => SIDE_BY_SIDE.into(),
        _ => format!("{if_stray}{}", offer(unknown, names)),
    }
}

pub(super) fn write(key: &'static Domain, path: &[usize]) -> String {
    let (mut text, mut domain) = (String::from(WHOLE_KEY), key);
    for &index in path {
        (text, domain) = (then(&text, domain, index), Part::of(domain, index).domain);
    }
    text
}

/// The path of a part, from that of its parent.
fn then(parent: &str, domain: &Domain, index: usize) -> String {
    match domain.kind {
        Kind::Struct(record) if parent == WHOLE_KEY => write_name(record.fields[index].name),
        Kind::Struct(record) => format!("{parent}.{}", write_name(record.fields[index].name)),
        _ => format!("{parent}[{index}]"),
    }
}

/// A sentence that offers the paths inside a field, if it has any.
pub(super) fn inside(parent: &str, domain: &Domain) -> String {
    let count = Part::count(domain);
    let paths = Vec::from_iter((0..count.min(64)).map(|index| then(parent, domain, index)));
    let paths = display(|f| write_names(f, paths.iter().map(String::as_str), count));
    if count == 0 { String::new() } else { format!(". The paths inside it are {paths}") }
}
