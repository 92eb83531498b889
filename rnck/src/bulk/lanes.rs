//! Moves values in pieces of one size.
//!
//! The vectorizer turns equal pieces at a fixed stride into wide loads and shuffles. It gives up on
//! a row with fields of several sizes, and on a `u128`, and then takes them one by one.

#![expect(unsafe_code)]

use core::mem::MaybeUninit;

#[cfg(feature = "std")]
use crate::key::Key;
#[cfg(feature = "std")]
use crate::key::schema::Rnck;
use crate::key::word::Word;
#[cfg(feature = "std")]
use crate::private::packer::Packer;

/// The most pieces that the vectorizer takes as one group.
const MOST: usize = 8;

#[inline(always)]
pub(super) fn read_word<W: Word>(word: &W) -> W {
    let mut copied = MaybeUninit::uninit();
    // SAFETY: a word is an integer, and `copy` writes all of it.
    unsafe {
        copy(word, &mut copied);
        copied.assume_init()
    }
}

#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn write_key<T: Rnck>(key: Key<T>, slot: &mut MaybeUninit<Key<T>>) {
    // SAFETY: a key is an integer.
    unsafe { copy(&key, slot) }
}

/// Copies a row in pieces, and packs the copy.
///
/// Set `may_overlap` only for a row that is already in memory. If the iterator has just built the
/// row in registers, overlapping pieces would force the compiler to store it first.
#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn pack<T: Rnck>(row: &T, may_overlap: bool, packer: &mut Packer) -> bool {
    if const { !T::__PLAIN.0 } {
        return row.__pack_key(packer);
    }
    let mut copied = MaybeUninit::uninit();
    // SAFETY: the row is `Plain`, so its copy can stand in for it, and either copy writes all of it.
    unsafe {
        // Before AVX-512, widening small pieces to the key's size costs more than loading words.
        if may_overlap
            && const { matches!(size_of::<T>(), 9..64) && !size_of::<T>().is_multiple_of(8) }
        {
            copy_overlapping(row, &mut copied);
        } else {
            copy(row, &mut copied);
        }
        copied.assume_init_ref().__pack_key(packer)
    }
}

#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn write_row<T: Rnck>(row: T, slot: &mut MaybeUninit<T>) {
    // SAFETY: this is a move. Nothing else can reach the row, and only its copy lives on.
    unsafe { copy(&*core::mem::ManuallyDrop::new(row), slot) }
}

/// Copies a value's bytes, padding included.
///
/// # Safety
///
/// Nothing writes to `from` meanwhile, as another thread could through an `UnsafeCell`.
#[inline(always)]
unsafe fn copy<T>(from: &T, to: &mut MaybeUninit<T>) {
    // SAFETY: each piece size divides the value's, and the rest is the caller's promise.
    unsafe {
        match const { piece_size(size_of::<T>()) } {
            8 => copy_as::<T, u64>(from, to),
            4 => copy_as::<T, u32>(from, to),
            2 => copy_as::<T, u16>(from, to),
            1 => copy_as::<T, u8>(from, to),
            _ => to.as_mut_ptr().copy_from_nonoverlapping(from, 1),
        }
    }
}

/// As [`copy`], in words of 8 bytes, of which the last overlaps the one before.
///
/// # Safety
///
/// As for `copy`, and `T` has from 8 to 64 bytes.
#[cfg(feature = "std")]
#[inline(always)]
unsafe fn copy_overlapping<T>(from: &T, to: &mut MaybeUninit<T>) {
    let last = size_of::<T>().saturating_sub(8);
    // SAFETY: the last word lies inside both values, and `copy_as` covers all bytes before it.
    unsafe {
        let word =
            core::ptr::from_ref(from).byte_add(last).cast::<MaybeUninit<u64>>().read_unaligned();
        to.as_mut_ptr().byte_add(last).cast::<MaybeUninit<u64>>().write_unaligned(word);
        copy_as::<T, u64>(from, to);
    }
}

/// The size of the pieces for a value of `size` bytes, or 0 if there would be too many.
const fn piece_size(size: usize) -> usize {
    let piece = 1 << (size | 8).trailing_zeros();
    if size / piece <= MOST { piece } else { 0 }
}

/// # Safety
///
/// As for [`copy`].
#[inline(always)]
unsafe fn copy_as<T, Piece>(from: &T, to: &mut MaybeUninit<T>) {
    let from = core::ptr::from_ref(from).cast::<MaybeUninit<Piece>>();
    let to = to.as_mut_ptr().cast::<MaybeUninit<Piece>>();
    // Written out, since the optimizer turns a loop back into one `memcpy`.
    macro_rules! pieces {
        ($($index:literal)*) => {$(
            if $index < size_of::<T>() / size_of::<Piece>() {
                // SAFETY: the piece lies inside both values, and `MaybeUninit` may hold any bytes.
                unsafe { to.add($index).write_unaligned(from.add($index).read_unaligned()) };
            }
        )*};
    }
    pieces!(0 1 2 3 4 5 6 7);
}
