//! Every kind of field under every attribute, against a second implementation of the format.
//!
//! `generate` draws schemas, `source` writes them as Rust, and `program` compiles that together
//! with `check`, which compares each derived type with the `reference`. Set `RNCK_MODEL_SEED` to a
//! number for other schemas. Under `--release`, the schemas are optimized too.

// Only the generated program calls these in full. Here they are formatted and linted.
#[expect(unused)]
mod check;
mod generate;
mod generic;
mod golden;
mod program;
mod reference;
mod source;

use rnck_tests::random;

#[test]
fn property_1_random_schemas_take_the_bits_that_their_codes_need() {
    assert!(program::run("layout") >= 300);
}

#[test]
fn property_2_random_values_get_the_reference_key_and_decode_or_are_refused_by_field() {
    assert!(program::run("values") >= 50_000);
}

#[test]
fn property_2_random_words_encode_back_to_themselves_or_are_refused_by_field() {
    assert!(program::run("words") >= 100_000);
}

#[test]
fn property_3_keys_of_random_schemas_sort_as_their_values_do() {
    assert!(program::run("order") >= 50_000);
}

#[test]
fn a_niche_key_of_a_random_schema_gives_its_key_back_and_spares_a_word_that_is_no_key() {
    assert!(program::run("niches") >= 2_000);
}

#[test]
fn batches_of_random_schemas_agree_with_the_reference_and_name_the_bad_row() {
    assert!(program::run("batch") >= 2_000);
}

#[test]
fn ranges_of_random_schemas_run_from_their_first_member_to_their_last() {
    assert!(program::run("ranges") >= 20_000);
}

#[test]
fn handles_of_random_schemas_read_change_and_select_as_the_whole_value_does() {
    assert!(program::run("handles") >= 5_000);
}

#[test]
fn every_way_to_run_a_filter_on_random_schemas_equals_testing_each_value() {
    assert!(program::run("filters") >= 1_000);
}

#[test]
fn neighbours_and_iteration_of_random_schemas_equal_a_walk_of_the_words() {
    assert!(program::run("neighbours") >= 10_000);
}

#[test]
fn ranks_and_constants_of_random_schemas_count_the_keys() {
    assert!(program::run("ranks") >= 10_000);
}

#[test]
fn keys_texts_and_names_of_random_schemas_parse_back_from_what_they_print() {
    assert!(program::run("printing") >= 9_500);
}

#[test]
#[cfg(feature = "evolution")]
#[ignore = "needs RNCK_PYTHON and Node.js"]
fn the_readers_for_other_languages_agree_with_rust_on_random_schemas() {
    let manifests: Vec<_> = program::output("manifests").lines().map(String::from).collect();
    let counts = rnck_tests::readers::assert_agreement(&manifests, 60);
    assert!(counts.valid >= 3_000 && counts.invalid >= 3_000, "{counts:?}");
}

#[test]
fn the_random_schemas_use_every_type_and_attribute() {
    let types = program::SOURCE.lines().filter(|line| line.starts_with("#[derive(Rnck)]"));
    let types: String = types.collect();
    let wanted = "u8|i16|u128|i128|u1 }|i3|bool|char|Ipv4Addr|NonZero<|NaiveDate|f32|f64|Text<Upper|Text<Mixed|\
        Dictionary|Partial<Text|Option<Option<|Option<[|[Option<|[[|Option<S|[S|; 0]|with =|range =|bits = 0|\
        bits = 64|desc, nulls_last|pad =|name =|code =|repr(u64)|tag_bits|width = 8)|width = 128|\
        rule =|alias =|other)|normalize =|Option<Option<Option<|Timestamp<|..)]|.., bits|: Key<S|Option<Key<S|\
        raw)] i|raw)] u|raw)] NonZero<|raw)] [i|raw)] [[|bits = BITS|pad = PAD|; LEN]|rule = Self|tag: Phantom|, PhantomData";
    let missing: Vec<_> = wanted.split('|').filter(|part| !types.contains(part)).collect();
    assert_eq!(missing, [""; 0]);
    for handle in [".at(0).then(", ".at(0).at(", ".at(1).clamp("] {
        assert!(program::SOURCE.contains(handle), "{handle}");
    }
}
