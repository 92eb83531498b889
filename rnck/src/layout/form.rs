//! How a key is written outside a program: as text, and in a signed column.

use core::fmt;

use super::Layout;
use super::bits::bits_to_hold;
use super::message::{display, refuse};

/// The value of the attribute `text`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TextForm {
    /// Padded to the width.
    Hex,
    /// Without padding.
    Decimal,
    /// Crockford's, padded to the width.
    Base32,
    /// Hex in groups of 8, 4, 4, 4 and 12.
    Uuid,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Forms {
    pub(crate) text: TextForm,
    /// Whether it has `signed = cast` and uses 64 bits. With fewer bits, `cast` and `ordered` are the same.
    pub(crate) is_cast: bool,
}

impl Forms {
    pub(crate) const DEFAULT: Self = Self { text: TextForm::Hex, is_cast: false };
}

#[doc(hidden)]
impl Layout {
    /// Applies `text` and `signed`. `cast` is `None` if `signed` is not written.
    #[track_caller]
    pub const fn with_forms(self, text: TextForm, cast: Option<bool>) -> Self {
        let is_full = self.width == 64 && self.bits() == 64;
        if is_full && cast.is_none() && !matches!(text, TextForm::Hex) {
            refuse!([self.name] " uses all 64 bits, so it must say how a signed column holds it. Write `signed = cast` for `word as i64`, as other programs store IDs; or `signed = ordered` to flip the top bit, so that the column sorts as the keys do")
        }
        Self { forms: Forms { text, is_cast: is_full && matches!(cast, Some(true)) }, ..self }
    }
}

impl Layout {
    /// Fails the build if the keys do not sort as their signed numbers do. `function` is the
    /// caller's name, for the message.
    #[track_caller]
    pub(crate) const fn require_signed_order(&self, function: &str) {
        if self.forms.is_cast {
            refuse!([function] " cannot serve " [self.name] ": under `signed = cast` a range of keys may be two runs of a signed column. Use `KeyRange::i64_runs()`")
        }
    }

    /// Any number, in the text form of the keys. Hex has `0x` and no padding.
    pub(crate) fn show(&self, word: u128) -> impl fmt::Display + use<> {
        let (form, width) = (self.forms.text, self.width.max(bits_to_hold(word)));
        display(move |f| match form {
            TextForm::Hex => write!(f, "{word:#x}"),
            _ => form.write(f, word, width),
        })
    }
}

/// Crockford's digits.
pub(crate) const BASE32: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";

static HEX_PAIRS: [[u8; 2]; 256] = pairs(b"0123456789abcdef");
static BASE32_PAIRS: [[u8; 2]; 1024] = pairs(BASE32);

/// A table of every pair of digits, in the order of their values.
const fn pairs<const COUNT: usize>(digits: &[u8]) -> [[u8; 2]; COUNT] {
    let (mut pairs, mut index) = ([[0; 2]; COUNT], 0);
    while index < COUNT {
        pairs[index] = [digits[index / digits.len()], digits[index % digits.len()]];
        index += 1;
    }
    pairs
}

/// Holds a key's text at its end. It is aligned so that the check for UTF-8 can read whole words.
#[repr(align(16))]
struct Buffer([u8; 48]);

impl TextForm {
    /// The word in the attribute, the fingerprint's description and a manifest.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Hex => "hex",
            Self::Decimal => "decimal",
            Self::Base32 => "base32",
            Self::Uuid => "uuid",
        }
    }

    /// Writes a word of `width` bits.
    #[inline(always)]
    pub(crate) fn write(self, f: &mut fmt::Formatter<'_>, word: u128, width: u32) -> fmt::Result {
        let Buffer(bytes) = &mut Buffer([b'-'; 48]);
        let start = match self {
            Self::Decimal => return fmt::Display::fmt(&word, f),
            Self::Hex => {
                put_hex(
                    bytes,
                    word,
                    &[16, 18, 20, 22, 24, 26, 28, 30, 32, 34, 36, 38, 40, 42, 44, 46],
                );
                let start = 48 - width.div_ceil(4) as usize;
                if f.alternate() {
                    bytes[start - 2..start].copy_from_slice(b"0x");
                }
                start - 2 * usize::from(f.alternate())
            }
            Self::Uuid => {
                put_hex(
                    bytes,
                    word,
                    &[12, 14, 16, 18, 21, 23, 26, 28, 31, 33, 36, 38, 40, 42, 44, 46],
                );
                12
            }
            Self::Base32 => {
                for (index, pair) in bytes[22..].as_chunks_mut().0.iter_mut().enumerate() {
                    *pair = BASE32_PAIRS[(word >> (120 - 10 * index)) as usize & 1023];
                }
                48 - width.div_ceil(5) as usize
            }
        };
        // Checking for UTF-8 takes a quarter of this function's time, but safe code cannot avoid
        // it. The check is quickest on whole blocks of 16 bytes.
        let blocks = str::from_utf8(&bytes[start / 16 * 16..]).ok();
        write_whole(f, blocks.and_then(|blocks| blocks.get(start % 16..)).ok_or(fmt::Error)?)
    }
}

/// Writes the two digits of each byte, from the highest, at its place.
#[inline(always)]
fn put_hex(text: &mut [u8; 48], word: u128, places: &[u8; 16]) {
    for (index, &place) in places.iter().enumerate() {
        let byte = (word >> (120 - 8 * index)) as u8;
        text[place.into()..][..2].copy_from_slice(&HEX_PAIRS[usize::from(byte)]);
    }
}

/// Honours a width, but ignores a precision such as `{:.4}`: a key or a time that is cut short would
/// read as a different one.
#[inline(always)]
pub(crate) fn write_whole(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    if f.width().is_none() || f.precision().is_some() { f.write_str(text) } else { f.pad(text) }
}
