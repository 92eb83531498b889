//! `NicheKey`, which leaves room for `None`.

use std::hash::{BuildHasher, RandomState};
use std::num::NonZero;

use rnck::text::{Alphabet, Digits};
use rnck::{Key, KeyRange, NicheKey, Partial, Rnck, Text};

/// Checks every key of a schema against its `NicheKey`.
fn check<T: Rnck>() {
    assert_eq!(size_of::<Option<NicheKey<T>>>(), size_of::<T::Word>());
    let (hasher, mut earlier) = (RandomState::new(), None);
    let keys = KeyRange::<T>::all().iter();
    for key in
        keys.clone().take(3000).chain(keys.rev().take(1).filter(|key| key.get().into() > 1 << 16))
    {
        let niche = NicheKey::from(key);
        assert!(Key::from(niche) == key && earlier < Some(niche), "{key:?}");
        assert_eq!(hasher.hash_one(niche), hasher.hash_one(key));
        assert_eq!(format!("{niche} {niche:?} {niche:#x}"), format!("{key} {key:?} {key:#x}"));
        assert_eq!(key.to_string().parse(), Ok(niche));
        earlier = Some(niche);
    }
}

/// Each of these fills its word from the lowest code to the highest, so its spare word is a gap.
macro_rules! gaps {
    ($($name:ident $width:literal ($($fields:tt)*);)*) => {$(
        #[derive(Rnck)]
        #[rnck(width = $width)]
        struct $name($($fields)*);
        assert_eq!((Key::<$name>::MIN.get(), !Key::<$name>::MAX.get()), (0, 0), stringify!($name));
        check::<$name>();
    )*};
}

#[test]
fn a_gap_of_any_kind_serves_as_the_spare_word() {
    #[derive(Rnck)]
    enum Holed {
        A = 0,
        B = 1,
        C = 2,
        D = 3,
        E = 4,
        G = 6,
        H = 7,
    }
    #[derive(Rnck)]
    enum Data {
        Padded(bool, #[rnck(pad = 1)] bool, bool),
        Full(#[rnck(bits = 4)] u8),
        Last(bool),
    }
    #[derive(Rnck)]
    struct Late(#[rnck(range = 3..=6, raw)] u8);
    enum Three {}
    impl Alphabet for Three {
        const CHARACTERS: &'static str = "abc";
    }

    gaps! {
        Enum 8 (#[rnck(bits = 5)] u8, Holed);
        Descending 8 (#[rnck(desc)] Holed, #[rnck(bits = 5)] u8);
        InVariant 8 (Data, #[rnck(bits = 3)] u8);
        Array 8 ([Holed; 2], [bool; 2]);
        Texts 8 (Text<Three, 4>);
        NullsLast 8 (#[rnck(range = 0..=99, bits = 8, nulls_last)] Option<u8>);
        InOption 8 (Option<Late>, #[rnck(bits = 5)] u8);
        Hashed 8 (#[rnck(bits = 3)] u8, Partial<Text<Digits, 1>>);
    }
}

#[test]
fn an_option_without_a_gap_offers_no_spare_word() {
    #[derive(Rnck)]
    struct Hashed(Partial<u8>);
    #[derive(Rnck)]
    enum Holed {
        Low = 0,
        High = 2,
    }
    #[derive(Rnck)]
    #[rnck(width = 16)]
    enum Full {
        Maybe(Option<Hashed>),
        Gap(Holed),
        Rest(#[rnck(range = 0..=65019)] u16),
    }

    assert_eq!(Key::<Full>::MAX.get(), u16::MAX);
    check::<Full>();
}

#[test]
fn each_size_of_word_has_a_niche() {
    #[derive(Rnck)]
    #[rnck(width = 16)]
    struct Short(#[rnck(bits = 15)] u16);
    #[derive(Rnck)]
    #[rnck(width = 32)]
    struct Letter(#[rnck(bits = 11)] u16, char);
    #[derive(Rnck)]
    #[rnck(width = 128)]
    struct Wide(#[rnck(raw)] NonZero<u64>, u64);

    check::<Short>();
    check::<Letter>();
    check::<Wide>();
}

macro_rules! ruled {
    ($name:ident, |$a:ident, $b:ident| $holds:expr) => {
        #[derive(Rnck)]
        #[rnck(width = 8, rule = Self)]
        pub struct $name(#[rnck(bits = 4)] u8, #[rnck(bits = 4)] u8);

        impl $name {
            const NAME: &str = stringify!($name);

            const fn holds(&Self($a, $b): &Self) -> bool {
                $holds
            }
        }
    };
}

ruled!(Distinct, |from, to| from != to);
ruled!(Rising, |from, to| from <= to);

#[test]
fn a_word_that_a_rule_refuses_serves_as_the_spare_word() {
    #[derive(Rnck)]
    #[rnck(width = 16)]
    struct Outer(u8, Key<Rising>);

    check::<Distinct>();
    check::<Rising>();
    check::<Outer>();
}

#[test]
#[expect(unsafe_code)]
fn it_has_the_bits_of_its_key_if_zero_is_no_key() {
    fn bits<T: Rnck<Word = u8>>(row: T) -> u8 {
        // SAFETY: a `NicheKey` is `repr(transparent)` over a `NonZero` of its word.
        unsafe { std::mem::transmute_copy(&NicheKey::new(row.encode())) }
    }
    #[derive(Rnck)]
    #[rnck(width = 8)]
    struct Count(#[rnck(raw, bits = 4)] NonZero<u8>);

    assert_eq!([bits(Distinct(1, 2)), bits(Count(NonZero::new(9).unwrap()))], [0x12, 9]);
}
