//! Decimal digits to a number and back, several at a time.

use core::fmt;

/// The most digits that a key holds.
pub(super) const MAX_DIGITS: usize = 15;

const ZEROS: u64 = u64::from_le_bytes(*b"00000000");

/// The value of 1 to 15 ASCII digits.
#[inline(always)]
pub(super) fn value(digits: &[u8]) -> Option<u64> {
    // Two loads that overlap cover any length without a loop. Shifting the first one up drops the
    // digits that the second has too, and leaves leading zeros in their place.
    let len = digits.len();
    let (high, low) = if let (Some(first), Some(last)) = (digits.first_chunk(), digits.last_chunk())
    {
        if len > MAX_DIGITS {
            return None;
        }
        let first = u64::from_le_bytes(*first) ^ ZEROS;
        (first << 8 << (8 * (MAX_DIGITS - len)), u64::from_le_bytes(*last) ^ ZEROS)
    } else if let (Some(first), Some(last)) = (digits.first_chunk(), digits.last_chunk()) {
        let [first, last] = [first, last].map(|four| u32::from_le_bytes(*four) ^ ZEROS as u32);
        (0, u64::from(first) << (8 * (8 - len)) | u64::from(last) << 32)
    } else if len > 0 {
        (0, digits.iter().fold(0, |word, digit| word >> 8 | u64::from(digit ^ b'0') << 56))
    } else {
        return None;
    };
    // A byte over 9 has its top bit set, or gets it from the addition.
    let over_nine = |word: u64| word | word.wrapping_add(0x7676_7676_7676_7676);
    ((over_nine(high) | over_nine(low)) & 0x8080_8080_8080_8080 == 0)
        .then(|| eight_digits(high) * 100_000_000 + eight_digits(low))
}

/// The value of eight digits from 0 to 9, the first in the lowest byte.
#[inline(always)]
fn eight_digits(word: u64) -> u64 {
    let pairs = word.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The ASCII digits of a number below 10^8: the steps of [`eight_digits`], undone.
#[inline(always)]
fn eight_ascii(number: u32) -> [u8; 8] {
    // Each step divides all its lanes at once, by a multiplication that is exact in their range,
    // and puts each remainder in a new lane above its quotient.
    let split = |lanes: u64, quotients: u64, divisor: u64, bits: u32| {
        (lanes << bits).wrapping_sub(quotients.wrapping_mul((divisor << bits) - 1))
    };
    let fours = split(number.into(), (number / 10_000).into(), 10_000, 32);
    let pairs = split(fours, (fours * 5243) >> 19 & 0x0000_007f_0000_007f, 100, 16);
    let digits = split(pairs, (pairs * 103) >> 10 & 0x000f_000f_000f_000f, 10, 8);
    (digits | ZEROS).to_le_bytes()
}

/// The digits of a number, held without an allocation. [`Number::digits`](super::Number::digits)
/// gives them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Digits {
    padded: [[u8; 8]; 2],
    len: u8,
}

impl Digits {
    /// The last `len` digits of a value that has at most 15.
    #[inline(always)]
    pub(super) fn new(value: u64, len: u8) -> Self {
        let (high, low) = ((value / 100_000_000) as u32, (value % 100_000_000) as u32);
        Self { padded: [eight_ascii(high), eight_ascii(low)], len }
    }

    /// The digits, as ASCII.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        &self.padded.as_flattened()[16 - usize::from(self.len)..]
    }

    /// The digits.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        str::from_utf8(self.as_bytes()).expect("digits are ASCII")
    }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
