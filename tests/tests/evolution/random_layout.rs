//! Small layouts with all their keys, worked out from the documented codes and without `rnck`.

use std::collections::BTreeMap;

use serde_json::{Value, json};

/// A layout's JSON, the value of each code, and what becomes of text.
pub struct Model {
    pub json: Value,
    pub bits: u32,
    /// Those that a rule refuses hold [`REFUSED`].
    pub values: BTreeMap<u32, String>,
    pub readings: Readings,
}

impl Model {
    fn is_raw(&self) -> bool {
        self.json["scalar"]["raw"] == true
    }
}

/// The value that each accepted input gets, by the field, the way in and the input.
pub type Readings = BTreeMap<(String, &'static str, &'static str), String>;

pub const REFUSED: char = '!';

const MAX_BITS: u32 = 9;
const INPUTS: [&str; 13] = ["a", "b", "c", "d", "x", "y", "A", "X", " ", " a", "a ", "ab", "?"];

/// The JSON of a pipeline, and what it does.
type Pipeline = (Value, fn(&str) -> String);

fn within(
    name: char,
    readings: Readings,
) -> impl Iterator<Item = ((String, &'static str, &'static str), String)> {
    readings
        .into_iter()
        .map(move |((path, way, input), value)| ((format!("{name}.{path}"), way, input), value))
}

fn read(way: &'static str, value: impl Fn(&str) -> Option<String>) -> Readings {
    let accepted = |input| Some(((String::new(), way, input), value(input)?));
    INPUTS.into_iter().filter_map(accepted).collect()
}

/// The choices that make a layout. Tapes that differ in one place make layouts that are alike.
pub struct Tape<'a>(pub std::slice::Iter<'a, u32>);

fn bits_to_hold(code: u32) -> u32 {
    u32::BITS - code.leading_zeros()
}

fn model(
    json: Value,
    values: impl IntoIterator<Item = (u32, String)>,
    readings: Readings,
) -> Model {
    let values: BTreeMap<_, _> = values.into_iter().collect();
    Model { json, bits: bits_to_hold(*values.keys().last().unwrap()), values, readings }
}

/// Each combination of the values so far with a value in `bits` more bits below them.
fn append(
    high: &BTreeMap<u32, String>,
    bits: u32,
    low: &BTreeMap<u32, String>,
) -> BTreeMap<u32, String> {
    let pairs = high.iter().flat_map(|high| low.iter().map(move |low| (high, low)));
    pairs.map(|((a, left), (b, right))| (a << bits | b, format!("{left} {right}"))).collect()
}

fn unit() -> BTreeMap<u32, String> {
    BTreeMap::from([(0, String::new())])
}

