//! On every engine, bad values give `NULL`: neither a wrong key nor an error that stops the job.

use rnck::sql::{Dialect, Expressions};
use rnck::text::{Ascii, Digits};
use rnck::{Rnck, Text};
use rnck_tests::flight::Flight;
use rnck_tests::random::Random;

use crate::engine::{Cell, Engine, Row, cell};
use crate::schemas::*;

fn key<T: Rnck>(engine: &dyn Engine) -> String {
    Expressions::new(T::LAYOUT, engine.dialect()).unwrap().key().unwrap()
}

/// Checks that `good` has a key, and has none once a column holds its bad value. `~` is `NULL`.
pub fn spoil<T: Table>(
    engine: &mut dyn Engine,
    types: &[(&str, &str)],
    good: &[&str],
    faults: &[(&str, &[&str])],
) {
    let parse = |text: &str| cell(text).filter(|_| text != "~");
    let good: Row = good.iter().copied().map(parse).collect();
    let mut rows = vec![good.clone()];
    for (column, values) in faults {
        let index = T::COLUMNS.iter().position(|(name, _)| name == column).unwrap();
        for value in *values {
            rows.push(good.clone());
            rows.last_mut().unwrap()[index] = parse(value);
        }
    }
    let retyped = |column: &(&'static str, &'static str)| {
        types.iter().copied().find(|(name, _)| *name == column.0).unwrap_or(*column)
    };
    let columns: Vec<(&str, &str)> = T::COLUMNS.iter().map(retyped).collect();
    engine.load(&columns, &rows);
    let keys = engine.select(&key::<T>(engine));
    assert_eq!(keys.len(), rows.len());
    assert_ne!(keys[0], [None], "{good:?} as {columns:?}");
    for (key, row) in keys.iter().zip(&rows).skip(1) {
        assert_eq!(key, &[None], "{row:?} as {columns:?}");
    }
}

const FLIGHT: &[&str] = &["2013", "1", "1", "EWR", "UA", "1545"];
pub const EXTREMES: [&str; 2] = ["9223372036854775807", "-9223372036854775808"];

pub fn a_value_outside_its_domain_gives_null(engine: &mut dyn Engine) {
    let faults: &[(&str, &[&str])] = &[
        ("year", &["1986", "2115", "-32768", "32767", "~"]),
        ("month", &["0", "13", "16"]),
        ("origin", &["BOS", "ewr", "EWR ", " EWR", "Newark", "", "0", "~"]),
        ("carrier", &["UAL", "ua", "U ", " U", "UA ", "U-", "É", "U\u{301}", "%", "~"]),
        ("number", &["-1", "16384", "4294968841", EXTREMES[0], EXTREMES[1], "~"]),
    ];
    spoil::<Flight>(engine, &[], FLIGHT, faults);

    let faults: &[(&str, &[&str])] =
        &[("version", &["3", "5", "~"]), ("mark", &["", "ab", "e\u{301}", "~"]), ("hops", &["0"])];
    spoil::<Packet>(engine, &[], &["4", "0", "e", "1"], faults);

    // A bad value in an `Option` is not `None`, and neither is half of a struct.
    let faults: &[(&str, &[&str])] = &[
        ("arrival", &["~"]),
        ("room_floor", &["41", "~"]),
        ("room_wing", &["AB"]),
        ("change", &["7", "-9"]),
        ("airport", &["BOS", ""]),
    ];
    spoil::<Stay>(engine, &[], &["2024-02-29", "1", "A", "~", "0", "0", "~"], faults);

    let faults: &[(&str, &[&str])] = &[
        ("variant", &["new", "none", "Old", "~"]),
        ("old_chrom", &["X", "~"]),
        ("old_chrom_Auto_0", &["0", "23", "~"]),
        ("new_id", &["1"]),
    ];
    spoil::<Site>(engine, &[], &["old", "Auto", "7", "100", "~"], faults);
    spoil::<Nullable>(engine, &[], &["~"], &[("value", &EXTREMES[..1])]);
    spoil::<Call>(engine, &[], &["GGG"], &[("value", &["", "0", "GG", "GGG ", "ggg", "NAA", "~"])]);

    if engine.dialect() != Dialect::Postgres {
        let faults: &[(&str, &[&str])] =
            &[("carrier", &["UA\0", "U\0", "\0"]), ("origin", &["EWR\0"])];
        spoil::<Flight>(engine, &[], FLIGHT, faults);
        spoil::<Packet>(engine, &[], &["4", "0", "e", "1"], &[("mark", &["e\0"])]);
    }
    // These take numbers from text, as a CSV file without a schema gives them.
    if matches!(engine.dialect(), Dialect::Sqlite | Dialect::Spark) {
        let words: &[&str] = &["NA", "", "15x", "15.5", "1e30", "0x10", "99999999999999999999"];
        spoil::<Flight>(engine, &[("number", "TEXT")], FLIGHT, &[("number", words)]);
    }
    if engine.dialect() == Dialect::Sqlite {
        a_value_of_another_type_gives_null_in_sqlite(engine);
    }
}

