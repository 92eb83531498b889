//! Words to try on a manifest: keys, and numbers that are nearly keys. Rust says which are which.

use serde_json::Value;

use super::{items, kind, number};
use crate::random::Random;

/// Up to `count` different words, or all words if the layout has few.
pub(super) fn draw(manifest: &Value, count: u128, random: &mut Random) -> Vec<u128> {
    let bits = number(&manifest["bits"]);
    if ones(bits) < count {
        return (0..=ones(bits) + 1).collect();
    }
    let mut word = |index| {
        let word = code(&manifest["domain"], random);
        let bit = 1_u128.unbounded_shl(random.below(bits as u64 + 1) as u32);
        if index % 3 == 0 { word ^ bit } else { word }
    };
    let mut words: Vec<_> = (2..count).map(&mut word).chain([0, ones(bits)]).collect();
    words.sort_unstable();
    words.dedup();
    words
}

fn ones(bits: u128) -> u128 {
    u128::MAX.unbounded_shr(128 - bits as u32)
}

/// A number that is mostly in `low..=high`, often at an end or in the middle, and rarely just outside.
fn around(low: u128, high: u128, random: &mut Random) -> u128 {
    let any = u128::from(random.word()) << 64 | u128::from(random.word());
    let any = (high - low).checked_add(1).map_or(any, |count| low + any % count);
    let middle = low.midpoint(high);
    match random.below(24) {
        0 => low.saturating_sub(1),
        1 => high.saturating_add(1),
        _ => random.pick(&[low, high, middle, high.min(middle + 1), any, any, any]),
    }
}

fn code(domain: &Value, random: &mut Random) -> u128 {
    let (kind, of) = kind(domain);
    let join = |codes: Vec<u128>, bits: u128| {
        codes.into_iter().fold(0_u128, |all, code| all.unbounded_shl(bits as u32) | code)
    };
    match kind {
        "scalar" => {
            let [first, last] = ["first", "last"].map(|end| of[end].as_str().unwrap());
            let wrapped =
                |end: &str| end.parse().unwrap_or_else(|_| end.parse::<i128>().unwrap() as u128);
            let start = if of["raw"] == true { first.parse().unwrap_or(0) } else { 0 };
            around(start, start + wrapped(last).wrapping_sub(wrapped(first)), random)
        }
        "text" => {
            let (size, length) =
                (of["alphabet"].as_str().unwrap().chars().count(), number(&of["length"]));
            let filled = around(0, length, random);
            let place = |place| if place < filled { around(1, size as u128, random) } else { 0 };
            join((0..length).map(place).collect(), (size.ilog2() + 1).into())
        }
        "dictionary" => around(0, items(&of["entries"]).len() as u128 - 1, random),
        "option" if random.below(4) == 0 => number(&of["none"]),
        "option" => code(&of["some"], random).saturating_add((of["none"] == "0").into()),
        "array" => {
            let codes = (0..number(&of["length"])).map(|_| code(&of["element"], random));
            join(codes.collect(), number(&of["element_bits"]))
        }
        "partial" if random.below(2) == 0 => code(&of["inline"], random) << 1,
        "partial" => around(0, ones(number(&of["hash_bits"])), random) << 1 | 1,
        "struct" => record(of, random),
        _ => {
            let variants = items(&of["variants"]);
            let variant = &variants[random.below(variants.len() as u64) as usize];
            number(&variant["code"]).wrapping_add(record(&variant["struct"], random))
        }
    }
}

fn record(of: &Value, random: &mut Random) -> u128 {
    items(&of["fields"]).iter().fold(0, |all, field| {
        let inversion = if field["desc"] == true { ones(number(&field["bits"])) } else { 0 };
        let stored = code(&field["domain"], random) ^ inversion;
        all | stored.unbounded_shl(number(&field["offset"]) as u32)
    })
}
