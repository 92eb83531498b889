//! The Gregorian calendar, for every year. Here years start in March, so that a leap day is last.

use core::fmt;

use super::message::{Digits, Message, write_const};

/// A second in nanoseconds.
pub(crate) const SECOND: u64 = 1_000_000_000;
pub(crate) const DAY: u64 = 86_400 * SECOND;

const DAYS_IN_400_YEARS: i128 = 146_097;
/// The days from 0000-03-01 to 1970-01-01.
const DAYS_TO_1970: i128 = 719_468;

/// The days in the first `years` years of a 400-year cycle.
const fn days_before(years: u32) -> u32 {
    years * 365 + years / 4 - years / 100 + years / 400
}

/// The days in the first `months` months from March. Their lengths repeat every five months, which
/// have 153 days.
const fn days_before_month(months: u32) -> u32 {
    (153 * months + 2) / 5
}

/// The year, month and day that are `days` after 1970-01-01.
const fn date(days: i128) -> (i128, u32, u32) {
    let days = days + DAYS_TO_1970;
    let (cycle, day) =
        (days.div_euclid(DAYS_IN_400_YEARS), days.rem_euclid(DAYS_IN_400_YEARS) as u32);
    let years = day / 365 - (days_before(day / 365) > day) as u32;
    let day = day - days_before(years);
    let months = (5 * day + 2) / 153;
    let year = cycle * 400 + (years + months / 10) as i128;
    (year, (months + 2) % 12 + 1, day - days_before_month(months) + 1)
}

/// The days from 1970-01-01 to a date, if the calendar has it.
pub(crate) const fn days(year: i128, month: u32, day: u32) -> Option<i128> {
    let from_march = year - (month < 3) as i128;
    let within =
        days_before(from_march.rem_euclid(400) as u32) + days_before_month((month + 9) % 12) + day;
    let days = from_march.div_euclid(400) * DAYS_IN_400_YEARS + within as i128 - 1 - DAYS_TO_1970;
    let (_, real_month, real_day) = date(days);
    if real_month == month && real_day == day { Some(days) } else { None }
}

/// Writes a time in RFC 3339, with as many decimals as a tick of `tick` nanoseconds needs.
pub(crate) const fn time(ticks: i64, tick: u64) -> Message<64> {
    const fn part(text: &mut Message<64>, mark: &str, number: u64, digits: usize) {
        write_const!(text, (mark)(Digits::new(number as u128, 10, digits).as_str()));
    }

    let nanos = ticks as i128 * tick as i128;
    let (year, month, day) = date(nanos.div_euclid(DAY as i128));
    let (sign, digits) = match year {
        ..0 => ("-", 6),
        0..10_000 => ("", 4),
        _ => ("+", 6),
    };
    let mut text = Message::EMPTY;
    write_const!(text, (sign)(Digits::new(year.unsigned_abs(), 10, digits).as_str()));
    part(&mut text, "-", month as u64, 2);
    part(&mut text, "-", day as u64, 2);
    if tick.is_multiple_of(DAY) {
        return text;
    }
    let of_day = nanos.rem_euclid(DAY as i128) as u64;
    part(&mut text, "T", of_day / SECOND / 3600, 2);
    part(&mut text, ":", of_day / SECOND / 60 % 60, 2);
    part(&mut text, ":", of_day / SECOND % 60, 2);
    let (mut unit, mut decimals) = (SECOND, 0);
    while !tick.is_multiple_of(unit) {
        (unit, decimals) = (unit / 1000, decimals + 3);
    }
    if decimals > 0 {
        part(&mut text, ".", of_day % SECOND / unit, decimals);
    }
    text.text("Z");
    text
}

/// Writes the date `days` after 1970-01-01.
pub(crate) fn write_date(f: &mut fmt::Formatter<'_>, days: i128) -> fmt::Result {
    let (year, month, day) = date(days);
    let sign = if year < 0 { "-" } else { "" };
    write!(f, "{sign}{:04}-{month:02}-{day:02}", year.abs())
}
