//! Types that say where a field lies, so that its offset and its limits are constants.

use core::marker::PhantomData;

use super::codec::Field;
use crate::layout::bits::ones;
use crate::layout::place::Place;

/// Where a field lies in the code of the type around it, and which codes it has.
///
/// All constants follow from [`PLACE`](Self::PLACE). Each is a single number, because unoptimized
/// code would copy a struct to read one of its fields.
pub trait Position {
    /// The field's part of the layout.
    const PLACE: Place;

    /// The bits of the field.
    const BITS: u32 = Self::PLACE.domain.bits;
    /// Whether its codes fit a `u64`, which the optimizer handles better than a `u128`.
    const IS_NARROW: bool = Self::BITS <= 64;
    /// Whether it is a field of a variant, in an enum whose codes fit a `u64`.
    const IS_IN_NARROW_VARIANT: bool = false;
    /// How far to shift it. A field of no bits may lie at 128, which is no valid shift.
    const SHIFT: u32 = Self::PLACE.offset % 128;
    /// The mask for reading the field, after the shift.
    const MASK: u128 = if Self::PLACE.is_alone { u128::MAX } else { ones(Self::BITS) };
    /// The mask for validating the field. For the highest field it keeps all higher bits too, so
    /// the test of that field's range also finds an unused bit that is set.
    const CHECKED_MASK: u128 =
        if Self::PLACE.is_highest && Self::PLACE.offset < 128 { u128::MAX } else { Self::MASK };
    /// What is XORed with the code: all ones under `desc`. A signed `raw` field also flips its top bit,
    /// which turns the distance from its lowest value into two's complement.
    const INVERSION: u128 = Self::PLACE.inversion ^ Self::PLACE.domain.sign_bit();

    /// The lowest valid code.
    const LOWEST: u128 = Self::PLACE.domain.lowest;
    /// The highest valid code less the lowest.
    const SPAN: u128 = Self::PLACE.domain.highest - Self::LOWEST;
    /// Whether every code from the lowest to the highest is valid.
    const IS_DENSE: bool = Self::PLACE.domain.is_dense();
    /// Whether the range needs a test, because `CHECKED_MASK` lets through a number outside it.
    const IS_BOUNDED: bool = Self::SPAN < Self::CHECKED_MASK;
    /// The ordinal of a scalar's lowest value.
    const FIRST: u128 = Self::PLACE.domain.first_ordinal();
    /// What is subtracted from an ordinal to get its code. It is 0 for an unsigned `raw` field.
    const BASE: u128 = Self::FIRST.wrapping_sub(Self::LOWEST);
    /// The code of an `Option`'s `None`.
    const NONE: u128 = Self::PLACE.domain.none();
    /// What an `Option` adds to the code of its value.
    const SOME: u128 = Self::PLACE.domain.some_offset();
    /// The length of an array.
    const LEN: usize = Self::PLACE.domain.element_count();
    /// The field's number in the type around it, for errors.
    const NODE: u128 = Self::PLACE.node;

    /// Whether the field has bits in the lower half of a `u128`.
    const IS_IN_LOW: bool = Self::SHIFT < 64;
    /// Whether it has bits in the higher half.
    const IS_IN_HIGH: bool = Self::SHIFT + Self::BITS > 64;
    /// The bits of its code that are below the higher half.
    const BITS_BELOW_HIGH: u32 = 64_u32.saturating_sub(Self::SHIFT);
    /// How far it is shifted within the higher half.
    const SHIFT_IN_HIGH: u32 = Self::SHIFT.saturating_sub(64);
}

/// The position of a `T` that is no field of anything: it is the whole code.
#[derive(Debug)]
pub struct Whole<T>(PhantomData<T>);

impl<T: Field> Position for Whole<T> {
    const PLACE: Place = Place::whole(&T::__UNCHECKED_DOMAIN);
}

/// The position of the field `INDEX` of the struct `T`.
#[derive(Debug)]
pub struct StructField<T, const INDEX: usize>(PhantomData<T>);

impl<T: Field, const INDEX: usize> Position for StructField<T, INDEX> {
    const PLACE: Place = Place::of_field(Whole::<T>::PLACE.domain.record(), INDEX, 1);
}

