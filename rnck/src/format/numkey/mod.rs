//! NumKey: a country and a short code or E.164 number in 64 bits, as other tools compute it.
//!
//! ```
//! use rnck::numkey::{Country, Number};
//!
//! let key = Number::new("it", "123456")?.encode();
//! assert_eq!(key.to_string(), "4d000000001e2406");
//! assert!(Number::range_by_country(Country::new("IT")).unwrap().contains(key));
//!
//! let number = key.decode();
//! assert_eq!(number.country.to_string(), "IT");
//! assert_eq!(number.digits().unwrap().as_str(), "123456");
//! # Ok::<(), rnck::numkey::NumberError>(())
//! ```

#[allow(dead_code, reason = "a private schema gets every item of the derive")]
mod country;
mod digits;
mod error;

pub use country::Country;
pub use digits::Digits;
use digits::MAX_DIGITS;
use error::Cause;
pub use error::NumberError;

use crate::key::Key;
use rnck_derive::Rnck;

/// The key of a number. Make a [`Number`], and encode it.
pub type NumKey = Key<Number>;

/// What a [`NumKey`] holds. Numbers sort by country, then by value, then by length.
///
/// ```
/// use rnck::numkey::Number;
///
/// let number = Number::new("NO", "0042")?;
/// assert_eq!((number.value, number.length), (42, 4));
/// assert!(Number::new("NO", "42")?.encode() < number.encode());
/// # Ok::<(), rnck::numkey::NumberError>(())
/// ```
#[derive(Rnck, Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
// Users' Parquet files hold this fingerprint.
#[rnck(rule = FitsLength, fingerprint = 0xfcaa063e4f376283)]
pub struct Number {
    /// The country.
    pub country: Country,
    /// The digits, as a number.
    #[rnck(range = 0..=999_999_999_999_999)]
    pub value: u64,
    /// The count of digits, leading zeros included; or 0 if `value` is only the last 15 of more.
    #[rnck(bits = 4)]
    pub length: u8,
}

struct FitsLength;

impl FitsLength {
    const NAME: &str = "value fits length";

    /// For each length, the first value that is too long.
    const LIMITS: &[u64; 16] = &{
        let (mut limits, mut length) = ([u64::MAX; 16], 1);
        while length <= MAX_DIGITS {
            limits[length] = 10u64.pow(length as u32);
            length += 1;
        }
        limits
    };

    #[inline(always)]
    const fn holds(number: &Number) -> bool {
        number.length as usize <= MAX_DIGITS && number.value < Self::LIMITS[number.length as usize]
    }
}

impl Number {
    /// The number with these digits, in the country with these two letters.
    ///
    /// # Errors
    ///
    /// Unless `country` is two ASCII letters and `digits` is 1 to 15 ASCII digits.
    #[inline(always)]
    pub fn new(country: &str, digits: &str) -> Result<Self, NumberError> {
        let country = Country::try_new(country)?;
        match digits::value(digits.as_bytes()) {
            Some(value) => Ok(Self { country, value, length: digits.len() as u8 }),
            None => Err(refusal(digits)),
        }
    }

    /// As [`new`](Self::new), but of more than 15 digits it **keeps only the last 15**. Such a
    /// number [is partial](Self::is_partial), and shares its key with all others that end alike.
    ///
    /// # Errors
    ///
    /// Unless `country` is two ASCII letters and `digits` is one or more ASCII digits.
    pub fn new_lossy(country: &str, digits: &str) -> Result<Self, NumberError> {
        if digits.len() > MAX_DIGITS && digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let last = Self::new(country, &digits[digits.len() - MAX_DIGITS..])?;
            return Ok(Self { length: 0, ..last });
        }
        Self::new(country, digits)
    }

    /// Whether the number had more than 15 digits, and has lost the first ones.
    #[inline]
    #[must_use]
    pub const fn is_partial(&self) -> bool {
        self.length == 0
    }

    /// The digits, with their leading zeros. There are none for a number that is partial, or whose
    /// `value` does not fit its `length`.
    #[inline]
    #[must_use]
    pub fn digits(&self) -> Option<Digits> {
        (!self.is_partial() && FitsLength::holds(self))
            .then(|| Digits::new(self.value, self.length))
    }
}

#[cold]
fn refusal(digits: &str) -> NumberError {
    NumberError(match digits.chars().find(|character| !character.is_ascii_digit()) {
        Some(character) => Cause::Digit(character),
        None => Cause::Length(digits.len()),
    })
}
