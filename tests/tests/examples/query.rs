//! `--where`, in the programs that take it.

use crate::{assert_has, assert_has_lines, file, run};

const ROWS: &str = "year,month,day,origin,carrier,flight\n2013,8,31,JFK,B6,999\n2013,6,1,JFK,AA,1\n\
                    2013,9,1,JFK,AA,2\n2013,7,4,LGA,AA,3\n2013,7,4,JFK,AA,1000\n";
const SUMMER: &str = "month=6..=8 origin=JFK number<1000";

#[test]
fn flights_counts_the_matches_and_shows_the_first() {
    let text = run("flights", &[&file(ROWS).path(), &"--where", &SUMMER]).success();
    assert_has(&text, "matches: 2 of 5 rows\n  Flight { year: 2013, month: 6, day: 1,");
    assert_eq!(text.lines().count(), 3);

    // The sample has one daily service from JFK with a low number, and a weekly one.
    let text = run("flights", &[&format!("--where={SUMMER}")]).success();
    assert_has(&text, &format!("matches: {} of", 92 + 13));
    assert_eq!(text.lines().count(), 6);
}

#[test]
#[ignore = "needs RNCK_DATA"]
fn a_typed_filter_gives_the_known_count_of_real_flights() {
    let path = rnck_tests::data::path("flights/flights.csv.gz");
    let text = run("flights", &[&"--where", &SUMMER, &path]).success();
    assert_has_lines(&text, &["matches: 15464 of 336776 rows"]);
}

#[test]
fn the_store_shows_the_first_or_the_last_matches() {
    let file = file(ROWS);
    let text = run("store", &[&file.path(), &"--where", &SUMMER]).success();
    assert_has(&text, "matches: 2\n  row 2: ");
    let text = run("store", &[&"--last-first", &file.path(), &"--where", &SUMMER]).success();
    assert_has(&text, "matches: 2\n  row 1: ");
}

#[test]
fn a_mistake_gets_one_message_that_points_at_it() {
    for example in ["flights", "store"] {
        let outcome = run(example, &[&"--where", &"day=1\tmonth=13 origin=JFK"]);
        assert_eq!(outcome.out, "");
        let lines = [
            "error: `month` cannot be \"13\", which is outside its domain 1..=12",
            "  day=1 month=13 origin=JFK",
            "              ^^",
        ];
        assert_eq!(Vec::from_iter(outcome.failure().lines()), lines);
    }
    let long = format!("{}day=é{}", "month=1 ".repeat(999), " day=2".repeat(999));
    assert!(run("flights", &[&"--where", &long]).failure().len() < 400);
    for (outcome, message) in [
        (run("flights", &[&"--where"]), "needs a filter"),
        (run("flights", &[&"--where=day=1", &"--where=day=2"]), "once"),
        (run("flights", &[&"a.csv", &"--where", &"day=1", &"month=2"]), "quotes around"),
        (run("flights", &[&"--last-first"]), "no flag"),
    ] {
        assert_has(&outcome.failure(), message);
    }
}
