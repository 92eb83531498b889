//! The key itself.

pub(crate) mod codec;
#[cfg(any(
    feature = "diesel-2-postgres",
    feature = "diesel-2-sqlite",
    feature = "rusqlite",
    feature = "sqlx-mysql",
    feature = "sqlx-postgres",
    feature = "sqlx-sqlite"
))]
pub(crate) mod column;
mod digits;
mod display;
pub(crate) mod handle;
pub(crate) mod niche;
mod order;
pub(crate) mod parse;
pub(crate) mod proof;
pub(crate) mod range;
pub(crate) mod schema;
mod signed;
mod unchecked;
pub(crate) mod word;

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

pub use parse::ParseKeyError;
use word::{Sealed, Word};

use crate::key::codec::KeyCodec;
use crate::key::handle::{Handle, SameSchema, Unshifted, offset_of, place_of};
use crate::key::range::KeyRange;
use crate::key::schema::Rnck;
use crate::layout::Domain;
use crate::layout::bits::ones;
use crate::layout::error::{DecodeError, EncodeError};
use crate::private::codec::{Codec, Field};
use crate::private::packer::Packer;
use crate::private::position::Position;

/// The key of a `T`: one unsigned integer that is known to decode.
///
/// It has the size, order and hash of its word. `Display` writes it in the schema's `text` form,
/// and `FromStr` reads that back. The default is hex, padded so that the strings sort as the keys do.
///
/// ```
/// use rnck::{Key, Rnck};
///
/// #[derive(Rnck)]
/// #[rnck(width = 24)]
/// struct Seat {
///     row: u8,
///     place: u8,
/// }
///
/// let key = Seat { row: 14, place: 3 }.encode();
/// assert_eq!(key.get(), 0x0e03);
/// assert_eq!(key.to_string(), "000e03");
/// assert_eq!("0xE03".parse(), Ok(key));
/// assert!(Key::<Seat>::new(0x01_0000).is_err());
/// ```
///
/// `{:#}` puts `0x` first. A reader of CSV must declare the column as text: one that guesses takes
/// `000e03` for a float, and `0x000e03` for an integer.
///
/// An `Option<Key<T>>` is twice the size of the word. [`NicheKey`](crate::NicheKey) avoids that.
///
/// A key also meets its schema's `rule`, with one exception. The bounds of a
/// [`KeyRange`](crate::KeyRange), as from `to_bounds`, may break the rule, so use them only to compare.
#[repr(transparent)]
pub struct Key<T: Rnck> {
    word: T::Word,
    schema: PhantomData<fn() -> T>,
}

impl<T: Rnck> Key<T> {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __from_valid(word: T::Word) -> Self {
        Self { word, schema: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn from_valid(word: u128) -> Self {
        Self::__from_valid(T::Word::narrow(word))
    }

    #[inline(always)]
    pub(crate) fn wide(self) -> u128 {
        self.word.into()
    }

    /// Validates a number that may be too large for the word.
    #[inline(always)]
    pub(crate) fn from_u128(word: u128) -> Result<Self, DecodeError> {
        if T::__is_key(word) {
            Ok(Self::from_valid(word))
        } else {
            Err(DecodeError::new(T::LAYOUT, word))
        }
    }

    /// Turns a stored number back into a key, after checking that it is one.
    ///
    /// ```
    /// use rnck::{Key, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Month(#[rnck(range = 1..=12)] u8);
    ///
    /// assert_eq!(Key::new(11), Ok(Month(12).encode()));
    /// assert!(Key::<Month>::new(12).is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If an unused bit is set, or a code is outside its domain.
    #[inline(always)]
    pub fn new(word: T::Word) -> Result<Self, DecodeError> {
        Self::from_u128(word.into())
    }

    /// The key as a plain integer. [`new`](Self::new) takes it back.
    #[inline(always)]
    #[must_use]
    pub const fn get(self) -> T::Word {
        self.word
    }

    /// Unpacks the key. That cannot fail, since each field's code is in its domain.
    ///
    /// ```
    /// #[derive(rnck::Rnck, Debug, PartialEq)]
    /// struct Seat(u8, u8);
    ///
    /// assert_eq!(Seat(14, 3).encode().decode(), Seat(14, 3));
    /// ```
    ///
    /// In a `const`, write `Seat::decode(key)`.
    #[inline]
    #[must_use]
    pub fn decode(self) -> T {
        T::__unpack_key(self.word.into())
    }

    /// All the word's bytes, highest first. They sort as the keys do, so they suit a store that
    /// compares bytes.
    ///
    /// ```
    /// #[derive(rnck::Rnck)]
    /// #[rnck(width = 16)]
    /// struct Seat(u8, u8);
    ///
    /// let key = Seat(14, 3).encode();
    /// assert_eq!(key.to_be_bytes(), [14, 3]);
    /// assert_eq!(rnck::Key::from_be_bytes([14, 3]), Ok(key));
    /// ```
    #[inline]
    #[must_use]
    pub fn to_be_bytes(self) -> <T::Word as Word>::Bytes {
        let mut bytes = <T::Word as Word>::Bytes::default();
        bytes.as_mut().copy_from_slice(&self.wide().to_be_bytes()[16 - size_of::<T::Word>()..]);
        bytes
    }

    /// Turns the bytes of [`to_be_bytes`](Self::to_be_bytes) back into a key, after checking them.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    #[inline]
    pub fn from_be_bytes(bytes: <T::Word as Word>::Bytes) -> Result<Self, DecodeError> {
        let mut wide = [0; 16];
        wide[16 - size_of::<T::Word>()..].copy_from_slice(bytes.as_ref());
        Self::from_u128(u128::from_be_bytes(wide))
    }
}

/// One field of a key, named by a handle from [`Fields`](crate::Fields).
impl<T: Rnck> Key<T> {
    /// One field's value, without unpacking the others.
    ///
    /// ```
    /// use rnck::{Fields, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let key = Seat { row: 14, place: 3 }.encode();
    /// assert_eq!(key.field(Seat::FIELDS.row), 14);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn field<H: Handle<Schema: SameSchema<T>>>(self, field: H) -> H::Value {
        // Using `BITS` fails the build if `T` is an instance of a generic schema that is too wide.
        let _ = const { T::BITS };
        if const { size_of::<H>() == 0 } {
            H::__Codec::unpack::<H::__Position>(self.word.into())
        } else {
            H::__Codec::unpack::<Unshifted<H>>(match size_of::<T::Word>() {
                ..=8 => (self.wide() as u64).wrapping_shr(offset_of(&field)).into(),
                _ => self.wide().wrapping_shr(offset_of(&field)),
            })
        }
    }

