//! Our Parquet files in pyarrow, DuckDB and pandas, and theirs in Rust.

use std::ffi::OsStr;
use std::path::Path;

use arrow_schema::DataType;
use parquet::basic::Encoding;
use rnck::arrow::{Form, KeyColumn};
use rnck::manifest::Manifest;
use rnck::{Fields, Filter, Rnck};
use rnck_tests::flight::Flight;
use rnck_tests::python::{output, script};
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::files::*;
use crate::schemas::*;

/// The lines that a command of `parquet_engines.py` prints for a file.
fn run(command: &str, file: impl AsRef<Path>, arguments: &[impl AsRef<OsStr>]) -> Vec<String> {
    let text = output(script("parquet_engines.py").arg(command).arg(file.as_ref()).args(arguments));
    text.lines().map(str::to_owned).collect()
}

/// Checks that both engines sort the file as `values` are sorted, and find each when filtering for it.
#[track_caller]
fn assert_engines_sort_and_find<T: Rnck>(words: [T::Word; 4], form: Form, values: [String; 4]) {
    let shuffled = keys::<T>([2, 0, 3, 1].map(|index| words[index]));
    let batch = key_batch(&shuffled, form);
    let delta =
        groups_of(4).set_dictionary_enabled(false).set_encoding(Encoding::DELTA_BINARY_PACKED);
    let other = if T::WIDTH > 64 { groups_of(1) } else { delta };
    let all = values.join(" ");
    let expected = ["pyarrow sorts", "pyarrow finds", "duckdb sorts", "duckdb finds"];
    for properties in [groups_of(4), other] {
        let file = write(&batch, properties);
        assert_eq!(run("search", &file, &values), expected.map(|label| format!("{label} {all}")));
    }
}

#[test]
fn the_manual_shows_the_filter_that_these_tests_give_to_pyarrow() {
    let mut recipes = include_str!("../../../rnck/docs/arrow.md").split("```python\n").skip(1);
    let recipe = recipes.find(|recipe| recipe.contains("filters=")).unwrap();
    let lines = recipe.lines().take_while(|&line| line != "```");
    let indented: String = lines.map(|line| format!("    {line}\n")).collect();
    assert!(include_str!("../../python/parquet_engines.py").contains(&indented), "{indented}");
}

#[test]
#[ignore = "needs RNCK_PYTHON"]
fn pyarrow_and_duckdb_find_keys_on_both_sides_of_2_to_the_63() {
    let unsigned = EDGES_64.map(|word| word.to_string());
    assert_engines_sort_and_find::<Full64>(EDGES_64, Form::Unsigned, unsigned);
    let signed = [i64::MIN, -1, 0, i64::MAX].map(|number| number.to_string());
    assert_engines_sort_and_find::<Full64>(EDGES_64, Form::Signed, signed);
}

#[test]
#[ignore = "needs RNCK_PYTHON"]
fn wide_keys_are_exact_and_in_order_in_pyarrow_and_duckdb() {
    let bytes = EDGES_128.map(|word| format!("0x{word:032x}"));
    assert_engines_sort_and_find::<Full128>(EDGES_128, Form::Unsigned, bytes);
}

#[track_caller]
fn assert_duckdb_rewrites<T: Rnck + 'static>(words: [T::Word; 4], form: Form) {
    let keys = keys::<T>(words);
    let shuffled = [Some(keys[2]), None, Some(keys[0]), Some(keys[3]), Some(keys[1])];
    let (file, copy) =
        (write(&nullable_batch(&shuffled, form), groups_of(9)), NamedTempFile::new().unwrap());
    run("duckdb-sort", &file, &[copy.path()]);
    assert!(KeyColumn::<T>::new(open(&copy).schema(), "key").is_err(), "DuckDB drops the metadata");
    let column = KeyColumn::<T>::assume(open(&copy).schema(), "key").unwrap();
    assert_eq!(read(open(&copy), &column), [present(&keys), vec![None]].concat());
    for key in keys {
        let builder = rnck::parquet::select(open(&copy), &column, key..=key).unwrap();
        assert_eq!(read(builder, &column), [Some(key)]);
    }
}

#[test]
#[ignore = "needs RNCK_PYTHON"]
fn keys_come_back_from_a_file_that_duckdb_sorted_and_wrote() {
    assert_duckdb_rewrites::<Full64>(EDGES_64, Form::Unsigned);
    assert_duckdb_rewrites::<Full64>(EDGES_64, Form::Signed);
    assert_duckdb_rewrites::<Cast64>([1 << 63, u64::MAX, 0, (1 << 63) - 1], Form::Signed);
    assert_duckdb_rewrites::<Full128>(EDGES_128, Form::Unsigned);
}

