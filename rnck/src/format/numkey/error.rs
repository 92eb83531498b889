use core::fmt;

use super::digits::MAX_DIGITS;

/// A country is not two letters, or a number is not 1 to 15 digits.
///
/// ```
/// let error = rnck::numkey::Number::new("NO", "+47").unwrap_err();
/// assert_eq!(error.to_string(), "the number holds '+', which is no digit");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct NumberError(pub(super) Cause);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    Country,
    Digit(char),
    Length(usize),
}

impl fmt::Display for NumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::Country => f.write_str("the country is not two letters from A to Z"),
            Cause::Digit(character) => {
                write!(f, "the number holds {character:?}, which is no digit")
            }
            Cause::Length(0) => f.write_str("the number has no digits"),
            Cause::Length(found) => {
                write!(f, "the number has {found} digits, and a key holds at most {MAX_DIGITS}")
            }
        }
    }
}

impl core::error::Error for NumberError {}
