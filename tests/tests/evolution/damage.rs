//! Manifests that are cut short, edited, too large or senseless.

use std::collections::BTreeMap;

use rnck::Rnck;
use rnck::manifest::Manifest;
use rnck_tests::allocations::measure;
use rnck_tests::random::Random;
use serde_json::{Value, json};

use crate::manifests::{EVENT, PARCEL, SAMPLE, VOXEL};
use crate::seal;

#[track_caller]
fn assert_refused(json: &str, cause: &str) {
    let error = Manifest::from_json(json).unwrap_err().to_string();
    assert!(error.contains(cause) && error.len() < 500, "{cause:?} is not in {error:?}");
}

#[test]
fn every_truncation_is_called_one() {
    let whole = PARCEL.trim_end();
    for (end, _) in whole.char_indices().skip(1).filter(|&(_, character)| character != ' ') {
        assert_refused(&whole[..end], "truncated");
    }
}

/// The JSON pointer of each value that holds no other.
fn leaves(value: &Value, at: String) -> Vec<String> {
    match value {
        Value::Array(items) => (0..)
            .zip(items)
            .flat_map(|(index, item)| leaves(item, format!("{at}/{index}")))
            .collect(),
        Value::Object(members) => {
            members.iter().flat_map(|(name, item)| leaves(item, format!("{at}/{name}"))).collect()
        }
        _ => vec![at],
    }
}

#[test]
fn an_edit_of_any_value_is_noticed() {
    for golden in [PARCEL, SAMPLE, EVENT, VOXEL] {
        let json: Value = serde_json::from_str(golden).unwrap();
        for pointer in leaves(&json, String::new()) {
            let mut edited = json.clone();
            let leaf = edited.pointer_mut(&pointer).unwrap();
            *leaf = match &*leaf {
                Value::Bool(flag) => json!(!flag),
                Value::Number(number) => json!(number.as_u64().unwrap() + 1),
                _ if pointer == "/fingerprint" => json!("0x0123456789abcdef"),
                ty if pointer.ends_with("type") => json!(if ty == "int" { "date" } else { "int" }),
                _ if pointer == "/text" => json!("decimal"),
                _ => json!("77"),
            };
            let cause = match &*pointer {
                "/rnck_manifest" if golden == VOXEL => "newer",
                "/rnck_manifest" if golden == EVENT => {
                    "states format 3, but its content is of format 2"
                }
                "/rnck_manifest" => "states format 2, but its content is of format 1",
                "/signed" => "expected `cast`",
                _ => "was edited",
            };
            assert_refused(&edited.to_string(), cause);
        }
    }
}

#[test]
fn each_other_fault_of_a_file_is_named() {
    let utf16: String = PARCEL.chars().flat_map(|character| [character, '\0']).collect();
    let edit = |from, to| PARCEL.replacen(from, to, 1);
    for (json, cause) in [
        ("\u{feff} \r\n".to_owned(), "empty"),
        (utf16, "UTF-16"),
        ("year,month\n".into(), "not JSON"),
        (format!("{PARCEL}{PARCEL}"), "trailing characters"),
        (edit("  \"width", "<<<<<<< HEAD\n  \"width"), "line 4"),
        ("{\"name\": \"a package\"}".into(), "no manifest"),
        ("[1]".into(), "no manifest"),
        (edit(": 1,", ": 0,"), "no manifest"),
        (edit(": 1,", ": 1.0,"), "must be an integer such as 1, not 1.0"),
        (edit(": 1,", ": -1,"), "must be an integer such as 1, not -1"),
        (edit(": 1,", &format!(": \"{}\",", "1".repeat(999))), "such as 1, not \"111"),
        ("{\"shapes\": [], \"rnck_manifest\": 4}".into(), "format 4, which is newer"),
        (edit("\"width\"", "\"note\": 1, \"width\""), "unknown field `note`"),
        (edit("\"width\"", "\"width\": 64, \"width\""), "duplicate field `width`"),
        (edit("\"offset\": 41,", ""), "missing field `offset`"),
        (edit("\"desc\": true,", ""), "was edited"),
        (edit("\"-40\"", "-40"), "expected a string"),
        (edit("\"-40\"", "\"-040\""), "no plain decimal"),
        (edit("\"127\"", "\"-1\""), "is negative"),
        (edit("\"width\"", "\"text\": \"hex\", \"width\""), "unknown variant `hex`"),
        (EVENT.replace("\"signed\": \"cast\",", ""), "was edited"),
        (EVENT.replace("\"1000000\"", "1000000"), "expected a string"),
        (EVENT.replace("\"1000000\"", "\"0\""), "nanoseconds, not 0"),
        (EVENT.replace("1000000", "18446744073709551617"), "nanoseconds, not 1844"),
        (VOXEL.replacen(": 3,", ": 2,", 1), "states format 2, but its content is of format 3"),
        (VOXEL.replacen("true", "1", 1), "expected a boolean"),
        (edit("\"0x", "\"0x0"), "16 hex digits"),
        (PARCEL.replace("-40", &"9".repeat(100_000)), "at line"),
    ] {
        assert_refused(&json, cause);
    }
}

