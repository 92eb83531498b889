//! The items that every derived type gets.

use crate::layout::Layout;
use crate::layout::bits::ones;

/// An expression for a word that the rules of `Self` refuse, which a `NicheKey` can use for `None`.
/// It gives the first of the words from `word_to_try` that is no key.
#[doc(hidden)]
#[macro_export]
macro_rules! __rnck_refused_word {
    () => {{
        let mut __tried = 0;
        loop {
            match __rnck::word_to_try(<Self as $crate::Rnck>::LAYOUT, __tried) {
                __rnck::Some(__word) if Self::__is_code::<__rnck::Whole<Self>>(__word) => {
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
/// The caller has imported `__private` as `__rnck`.
///
/// A generic type has two layouts. Its positions read `$unchecked`, which builds even if the
/// instance is too wide. Each of its functions also uses the real layout, through `$check`, and so
/// fails to build for such an instance.
///
/// These items are in a `macro_rules!` because a procedural macro is built without optimization,
/// and would take longer to write them out.
///
/// `$own_layout` is the path of the constant `LAYOUT`. The derive passes it in so that every use
/// has the same span. If the layout fails to build, the compiler then adds only one note.
#[doc(hidden)]
#[macro_export]
macro_rules! __rnck_schema {
    (
        impl[$($generics:tt)*] $ty:ty [$($bounds:tt)*], word $word:ident, width $width:literal;
        layout $layout:expr, $own_layout:expr;
        $(unchecked $unchecked:expr, check $check:expr;)?
        $(refused $refused:expr;)?
        #[$inline:meta]
        pack |$value:ident, $packer:ident| $pack:expr;
        unpack |$code:ident| $unpack:expr;
        is_code |$checked:ident| $is_code:expr;
        $($more:tt)*
    ) => {
        // Behind the alias, Clippy does not take the trait's items for duplicates of the inherent ones.
        impl $($generics)* $crate::Rnck for __rnck::Same<$ty> $($bounds)* {
            type Word = __rnck::$word;
            const LAYOUT: &'static $crate::Layout = $layout;
            const __PLAIN: __rnck::Proof<Self> = __rnck::Proof::<Self>::__IF_PLAIN;
            $(const __REFUSED_WORD: __rnck::Option<__rnck::u128> = $refused;)?

            #[inline(always)]
            fn __pack_key(&self, __packer: &mut __rnck::Packer) -> __rnck::bool {
                $(let _ = $check;)?
                Self::__pack::<__rnck::Whole<Self>>(self, __packer)
            }

            #[inline(always)]
            fn __unpack_key(__word: __rnck::u128) -> Self {
                $(let _ = $check;)?
                Self::__unpack::<__rnck::Whole<Self>>(__word)
            }

            #[inline(always)]
            fn __is_key(__word: __rnck::u128) -> __rnck::bool {
                $(let _ = $check;)?
                Self::__is_code::<__rnck::Whole<Self>>(__word)
            }
        }

        impl $($generics)* $crate::Field for $ty $($bounds)* {
            type __Codec = Self;
            type __Validator = Self;
            const DOMAIN: __rnck::Domain = *$crate::Layout::domain($own_layout);
            $(const __UNCHECKED_DOMAIN: __rnck::Domain = *$crate::Layout::domain($unchecked);)?
        }

        impl $($generics)* $crate::batch::Row for $ty $($bounds)* {
            type Schema = Self;
        }

        impl $($generics)* $ty $($bounds)* {
            /// The bits available to the key.
            pub const WIDTH: __rnck::u32 = $width;
            /// The bits in use.
            pub const BITS: __rnck::u32 = $crate::Layout::bits($own_layout);
            /// The description of the key's bits.
            pub const LAYOUT: &'static $crate::Layout = $own_layout;

            #[doc = "Packs the value into its key.\n\n# Errors\n\nIf a field is outside its domain."]
            #[inline]
            pub const fn try_encode(&self) -> __rnck::Result<$crate::Key<Self>, $crate::EncodeError> {
                $(let _ = $check;)?
                let __packer = &mut __rnck::Packer::for_one_row();
                __rnck::KeyCodec::<__rnck::$word, Self>::try_key(
                    Self::__pack::<__rnck::Whole<Self>>(self, __packer),
                    __packer,
                )
            }

            #[doc = "Packs the value into its key.\n\n# Panics\n\nIf a field is outside its domain. In a `const` that is a compile error."]
            #[inline]
            #[must_use]
            #[track_caller]
            pub const fn encode(&self) -> $crate::Key<Self> {
                $(let _ = $check;)?
                let __packer = &mut __rnck::Packer::for_one_row();
                __rnck::KeyCodec::<__rnck::$word, Self>::key(
                    Self::__pack::<__rnck::Whole<Self>>(self, __packer),
                    __packer,
                )
            }

            /// Unpacks a key.
            #[inline]
            #[must_use]
            pub const fn decode(__key: $crate::Key<Self>) -> Self {
                $(let _ = $check;)?
                Self::__unpack::<__rnck::Whole<Self>>($crate::Key::get(__key) as __rnck::u128)
            }

            #[doc = "Unpacks a raw word.\n\n# Errors\n\nIf an unused bit is set, or a code is outside its domain."]
            #[inline]
            pub const fn try_decode(__word: __rnck::$word) -> __rnck::Result<Self, $crate::DecodeError> {
                $(let _ = $check;)?
                let __word = __word as __rnck::u128;
                if Self::__is_code::<__rnck::Whole<Self>>(__word) {
                    __rnck::Ok(Self::__unpack::<__rnck::Whole<Self>>(__word))
                } else {
                    __rnck::Err($crate::DecodeError::new($own_layout, __word))
                }
            }

            #[doc(hidden)]
            #[$inline]
            pub const fn __pack<__P: __rnck::Position>(
                $value: &Self,
                $packer: &mut __rnck::Packer,
            ) -> __rnck::bool {
                __rnck::pack!(Parts __P, $packer, $pack)
            }

            #[doc(hidden)]
            #[$inline]
            pub const fn __unpack<__P: __rnck::Position>(__bits: __rnck::u128) -> Self {
                let $code = __rnck::code_at::<__P>(__bits);
                $unpack
            }

            #[doc(hidden)]
            #[$inline]
            pub const fn __is_code<__P: __rnck::Position>(__bits: __rnck::u128) -> __rnck::bool {
                __rnck::is_code!(Parts __P, __bits, |$checked| $is_code)
            }

            $($more)*
        }
    };
}
