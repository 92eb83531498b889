use std::path::Path;

use rnck::Text;
use rnck_examples::flights::{self, Flight, Origin};

use crate::{assert_has, assert_has_lines, file, gzip, run};

const HEADER: &str = "year,month,day,origin,carrier,flight,note";
const GOOD: &str = "2013,7,4,JFK,ZK,9,";
const BAD: &str = "2013,13,4,JFK,ZK,9,";

/// The error without the file's name, which must come first.
#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let file = file(bytes);
    let message = flights::load(Some(file.path())).unwrap_err().to_string();
    message.strip_prefix(&format!("{}: ", file.path().display())).expect(&message).to_owned()
}

#[track_caller]
fn assert_prints(path: Option<&Path>, lines: &[&str]) {
    let run = path.map_or_else(|| run("flights", &[]), |path| run("flights", &[&path]));
    assert_has_lines(&run.success(), lines);
}

#[test]
fn the_usage_says_which_airports_a_file_may_have() {
    for example in ["flights", "database", "parquet"] {
        assert_has(&run(example, &[&"--help"]).success(), "EWR, JFK or LGA");
    }
}

#[test]
fn without_a_file_it_keys_the_built_in_timetable() {
    // Five services fly daily, and the others every second, third and seventh day from January 1.
    let rows = 5 * 365 + 183 + 122 + 53;
    let sample = flights::load(None).unwrap();
    let holiday = sample.iter().filter(|flight| flight.month == 7 && flight.day <= 4).count();
    assert_prints(
        None,
        &[
            "Flight: 44 of 64 bits",
            &format!("rows: {rows}"),
            &format!("distinct keys: {rows}"),
            &format!("July 1-4: {holiday}"),
            &format!("bytes: {} as keys, {} as tuples", rows * 8, rows * 10),
            // ZK 9 flies on all 92 days, and Q7 77 on the 13 Tuesdays among them.
            "from JFK in June to August, numbered below 1000: 105",
            "  Q7: 13",
            "  ZK: 92",
        ],
    );
}

#[test]
#[ignore = "needs RNCK_DATA"]
fn a_year_of_real_flights_gives_the_known_keys_and_counts() {
    assert_prints(
        Some(&rnck_tests::data::path("flights/flights.csv.gz")),
        &[
            "rows: 336776",
            "distinct keys: 336776",
            "first key: 0000034000b2c077",
            "last key: 00000357ea380ebb",
            "July 1-4: 3631",
            "from JFK in June to August, numbered below 1000: 15464",
            "  B6: 8257",
        ],
    );
}

#[test]
fn repeated_rows_count_once_and_each_year_has_its_july() {
    let file = file(format!("{HEADER}\n{GOOD}\n2015,7,1,EWR,ZK,1,\n{GOOD}\n2014,7,5,EWR,ZK,1,\n"));
    assert_prints(Some(file.path()), &["rows: 4", "distinct keys: 3", "July 1-4: 3"]);
}

#[test]
fn a_header_alone_gives_no_rows() {
    assert_prints(Some(file(HEADER).path()), &["rows: 0", "distinct keys: 0"]);
}

#[test]
fn a_bad_row_or_a_second_file_fails_the_program_and_prints_no_result() {
    let file = file(format!("{HEADER}\n{BAD}\n"));
    let path = file.path();
    for (run, cause) in [
        (run("flights", &[&path]), "line 2: column `month`"),
        (run("flights", &[&path, &path]), "at most one file"),
    ] {
        assert_eq!(run.out, "");
        assert_has(&run.failure(), cause);
    }
}

#[test]
fn a_number_with_a_separator_is_refused_for_that() {
    for number in ["1,545", "2.000", "4.5", "1 545", "1\u{a0}545", "1'545", "1_545", "1,545.00"] {
        let message = refusal(format!("{HEADER}\n2013,7,4,JFK,ZK,\"{number}\",\n"));
        assert_has(&message, "which has a thousands separator or decimals");
    }
}

