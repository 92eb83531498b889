//! The types that a `Partial` can hold.

use core::fmt::Display;
#[cfg(feature = "std")]
use std::borrow::Cow;

use xxhash_rust::xxh3::xxh3_64;

use crate::field::text::{Alphabet, Text};
use crate::private::codec::Field;

/// A type that a [`Partial`](super::Partial) can hold: the short form of a value that comes as text.
///
/// [`Text`] and the integers have it. For a type of your own, say how to read it, and let `Display`
/// write it:
///
/// ```
/// use std::fmt;
///
/// use rnck::partial::Inline;
/// use rnck::{Partial, Rnck};
///
/// #[derive(Rnck, Debug, PartialEq)]
/// struct Shelf {
///     aisle: u8,
///     level: u8,
/// }
///
/// impl Inline for Shelf {
///     fn try_inline(text: &str) -> Option<Self> {
///         let (aisle, level) = text.split_once('-')?;
///         Some(Self { aisle: aisle.parse().ok()?, level: level.parse().ok()? })
///     }
/// }
///
/// impl fmt::Display for Shelf {
///     fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
///         write!(f, "{}-{}", self.aisle, self.level)
///     }
/// }
///
/// assert_eq!(Partial::new("14-3"), Partial::Inline(Shelf { aisle: 14, level: 3 }));
/// assert!(Partial::<Shelf>::new("loading dock").is_hashed());
/// ```
///
/// A value is inline only if `Display` writes exactly the normalized text. So an enum whose pipeline
/// gives upper case must print in upper case, and an alias is hashed unless `normalize` replaces it.
///
/// All these functions decide which key a text gets, and a fingerprint cannot see into them. So
/// change [`HASH_NAME`](Self::HASH_NAME) whenever one of them changes.
pub trait Inline: Field + Display + Sized {
    /// The stored name of the hash function. The fingerprint covers it.
    const HASH_NAME: &'static str = "xxh3";

    /// The value that normalized `text` stands for, if it fits this type and its fields' domains.
    fn try_inline(text: &str) -> Option<Self>;

    /// The canonical form of `text`. Normalizing it again must change nothing.
    ///
    /// By default it runs the type's own [pipeline](crate::normalize): that of a `Text`'s alphabet,
    /// an enum or a dictionary. Other types have none.
    #[cfg(feature = "std")]
    #[must_use]
    fn normalize(text: &str) -> Cow<'_, str> {
        const { Self::DOMAIN.pipeline() }.apply(text)
    }

    /// The hash of normalized `text` that does not fit. The key keeps its lowest bits.
    ///
    /// By default it is the 64-bit xxh3 of the UTF-8, with the seed 0.
    #[must_use]
    fn hash_text(text: &str) -> u64 {
        xxh3_64(text.as_bytes())
    }
}

impl<A: Alphabet, const N: usize> Inline for Text<A, N> {
    #[inline]
    fn try_inline(text: &str) -> Option<Self> {
        Self::try_new(text).ok()
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        /// Holds a number in plain decimal. Any other text is hashed as it is.
        impl Inline for $integer {
            #[inline]
            fn try_inline(text: &str) -> Option<Self> {
                text.parse().ok()
            }
        }
    )*};
}

// A `Partial` takes one bit more than its type, so a 128-bit integer would fit no key.
integers!(u8, u16, u32, u64, i8, i16, i32, i64);
