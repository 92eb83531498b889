//! The types that can be fields.

use crate::private::codec::{Codec, OwnCodec};
use crate::private::position::Position;

/// Implements `Field` for a scalar type. It takes the type's domain, an expression that turns a
/// value into its ordinal, and one that turns it back. The ordinal has the unsigned type `$int`.
macro_rules! scalar {
    (
        impl[$(const $parameter:ident: $parameter_ty:ty)?] $ty:ty as $int:ty, $domain:expr,
        |$value:ident| $to_ordinal:expr, |$ordinal:ident| $from_ordinal:expr
    ) => {
        const _: () = {
            use $crate::private::packer::{put, require_in_range};
            use $crate::private::position::{is_in_range, take};

            // Each scalar has a codec type of its own. With one generic type, the compiler would
            // search the impls of all scalars at every call in a user's crate.
            #[derive(Debug)]
            pub struct ScalarCodec<$(const $parameter: $parameter_ty)?>;

            impl<$(const $parameter: $parameter_ty)?> $crate::field::ScalarField for $ty {}

            __rnck_field! {
                #[diagnostic::do_not_recommend]
                impl[$(const $parameter: $parameter_ty)?] $ty, codec ScalarCodec<$($parameter)?>, domain $domain;
                pack |&$value, packer| {
                    let ordinal: $int = $to_ordinal;
                    let code = ordinal.wrapping_sub(__P::BASE as $int);
                    if __P::IS_IN_NARROW_VARIANT {
                        // The enum will add the variant's start to this code as a `u64`. If the
                        // subtraction is in a `u64` too, the optimizer folds the two into one
                        // instruction.
                        put!(__P, packer, (ordinal as u64).wrapping_sub(__P::BASE as u64));
                    } else {
                        put!(__P, packer, code);
                    }
                    if const { __P::SPAN == <$ty as $crate::private::codec::Field>::DOMAIN.highest } {
                        true
                    } else {
                        // A value below the first wraps to above the last, so one comparison checks both ends.
                        let distance = ordinal.wrapping_sub(__P::FIRST as $int);
                        require_in_range!(__P, packer, distance: $int, ordinal)
                    }
                };
                unpack |bits| {
                    let $ordinal = (take!(__P, bits) as $int).wrapping_add(__P::BASE as $int);
                    $from_ordinal
                };
                is_code |bits| {
                    if __P::IS_DENSE {
                        is_in_range::<__P>(bits)
                    } else {
                        // Only `char` has a gap.
                        let ordinal = (take!(__P, bits) as u32).wrapping_add(__P::FIRST as u32);
                        is_in_range::<__P>(bits) & char::from_u32(ordinal).is_some()
                    }
                };
            }
        };
    };
}

#[cfg(feature = "arbitrary-int")]
mod arbitrary_int;
#[cfg(feature = "chrono")]
mod chrono;
pub(crate) mod enumeration;
pub mod normalize;
pub(crate) mod partial;
mod primitive;
pub mod text;
pub mod timestamp;

/// A type that `scalar!` has made a field.
pub trait ScalarField: Copy {}

/// An integer or a timestamp, which a handle can [`clamp`](crate::handles::FieldHandle::clamp).
///
/// `C` is the field's codec, which must be the type's own and not one of `with`.
#[diagnostic::on_unimplemented(
    message = "`clamp` cannot serve this field of `{Self}`",
    label = "the field must be an integer or a timestamp, without `with` and outside any `Option`",
    note = "for an array, clamp each element with `.at(index).clamp(value)`"
)]
pub trait Clampable<C = OwnCodec>: ScalarField + Ord {
    #[doc(hidden)]
    fn __clamp<P: Position>(value: Self) -> Self;
}

/// An integer or a timestamp. Every such type is [`Clampable`].
pub trait Number: ScalarField + Ord {}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<V: Number> Clampable for V
where
    OwnCodec: Codec<V>,
{
    #[inline(always)]
    fn __clamp<P: Position>(value: Self) -> Self {
        let lowest = OwnCodec::unpack::<P>(P::LOWEST ^ P::INVERSION);
        let highest = OwnCodec::unpack::<P>((P::LOWEST + P::SPAN) ^ P::INVERSION);
        value.max(lowest).min(highest)
    }
}
