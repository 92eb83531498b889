use rnck::Rnck;
use rnck::manifest::Manifest;
use rnck_tests::allocations::measure;
use serde_json::{Value, json};

use crate::schemas::{Event, Parcel, Sample, Voxel};
use crate::seal;

pub const PARCEL: &str = include_str!("golden/parcel.json");
pub const SAMPLE: &str = include_str!("golden/sample.json");
pub const EVENT: &str = include_str!("golden/event.json");
pub const VOXEL: &str = include_str!("golden/voxel.json");

#[test]
fn the_golden_files_are_what_is_written_and_load_to_the_same() {
    for (golden, manifest) in [
        (PARCEL, Manifest::of::<Parcel>()),
        (SAMPLE, Manifest::of::<Sample>()),
        (EVENT, Manifest::of::<Event>()),
        (VOXEL, Manifest::of::<Voxel>()),
    ] {
        assert_eq!(manifest.to_json(), golden.replace("\r\n", "\n"));
        assert_eq!(Manifest::from_json(golden), Ok(manifest));
    }
}

#[test]
fn the_fingerprint_follows_from_the_json_as_documented() {
    for golden in [PARCEL, SAMPLE, EVENT, VOXEL] {
        let json: Value = serde_json::from_str(golden).unwrap();
        assert_eq!(seal::sealed(json.clone()), json.to_string());
    }
}

#[test]
fn a_byte_order_mark_line_ends_and_formatting_change_nothing() {
    let sorted_and_compact = serde_json::from_str::<Value>(PARCEL).unwrap().to_string();
    for text in [
        format!("\u{feff}{PARCEL}"),
        PARCEL.replace('\n', "\r\n"),
        PARCEL.replace("  ", "\t").replace('ö', "\\u00f6"),
        sorted_and_compact,
    ] {
        assert_eq!(Manifest::from_json(&text), Ok(Manifest::of::<Parcel>()));
    }
}

#[test]
fn the_widest_numbers_survive_a_reader_that_has_only_doubles() {
    #[derive(Rnck)]
    #[rnck(width = 128)]
    struct Unsigned(#[rnck(range = 0..u128::MAX, nulls_last)] Option<u128>);

    #[derive(Rnck)]
    #[rnck(width = 128)]
    struct Signed(i128);

    #[derive(Rnck)]
    struct Slow(rnck::timestamp::Timestamp<{ u64::MAX - 2 }>);

    fn through_doubles(value: &mut Value) {
        match value {
            Value::Number(number) => *value = json!(number.as_f64().unwrap() as u64),
            Value::Array(items) => items.iter_mut().for_each(through_doubles),
            Value::Object(members) => members.values_mut().for_each(through_doubles),
            _ => {}
        }
    }

    for manifest in [
        Manifest::of::<Unsigned>(),
        Manifest::of::<Signed>(),
        Manifest::of::<Sample>(),
        Manifest::of::<Slow>(),
    ] {
        let mut json = serde_json::from_str(&manifest.to_json()).unwrap();
        through_doubles(&mut json);
        assert_eq!(Manifest::from_json(&json.to_string()), Ok(manifest));
    }
    let signed = Manifest::of::<Signed>();
    assert_eq!(signed.explain(0).get("0"), Some(&*i128::MIN.to_string()));
    assert_eq!(signed.explain(u128::MAX).get("0"), Some(&*i128::MAX.to_string()));
}

#[test]
fn odd_names_and_empty_parts_round_trip() {
    rnck::dictionary! { Odd = "\"{[\\\n]]\u{0}\t😀" }

    #[derive(Rnck)]
    struct Unit;

    #[derive(Rnck)]
    #[rnck(width = 1)]
    struct Hollow(Unit, [u8; 0], [Unit; 3], rnck::Text<rnck::text::Upper, 0>, Odd);

    let manifest = Manifest::of::<Hollow>();
    assert_eq!(manifest.explain(1).get("4"), Some("]]\u{0}\t😀"));
    assert_eq!(Manifest::from_json(&manifest.to_json()), Ok(manifest));
}

#[test]
fn an_appended_entry_changes_few_lines() {
    let lines = |entries: &[&str]| -> Vec<String> {
        let domain = json!({ "dictionary": { "entries": entries } });
        let field = json!({ "name": "a", "offset": 0, "bits": 8, "domain": domain });
        let json = seal::manifest(8, 8, json!({ "struct": { "fields": [field] } }));
        let written = Manifest::from_json(&json).unwrap().to_json();
        written.lines().map(|line| line.trim_matches([' ', ',']).to_owned()).collect()
    };
    let (old, mut new) = (lines(&["x", "y"]), lines(&["x", "y", "z"]));
    new.retain(|line| !old.contains(line) && !line.starts_with("\"fingerprint\""));
    assert_eq!(new, ["\"z\""]);
}

#[test]
fn loading_leaks_nothing() {
    let ((), usage) = measure(|| {
        let manifest = Manifest::from_json(PARCEL).unwrap();
        assert!(manifest.check::<Sample>().is_err());
        assert!(Manifest::from_json(&PARCEL[..900]).is_err());
    });
    assert_eq!(usage.held, 0);
}
