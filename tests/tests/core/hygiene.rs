//! Nothing that a user names or has in scope changes what the derive does.

use std::panic::UnwindSafe;
use std::path::Path;

use rnck::{Fields, Handle, Rnck};
use rnck_tests::scratch::Scratch;

#[expect(clippy::unusual_byte_groupings, reason = "one group for each field")]
const WORD: u64 = 0b10_11_10_1_00011;

#[allow(
    dead_code,
    unused_macros,
    non_camel_case_types,
    non_upper_case_globals,
    clippy::upper_case_acronyms
)]
mod hostile {
    #![no_implicit_prelude]

    struct Result;
    struct Option;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Key;
    struct Sized;
    struct Form;
    struct Fields;
    struct Handles;
    struct Own;
    struct u32;
    struct u64;
    struct u128;
    struct usize;
    struct bool;
    struct str;
    struct key;
    const word: () = ();
    static code: () = ();
    mod core {}
    mod std {}
    mod rnck {}

    macro_rules! panic {
        () => {};
    }

    /// A method of a trait in scope, taking `self`, wins over an inherent one that takes `&self`.
    #[expect(clippy::wrong_self_convention)]
    trait Grabs: ::core::marker::Sized {
        fn get(self) {}
        fn field(self) {}
        fn stops(self) {}
        fn is_valid(self) {}
        fn domain(self) {}
        fn pipeline(self) {}
        fn slots(self) {}
        fn take(self) {}
    }

    impl<T> Grabs for T {}

    ::rnck::dictionary! { pub Port = "a\nb" }

    #[derive(::rnck::Rnck)]
    pub enum Plain {
        LAYOUT,
        BITS,
        Word,
    }

    #[derive(::rnck::Rnck)]
    pub enum Data {
        None,
        Some(#[rnck(range = 1..=LIMIT)] ::core::primitive::u8),
    }

    #[derive(::rnck::Rnck)]
    pub struct Row {
        pub key: Plain,
        pub r#type: ::core::option::Option<Data>,
        pub code: [::core::primitive::bool; 2],
        pub __value: Port,
        pub word: ::rnck::Partial<::rnck::Text<::rnck::text::Digits, 1>>,
    }

    #[derive(::rnck::Rnck)]
    #[allow(non_snake_case)]
    pub struct Coded {
        #[rnck(with = ::rnck_tests::even::Even)]
        pub FIELDS: [::core::primitive::u8; 1],
    }

    const LIMIT: ::core::primitive::u8 = 2;

