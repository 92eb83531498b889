//! The unsafe code of keys: conversions that a generic `const fn` cannot write with `as`.
//!
//! Each rests on a sealed trait, so safe code cannot bring in a type of its own.

#![expect(unsafe_code)]

use core::mem::transmute_copy;

use crate::key::Key;
use crate::key::handle::{Handle, Indices, MaybeIndices};
use crate::key::schema::Rnck;
use crate::key::word::{NonZeroOf, Word};

impl<T: Rnck> Key<T> {
    /// Takes a number for a key without validating it, except in a debug build.
    ///
    /// Use it in a comparator that reads stored keys, or after a bit trick that keeps a costly
    /// `rule` true. Everywhere else, use [`new`](Self::new).
    ///
    /// ```
    /// use rnck::{Key, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Pair(#[rnck(range = 0..=9)] u8, bool);
    ///
    /// let key = Pair(7, false).encode();
    /// // SAFETY: the lowest bit is the `bool`, and both of its codes are valid.
    /// let flipped = unsafe { Key::<Pair>::new_unchecked(key.get() ^ 1) };
    /// assert_eq!(flipped, Pair(7, true).encode());
    /// ```
    ///
    /// # Safety
    ///
    /// `Key::new(word)` must succeed. Any other key decodes to a wrong value, and other code may rely
    /// on keys being valid.
    ///
    /// # Panics
    ///
    /// In a debug build, if the word is no key.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub unsafe fn new_unchecked(word: T::Word) -> Self {
        // Using `BITS` fails the build if `T` is an instance of a generic schema that is too wide.
        let _ = const { T::BITS };
        if cfg!(debug_assertions)
            && let Err(error) = Self::new(word)
        {
            panic!("{error}");
        }
        Self::__from_valid(word)
    }
}

/// The word as a `u128`.
#[inline(always)]
pub(super) const fn widen<W: Word>(word: W) -> u128 {
    // SAFETY: a `Word` is the unsigned integer of its size.
    unsafe {
        match size_of::<W>() {
            1 => transmute_copy::<W, u8>(&word) as u128,
            2 => transmute_copy::<W, u16>(&word) as u128,
            4 => transmute_copy::<W, u32>(&word) as u128,
            8 => transmute_copy::<W, u64>(&word) as u128,
            _ => transmute_copy(&word),
        }
    }
}

/// The low bits of `wide`, as a word.
#[inline(always)]
pub(super) const fn narrow<W: Word>(wide: u128) -> W {
    // SAFETY: a `Word` is the unsigned integer of its size.
    unsafe {
        match size_of::<W>() {
            1 => transmute_copy(&(wide as u8)),
            2 => transmute_copy(&(wide as u16)),
            4 => transmute_copy(&(wide as u32)),
            8 => transmute_copy(&(wide as u64)),
            _ => transmute_copy(&wide),
        }
    }
}

/// As `NonZero::new`.
#[inline(always)]
pub(super) const fn to_non_zero<W: Word>(word: W) -> Option<NonZeroOf<W>> {
    // SAFETY: `NonZeroOf<W>` is `NonZero<W>`, whose `Option` has the bits of `W`, with 0 for `None`.
    unsafe { transmute_copy(&word) }
}

/// As `NonZero::get`.
#[inline(always)]
pub(super) const fn from_non_zero<W: Word>(word: NonZeroOf<W>) -> W {
    // SAFETY: `NonZeroOf<W>` is `NonZero<W>`, which has the bits of `W`.
    unsafe { transmute_copy(&word) }
}

/// The indices that a handle holds, or zeros if it holds none.
#[inline(always)]
pub(super) const fn indices_of<H: Handle>(handle: &H) -> Indices {
    // SAFETY: a `Handle` is a `FieldHandle`, which is `repr(transparent)` over `()` or `Indices`.
    if size_of::<H>() == 0 { Indices::NONE } else { unsafe { transmute_copy(handle) } }
}

/// The indices as an `I`. If `I` is `()`, they are zeros and are dropped.
#[inline(always)]
pub(super) const fn store_indices<I: MaybeIndices>(indices: Indices) -> I {
    // SAFETY: `I` is `()` or `Indices`.
    unsafe { transmute_copy(&indices) }
}
