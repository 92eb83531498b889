//! Reading keys from text.

use core::fmt;
use core::str::FromStr;

use crate::key::schema::Rnck;
use crate::key::{Key, digits};
use crate::layout::bits::ones;
use crate::layout::error::DecodeError;
use crate::layout::form::TextForm::{self, Base32, Decimal, Hex, Uuid};

/// Reads the schema's `text` form, with or without space around it.
///
/// | form | takes |
/// | --- | --- |
/// | hex | Either case. Without `0x` every digit must be there: a shorter string may be a decimal number. |
/// | decimal | Digits alone, with or without leading zeros. |
/// | base32 | Every digit, in either case. `I` and `L` are 1, and `O` is 0. |
/// | uuid | Either case, with all four hyphens or none. With hyphens, also in braces or after `urn:uuid:`. |
impl<T: Rnck> FromStr for Key<T> {
    type Err = ParseKeyError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseKeyError> {
        let form = const { T::LAYOUT.forms.text };
        let word = match usual(form, T::WIDTH, text.as_bytes()) {
            Some(word) => word,
            None => unusual(form, T::WIDTH, text.trim()).map_err(ParseKeyError)?,
        };
        Self::from_u128(word).map_err(|error| {
            // A `DecodeError` would name the unused bits. That helps only in hex, so other forms say "too large".
            let is_large = form != Hex && word > ones(T::WIDTH);
            ParseKeyError(if is_large {
                Cause::Large { width: T::WIDTH }
            } else {
                Cause::NoKey(error)
            })
        })
    }
}

/// The number in a text, for a schema that is known only at run time.
#[cfg(feature = "manifest")]
pub(crate) fn word(form: TextForm, width: u32, text: &str) -> Result<u128, ParseKeyError> {
    unusual(form, width, text.trim()).map_err(ParseKeyError)
}

#[inline(always)]
fn digit_count(form: TextForm, width: u32) -> usize {
    width.div_ceil(if form == Base32 { 5 } else { 4 }) as usize
}

/// The value of a text of the shape that `Display` writes.
#[inline(always)]
fn usual(form: TextForm, width: u32, text: &[u8]) -> Option<u128> {
    match form {
        Decimal => digits::decimal(text),
        Uuid if text.len() == 36 => digits::uuid(text.try_into().ok()?),
        _ if text.len() != digit_count(form, width) => None,
        Hex | Uuid => digits::hex(text),
        Base32 => digits::base32(text),
    }
}

/// The value of any other text, or why it has none.
fn unusual(form: TextForm, width: u32, text: &str) -> Result<u128, Cause> {
    if let Some(word) = usual(form, width, text.as_bytes()) {
        return Ok(word);
    }
    let prefixed = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
    let prefixed = prefixed.filter(|_| form == Hex);
    let wrapped = if form == Uuid { inside_uuid_wrapper(text) } else { None };
    let text = prefixed.or(wrapped).unwrap_or(text);
    let is_stray = |character: &char| match form {
        Hex => !character.is_ascii_hexdigit(),
        Uuid => !character.is_ascii_hexdigit() && *character != '-',
        Decimal => !character.is_ascii_digit(),
        Base32 => !character.is_ascii() || digits::base32(&[*character as u8]).is_none(),
    };
    let (found, expected) = (text.len(), digit_count(form, width));
    Err(match (form, text.chars().find(is_stray)) {
        _ if text.is_empty() => Cause::Empty,
        (Decimal, _) if is_from_spreadsheet(text) => Cause::Spreadsheet,
        (Decimal, _) if text.starts_with(['+', '-']) => Cause::Sign,
        (_, Some(character)) => Cause::Character(character, form),
        (Uuid, None) => {
            let hyphenated = text.as_bytes().try_into().ok();
            return hyphenated.and_then(digits::uuid).ok_or(Cause::Groups);
        }
        (Hex, None) if found <= expected && prefixed.is_some() => {
            return digits::hex(text.as_bytes()).ok_or(Cause::Empty);
        }
        (Hex, None) if found < expected => Cause::ShortHex { found, expected },
        (Hex | Base32, None) if found != expected => Cause::Length { found, expected },
        (Hex | Base32 | Decimal, None) => Cause::Large { width },
    })
}

/// The text between braces, as Windows writes a UUID, or after the prefix of a UUID's URN.
fn inside_uuid_wrapper(text: &str) -> Option<&str> {
    const URN: &str = "urn:uuid:";
    match text.split_at_checked(URN.len()) {
        Some((start, rest)) if start.eq_ignore_ascii_case(URN) => Some(rest),
        _ => text.strip_prefix('{')?.strip_suffix('}'),
    }
}

/// Whether the text is a float, such as `123.0`, `1.75929E+17` or, in some countries, `1,75929E+17`.
fn is_from_spreadsheet(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_fraction = |text: &str, marks: &[char]| {
        text.split_once(marks).is_some_and(|(whole, part)| is_digits(whole) && is_digits(part))
    };
    match text.split_once(['E', 'e']) {
        Some((number, power)) => {
            (is_digits(number) || is_fraction(number, &['.', ',']))
                && is_digits(power.strip_prefix('+').unwrap_or(power))
        }
        None => is_fraction(text, &['.']),
    }
}

/// A string is not the text of a [`Key`].
///
/// ```
/// use rnck::{Key, Rnck};
///
/// #[derive(Rnck)]
/// struct Month(#[rnck(range = 1..=12)] u8);
///
/// assert!("0xb".parse::<Key<Month>>().is_ok());
/// assert!("11".parse::<Key<Month>>().is_err()); // Short and without `0x`, so it may be decimal.
/// assert!("0xc".parse::<Key<Month>>().is_err()); // No month has this code.
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ParseKeyError(Cause);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Cause {
    Empty,
    Character(char, TextForm),
    Sign,
    Spreadsheet,
    Groups,
    ShortHex { found: usize, expected: usize },
    Length { found: usize, expected: usize },
    Large { width: u32 },
    NoKey(DecodeError),
}

impl ParseKeyError {
    /// The stored name of the outermost field at fault, if the text is well-formed and holds a bad code.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        match self.0 {
            Cause::NoKey(error) => error.field(),
            _ => None,
        }
    }
}

impl fmt::Display for ParseKeyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::Empty => f.write_str("the key has no digits"),
            Cause::Character(character, form) => {
                let digit = if form == Uuid { Hex } else { form }.name();
                write!(f, "the key holds {character:?}, which is no {digit} digit")
            }
            Cause::Sign => f.write_str(
                "the key has a sign, which its text never has. Read the number of a signed column with `Key::from_i64`",
            ),
            Cause::Spreadsheet => f.write_str(
                "the key is written as a float: a spreadsheet has changed it, and may have lost its last digits. \
                 Take it from the source again, as text",
            ),
            Cause::Groups => f.write_str(
                "a UUID has 32 hex digits, in groups of 8-4-4-4-12 or without any hyphen. In braces or in a URN it needs the groups",
            ),
            Cause::Length { found, expected } => {
                write!(f, "the key has {found} digits, but this schema's have {expected}")
            }
            Cause::ShortHex { found, expected } => write!(
                f,
                "the key has {found} digits, but this schema's have {expected}: it may be decimal, or have lost \
                 its leading zeros in a spreadsheet. If it is hex, put `0x` first"
            ),
            Cause::Large { width } => write!(f, "the key is too large for this schema's {width} bits"),
            Cause::NoKey(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for ParseKeyError {}
