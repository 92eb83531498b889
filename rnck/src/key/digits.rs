//! The value of a string of digits, in each text form. A string with any other character gives `None`.

use crate::layout::form::BASE32;

/// The value of up to 32 hex digits. It has no branch on a digit, so it becomes vector code.
#[inline(always)]
pub(super) fn hex(digits: &[u8]) -> Option<u128> {
    let (high, low) = digits.split_at(digits.len().saturating_sub(16));
    let high = if high.is_empty() { 0 } else { hex_half(high)? };
    Some(u128::from(high) << 64 | u128::from(hex_half(low)?))
}

#[inline(always)]
fn hex_half(digits: &[u8]) -> Option<u64> {
    let mut padded = [b'0'; 16];
    padded[16 - digits.len()..].copy_from_slice(digits);
    let is_digit =
        |byte: u8| (byte.wrapping_sub(b'0') < 10) | ((byte | 0x20).wrapping_sub(b'a') < 6);
    if !padded.iter().fold(true, |all, &byte| all & is_digit(byte)) {
        return None;
    }
    let mut bytes = [0; 8];
    for (byte, pair) in bytes.iter_mut().zip(padded.as_chunks().0) {
        // Letters have bit 6 set, and their low four bits count from 1.
        let pair = u16::from_le_bytes(*pair);
        let nibbles = (pair & 0x0f0f) + (pair >> 6 & 0x0101) * 9;
        *byte = (nibbles.wrapping_mul(0x1001) >> 8) as u8;
    }
    // `black_box` forces the bytes into memory. The optimizer then packs them in one instruction.
    Some(u64::from_be_bytes(*core::hint::black_box(&bytes)))
}

/// The value of hex digits in groups of 8, 4, 4, 4 and 12.
#[inline(always)]
pub(super) fn uuid(text: &[u8; 36]) -> Option<u128> {
    let mut digits = [0; 32];
    digits[..8].copy_from_slice(&text[..8]);
    digits[8..12].copy_from_slice(&text[9..13]);
    digits[12..16].copy_from_slice(&text[14..18]);
    digits[16..20].copy_from_slice(&text[19..23]);
    digits[20..].copy_from_slice(&text[24..]);
    hex(&digits).filter(|_| [text[8], text[13], text[18], text[23]] == [b'-'; 4])
}

/// Each byte's value in Crockford's base 32, or all ones.
static BASE32_VALUES: [u8; 256] = {
    let (mut values, mut value) = ([u8::MAX; 256], 0);
    while value < 32 {
        values[BASE32[value] as usize] = value as u8;
        values[BASE32[value].to_ascii_lowercase() as usize] = value as u8;
        value += 1;
    }
    [values[b'O' as usize], values[b'o' as usize]] = [0; 2];
    [values[b'I' as usize], values[b'i' as usize], values[b'L' as usize], values[b'l' as usize]] =
        [1; 4];
    values
};

/// The value of up to 26 digits, if it fits.
#[inline(always)]
pub(super) fn base32(digits: &[u8]) -> Option<u128> {
    let mut seen = 0;
    let mut part = |digits: &[u8]| {
        u128::from(digits.iter().fold(0u64, |all, &digit| {
            let value = BASE32_VALUES[usize::from(digit)];
            seen |= value;
            all << 5 | u64::from(value)
        }))
    };
    let (rest, low) = digits.split_at(digits.len().saturating_sub(12));
    let (top, high) = rest.split_at(rest.len().saturating_sub(12));
    let (top, high, low) = (part(top), part(high), part(low));
    (seen < 32 && top < 256).then_some(top << 120 | high << 60 | low)
}

/// The value of one digit or more, if it fits.
#[inline(always)]
pub(super) fn decimal(digits: &[u8]) -> Option<u128> {
    const EIGHT: u64 = 100_000_000;
    let (head, eights) = digits.as_rchunks();
    let head = head.iter().try_fold(0, |all, digit| {
        digit.is_ascii_digit().then(|| all * 10 + u64::from(digit - b'0'))
    })?;
    match digits.len() {
        0 => None,
        1..20 => eights
            .iter()
            .try_fold(head, |all, next| Some(all * EIGHT + eight(*next)?))
            .map(u128::from),
        _ => eights.iter().try_fold(u128::from(head), |all, next| {
            all.checked_mul(EIGHT.into())?.checked_add(eight(*next)?.into())
        }),
    }
}

/// The value of eight decimal digits, joined in pairs, fours and then all.
#[inline(always)]
fn eight(digits: [u8; 8]) -> Option<u64> {
    const EACH: u64 = u64::MAX / 255;
    let units = u64::from_le_bytes(digits) ^ (u64::from(b'0') * EACH);
    if (units | units.wrapping_add(6 * EACH)) & (0xf0 * EACH) != 0 {
        return None;
    }
    let pairs = (units * 10 + (units >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours & 0xffff) * 10_000 + (fours >> 32))
}
