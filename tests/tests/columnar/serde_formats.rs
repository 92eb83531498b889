//! JSON stands for the human-readable formats, and postcard for the binary ones.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::process::Command;

use rnck::normalize::Pipeline;
use rnck::text::{Alphabet, Upper};
use rnck::timestamp::{Days, Millis};
use rnck::{Key, NicheKey, Partial, Rnck, Text};
use rnck_tests::flight::Flight;
use rnck_tests::python::output;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::schemas::*;

/// Checks what a value is in both formats, and that it comes back from them.
#[track_caller]
fn assert_forms<V>(value: V, json: &str, binary: impl Serialize)
where
    V: Serialize + DeserializeOwned + PartialEq + Debug,
{
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<V>(json).unwrap(), value);
    assert_eq!(serde_json::from_reader::<_, V>(json.as_bytes()).unwrap(), value);
    let bytes = postcard::to_allocvec(&binary).unwrap();
    assert_eq!(postcard::to_allocvec(&value).unwrap(), bytes);
    assert_eq!(postcard::from_bytes::<V>(&bytes).unwrap(), value);
}

fn json_error<V: DeserializeOwned + Debug>(json: &str) -> String {
    serde_json::from_str::<V>(json).unwrap_err().to_string()
}

#[test]
fn a_key_is_hex_for_people_and_its_word_for_machines() {
    assert_forms(FLIGHT.encode(), r#""0000034001f2c609""#, FLIGHT_WORD);
    assert_forms(Full8(200).encode(), r#""c8""#, 200_u8);
    assert_forms(Full16(300).encode(), r#""012c""#, 300_u16);
    assert_forms(Full32(u32::MAX).encode(), r#""ffffffff""#, u32::MAX);
    assert_forms(
        Full128(1 << 127).encode(),
        r#""80000000000000000000000000000000""#,
        1_u128 << 127,
    );
}

#[test]
fn a_key_is_also_the_key_of_a_map() {
    let seats = BTreeMap::from([(FLIGHT.encode(), 149_u8)]);
    assert_forms(seats, r#"{"0000034001f2c609":149}"#, BTreeMap::from([(FLIGHT_WORD, 149_u8)]));
}

#[test]
fn a_value_that_is_no_key_is_refused() {
    let error = json_error::<Key<Flight>>(&format!("\"{BAD_MONTH:016x}\""));
    assert!(error.contains("`Flight.month` has the code 15"), "{error}");
    let error = json_error::<Key<Flight>>(r#""34001f2c609""#);
    assert!(error.contains("leading zeros"), "{error}");
    let bytes = postcard::to_allocvec(&BAD_MONTH).unwrap();
    assert!(postcard::from_bytes::<Key<Flight>>(&bytes).is_err());
}

#[test]
fn a_json_number_is_refused_as_it_may_have_been_rounded() {
    let error = json_error::<Key<Full64>>("9007199254740992");
    assert!(error.contains("expected a key of `Full64` as a hex string"), "{error}");
}

#[test]
fn a_key_is_written_in_its_text_form() {
    #[derive(Rnck)]
    #[rnck(width = 16, text = base32)]
    struct Base32(u16);

    #[derive(Rnck)]
    #[rnck(width = 128, text = uuid)]
    struct Uuid(u128);

    assert_forms(Cast64(u64::MAX).encode(), r#""18446744073709551615""#, u64::MAX);
    assert_forms(Base32(63).encode(), r#""001Z""#, 63_u16);
    assert_forms(
        Uuid(0xab << 64).encode(),
        r#""00000000-0000-00ab-0000-000000000000""#,
        0xab_u128 << 64,
    );
    assert_forms(
        BTreeMap::from([(Cast64(7).encode(), 1_u8)]),
        r#"{"7":1}"#,
        BTreeMap::from([(7_u64, 1_u8)]),
    );
    assert!(json_error::<Key<Base32>>("1000").contains("as a base32 string"));
}

#[test]
fn a_decimal_key_is_also_read_from_an_integer_that_nothing_can_have_rounded() {
    #[derive(Rnck)]
    #[rnck(width = 8, text = decimal)]
    struct Digit(#[rnck(range = 0..=9)] u8);

    let read = |json| serde_json::from_str::<Key<Cast64>>(json).unwrap().get();
    assert_eq!([read("0"), read("9007199254740991")], [0, (1 << 53) - 1]);
    for (json, cause, remedy) in [
        ("9007199254740992", "JavaScript may have rounded", "rnck::form::text"),
        ("18446744073709551616", "a float", "rnck::form::text"),
        ("7.0", "7.0, a float", "rnck::form::text"),
        ("-1", "negative", "rnck::form::signed"),
        ("true", "boolean", "a decimal string, or as an integer below 2^53"),
    ] {
        let error = json_error::<Key<Cast64>>(json);
        assert!(error.contains(cause) && error.contains(remedy), "{error}");
    }
    assert!(json_error::<Key<Digit>>("10").contains("has the code 10"));
    assert!(json_error::<Key<Digit>>("256").contains("256 is no key"));
    let document = bson::doc! { "key": 7_i32 };
    assert_eq!(
        bson::deserialize_from_document::<Keyed<Key<Digit>>>(document).unwrap().key.get(),
        7
    );
}

#[test]
fn a_timestamp_is_rfc_3339_for_people_and_its_ticks_for_machines() {
    assert_forms(Millis::from_ticks(-1), r#""1969-12-31T23:59:59.999Z""#, -1_i64);
    assert_forms(Days::from_ticks(365), r#""1971-01-01""#, 365_i64);
    for far in [i64::MIN, i64::MAX].map(Days::from_ticks) {
        assert_eq!(
            serde_json::from_str::<Days>(&serde_json::to_string(&far).unwrap()).unwrap(),
            far
        );
    }
    assert_eq!(
        serde_json::from_str::<Millis>(r#""1970-01-01T01:00:01+01:00""#).unwrap().ticks(),
        1000
    );
    assert!(json_error::<Millis>("1000").contains("expected a time as an RFC 3339 string"));
    assert!(json_error::<Days>(r#""1970-01-01T12:00:00Z""#).contains("between"));
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Flattened<V> {
    #[serde(flatten)]
    inner: Keyed<V>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Keyed<V> {
    key: V,
}

#[test]
fn a_wide_key_is_exact_under_flatten() {
    let row = Flattened { inner: Keyed { key: Full128(u128::MAX - 1).encode() } };
    let json = r#"{"key":"fffffffffffffffffffffffffffffffe"}"#;
    assert_eq!(serde_json::to_string(&row).unwrap(), json);
    assert_eq!(serde_json::from_str::<Flattened<_>>(json).unwrap(), row);
}

#[test]
fn hex_that_a_csv_reader_takes_for_decimal_is_never_another_key() {
    let reader = || csv::Reader::from_reader("key\n0010\n".as_bytes());
    let typed: Keyed<Key<Full16>> = reader().deserialize().next().unwrap().unwrap();
    assert_eq!(typed.key.get(), 16);
    // Under `flatten` the reader guesses the type, and offers the number ten.
    assert!(reader().deserialize::<Flattened<Key<Full16>>>().next().unwrap().is_err());
}

#[test]
#[ignore = "needs node"]
fn a_key_past_2_to_the_53_is_exact_through_javascript() {
    let word = (1 << 53) + 1;
    let sent = serde_json::to_string(&(Full64(word).encode(), word)).unwrap();
    let program = "const [key, number] = JSON.parse(process.argv[1]);
        console.log(JSON.stringify([key, number, BigInt('0x' + key).toString()]))";
    let returned = output(Command::new("node").args(["-e", program, &sent]));
    let (key, number, big_int): (Key<Full64>, u64, String) =
        serde_json::from_str(&returned).unwrap();
    assert_eq!(key.get(), word);
    assert_eq!(big_int, "9007199254740993");
    assert_eq!(number, word - 1, "a plain number is rounded");
}

#[test]
fn text_is_its_characters() {
    assert_forms(Text::<Upper, 3>::new("CDG"), r#""CDG""#, "CDG");
    assert_forms(Text::<Upper, 3>::new(""), r#""""#, "");
    assert_eq!(serde_json::from_str::<Text<Upper, 3>>(r#"" cdg""#).unwrap(), Text::new("CDG"));
    assert!(json_error::<Text<Upper, 3>>(r#""LFPG""#).contains("longer than 3"));
    assert!(json_error::<Text<Upper, 3>>(r#""A1""#).contains("'1' is not in the alphabet"));
}

#[test]
fn a_dictionarys_entry_is_its_name() {
    rnck::dictionary! { Port = "Oslo\nRiga", normalize = Pipeline::TRIM_UPPERCASE }
    assert_forms(Port::new("Riga"), r#""Riga""#, "Riga");
    assert_eq!(serde_json::from_str::<Port>(r#"" oslo""#).unwrap(), Port::new("Oslo"));
    assert!(json_error::<Port>(r#""Kiel""#).contains(r#""Kiel" is no `Port`"#));
    assert!(json_error::<Port>("1").contains("expected the name of an entry"));
}

#[test]
fn text_keeps_a_space_that_parsing_would_trim() {
    struct Spaced;
    impl Alphabet for Spaced {
        const CHARACTERS: &'static str = " AB";
        const PIPELINE: Pipeline = Pipeline::TRIM_UPPERCASE;
    }
    assert_forms(Text::<Spaced, 3>::new(" A"), r#"" A""#, " A");
}

#[test]
fn a_partial_is_its_value_or_its_exact_hash() {
    #[derive(Serialize)]
    enum Plain {
        Inline(&'static str),
        Hashed(u64),
    }
    type Name = Partial<Text<Upper, 20>>;
    assert_forms(Name::Inline(Text::new("OSLO")), r#"{"Inline":"OSLO"}"#, Plain::Inline("OSLO"));
    assert_forms(
        Name::Hashed(u64::MAX),
        r#"{"Hashed":"ffffffffffffffff"}"#,
        Plain::Hashed(u64::MAX),
    );
    assert!(json_error::<Name>(r#"{"Other":"OSLO"}"#).contains("unknown variant `Other`"));
    assert!(postcard::from_bytes::<Name>(&[2, 0]).is_err());
}

#[test]
fn a_niche_key_has_the_forms_of_its_key_whatever_it_holds() {
    let slot = Slot::<4>([1, 2], -1).encode();
    assert_forms(slot, r#""006f""#, 0x6f_u16);
    assert_forms(NicheKey::new(slot), r#""006f""#, 0x6f_u16);
    assert_forms(None::<NicheKey<Slot<4>>>, "null", None::<u16>);
    assert!(json_error::<NicheKey<Slot<4>>>(r#""0000""#).contains("`Slot.0[0]`"));
    // The word 0 is a flight, so this one holds other bits than its key.
    assert_forms(NicheKey::new(FLIGHT.encode()), r#""0000034001f2c609""#, FLIGHT_WORD);
    assert!(json_error::<NicheKey<Flight>>(r#""ffffffffffffffff""#).contains("is no key"));
}
