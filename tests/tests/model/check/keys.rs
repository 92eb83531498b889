//! Layouts, keys, their order, and what is refused.

use super::subject::Subject;
use crate::random::Random;
use crate::reference::{Kind, Schema, Strays, Value, between, ones};

pub fn layout(schema: &Schema, subject: &Subject, _: &mut Random) -> usize {
    assert_eq!((subject.bits, subject.width), (schema.bits, schema.width), "bits and width");
    assert_eq!(subject.word_bytes * 8, schema.word_bits() as usize, "the word");
    if schema.kind == Kind::Struct {
        let record = &schema.variants[0];
        let expected =
            record.fields.iter().enumerate().map(|(index, field)| {
                (field.stored_name(), record.offset(index), field.domain.bits)
            });
        let found = subject
            .layout
            .fields()
            .iter()
            .map(|field| (field.name(), field.offset(), field.bits()));
        assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    }
    let diagram = subject.layout.to_string();
    assert!(
        diagram.starts_with(&format!(
            "{}: {} of {} bits",
            schema.type_name(),
            schema.bits,
            schema.width
        )),
        "{diagram}"
    );
    1
}

pub fn values(schema: &Schema, subject: &Subject, random: &mut Random) -> usize {
    let (constant, key) = &subject.constant;
    assert_eq!(Ok(*key), schema.encode(constant), "{constant:?} in a const");
    let values = [Strays::Never, Strays::Sometimes]
        .map(|strays| samples(schema, random, strays, 100))
        .concat();
    for value in &values {
        let found = (subject.try_encode)(value);
        assert_eq!(found.map_err(|error| error.field()), schema.encode(value), "{value:?}");
        match found {
            Ok(key) => assert_eq!((subject.try_decode)(key).as_ref(), Ok(value)),
            Err(error) => assert_names(&error.to_string(), schema, error.field()),
        }
    }
    values.len()
}

pub fn order(schema: &Schema, subject: &Subject, random: &mut Random) -> usize {
    let mut values = samples(schema, random, Strays::Never, 200);
    values.sort_by(|a, b| schema.compare(a, b));
    for (a, b) in values.iter().zip(&values[1..]) {
        let [first, second] = [a, b].map(|value| (subject.try_encode)(value).unwrap());
        assert_eq!(first.cmp(&second), schema.compare(a, b), "{a:?} and {b:?}");
    }
    values.len()
}

pub fn words(schema: &Schema, subject: &Subject, random: &mut Random) -> usize {
    let words = suspect_words(schema, random);
    for &word in &words {
        let (expected, found) = (schema.decode(word), (subject.try_decode)(word));
        let is_key = schema.codes.contains(word) && schema.encode(&schema.value(word)).is_ok();
        assert_eq!(expected.is_ok(), is_key, "the reference on {word:#x}");
        assert_eq!(found.clone().map_err(|error| error.field()), expected, "{word:#x}");
        assert_eq!((subject.new_key)(word), found.clone().map(|_| word));
        match found {
            Ok(value) => assert_eq!((subject.try_encode)(&value), Ok(word)),
            Err(error) => assert_names(&error.to_string(), schema, error.field()),
        }
    }
    words.len()
}

/// A `NicheKey` holds its key XOR a word that is no key. That word is 0 if it can be.
pub fn niches(schema: &Schema, subject: &Subject, random: &mut Random) -> usize {
    let Some(niche) = subject.niche else { return 0 };
    let rows = samples(schema, random, Strays::Never, 10);
    for key in rows.iter().map(|row| schema.encode(row).unwrap()) {
        let [back, stored] = niche(key);
        let spare = stored ^ key;
        assert_eq!(back, key);
        assert!(schema.decode(spare).is_err(), "the spare word {spare:#x} is a key");
        assert_eq!(spare == 0, schema.decode(0).is_err(), "the spare word is {spare:#x}");
    }
    rows.len()
}

/// Each batch is tried whole, and then with one bad row at a time.
pub fn batch(schema: &Schema, subject: &Subject, random: &mut Random) -> usize {
    let (batch, earlier) = (&subject.batch, subject.constant.1);
    let rows = samples(schema, random, Strays::Never, 70);
    let keys: Vec<_> = rows.iter().map(|row| schema.encode(row).unwrap()).collect();
    assert_eq!((batch.encode)(earlier, &rows), ([&[earlier], &keys[..]].concat(), Ok(())));
    assert_eq!((batch.validate_and_decode)(&keys).as_ref(), Ok(&rows));

    let mut cases = 2;
    let strays = samples(schema, random, Strays::Sometimes, 40);
    for (stray, field) in
        strays.iter().filter_map(|row| Some((row, schema.encode(row).err()?))).take(20)
    {
        let (mut rows, at) = (rows.clone(), between(random, 0, 69) as usize);
        rows[at] = stray.clone();
        let (kept, outcome) = (batch.encode)(earlier, &rows);
        assert_eq!(
            outcome.map_err(|error| (error.row(), error.field())),
            Err((at, field)),
            "{stray:?}"
        );
        assert_eq!(kept, [earlier]);
        cases += 1;
    }
    let suspects = suspect_words(schema, random);
    for word in (0..20).map(|_| random.pick(&suspects)).collect::<Vec<_>>() {
        let Err(field) = schema.decode(word) else { continue };
        let (mut words, at) = (keys.clone(), between(random, 0, 69) as usize);
        words[at] = word;
        let outcome = (batch.validate_and_decode)(&words);
        assert_eq!(
            outcome.map_err(|error| (error.row(), error.field())),
            Err((at, field)),
            "{word:#x}"
        );
        cases += 1;
    }
    cases
}

fn assert_names(message: &str, schema: &Schema, field: Option<&str>) {
    assert!(message.contains(&schema.name) && message.contains(field.unwrap_or("")), "{message}");
}

/// Many of them begin as the one before, so that later fields get to decide the order.
pub fn samples(schema: &Schema, random: &mut Random, strays: Strays, count: usize) -> Vec<Value> {
    let mut values = Vec::new();
    while values.len() < count {
        let mut value = schema.sample(random, strays);
        if let (Value::Derived(variant, fields), Some(Value::Derived(earlier, model))) =
            (&mut value, values.last())
            && variant == earlier
        {
            let shared = random.below(fields.len() as u64) as usize;
            fields[..shared].clone_from_slice(&model[..shared]);
        }
        if strays != Strays::Never || schema.encode(&value).is_ok() {
            values.push(value);
        }
    }
    values
}

/// All small words, and the neighbours of some keys: one more, one less, and each bit flipped.
fn suspect_words(schema: &Schema, random: &mut Random) -> Vec<u128> {
    let top = ones(schema.word_bits());
    let mut words: Vec<_> =
        (0..=ones((schema.bits + 1).min(9))).chain([top, ones(schema.bits)]).collect();
    for round in 0..24 {
        let key = schema.encode(&schema.sample(random, Strays::Never)).unwrap();
        words.extend([
            key,
            key.wrapping_add(1),
            key.wrapping_sub(1),
            between(random, 0, ones(schema.bits)),
        ]);
        if round < 6 {
            words.extend((0..schema.word_bits()).map(|bit| key ^ 1 << bit));
        }
    }
    words.retain(|&word| word <= top);
    words
}
