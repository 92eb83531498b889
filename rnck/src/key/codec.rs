//! The codecs of a derived type and of its key, when they are fields of another type.

use core::marker::PhantomData;

use crate::key::Key;
use crate::key::schema::Rnck;
use crate::layout::error::EncodeError;
use crate::private::codec::Codec;
use crate::private::packer::Packer;
use crate::private::position::{Position, take};

impl<T: Rnck> Codec<T> for T {
    #[inline(always)]
    fn pack<P: Position>(value: &T, packer: &mut Packer) -> bool {
        __rnck_pack!(Parts P, packer, value.__pack_key(packer))
    }

    #[inline(always)]
    fn unpack<P: Position>(bits: u128) -> T {
        T::__unpack_key(take!(P, bits))
    }
}

/// The codec of a field of the type `Key<T>`, whose word is `W`. A generic `const fn` cannot cast
/// `W` with `as`, so each of the five words has an impl of its own.
#[derive(Debug)]
pub struct KeyCodec<W, T>(PhantomData<(W, T)>);

impl<T: Rnck> Codec<Key<T>> for KeyCodec<T::Word, T> {
    #[inline(always)]
    fn pack<P: Position>(key: &Key<T>, packer: &mut Packer) -> bool {
        packer.put::<P>(key.wide()) && Packer::require_key_rules::<P>(key.is_accepted(), packer)
    }

    #[inline(always)]
    fn unpack<P: Position>(bits: u128) -> Key<T> {
        Key::from_valid(take!(P, bits))
    }
}

macro_rules! words {
    ($($word:ty),*) => {$(
        #[doc(hidden)]
        impl<T: Rnck<Word = $word>> KeyCodec<$word, T> {
            #[inline(always)]
            pub const fn __pack<P: Position>(key: &Key<T>, packer: &mut Packer) -> bool {
                packer.put::<P>(key.word as u128)
            }

            #[inline(always)]
            pub const fn __unpack<P: Position>(bits: u128) -> Key<T> {
                Key::__from_valid(take!(P, bits) as $word)
            }

            /// The key that the packer has built. If `fits` is false, a field was outside its
            /// domain, and this gives the error instead.
            #[inline(always)]
            pub const fn try_key(fits: bool, packer: &Packer) -> Result<Key<T>, EncodeError> {
                if fits { Ok(Key::__from_valid(packer.code() as $word)) } else { Err(packer.error(T::LAYOUT)) }
            }

            /// As `try_key`, with a panic for the error.
            #[inline(always)]
            #[track_caller]
            pub const fn key(fits: bool, packer: &Packer) -> Key<T> {
                if fits { Key::__from_valid(packer.code() as $word) } else { packer.error(T::LAYOUT).panic() }
            }
        }
    )*};
}

words!(u8, u16, u32, u64, u128);
