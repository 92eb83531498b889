//! What another language makes of pipelines.

use rnck::normalize::{Pipeline, Step};
use rnck_tests::python;

#[test]
#[ignore = "needs RNCK_PYTHON"]
fn caseless_forms_are_those_of_python_whose_unicode_version_differs() {
    let canonical = Pipeline::new(1, &[Step::CaseFold, Step::Nfc]);
    let compatible = Pipeline::new(1, &[Step::CaseFold, Step::Nfkc]);
    let lines = python::output(&mut python::script("caseless.py"));
    assert!(lines.lines().count() > 100_000);
    for line in lines.lines() {
        let [text, nfc, nfkc]: [String; 3] = serde_json::from_str(line).unwrap();
        assert_eq!([canonical.apply(&text), compatible.apply(&text)], [nfc, nfkc], "{line}");
    }
}
