//! Short text over a small alphabet.

mod alphabet;
#[cfg(feature = "std")]
pub(crate) mod canonical;
mod codec;
mod error;

use core::cmp::Ordering;
use core::fmt::{self, Write};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::ops::RangeInclusive;
use core::str::FromStr;

pub use alphabet::{Alphabet, Alphanumeric, Ascii, Digits, Upper};
use alphabet::{Table, first_char};
use error::Cause;
pub use error::TextError;

use crate::layout::pipeline::Steps;

/// Up to `N` characters of the alphabet `A`, which sort as in a dictionary: `A`, `AA`, `B`.
///
/// It holds the characters' codes in `N` bytes, so that packing it looks nothing up.
///
/// A text is *canonical* if the alphabet's pipeline leaves it as it is. `parse` and `Partial::new`
/// give only such texts, and with the built-in alphabets there are no others. An alphabet that trims
/// and has a space, or that composes and has both `e` and an accent, also holds texts such as
/// `"OSLO "`, with keys of their own. [`try_new`](Self::try_new), decoding and serde keep those.
///
/// ```
/// use rnck::Text;
/// use rnck::text::Upper;
///
/// const PARIS: Text<Upper, 3> = Text::new("CDG");
///
/// assert_eq!(" cdg ".parse(), Ok(PARIS));
/// assert!(Text::<Upper, 3>::try_new("cdg").is_err());
/// assert_eq!(PARIS.to_string(), "CDG");
/// ```
pub struct Text<A, const N: usize> {
    codes: [u8; N],
    alphabet: PhantomData<fn() -> A>,
}

impl<A: Alphabet, const N: usize> Text<A, N> {
    const TABLE: &'static Table = &Table::new(A::CHARACTERS, A::PIPELINE.steps);

    /// The text of a literal.
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) fails. In a `const` that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(text: &str) -> Self {
        match Self::try_new(text) {
            Ok(text) => text,
            Err(error) => error.panic(text),
        }
    }

    /// The text exactly as given. To normalize it first, use [`str::parse`].
    ///
    /// # Errors
    ///
    /// If it has more than `N` characters, or one that is not in the alphabet.
    #[inline]
    pub const fn try_new(text: &str) -> Result<Self, TextError> {
        Self::folded(text, Steps::NONE)
    }

    #[inline(always)]
    const fn folded(text: &str, steps: Steps<'_>) -> Result<Self, TextError> {
        let (mut codes, mut len, mut rest) = ([0; N], 0, text.as_bytes());
        while let Some((character, later)) = first_char(rest) {
            if len == N {
                return Err(Self::error(Cause::Longer(N)));
            }
            codes[len] = Self::TABLE.code(steps.fold_char(character));
            if codes[len] == 0 {
                return Err(Self::error(Cause::Character(character)));
            }
            (len, rest) = (len + 1, later);
        }
        Ok(Self { codes, alphabet: PhantomData })
    }

    const fn error(cause: Cause) -> TextError {
        TextError { alphabet: A::CHARACTERS, cause }
    }

    /// The characters.
    pub fn chars(&self) -> impl Iterator<Item = char> + Clone + use<A, N> {
        let codes = self.codes.into_iter().take_while(|&code| code != 0);
        codes.map(|code| Self::TABLE.characters[usize::from(code)])
    }

    /// All texts that start with this one, to select them in a range or a filter.
    ///
    /// ```
    /// use rnck::Text;
    /// use rnck::text::Upper;
    ///
    /// let start: Text<Upper, 3> = Text::new("L");
    /// assert_eq!(start.as_prefix(), start..=Text::new("LZZ"));
    /// ```
    #[must_use]
    pub const fn as_prefix(&self) -> RangeInclusive<Self> {
        let (mut last, mut place) = (*self, self.len());
        while place < N {
            last.codes[place] = Self::TABLE.size;
            place += 1;
        }
        *self..=last
    }

    /// The number of characters.
    #[must_use]
    pub const fn len(&self) -> usize {
        let mut len = 0;
        while len < N && self.codes[len] != 0 {
            len += 1;
        }
        len
    }

    /// Whether there are no characters.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// Runs the alphabet's pipeline, then [`Text::try_new`].
impl<A: Alphabet, const N: usize> FromStr for Text<A, N> {
    type Err = TextError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, TextError> {
        let steps = A::PIPELINE.steps;
        #[cfg(feature = "std")]
        if steps.is_unicode {
            return match Self::TABLE.unstable() {
                Some(character) => Err(Self::error(Cause::Unstable(character))),
                None => Self::try_new(&steps.apply(text)),
            };
        }
        Self::folded(steps.trim(text), steps)
    }
}

impl<A: Alphabet, const N: usize> fmt::Display for Text<A, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = [[0; 4]; N];
        let (buffer, mut len) = (buffer.as_flattened_mut(), 0);
        for character in self.chars() {
            len += character.encode_utf8(&mut buffer[len..]).len();
        }
        f.pad(str::from_utf8(&buffer[..len]).map_err(|_| fmt::Error)?)
    }
}

impl<A: Alphabet, const N: usize> fmt::Debug for Text<A, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.chars().try_for_each(|character| write!(f, "{}", character.escape_debug()))?;
        f.write_char('"')
    }
}

/// The empty text.
impl<A, const N: usize> Default for Text<A, N> {
    fn default() -> Self {
        Self { codes: [0; N], alphabet: PhantomData }
    }
}

impl<A, const N: usize> Clone for Text<A, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A, const N: usize> Copy for Text<A, N> {}

impl<A, const N: usize> PartialEq for Text<A, N> {
    fn eq(&self, other: &Self) -> bool {
        self.codes == other.codes
    }
}

impl<A, const N: usize> Eq for Text<A, N> {}

impl<A, const N: usize> PartialOrd for Text<A, N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<A, const N: usize> Ord for Text<A, N> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.codes.cmp(&other.codes)
    }
}

impl<A, const N: usize> Hash for Text<A, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.codes.hash(state);
    }
}
