//! Why a text is no filter.

use core::fmt;
use core::ops::Range;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::layout::message::display;
use crate::layout::write_names;

/// A text is no [`Filter`](crate::Filter), or would not mean what it seems to.
///
/// The message names the cause, and repeats little of the text. [`span`](Self::span) says where it is.
///
/// ```
/// #[derive(rnck::Rnck)]
/// struct Day {
///     year: u16,
///     #[rnck(range = 1..=12)]
///     month: u8,
/// }
///
/// let text = "year=2026 month=13";
/// let error = text.parse::<rnck::Filter<Day>>().unwrap_err();
/// assert_eq!(error.to_string(), r#"`month` cannot be "13", which is outside its domain 1..=12"#);
/// assert_eq!(&text[error.span()], "13");
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ParseFilterError {
    pub(super) span: Range<usize>,
    pub(super) message: String,
}

impl ParseFilterError {
    /// The bytes of the text that are at fault. The range is empty where something is missing, and
    /// never cuts a character.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for ParseFilterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for ParseFilterError {}

/// Returns the error with this span and this message.
macro_rules! refuse {
    ($span:expr, $($message:tt)*) => {
        return Err(ParseFilterError { span: $span.clone(), message: std::format!($($message)*) })
    };
}

pub(super) use refuse;

/// The most characters of the user's text that a message repeats.
const REPEATED: usize = 40;

/// The start of the user's text, in quotes and with anything invisible escaped.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(REPEATED) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// What to say after an unknown name: the first few right ones, and the nearest if one is near.
pub(super) fn offer(unknown: &str, names: &[&str]) -> String {
    let letters =
        |name: &str| Vec::from_iter(name.chars().take(REPEATED).flat_map(char::to_lowercase));
    let typed = letters(unknown);
    let nearest = names.iter().map(|name| (distance(&typed, &letters(name)), name));
    let nearest =
        nearest.min_by_key(|(edits, _)| *edits).filter(|(edits, _)| 2 * edits < typed.len());
    let all = display(|f| write_names(f, names.iter().copied(), names.len()));
    match nearest {
        Some((_, name)) => format!("The names are {all}. Did you mean `{name}`?"),
        None => format!("The names are {all}"),
    }
}

/// The fewest edits that turn one word into the other. An edit inserts, removes or changes a letter, or
/// swaps two neighbours.
fn distance(from: &[char], to: &[char]) -> usize {
    // `edits[i][j]` is the distance between the first `i` letters of `from` and the first `j` of `to`.
    let mut edits = Vec::from_iter((0..=from.len()).map(|i| Vec::from_iter(i..=i + to.len())));
    for (i, j) in (1..=from.len()).flat_map(|i| (1..=to.len()).map(move |j| (i, j))) {
        let changed = edits[i - 1][j - 1] + usize::from(from[i - 1] != to[j - 1]);
        edits[i][j] = changed.min(edits[i - 1][j] + 1).min(edits[i][j - 1] + 1);
        if i > 1 && j > 1 && (from[i - 2], from[i - 1]) == (to[j - 1], to[j - 2]) {
            edits[i][j] = edits[i][j].min(edits[i - 2][j - 2] + 1);
        }
    }
    edits[from.len()][to.len()]
}
