//! The integers of any width from `arbitrary_int`.

use arbitrary_int::{Int, UInt};

use super::Number;
use crate::layout::Domain;
use crate::layout::bits::ones;
use crate::layout::scalar::Scalar;

macro_rules! integers {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        scalar!(
            impl[const BITS: usize] UInt<$unsigned, BITS> as $unsigned,
            Domain::whole(Scalar::integer(BITS as u32, false)),
            |value| value.value(),
            |ordinal| UInt::<$unsigned, BITS>::new(ordinal & ones(BITS as u32) as $unsigned)
        );
        scalar!(
            impl[const BITS: usize] Int<$signed, BITS> as $unsigned,
            Domain::whole(Scalar::integer(BITS as u32, true)),
            |value| (value.value() as $unsigned).wrapping_add(1 << (BITS - 1)),
            |ordinal| Int::<$signed, BITS>::new((ordinal & ones(BITS as u32) as $unsigned).wrapping_sub(1 << (BITS - 1)) as $signed)
        );
        impl<const BITS: usize> Number for UInt<$unsigned, BITS> {}
        impl<const BITS: usize> Number for Int<$signed, BITS> {}
    )*};
}

integers!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128;);
