//! On every engine, SQL gives the keys that Rust gives, and the fields that went into them.

use rnck::sql::{Dialect, Expressions};
use rnck::text::{Alphabet, Ascii, Upper};
use rnck::{Enumeration, Partial, Rnck, Text};
use rnck_tests::flight::Flight;
use rnck_tests::random::Random;

use crate::engine::{Engine, Row, cell};
use crate::schemas::*;

/// Loads `t` with values and their keys, in the column `k`. Returns the rows and the keys.
pub fn load_samples<T: Table>(engine: &mut dyn Engine) -> (Vec<Row>, Vec<Row>) {
    let mut random = Random(6);
    let samples = (0..300).map(|_| T::sample(&mut random));
    let (rows, keys): (Vec<Row>, Vec<Row>) =
        samples.map(|(value, row)| (row, vec![cell(value.encode().to_i64())])).unzip();
    let keyed: Vec<Row> =
        rows.iter().zip(&keys).map(|(row, key)| [&row[..], key].concat()).collect();
    engine.load(&[T::COLUMNS, &[("k", "BIGINT")]].concat(), &keyed);
    (rows, keys)
}

#[track_caller]
pub fn assert_rows(found: &[Row], expected: &[Row], what: &str) {
    assert_eq!(found.len(), expected.len(), "{what}");
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert_eq!(found, expected, "row {index} of {what}");
    }
}

pub fn agree<T: Table>(engine: &mut dyn Engine) {
    let sql = Expressions::new(T::LAYOUT, engine.dialect()).unwrap();
    let (rows, keys) = load_samples::<T>(engine);
    assert_rows(&engine.select(&sql.key().unwrap()), &keys, T::LAYOUT.name());
    assert_rows(&engine.select(&sql.select_list("k").unwrap()), &rows, T::LAYOUT.name());
}

pub fn sql_and_rust_agree_at_44_bits(engine: &mut dyn Engine) {
    assert_eq!(Flight::BITS, 44);
    agree::<Flight>(engine);
}

pub fn sql_and_rust_agree_at_64_bits(engine: &mut dyn Engine) {
    assert_eq!([Trade::BITS, Packet::BITS], [64, 64]);
    agree::<Trade>(engine);
    agree::<Packet>(engine);
}

pub fn sql_and_rust_agree_on_fields_that_fill_the_word(engine: &mut dyn Engine) {
    agree::<Signed>(engine);
    agree::<Falling>(engine);
    agree::<Lowest>(engine);
    agree::<Roomy>(engine);
    agree::<Nullable>(engine);
    agree::<Card>(engine);
    if engine.dialect() == Dialect::Sqlite {
        // It keeps a larger number as a float, which has lost digits.
        let values = [0, i64::MAX as u64, 1 << 63, u64::MAX];
        engine.load(Unsigned::COLUMNS, &values.map(|value| vec![cell(value)]));
        let key = Expressions::new(Unsigned::LAYOUT, Dialect::Sqlite).unwrap().key().unwrap();
        assert_eq!(engine.select(&key), [[cell(i64::MIN)], [cell(-1)], [None], [None]]);
    } else {
        agree::<Unsigned>(engine);
        agree::<Topmost>(engine);
    }
}

pub fn sql_and_rust_agree_on_options_nesting_and_dates(engine: &mut dyn Engine) {
    agree::<Stay>(engine);
}

pub fn sql_and_rust_agree_on_enums_with_data(engine: &mut dyn Engine) {
    agree::<Site>(engine);
    agree::<Amount>(engine);
}

pub fn sql_and_rust_agree_on_timestamps_and_keys_as_fields(engine: &mut dyn Engine) {
    agree::<Instant>(engine);
    agree::<CastLoan>(engine);
    agree::<OrderedSnowflake>(engine);
}

pub fn sql_and_rust_agree_on_the_cast_form(engine: &mut dyn Engine) {
    agree::<Snowflake>(engine);
    agree::<CastSigned>(engine);
    agree::<CastAmount>(engine);
    agree::<CastRoomy>(engine);

    // Its keys are the eleven highest words.
    let numbers = [cell(-12), cell(-11), cell(-1), cell(0), cell(i64::MAX), cell(i64::MIN), None];
    engine.load(&[("k", "BIGINT")], &numbers.map(|number| vec![number]));
    let sql = Expressions::new(CastRoomy::LAYOUT, engine.dialect()).unwrap();
    let values = engine.select(&sql.select_list("k").unwrap()).concat();
    assert_eq!(values, [None, cell(5), cell(-5), None, None, None, None]);
}