/// Aliases for the positions of the first eight fields. The compiler treats each const argument in
/// a user's crate, such as the `1` in `StructField<T, 1>`, as a constant of its own to check. The
/// aliases spare it that work.
pub mod first_fields {
    macro_rules! aliases {
        ($($name:ident $index:literal)*) => {$(
            #[expect(missing_docs)]
            pub type $name<T> = super::StructField<T, $index>;
        )*};
    }

    aliases!(Field0 0 Field1 1 Field2 2 Field3 3 Field4 4 Field5 5 Field6 6 Field7 7);
}

/// The position of the value inside the `Option`, the array or the `Partial` at `P`.
#[derive(Debug)]
pub struct Inside<P>(PhantomData<P>);

impl<P: Position> Position for Inside<P> {
    const PLACE: Place = P::PLACE.inside();
}

/// The position `Inner` in the struct at `Outer`, seen from the type around that struct.
#[derive(Debug)]
pub struct Nested<Outer, Inner>(PhantomData<(Outer, Inner)>);

impl<Outer: Position, Inner: Position> Position for Nested<Outer, Inner> {
    const PLACE: Place = Outer::PLACE.then(Inner::PLACE);
}

/// The position of the first element of the array at `P`, seen from the type around that array.
#[derive(Debug)]
pub struct FirstElement<P>(PhantomData<P>);

impl<P: Position> Position for FirstElement<P> {
    const PLACE: Place = P::PLACE.first_element();
}

/// The position `P`, after the caller has shifted its field down to bit 0. In an error, that field
/// is node 0.
#[derive(Debug)]
pub struct AtZero<P>(PhantomData<P>);

impl<P: Position> Position for AtZero<P> {
    const PLACE: Place = Place { offset: 0, node: 0, ..P::PLACE };
}

/// The code of the field at `P`, out of the `bits` of the type around it. This is a macro because
/// unoptimized code stores each argument of a function, even of one that is inlined.
macro_rules! take {
    ($P:ty, $bits:expr) => {
        ($bits >> <$P>::SHIFT & <$P>::MASK ^ <$P>::INVERSION)
    };
}

pub(crate) use take;

/// The code of the field at `P`, out of the valid `bits` of the type around it.
#[inline(always)]
pub const fn code_at<P: Position>(bits: u128) -> u128 {
    take!(P, bits)
}

/// As [`code_at`], for `bits` that are yet to be validated. The result may have too many bits.
#[inline(always)]
pub const fn unchecked_code_at<P: Position>(bits: u128) -> u128 {
    bits >> P::SHIFT & P::CHECKED_MASK ^ P::INVERSION
}

/// Whether the field at `P` has a code from its lowest to its highest.
#[inline(always)]
pub const fn is_in_range<P: Position>(bits: u128) -> bool {
    if !P::IS_BOUNDED {
        return true;
    }
    let code = bits >> P::SHIFT & P::CHECKED_MASK ^ P::INVERSION;
    if const { P::LOWEST > 0 && P::LOWEST + P::SPAN == ones(P::BITS) } {
        // The field's codes reach to all ones, as a raw `NonZero`'s do. With the two ends tested
        // apart, the optimizer drops the upper test wherever the code can have no higher bits.
        (code <= const { ones(P::BITS) }) & (code & const { ones(P::BITS) } >= P::LOWEST)
    } else if P::IS_NARROW {
        (code >> 64 == 0) & ((code as u64).wrapping_sub(P::LOWEST as u64) <= P::SPAN as u64)
    } else {
        code.wrapping_sub(P::LOWEST) <= P::SPAN
    }
}

/// Whether the padding in the `code` of the struct `T` is zero.
#[inline(always)]
pub const fn is_padding_zero<T: Field>(code: u128) -> bool {
    code & const { !Whole::<T>::PLACE.domain.record().used } == 0
}

/// `a - b`, in a `u64` if the field at `P` fits one.
#[inline(always)]
pub(super) const fn subtract<P: Position>(a: u128, b: u128) -> u128 {
    if P::IS_NARROW { (a as u64).wrapping_sub(b as u64) as u128 } else { a.wrapping_sub(b) }
}
