//! Reading RFC 3339, and the spellings near it that common programs write, in a `const fn`.

use core::num::NonZero;

use super::error::Cause;
use crate::layout::calendar::{SECOND, days};

/// `?`, which a `const fn` lacks.
macro_rules! or_return {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(cause) => return Err(cause),
        }
    };
}

/// The ticks since the start of 1970, each `tick` nanoseconds long.
#[inline]
pub(super) const fn ticks(text: &str, tick: NonZero<u64>) -> Result<i64, Cause> {
    let (nanos, tick) = (or_return!(nanos(text.trim_ascii().as_bytes())), tick.get() as i128);
    match nanos.div_euclid(tick) {
        ticks if ticks as i64 as i128 != ticks => Err(Cause::Far),
        _ if nanos % tick != 0 => Err(Cause::BetweenTicks),
        ticks => Ok(ticks as i64),
    }
}

/// The nanoseconds since the start of 1970.
const fn nanos(text: &[u8]) -> Result<i128, Cause> {
    let (year, rest) = or_return!(year(text));
    let [b'-', m, mm, b'-', d, dd, rest @ ..] = rest else { return Err(Cause::Shape) };
    let (month, day) = (or_return!(pair(*m, *mm)), or_return!(pair(*d, *dd)));
    let (seconds, fraction) = match rest {
        [] => (0, 0),
        [b'T' | b't' | b' ', rest @ ..] => or_return!(time_of_day(rest)),
        _ => return Err(Cause::Shape),
    };
    let Some(days) = days(year, month, day) else { return Err(Cause::NoSuchDay) };
    // A time that overflows here is out of range for every length of tick.
    match (days * 86_400 + seconds as i128).checked_mul(SECOND as i128) {
        Some(nanos) if nanos < i128::MAX - SECOND as i128 => Ok(nanos + fraction as i128),
        _ => Err(Cause::Far),
    }
}

/// Four digits, or a sign and at least six.
const fn year(text: &[u8]) -> Result<(i128, &[u8]), Cause> {
    /// A year that no timestamp reaches. Larger years are capped at it, so that no arithmetic overflows.
    const BEYOND: i128 = 10_i128.pow(24);
    let (sign, mut rest) = match text {
        [b'+', rest @ ..] => (1, rest),
        [b'-', rest @ ..] => (-1, rest),
        _ => (0, text),
    };
    let (mut year, mut digits) = (0, 0usize);
    while let [digit @ b'0'..=b'9', later @ ..] = rest {
        year = if year < BEYOND { year * 10 + (*digit - b'0') as i128 } else { year };
        (digits, rest) = (digits + 1, later);
    }
    match (sign, digits) {
        (0, 4) | (1, 6..) => Ok((year, rest)),
        (-1, 6..) if year > 0 => Ok((-year, rest)),
        _ => Err(Cause::Shape),
    }
}

/// The seconds after midnight in UTC, which may be those of another day, and the nanoseconds.
const fn time_of_day(text: &[u8]) -> Result<(i32, u64), Cause> {
    let [h, hh, b':', m, mm, rest @ ..] = text else { return Err(Cause::Shape) };
    let (hour, minute) = (or_return!(pair(*h, *hh)), or_return!(pair(*m, *mm)));
    // A fraction is only read after seconds. After minutes it would be a fraction of a minute.
    let (second, has_fraction, mut rest) = match rest {
        [b':', s, ss, rest @ ..] => {
            (or_return!(pair(*s, *ss)), matches!(rest, [b'.' | b',', b'0'..=b'9', ..]), rest)
        }
        _ => (0, false, rest),
    };
    let (mut fraction, mut place, mut is_finer) = (0, SECOND, false);
    if has_fraction {
        rest = rest.split_at(1).1;
        while let [digit @ b'0'..=b'9', later @ ..] = rest {
            place /= 10;
            fraction += (*digit - b'0') as u64 * place;
            is_finer |= place == 0 && *digit != b'0';
            rest = later;
        }
    }
    let offset = or_return!(offset(rest));
    match (hour, minute, second) {
        (..24, ..60, ..60) if is_finer => Err(Cause::BetweenNanos),
        (..24, ..60, ..60) => Ok(((hour * 3600 + minute * 60 + second) as i32 - offset, fraction)),
        (..24, ..60, 60) => Err(Cause::LeapSecond),
        _ => Err(Cause::NoSuchTime),
    }
}

/// The seconds ahead of UTC.
const fn offset(text: &[u8]) -> Result<i32, Cause> {
    let (sign, size) = match text {
        [] => return Err(Cause::NoOffset),
        [b' ', text @ ..] | text => match text {
            b"Z" | b"z" | b"UTC" => return Ok(0),
            [b'+', size @ ..] => (1, size),
            [b'-', size @ ..] => (-1, size),
            _ => return Err(Cause::OffsetShape),
        },
    };
    let parts = match *size {
        [h, hh] => (pair(h, hh), Ok(0), Ok(0)),
        [h, hh, b':', m, mm] | [h, hh, m, mm] => (pair(h, hh), pair(m, mm), Ok(0)),
        [h, hh, b':', m, mm, b':', s, ss] | [h, hh, m, mm, s, ss] => {
            (pair(h, hh), pair(m, mm), pair(s, ss))
        }
        _ => return Err(Cause::OffsetShape),
    };
    match parts {
        (Ok(hours @ ..24), Ok(minutes @ ..60), Ok(seconds @ ..60)) => {
            Ok(sign * (hours * 3600 + minutes * 60 + seconds) as i32)
        }
        (Ok(_), Ok(_), Ok(_)) => Err(Cause::NoSuchOffset),
        _ => Err(Cause::OffsetShape),
    }
}

const fn pair(tens: u8, units: u8) -> Result<u32, Cause> {
    if tens.is_ascii_digit() && units.is_ascii_digit() {
        Ok(((tens - b'0') * 10 + (units - b'0')) as u32)
    } else {
        Err(Cause::Shape)
    }
}