pub fn sql_and_rust_agree_on_a_long_dictionary(engine: &mut dyn Engine) {
    agree::<Call>(engine);
}

rnck::dictionary! {
    Phrase = "it's\n''\nback\\slash\nend\\\n\\'; DROP TABLE t; --\n\"double\"\n`tick`\n${env:HOME}\n\
              $1 ? :name {0} %s\n/* open\nNULL\nnull\nnull \nnaïve 🦀\ntab\there\n\\u0041\n\
              null  \nŁ\nĀ\nÿ\n\u{ffff}\n🦀\n\u{1}\u{7f}"
}

#[derive(Rnck, Clone, Copy)]
enum Mood {
    #[rnck(name = "o'clock")]
    Quote,
    #[rnck(name = "line\nbreak\\n")]
    Lines,
    #[rnck(name = "SELECT")]
    Reserved,
}

enum Marks {}

impl Alphabet for Marks {
    const CHARACTERS: &'static str = "é'\\e🦀$ É\"Łabc";
}

#[derive(Rnck)]
struct Awkward {
    #[rnck(name = "select")]
    phrase: Phrase,
    #[rnck(name = "it's \"a\" `b`")]
    mood: Mood,
    #[rnck(name = "back\\slash; --")]
    ascii: Text<Ascii, 4>,
    #[rnck(name = "Größe.$1?")]
    marks: Text<Marks, 3>,
    order: u8,
}

impl Table for Awkward {
    const COLUMNS: &[(&str, &str)] = &[
        ("select", "TEXT"),
        ("it's \"a\" `b`", "TEXT"),
        ("back\\slash; --", "TEXT"),
        ("Größe.$1?", "TEXT"),
        ("order", "INTEGER"),
    ];

    fn sample(r: &mut Random) -> (Self, Row) {
        let (phrase, mood): (Phrase, Mood) = (entry(r), entry(r));
        let (ascii, marks, order) = (text(r), text(r), number(r, 0, 255));
        let row = vec![cell(phrase), cell(mood.name()), cell(ascii), cell(marks), cell(order)];
        (Self { phrase, mood, ascii, marks, order }, row)
    }
}

pub fn names_and_entries_stay_text(engine: &mut dyn Engine) {
    agree::<Awkward>(engine);
    let setting = match engine.dialect() {
        Dialect::Postgres => ["standard_conforming_strings = off", "standard_conforming_strings"],
        Dialect::Spark => [
            "spark.sql.parser.escapedStringLiterals = true",
            "spark.sql.parser.escapedStringLiterals",
        ],
        _ => return,
    };
    engine.run(&format!("SET {}", setting[0]));
    agree::<Awkward>(engine);
    engine.run(&format!("RESET {}", setting[1]));
}

pub fn fields_come_out_of_keys_that_sql_cannot_compute(engine: &mut dyn Engine) {
    struct Odd;

    impl Odd {
        const NAME: &str = "odd";

        const fn holds(visit: &Visit) -> bool {
            visit.site % 2 == 1
        }
    }

    #[derive(Rnck)]
    #[rnck(rule = Odd)]
    struct Visit {
        site: u16,
        weight: f32,
        page: Partial<Text<Upper, 3>>,
    }

    let visits = [
        Visit { site: 1, weight: 0.5, page: Partial::Inline(Text::new("FAQ")) },
        Visit { site: 65535, weight: f32::NAN, page: Partial::Hashed(0x421) },
    ];
    engine.load(&[("k", "BIGINT")], &visits.map(|visit| vec![cell(visit.encode().to_i64())]));
    let sql = Expressions::new(Visit::LAYOUT, engine.dialect()).unwrap();
    assert!(sql.key().is_err());
    let list = ["site", "page"].map(|path| sql.field(path, "k").unwrap()).join(", ");
    assert_eq!(engine.select(&list), [[cell(1), cell("FAQ")], [cell(65535), None]]);
}
