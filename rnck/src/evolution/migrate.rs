//! Moving stored keys to a new schema.
//!
//! A [`Backfill`] takes old keys one at a time, from a file, a cursor or a stream, and answers each
//! with its new key or with the reason why it has none.
//!
//! ```
//! use rnck::Rnck;
//! use rnck::migrate::Backfill;
//!
//! #[derive(Rnck)]
//! struct Minute(#[rnck(range = 0..1440)] u16);
//!
//! #[derive(Rnck)]
//! struct Hour(#[rnck(range = 0..24)] u16);
//!
//! let mut backfill = Backfill::new(|Minute(minute)| Ok(Hour(minute / 60)));
//! assert_eq!(backfill.convert(Minute(125).encode())?.get(), 2);
//!
//! let (earlier, new) = backfill.convert(Minute(126).encode()).unwrap_err().merge().unwrap();
//! assert_eq!((earlier.get(), new.get()), (125, 2));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The other way to migrate rewrites nothing: an enum with `tag_bits` keeps the keys of several
//! schemas in one column.

use core::error::Error;
use core::fmt;
use std::boxed::Box;
use std::collections::HashMap;
use std::vec::Vec;

use crate::key::Key;
use crate::key::schema::Rnck;
use crate::layout::error::EncodeError;

/// Turns the keys of `Old` into those of `New`, and notices when two become one.
///
/// The same keys in the same order give the same answers, if the function does. To notice merges
/// it remembers each distinct pair of keys. Where those don't fit in memory, split the work by a
/// field that the function keeps, with one `Backfill` for each part.
///
/// ```
/// use rnck::Rnck;
/// use rnck::migrate::Backfill;
///
/// #[derive(Rnck)]
/// struct Order(u8, u16);
///
/// #[derive(Rnck)]
/// struct WideOrder(u8, u32);
///
/// let mut backfill = Backfill::new(|Order(shop, number)| Ok(WideOrder(shop, number.into())));
/// assert_eq!(backfill.convert(Order(7, 500).encode())?, WideOrder(7, 500).encode());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Backfill<Old: Rnck, New: Rnck, F> {
    function: F,
    /// The pairs that came in rising order of the new key, as in an index scan with a function that
    /// keeps order. They need no hashing, and less memory.
    rising: Vec<(Key<New>, Key<Old>)>,
    /// The other pairs, all below the last of `rising`.
    scattered: HashMap<Key<New>, Key<Old>>,
}

impl<Old: Rnck, New: Rnck, F> Backfill<Old, New, F>
where
    F: FnMut(Old) -> Result<New, Box<dyn Error + Send + Sync>>,
{
    /// A backfill through `function`, which may refuse a value with any error.
    pub fn new(function: F) -> Self {
        Self { function, rising: Vec::new(), scattered: HashMap::new() }
    }

    /// The new key for an old one. Converting the same old key twice is not a merge.
    ///
    /// # Errors
    ///
    /// If the function refuses its value, the result is outside the domain of `New`, or another old
    /// key already has the new one. The backfill can go on after any of them.
    pub fn convert(&mut self, old: Key<Old>) -> Result<Key<New>, BackfillError<Old, New>> {
        let failed = |cause| BackfillError { old, cause };
        let value = (self.function)(old.decode()).map_err(|error| failed(Cause::Refused(error)))?;
        let new = value.try_encode().map_err(|error| failed(Cause::NoRoom(error)))?;
        match self.owner(new, old) {
            earlier if earlier == old => Ok(new),
            earlier => Err(failed(Cause::Merge { earlier, new })),
        }
    }

    /// The first old key that was converted to `new`. If there is none yet, this records and
    /// returns `old`.
    fn owner(&mut self, new: Key<New>, old: Key<Old>) -> Key<Old> {
        if self.rising.last().is_none_or(|&(highest, _)| highest < new) {
            self.rising.push((new, old));
            return old;
        }
        match self.rising.binary_search_by_key(&new, |&(new, _)| new) {
            Ok(index) => self.rising[index].1,
            Err(_) => *self.scattered.entry(new).or_insert(old),
        }
    }
}

impl<Old: Rnck, New: Rnck, F> fmt::Debug for Backfill<Old, New, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys = self.rising.len() + self.scattered.len();
        f.debug_struct("Backfill").field("keys", &keys).finish_non_exhaustive()
    }
}

/// An old key has no new key of its own.
///
/// [`Backfill::convert`] returns it. Either the key could not be converted, which is a
/// [`failure`](Self::failure), or an earlier key was given the same new one, which is a [`merge`](Self::merge).
pub struct BackfillError<Old: Rnck, New: Rnck> {
    old: Key<Old>,
    cause: Cause<Old, New>,
}

enum Cause<Old: Rnck, New: Rnck> {
    Refused(Box<dyn Error + Send + Sync>),
    NoRoom(EncodeError),
    Merge { earlier: Key<Old>, new: Key<New> },
}

impl<Old: Rnck, New: Rnck> BackfillError<Old, New> {
    /// The old key.
    #[must_use]
    pub fn key(&self) -> Key<Old> {
        self.old
    }

    /// If the error is a merge, this gives the first old key that gave the same new key, and that
    /// new key.
    #[must_use]
    pub fn merge(&self) -> Option<(Key<Old>, Key<New>)> {
        match self.cause {
            Cause::Merge { earlier, new } => Some((earlier, new)),
            _ => None,
        }
    }

    /// Unless the error is a merge, this gives the function's own error or the [`EncodeError`],
    /// which you can downcast. `Display` includes its message.
    #[must_use]
    pub fn failure(&self) -> Option<&(dyn Error + Send + Sync + 'static)> {
        match &self.cause {
            Cause::Refused(error) => Some(&**error),
            Cause::NoRoom(error) => Some(error),
            Cause::Merge { .. } => None,
        }
    }
}

impl<Old: Rnck, New: Rnck> fmt::Display for BackfillError<Old, New> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let old = self.old;
        match &self.cause {
            Cause::Refused(error) => write!(f, "{old:#} was refused: {error}"),
            Cause::NoRoom(error) => write!(f, "{old:#} has no new key: {error}"),
            Cause::Merge { earlier, new } => {
                write!(f, "{old:#} merges with {earlier:#}: both become {new:#}")
            }
        }
    }
}

impl<Old: Rnck, New: Rnck> fmt::Debug for BackfillError<Old, New> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BackfillError({self})")
    }
}

impl<Old: Rnck, New: Rnck> Error for BackfillError<Old, New> {}
