//! The manual against the repository. Its snippets run as doctests of this package.

use std::fs;
use std::path::Path;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

#[test]
fn every_page_is_in_the_readme_and_in_rustdoc_and_has_its_snippets_run() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let files =
        fs::read_dir(root().join("rnck/docs")).unwrap().map(|entry| entry.unwrap().file_name());
    let pages: Vec<_> = files
        .map(|name| format!("rnck/docs/{}", name.display()))
        .filter(|path| path.ends_with(".md"))
        .collect();
    // The other two are the README and the page for contributors.
    assert_eq!(pages.len() + 2, rnck_tests::MANUAL.len());
    let library = fs::read_to_string(root().join("rnck/src/lib.rs")).unwrap();
    let modules: Vec<_> = library
        .split_once("pages!(")
        .unwrap()
        .1
        .split(')')
        .next()
        .unwrap()
        .split_whitespace()
        .collect();
    for page in pages {
        assert!(
            modules
                .contains(&&*page["rnck/docs/".len()..page.len() - ".md".len()].replace('-', "_")),
            "{page}"
        );
        assert!(
            rnck_tests::MANUAL.contains(&page.as_str()) && readme.contains(&format!("({page})")),
            "{page}"
        );
    }
}

#[test]
fn each_package_has_a_copy_of_the_licence() {
    let licence = |folder| fs::read_to_string(root().join(folder).join("LICENSE")).unwrap();
    assert_eq!([licence("rnck"), licence("rnck-derive")], [licence("."), licence(".")]);
}

#[test]
fn the_readme_shows_the_real_error_for_an_overflow() {
    let words = |path| {
        fs::read_to_string(root().join(path))
            .unwrap()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    let output = words("tests/compile-errors/tests/ui/overflow.stderr");
    assert!(words("README.md").contains(output.split(" -->").next().unwrap()));
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let kept = heading.chars().filter(|one| one.is_alphanumeric() || " -_".contains(*one));
        kept.collect::<String>().trim().to_lowercase().replace(' ', "-")
    };
    for page in rnck_tests::MANUAL.iter().map(|page| root().join(page)) {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("```").step_by(2).flat_map(|prose| prose.split("](").skip(1));
        for link in
            links.map(|rest| rest.split(')').next().unwrap()).filter(|link| !link.contains("://"))
        {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let path = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let target = fs::read_to_string(path).unwrap_or_else(|_| panic!("{page:?}: {link}"));
            let mut headings = target.lines().filter(|line| line.starts_with('#')).map(anchor);
            assert!(wanted.is_empty() || headings.any(|found| found == wanted), "{page:?}: {link}");
        }
    }
}
