//! A value that is hashed when it does not fit.

mod inline;

use core::fmt::{self, Display, Write};

pub use inline::Inline;

use crate::layout::bits::ones;
use crate::private::codec::{Codec, OwnCodec};
use crate::private::packer::Packer;
use crate::private::position::{Inside, Position};
use crate::private::wrappers::Wrapping;

/// A value held in the key, or a hash of one that did not fit.
///
/// The fields before it decode and sort either way. Inline values sort among themselves, and hashes
/// fall anywhere between them.
///
/// ```
/// use rnck::Partial;
///
/// assert_eq!(Partial::<u16>::new("500"), Partial::Inline(500));
/// assert!(Partial::<u16>::new("100000").is_hashed());
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Partial<T> {
    /// The value itself.
    Inline(T),
    /// A hash in as many bits as `T` has, up to 64.
    Hashed(u64),
}

impl<T: Inline> Partial<T> {
    /// The highest hash, which is also the mask of a hash's bits.
    pub(crate) const MAX_HASH: u64 = ones(T::DOMAIN.bits) as u64;

    /// Normalizes `text`, then holds it if it fits and hashes it if not.
    #[cfg(feature = "std")]
    #[must_use]
    pub fn new(text: &str) -> Self {
        Self::from_normalized(&T::normalize(text))
    }

    /// Holds `text` if it fits and hashes it if not, exactly as given. It needs no allocator.
    ///
    /// A value fits only if it prints as `text` again, so two texts never share an inline code:
    /// in a `Partial<u32>`, `7` is inline and `007` is hashed.
    #[must_use]
    pub fn from_normalized(text: &str) -> Self {
        match T::try_inline(text) {
            Some(value) if prints_as(&value, text) => Self::Inline(value),
            _ => Self::Hashed(T::hash_text(text) & Self::MAX_HASH),
        }
    }
}

impl<T> Partial<T> {
    /// The value, unless only its hash is here.
    #[inline]
    #[must_use]
    pub const fn as_inline(&self) -> Option<&T> {
        match self {
            Self::Inline(value) => Some(value),
            Self::Hashed(_) => None,
        }
    }

    /// Whether only a hash of the value is here.
    #[inline]
    #[must_use]
    pub const fn is_hashed(&self) -> bool {
        self.as_inline().is_none()
    }
}

/// Whether `value` prints exactly `text`. It allocates nothing.
pub(crate) fn prints_as(value: &impl Display, text: &str) -> bool {
    struct Expected<'a>(&'a str);

    impl Write for Expected<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0 = self.0.strip_prefix(piece).ok_or(fmt::Error)?;
            Ok(())
        }
    }

    let mut rest = Expected(text);
    write!(rest, "{value}").is_ok() && rest.0.is_empty()
}

impl<V, C: Codec<V>> Codec<Partial<V>> for Wrapping<C> {
    #[inline(always)]
    fn pack<P: Position>(value: &Partial<V>, packer: &mut Packer) -> bool {
        __rnck_pack!(Partial P, packer, value, |inner| C::pack::<Inside<P>>(inner, packer))
    }

    #[inline(always)]
    fn unpack<P: Position>(bits: u128) -> Partial<V> {
        __rnck_unpack!(Partial P, bits, |inner| C::unpack::<Inside<P>>(inner))
    }
}

wrap_own_codec!(Partial<V>);
