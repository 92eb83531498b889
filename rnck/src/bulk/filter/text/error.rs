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

/// The fewest insertions, removals and changes of a letter that turn one word into the other.
fn distance(from: &[char], to: &[char]) -> usize {
    let mut row = Vec::from_iter(0..=to.len());
    for letter in from {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, other) in to.iter().enumerate() {
            let least = (diagonal + usize::from(letter != other)).min(row[at].min(row[at + 1]) + 1);
            diagonal = core::mem::replace(&mut row[at + 1], least);
        }
    }
    row[to.len()]
}
