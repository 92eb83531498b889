use rnck_tests::data;

use crate::{assert_has, run, run_on};

#[test]
fn drops_punctuation() {
    assert_has(&run("numbers", &[]).success(), "US\t12025550143\t");
    let text =
        "\u{feff}it\t+(12) 34-56\tnote\r\n\nIT\t[12]\u{a0}34\u{2013}56\tnote\r\"IT\"\t\"123456\"";
    let run = run_on("numbers", text);
    assert_eq!(run.err, "numbers: 3\n");
    assert_eq!(run.success(), "IT\t123456\t4d000000001e2406\n".repeat(3));
}

#[test]
fn drops_dots_between_groups_and_keeps_a_leading_zero_in_brackets() {
    assert_has(&run_on("numbers", "FR\t01.23.45.67.89").success(), "FR\t0123456789\t");
    assert_has(&run_on("numbers", "GB\t(020) 7946 0321").success(), "GB\t02079460321\t");
}

#[test]
fn an_ignored_column_may_hold_quotes_and_a_quoted_tab() {
    let text = "IT\t1\t\"a\tb\"\nIT\t1\t5\" disk\nIT\t1\t\"a \"\"b\"\"\"\t5\" disk\n";
    assert_eq!(run_on("numbers", text).success().lines().count(), 3);
}

#[test]
fn refuses_anything_else_with_its_line() {
    for (row, cause) in [
        ("IT\t12+34", "'+'"),
        ("IT\t++1234", "'+'"),
        ("IT\t1.2E+11", "'.'"),
        ("IT\t123456.0", "decimal point"),
        ("GB\t+44 (0)20 7946 0321", "0 in brackets"),
        ("GB\t(+44) [ 0 ] 20 7946 0321", "0 in brackets"),
        ("GB\t0044 (020) 7946 0321", "0 in brackets"),
        ("IT\t()", "no digits"),
        ("IT\t1234567890123456", "16 digits"),
        ("ITA\t1", "two letters"),
        ("IT,1", "a tab"),
        ("IT\t1\t\"two\nlines\"", "a quote is not closed"),
        ("IT\t1\t\"was \"\"old\"\":\nIT\t2\t\"", "a quote is not closed"),
        ("IT\t\"1\n2\"", "a quote is not closed"),
    ] {
        let message = run_on("numbers", format!("IT\t1\n\n{row}\n")).failure();
        assert_has(&message, "line 3: ");
        assert_has(&message, cause);
    }
}

#[test]
#[ignore = "needs RNCK_DATA"]
fn prints_the_keys_of_the_c_library() {
    for name in ["numbers/examples.tsv", "numbers/reference-vectors.tsv"] {
        assert!(run("numbers", &[&data::path(name)]).success() == data::text(name), "{name}");
    }
}