    /// The key with one field changed.
    ///
    /// ```
    /// use rnck::{Fields, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let key = Seat { row: 14, place: 3 }.encode();
    /// assert_eq!(key.with(Seat::FIELDS.row, 15)?, Seat { row: 15, place: 3 }.encode());
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the value is outside the field's domain, or the new key breaks a `rule`.
    #[inline]
    pub fn with<H: Handle<Schema: SameSchema<T>>>(
        self,
        field: H,
        value: H::Value,
    ) -> Result<Self, EncodeError> {
        let packer = &mut Packer::for_one_row();
        let fits = H::__Codec::pack::<Unshifted<H>>(&value, packer);
        let (offset, mask) = (offset_of(&field), Unshifted::<H>::MASK);
        let key = Self::from_valid(match size_of::<T::Word>() {
            ..=8 => {
                let others = self.wide() as u64 & !(mask as u64).wrapping_shl(offset);
                (others | packer.code.low.wrapping_shl(offset)).into()
            }
            _ => self.wide() & !mask.wrapping_shl(offset) | packer.code().wrapping_shl(offset),
        });
        if !fits {
            packer.fault.node = packer.fault.node.wrapping_add(place_of(&field).node);
            return Err(packer.error(T::LAYOUT));
        }
        // Encoding the row again tells which rule refuses it.
        if key.is_accepted() { Ok(key) } else { key.decode().try_encode() }
    }

    /// All keys that equal this one up to and including the field.
    ///
    /// ```
    /// use rnck::{Fields, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let key = Seat { row: 14, place: 3 }.encode();
    /// assert_eq!(key.prefix_range(Seat::FIELDS.row), Seat::range_by_row(14)?);
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn prefix_range<H: Handle<Schema: SameSchema<T>>>(self, field: H) -> KeyRange<T> {
        let (later, domain) = (ones(offset_of(&field)), &T::LAYOUT.domain);
        let prefix = self.wide() & !later;
        KeyRange::new(Some((prefix | domain.lowest & later, prefix | domain.highest & later)))
    }
}

/// The same layout as a field `P`.
#[diagnostic::do_not_recommend]
impl<P: Rnck> Field for Key<P> {
    type __Codec = KeyCodec<P::Word, P>;
    type __Validator = P;
    const DOMAIN: Domain = P::DOMAIN;
    const __MAY_BREAK_RULE: bool = P::LAYOUT.domain.census.has_rule;
    const __PRIMITIVE_DOMAIN: Domain = P::LAYOUT.refuse_alias();
}

impl<T: Rnck> Clone for Key<T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Rnck> Copy for Key<T> {}

impl<T: Rnck> PartialEq for Key<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.word == other.word
    }
}

impl<T: Rnck> Eq for Key<T> {}

impl<T: Rnck> PartialOrd for Key<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    // Sorting calls this, and one comparison is cheaper than an `Ordering`.
    #[inline]
    fn lt(&self, other: &Self) -> bool {
        self.word < other.word
    }
}

impl<T: Rnck> Ord for Key<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.word.cmp(&other.word)
    }
}

/// Hashes the word, whose lowest bits are the last field. `rustc-hash` 1 and `fxhash` do not mix the other
/// bits into those, and can be hundreds of times slower than other hashers. See
/// [Hashers](crate::manual::performance#hashers).
impl<T: Rnck> Hash for Key<T> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.word.hash(state);
    }
}

macro_rules! convert_words {
    ($($word:ty),*) => {$(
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

convert_words!(u8, u16, u32, u64, u128);
