//! The two letters of a country.

use core::fmt;
use core::str::FromStr;

use super::error::{Cause, NumberError};
use crate::layout::message::refuse;
use rnck_derive::Rnck;

/// Two letters, as in ISO 3166. Any two will do, since the list of countries changes.
///
/// ```
/// use rnck::numkey::Country;
///
/// const NORWAY: Country = Country::new("NO");
/// assert_eq!("no".parse(), Ok(NORWAY));
/// assert!("NOR".parse::<Country>().is_err());
/// ```
#[derive(Rnck, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Country {
    first: Letter,
    second: Letter,
}

/// One letter of a country. A `Text` would also allow an empty place, and the end of a range could
/// then be a word that is no NumKey.
#[derive(Rnck, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[rustfmt::skip]
enum Letter { A = 1, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z }

/// The letter that each byte is, in either case.
const LETTERS: &[Option<Letter>; 256] = &{
    let (mut table, mut code) = ([None; 256], 1);
    while let Ok(letter) = Letter::try_decode(code as u64) {
        table[b'A' as usize - 1 + code] = Some(letter);
        table[b'a' as usize - 1 + code] = Some(letter);
        code += 1;
    }
    table
};

impl Country {
    /// The country of a literal.
    ///
    /// # Panics
    ///
    /// Where [`try_new`](Self::try_new) fails. In a `const` that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(letters: &str) -> Self {
        match Self::try_new(letters) {
            Ok(country) => country,
            Err(_) => refuse!([letters] " is not two letters from A to Z"),
        }
    }

    /// The country with these letters, in either case.
    ///
    /// # Errors
    ///
    /// Unless there are two, both from `A` to `Z`.
    #[inline(always)]
    pub const fn try_new(letters: &str) -> Result<Self, NumberError> {
        if let [first, second] = *letters.as_bytes()
            && let (Some(first), Some(second)) = (LETTERS[first as usize], LETTERS[second as usize])
        {
            return Ok(Self { first, second });
        }
        Err(NumberError(Cause::Country))
    }

    /// The letters, as upper-case ASCII.
    #[inline]
    #[must_use]
    pub const fn to_bytes(self) -> [u8; 2] {
        [b'A' - 1 + self.first as u8, b'A' - 1 + self.second as u8]
    }
}

impl FromStr for Country {
    type Err = NumberError;

    fn from_str(letters: &str) -> Result<Self, NumberError> {
        Self::try_new(letters)
    }
}

impl fmt::Display for Country {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(str::from_utf8(&self.to_bytes()).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Country {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Country({self})")
    }
}
