//! The verdict of the check, against a comparison of every key and of what becomes of text.

use std::collections::BTreeMap;

use rnck::manifest::Manifest;
use rnck::text::{Alphanumeric, Digits};
use rnck::timestamp::{Minutes, Seconds};
use rnck::{Rnck, Text};
use rnck_tests::random::Random;

use crate::random_layout::{REFUSED, Readings, Tape};
use crate::seal;

/// A manifest, what each of its keys stands for, and the values of inputs.
type Table = (Manifest, BTreeMap<u32, String>, Readings);

fn keeps_every_key((_, old, _): &Table, (_, new, _): &Table) -> bool {
    old.iter().all(|(key, value)| value.contains(REFUSED) || new.get(key) == Some(value))
}

fn keeps_every_input((.., old): &Table, (.., new): &Table) -> bool {
    old.iter().all(|(input, value)| new.get(input) == Some(value))
}

fn random_table(tape: &[u32]) -> Option<(Table, usize)> {
    // The first choices are those of the envelope.
    let mut reader = Tape(tape[4..].iter());
    let model = reader.derived(2)?;
    let (mut json, forms) = Tape(tape.iter()).envelope(model.bits);
    json["domain"] = model.json;
    let manifest = Manifest::from_json(&seal::with_forms(json)).unwrap();
    let values = model.values.into_iter().map(|(key, value)| (key, format!("{value} as {forms}")));
    Some(((manifest, values.collect(), model.readings), tape.len() - reader.0.len()))
}

#[test]
fn no_breaking_change_to_a_random_layout_is_called_safe() {
    let (mut random, mut safe, mut breaking, mut false_alarms) = (Random(6), 0, 0, 0);
    let mut only_for_inputs = 0;
    while safe + breaking + false_alarms < 6000 {
        let tape: Vec<_> = (0..80).map(|_| random.word() as u32).collect();
        let Some((old, used)) = random_table(&tape) else { continue };
        for _ in 0..10 {
            let mut changed = tape.clone();
            for _ in 0..=random.below(3) {
                changed[random.below(used as u64) as usize] = random.word() as u32;
            }
            let Some((new, _)) = random_table(&changed).filter(|(new, _)| new.0 != old.0) else {
                continue;
            };
            for (old, new) in [(&old, &new), (&new, &old)] {
                let (keys, inputs) = (keeps_every_key(old, new), keeps_every_input(old, new));
                only_for_inputs += u32::from(keys && !inputs);
                match (old.0.check_against(&new.0).is_ok(), keys && inputs) {
                    (true, true) => safe += 1,
                    (false, false) => breaking += 1,
                    (false, true) => false_alarms += 1,
                    (true, false) => panic!("called safe:\n{}{}", old.0.to_json(), new.0.to_json()),
                }
            }
        }
    }
    let counts = format!(
        "{safe} safe, {breaking} breaking ({only_for_inputs} for inputs alone), {false_alarms} false alarms"
    );
    println!("{counts}");
    assert!(
        safe > 300 && breaking > 300 && only_for_inputs > 100 && false_alarms < safe / 3,
        "{counts}"
    );
}

#[test]
fn a_random_layout_explains_exactly_its_keys_and_each_differently() {
    let mut random = Random(7);
    for _ in 0..300 {
        let tape: Vec<_> = (0..80).map(|_| random.word() as u32).collect();
        let Some(((manifest, values, _), _)) = random_table(&tape) else { continue };
        let mut seen = std::collections::HashSet::new();
        for word in 0..2 * values.keys().last().unwrap() + 2 {
            let explanation = manifest.explain(word.into());
            assert_eq!(explanation.is_valid(), values.contains_key(&word), "{word}: {manifest:?}");
            assert!(!explanation.is_valid() || seen.insert(explanation.to_string()));
        }
    }
}

/// The table of each type `T`, from the derive's own decoder.
macro_rules! tables {
    ($({ $($item:tt)* })*) => {[$({
        #[derive(Rnck, Debug)]
        #[rnck(width = 8)]
        $($item)*
        // `Debug` shows a dictionary's Rust name, which is no part of a value.
        let shown = |value: T| format!("{value:?}").replace("Three", "Two");
        let value = |word: u8| Some((word.into(), shown(T::try_decode(word).ok()?)));
        (Manifest::of::<T>(), (0..=u8::MAX).filter_map(value).collect(), Readings::new())
    }),*]};
}