fn a_value_of_another_type_gives_null_in_sqlite(engine: &mut dyn Engine) {
    let faults: &[(&str, &[&str])] = &[("number", &["NA", "15x", ""]), ("carrier", &["07", "7"])];
    spoil::<Flight>(engine, &[("carrier", "NUMERIC")], FLIGHT, faults);
    spoil::<Trade>(engine, &[], &["1", "0", "A", "0"], &[("sold", &["2", "-1", "true", "0.5"])]);
    let dates: &[&str] = &[
        "2023-02-29",
        "2024-13-01",
        "0000-12-31",
        "2024-2-1",
        "2024-02-01 00:00:00",
        "now",
        "2460000.5",
        "20240201",
    ];
    let stay = ["2024-02-29", "~", "~", "~", "0", "0", "~"];
    spoil::<Stay>(engine, &[], &stay, &[("arrival", dates)]);

    for column in ["number", "carrier", "origin"] {
        engine.load(Flight::COLUMNS, &[Flight::sample(&mut Random(1)).1]);
        engine.run(&format!("UPDATE t SET {column} = CAST({column} AS BLOB)"));
        assert_eq!(engine.select(&key::<Flight>(engine)), [[None]], "{column}");
    }
}

pub fn a_fraction_or_a_rounded_bound_gives_null(engine: &mut dyn Engine) {
    let floats: &[&str] =
        &["1545.5", "-0.5", "16383.25", "1e-30", "1e30", "-1e30", "NaN", "Infinity", "-Infinity"];
    for ty in ["DOUBLE PRECISION", "REAL"] {
        spoil::<Flight>(engine, &[("number", ty)], FLIGHT, &[("number", floats)]);
    }
    let double = [("value", "DOUBLE PRECISION")];
    let next_to_whole = [("value", &["1.0000000000000002", "0.9999999999999999"][..])];
    spoil::<Roomy>(engine, &double, &["1"], &next_to_whole);

    // As a float, the highest value of each of these rounds up to one that is outside.
    spoil::<Signed>(engine, &double, &["1e18"], &[("value", &["9223372036854775808", "-1e19"])]);
    spoil::<Unsigned>(engine, &double, &["1e18"], &[("value", &["18446744073709551616", "-1"])]);
    let site = ["new", "~", "~", "~", "1e18"];
    let above = [("new_id", &["2305843009213693952"][..])];
    spoil::<Site>(engine, &[("new_id", "DOUBLE PRECISION")], &site, &above);
    let trade = ["1", "0", "A", "0"];
    spoil::<Trade>(engine, &[("time", "REAL")], &trade, &[("time", &["4294967296"])]);

    // SQLite has no decimals.
    if engine.dialect() != Dialect::Sqlite {
        let fine = [("value", &["1.000000000000000000000000000001", "4.5"][..])];
        spoil::<Roomy>(engine, &[("value", "DECIMAL(38, 30)")], &["1.0"], &fine);
        let large = [("value", &["18446744073709551614.5", "18446744073709551616", "1e30"][..])];
        spoil::<Unsigned>(
            engine,
            &[("value", "DECIMAL(38, 2)")],
            &["18446744073709551615"],
            &large,
        );
    }
}

