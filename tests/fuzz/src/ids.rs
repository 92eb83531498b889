//! The text forms besides hex, and timestamps. Each parser agrees with its documented rules, applied
//! in the plainest way.

use rnck::timestamp::Timestamp;
use rnck::{Key, Rnck};

use crate::accepted;

/// Checks three schemas of a form. `$number` takes the trimmed text and the width.
macro_rules! at_three_widths {
    ($form:ident, $text:expr, $number:expr) => {{
        #[derive(Rnck)]
        #[rnck(width = 10, text = $form)]
        struct Short(#[rnck(range = 1..=700)] u16);

        #[derive(Rnck)]
        #[rnck(text = $form, signed = cast)]
        struct Word(u64);

        #[derive(Rnck)]
        #[rnck(width = 128, text = $form)]
        struct Full(u128);

        key::<Short>($text, $number) | key::<Word>($text, $number) | key::<Full>($text, $number)
    }};
}

fn key<T: Rnck<Word: TryFrom<u128>>>(text: &str, number: fn(&str, u32) -> Option<u128>) -> bool {
    let word = number(text.trim(), T::WIDTH).and_then(|number| number.try_into().ok());
    let found = accepted(text.parse::<Key<T>>());
    assert_eq!(found, word.and_then(|word| Key::new(word).ok()));
    found.inspect(|key| assert_eq!(key.to_string().parse(), Ok(*key))).is_some()
}

/// As the standard library reads it, but without a sign.
fn unsigned(digits: &str, radix: u32) -> Option<u128> {
    u128::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
}

pub fn decimal(text: &str) -> bool {
    at_three_widths!(decimal, text, |text, _| unsigned(text, 10))
}

pub fn base32(text: &str) -> bool {
    at_three_widths!(base32, text, |text, width| {
        let plain = text.to_ascii_lowercase().replace(['i', 'l'], "1").replace('o', "0");
        let number = plain.chars().try_fold(0_u128, |all, digit| {
            Some(all.checked_mul(32)? + "0123456789abcdefghjkmnpqrstvwxyz".find(digit)? as u128)
        });
        number.filter(|_| plain.len() == width.div_ceil(5) as usize)
    })
}

pub fn uuid(text: &str) -> bool {
    #[derive(Rnck)]
    #[rnck(width = 128, text = uuid)]
    struct Uuid(u128);

    key::<Uuid>(text, |text, _| {
        let in_braces = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let lower = text.to_ascii_lowercase();
        let wrapped = in_braces.or(lower.strip_prefix("urn:uuid:"));
        let digits = wrapped.unwrap_or(text);
        match (&digits.split('-').map(str::len).collect::<Vec<_>>()[..], wrapped) {
            ([32], None) | ([8, 4, 4, 4, 12], _) => unsigned(&digits.replace('-', ""), 16),
            _ => None,
        }
    })
}

pub fn timestamp(text: &str) -> bool {
    let nanos = nanos(text.trim());
    time::<1>(text, nanos)
        | time::<7>(text, nanos)
        | time::<1_000_000>(text, nanos)
        | time::<86_400_000_000_000>(text, nanos)
        | time::<{ u64::MAX }>(text, nanos)
}

fn time<const NANOS: u64>(text: &str, nanos: Option<i128>) -> bool {
    let whole = nanos.filter(|nanos| nanos % i128::from(NANOS) == 0);
    let ticks = whole.and_then(|nanos| i64::try_from(nanos / i128::from(NANOS)).ok());
    let found = accepted(text.parse::<Timestamp<NANOS>>());
    assert_eq!(found.map(Timestamp::ticks), ticks);
    found.inspect(|time| assert_eq!(time.to_string().parse(), Ok(*time))).is_some()
}

/// Since the start of 1970.
fn nanos(text: &str) -> Option<i128> {
    let (date, clock) = text.split_once(['T', 't', ' ']).unwrap_or((text, "00:00:00Z"));
    let (clock, zone) = clock.split_at(clock.find(['Z', 'z', 'U', '+', '-', ' '])?);
    let (clock, decimals) = match clock.split_once(['.', ',']) {
        Some(parts) => Some(parts).filter(|(clock, _)| clock.len() == 8)?,
        None => (clock, "0"),
    };
    let offset = match zone.strip_prefix(' ').unwrap_or(zone).split_at_checked(1)? {
        ("Z" | "z", "") | ("U", "TC") => 0,
        ("+", size) => offset_seconds(size)?,
        ("-", size) => -offset_seconds(size)?,
        _ => return None,
    };
    let fraction = format!("{:0<9}", decimals.trim_end_matches('0'));
    let fraction = digits(&fraction, 9).filter(|_| !decimals.is_empty())?;
    let seconds = days(date)? * 86_400 + seconds(clock).filter(|_| clock.len() >= 5)? - offset;
    seconds.checked_mul(1_000_000_000)?.checked_add(fraction)
}

/// Those of `01`, `01:02` or `01:02:03`.
fn seconds(text: &str) -> Option<i128> {
    let parts = text.split(':').zip([(24, 3600), (60, 60), (60, 1), (0, 0)]);
    parts.map(|(part, (end, unit))| Some(digits(part, 2).filter(|part| *part < end)? * unit)).sum()
}

/// As `seconds`, but all colons may be left out.
fn offset_seconds(text: &str) -> Option<i128> {
    let pairs: Vec<_> = text.as_bytes().chunks(2).map(String::from_utf8_lossy).collect();
    if text.contains(':') { seconds(text) } else { seconds(&pairs.join(":")) }
}

fn days(date: &str) -> Option<i128> {
    let [day, month, year] = date.rsplitn(3, '-').collect::<Vec<_>>()[..] else { return None };
    let year = match year.split_at_checked(1)? {
        ("+", size) if size.len() >= 6 => digits(size, size.len())?,
        ("-", size) if size.len() >= 6 => -digits(size, size.len()).filter(|size| *size > 0)?,
        _ => digits(year, 4)?,
    };
    let before = |year: i128| {
        let every = |years| (year - 1).div_euclid(years);
        year * 365 + every(4) - every(100) + every(400)
    };
    let lengths =
        [31, before(year + 1) - before(year) - 337, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    let (earlier, later) =
        lengths.split_at_checked(usize::try_from(digits(month, 2)? - 1).ok()?)?;
    let day = digits(day, 2).filter(|day| *day >= 1 && Some(day) <= later.first())?;
    Some(before(year) - before(1970) + earlier.iter().sum::<i128>() + day - 1)
}

/// A number of so many digits. The limit is above any timestamp's year, and keeps the sums in range.
fn digits(text: &str, count: usize) -> Option<i128> {
    unsigned(text, 10)
        .filter(|number| text.len() == count && *number < 1 << 80)
        .map(|number| number as i128)
}
