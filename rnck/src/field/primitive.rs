//! The scalars of `core`.

use core::net::Ipv4Addr;
use core::num::NonZero;

use super::Number;
use crate::layout::Domain;
use crate::layout::scalar::{
    Scalar, ScalarType, char_at, f32_at, f32_ordinal, f64_at, f64_ordinal,
};

macro_rules! integers {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        scalar!(
            impl[] $unsigned as $unsigned,
            Domain::whole(Scalar::integer(<$unsigned>::BITS, false)),
            |value| value,
            |ordinal| ordinal
        );
        scalar!(
            impl[] $signed as $unsigned,
            Domain::whole(Scalar::integer(<$signed>::BITS, true)),
            |value| (value ^ <$signed>::MIN) as $unsigned,
            |ordinal| ordinal as $signed ^ <$signed>::MIN
        );
        scalar!(
            impl[] NonZero<$unsigned> as $unsigned,
            Domain::scalar(Scalar::integer(<$unsigned>::BITS, false), 1, <$unsigned>::MAX as u128),
            |value| value.get(),
            |ordinal| match NonZero::new(ordinal) {
                Some(value) => value,
                None => NonZero::<$unsigned>::MIN,
            }
        );
        impl Number for $unsigned {}
        impl Number for $signed {}
        impl Number for NonZero<$unsigned> {}
    )*};
}

integers!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128;);

const fn whole(ty: ScalarType<&'static str>) -> Domain {
    Domain::whole(Scalar::of(ty))
}

scalar!(impl[] bool as u8, whole(ScalarType::Bool), |value| value as u8, |ordinal| ordinal != 0);
scalar!(impl[] char as u32, whole(ScalarType::Char), |value| value as u32, |ordinal| char_at(ordinal));
scalar!(impl[] f32 as u32, whole(ScalarType::F32), |value| f32_ordinal(value), |ordinal| f32_at(ordinal));
scalar!(impl[] f64 as u64, whole(ScalarType::F64), |value| f64_ordinal(value), |ordinal| f64_at(ordinal));
scalar!(
    impl[] Ipv4Addr as u32,
    whole(ScalarType::Ipv4),
    |address| address.to_bits(),
    |ordinal| Ipv4Addr::from_bits(ordinal)
);
