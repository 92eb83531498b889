//! How a type names its codec, and how generic code calls one.

use super::packer::Packer;
use super::position::Position;
use crate::layout::Domain;

/// A type that can be a field of a key.
///
/// This crate implements it for the scalars, [`Text`](crate::Text) and [`Key`](crate::Key), and the derive and
/// [`dictionary!`](crate::dictionary) for your types. Don't implement it by hand: for a foreign
/// type, write a codec and name it in `#[rnck(with = …)]`.
///
/// ```
/// use rnck::Rnck;
///
/// #[derive(Rnck)]
/// struct Route(u8, u8);
///
/// #[derive(Rnck)]
/// struct Trip {
///     day: u16,
///     route: Route, // The derive has made `Route` a field.
/// }
///
/// assert_eq!(Trip::BITS, 32);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a field of a key",
    label = "this type has no fixed code",
    note = "for `usize` or `isize`, whose size depends on the machine, use `u32`, `u64`, `i32` or `i64`",
    note = "for `String`, use `rnck::Text`, an enum or a `rnck::dictionary!`",
    note = "for a time, use `Millis` or another type of `rnck::timestamp`",
    note = "for a type of your own, add `#[derive(Rnck)]`; for another crate's, use `#[rnck(with = Codec)]`",
    note = "`Option<T>`, `[T; N]` and `Partial<T>` must be written out, not hidden behind an alias"
)]
pub trait Field {
    /// The type that has this type's `__pack` and `__unpack`.
    #[doc(hidden)]
    type __Codec;

    /// The type that has this type's `__is_code`. It is usually the codec. For a `Key<P>` it is
    /// `P`, because the key's codec is generic and cannot call the `const fn`s of `P`.
    #[doc(hidden)]
    type __Validator;

    /// The domain before any attribute.
    #[doc(hidden)]
    const DOMAIN: Domain;

    /// The same as `DOMAIN`, except for an instance of a generic schema that is too wide. There
    /// `DOMAIN` fails to build, and this does not. Positions read this one, so that the compiler
    /// reports the overflow once and not for every field.
    #[doc(hidden)]
    const __UNCHECKED_DOMAIN: Domain = Self::DOMAIN;

    /// Whether a value of this type may break a rule that its codec cannot check. Only a `Key<P>` may.
    #[doc(hidden)]
    const __MAY_BREAK_RULE: bool = false;

    /// [`DOMAIN`](Self::DOMAIN), for a field that is spelt as a primitive such as `u8`. The derive
    /// writes no check of a key's rules for such a field. But `type u8 = Key<P>` could hide a key
    /// behind that name, so for a key this constant fails to build.
    #[doc(hidden)]
    const __PRIMITIVE_DOMAIN: Domain = Self::DOMAIN;
}

/// A codec's functions, for generic code.
pub trait Codec<V> {
    /// As `__pack`.
    fn pack<P: Position>(value: &V, packer: &mut Packer) -> bool;
    /// As `__unpack`.
    fn unpack<P: Position>(bits: u128) -> V;
}

/// In a handle's type, this stands for the codec that the field's type names.
#[derive(Debug)]
pub struct OwnCodec;

impl<V: Field<__Codec: Codec<V>>> Codec<V> for OwnCodec {
    #[inline(always)]
    fn pack<P: Position>(value: &V, packer: &mut Packer) -> bool {
        V::__Codec::pack::<P>(value, packer)
    }

    #[inline(always)]
    fn unpack<P: Position>(bits: u128) -> V {
        V::__Codec::unpack::<P>(bits)
    }
}

/// Makes `$ty` a [`Field`] whose codec is `$codec`, given its domain and the bodies of the three
/// functions. The bodies call their position `__P`.
#[doc(hidden)]
#[macro_export]
macro_rules! __rnck_field {
    (
        $(#[$attribute:meta])*
        impl[$($generics:tt)*] $ty:ty, codec $codec:ty, domain $domain:expr;
        pack |$value:pat_param, $packer:ident| $pack:expr;
        unpack |$bits:ident| $unpack:expr;
        is_code |$checked:ident| $is_code:expr;
    ) => {
        $(#[$attribute])*
        impl<$($generics)*> $crate::Field for $ty {
            type __Codec = $codec;
            type __Validator = $codec;
            const DOMAIN: $crate::layout::Domain = $domain;
        }

        #[doc(hidden)]
        impl<$($generics)*> $codec {
            #[inline(always)]
            pub const fn __pack<__P: $crate::__private::Position>(
                $value: &$ty,
                $packer: &mut $crate::__private::Packer,
            ) -> $crate::__private::bool {
                $pack
            }

            #[inline(always)]
            pub const fn __unpack<__P: $crate::__private::Position>($bits: $crate::__private::u128) -> $ty {
                $unpack
            }

            #[inline(always)]
            pub const fn __is_code<__P: $crate::__private::Position>(
                $checked: $crate::__private::u128,
            ) -> $crate::__private::bool {
                $is_code
            }
        }

        #[doc(hidden)]
        impl<$($generics)*> $crate::__private::Codec<$ty> for $codec {
            #[inline(always)]
            fn pack<__P: $crate::__private::Position>(
                __value: &$ty,
                __packer: &mut $crate::__private::Packer,
            ) -> $crate::__private::bool {
                Self::__pack::<__P>(__value, __packer)
            }

            // The body is repeated, since in an unoptimized build a call would cost as much again.
            #[inline(always)]
            fn unpack<__P: $crate::__private::Position>($bits: $crate::__private::u128) -> $ty {
                $unpack
            }
        }
    };
}

/// Nothing implements this trait. If a type is no [`Field`], the calls to its codec resolve here, and
/// the compiler adds no more errors to the one that matters.
#[expect(missing_docs)]
pub trait MissingCodec<V> {
    fn __pack<P>(value: &impl Sized, packer: &mut Packer) -> bool;
    fn __unpack<P>(bits: u128) -> V;
    fn __is_code<P>(bits: u128) -> bool;
}
