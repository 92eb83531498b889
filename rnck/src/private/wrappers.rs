//! The codecs of `Option`, arrays and `Partial`, and the adapter for a user's codec under `with`.
//!
//! Each of these wraps another codec. A generic `const fn` cannot call that one, so each function is
//! a macro that takes the inner call as an expression. The derive expands the macros in its `const`
//! code, and [`Wrapping`] expands the same macros for generic code.

use core::marker::PhantomData;

use super::codec::{Codec, OwnCodec};
use super::packer::{Packer, require_in_range};
use super::position::{Inside, Position, code_at, subtract};
use crate::layout::bits::ones;
use crate::layout::error::Reason;

/// The `__pack` of a wrapper at `$P`. `$pack` packs `$inner` at `Inside<$P>`.
#[doc(hidden)]
#[macro_export]
macro_rules! __rnck_pack {
    (Option $P:ty, $packer:ident, $value:expr, |$inner:ident| $pack:expr) => {
        $crate::__private::pack!(Parts $P, $packer, match $value {
            $crate::__private::Some($inner) => {
                $crate::__private::pack_some::<$P>($pack, $packer)
            }
            $crate::__private::None => {
                $crate::__private::pack_none::<$P>($packer)
            }
        })
    };
    (Array $P:ty, $packer:ident, $value:expr, |$inner:ident| $pack:expr) => {
        $crate::__private::pack!(Parts $P, $packer, {
            let (__array, mut __index) = ($value, 0);
            loop {
                if __index == $crate::__private::element_count::<$P>() {
                    break true;
                }
                $crate::__private::Packer::next_element::<$P>($packer);
                let $inner = &__array[__index];
                if !$pack {
                    break $crate::__private::Packer::blame_element::<$P>($packer, __index);
                }
                __index += 1;
            }
        })
    };
    (Partial $P:ty, $packer:ident, $value:expr, |$inner:ident| $pack:expr) => {
        $crate::__private::pack!(Parts $P, $packer, match $value {
            $crate::Partial::Inline($inner) => $pack,
            $crate::Partial::Hashed(__hash) => $crate::__private::Packer::put_hash::<$P>($packer, *__hash),
        })
    };
    // A field whose type may be a `Key`. A key can break its schema's rule if it is the end of a
    // range, so `$is_code` validates it after `$pack` has stored it.
    (Key $P:ty, $packer:ident, $pack:expr, $may_break_rule:expr, $is_code:expr) => {
        $pack && (!$may_break_rule || $crate::__private::Packer::require_key_rules::<$P>(
            $is_code,
            $packer,
        ))
    };
    // Any type with parts, which `$pack` packs from bit 0 on.
    (Parts $P:ty, $packer:ident, $pack:expr) => {
        $crate::__private::Packer::leave::<$P>($crate::__private::Packer::enter($packer), $pack, $packer)
    };
}

/// The `__unpack` of a wrapper at `$P`. `$unpack` reads `Inside<$P>` out of `$inner`.
#[doc(hidden)]
#[macro_export]
macro_rules! __rnck_unpack {
    (Option $P:ty, $bits:expr, |$inner:ident| $unpack:expr) => {
        match $crate::__private::code_at::<$P>($bits) {
            __none if $crate::__private::is_none::<$P>(__none) => $crate::__private::None,
            __some => {
                let $inner = $crate::__private::some_code::<$P>(__some);
                $crate::__private::Some($unpack)
            }
        }
    };
    // A `const fn` can only build an array by filling one and then overwriting it.
    (Array $P:ty, $bits:expr, |$inner:ident| $unpack:expr) => {{
        let (__elements, mut __index) = ($crate::__private::code_at::<$P>($bits), 0);
        let mut __array = [const {
            let $inner = <$crate::__private::Inside<$P> as $crate::__private::Position>::LOWEST;
            $unpack
        }; _];
        while __index < $crate::__private::element_count::<$P>() {
            let $inner = $crate::__private::element_code::<$P>(__elements, __index);
            __array[__index] = $unpack;
            __index += 1;
        }
        __array
    }};
    (Partial $P:ty, $bits:expr, |$inner:ident| $unpack:expr) => {
        match $crate::__private::code_at::<$P>($bits) {
            $inner if $inner & 1 == 0 => $crate::Partial::Inline($unpack),
            __hashed => $crate::Partial::Hashed((__hashed >> 1) as $crate::__private::u64),
        }
    };
}