#[test]
fn a_file_past_a_limit_is_refused_before_it_is_parsed() {
    let large = PARCEL.to_owned() + &" ".repeat(Manifest::MAX_BYTES + 1 - PARCEL.len());
    let deep = format!("{{\"domain\":{}", "{\"option\":{\"some\":".repeat(100_000));
    for (json, cause) in [(&large, "limit is 16777216"), (&deep, "limit of 320 levels")] {
        assert_eq!(measure(|| Manifest::from_json(json)).1.calls, 0);
        assert_refused(json, cause);
    }
    assert!(Manifest::from_json(&large[..Manifest::MAX_BYTES]).is_ok());
}

fn int(first: impl ToString, last: impl ToString) -> Value {
    json!({ "scalar": { "type": "int", "first": first.to_string(), "last": last.to_string() } })
}

fn raw(first: impl ToString, last: impl ToString) -> Value {
    let mut domain = int(first, last);
    domain["scalar"]["raw"] = json!(true);
    domain
}

fn array(length: u64, bits: u32, element: Value) -> Value {
    json!({ "array": { "length": length, "element_bits": bits, "element": element } })
}

fn field(name: &str, offset: u32, bits: u32, domain: Value) -> Value {
    json!({ "name": name, "offset": offset, "bits": bits, "domain": domain })
}

fn holding(domain: Value) -> String {
    seal::manifest(128, 128, json!({ "struct": { "fields": [field("a", 0, 128, domain)] } }))
}

#[test]
fn nesting_up_to_the_limit_is_loaded_explained_and_checked_in_a_small_stack() {
    type Around = fn(Value) -> Value;
    fn record(inner: Value) -> Value {
        json!({ "fields": [field("a", 0, 1, inner)] })
    }
    let variant = |inner| json!({ "enum": { "variants": [{ "name": "A", "code": "0", "struct": record(inner) }] } });
    // The envelope, the key's field and the scalar take 7 of the 320 levels.
    let kinds: [(Around, usize, &str); 3] = [
        (|inner| array(1, 1, inner), 2, "[0]"),
        (|inner| json!({ "struct": record(inner) }), 4, ".a"),
        (variant, 7, ".A.a"),
    ];
    for (around, levels, step) in kinds {
        let nested = |depth, last| holding((0..depth).fold(int(0, last), |inner, _| around(inner)));
        let depth = (320 - 7) / levels;
        assert_refused(&nested(depth + 1, 1), "nested deeper");
        let files = [nested(depth, 1), nested(depth, 0)];
        let job = move || {
            let [wide, narrow] = files.map(|json| Manifest::from_json(&json).unwrap());
            assert_eq!(wide.explain(1).get(&format!("a{}", step.repeat(depth))), Some("1"));
            assert_eq!(wide.check_against(&narrow).unwrap_err().reasons().len(), 1);
        };
        // The size of the main thread's stack on Windows.
        let small = std::thread::Builder::new().stack_size(1 << 20);
        small.spawn(job).unwrap().join().unwrap();
    }
}

#[test]
fn deep_and_long_schemas_load_from_their_own_export() {
    macro_rules! nest {
        ($inner:ident) => { type Deep = $inner; };
        ($inner:ident $outer:ident $($rest:ident)*) => {
            #[derive(Rnck)]
            struct $outer($inner);
            nest!($outer $($rest)*);
        };
    }
    nest!(u8 A B C D E F G H I J K L M N O P Q R S T U V W X Y Z Aa Ab Ac Ad);

    #[derive(Rnck)]
    struct Unit;

    #[derive(Rnck)]
    struct Long([Unit; 5000], u8);

    let deep = Manifest::from_json(&Manifest::of::<Deep>().to_json()).unwrap();
    assert_eq!(deep.explain(9).get(&["0"; 30].join(".")), Some("9"));
    let long = Manifest::from_json(&Manifest::of::<Long>().to_json()).unwrap();
    assert_eq!(long.explain(9).get("1"), Some("9"));
}

