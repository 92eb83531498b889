//! A key that leaves room for `None`.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::str::FromStr;

use crate::key::schema::Rnck;
use crate::key::unchecked::{from_non_zero, narrow, to_non_zero, widen};
use crate::key::word::NonZeroOf;
use crate::key::{Key, ParseKeyError};
use crate::layout::message::refuse;

/// A [`Key`] that leaves room for `None`: an `Option<NicheKey<T>>` has the size of the word.
///
/// It compares, sorts, hashes, prints, parses and serializes as its key does. For everything else,
/// take the [`key`](Self::key). It cannot be a field of another key.
///
/// ```
/// use std::num::NonZero;
///
/// use rnck::{NicheKey, Rnck};
///
/// #[derive(Rnck)]
/// struct Entity {
///     #[rnck(raw)]
///     generation: NonZero<u32>,
///     index: u32,
/// }
///
/// const FIRST: NicheKey<Entity> =
///     NicheKey::new(Entity { generation: NonZero::<u32>::MIN, index: 7 }.encode());
///
/// assert_eq!(size_of::<Option<NicheKey<Entity>>>(), 8);
/// assert_eq!(FIRST.key().get(), 1 << 32 | 7);
/// ```
///
/// The schema needs one word that is no key. If that word can be 0, as it is here, a `NicheKey` has the
/// bits of its key. Otherwise it holds the key XOR another spare word, which costs one instruction
/// each way.
///
/// If every word is a key, `cargo build` fails wherever the program makes or reads a `NicheKey`.
/// **`cargo check` and `size_of` do not notice**, and nor does the build of a generic function that
/// nothing calls. To have it checked early, make one in a `const`, as above.
#[repr(transparent)]
pub struct NicheKey<T: Rnck> {
    stored: NonZeroOf<T::Word>,
    schema: PhantomData<fn() -> T>,
}

impl<T: Rnck> NicheKey<T> {
    /// A word that is no key.
    const SPARE: u128 = {
        let (domain, word_bits) = (&T::LAYOUT.domain, 8 * size_of::<T::Word>() as u32);
        match (domain.spare_code(word_bits), T::__REFUSED_WORD) {
            (_, Some(0)) => 0,
            (Some(spare), _) | (None, Some(spare)) => spare,
            (None, None) => {
                refuse!("a `NicheKey` needs a word that is no key of " [T::LAYOUT.name] ", and none was found. Narrow a field with `bits` or `range`, use a `NonZero` field with `raw`, raise `width`, or add a `rule` that refuses the word 0")
            }
        }
    };

    /// Wraps a key.
    ///
    /// # Panics
    ///
    /// If the key is the word that stands for `None`. That cannot happen with a valid key. It takes
    /// an end of a [`KeyRange`](crate::KeyRange) that a `rule` refuses, or a wrong call of
    /// [`Key::new_unchecked`].
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(key: Key<T>) -> Self {
        match to_non_zero::<T::Word>(narrow(widen(key.get()) ^ Self::SPARE)) {
            Some(stored) => Self { stored, schema: PhantomData },
            None => panic!("a `NicheKey` cannot hold this word, which is no valid key"),
        }
    }

    /// The key.
    #[inline(always)]
    #[must_use]
    pub const fn key(self) -> Key<T> {
        Key::__from_valid(narrow(widen::<T::Word>(from_non_zero(self.stored)) ^ Self::SPARE))
    }
}

impl<T: Rnck> From<Key<T>> for NicheKey<T> {
    #[inline]
    #[track_caller]
    fn from(key: Key<T>) -> Self {
        Self::new(key)
    }
}

impl<T: Rnck> From<NicheKey<T>> for Key<T> {
    #[inline]
    fn from(key: NicheKey<T>) -> Self {
        key.key()
    }
}

impl<T: Rnck> Clone for NicheKey<T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Rnck> Copy for NicheKey<T> {}

impl<T: Rnck> PartialEq for NicheKey<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.stored == other.stored
    }
}

impl<T: Rnck> Eq for NicheKey<T> {}

impl<T: Rnck> PartialOrd for NicheKey<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    // Sorting calls this, and one comparison is cheaper than an `Ordering`.
    #[inline]
    fn lt(&self, other: &Self) -> bool {
        self.key() < other.key()
    }
}

impl<T: Rnck> Ord for NicheKey<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl<T: Rnck> Hash for NicheKey<T> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl<T: Rnck> FromStr for NicheKey<T> {
    type Err = ParseKeyError;

    fn from_str(text: &str) -> Result<Self, ParseKeyError> {
        text.parse().map(Self::new)
    }
}

macro_rules! format_as_key {
    ($($format:ident),*) => {$(
        impl<T: Rnck> fmt::$format for NicheKey<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&self.key(), f)
            }
        }
    )*};
}

format_as_key!(Display, Debug, LowerHex, UpperHex, Binary);
