//! The steps of an enum's codec.
//!
//! Each variant owns a run of codes. The code of a value is the start of that run plus the code of
//! the variant's fields.

use core::marker::PhantomData;

use super::codec::Field;
use super::packer::Packer;
use super::position::{Position, Whole, subtract};
use crate::layout::place::Place;
use crate::layout::variants::Variant;

/// The variant `INDEX` of the enum `T`.
#[derive(Debug)]
pub struct VariantOf<T, const INDEX: usize>(PhantomData<T>);

impl<T: Field, const INDEX: usize> VariantOf<T, INDEX> {
    // A borrow of `T::DOMAIN` here would be a constant of its own, and the compiler would validate
    // the whole enum again for each variant.
    const VARIANT: &'static Variant = &Whole::<T>::PLACE.domain.variants().list[INDEX];
    const START: u128 = Self::VARIANT.start;
    const END: u128 = Self::VARIANT.end();

    /// Turns the code of the variant's fields into the enum's.
    #[inline(always)]
    pub const fn pack(fields_fit: bool, packer: &mut Packer) -> bool {
        Packer::add::<Whole<T>>(fields_fit, packer, Self::START)
    }

    /// Whether `code` lies in the variant's run.
    #[inline(always)]
    pub const fn owns(code: u128) -> bool {
        (code >= Self::START) & (code <= Self::END)
    }

    /// The code of the variant's fields, out of the enum's.
    #[inline(always)]
    pub const fn fields(code: u128) -> u128 {
        subtract::<Whole<T>>(code, Self::START)
    }

    /// Whether the padding in the code of the variant's fields is zero.
    #[inline(always)]
    pub const fn is_padding_zero(fields: u128) -> bool {
        fields & const { !Self::VARIANT.record.used } == 0
    }
}

/// The position of the field `INDEX` in a variant of the enum `T`.
#[derive(Debug)]
pub struct VariantField<T, const VARIANT: usize, const INDEX: usize>(PhantomData<T>);

impl<T: Field, const VARIANT: usize, const INDEX: usize> Position
    for VariantField<T, VARIANT, INDEX>
{
    const PLACE: Place = {
        let variant = VariantOf::<T, VARIANT>::VARIANT;
        Place::of_field(&variant.record, INDEX, variant.node)
    };
    const IS_IN_NARROW_VARIANT: bool = Whole::<T>::IS_NARROW;
}

/// Whether `code` belongs to a variant of `T`, which is an enum without fields.
#[inline(always)]
pub const fn is_listed<T: Field>(code: u128) -> bool {
    if const { Whole::<T>::PLACE.domain.highest < 64 } {
        (code < 64)
            & (const { Whole::<T>::PLACE.domain.variants().small_codes }.wrapping_shr(code as u32)
                & 1
                == 1)
    } else {
        const { Whole::<T>::PLACE.domain.variants() }.find(code).is_some()
    }
}

/// The index of the variant with this `code`, if the codes of `T` count up from the first. Only a code
/// below the first gives an index past the last.
#[inline(always)]
pub const fn variant_index<T: Field>(code: u128) -> u64 {
    let (index, last) =
        ((code as u64).wrapping_sub(Whole::<T>::LOWEST as u64), Whole::<T>::SPAN as u64);
    if index < last || (code as u64) < Whole::<T>::LOWEST as u64 { index } else { last }
}

/// The default of a match on [`variant_index`] if the codes start at 0. The optimizer removes it.
#[inline(always)]
pub const fn no_such_variant() -> ! {
    unreachable!()
}
