use core::fmt;

use crate::layout::message::refuse;

/// A string does not fit a [`Text`](super::Text).
///
/// ```
/// use rnck::Text;
/// use rnck::text::Upper;
///
/// let error = "OSLO".parse::<Text<Upper, 3>>().unwrap_err();
/// assert_eq!(error.to_string(), "the text is longer than 3 characters");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TextError {
    pub(super) alphabet: &'static str,
    pub(super) cause: Cause,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    Character(char),
    Longer(usize),
    /// The alphabet lists a character that its Unicode steps change, which no `const` can check.
    #[cfg(feature = "std")]
    Unstable(char),
}

impl TextError {
    #[cold]
    #[track_caller]
    pub(super) const fn panic(self, text: &str) -> ! {
        match self.cause {
            Cause::Longer(limit) => refuse!([text] " is longer than " {limit} " characters"),
            _ => refuse!([text] " holds a character that is not in the alphabet " [self.alphabet]),
        }
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let alphabet = self.alphabet;
        match self.cause {
            Cause::Character(character) => {
                write!(f, "{character:?} is not in the alphabet {alphabet:?}")
            }
            Cause::Longer(limit) => write!(f, "the text is longer than {limit} characters"),
            #[cfg(feature = "std")]
            Cause::Unstable(character) => write!(
                f,
                "the alphabet {alphabet:?} lists {character:?}, which its pipeline changes: list only normalized characters"
            ),
        }
    }
}

impl core::error::Error for TextError {}
