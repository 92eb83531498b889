use core::fmt;

use crate::layout::calendar::time;
use crate::layout::message::{Message, write_const};

/// A text is no [`Timestamp`](super::Timestamp), or a time does not fit the type that was asked for.
///
/// ```
/// let error = "2026-02-30".parse::<rnck::timestamp::Days>().unwrap_err();
/// assert_eq!(error.to_string(), "the calendar has no such day");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TimestampError {
    pub(super) cause: Cause,
    pub(super) tick: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    Shape,
    NoOffset,
    OffsetShape,
    NoSuchDay,
    NoSuchTime,
    NoSuchOffset,
    LeapSecond,
    BetweenTicks,
    BetweenNanos,
    Far,
    /// A `SystemTime` cannot hold the time with these ticks.
    #[cfg(feature = "std")]
    NoSystemTime(i64),
    /// Another crate's time refused to become a `SystemTime`.
    Unconverted,
}

impl Cause {
    pub(super) const fn message(self, tick: u64) -> Message {
        let mut message = Message::new();
        match self {
            Self::Shape => {
                message.text("a time is written as in 2016-04-30T11:18:25Z or 2016-04-30")
            }
            Self::NoOffset => {
                message.text("the time has no offset. Add `Z` for UTC, or one such as `+02:00`")
            }
            Self::OffsetShape => message.text(
                "what follows the time of day is no offset such as `Z`, `+02:00` or `+0200`. The name of a time zone is not read",
            ),
            Self::NoSuchDay => message.text("the calendar has no such day"),
            Self::NoSuchTime => message.text("a day has no such hour, minute or second"),
            Self::NoSuchOffset => message.text("an offset is at most 23:59:59"),
            Self::LeapSecond => {
                message.text("the second is 60, and timestamps have no leap seconds")
            }
            Self::BetweenTicks => {
                write_const!(message, "the time lies between two ticks of " {tick} " ns. To round it, parse a finer timestamp and use `floor` or `ceil`");
            }
            Self::BetweenNanos => message.text(
                "the time lies between two nanoseconds, and no timestamp is finer. Cut it to nine decimals",
            ),
            Self::Far => {
                write_const!(message, "the time is outside " (time(i64::MIN, tick).as_str()) "..=" (time(i64::MAX, tick).as_str()) ", which is all that 64 bits of these ticks hold");
            }
            #[cfg(feature = "std")]
            Self::NoSystemTime(ticks) => {
                write_const!(message, "no `SystemTime` of this machine is exactly " (time(ticks, tick).as_str()));
            }
            Self::Unconverted => message.text("the time does not convert into a `SystemTime`"),
        }
        message
    }
}

impl fmt::Display for TimestampError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.cause.message(self.tick).as_str())
    }
}

impl core::error::Error for TimestampError {}
