//! Which of sqlx's drivers each feature builds. A driver that a program did not ask for can stop
//! `#[derive(sqlx::Type)]` from compiling, since that derive serves every driver that is on.

use std::collections::BTreeSet;

use rnck_tests::program;

fn drivers(feature: &str) -> BTreeSet<String> {
    let mut tree = program::cargo("tree");
    tree.args(["-p", "rnck", "--edges", "normal", "--prefix", "none", "--features", feature]);
    let crates = program::output(&mut tree);
    let parts = crates.lines().filter_map(|line| line.strip_prefix("sqlx-")?.split(' ').next());
    parts.filter(|&part| part != "core").map(String::from).collect()
}

#[test]
fn each_feature_of_sqlx_builds_only_its_own_driver() {
    for driver in ["mysql", "postgres", "sqlite"] {
        assert_eq!(drivers(&format!("sqlx-{driver}")), [driver.into()].into());
    }
    assert_eq!(drivers("sqlx"), ["mysql".into(), "postgres".into()].into());
}
