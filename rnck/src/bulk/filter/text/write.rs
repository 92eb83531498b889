//! Writing a filter as the text that parses back to it.

use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use super::ordinal::{Ordinals, from_codes, to_codes};
use super::path;
use super::syntax::write_value;
use super::value::{Meaning, Values};
use crate::bulk::filter::runs::{Run, complement, intersection, union};
use crate::bulk::filter::tree::Node;
use crate::layout::read::places;
use crate::layout::scalar::{ScalarType, char_at};
use crate::layout::{Domain, Kind};

pub(super) fn filter(key: &'static Domain, root: &Node) -> String {
    let mut conditions = Vec::new();
    root.each(|path, place, node| {
        let (values, runs) = (Values::new(path::write(key, path), place.domain), node.runs());
        let [kept, dropped] =
            [&runs, &complement(place.domain, &runs)].map(|runs| items(&values, runs));
        // The shorter of the two lists is the one that a person would have typed.
        let length = |items: &[Item]| items.iter().map(Item::length).sum::<usize>();
        let is_negated = kept.is_empty() || length(&dropped) < length(&kept);
        let (operator, items) = if is_negated { ("!=", dropped) } else { ("=", kept) };
        let list = Vec::from_iter(items.iter().map(|item| item.write(&values)));
        conditions.push(format!("{}{operator}{}", values.name, list.join(",")));
    });
    conditions.join(" ")
}

enum Item {
    Word(&'static str),
    Values(Ordinals),
}

/// The members of the list that selects these tidy runs.
fn items(values: &Values, runs: &[Run]) -> Vec<Item> {
    let (mut items, mut runs) = (Vec::new(), runs.to_vec());
    let null = Vec::from_iter(values.null().map(|none| (none, none)));
    for (word, codes) in [("null", null), ("NaN", union(values.field, values.nans().collect()))] {
        if !codes.is_empty() && intersection(&runs, &codes) == codes {
            items.push(Item::Word(word));
            runs = intersection(&runs, &complement(values.field, &codes));
        }
    }
    let runs = runs.into_iter().map(|run| (run.0 - values.offset(), run.1 - values.offset()));
    let mut ranges = Vec::from_iter(runs.flat_map(|run| from_codes(values.domain, run)));
    // In a signed `raw` field, the values are in another order than their codes, and -1 touches 0.
    ranges.sort_unstable();
    ranges.dedup_by(|range, earlier| {
        let touches = earlier.1 + 1 == range.0;
        if touches {
            earlier.1 = range.1;
        }
        touches
    });
    items.extend(
        ranges.into_iter().flat_map(|range| by_name(values.domain, range)).map(Item::Values),
    );
    items
}

/// Cuts a range of named values into one piece for each name.
fn by_name(domain: &Domain, (first, last): Ordinals) -> Vec<Ordinals> {
    match domain.kind {
        Kind::Dictionary { .. } => (first..=last).map(|code| (code, code)).collect(),
        Kind::Enum(variants) => {
            let indices =
                &variants.order[variants.rank_above(first) - 1..variants.rank_above(last)];
            let met = indices.iter().map(|index| &variants.list[*index]);
            met.map(|one| (first.max(one.start + one.record.lowest), last.min(one.end()))).collect()
        }
        _ => vec![(first, last)],
    }
}

impl Item {
    fn length(&self) -> usize {
        if matches!(self, Self::Values((first, last)) if first != last) { 2 } else { 1 }
    }

    /// Writes one value, a prefix or a range. A value whose text would select other codes is written
    /// as its code.
    fn write(&self, values: &Values) -> String {
        let (first, last) = match *self {
            Self::Word(word) => return word.into(),
            Self::Values(ordinals) => ordinals,
        };
        let domain = values.domain;
        let is_same = |other| to_codes(domain, other).eq(to_codes(domain, (first, last)));
        // Spells a value, reads that text back, and keeps the text only if `accepts` agrees with
        // what was read.
        let text = |ordinal, accepts: &dyn Fn(Ordinals) -> bool| {
            let text = spelling(domain, ordinal)?;
            matches!(values.read(&text)?, Ok(Meaning::Values(read)) if accepts(read))
                .then(|| write_value(&text))
        };
        let prefix = || {
            let start = spelling(domain, first)
                .filter(|start| values.read_text(start, true).is_ok_and(is_same))?;
            Some(write_value(&start) + "*")
        };
        text(first, &is_same).or_else(prefix).unwrap_or_else(|| {
            if first == last {
                return code(domain, first);
            }
            let low =
                text(first, &|read| is_same((read.0, last))).unwrap_or_else(|| code(domain, first));
            let high =
                text(last, &|read| is_same((first, read.1))).unwrap_or_else(|| code(domain, last));
            format!("{low}..={high}")
        })
    }
}

fn code(domain: &Domain, ordinal: u128) -> String {
    to_codes(domain, (ordinal, ordinal)).map(|(code, _)| format!("code({code:#x})")).collect()
}

/// How a person would write a value. The text may not read back as that very value.
fn spelling(domain: &Domain, ordinal: u128) -> Option<String> {
    match domain.kind {
        Kind::Scalar(scalar) if scalar.ty == ScalarType::Char => {
            Some(char_at(ordinal as u32).into())
        }
        Kind::Scalar(scalar) => match scalar.show(ordinal).to_string() {
            zero if zero == "-0.0" => Some("0.0".into()),
            text => Some(text),
        },
        Kind::Text { alphabet, len, .. } => {
            places(alphabet, len as u32, ordinal).map(|(character, _)| character).collect()
        }
        Kind::Dictionary { entries, .. } => Some(entries[ordinal as usize].into()),
        Kind::Enum(variants) => variants.find(ordinal).map(|variant| variant.name.into()),
        _ => None,
    }
}
