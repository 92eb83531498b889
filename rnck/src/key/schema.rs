//! The trait that the derive implements.

use crate::field::partial::{Inline, Partial};
use crate::key::Key;
use crate::key::proof::Proof;
use crate::key::word::Word;
use crate::layout::Layout;
use crate::layout::error::{DecodeError, EncodeError};
use crate::private::codec::Field;
use crate::private::packer::Packer;

/// A type whose values pack into a [`Key`].
///
/// Implement it with [`#[derive(Rnck)]`](macro@crate::Rnck), never by hand. Only generic code needs
/// the trait: the derive also puts each item on the type itself, where the functions are `const`.
///
/// ```
/// fn hex<T: rnck::Rnck>(row: &T) -> Result<String, rnck::EncodeError> {
///     Ok(row.try_encode()?.to_string())
/// }
///
/// #[derive(rnck::Rnck)]
/// #[rnck(width = 16)]
/// struct Pixel(u8, u8);
///
/// assert_eq!(hex(&Pixel(1, 255)).unwrap(), "01ff");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no key",
    label = "add `#[derive(Rnck)]` to this type"
)]
pub trait Rnck: Field + Sized {
    /// The smallest of `u8` to `u128` that holds [`WIDTH`](Self::WIDTH) bits.
    type Word: Word;

    /// The description of the key's bits.
    const LAYOUT: &'static Layout;

    /// The bits available to the key.
    const WIDTH: u32 = Self::LAYOUT.width();

    /// The bits in use.
    const BITS: u32 = Self::LAYOUT.bits();

    /// Packs the value into its key.
    ///
    /// # Errors
    ///
    /// If a field is outside its domain.
    #[inline]
    fn try_encode(&self) -> Result<Key<Self>, EncodeError> {
        let packer = &mut Packer::for_one_row();
        if self.__pack_key(packer) {
            Ok(Key::from_valid(packer.code()))
        } else {
            Err(packer.error(Self::LAYOUT))
        }
    }

    /// Packs the value into its key.
    ///
    /// # Panics
    ///
    /// If a field is outside its domain.
    #[inline]
    #[must_use]
    #[track_caller]
    fn encode(&self) -> Key<Self> {
        let packer = &mut Packer::for_one_row();
        if self.__pack_key(packer) {
            Key::from_valid(packer.code())
        } else {
            packer.error(Self::LAYOUT).panic()
        }
    }

    /// Unpacks a key.
    #[inline]
    #[must_use]
    fn decode(key: Key<Self>) -> Self {
        Self::__unpack_key(key.wide())
    }

    /// Unpacks a raw word.
    ///
    /// # Errors
    ///
    /// If an unused bit is set, or a code is outside its domain.
    #[inline]
    fn try_decode(word: Self::Word) -> Result<Self, DecodeError> {
        Key::new(word).map(Self::decode)
    }

    #[doc(hidden)]
    const __PLAIN: Proof<Self> = Proof::NONE;

    /// A word that a rule refuses, for `NicheKey`. It is 0 if the rule refuses 0. The derive works it
    /// out, because a generic `const fn` cannot ask a rule.
    #[doc(hidden)]
    const __REFUSED_WORD: Option<u128> = None;

    // These three call the type's `__pack`, `__unpack` and `__is_code` on a whole key. Generic code
    // needs them, since it cannot call inherent functions.
    #[doc(hidden)]
    fn __pack_key(&self, packer: &mut Packer) -> bool;

    #[doc(hidden)]
    fn __unpack_key(word: u128) -> Self;

    #[doc(hidden)]
    fn __is_key(word: u128) -> bool;
}

/// A schema that ends in a [`Partial`]. It shows an overflow table where that field is.
///
/// ```
/// use rnck::Partial;
/// use rnck::partial::PartialKey;
///
/// #[derive(rnck::Rnck)]
/// struct Order {
///     shop: u16,
///     number: Partial<u32>,
/// }
///
/// impl PartialKey for Order {
///     type Inline = u32;
///
///     fn partial_mut(&mut self) -> &mut Partial<u32> {
///         &mut self.number
///     }
/// }
/// ```
pub trait PartialKey: Rnck {
    /// The type inside the `Partial`.
    type Inline: Inline;

    /// The `Partial` field.
    fn partial_mut(&mut self) -> &mut Partial<Self::Inline>;
}
