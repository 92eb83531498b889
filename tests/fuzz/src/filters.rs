//! Filters as text.

use std::net::Ipv4Addr;

use rnck::normalize::{Pipeline, Step};
use rnck::text::{Alphabet, Ascii};
use rnck::timestamp::Minutes;
use rnck::{Filter, Key, ParseFilterError, Rnck, Text};

rnck::dictionary! { Country = "US\nDE\nNew Zealand\nnull\n", normalize = Pipeline::TRIM_UPPERCASE }

enum Accented {}

impl Alphabet for Accented {
    const CHARACTERS: &str = "ae.é\u{301} ";
    const PIPELINE: Pipeline = Pipeline::new(1, &[Step::Trim, Step::Nfkc]);
}

#[derive(Rnck)]
enum Stop {
    Depot,
    Gate(#[rnck(range = 1..=3, pad = 1)] u8),
}

#[derive(Rnck)]
struct Leg(#[rnck(range = -3..=9)] Option<i8>, Stop);

/// The names are short, so that the fuzzer finds them.
#[derive(Rnck)]
#[rnck(width = 128)]
struct Named {
    c: Option<Country>,
    #[rnck(desc)]
    l: [Key<Leg>; 2],
    s: Text<Ascii, 4>,
    u: Option<Text<Accented, 3>>,
    o: Option<Option<bool>>,
    h: char,
    i: Ipv4Addr,
}

#[derive(Rnck)]
#[rnck(width = 128)]
struct Measured {
    t: Minutes,
    #[rnck(desc)]
    f: Option<f32>,
    n: u16,
}

pub fn filter(text: &str) -> bool {
    filter_of::<Named>(text) | filter_of::<Measured>(text)
}

fn filter_of<T: Rnck>(text: &str) -> bool {
    // A text that is one condition must mean the same in two parts.
    let parts = text
        .split_once('=')
        .map(|(path, list)| (path, list, Filter::<T>::all().and_text(path, list)));
    let parsed = text.parse::<Filter<T>>();
    match &parts {
        Some((_, _, Ok(filter))) => {
            assert_eq!(parsed.as_ref().unwrap().to_string(), filter.to_string())
        }
        Some((path, list, Err(error))) => assert!(is_in(error, path) || is_in(error, list)),
        None => {}
    }
    let Ok(filter) = parsed.inspect_err(|error| assert!(is_in(error, text))) else { return false };

    let again: Filter<T> = filter.to_string().parse().unwrap();
    assert_eq!((again.to_string(), again.cover(16)), (filter.to_string(), filter.cover(16)));
    // The tree finds the ends of the ranges, and the sieve tests them.
    for range in filter.cover(16) {
        let (first, last) = (range.first().unwrap(), range.last().unwrap());
        assert!(filter.matches(first) && filter.matches(last));
        assert!(
            !first.predecessor().into_iter().chain(last.successor()).any(|key| filter.matches(key))
        );
    }
    true
}

/// Whether the error has a short message, and a span that the text can be cut at.
fn is_in(error: &ParseFilterError, text: &str) -> bool {
    (1..1000).contains(&error.to_string().len()) && text.get(error.span()).is_some()
}