pub fn no_collation_makes_other_text_match(engine: &mut dyn Engine) {
    let types: &[&str] = match engine.dialect() {
        Dialect::Postgres => {
            engine.run(
                "CREATE COLLATION pg_temp.loose \
                 (provider = icu, locale = 'und-u-ks-level1', deterministic = false)",
            );
            &["TEXT COLLATE pg_temp.loose", "VARCHAR(9)"]
        }
        Dialect::Sqlite => &["TEXT COLLATE NOCASE", "TEXT COLLATE RTRIM"],
        Dialect::DuckDb => {
            engine.run("SET default_collation = 'nocase'");
            &["TEXT", "TEXT COLLATE NOCASE.NOACCENT"]
        }
        _ => &["TEXT COLLATE UTF8_LCASE", "TEXT COLLATE UNICODE_CI_AI_RTRIM"],
    };
    for &ty in types {
        let faults: &[(&str, &[&str])] =
            &[("origin", &["ewr", "EWR ", "ÉWR"]), ("carrier", &["ua", "Ua", "U ", "UA ", "ÚA"])];
        spoil::<Flight>(engine, &[("origin", ty), ("carrier", ty)], FLIGHT, faults);
        assert_eq!(engine.select(&key::<Flight>(engine))[0], [cell(0x0340_01f2_c609_i64)]);
        spoil::<Packet>(engine, &[("mark", ty)], &["4", "0", "e", "1"], &[("mark", &["e "])]);
        spoil::<Call>(engine, &[("value", ty)], &["EGG"], &[("value", &["egg", "EGG ", "ÉGG"])]);
    }
}

pub fn a_number_that_is_no_key_gives_null_fields(engine: &mut dyn Engine) {
    const KEY: i64 = 0x0340_01f2_c609;
    let carrier = |first: i64, second: i64| KEY & !(0xfff << 14) | first << 20 | second << 14;
    let numbers = [
        (cell(KEY | 15 << 33), &[1][..]),
        (cell(KEY | 31 << 28), &[2]),
        (cell(KEY | 3 << 26), &[3]),
        (cell(carrier(37, 1)), &[4]),
        (cell(carrier(1, 37)), &[4]),
        (cell(carrier(0, 1)), &[4]),
        (cell(KEY | 1 << 44), &[0, 1, 2, 3, 4, 5]),
        (cell(-1), &[0, 1, 2, 3, 4, 5]),
        (cell(i64::MIN), &[0, 1, 2, 3, 4, 5]),
        (None, &[0, 1, 2, 3, 4, 5]),
    ];
    engine.load(&[("k", "BIGINT")], &numbers.clone().map(|(number, _)| vec![number]));
    let sql = Expressions::new(Flight::LAYOUT, engine.dialect()).unwrap();
    let expected = numbers.map(|(_, lost)| {
        let field = |(index, value)| cell(value).filter(|_| !lost.contains(&index));
        FLIGHT.iter().enumerate().map(field).collect::<Row>()
    });
    assert_eq!(engine.select(&sql.select_list("k").unwrap()), expected);

    engine.load(&[("k", "BIGINT")], &[-1, 0, 2196, 2197].map(|number| vec![cell(number)]));
    let port = Expressions::new(Call::LAYOUT, engine.dialect()).unwrap().field("value", "k");
    assert_eq!(engine.select(&port.unwrap()), [[None], [cell("AAA")], [cell("MMM")], [None]]);

    // No number makes the arithmetic overflow, or asks for a character that does not exist.
    let mut random = Random(2);
    let mut words: Vec<i64> = (0..300).map(|_| random.word().cast_signed()).collect();
    words.extend([i64::MIN, -1, 0, i64::MAX, 0xd800 << 11]);
    engine.load(&[("k", "BIGINT")], &words.iter().map(|word| vec![cell(word)]).collect::<Vec<_>>());
    for layout in [Packet::LAYOUT, Site::LAYOUT, Amount::LAYOUT, Card::LAYOUT, Roomy::LAYOUT] {
        let sql = Expressions::new(layout, engine.dialect()).unwrap();
        let rows = engine.select(&sql.select_list("k").unwrap());
        assert!(rows.concat().iter().any(Cell::is_none), "{}", layout.name());
    }
}

