//! Rows to keys and keys to rows.
//!
//! The loops write into a vector's spare capacity. `push` would check the capacity for each row,
//! and `extend` is not inlined into the code for each instruction set: neither is vectorized.

use core::borrow::Borrow;
use core::cell::Cell;
use core::iter::Zip;
use core::mem::MaybeUninit;
use core::ops::Range;
use std::vec::Vec;

use super::Row;
use super::error::{BatchError, Cause};
use crate::bulk::dispatch::{Kernel, Level};
use crate::bulk::lanes;
use crate::key::Key;
use crate::key::schema::Rnck;
use crate::private::packer::{Packer, Tally};

/// Appends the key of each row to `keys`. The rows are `T`s or `&T`s, so slices and zipped columns
/// both fit.
///
/// The vector code is used if the iterator knows its exact length. That code only notes whether all
/// rows were valid. If one was not, a clone of the iterator is read to find it.
///
/// ```
/// use rnck::{Rnck, batch};
///
/// #[derive(Rnck)]
/// struct Month(#[rnck(range = 1..=12)] u8);
///
/// let mut keys = Vec::new();
/// batch::encode(&[Month(1), Month(12)], &mut keys)?;
/// assert_eq!(keys, [Month(1).encode(), Month(12).encode()]);
///
/// let error = batch::encode([3, 13].into_iter().map(Month), &mut keys).unwrap_err();
/// assert_eq!((error.row(), keys.len()), (1, 2));
/// # Ok::<(), batch::BatchError>(())
/// ```
///
/// # Errors
///
/// For the first row with a field outside its domain. `keys` then holds what it held before, as it
/// does after a panic in the iterator, a codec or a rule.
#[inline]
pub fn encode<T, R>(rows: R, keys: &mut Vec<Key<T>>) -> Result<(), BatchError>
where
    T: Rnck,
    R: IntoIterator<Item: Row<Schema = T> + Borrow<T>, IntoIter: Clone>,
{
    encode_at(Level::best(), rows.into_iter(), keys)
}

#[inline]
#[expect(unsafe_code)]
pub(super) fn encode_at<T: Rnck>(
    level: Level,
    rows: impl Iterator<Item: Row + Borrow<T>> + Clone,
    keys: &mut Vec<Key<T>>,
) -> Result<(), BatchError> {
    let (len, most) = rows.size_hint();
    let mut output = Output { kept: keys.len(), keys };
    let (keys, start) = (&mut *output.keys, output.kept);
    // A `Cell` hides the spare values of a row's enums. An `Option` of the row would use one of them for
    // `None`, and the loop would then have to test each row for it.
    let rows = rows.map(Cell::new);
    let rest = if most == Some(len) && keys.try_reserve(len).is_ok() {
        // The keys come from the original iterator, because a clone might give other rows. The
        // clone is read only to find a bad row.
        let again = rows.clone();
        let (written, outcome) = level.run(Encode(rows, keys.spare_capacity_mut()));
        // SAFETY: the kernel has written `written` keys at the start of the spare capacity.
        unsafe { keys.set_len(start + written) };
        let is_marked = |key: &Key<T>| *key == Key::from_valid(key.wide() | u128::from(u64::MAX));
        match outcome {
            Outcome::Valid(rest) => rest,
            Outcome::Untallied if !keys[start..].iter().any(is_marked) => None,
            outcome => {
                // The low 64 bits of a valid key can also be all ones. If that is why a key looks
                // marked, encoding the clone gives the same keys again, and all is well.
                let doubted = matches!(outcome, Outcome::Untallied).then(|| keys[start..].to_vec());
                keys.truncate(start);
                encode_each(numbered(again), keys)?;
                if doubted.is_none_or(|doubted| keys[start..] != doubted) {
                    return Err(BatchError { row: 0, cause: Cause::Unrepeatable });
                }
                None
            }
        }
    } else {
        Some(numbered(rows))
    };
    if let Some(rest) = rest {
        encode_each(rest, keys)?;
    }
    output.kept = keys.len();
    Ok(())
}

/// Truncates `keys` to `kept` when it is dropped, so that an error or a panic leaves no new key
/// behind.
struct Output<'a, T: Rnck> {
    keys: &'a mut Vec<Key<T>>,
    kept: usize,
}

impl<T: Rnck> Drop for Output<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.keys.truncate(self.kept);
    }
}

type Numbered<I> = Zip<Range<usize>, I>;

/// Unlike `enumerate`, this makes a slice's loop a counted one, which the vectorizer needs.
#[inline(always)]
fn numbered<I: Iterator>(rows: I) -> Numbered<I> {
    (0..usize::MAX).zip(rows)
}

