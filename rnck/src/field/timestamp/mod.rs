//! Points in time, as fields.
//!
//! ```
//! use rnck::Rnck;
//! use rnck::timestamp::Seconds;
//!
//! const OPENING: Seconds = Seconds::new("2020-01-01");
//!
//! #[derive(Rnck)]
//! struct Sale {
//!     #[rnck(range = OPENING.., bits = 32)]
//!     at: Seconds,
//!     till: u8,
//! }
//!
//! let key = Sale { at: "2020-01-01T01:01:00+01:00".parse()?, till: 7 }.try_encode()?;
//! assert_eq!(key.get(), 60 << 8 | 7);
//! assert_eq!(key.decode().at.to_string(), "2020-01-01T00:01:00Z");
//! assert!(Sale::range_by_at(..Seconds::new("2020-01-02"))?.contains(key));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod parse;
#[cfg(feature = "std")]
mod system;

use core::fmt;
use core::num::NonZero;
use core::str::FromStr;
use core::time::Duration;

use error::Cause;
pub use error::TimestampError;

use crate::layout::Domain;
use crate::layout::calendar::{DAY, SECOND, time};
use crate::layout::form::write_whole;
use crate::layout::message::refuse;
use crate::layout::scalar::{Scalar, ScalarType};

/// A count of ticks since 1970-01-01T00:00:00Z, each `NANOS` nanoseconds long, without leap seconds.
///
/// `Display` writes RFC 3339 in UTC, with the 0, 3, 6 or 9 decimals that a tick needs, or a bare date
/// if a tick is whole days. A year outside 0 to 9999 takes a sign and at least six digits.
///
/// `FromStr` reads that, with any offset and any number of decimals. It also reads `t`, `z`, a space for
/// `T`, a time without seconds, a decimal comma, and space around. The offset may follow a space, and be
/// `UTC` or as in `+05`, `+0530` or `+05:21:10`. A bare date is its midnight in UTC. Parsing never rounds:
/// precision is lost only in [`floor`](Self::floor), [`ceil`](Self::ceil) and `now`.
///
/// ```
/// use rnck::timestamp::{Millis, Minutes};
///
/// let time: Millis = "2016-04-30 13:18:25.796+02".parse()?;
/// assert_eq!(time.ticks(), 1_462_015_105_796);
/// assert_eq!(Minutes::floor(time)?.to_string(), "2016-04-30T11:18:00Z");
/// assert!("2016-04-30T11:18:25Z".parse::<Minutes>().is_err());
/// # Ok::<(), rnck::timestamp::TimestampError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp<const NANOS: u64>(i64);

/// A [`Timestamp`] in nanoseconds, from 1677 to 2262.
pub type Nanos = Timestamp<1>;
/// A [`Timestamp`] in microseconds.
pub type Micros = Timestamp<1_000>;
/// A [`Timestamp`] in milliseconds.
pub type Millis = Timestamp<1_000_000>;
/// A [`Timestamp`] in seconds.
pub type Seconds = Timestamp<SECOND>;
/// A [`Timestamp`] in minutes.
pub type Minutes = Timestamp<{ 60 * SECOND }>;
/// A [`Timestamp`] in hours.
pub type Hours = Timestamp<{ 3600 * SECOND }>;
/// A [`Timestamp`] in days of UTC, which is written as a date.
pub type Days = Timestamp<DAY>;

impl<const NANOS: u64> Timestamp<NANOS> {
    const TICK: NonZero<u64> =
        NonZero::new(NANOS).expect("a tick must last at least a nanosecond. Write `Timestamp<1>`");

    /// The time that is `ticks` ticks after the start of 1970.
    #[inline(always)]
    #[must_use]
    pub const fn from_ticks(ticks: i64) -> Self {
        let _ = Self::TICK;
        Self(ticks)
    }

    /// The ticks since the start of 1970.
    #[inline(always)]
    #[must_use]
    pub const fn ticks(self) -> i64 {
        self.0
    }