pub fn a_missing_column_or_a_time_of_day_gives_no_key(engine: &mut dyn Engine) {
    // The name of this column is itself in the domain.
    let sql = Expressions::new(Flight::LAYOUT, engine.dialect()).unwrap();
    let key_of_missing = sql.with_column("carrier", "UA").unwrap().key().unwrap();
    engine.load(Flight::COLUMNS, &[FLIGHT.iter().map(cell).collect()]);
    let error = engine.try_run(&format!("SELECT {key_of_missing} FROM t")).unwrap_err();
    assert!(error.contains("UA"), "{error}");

    let mut columns = Stay::COLUMNS.to_vec();
    columns[0].1 = "TIMESTAMP";
    let noon = [cell("2024-02-29 12:00:00"), None, None, None, cell(0), cell(0), None];
    engine.load(&columns, &[noon.into()]);
    assert_no_key::<Stay>(engine);
}

/// Checks that the one row of `t` gives `NULL`, or that the engine refuses its types.
#[track_caller]
pub fn assert_no_key<T: Rnck>(engine: &mut dyn Engine) {
    let keys = engine.try_run(&format!("SELECT {} FROM t", key::<T>(engine)));
    assert!(keys.as_ref().map_or(true, |keys| keys == &[[None]]), "{}: {keys:?}", T::LAYOUT.name());
}

pub fn a_column_that_has_changed_its_text_gives_no_key(engine: &mut dyn Engine) {
    fn check<T: Rnck>(engine: &mut dyn Engine, text: &str, types: &[&str]) {
        engine.load(&[("0", "TEXT")], &[vec![cell(text)]]);
        assert_ne!(engine.select(&key::<T>(engine)), [[None]], "{text}");
        for ty in types {
            engine.load(&[("0", ty)], &[vec![cell(text)]]);
            assert_no_key::<T>(engine);
        }
    }
    rnck::dictionary! { Zone = "00501\n501\n1.1\n1.10" }
    #[derive(Rnck)]
    struct Postcode(Text<Digits, 5>);
    #[derive(Rnck)]
    struct Label(Option<Text<Ascii, 8>>);
    #[derive(Rnck)]
    struct Zoned(Zone);
    #[derive(Rnck)]
    struct Digit(#[rnck(range = '9'..='9')] char);
    #[derive(Rnck)]
    enum Release {
        #[rnck(name = "1.1")]
        First,
        #[rnck(name = "1.10")]
        Tenth,
    }
    #[derive(Rnck)]
    struct Released(Release);

    check::<Digit>(engine, "9", &["INTEGER"]);
    check::<Released>(engine, "1.10", &["DOUBLE PRECISION"]);
    check::<Postcode>(engine, "00501", &["INTEGER", "DECIMAL(9, 0)", "REAL"]);
    check::<Label>(engine, "1.10", &["DOUBLE PRECISION", "DECIMAL(4, 1)"]);
    check::<Zoned>(engine, "00501", &["BIGINT"]);
    check::<Zoned>(engine, "1.10", &["DOUBLE PRECISION"]);
    match engine.dialect() {
        Dialect::Postgres => check::<Label>(engine, "12", &["BYTEA"]),
        Dialect::DuckDb => check::<Label>(engine, r"\x41", &["BLOB"]),
        _ => {}
    }
}

pub fn a_column_of_another_type_serves_where_it_changes_no_name(engine: &mut dyn Engine) {
    rnck::dictionary! { Chrom = "1\n2\nX\nNAN" }
    #[derive(Rnck)]
    struct Place(Chrom);

    let types: &[&str] = match engine.dialect() {
        Dialect::Postgres => {
            engine.run("CREATE TYPE pg_temp.chrom AS ENUM ('X', '2')");
            &["INTEGER", "pg_temp.chrom", "CHAR(3)"]
        }
        Dialect::DuckDb => &["INTEGER", "ENUM('X', '2')"],
        Dialect::Spark => &["INTEGER", "BINARY"],
        _ => &["VARCHAR(3)"],
    };
    for ty in types {
        engine.load(&[("0", ty)], &[vec![cell(2)]]);
        assert_eq!(engine.select(&key::<Place>(engine)), [[cell(1)]], "{ty}");
    }
    // These engines can tell a type that keeps text, whatever the field.
    if matches!(engine.dialect(), Dialect::DuckDb | Dialect::Spark) {
        engine.load(&[("value", types[1])], &[vec![cell(2)]]);
        let expected = Card { value: Text::new("2") }.encode().to_i64();
        assert_eq!(engine.select(&key::<Card>(engine)), [[cell(expected)]]);
    }
}