#[test]
#[ignore = "needs RNCK_PYTHON"]
fn a_dictionary_and_a_page_index_that_pyarrow_wrote_are_read() {
    let keys: Vec<_> = timetable().iter().map(Flight::encode).collect();
    let filter = Filter::all().and(Flight::FIELDS.day, 4).unwrap();
    let wanted = keys.iter().copied().filter(|key| key.decode().day == 4);
    for form in FORMS {
        let (file, copy) =
            (write(&key_batch(&keys, form), groups_of(9999)), NamedTempFile::new().unwrap());
        run("dictionary", &file, &[copy.path()]);
        let builder = open_indexed(&copy);
        assert!(matches!(builder.schema().field(0).data_type(), DataType::Dictionary(..)));
        assert_eq!(builder.metadata().page_index().unwrap().num_data_pages(0, 0), Some(24));
        let column = KeyColumn::<Flight>::new(builder.schema(), "key").unwrap();
        let found = read(rnck::parquet::select(builder, &column, &filter).unwrap(), &column);
        assert_eq!(found, Vec::from_iter(wanted.clone().map(Some)));
    }
}

#[test]
#[ignore = "needs RNCK_PYTHON"]
fn the_pandas_recipe_keeps_neighbours_past_2_to_the_53_apart() {
    #[derive(Rnck)]
    struct Id(#[rnck(bits = 60)] u64);

    let keys = [Some(Id(1 << 53).encode()), None, Some(Id((1 << 53) + 1).encode())];
    for form in FORMS {
        let (file, copy) =
            (write(&nullable_batch(&keys, form), groups_of(9)), NamedTempFile::new().unwrap());
        let expected = [
            "default 9007199254740992 9007199254740992",
            "recipe 9007199254740992 9007199254740993",
        ];
        assert_eq!(run("pandas", &file, &[copy.path()]), expected);
        let column = KeyColumn::<Id>::assume(open(&copy).schema(), "key").unwrap();
        assert_eq!(read(open(&copy), &column), keys);
    }
}

#[test]
#[ignore = "needs RNCK_PYTHON"]
fn a_file_explains_itself_to_pyarrow() {
    let lines = run("describe", crate::golden::PATH, &["signed"]);
    let mut described: Value = serde_json::from_str(&lines[0]).unwrap();
    let manifest =
        Manifest::from_json(described["rnck.manifest"].take().as_str().unwrap()).unwrap();
    assert_eq!(manifest.fingerprint(), Flight::LAYOUT.fingerprint());
    let rest = json!({
        "rnck.version": "1",
        "rnck.form": "signed",
        "rnck.manifest": null,
        "values": [0, null, FLIGHT_WORD],
    });
    assert_eq!(described, rest);
}

#[test]
#[ignore = "needs RNCK_PYTHON"]
fn pyarrow_merges_two_schemas_under_the_first_unless_the_recipe_stops_it() {
    #[derive(Rnck)]
    struct Other(i64);

    let first = write(&key_batch(&[Full64(1).encode()], Form::Signed), groups_of(9));
    let second = write(&key_batch(&[Other(1).encode()], Form::Signed), groups_of(9));
    let merged = NamedTempFile::new().unwrap();
    assert_eq!(run("merge", &first, &[first.path(), merged.path()]), ["True"]);
    assert_eq!(run("merge", &first, &[second.path(), merged.path()]), ["False"]);
    let column = KeyColumn::<Full64>::new(open(&merged).schema(), "key").unwrap();
    assert_eq!(read(open(&merged), &column), present(&keys([1, (1 << 63) + 1])));
}

#[test]
#[ignore = "needs RNCK_PYTHON"]
fn a_hex_key_in_csv_stays_text_only_if_the_reader_declares_it() {
    let lines = |word| {
        let file = NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("key\n{:#}\n", Full64(word).encode())).unwrap();
        run("read-csv", &file, &[""; 0])
    };
    let text = "0x0000000000000010";
    let expected =
        ["pyarrow 16", &format!("pyarrow {text}"), "duckdb 16", &format!("duckdb {text}")];
    assert_eq!(lines(16), expected);
    assert_eq!(lines(u64::MAX)[..2], ["pyarrow -1", "pyarrow 0xffffffffffffffff"]);
}
