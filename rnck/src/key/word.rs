//! The integers that keys are stored in.

use core::fmt::{Binary, Debug, Display, LowerHex, UpperHex};
use core::hash::Hash;
use core::num::NonZero;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The integer that holds a key: `u8`, `u16`, `u32`, `u64` or `u128`, and no other.
///
/// A schema gets the smallest word that holds its `width`, which is 64 unless it is given.
///
/// ```
/// #[derive(rnck::Rnck)]
/// #[rnck(width = 24)]
/// struct Colour(u8, u8, u8);
///
/// let word: u32 = Colour(0x12, 0x34, 0x56).encode().get();
/// assert_eq!(word, 0x123456);
/// ```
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

pub trait Sealed: Bits {
    /// `NonZero<Self>`, which generic code cannot name.
    type __NonZero: Copy + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe;

    /// Drops the high bits, which the caller knows to be zero.
    fn narrow(wide: u128) -> Self;
}

pub(super) type NonZeroOf<W> = <W as Sealed>::__NonZero;

// bytemuck's `CheckedBitPattern` needs generic code to know that every word is `Pod`. Without that
// feature, `Bits` is a bound that asks for nothing.
#[cfg(feature = "bytemuck")]
use bytemuck::Pod as Bits;
#[cfg(not(feature = "bytemuck"))]
use core::marker::Sized as Bits;

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            type Bytes = [u8; size_of::<$word>()];
        }

        impl Sealed for $word {
            type __NonZero = NonZero<$word>;

            #[inline(always)]
            fn narrow(wide: u128) -> Self {
                wide as Self
            }
        }
    )*};
}

words!(u8, u16, u32, u64, u128);
