//! The items that every derived type gets.

use crate::layout::Layout;
use crate::layout::bits::ones;

/// Tries some words against the type `Self`, and gives the first that is no key.
#[doc(hidden)]
#[macro_export]
macro_rules! __rnck_refused_word {
    () => {{
        let mut __tried = 0;
        loop {
            match $crate::__private::word_to_try(<Self as $crate::Rnck>::LAYOUT, __tried) {
                $crate::__private::Some(__word)
                    if Self::__is_code::<$crate::__private::Whole<Self>>(__word) =>
                {
                    __tried += 1
                }
                __found => break __found,
            }
        }
    }};
}

/// The words that a rule is likely to refuse: all zeros, all ones, and either with one bit changed.
pub const fn word_to_try(layout: &Layout, tried: u32) -> Option<u128> {
    if !layout.domain.census.has_rule || tried / 2 > layout.bits() {
        return None;
    }
    let one_bit = if tried < 2 { 0 } else { 1 << (tried / 2 - 1) };
    Some(if tried.is_multiple_of(2) { one_bit } else { ones(layout.bits()) ^ one_bit })
}

/// Implements `Rnck` for `$ty`, given its layout and the bodies of its codec.
///
/// These lines are here and not in the derive because a procedural macro runs unoptimized, and so
/// takes longer to write them than the compiler does. `$own_layout` names the constant `LAYOUT`. It
/// comes with the span of the derive, so that if the layout fails, the compiler adds only one note.
#[doc(hidden)]
#[macro_export]
macro_rules! __rnck_schema {
    (
        impl[$($generics:tt)*] $ty:ty [$($bounds:tt)*], word $word:ident, width $width:literal;
        layout $layout:expr, $own_layout:expr;
        $(refused $refused:expr;)?
        #[$inline:meta]
        pack |$value:ident, $packer:ident| $pack:expr;
        unpack |$code:ident| $unpack:expr;
        is_code |$checked:ident| $is_code:expr;
        $($more:tt)*
    ) => {
        // Behind the alias, Clippy does not take the trait's items for duplicates of the inherent ones.
        impl $($generics)* $crate::Rnck for $crate::__private::Same<$ty> $($bounds)* {
            type Word = $crate::__private::$word;
            const LAYOUT: &'static $crate::Layout = $layout;
            const __PLAIN: $crate::__private::Proof<Self> = $crate::__private::Proof::<Self>::__IF_PLAIN;
            $(const __REFUSED_WORD: $crate::__private::Option<$crate::__private::u128> = $refused;)?

            #[inline(always)]
            fn __pack_key(&self, __packer: &mut $crate::__private::Packer) -> $crate::__private::bool {
                Self::__pack::<$crate::__private::Whole<Self>>(self, __packer)
            }

            #[inline(always)]
            fn __unpack_key(__word: $crate::__private::u128) -> Self {
                Self::__unpack::<$crate::__private::Whole<Self>>(__word)
            }

            #[inline(always)]
            fn __is_key(__word: $crate::__private::u128) -> $crate::__private::bool {
                Self::__is_code::<$crate::__private::Whole<Self>>(__word)
            }
        }

        impl $($generics)* $crate::Field for $ty $($bounds)* {
            type __Codec = Self;
            type __Validator = Self;
            const DOMAIN: $crate::layout::Domain = *$crate::Layout::domain($own_layout);
        }

        impl $($generics)* $crate::batch::Row for $ty $($bounds)* {
            type Schema = Self;
        }

        impl $($generics)* $ty $($bounds)* {
            /// The bits available to the key.
            pub const WIDTH: $crate::__private::u32 = $width;
            /// The bits in use.
            pub const BITS: $crate::__private::u32 = $crate::Layout::bits($own_layout);
            /// The description of the key's bits.
            pub const LAYOUT: &'static $crate::Layout = $own_layout;

            #[doc = "Packs the value into its key.\n\n# Errors\n\nIf a field is outside its domain."]
            #[inline]
            pub const fn try_encode(&self) -> $crate::__private::Result<$crate::Key<Self>, $crate::EncodeError> {
                let __packer = &mut $crate::__private::Packer::for_one_row();
                let __fits = Self::__pack::<$crate::__private::Whole<Self>>(self, __packer);
                $crate::__private::KeyCodec::<$crate::__private::$word, Self>::try_key(__fits, __packer)
            }

            #[doc = "Packs the value into its key.\n\n# Panics\n\nIf a field is outside its domain. In a `const` that is a compile error."]
            #[inline]
            #[must_use]
            #[track_caller]
            pub const fn encode(&self) -> $crate::Key<Self> {
                let __packer = &mut $crate::__private::Packer::for_one_row();
                let __fits = Self::__pack::<$crate::__private::Whole<Self>>(self, __packer);
                $crate::__private::KeyCodec::<$crate::__private::$word, Self>::key(__fits, __packer)
            }

            /// Unpacks a key.
            #[inline]
            #[must_use]
            pub const fn decode(__key: $crate::Key<Self>) -> Self {
                Self::__unpack::<$crate::__private::Whole<Self>>($crate::Key::get(__key) as $crate::__private::u128)
            }

            #[doc = "Unpacks a raw word.\n\n# Errors\n\nIf an unused bit is set, or a code is outside its domain."]
            #[inline]
            pub const fn try_decode(__word: $crate::__private::$word) -> $crate::__private::Result<Self, $crate::DecodeError> {
                let __word = __word as $crate::__private::u128;
                if Self::__is_code::<$crate::__private::Whole<Self>>(__word) {
                    $crate::__private::Ok(Self::__unpack::<$crate::__private::Whole<Self>>(__word))
                } else {
                    $crate::__private::Err($crate::DecodeError::new($own_layout, __word))
                }
            }

            #[doc(hidden)]
            #[$inline]
            pub const fn __pack<__P: $crate::__private::Position>(
                $value: &Self,
                $packer: &mut $crate::__private::Packer,
            ) -> $crate::__private::bool {
                $crate::__private::pack!(Parts __P, $packer, $pack)
            }

            #[doc(hidden)]
            #[$inline]
            pub const fn __unpack<__P: $crate::__private::Position>(__bits: $crate::__private::u128) -> Self {
                let $code = $crate::__private::code_at::<__P>(__bits);
                $unpack
            }

            #[doc(hidden)]
            #[$inline]
            pub const fn __is_code<__P: $crate::__private::Position>(__bits: $crate::__private::u128) -> $crate::__private::bool {
                $crate::__private::is_code!(Parts __P, __bits, |$checked| $is_code)
            }

            $($more)*
        }
    };
}