#[test]
fn a_bad_cell_is_reported_with_its_line_column_value_and_domain() {
    let carriers = r#"up to 2 characters of "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ""#;
    for (row, fault, domain) in [
        ("1986,7,4,JFK,ZK,9,", r#"`year` is "1986", outside its domain"#, "1987..=2114"),
        ("2013,257,4,JFK,ZK,9,", r#"`month` is "257", outside its domain"#, "1..=12"),
        (
            "2013,7,NA,JFK,ZK,9,",
            r#"`day` is "NA", which is no integer in plain digits; its domain is"#,
            "1..=31",
        ),
        ("2013,7,4,BOS,ZK,9,", r#"`origin` is "BOS", outside its domain"#, "{EWR, JFK, LGA}"),
        ("2013,7,4,JFK,ZKX,9,", r#"`carrier` is "ZKX", outside its domain"#, carriers),
        ("2013,7,4,JFK, ,9,", "`carrier` is empty; its domain is", carriers),
        ("2013,7,4,JFK,ZK,16384,", r#"`flight` is "16384", outside its domain"#, "0..=16383"),
        ("2013,7,4,JFK,ZK,-1,", r#"`flight` is "-1", outside its domain"#, "0..=16383"),
        (
            "2013,7,4,JFK,ZK,1e3,",
            r#"`flight` is "1e3", which is no integer in plain digits; its domain is"#,
            "0..=16383",
        ),
    ] {
        assert_eq!(
            refusal(format!("{HEADER}\n{GOOD}\n{row}\n")),
            format!("line 3: column {fault} {domain}")
        );
    }
}

#[test]
fn line_numbers_are_those_of_an_editor() {
    let (opens, closes) = (format!("{GOOD}\"two"), "lines\"");
    let files: [&[&str]; 5] = [
        &[HEADER, BAD],
        &[HEADER, "", GOOD, "", "", BAD, GOOD],
        &["", "A title", "", HEADER, ",,,,,,", "  ", BAD, ""],
        &[HEADER, &opens, closes, BAD],
        &[HEADER, &opens, "", closes, "", &opens, closes, "", BAD],
    ];
    for lines in files {
        let line = 1 + lines.iter().position(|line| *line == BAD).unwrap();
        for end in ["\n", "\r\n", "\r"] {
            let text = lines.join(end);
            for bytes in [gzip(&text), format!("\u{feff}{text}").into(), text.clone().into()] {
                let message = refusal(bytes);
                assert!(
                    message.starts_with(&format!("line {line}: column `month`")),
                    "{message} in {text:?}"
                );
            }
        }
    }
}

#[test]
fn every_ordinary_form_of_a_file_gives_the_same_flights() {
    let (first, second) = (format!("{HEADER}\n{GOOD}\n"), "2014,12,31,EWR,4X,2750,café\n");
    let plain = format!("{first}{second}");
    let marked = format!("\u{feff}{plain}");
    let quoted = format!("\"{}\"", plain.trim().replace(',', "\", \"").replace('\n', "\"\n\""));
    let forms: [(&str, Vec<u8>); 18] = [
        ("plain", plain.clone().into()),
        ("gzip with a byte-order mark", gzip(&marked)),
        ("gzip in two members", [gzip(&first), gzip(second)].concat()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Latin-1", plain.chars().map(|character| character as u8).collect()),
        ("CRLF and empty rows", plain.replace('\n', "\r\n\r\n,,,,,,\r\n \r\n").into()),
        ("no final newline", plain.trim().into()),
        ("padded", plain.replace(',', " ,\u{a0}\t").into()),
        ("quoted and padded", quoted.into()),
        ("upper case", plain.to_uppercase().into()),
        ("lower case", plain.to_lowercase().into()),
        ("semicolons", format!("sep=;\n{}", plain.replace(',', ";")).into()),
        ("tabs", plain.replace(',', "\t").into()),
        ("a title", format!("Flights, by year\n\n{plain}").into()),
        ("integers as floats", plain.replace(",9,", ",9.0,").into()),
        ("other columns", "flight,id,carrier,origin,day,month,year\n9,a,ZK,JFK,4,7,2013\n2750,b,4X,EWR,31,12,2014".into()),
    ];
    let expected = [
        Flight {
            year: 2013,
            month: 7,
            day: 4,
            origin: Origin::Kennedy,
            carrier: Text::new("ZK"),
            number: 9,
        },
        Flight {
            year: 2014,
            month: 12,
            day: 31,
            origin: Origin::Newark,
            carrier: Text::new("4X"),
            number: 2750,
        },
    ];
    for (form, bytes) in forms {
        let loaded = flights::load(Some(file(bytes).path())).map_err(|error| error.to_string());
        assert_eq!(loaded, Ok(expected.to_vec()), "{form}");
    }
}

#[test]
fn a_file_that_could_be_misread_is_refused_with_the_cause() {
    let packed = gzip(format!("{HEADER}\n{GOOD}\n"));
    let files: [(Vec<u8>, &str); 11] = [
        (Vec::new(), "no column is named `year`"),
        (HEADER.replace("flight", "number").into(), "no column is named `flight`"),
        (format!("{HEADER},Day").into(), "two columns are named `day`"),
        (
            format!("{HEADER}\n2013,7,4").into(),
            "line 2: the header has 7 cells, but this row has 3",
        ),
        (
            format!("{HEADER}\n2013,7,4,JFK,ZK,2,750,").into(),
            "line 2: the header has 7 cells, but this row has 8",
        ),
        (
            format!("{HEADER}\n{GOOD}\"open\n{GOOD}\n").into(),
            "line 2: a quote is opened and never closed",
        ),
        (format!("{HEADER}\n{GOOD}\"cut sh").into(), "line 2: a quote is opened and never closed"),
        (packed[..packed.len() - 4].into(), "unexpected end of file"),
        (
            HEADER.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            "UTF-16 without a byte-order mark",
        ),
        (b"\xff\xfey\0e".into(), "damaged UTF-16"),
        (b"PK\x03\x04".into(), "a zip archive or a workbook"),
    ];
    for (bytes, cause) in files {
        let message = refusal(bytes);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_missing_file_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let error = flights::load(Some(&folder.path().join("absent.csv"))).unwrap_err();
    assert!(error.to_string().contains("absent.csv: "), "{error}");
}