    /// Reads a time that is written in the program, also in a `const`. It accepts the same texts as
    /// `FromStr`, except that white space around them must be ASCII.
    ///
    /// # Panics
    ///
    /// Where parsing fails. In a `const` that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(text: &str) -> Self {
        match Self::from_text(text) {
            Ok(time) => time,
            Err(cause) => refuse!([text] " is no timestamp: " (cause.message(NANOS).as_str())),
        }
    }

    /// The last tick at or before `time`.
    ///
    /// # Errors
    ///
    /// If no `i64` of ticks holds it, or another crate's time fails to become a `SystemTime`.
    pub fn floor(time: impl Moment) -> Result<Self, TimestampError> {
        Self::round(time, 0)
    }

    /// The first tick at or after `time`.
    ///
    /// # Errors
    ///
    /// If no `i64` of ticks holds it, or another crate's time fails to become a `SystemTime`.
    pub fn ceil(time: impl Moment) -> Result<Self, TimestampError> {
        Self::round(time, Self::TICK.get() - 1)
    }

    /// Adds `lead` nanoseconds to `time`, and rounds the sum down to a tick.
    fn round(time: impl Moment, lead: u64) -> Result<Self, TimestampError> {
        let nanos = time.__nanos().ok_or(Self::error(Cause::Unconverted))? + i128::from(lead);
        Self::fit(nanos.div_euclid(Self::TICK.get().into())).map_err(Self::error)
    }

    /// The time `duration` later, unless it overflows or lies between two ticks.
    #[must_use]
    pub const fn checked_add(self, duration: Duration) -> Option<Self> {
        self.moved(duration.as_nanos() as i128)
    }

    /// The time `duration` earlier, unless it overflows or lies between two ticks.
    #[must_use]
    pub const fn checked_sub(self, duration: Duration) -> Option<Self> {
        self.moved(-(duration.as_nanos() as i128))
    }

    const fn moved(self, nanos: i128) -> Option<Self> {
        let tick = Self::TICK.get() as i128;
        match Self::fit(self.0 as i128 + nanos / tick) {
            Ok(time) if nanos % tick == 0 => Some(time),
            _ => None,
        }
    }

    const fn from_text(text: &str) -> Result<Self, Cause> {
        match parse::ticks(text, Self::TICK) {
            Ok(ticks) => Ok(Self(ticks)),
            Err(cause) => Err(cause),
        }
    }

    fn nanos(self) -> i128 {
        i128::from(self.0) * i128::from(NANOS)
    }

    const fn fit(ticks: i128) -> Result<Self, Cause> {
        if ticks as i64 as i128 == ticks { Ok(Self(ticks as i64)) } else { Err(Cause::Far) }
    }

    fn error(cause: Cause) -> TimestampError {
        TimestampError { cause, tick: NANOS }
    }
}

/// What [`Timestamp::floor`] and [`Timestamp::ceil`] take: a timestamp of any tick; and with `std`,
/// whatever implements `TryInto<SystemTime>`, as the times of jiff, chrono and time do.
///
/// ```
/// use std::time::{Duration, UNIX_EPOCH};
///
/// use rnck::timestamp::{Minutes, Seconds};
///
/// let clock = UNIX_EPOCH + Duration::from_secs(90);
/// assert_eq!(Minutes::floor(clock)?.ticks(), 1);
/// assert_eq!(Minutes::ceil(Seconds::from_ticks(90))?.ticks(), 2);
/// # Ok::<(), rnck::timestamp::TimestampError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no point in time",
    label = "give a `Timestamp`, or a value that converts into a `SystemTime`"
)]
pub trait Moment: sealed::Sealed {}

#[diagnostic::do_not_recommend]
impl<T: sealed::Sealed> Moment for T {}

mod sealed {
    pub trait Sealed {
        /// The nanoseconds since the start of 1970, or `None` if the time does not convert.
        fn __nanos(self) -> Option<i128>;
    }
}

#[cfg(not(feature = "std"))]
impl<const NANOS: u64> sealed::Sealed for Timestamp<NANOS> {
    fn __nanos(self) -> Option<i128> {
        Some(self.nanos())
    }
}

/// As `FromStr`, for a tick that is known only at run time. The message is for a person who typed the
/// text, and so names no Rust function.
#[cfg(feature = "std")]
pub(crate) fn parse_ticks(text: &str, tick: NonZero<u64>) -> Result<i64, std::string::String> {
    parse::ticks(text.trim(), tick).map_err(|cause| match cause {
        Cause::BetweenTicks => {
            std::format!("the field counts in steps of {:?}", Duration::from_nanos(tick.get()))
        }
        _ => cause.message(tick.get()).as_str().into(),
    })
}

impl<const NANOS: u64> FromStr for Timestamp<NANOS> {
    type Err = TimestampError;

    fn from_str(text: &str) -> Result<Self, TimestampError> {
        Self::from_text(text.trim()).map_err(Self::error)
    }
}

impl<const NANOS: u64> fmt::Display for Timestamp<NANOS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_whole(f, time(self.0, NANOS).as_str())
    }
}

impl<const NANOS: u64> fmt::Debug for Timestamp<NANOS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

scalar!(
    impl[const NANOS: u64] Timestamp<NANOS> as u64,
    Domain::whole(Scalar::of(ScalarType::Timestamp(Timestamp::<NANOS>::TICK))),
    |time| (time.0 ^ i64::MIN) as u64,
    |ordinal| Timestamp(ordinal as i64 ^ i64::MIN)
);

impl<const NANOS: u64> super::Number for Timestamp<NANOS> {}