fn encode_each<T: Rnck>(
    rows: Numbered<impl Iterator<Item = Cell<impl Borrow<T>>>>,
    keys: &mut Vec<Key<T>>,
) -> Result<(), BatchError> {
    for (row, value) in rows {
        match value.into_inner().borrow().try_encode() {
            Ok(key) => keys.push(key),
            Err(error) => return Err(BatchError { row, cause: Cause::Encode(error) }),
        }
    }
    Ok(())
}

/// Encodes as many rows as the iterator says that it has.
struct Encode<'a, I, T: Rnck>(I, &'a mut [MaybeUninit<Key<T>>]);

enum Outcome<I> {
    /// Every row was valid. Unless the iterator has ended, it may have more rows than it said.
    Valid(Option<Numbered<I>>),
    Invalid,
    /// An iterator of values ended sooner than its `size_hint` said, so the loop does not know
    /// whether all rows were valid. Returning the tally at that exit too would keep the loop from
    /// being vectorized. Instead the loop *marks* each invalid row by setting the low 64 bits of
    /// its key, and the caller looks for marks.
    Untallied,
}

impl<I: Iterator<Item = Cell<R>>, R: Row + Borrow<T>, T: Rnck> Kernel for Encode<'_, I, T> {
    /// The number of keys that were written, and how the loop ended.
    type Output = (usize, Outcome<I>);

    #[inline(always)]
    fn run<const MASKS: bool>(self) -> Self::Output {
        let Self(rows, slots) = self;
        let (len, mut rows) = (rows.size_hint().0, numbered(rows));
        let Some(slots) = slots.get_mut(..len) else { return (0, Outcome::Valid(Some(rows))) };
        let (mut written, mut valid, mut faults) = (0, true, 0_u64);
        while written < len {
            let row = match rows.next() {
                Some((_, row)) => row.into_inner(),
                None if R::IS_BORROWED => break,
                None => return (written, Outcome::Untallied),
            };
            let packer = &mut Packer::for_a_batch();
            lanes::pack(row.borrow(), const { R::IS_BORROWED && !MASKS }, packer);
            let Tally { is_valid, room } = packer.tally;
            debug_assert_eq!(is_valid, room >= 0);
            let mark = (if MASKS { -i64::from(!is_valid) } else { room >> 63 }).cast_unsigned();
            valid &= is_valid;
            // `mark` is 0 or -1, so this counts the invalid rows. With `|=`, the optimizer would
            // merge the step into the branches of an `Option`, and then fail to vectorize the loop.
            faults = faults.wrapping_sub(mark);
            let code = packer.code() | u128::from(if R::IS_BORROWED { 0 } else { mark });
            lanes::write_key(Key::from_valid(code), &mut slots[written]);
            written += 1;
        }
        let valid = if MASKS { valid } else { faults == 0 };
        (
            written,
            if valid { Outcome::Valid((written == len).then_some(rows)) } else { Outcome::Invalid },
        )
    }
}

/// Appends the row of each key to `rows`.
///
/// ```
/// use rnck::{Rnck, batch};
///
/// #[derive(Rnck, Debug, PartialEq)]
/// struct Seat(u8, u8);
///
/// let mut seats = Vec::new();
/// batch::decode(&[Seat(1, 2).encode(), Seat(14, 9).encode()], &mut seats);
/// assert_eq!(seats, [Seat(1, 2), Seat(14, 9)]);
/// ```
#[inline]
pub fn decode<T: Rnck>(keys: &[Key<T>], rows: &mut Vec<T>) {
    decode_at(Level::best(), keys, rows);
}

#[inline]
#[expect(unsafe_code)]
pub(super) fn decode_at<T: Rnck>(level: Level, keys: &[Key<T>], rows: &mut Vec<T>) {
    rows.reserve(keys.len());
    level.run(Decode(super::words(keys), &mut rows.spare_capacity_mut()[..keys.len()]));
    // SAFETY: the kernel has written a row for each key at the start of the spare capacity.
    unsafe { rows.set_len(rows.len() + keys.len()) };
}

/// Decodes words that are known to be valid keys.
struct Decode<'a, T: Rnck>(&'a [T::Word], &'a mut [MaybeUninit<T>]);

impl<T: Rnck> Kernel for Decode<'_, T> {
    type Output = ();

    #[inline(always)]
    fn run<const MASKS: bool>(self) {
        for (slot, word) in self.1.iter_mut().zip(self.0) {
            lanes::write_row(T::__unpack_key(lanes::read_word(word).into()), slot);
        }
    }
}
