//! To and from `SystemTime`, and through it the times of other crates.

use std::any::Any;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::error::{Cause, TimestampError};
use super::sealed::Sealed;
use super::{SECOND, Timestamp};

impl<const NANOS: u64> Timestamp<NANOS> {
    /// The system's clock, rounded down.
    ///
    /// # Panics
    ///
    /// If no `i64` of ticks holds it, as with [`Nanos`](super::Nanos) after 2262.
    #[must_use]
    pub fn now() -> Self {
        Self::floor(SystemTime::now()).expect("the clock is beyond this type of timestamp")
    }
}

// The bound is `TryInto` because jiff's times have nothing else. It also covers `Timestamp`, which
// therefore cannot have an impl of its own. If no `SystemTime` holds a timestamp, its ticks are taken
// from the conversion's error.
impl<T: TryInto<SystemTime, Error: Any>> Sealed for T {
    fn __nanos(self) -> Option<i128> {
        match self.try_into() {
            Ok(time) => Some(since_1970(time)),
            Err(error) => match *(&error as &dyn Any).downcast_ref()? {
                TimestampError { cause: Cause::NoSystemTime(ticks), tick } => {
                    Some(i128::from(ticks) * i128::from(tick))
                }
                _ => None,
            },
        }
    }
}

#[inline]
fn since_1970(time: SystemTime) -> i128 {
    match time.duration_since(UNIX_EPOCH) {
        Ok(after) => after.as_nanos() as i128,
        Err(before) => -(before.duration().as_nanos() as i128),
    }
}

/// Fails unless the system can hold the time exactly.
///
/// Other crates' `From<SystemTime>` can panic on a far year, and an ID can hold one: a ULID reaches
/// the year 10889. Use their fallible conversions, or those from [`ticks`](Timestamp::ticks).
impl<const NANOS: u64> TryFrom<Timestamp<NANOS>> for SystemTime {
    type Error = TimestampError;

    fn try_from(time: Timestamp<NANOS>) -> Result<Self, TimestampError> {
        let nanos = time.nanos();
        let (size, second) = (nanos.unsigned_abs(), u128::from(SECOND));
        let step = if nanos < 0 { Self::checked_sub } else { Self::checked_add };
        u64::try_from(size / second)
            .ok()
            .and_then(|seconds| step(&UNIX_EPOCH, Duration::new(seconds, (size % second) as u32)))
            // Windows counts in steps of 100 ns, and drops the rest.
            .filter(|system| since_1970(*system) == nanos)
            .ok_or(Timestamp::<NANOS>::error(Cause::NoSystemTime(time.0)))
    }
}