impl Tape<'_> {
    fn below(&mut self, limit: u32) -> u32 {
        self.0.next().map_or(0, |choice| choice % limit)
    }

    fn rarely(&mut self) -> u32 {
        (self.below(4) == 3).into()
    }

    /// The first few of four names, now and then in another order.
    fn names(&mut self, least: u32) -> Vec<char> {
        let order = ["abcd", "bacd"][self.rarely() as usize];
        order.chars().take((least + self.below(3)) as usize).collect()
    }

    fn pipeline(&mut self) -> Pipeline {
        let of = |steps: &[&str]| json!({ "version": 1, "steps": steps });
        match self.below(4) {
            0 => (of(&["trim"]), |text| text.trim().into()),
            1 => (of(&["trim", "ascii_lowercase"]), |text| text.trim().to_lowercase()),
            _ => (Value::Null, |text| text.into()),
        }
    }

    /// The members of a manifest around a layout of `bits`, and what they make of the word 1.
    pub fn envelope(&mut self, bits: u32) -> (Value, String) {
        let (width, bits) = if self.below(2) == 0 { (64, 64) } else { (64 - self.below(6), bits) };
        let mut json = json!({ "width": width, "bits": bits });
        let (form, digits) = match self.below(4) {
            0 => (Some("decimal"), 1),
            1 => (Some("base32"), width.div_ceil(5) as usize),
            _ => (None, width.div_ceil(4) as usize),
        };
        if let Some(form) = form {
            json["text"] = json!(form);
        }
        let is_cast = self.below(2) == 1 && bits == 64;
        if is_cast {
            json["signed"] = json!("cast");
        }
        let signed = if bits == 64 && !is_cast { i64::MIN + 1 } else { 1 };
        (json, format!("{form:?} {:0digits$} {signed}", 1))
    }

    /// A struct or an enum, unless it is too large.
    pub fn derived(&mut self, depth: u32) -> Option<Model> {
        if self.below(3) > 0 {
            let mut record = self.record(1, depth)?;
            if self.rarely() == 1 {
                // One rule refuses the values whose bytes have an even sum, and one the others.
                let parity = self.below(2);
                record.json["rule"] = json!(format!("parity {parity}"));
                for value in record.values.values_mut() {
                    let sum: u32 = value.bytes().map(u32::from).sum();
                    value.extend((sum % 2 == parity).then_some(REFUSED));
                }
            }
            return Some(Model { json: json!({ "struct": record.json }), ..record });
        }
        let room = (self.rarely() == 1).then(|| 4 + self.below(2));
        let (mut variants, mut values, mut readings, mut next) =
            (vec![], vec![], Readings::new(), 0);
        for (tag, name) in (0..).zip(self.names(1)) {
            let record = self.record(0, depth)?;
            let start = match room {
                Some(room) => (record.bits <= room).then_some(tag << room)?,
                None => next,
            };
            next = start + record.values.keys().last()? + 1;
            variants
                .push(json!({ "name": name, "code": start.to_string(), "struct": record.json }));
            let own = record.values.into_iter();
            values.extend(own.map(|(code, value)| (start + code, format!("{name}{value}"))));
            readings.extend(within(name, record.readings));
            readings.extend(read("from_name", |input| {
                input.parse().ok().filter(|&one: &char| one == name).map(String::from)
            }));
        }
        Some(model(json!({ "enum": { "variants": variants } }), values, readings))
    }

    /// A dictionary, or an enum without data.
    fn enumeration(&mut self) -> Model {
        let (names, (pipeline, apply), is_enum) =
            (self.names(1), self.pipeline(), self.below(3) > 0);
        let mut some_name = || names.get(self.below(6) as usize).copied().filter(|_| is_enum);
        let (aliases, other) = ([("x", some_name()), ("y", some_name())], some_name());
        let variant = |(code, &name): (u32, &char)| {
            let own = aliases.iter().filter(|(_, owner)| *owner == Some(name));
            let (own, other) = (Vec::from_iter(own.map(|(alias, _)| alias)), other == Some(name));
            json!({ "name": name, "code": code.to_string(), "aliases": own, "other": other })
        };
        let json = if is_enum {
            json!({ "enum": { "variants": Vec::from_iter((0..).zip(&names).map(variant)), "pipeline": pipeline } })
        } else {
            json!({ "dictionary": { "entries": names, "pipeline": pipeline } })
        };
        let readings = read("from_name", |input| {
            let input = apply(input);
            let named = names.iter().copied().find(|name| name.to_string() == input);
            let aliased =
                aliases.iter().find(|(alias, _)| *alias == input).and_then(|alias| alias.1);
            named.or(aliased).or(other).map(String::from)
        });
        model(json, (0..).zip(names.iter().map(char::to_string)), readings)
    }

    fn record(&mut self, least: u32, depth: u32) -> Option<Model> {
        let (mut fields, mut values, mut total) = (Vec::<Value>::new(), unit(), 0);
        let mut readings = Readings::new();
        for name in self.names(least) {
            let (headroom, pad, desc) = (self.rarely(), self.rarely(), self.rarely() == 1);
            let domain = self.domain(depth)?;
            let (bits, desc) = (domain.bits + headroom, desc && !domain.is_raw());
            total = Some(total + bits + pad).filter(|&total| total <= MAX_BITS)?;
            let stored = |code: u32| (if desc { (1 << bits) - 1 - code } else { code }) << pad;
            let own = domain.values.iter();
            let own = own.map(|(&code, value)| (stored(code), format!("{name}:({value})")));
            values = append(&values, bits + pad, &own.collect());
            for earlier in &mut fields {
                earlier["offset"] = json!(earlier["offset"].as_u64()? + u64::from(bits + pad));
            }
            readings.extend(within(name, domain.readings));
            let domain = domain.json;
            fields.push(json!({ "name": name, "offset": pad, "bits": bits, "desc": desc, "domain": domain }));
        }
        Some(Model { json: json!({ "fields": fields }), bits: total, values, readings })
    }

    fn domain(&mut self, depth: u32) -> Option<Model> {
        Some(match self.below(if depth == 0 { 4 } else { 8 }) {
            0 | 1 if self.below(3) == 0 => self.raw(),
            0 | 1 => {
                let (first, last) = (-(self.rarely() as i32), self.below(5) as i32);
                let (from, to) = (first.to_string(), last.to_string());
                // Each type, with the nanoseconds of a tick if it is a time.
                let (ty, tick) = match self.below(6) {
                    0 => (json!({ "timestamp": "1" }), Some(1)),
                    1 => (json!({ "timestamp": "1000" }), Some(1000)),
                    _ => (json!("int"), None),
                };
                let json = json!({ "scalar": { "type": ty, "first": from, "last": to } });
                let show = |value: i32| {
                    tick.map_or(value.to_string(), |tick| format!("{} ns", value * tick))
                };
                model(json, (0..).zip((first..=last).map(show)), Readings::new())
            }
            2 => self.enumeration(),
            3 => self.text().0,
            4 => {
                let inner = self.domain(depth - 1).filter(|inner| !inner.is_raw())?;
                (0..=self.below(2)).fold(inner, |inner, _| self.option(inner))
            }
            5 => {
                let (element, length) = (self.domain(depth - 1)?, 1 + self.below(2));
                let step = element.bits + self.rarely();
                let bits = Some(step * length).filter(|&bits| bits <= MAX_BITS)?;
                let values = (0..length).fold(unit(), |all, _| append(&all, step, &element.values));
                let array =
                    json!({ "length": length, "element_bits": step, "element": element.json });
                Model { json: json!({ "array": array }), bits, values, readings: element.readings }
            }
            6 => {
                let (Model { json, bits, values, .. }, apply) = self.text();
                let json = json!({ "partial": { "hash": "h", "hash_bits": bits, "inline": json } });
                // A hash stands for whatever did not fit inline, so it depends on what does.
                let fitting = Vec::from_iter(values.values().cloned()).concat();
                let hashes =
                    (0..1 << bits).map(|hash| (hash << 1 | 1, format!("#{hash} not {fitting}")));
                model(
                    json,
                    values.into_iter().map(|(code, value)| (code << 1, value)).chain(hashes),
                    read("Partial::new", |input| Some(apply(input))),
                )
            }
            _ => self.derived(depth - 1)?,
        })
    }

    /// An integer whose code is its own low bits.
    fn raw(&mut self) -> Model {
        let (is_signed, size, more) = (self.below(2) == 1, self.below(3), self.below(3) as i32);
        let (first, last, mask) = if is_signed {
            (-1 << size, (1 << size) - 1, (2 << size) - 1)
        } else {
            (1 + size as i32, 1 + size as i32 + more, u32::MAX)
        };
        let (from, to) = (first.to_string(), last.to_string());
        let json = json!({ "scalar": { "type": "int", "first": from, "last": to, "raw": true } });
        let values = (first..=last).map(|value| (value as u32 & mask, value.to_string()));
        model(json, values, Readings::new())
    }

    fn option(&mut self, inner: Model) -> Model {
        let is_last = self.below(2) == 1;
        let bits = bits_to_hold(inner.values.keys().last().unwrap() + 1) + self.rarely();
        let none = if is_last { (1 << bits) - 1 } else { 0 };
        let json = json!({ "option": { "none": none.to_string(), "some": inner.json } });
        let some = inner.values.into_iter();
        let some = some.map(|(code, value)| (code + u32::from(!is_last), format!("?{value}")));
        model(json, some.chain([(none, "None".into())]), inner.readings)
    }

    fn text(&mut self) -> (Model, fn(&str) -> String) {
        let (mut alphabet, length) = (String::from_iter(self.names(2)), 1 + self.below(2));
        alphabet.extend((self.below(2) == 1).then_some(' '));
        let (pipeline, apply) = self.pipeline();
        let place = bits_to_hold(alphabet.len() as u32);
        let mut values = vec![(0, "''".to_owned())];
        for (first, a) in (1..).zip(alphabet.chars()) {
            values.push((first << (place * (length - 1)), format!("'{a}'")));
            for (second, b) in (1..).zip(alphabet.chars()).filter(|_| length == 2) {
                values.push((first << place | second, format!("'{a}{b}'")));
            }
        }
        let exact = |text: &str| {
            let fits =
                text.len() <= length as usize && text.chars().all(|one| alphabet.contains(one));
            fits.then(|| text.to_owned())
        };
        let mut readings = read("try_new", exact);
        readings.extend(read("parse", |input| exact(&apply(input))));
        readings.extend(read("serde", |input| exact(input).or(exact(&apply(input)))));
        let text = json!({ "length": length, "alphabet": alphabet, "pipeline": pipeline });
        (model(json!({ "text": text }), values, readings), apply)
    }
}
