//! The expansion that the repository shows is the real one.

use proc_macro2::{TokenStream, TokenTree};

/// The tokens one by one, so that spacing and comments make no difference.
fn flatten(tokens: TokenStream) -> Vec<String> {
    let words = tokens.into_iter().flat_map(|token| match token {
        TokenTree::Group(group) => {
            [vec![format!("{:?}", group.delimiter())], flatten(group.stream()), vec!["end".into()]]
                .concat()
        }
        token => vec![token.to_string()],
    });
    words.collect()
}

#[test]
fn the_expansion_in_the_repository_is_what_the_derive_writes() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/expansion/day.rs");
    let file = std::fs::read_to_string(path).unwrap();
    let (input, shown) = file.split_once("// The derive writes:").unwrap();
    let written = crate::derive(&syn::parse_str(input).unwrap());
    assert!(
        flatten(shown.parse().unwrap()) == flatten(written.clone()),
        "the derive writes:\n{written}"
    );
}
