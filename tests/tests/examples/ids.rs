use crate::{assert_has, assert_has_lines, run};

/// The day is 485 days after Discord's epoch, so its IDs start at `485 * 86_400_000 << 22`.
#[test]
fn prints_the_fields_and_the_ids_of_the_day() {
    assert_eq!(
        run("ids", &[&"discord", &"175928847299117063"]).success(),
        "discord: Key<Discord>(175928847299117063) {
    at: 2016-04-30T11:18:25.796Z,
    worker: 1,
    process: 0,
    increment: 7,
}
IDs of 2016-04-30: 175758114816000000 to 176120502681599999
"
    );
}

#[test]
fn an_id_of_one_format_needs_no_name() {
    let out = run("ids", &[&" 017F22E279B07CC398C4DC0C0C07398F"]).success();
    assert!(out.starts_with("uuid7: "), "{out}");
    let day = "IDs of 2022-02-22: 017f1eba-4c00-7000-8000-000000000000 to 017f23e0-a7ff-7fff-bfff-ffffffffffff";
    assert_has_lines(&out, &["    at: 2022-02-22T19:22:22.000Z,", day]);
}

#[test]
fn an_ambiguous_id_is_shown_in_every_format_that_it_fits() {
    let out = run("ids", &[&"1050118621198921728"]).success();
    assert!(out.starts_with("This ID fits 4 formats"), "{out}");
    assert_has(&out, "twitter: Key<Twitter>(1050118621198921728) {\n    at: 2018-10-10T20:19:24.");
    assert_has(&run("ids", &[&"1234567890123"]).success(), "fits 4 formats");
}

#[test]
fn a_tsid_is_also_read_as_the_number_that_a_column_holds() {
    let time = "    at: 2020-04-15T20:22:07.665Z,";
    assert_has_lines(&run("ids", &[&"tsid", &"38358284406638835"]).success(), &[time]);
    assert_has_lines(&run("ids", &[&" 38358284406638835"]).success(), &[time]);
    // Thirteen digits are the text of a TSID: the last is its lowest five bits.
    assert_has_lines(&run("ids", &[&"tsid", &"0000000000010"]).success(), &["    random: 32,"]);
}

#[test]
fn the_first_and_last_days_end_with_the_format() {
    assert_has(&run("ids", &[&"twitter", &"0"]).success(), "IDs of 2010-11-04: 0 to ");
    let last = "7ZZZZZZZZZZZZZZZZZZZZZZZZZ";
    let out = run("ids", &[&last]).success();
    assert!(out.contains("IDs of +010889-08-02: ") && out.ends_with(&format!("to {last}\n")));
}

#[test]
fn without_an_id_it_reads_samples() {
    assert_eq!(run("ids", &[]).success().matches("\nIDs of 20").count(), 6);
    assert_has(&run("ids", &[&"TSID"]).success(), "at: 2020-04-15T22:31:02.458Z");
    assert_has(&run("ids", &[&"--help"]).success(), "usage: ids");
}

#[test]
fn bad_input_gets_one_line_with_its_cause() {
    for (words, cause) in [
        (&[""][..], "no digits"),
        (&["1.75929E+17"], "a spreadsheet has changed it"),
        (&["-5"], "has a sign"),
        (&["18446744073709551616"], "too large"),
        (&["0123456789ABU"], "read as a TSID, the key holds 'U'"),
        (&["81ARYZ6S41TSV4RRFFQ69G5FAV"], "read as a ULID, the key is too large"),
        (&["919108f7-52d1-4320-9bac-f847db4148a8"], "`UuidV7.version` has the code 4"),
        (&["017f22e2-79b0-7cc3-98c4"], "8-4-4-4-12"),
        (&["two\nlines"], "has 9 characters"),
        (&["twitter", "9223372036854775808"], "is no key"),
        (&["ulid", "175928847299117063"], "has 18 digits"),
        (&["flake\n", "1"], "is no format. Choose from discord, "),
        (&["discord", "1", "2"], "give one ID"),
    ] {
        let run = run("ids", &words.iter().map(|word| word as _).collect::<Vec<_>>());
        assert_eq!((&*run.out, run.err.lines().count()), ("", 1), "{words:?}");
        assert_has(&run.failure(), cause);
    }
}
