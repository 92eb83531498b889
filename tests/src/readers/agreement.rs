//! Compares both readers with Rust, for any manifests.

use rnck::manifest::Manifest;
use serde_json::{Value, json};

use super::{Answer, Reader, Request, items, number, values, words};
use crate::random::Random;

/// How many words of each sort were tried.
#[derive(Debug, Default)]
#[expect(missing_docs)]
pub struct Counts {
    pub valid: usize,
    pub invalid: usize,
}

struct Case<'a> {
    text: &'a str,
    json: Value,
    manifest: Manifest,
    words: Vec<u128>,
    /// Those of the words that are valid.
    keys: Vec<u128>,
}

/// Tries up to `count` words on each manifest, and panics where a reader differs from Rust.
/// Neither side checks the rules, since a manifest has only their names.
pub fn assert_agreement(manifests: &[String], count: u128) -> Counts {
    let mut random = Random(21);
    let cases: Vec<_> = manifests.iter().map(|text| Case::new(text, count, &mut random)).collect();
    let requests: Vec<_> = cases.iter().map(Case::request).collect();
    for reader in Reader::ALL {
        for (case, answers) in cases.iter().zip(reader.call(&requests)) {
            for (&word, answer) in case.words.iter().zip(&answers) {
                if let Err(fault) = case.check(word, answer) {
                    let (expected, manifest) = (case.manifest.explain(word), &case.json);
                    panic!("{reader:?}: {fault} of {word:#x}\n{answer:?}\n{expected}\n{manifest}");
                }
            }
        }
    }
    cases.iter().fold(Counts::default(), |counts, case| Counts {
        valid: counts.valid + case.keys.len(),
        invalid: counts.invalid + case.words.len() - case.keys.len(),
    })
}

impl<'a> Case<'a> {
    fn new(text: &'a str, count: u128, random: &mut Random) -> Self {
        let (json, manifest) =
            (serde_json::from_str(text).unwrap(), Manifest::from_json(text).unwrap());
        let words = words::draw(&json, count, random);
        let keys = words.iter().copied().filter(|&word| manifest.explain(word).is_valid());
        Self { text, keys: keys.collect(), json, manifest, words }
    }

    /// The fields of a struct. An enum has none.
    fn fields(&self) -> &[Value] {
        items(&self.json["domain"]["struct"]["fields"])
    }

    fn request(&self) -> Request<'a> {
        let names: Vec<_> = self.fields().iter().map(|field| &field["name"]).collect();
        let prefixes: Vec<_> = (0..names.len()).map(|len| &names[..len]).collect();
        let calls =
            self.words.iter().map(|word| ("everything", json!([word.to_string(), prefixes])));
        Request { manifest: self.text, rules: &[], calls: calls.collect() }
    }

    /// Says which part of the answer is wrong, if one is.
    fn check(&self, word: u128, answer: &Answer) -> Result<(), &'static str> {
        let require = |holds: bool, part| if holds { Ok(()) } else { Err(part) };
        let expected = self.manifest.explain(word);
        require(answer.is_ok() == expected.is_valid(), "the verdict")?;
        let found = match answer {
            Ok(found) => found,
            Err((field, _)) => {
                let path = if field.is_empty() { "(key)" } else { field };
                let blames = |line: &str| {
                    line.strip_prefix(path)
                        .is_some_and(|rest| rest.trim_start().starts_with("INVALID"))
                };
                // Rust blames the last variant of an enum for any number that is too large.
                let is_too_wide = word.unbounded_shr(number(&self.json["width"]) as u32) != 0;
                return require(
                    is_too_wide || expected.to_string().lines().any(blames),
                    "the field",
                );
            }
        };

        let mut shown = expected.values().map(|(_, value)| value);
        let has_values = values::matches(&self.json["domain"], &found["fields"], 0, &mut shown);
        require(has_values && shown.next().is_none(), "the values")?;
        require(found["keys"] == json!([word.to_string(), word.to_string()]), "the encoding")?;
        require(
            self.manifest.explain_text(found["text"].as_str().unwrap()) == expected,
            "the text",
        )?;
        if let Some(signed) = found["signed"].as_str() {
            require(
                self.manifest.explain_i64(signed.parse().unwrap()) == expected,
                "the signed form",
            )?;
        }
        require(items(&found["ranges"]).len() == self.fields().len(), "the number of ranges")?;
        let mut ranges = items(&found["ranges"]).iter().zip(self.fields());
        require(ranges.all(|(ends, first_free)| self.is_range(word, first_free, ends)), "a range")
    }

    /// Whether the ends are keys that have the prefix of `word`, with all such keys between them.
    fn is_range(&self, word: u128, first_free: &Value, ends: &Value) -> bool {
        let free_bits = number(&first_free["offset"]) + number(&first_free["bits"]);
        let has_prefix = |key: &u128| (key ^ word).unbounded_shr(free_bits as u32) == 0;
        let ends = [number(&ends[0]), number(&ends[1])];
        ends.iter().all(|end| has_prefix(end) && self.manifest.explain(*end).is_valid())
            && self.keys.iter().all(|key| !has_prefix(key) || (ends[0]..=ends[1]).contains(key))
    }
}