/// The `__is_code` of a wrapper at `$P`. `$is_code` checks `Inside<$P>` in `$inner`.
#[doc(hidden)]
#[macro_export]
macro_rules! __rnck_is_code {
    (Option $P:ty, $bits:expr, |$inner:ident| $is_code:expr) => {
        $crate::__private::is_code!(Parts $P, $bits, |__option| {
            let $inner = $crate::__private::some_code::<$P>(__option);
            $crate::__private::has_no_extra_bits::<$P>(__option)
                & ($crate::__private::is_none::<$P>(__option) | $is_code)
        })
    };
    (Array $P:ty, $bits:expr, |$inner:ident| $is_code:expr) => {
        $crate::__private::is_code!(Parts $P, $bits, |__elements| {
            let (mut __all, mut __index) = ($crate::__private::has_no_extra_bits::<$P>(__elements), 0);
            while __index < $crate::__private::element_count::<$P>() {
                let $inner = $crate::__private::element_code::<$P>(__elements, __index);
                __all &= $is_code;
                __index += 1;
            }
            __all
        })
    };
    (Partial $P:ty, $bits:expr, |$inner:ident| $is_code:expr) => {
        $crate::__private::is_code!(Parts $P, $bits, |$inner| {
            if $inner & 1 == 0 { $is_code } else { $crate::__private::is_hash::<$P>($inner) }
        })
    };
    // Any type with parts, which `$is_code` checks in `$code`. If they leave no gaps between their
    // codes, one comparison does it all.
    (Parts $P:ty, $bits:expr, |$code:ident| $is_code:expr) => {
        if $crate::__private::is_dense::<$P>() {
            $crate::__private::is_in_range::<$P>($bits)
        } else {
            let $code = $crate::__private::unchecked_code_at::<$P>($bits);
            $is_code
        }
    };
}

// The macros above read a position's constants only through these functions. If they named a
// constant directly, the compiler would evaluate it even in `cargo check`, and would repeat an
// error in the layout for each one.

/// Turns the code of a value into that of the `Some` around it. Passes on whether the value `fits`.
#[inline(always)]
pub const fn pack_some<P: Position>(fits: bool, packer: &mut Packer) -> bool {
    Packer::add::<P>(fits, packer, P::SOME)
}

/// Packs a `None`.
#[inline(always)]
pub const fn pack_none<P: Position>(packer: &mut Packer) -> bool {
    Packer::add::<P>(true, packer, P::NONE)
}

/// Whether `code` is that of `None`.
#[inline(always)]
pub const fn is_none<P: Position>(code: u128) -> bool {
    code == P::NONE
}

/// The length of the array at `P`.
#[inline(always)]
pub const fn element_count<P: Position>() -> usize {
    P::LEN
}

/// Whether every code from the lowest to the highest is valid.
#[inline(always)]
pub const fn is_dense<P: Position>() -> bool {
    P::IS_DENSE
}

/// The code of the value in a `Some`, out of that of the `Option` at `P`.
#[inline(always)]
pub const fn some_code<P: Position>(option: u128) -> u128 {
    subtract::<P>(option, P::SOME)
}

/// The code of an element, out of that of the array at `P`.
#[inline(always)]
pub const fn element_code<P: Position>(array: u128, index: usize) -> u128 {
    let shift = (P::LEN - 1 - index) as u32 * Inside::<P>::BITS;
    let mask = const { ones(Inside::<P>::BITS) };
    if P::IS_NARROW { (array as u64 >> shift & mask as u64) as u128 } else { array >> shift & mask }
}

/// Whether `code` has no more bits than the field at `P`.
#[inline(always)]
pub const fn has_no_extra_bits<P: Position>(code: u128) -> bool {
    code <= const { ones(P::BITS) }
}

/// Whether the hash in the `code` of the `Partial` at `P` has no bits too many.
#[inline(always)]
pub const fn is_hash<P: Position>(code: u128) -> bool {
    code >> 1 <= const { ones(P::PLACE.domain.hash_bits()) }
}

/// In a handle's type, the codec of an `Option`, an array or a `Partial` whose values have the codec `C`.
#[derive(Debug)]
pub struct Wrapping<C>(PhantomData<C>);

