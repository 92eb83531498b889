//! The readers for Python and JavaScript in `examples/readers`, against Rust.

use std::fs;
use std::net::Ipv4Addr;
use std::path::Path;

use rnck::manifest::Manifest;
use rnck::text::Upper;
use rnck::timestamp::Minutes;
use rnck::{Enumeration, Key, Partial, Rnck, Text};
use rnck_tests::flight::{Flight, real_flights};
use rnck_tests::program::{self, Run};
use rnck_tests::random::Random;
use rnck_tests::readers::{Answer, Reader, Request, assert_agreement};
use serde_json::{Value, json};

use crate::random_layout::Tape;
use crate::schemas::Event;
use crate::seal;

/// A call, and what it must return or the field that it must blame.
type Expectation<'a> = (&'a str, Value, Result<Value, &'a str>);

fn manifest<T: Rnck>() -> String {
    Manifest::of::<T>().to_json()
}

fn decimal(number: impl ToString) -> Value {
    number.to_string().into()
}

fn ask(reader: Reader, manifest: &str, rules: &[&str], calls: Vec<(&str, Value)>) -> Vec<Answer> {
    reader.call(&[Request { manifest, rules, calls }]).remove(0)
}

#[track_caller]
fn assert_answers(manifest: &str, rules: &[&str], expected: &[Expectation<'_>]) {
    for reader in Reader::ALL {
        let calls = expected.iter().map(|(name, argument, _)| (*name, argument.clone()));
        let answers = ask(reader, manifest, rules, calls.collect());
        for ((name, argument, expected), answer) in expected.iter().zip(&answers) {
            let found = answer.as_ref().cloned().map_err(|(field, _)| &**field);
            assert_eq!(found, *expected, "{reader:?}: {name}({argument}) gives {answer:?}");
        }
    }
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn the_readers_agree_with_rust_on_every_golden_manifest() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/evolution/golden");
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    paths.sort();
    let manifests: Vec<_> = paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let counts = assert_agreement(&manifests, 600);
    assert!(counts.valid >= 500 && counts.invalid >= 200, "{counts:?}");
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn the_readers_agree_with_rust_on_random_layouts() {
    let mut random = Random(4);
    let layout = || {
        let tape: Vec<_> = (0..80).map(|_| random.word() as u32).collect();
        let model = Tape(tape[4..].iter()).derived(2)?;
        let (mut json, _) = Tape(tape.iter()).envelope(model.bits);
        json["domain"] = model.json;
        Some(seal::with_forms(json))
    };
    let manifests: Vec<_> = std::iter::repeat_with(layout).flatten().take(300).collect();
    let counts = assert_agreement(&manifests, 64);
    assert!(counts.valid >= 2_000 && counts.invalid >= 2_000, "{counts:?}");
}

#[test]
#[ignore = "needs RNCK_PYTHON, Node.js and RNCK_DATA"]
fn the_readers_get_the_keys_of_real_flights() {
    let encoding = |flight: &Flight| {
        let Flight { year, month, day, origin, carrier, number } = flight;
        let fields = json!({
            "year": year, "month": month, "day": day, "origin": origin.name(), "carrier": carrier, "number": number,
        });
        ("encode", fields, Ok(decimal(flight.encode().get())))
    };
    let expected: Vec<_> = real_flights().iter().step_by(20).map(encoding).collect();
    assert_answers(&manifest::<Flight>(), &[], &expected);
}

/// Texts that are a key's, or one or two slips away from it.
fn slips(text: &str, random: &mut Random) -> Vec<String> {
    let mut texts = vec![
        text.to_uppercase(),
        text.to_lowercase(),
        text.replace('-', ""),
        text.replace('1', "l").replace('0', "O"),
        format!("0X{}", text.trim_start_matches('0')),
        format!("{}{text}", "0".repeat(5000)),
        format!("\u{85} {text}\r\u{3000}"),
        format!("{{{text}}}"),
        format!("{{{}}}", text.replace('-', "")),
        format!("URN:uuid:{text}"),
        format!("urn:uuid:{{{text}}}"),
        String::new(),
    ];
    let strays: Vec<_> =
        "0179afFgiuUxz-+_. {}\n\u{1c}\u{feff}\u{17f}\u{212a}\u{663}".chars().collect();
    for _ in 0..20 {
        let mut characters: Vec<_> = text.chars().collect();
        let any = random.below(text.len() as u64) as usize;
        let place = random.pick(&[0, any, text.len() - 1]);
        match random.below(4) {
            0 => _ = characters.remove(place),
            1 => characters[place] = random.pick(&strays),
            edit => characters.insert(place + edit as usize - 2, random.pick(&strays)),
        }
        texts.push(characters.into_iter().collect());
    }
    texts
}

/// Compares the text and signed forms of random keys, and what becomes of texts and numbers near them.
#[track_caller]
fn assert_forms<T: Rnck<Word: TryFrom<u128>>>(signed: Option<fn(Key<T>) -> i64>) {
    let (mut random, json) = (Random(9), manifest::<T>());
    let word = || (u128::from(random.word()) << 64 | u128::from(random.word())) >> (128 - T::BITS);
    let words = [0].into_iter().chain(std::iter::repeat_with(word)).flat_map(T::Word::try_from);
    let keys: Vec<Key<T>> = words.flat_map(Key::new).take(40).collect();
    let number = |key: Key<T>| decimal(key.get().into());

    for reader in Reader::ALL {
        let calls = keys.iter().map(|&key| ("everything", json!([number(key), []])));
        for (&key, answer) in keys.iter().zip(ask(reader, &json, &[], calls.collect())) {
            let (answer, signed) = (answer.unwrap(), signed.map(|signed| decimal(signed(key))));
            assert_eq!([&answer["text"], &answer["signed"]], [&decimal(key), &json!(signed)]);
        }
    }

    let mut expected = Vec::new();
    for &key in &keys {
        for text in slips(&key.to_string(), &mut random) {
            let parsed = text.parse().map(number).map_err(|error| error.field().unwrap_or(""));
            expected.push(("from_text", json!(text), parsed));
        }
        let found = signed.map(|_| number(key)).ok_or("");
        expected.push(("from_signed", decimal(signed.map_or(0, |signed| signed(key))), found));
    }
    let too_low = if T::BITS == 64 { i128::from(i64::MIN) - 1 } else { -1 };
    expected.extend([too_low, 1 << 63].map(|number| ("from_signed", decimal(number), Err(""))));
    expected.push(("decode", decimal(-1), Err("")));
    assert_answers(&json, &[], &expected);
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn the_readers_write_and_refuse_each_text_and_signed_form_as_rust_does() {
    #[derive(Rnck)]
    #[rnck(width = 22)]
    struct Hex(#[rnck(range = 100..=599)] u16, u8);

    #[derive(Rnck)]
    #[rnck(text = decimal, signed = ordered)]
    struct Decimal(u64);

    #[derive(Rnck)]
    #[rnck(text = base32, width = 128)]
    struct Base32(u128);

    #[derive(Rnck)]
    #[rnck(text = uuid, width = 128)]
    struct Uuid(u64, u64);

    assert_forms::<Hex>(Some(Key::to_i64));
    assert_forms::<Decimal>(Some(Key::to_i64));
    assert_forms::<Event>(Some(Key::to_i64));
    assert_forms::<Base32>(None);
    assert_forms::<Uuid>(None);
}

#[derive(Rnck, Clone, Copy)]
#[rnck(rule = Rising)]
struct Span {
    #[rnck(bits = 2)]
    low: u8,
    #[rnck(bits = 2)]
    high: u8,
}

struct Rising;

impl Rising {
    const NAME: &str = "rising";

    const fn holds(span: &Span) -> bool {
        span.low <= span.high
    }
}

#[derive(Rnck, Clone, Copy)]
enum Scheme {
    #[rnck(alias = "Tls")]
    Https,
}

#[derive(Rnck, Clone, Copy)]
enum Method {
    Get,
    Other(#[rnck(range = 1..=3)] u8),
}

#[derive(Rnck, Clone, Copy)]
#[rnck(width = 128)]
struct Hit {
    #[rnck(range = 100..=599)]
    status: u16,
    #[rnck(range = Minutes::new("2020-01-01").., bits = 22, desc)]
    at: Minutes,
    scheme: Scheme,
    method: Method,
    spans: [Span; 2],
    #[rnck(range = Ipv4Addr::new(10, 0, 0, 0)..=Ipv4Addr::new(10, 0, 0, 255))]
    host: Ipv4Addr,
    share: f32,
    letter: char,
    flag: Option<Option<bool>>,
    code: Partial<Text<Upper, 2>>,
}

const HIT: Hit = Hit {
    status: 404,
    at: Minutes::new("2024-02-29T12:00:00Z"),
    scheme: Scheme::Https,
    method: Method::Get,
    spans: [Span { low: 1, high: 2 }; 2],
    host: Ipv4Addr::new(10, 0, 0, 7),
    share: 0.1,
    letter: '🦀',
    flag: Some(None),
    code: Partial::Inline(Text::new("DE")),
};

fn hit_with(name: &str, value: Value) -> Value {
    let mut fields = json!({
        "status": 404, "at": "2024-02-29T12:00:00Z", "scheme": "Https", "method": "Get",
        "spans": [{ "low": 1, "high": 2 }, { "low": 1, "high": 2 }], "host": "10.0.0.7", "share": 0.1,
        "letter": "🦀", "flag": { "some": null }, "code": { "inline": "DE" },
    });
    fields[name] = value;
    fields
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn the_readers_encode_the_values_that_rust_encodes_and_blame_the_same_field() {
    let time = |text| ("at", json!(text), Hit { at: Minutes::new(text), ..HIT });
    let status = |status| ("status", json!(status), Hit { status, ..HIT });
    let host = |text: &str| ("host", json!(text), Hit { host: text.parse().unwrap(), ..HIT });
    let share = |text: &str| ("share", json!(text), Hit { share: text.parse().unwrap(), ..HIT });
    let hash = |hash| ("code", json!({ "hash": hash }), Hit { code: Partial::Hashed(hash), ..HIT });
    let rows = [
        [99, 100, 599, 600, 611].map(status).as_slice(),
        &["2019-12-31T23:59:00Z", "2020-01-01", "2020-01-01T05:29:00+05:30"].map(time),
        &["2019-12-31t16:00:00.000-08:00", "2027-12-01", "2028-01-01"].map(time),
        &["9.255.255.255", "10.0.0.255", "10.0.1.0"].map(host),
        &["inf", "-inf", "NaN"].map(share),
        &[0, 1023, 1024].map(hash),
        &[("share", json!(-0.0), Hit { share: -0.0, ..HIT }), ("scheme", json!("Tls"), HIT)],
    ]
    .concat();
    let expected = rows.into_iter().map(|(name, value, hit)| {
        let key = hit.try_encode().map(|key| decimal(key.get()));
        ("encode", hit_with(name, value), key.map_err(|error| error.field().unwrap()))
    });
    assert_answers(&manifest::<Hit>(), &[], &expected.collect::<Vec<_>>());
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn the_readers_refuse_values_that_rusts_types_cannot_hold() {
    let wrong = json!({
        "status": [404.5, "404.0", " 404", true, null, [404]],
        "at": ["2023-02-29", "2024-13-01", "2024-02-29T12:00:01Z", "2024-02-29T12:00:00", 28_486_800, ["2024-02-29"]],
        "method": ["get", "constructor", 0, {}],
        "spans": [[], "ab", null],
        "host": ["10.0.0", "10.0.0.256", "10.0.0.07", 167_772_167],
        "share": [1e39, "0.1", "NaN(0x0)", "NaN(0x800000)", "inf(0x1)", true, ["inf"]],
        "letter": ["", "ab", 97],
        "flag": [true, { "some": 1 }, { "none": true }],
        "code": ["DE", { "inline": "de" }, { "inline": "DEU" }, { "hash": -1 }, { "inline": "DE", "hash": 1 }],
        "unknown": [1],
    });
    let mut expected = Vec::new();
    for (name, values) in wrong.as_object().unwrap() {
        let values = values.as_array().unwrap().iter();
        expected
            .extend(values.map(|value| ("encode", hit_with(name, value.clone()), Err(&**name))));
    }
    expected.extend([
        ("encode", hit_with("method", json!("Other")), Err("method.Other.0")),
        ("encode", hit_with("method", json!({ "Other": { "0": 4 } })), Err("method.Other.0")),
        ("encode", json!({ "status": 404 }), Err("at")),
        ("prefix_range", json!({ "at": "2024-02-29" }), Err("status")),
        ("prefix_range", json!({ "status": 600 }), Err("status")),
    ]);
    assert_answers(&manifest::<Hit>(), &[], &expected);
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn a_prefix_has_the_bounds_that_rust_gives() {
    let prefixes = [
        (json!({ "status": 404 }), Hit::range_by_status(404)),
        (json!({ "at": HIT.at, "status": 599 }), Hit::range_by_at(599, HIT.at)),
    ];
    let expected = prefixes.map(|(prefix, range)| {
        let (first, last) = range.unwrap().bounds().unwrap();
        ("prefix_range", prefix, Ok(json!([decimal(first), decimal(last)])))
    });
    assert_answers(&manifest::<Hit>(), &[], &expected);
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn a_rule_is_checked_if_the_caller_supplies_it_and_is_listed_if_not() {
    let mut expected = vec![("unchecked_rules", json!(null), Ok(json!([])))];
    for (low, high) in (0..16).map(|word| (word / 4, word % 4)) {
        let spans = json!([{ "low": 1, "high": 2 }, { "low": low, "high": high }]);
        let key = Hit { spans: [HIT.spans[0], Span { low, high }], ..HIT }.try_encode();
        let key = key.map(|key| decimal(key.get())).map_err(|_| "spans[1]");
        expected.push(("encode", hit_with("spans", spans), key));
    }
    assert_answers(&manifest::<Hit>(), &["rising"], &expected);

    let reading = |word| {
        let key = Key::<Span>::new(word).map(|_| decimal(word)).map_err(|_| "");
        ("from_signed", decimal(word), key)
    };
    assert_answers(&manifest::<Span>(), &["rising"], &Vec::from_iter((0..16).map(reading)));
    let unchecked = [
        ("unchecked_rules", json!(null), Ok(json!(["rising"]))),
        ("decode", decimal(4), Ok(json!({ "low": 1, "high": 0 }))),
    ];
    assert_answers(&manifest::<Span>(), &[], &unchecked);
}

#[test]
#[ignore = "needs Node.js"]
fn javascript_refuses_a_number_that_may_have_been_rounded() {
    #[derive(Rnck)]
    struct Id(i64);

    let limit = 1_i64 << 53;
    let calls =
        |number: i64| vec![("encode", json!({ "0": number })), ("decode", json!(number.abs()))];
    let answers = |number| ask(Reader::JavaScript, &manifest::<Id>(), &[], calls(number));
    for number in [limit, limit + 1, -limit] {
        assert!(answers(number).into_iter().all(|one| one.unwrap_err().1.contains("rounded")));
    }
    assert_eq!(answers(limit - 1)[0], Ok(decimal(Id(limit - 1).encode().get())));
}

/// A manifest of format 3. The readers don't verify the fingerprint.
fn raw_manifest() -> Value {
    let raw = |first, last| json!({ "scalar": { "type": "int", "first": first, "last": last, "raw": true } });
    let pair = json!({ "array": { "length": 2, "element_bits": 4, "element": raw("-8", "7") } });
    let inner = json!({ "name": "x", "offset": 0, "bits": 4, "domain": raw("3", "9") });
    let fields = json!([
        { "name": "version", "offset": 12, "bits": 4, "domain": raw("7", "7") },
        { "name": "pair", "offset": 4, "bits": 8, "domain": pair },
        { "name": "inner", "offset": 0, "bits": 4, "desc": true, "domain": { "struct": { "fields": [inner] } } },
    ]);
    json!({
        "rnck_manifest": 3, "fingerprint": "0x0000000000000000", "width": 16, "bits": 16,
        "domain": { "struct": { "fields": fields } },
    })
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn a_raw_field_holds_the_bits_of_its_value() {
    let fields = |version, pair: [i8; 2], x| json!({ "version": version, "pair": pair, "inner": { "x": x } });
    let mut expected = vec![
        ("encode", fields(6, [0, 0], 3), Err("version")),
        ("encode", fields(7, [8, 0], 3), Err("pair[0]")),
        ("encode", fields(7, [0, -9], 3), Err("pair[1]")),
        ("encode", fields(7, [0, 0], 2), Err("inner.x")),
        ("decode", decimal(0x000c), Err("version")),
        ("decode", decimal(0x800c), Err("version")),
        ("decode", decimal(0x700d), Err("inner.x")),
        ("decode", decimal(0x7005), Err("inner.x")),
        ("prefix_range", json!({}), Ok(json!([decimal(0x7006), decimal(0x7ffc)]))),
    ];
    for (key, values) in [(0x7f8c, fields(7, [-1, -8], 3)), (0x7076, fields(7, [0, 7], 9))] {
        expected.push(("encode", values.clone(), Ok(decimal(key))));
        expected.push(("decode", decimal(key), Ok(values)));
    }
    assert_answers(&raw_manifest().to_string(), &[], &expected);
}

fn run_program(reader: Reader, manifest: &[u8], input: &[u8]) -> Run {
    let [manifest, input] = [manifest, input].map(|bytes| {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, bytes).unwrap();
        file
    });
    program::run(
        reader.program().arg(manifest.path()).stdin(input.reopen().unwrap()).env("LC_ALL", "C"),
    )
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn as_a_program_a_reader_prints_a_line_for_each_line() {
    #[derive(Rnck)]
    #[rnck(width = 88, text = decimal)]
    struct Row {
        #[rnck(range = 100..=599)]
        status: u16,
        #[rnck(name = "größe")]
        size: Option<u64>,
    }

    let key = |size| Row { status: 404, size }.encode();
    let sizes = [None, Some((1 << 53) - 1), Some(1 << 53)].map(key);
    let input =
        format!("\u{feff}{}\r\n {}\n{}\n\n{}\n", sizes[0], sizes[1], sizes[2], 511_u128 << 65);
    let expected = r#"{"status":404,"größe":null}
{"status":404,"größe":9007199254740991}
{"status":404,"größe":"9007199254740992"}
invalid: "" is not a whole number without a sign
invalid: field "status": the code 511 is none of 100..=599
invalid: "�" is not a whole number without a sign
"#;
    let manifest = format!("\u{feff}{}", manifest::<Row>());
    for reader in Reader::ALL {
        let run = run_program(reader, manifest.as_bytes(), &[input.as_bytes(), b"\xff"].concat());
        assert_eq!(run.success(), expected, "{reader:?}");
    }
}

#[test]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn as_a_program_a_reader_names_the_fault_of_a_manifest_in_one_line() {
    let good = raw_manifest().to_string();
    let edit = |from, to| good.replacen(from, to, 1).into_bytes();
    let utf16 = format!("\u{feff}{good}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let option = r#"{"option":{"none":"0","some":"#;
    let deep = format!(r#""domain":{}{{}}{},"#, option.repeat(20_000), "}}".repeat(20_000));
    let deep = good.replacen(&format!(r#""domain":{},"#, raw_manifest()["domain"]), &deep, 1);
    let faults = [
        (edit(r#""rnck_manifest":3"#, r#""rnck_manifest":4,"new":1"#), "format 4 is newer"),
        (edit(r#""rnck_manifest":3"#, r#""rnck_manifest":2"#), "states format 2"),
        (edit(r#""rnck_manifest":3"#, r#""rnck_manifest":"3""#), "no manifest"),
        (good.as_bytes()[..90].into(), "cut short"),
        (b"a\nb".into(), "no JSON"),
        (b"null".into(), "no manifest"),
        (utf16, "not UTF-8"),
        (deep.into_bytes(), "too deeply"),
        (edit(r#""raw""#, r#""row""#), r#"field "version": the member "row" is unknown"#),
        (edit(r#","offset":12"#, ""), r#""offset" is missing"#),
        (edit(r#""offset":12"#, r#""offset":-12"#), "wrong type"),
        (edit(r#""offset":12"#, r#""offset":11"#), r#"field "pair": it overlaps"#),
        (edit(r#""last":"7""#, r#""last":"16""#), "does not fit 4 bits"),
        (edit(r#""last":"7""#, r#""last":"6""#), "no range from 7 to 6"),
        (edit(r#""first":"-8""#, r#""first":"-7""#), "cannot be raw"),
        (edit(r#""length":2"#, r#""length":99999999999"#), "too large"),
        (edit(r#""name":"pair""#, r#""name":"inner""#), "twice"),
        (edit(r#""scalar""#, r#""constructor""#), "unknown"),
    ];
    for reader in Reader::ALL {
        for (manifest, cause) in &faults {
            let run = run_program(reader, manifest, b"7076\n");
            assert_eq!(run.out, "");
            let error = run.failure();
            assert!(error.contains(cause) && error.lines().count() == 1, "{reader:?}: {error}");
        }
    }
}