#[test]
fn the_verdict_on_every_pair_of_derived_types_is_exact() {
    rnck::dictionary! { Two = "A\nB" }
    rnck::dictionary! { Three = "A\nB\nC" }

    let tables: [Table; _] = tables! {
        { struct T(#[rnck(bits = 3)] u8); }
        { struct T(#[rnck(bits = 4)] u16); }
        { struct T(#[rnck(range = 1..=5)] u8); }
        { struct T(#[rnck(range = 0..=5)] i8); }
        { struct T(#[rnck(bits = 3)] i8); }
        { struct T(#[rnck(bits = 4)] i8); }
        { struct T(#[rnck(bits = 3, raw)] u8); }
        { struct T(#[rnck(range = 1..=5, raw)] u8); }
        { struct T(#[rnck(range = 2..=5, raw)] u8); }
        { struct T(#[rnck(range = 2..=9, raw)] u16); }
        { struct T(#[rnck(range = 2..=3, bits = 4, raw)] u8); }
        { struct T(#[rnck(bits = 3, raw)] i8); }
        { struct T(#[rnck(bits = 3, raw)] i64); }
        { struct T(#[rnck(bits = 4, raw)] i8); }
        { struct T(#[rnck(bits = 2, raw)] [i8; 2]); }
        { struct T(#[rnck(range = 1..=2, raw)] [u8; 2]); }
        { struct T(#[rnck(range = 1..=3, raw)] [u8; 2]); }
        { struct T(#[rnck(range = 0..=5, desc)] u8); }
        { struct T(#[rnck(bits = 3, desc)] u8); }
        { struct T(#[rnck(bits = 4, desc)] u8); }
        { struct T(#[rnck(bits = 3, pad = 1)] u8); }
        { struct T(#[rnck(bits = 3)] Option<u8>); }
        { struct T(#[rnck(bits = 4)] Option<u8>); }
        { struct T(#[rnck(range = 0..=4, nulls_last)] Option<u8>); }
        { struct T(#[rnck(bits = 3, nulls_last)] Option<u8>); }
        { struct T(#[rnck(bits = 4, nulls_last)] Option<u8>); }
        { struct T(#[rnck(bits = 3, desc)] Option<u8>); }
        { struct T(#[rnck(bits = 3, desc, nulls_last)] Option<u8>); }
        { struct T(#[rnck(bits = 4, desc, nulls_last)] Option<u8>); }
        { struct T(#[rnck(bits = 3)] Seconds); }
        { struct T(#[rnck(bits = 4)] Seconds); }
        { struct T(#[rnck(bits = 3)] Minutes); }
        { struct T(#[rnck(range = Seconds::from_ticks(-1).., bits = 3)] Seconds); }
        { struct T(#[rnck(bits = 3)] Option<Seconds>); }
        { struct T(Option<Option<bool>>); }
        { struct T(bool, Two); }
        { struct T(bool, Three); }
        { struct T(bool, #[rnck(bits = 2)] Two); }
        { struct T(#[rnck(pad = 1)] bool, Two); }
        { struct T([Two; 2]); }
        { struct T([Three; 2]); }
        { struct T(#[rnck(bits = 2)] [Two; 2]); }
        { struct T(Text<Digits, 1>); }
        { struct T(Text<Digits, 2>); }
        { struct T(Text<Alphanumeric, 1>); }
        { enum T { A, B } }
        { enum T { B, A } }
        { enum T { A, C = 2, B = 1 } }
        { enum T { A(#[rnck(range = 2..=3, raw)] u8), B } }
        { enum T { A(#[rnck(range = 1..=3, raw)] u8), B } }
        { enum T { A(#[rnck(range = 2..=4, raw)] u8), B } }
        { enum T { A(Two), B } }
        { enum T { A(Three), B } }
        { enum T { A(Two), B, C(bool) } }
        { enum T { A(#[rnck(desc)] Three), B } }
        { #[rnck(tag_bits = 1)] enum T { A(Two), B } }
        { #[rnck(tag_bits = 1)] enum T { A(Three), B } }
        { #[rnck(tag_bits = 2)] enum T { A(Two), B } }
        { #[rnck(tag_bits = 7)] enum T { A(Two), B } }
    };
    for (from, old) in tables.iter().enumerate() {
        for (to, new) in tables.iter().enumerate() {
            let verdict = old.0.check_against(&new.0);
            assert_eq!(verdict.is_ok(), keeps_every_key(old, new), "{from} to {to}: {verdict:?}");
        }
        let loaded = Manifest::from_json(&old.0.to_json()).unwrap();
        let valid = (0..512).filter(|&word| loaded.explain(word.into()).is_valid());
        assert!(valid.eq(old.1.keys().copied()), "type {from}");
    }
}
