use std::fs;

use crate::{assert_has, assert_has_lines, file, run};

const ROWS: &str = "year,month,day,origin,carrier,flight\n2013,9,13,JFK,B6,4\n2013,7,4,LGA,ZZ,2\n\
                    2013,9,13,JFK,B6,4\n2013,2,13,JFK,AA,1\n";

/// The header has four words. The three keys follow, and then two words for each.
const KEYS: usize = 32;
const RECORDS: usize = KEYS + 3 * 8;

fn index_of(rows: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("index");
    run("mapped", &[&"write", &path, &file(rows).path()]).success();
    fs::read(path).unwrap()
}

#[track_caller]
fn assert_refused(bytes: &[u8], cause: &str) {
    let outcome = run("mapped", &[&"search", &file(bytes).path()]);
    assert_eq!(outcome.out, "");
    let message = outcome.failure();
    assert_has(&message, cause);
    assert_eq!(message.lines().count(), 1, "{message}");
}

#[test]
fn writes_and_searches_the_sample_without_arguments() {
    // Five daily services, and one each on every second, third and seventh day of 365.
    let count = 5 * 365 + 183 + 122 + 53;
    let text = run("mapped", &[]).success();
    assert_has_lines(&text, &[&format!("written: {count} flights")]);
    assert_has(&text, &format!("of {count} flights\n  row "));
}

#[test]
fn finds_each_match_with_its_own_record() {
    let index = file(index_of(ROWS));
    let text = run("mapped", &[&"search", &index.path(), &"day=13"]).success();
    assert_has(&text, "day=13: 2 of 3 flights\n  row 4, 1 in all: Flight { year: 2013, month: 2,");
    assert_has(&text, "\n  row 1, 2 in all: Flight { year: 2013, month: 9,");
}

#[test]
fn a_file_of_the_wrong_length_is_refused() {
    let index = index_of(ROWS);
    assert_refused(&[], "too short for a header: it has 0 bytes");
    assert_refused(&index[..KEYS - 1], "too short for a header: it has 31 bytes");
    assert_refused(&index[..RECORDS], "cut short: 3 flights take 72 bytes, but it has 24");
    assert_refused(&index[..index.len() - 1], "cut short");
    assert_refused(&[&index[..], &[0]].concat(), "too long");
}

#[test]
fn each_damaged_word_is_refused_with_its_cause() {
    let index = index_of(ROWS);
    for (start, flipped, cause) in [
        (0, 1, "is no index of flights"),
        (8, 1, "another schema"),
        (16, 1 << 63, "cut short"),
        (24, 1, "checksum"),
        // The month lies at bit 33. July has the code 6, and this makes it 14.
        (KEYS + 8, 8 << 33, "damaged key in row 1: "),
        (KEYS + 8, 8 << 33, "`Flight.month`"),
        // This only changes a flight's number, which leaves the key valid and in its place.
        (KEYS, 1, "checksum"),
        (RECORDS, 1, "checksum"),
    ] {
        let mut damaged = index.clone();
        let word: &mut [u8; 8] = damaged[start..].first_chunk_mut().unwrap();
        *word = (u64::from_ne_bytes(*word) ^ flipped).to_ne_bytes();
        assert_refused(&damaged, cause);
    }
}

#[test]
fn keys_out_of_order_are_refused() {
    let mut index = index_of(ROWS);
    index[KEYS + 8..RECORDS].rotate_left(8);
    assert_refused(&index, "not sorted: the key in row 2");
}

#[test]
fn an_existing_file_is_kept_and_a_folder_is_refused() {
    let (existing, folder) = (file("kept"), tempfile::tempdir().unwrap());
    assert_has(&run("mapped", &[&"write", &existing.path()]).failure(), "cannot write");
    assert_eq!(fs::read(existing.path()).unwrap(), b"kept");
    assert_has(&run("mapped", &[&"search", &folder.path()]).failure(), "no regular file");
}
