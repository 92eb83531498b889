//! The integers that keys are stored in.

use core::fmt::{Binary, Debug, Display, LowerHex, UpperHex};
use core::hash::Hash;
use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::key::Key;
use crate::key::schema::Rnck;
use crate::layout::error::DecodeError;

/// The integer that holds a key: `u8`, `u16`, `u32`, `u64` or `u128`, and no other.
///
/// See [`Key`](crate::Key) for an example.
pub trait Word:
    Sealed
    + Copy
    + Ord
    + Hash
    + Debug
    + Display
    + LowerHex
    + UpperHex
    + Binary
    + Into<u128>
    + Send
    + Sync
    + Unpin
    + UnwindSafe
    + RefUnwindSafe
    + 'static
{
    /// An array of as many bytes as the word has.
    type Bytes: Copy
        + Ord
        + Hash
        + Debug
        + Default
        + AsRef<[u8]>
        + AsMut<[u8]>
        + for<'a> TryFrom<&'a [u8]>;
}

pub trait Sealed: Sized {
    /// `T` itself, with the knowledge that it has this word's [`Ends`].
    type __Ends<T: Rnck>: Ends<Self>;

    /// Drops the high bits, which the caller knows to be zero.
    fn narrow(wide: u128) -> Self;
}

/// A schema's lowest and highest word. Generic code cannot narrow them in a `const`.
pub trait Ends<W> {
    const LOWEST: W;
    const HIGHEST: W;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            type Bytes = [u8; size_of::<$word>()];
        }

        impl<T: Rnck> Ends<$word> for T {
            const LOWEST: $word = T::LAYOUT.domain.lowest as $word;
            const HIGHEST: $word = T::LAYOUT.domain.highest as $word;
        }

        impl Sealed for $word {
            type __Ends<T: Rnck> = T;

            #[inline(always)]
            fn narrow(wide: u128) -> Self {
                wide as Self
            }
        }

        impl<T: Rnck<Word = $word>> From<Key<T>> for $word {
            #[inline]
            fn from(key: Key<T>) -> Self {
                key.get()
            }
        }

        impl<T: Rnck<Word = $word>> TryFrom<$word> for Key<T> {
            type Error = DecodeError;

            #[inline]
            fn try_from(word: $word) -> Result<Self, DecodeError> {
                Self::new(word)
            }
        }
    )*};
}

words!(u8, u16, u32, u64, u128);