#[test]
fn values_up_to_the_limit_load() {
    // The key's struct and the array count too.
    let holding_values = |count: u64| holding(array(count - 2, 0, int(7, 7)));
    let most = Manifest::from_json(&holding_values(65_536)).unwrap();
    assert_eq!(most.explain(0).values().count(), 65_534);
    assert_refused(&holding_values(65_537), "limit of 65536 values");
}

#[test]
fn a_long_name_in_many_places_is_explained_in_little_memory() {
    let name = "x".repeat(100_000);
    let entry = json!({ "dictionary": { "entries": [name] } });
    let variant = json!({ "enum": { "variants": [{ "name": name, "code": "0" }] } });
    for element in [entry, variant] {
        let manifest = Manifest::from_json(&holding(array(4000, 0, element))).unwrap();
        let (count, usage) = measure(|| manifest.explain(0).values().count());
        assert!(count == 4000 && usage.peak < 10 << 20, "{count} values, {usage:?}");
    }
}

#[test]
fn an_impossible_layout_is_refused_despite_its_fingerprint() {
    let record = |fields: &[Value]| json!({ "struct": { "fields": fields } });
    let variants = |variants: Value| json!({ "enum": { "variants": variants } });
    let text =
        |length: u32, alphabet| json!({ "text": { "length": length, "alphabet": alphabet } });
    let bit = |name, offset| field(name, offset, 1, int(0, 1));
    let two_codes = json!({ "fields": [bit("x", 0)] });
    let under = |steps: &[&str]| json!({ "dictionary": { "entries": ["x"], "pipeline": { "version": 1, "steps": steps } } });
    for (domain, cause) in [
        (int(5, 4), "`a` runs from 5 to 4"),
        (int(-1, u128::MAX), "no range of the type `int`"),
        (json!({ "scalar": { "type": "bool", "first": "0", "last": "2" } }), "type `bool`"),
        (
            json!({ "scalar": { "type": { "timestamp": "1" }, "first": "0", "last": (1_u64 << 63).to_string() } }),
            "type `timestamp`",
        ),
        (raw(0, 7), "`a` is `raw` and starts at 0"),
        (raw(5, 4), "runs from 5 to 4"),
        (raw(-3, 2), "two's complement"),
        (raw(-4, 2), "two's complement"),
        (raw(-4, 7), "two's complement"),
        (raw(-1, -1), "two's complement"),
        (
            json!({ "scalar": { "type": "char", "first": "1", "last": "2", "raw": true } }),
            "not `int`",
        ),
        (array(2, 1, raw(2, 3)), "needs 2 bits but has 1"),
        (array(2, 2, raw(-4, 3)), "needs 3 bits but has 2"),
        (json!({ "option": { "none": "0", "some": raw(1, 3) } }), "inside an `option`"),
        (
            json!({ "partial": { "hash": "h", "hash_bits": 2, "inline": raw(1, 3) } }),
            "inside a `partial`",
        ),
        (
            record(&[
                json!({ "name": "x", "offset": 0, "bits": 2, "desc": true, "domain": raw(1, 3) }),
            ]),
            "`a.x` is both `raw` and `desc`",
        ),
        (text(2, ""), "no alphabet"),
        (text(2, "aéé"), "lists \"é\" twice"),
        (text(u32::MAX, "ab"), "more than 128 bits"),
        (json!({ "dictionary": { "entries": [] } }), "no entries"),
        (json!({ "dictionary": { "entries": ["x", "x"] } }), "twice"),
        (under(&["soundex"]), "step `soundex`"),
        (under(&["nfc"; 65]), "1 to 64 steps"),
        (under(&[]), "1 to 64 steps"),
        (json!({ "option": { "none": "3", "some": int(0, 3) } }), "`none`"),
        (json!({ "option": { "none": "0", "some": int(0, u128::MAX) } }), "more than 128 bits"),
        (json!({ "partial": { "hash": "h", "hash_bits": 65, "inline": int(0, 1) } }), "64 bits"),
        (array(2, 1, int(0, 2)), "needs 2 bits but has 1"),
        (array(u64::MAX, 1, int(0, 1)), "more than 128 bits"),
        (array(4096, 0, array(4096, 0, int(0, 0))), "limit of 65536 values"),
        (record(&[bit("x", 0), bit("y", 0)]), "`a.y` overlaps"),
        (record(&[bit("x", u32::MAX)]), "past bit 127"),
        (record(&[bit("x", 1), bit("x", 0)]), "twice"),
        (record(&[bit(&"x".repeat(2000), 0)]), "limit of 1024 bytes"),
        (variants(json!([])), "no variants"),
        (
            variants(
                json!([{ "name": "A", "code": "0", "struct": two_codes }, { "name": "B", "code": "1" }]),
            ),
            "`a.B` has a code that is not above",
        ),
        (
            variants(json!([{ "name": "A", "code": u128::MAX.to_string(), "struct": two_codes }])),
            "more than 128 bits",
        ),
    ] {
        assert_refused(&holding(domain), cause);
    }
    assert_refused(&seal::manifest(129, 0, record(&[])), "width of 129");
    assert_refused(&seal::manifest(8, 9, record(&[])), "9 bits in a width of 8");
    assert_refused(&seal::manifest(8, 1, int(0, 1)), "neither a struct nor an enum");
    for (width, bits, member, form, cause) in [
        (127, 127, "text", "uuid", "UUID, but has a width of 127"),
        (64, 63, "signed", "cast", "only for 64 bits of 64"),
        (128, 64, "signed", "cast", "only for 64 bits of 64"),
    ] {
        let json = json!({ "width": width, "bits": bits, member: form, "domain": record(&[]) });
        assert_refused(&seal::with_forms(json), cause);
    }
}