impl<V, C: Codec<V>> Codec<Option<V>> for Wrapping<C> {
    #[inline(always)]
    fn pack<P: Position>(value: &Option<V>, packer: &mut Packer) -> bool {
        __rnck_pack!(Option P, packer, value, |inner| C::pack::<Inside<P>>(inner, packer))
    }

    #[inline(always)]
    fn unpack<P: Position>(bits: u128) -> Option<V> {
        __rnck_unpack!(Option P, bits, |inner| C::unpack::<Inside<P>>(inner))
    }
}

impl<V, C: Codec<V>, const N: usize> Codec<[V; N]> for Wrapping<C> {
    #[inline(always)]
    fn pack<P: Position>(value: &[V; N], packer: &mut Packer) -> bool {
        __rnck_pack!(Array P, packer, value, |inner| C::pack::<Inside<P>>(inner, packer))
    }

    #[inline(always)]
    fn unpack<P: Position>(bits: u128) -> [V; N] {
        let array = code_at::<P>(bits);
        core::array::from_fn(|index| C::unpack::<Inside<P>>(element_code::<P>(array, index)))
    }
}

/// Lets [`OwnCodec`] stand for `Wrapping<OwnCodec>` too. A handle's type then names no codec, unless
/// its field has `with`, and the compiler's messages are shorter.
macro_rules! wrap_own_codec {
    ($ty:ty $(, $($generics:tt)*)?) => {
        impl<V $(, $($generics)*)?> Codec<$ty> for OwnCodec
        where
            OwnCodec: Codec<V>,
        {
            #[inline(always)]
            fn pack<P: Position>(value: &$ty, packer: &mut Packer) -> bool {
                <Wrapping<Self> as Codec<$ty>>::pack::<P>(value, packer)
            }

            #[inline(always)]
            fn unpack<P: Position>(bits: u128) -> $ty {
                <Wrapping<Self> as Codec<$ty>>::unpack::<P>(bits)
            }
        }
    };
}

wrap_own_codec!(Option<V>);
wrap_own_codec!([V; N], const N: usize);

/// Packs the answer of a user's `to_code`.
#[inline(always)]
pub const fn pack_custom<P: Position>(ordinal: Option<u128>, packer: &mut Packer) -> bool {
    match ordinal {
        Some(ordinal) => {
            let code = ordinal.wrapping_sub(P::FIRST);
            packer.put::<P>(code);
            require_in_range!(P, packer, code: u128, ordinal)
        }
        None => packer.require(false, P::NODE, Reason::Refused, 0),
    }
}

/// The argument for a user's `from_code`.
#[inline(always)]
pub const fn custom_ordinal<P: Position>(bits: u128) -> u128 {
    code_at::<P>(bits).wrapping_add(P::FIRST)
}

/// Hands generic code the user's codec that the field `INDEX` of a struct names in `with`.
pub trait HasCustomCodec<const INDEX: usize, V> {
    /// The user's `to_code`.
    fn __to_ordinal(value: &V) -> Option<u128>;
    /// The user's `from_code`.
    fn __from_ordinal(ordinal: u128) -> V;
}

/// In a handle's type, the codec that the field `INDEX` of `T` names in `with`.
#[derive(Debug)]
pub struct CustomCodec<T, const INDEX: usize>(PhantomData<T>);

impl<V, const INDEX: usize, T: HasCustomCodec<INDEX, V>> Codec<V> for CustomCodec<T, INDEX> {
    #[inline(always)]
    fn pack<P: Position>(value: &V, packer: &mut Packer) -> bool {
        pack_custom::<P>(T::__to_ordinal(value), packer)
    }

    #[inline(always)]
    fn unpack<P: Position>(bits: u128) -> V {
        T::__from_ordinal(custom_ordinal::<P>(bits))
    }
}

/// Improves the error for a codec that has no `from_code`. The call resolves to this trait, which
/// every type has, and then fails with the message of [`HasFromCode`]. Otherwise the compiler would
/// advise implementing `Enumeration`, which also has a `from_code`.
pub trait MissingFromCode {
    /// Never called.
    fn from_code<V>(_: u128) -> V
    where
        Self: HasFromCode,
    {
        unreachable!("nothing implements `HasFromCode`")
    }
}

impl<T> MissingFromCode for T {}

/// Nothing implements this trait. It carries the message.
#[diagnostic::on_unimplemented(
    message = "the codec `{Self}` has no function `from_code`",
    label = "add `const fn from_code(code: u128)`, which returns the field's type"
)]
pub trait HasFromCode {}
