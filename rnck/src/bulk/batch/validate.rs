//! Words as keys and keys as words, in place.

use core::marker::PhantomData;
use core::slice;

use super::error::{BatchError, Cause};
use crate::bulk::dispatch::{Kernel, Level};
use crate::key::Key;
use crate::key::schema::Rnck;

/// Checks that every word is a key, and returns the same slice as keys. It copies nothing.
///
/// ```
/// use rnck::{Key, Rnck, batch};
///
/// #[derive(Rnck)]
/// struct Month(#[rnck(range = 1..=12)] u8);
///
/// let keys: &[Key<Month>] = batch::validate(&[0, 11])?;
/// assert_eq!(keys[1].decode().0, 12);
/// assert_eq!(batch::validate::<Month>(&[0, 11, 12]).unwrap_err().row(), 2);
/// # Ok::<(), batch::BatchError>(())
/// ```
///
/// # Errors
///
/// For the first word that has an unused bit set, or a code outside its domain.
#[inline]
pub fn validate<T: Rnck>(words: &[T::Word]) -> Result<&[Key<T>], BatchError> {
    validate_at(Level::best(), words)
}

#[inline]
#[expect(unsafe_code)]
pub(super) fn validate_at<T: Rnck>(
    level: Level,
    words: &[T::Word],
) -> Result<&[Key<T>], BatchError> {
    if !level.run(AllKeys::<T>(words, PhantomData)) {
        for (row, &word) in words.iter().enumerate() {
            Key::<T>::new(word).map_err(|error| BatchError { row, cause: Cause::Decode(error) })?;
        }
    }
    // SAFETY: `Key` is `repr(transparent)` over its word.
    Ok(unsafe { slice::from_raw_parts(words.as_ptr().cast(), words.len()) })
}

/// The same slice as plain integers, for writing keys out. It copies nothing.
///
/// ```
/// use rnck::{Rnck, batch};
///
/// #[derive(Rnck)]
/// struct Month(#[rnck(range = 1..=12)] u8);
///
/// let keys = [Month(1).encode(), Month(12).encode()];
/// assert_eq!(batch::words(&keys), [0, 11]);
/// ```
#[inline]
#[must_use]
#[expect(unsafe_code)]
pub const fn words<T: Rnck>(keys: &[Key<T>]) -> &[T::Word] {
    // SAFETY: `Key` is `repr(transparent)` over its word.
    unsafe { slice::from_raw_parts(keys.as_ptr().cast(), keys.len()) }
}

struct AllKeys<'a, T: Rnck>(&'a [T::Word], PhantomData<T>);

impl<T: Rnck> Kernel for AllKeys<'_, T> {
    type Output = bool;

    #[inline(always)]
    fn run<const MASKS: bool>(self) -> bool {
        // The loop keeps both a flag and a count, and the optimizer drops the one that is not
        // returned. The count is faster with SSE2 and AVX2, where a flag would have to be packed
        // into narrower lanes. With NEON, more schemas are vectorized if the flag is used.
        let (mut all, mut count) = (true, 0);
        for word in self.0 {
            let valid = T::__is_key(crate::bulk::lanes::read_word(word).into());
            all &= valid;
            count += usize::from(valid);
        }
        if MASKS || cfg!(target_arch = "aarch64") { all } else { count == self.0.len() }
    }
}