    pub const WORD: ::core::primitive::u64 = ::rnck::Key::get(Row::encode(&Row {
        key: Plain::Word,
        r#type: ::core::option::Option::Some(Data::Some(2)),
        code: [true, false],
        __value: Port::new("b"),
        word: ::rnck::Partial::Hashed(1),
    }));
}

#[test]
fn a_hostile_scope_gives_the_same_keys() {
    assert_eq!(hostile::WORD, WORD);
    let range = hostile::Row::range_by_type(hostile::Plain::Word, ..).unwrap();
    assert!(range.contains(rnck::Key::new(WORD).unwrap()));
    assert_eq!(hostile::Row::LAYOUT.fields()[1].name(), "type");
}

#[test]
fn a_hostile_scope_gives_the_same_handles() {
    let key = rnck::Key::new(WORD).unwrap();
    assert_eq!(key.field(hostile::Row::FIELDS.code), [true, false]);
    assert_eq!(key.with(hostile::Row::FIELDS.r#type, None).unwrap().get(), WORD & !(0b11 << 8));
    let key = hostile::Coded { FIELDS: [2] }.encode();
    assert_eq!(key.with(hostile::Coded::FIELDS.FIELDS, [8]).unwrap().get(), 4);
}

#[test]
fn macros_and_aliases_give_the_key_of_the_plain_struct() {
    macro_rules! made {
        ($name:ident, $ty:ty, $bits:expr, $range:expr, $width:literal, $stored:literal) => {
            #[derive(Rnck)]
            #[rnck(width = $width)]
            struct $name {
                #[rnck(bits = $bits, name = $stored)]
                first: $ty,
                #[rnck(range = $range)]
                second: $ty,
                inner: Alias,
            }
        };
    }
    #[derive(Rnck)]
    struct Inner(bool);
    type Alias = Inner;
    type Byte = u8;
    const MONTHS: std::ops::RangeInclusive<u8> = 1..=12;
    made!(Made, Option<Byte>, 1 + 2, 1..13, 16, "a");
    made!(Constant, Option<u8>, rnck::bits_for(8), MONTHS, 16, "a");

    #[derive(Rnck)]
    #[rnck(width = 16)]
    struct Written {
        #[rnck(bits = 3)]
        a: Option<u8>,
        #[rnck(range = 1..=Self::LAST)]
        second: Option<u8>,
        inner: Inner,
    }
    impl Written {
        const LAST: u8 = 12;
    }

    assert_eq!(
        Made { first: Some(6), second: Some(12), inner: Inner(true) }.encode().get(),
        7 << 5 | 12 << 1 | 1
    );
    assert_eq!(
        [Made::LAYOUT.fingerprint(), Constant::LAYOUT.fingerprint()],
        [Written::LAYOUT.fingerprint(); 2]
    );
}

#[test]
fn cfg_adds_and_removes_fields_and_variants_and_the_fingerprint_notices() {
    macro_rules! under {
        ($condition:tt) => {{
            #[derive(Rnck)]
            enum Mode {
                #[cfg($condition)]
                Early,
                Late,
            }
            #[derive(Rnck)]
            struct Row(#[cfg($condition)] u8, #[cfg_attr($condition, rnck(desc))] bool);
            (
                Mode::Late.encode().get(),
                Row::BITS,
                Mode::LAYOUT.fingerprint(),
                Row::LAYOUT.fingerprint(),
            )
        }};
    }
    let (on, off) = (under!(true), under!(false));
    assert_eq!([(on.0, on.1), (off.0, off.1)], [(1, 9), (0, 1)]);
    assert!(on.2 != off.2 && on.3 != off.3);
}

#[test]
fn packed_and_deprecated_types_derive() {
    #[derive(Rnck)]
    #[repr(C, packed)]
    struct Packed(u8, Option<u32>, [u16; 1]);
    #[derive(Rnck)]
    enum Aged {
        #[deprecated]
        Old,
        New,
    }
    assert_eq!(Packed(1, Some(2), [4]).encode().get(), 1 << 49 | 3 << 16 | 4);
    assert_eq!(Aged::New.encode().get(), 1);
}

#[test]
fn a_strict_no_std_crate_with_a_renamed_dependency_builds_without_a_warning() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("strict");
    let scratch = Scratch::new(
        &folder,
        "keys = { package = \"rnck\", path = RNCK, default-features = false }",
    );
    scratch.write("lib.rs", include_str!("../strict/lib.rs"));
    assert_eq!(scratch.cargo("clippy"), "");
}

#[test]
fn a_derived_type_named_as_a_primitive_keeps_its_domain_and_its_rule() {
    #[derive(Rnck)]
    #[rnck(rule = Self)]
    #[expect(non_camel_case_types)]
    struct u8(#[rnck(range = 0..=9)] u16);

    impl u8 {
        const NAME: &str = "not seven";

        const fn holds(digit: &Self) -> bool {
            digit.0 != 7
        }
    }

    #[derive(Rnck)]
    struct Row(u8);

    let valid: Vec<_> = (0..16).filter(|&word| Row::try_decode(word).is_ok()).collect();
    assert_eq!(valid, [0, 1, 2, 3, 4, 5, 6, 8, 9]);
    assert!(Row(u8(7)).try_encode().is_err());
}

#[test]
fn a_codec_may_be_generic_or_take_what_its_field_coerces_to() {
    macro_rules! codec {
        ($name:ident [$($generics:tt)*] |$value:ident: $from:ty| $to_code:expr, |$code:ident| -> $to:ty $from_code:block) => {
            struct $name;

            impl $name {
                const NAME: &str = stringify!($name);
                const MAX_CODE: u128 = 3;

                const fn to_code<$($generics)*>($value: $from) -> Option<u128> {
                    Some($to_code as u128)
                }

                const fn from_code<$($generics)*>($code: u128) -> $to $from_code
            }
        };
    }
    struct Id<T>(u8, std::marker::PhantomData<T>);
    type Pair = [u8; 2];
    static NAMES: [&str; 4] = ["", "a", "ab", "abc"];
    static BYTES: [[u8; 1]; 4] = [[0], [1], [2], [3]];
    codec!(Listed [] |name: &'static str| name.len(), |code| -> &'static &'static str { &NAMES[code as usize] });
    codec!(Single [] |bytes: &&[u8]| bytes[0], |code| -> &'static [u8; 1] { &BYTES[code as usize] });
    codec!(Stars [] |text: &str| text.len(), |code| -> &'static str { "***".split_at(code as usize).0 });
    codec!(Twice [] |bytes: &[u8]| bytes[0], |code| -> Pair { [code as u8; 2] });
    codec!(Typed [T] |id: &Id<T>| id.0, |code| -> Id<T> { Id(code as u8, std::marker::PhantomData) });

    #[derive(Rnck)]
    struct Row(
        #[rnck(with = Stars)] &'static str,
        #[rnck(with = Twice)] Pair,
        #[rnck(with = Typed)] Id<Row>,
    );

    let row = Row::try_decode(0b01_10_11).unwrap();
    assert_eq!((row.0, row.1, row.2.0, row.encode().get()), ("*", [2, 2], 3, 0b01_10_11));

    #[derive(Rnck)]
    struct Borrowed(
        #[rnck(with = Listed)] &'static str,
        #[rnck(with = Listed)] &'static &'static str,
        #[rnck(with = Single)] &'static [u8],
    );

    let row = Borrowed::try_decode(0b01_10_11).unwrap();
    assert_eq!((row.0, *row.1, row.2, row.encode().get()), ("a", "ab", &[3][..], 0b01_10_11));
}

#[test]
fn a_codec_may_have_any_signature_that_its_call_accepts() {
    macro_rules! codec {
        ($name:ident, $($function:item),*) => {
            struct $name;

            impl $name {
                const NAME: &str = stringify!($name);
                const MAX_CODE: u128 = 0;
                $($function)*
            }
        };
    }
    type Pair = [u8; 2];
    codec!(
        Pointer,
        const fn to_code(_: *const u8) -> Option<u128> {
            Some(0)
        },
        const fn from_code(_: u128) -> u8 {
            1
        }
    );
    codec!(
        Dynamic,
        const fn to_code(_: &dyn Send) -> Option<u128> {
            Some(0)
        },
        const fn from_code(_: u128) -> u8 {
            2
        }
    );
    codec!(
        Foreign,
        const fn to_code(_: &u8) -> Option<u128> {
            Some(0)
        },
        const extern "C" fn from_code(_: u128) -> u8 {
            3
        }
    );
    codec!(
        Generic,
        const fn to_code<T>(_: &T) -> Option<u128> {
            Some(0)
        },
        const fn from_code(_: u128) -> Pair {
            [4, 5]
        }
    );
    codec!(
        Never,
        const fn to_code(_: &u8) -> Option<u128> {
            Some(0)
        },
        const fn from_code(_: u128) -> ! {
            panic!()
        }
    );

    #[derive(Rnck, Debug, PartialEq)]
    struct Row(
        #[rnck(with = Pointer)] u8,
        #[rnck(with = Dynamic)] u8,
        #[rnck(with = Foreign)] u8,
        #[rnck(with = Generic)] Pair,
        #[rnck(with = Never)] Option<u8>,
    );

    let row = Row(1, 2, 3, [4, 5], None);
    assert_eq!(row.encode().decode(), row);
}

#[test]
fn a_macro_in_a_type_or_a_codec_may_say_self() {
    macro_rules! len {
        () => {
            Self::LEN
        };
    }
    struct Below<const N: usize>;

    impl<const N: usize> Below<N> {
        const NAME: &str = "below";
        const MAX_CODE: u128 = N as u128 - 1;

        const fn to_code(value: &u8) -> Option<u128> {
            Some(*value as u128)
        }

        const fn from_code(code: u128) -> u8 {
            code as u8
        }
    }

    #[derive(Rnck)]
    struct Row(rnck::Text<rnck::text::Digits, { len!() }>, #[rnck(with = Below::<{ len!() }>)] u8);

    impl Row {
        const LEN: usize = 2;
    }

    let key = Row(rnck::Text::new("42"), 0).encode();
    assert_eq!(key.field(Row::FIELDS.0).to_string(), "42");
    assert_eq!(key.with(Row::FIELDS.1, 1).unwrap().get(), key.get() + 1);
    assert!(key.with(Row::FIELDS.1, 2).is_err());
}

#[test]
fn a_rule_may_name_its_lifetime_and_a_field_may_have_a_binder() {
    struct Odd<'a>(core::marker::PhantomData<&'a ()>);

    impl<'a> Odd<'a> {
        const NAME: &'static str = "odd";

        const fn holds(row: &'a Row) -> bool {
            row.0 % 2 == 1
        }
    }

    enum Trim {}

    impl Trim {
        const NAME: &str = "trim";
        const MAX_CODE: u128 = 0;

        const fn to_code(_: &fn(&str) -> &str) -> Option<u128> {
            Some(0)
        }

        const fn from_code(_: u128) -> fn(&str) -> &str {
            str::trim
        }
    }

    #[derive(Rnck)]
    #[rnck(rule = Odd)]
    struct Row(u8, #[rnck(with = Trim)] for<'a> fn(&'a str) -> &'a str);

    assert_eq!(Row::try_decode(3).unwrap().1(" a "), "a");
    assert!(Row::try_decode(2).is_err());
}

#[test]
fn a_selection_of_an_aliased_option_needs_no_annotation() {
    type Level = Option<bool>;
    enum Levels {}

    impl Levels {
        const NAME: &str = "levels";
        const MAX_CODE: u128 = 2;

        const fn to_code(level: &Level) -> Option<u128> {
            Some(if let Some(is_high) = level { 1 + *is_high as u128 } else { 0 })
        }

        const fn from_code(code: u128) -> Level {
            if code == 0 { None } else { Some(code == 2) }
        }
    }

    #[derive(Rnck)]
    struct Row(#[rnck(with = Levels)] Level);

    fn by_filter<F>(levels: impl rnck::Selection<Level, F>) -> Vec<rnck::KeyRange<Row>> {
        rnck::Filter::all().and(Row::FIELDS.0, levels).unwrap().cover(1)
    }

    let range = Row::range_by_0(false.into()..).unwrap();
    assert_eq!(range.iter().map(rnck::Key::get).collect::<Vec<_>>(), [1, 2]);
    assert_eq!(by_filter(false.into()..), [range]);
}

#[test]
fn a_chain_of_generic_handles_keeps_its_auto_traits() {
    #[derive(Rnck)]
    struct Inner(u8);
    #[derive(Rnck)]
    #[expect(unused_parens)]
    struct Outer((u8), Inner)
    where
        Self: Send;

    fn chain<H: Handle<Schema = Inner>>(
        inner: H,
    ) -> impl Handle<Schema = Outer, Value = H::Value> + Unpin + UnwindSafe {
        Outer::FIELDS.1.then(inner)
    }

    assert_eq!(Outer(1, Inner(2)).encode().field(chain(Inner::FIELDS.0)), 2);
}

/// Clippy, which denies warnings, fails if the derive counts as a use.
#[derive(Rnck)]
#[expect(dead_code)]
struct Unused(u8);