#[test]
fn a_resealed_mutation_is_refused_or_loads_as_written() {
    let counts = [0, 1, 2, 7, 63, 64, 65, 127, 128, 129, 4096, u32::MAX.into(), u64::MAX];
    let naturals = [0, 1, 3, 0xd800, 1 << 31, 1 << 64, 1 << 127, u128::MAX >> 1, u128::MAX];
    let mut texts = naturals.map(|number| number.to_string()).to_vec();
    texts.extend(["", "-1", "f32", "char", "date", "int", "nfkc"].map(String::from));
    texts.push(i128::MIN.to_string());
    let (mut random, mut loaded) = (Random(4), 0);
    for golden in [PARCEL, SAMPLE, EVENT, VOXEL] {
        let json: Value = serde_json::from_str(golden).unwrap();
        let (pointers, original) =
            (leaves(&json, String::new()), Manifest::from_json(golden).unwrap());
        for _ in 0..2000 {
            let mut mutated = json.clone();
            for _ in 0..=random.below(3) {
                let leaf = mutated.pointer_mut(&random.pick(&pointers)).unwrap();
                *leaf = match leaf {
                    Value::Bool(flag) => json!(!*flag),
                    Value::Number(_) => json!(random.pick(&counts)),
                    _ => json!(random.pick(&texts)),
                };
            }
            let sealed = seal::sealed(mutated.clone());
            let manifest = match Manifest::from_json(&sealed) {
                Ok(manifest) => manifest,
                Err(error) => {
                    let error = error.to_string();
                    assert!(
                        !error.contains("was edited") || error.contains("is refused"),
                        "{error}"
                    );
                    continue;
                }
            };
            loaded += 1;
            // No field lies above the bits in use.
            let bits = mutated["bits"].as_u64().unwrap() as u32;
            let wide = u128::from(random.word()) << 64 | u128::from(random.word());
            for word in [0, u128::MAX, wide, wide >> 84] {
                let explanation = manifest.explain(word);
                assert!(!explanation.is_valid() || word.unbounded_shr(bits) == 0, "{explanation}");
            }
            // Layouts that each keep the other's keys read every number alike.
            if manifest.check_against(&original).and(original.check_against(&manifest)).is_ok() {
                for word in [0, wide >> 84] {
                    let [new, old] = [&manifest, &original].map(|one| one.explain(word));
                    assert!(new.values().eq(old.values()) || !old.is_valid(), "{sealed}");
                }
            }
            let written = serde_json::from_str(&manifest.to_json()).unwrap();
            assert_eq!(stated(&written), stated(&serde_json::from_str(&sealed).unwrap()));
        }
    }
    assert!(loaded > 400, "only {loaded} mutations got past validation");
}

/// Each value by its pointer, but for `false`, which a file may leave out.
fn stated(json: &Value) -> BTreeMap<String, &Value> {
    let all = leaves(json, String::new()).into_iter();
    let all = all.map(|at| (at.clone(), json.pointer(&at).unwrap()));
    all.filter(|(_, value)| **value != false).collect()
}
