//! Types that are nested deeply.

use rnck::{Fields, Filter, Rnck};

#[derive(Rnck, Default)]
struct Digit(#[rnck(range = 0..=9)] u8);

#[derive(Rnck, Default)]
struct Zero(#[rnck(range = 0..=0)] u8);

/// Structs of five fields, each with the one before it in the middle.
macro_rules! structs {
    ($inner:ident) => {
        type Outermost = $inner;
    };
    ($inner:ident $outer:ident $($rest:ident)*) => {
        #[derive(Rnck, Default)]
        struct $outer(Zero, Zero, $inner, Zero, Zero);

        impl AsMut<u8> for $outer {
            fn as_mut(&mut self) -> &mut u8 {
                self.2.as_mut()
            }
        }

        structs!($outer $($rest)*);
    };
}

impl AsMut<u8> for Digit {
    fn as_mut(&mut self) -> &mut u8 {
        &mut self.0
    }
}

structs!(Digit A B C D E F G H I J K L M N O P Q R S T U V W X Y Z A2 B2 C2 D2);

#[test]
fn an_error_names_the_right_field_thirty_structs_down() {
    let mut row = Outermost::default();
    *row.as_mut() = 10;
    let path = format!("D2{}.0", ".2".repeat(30));
    assert_eq!(
        row.try_encode().unwrap_err().to_string(),
        format!("`{path}` is 10, outside its domain 0..=9")
    );
}

#[test]
fn a_handle_reaches_thirty_structs_down() {
    macro_rules! down {
        ($first:ident $($rest:ident)*) => { $first::FIELDS.2$(.then($rest::FIELDS.2))*.then(Digit::FIELDS.0) };
    }
    let digit = down!(D2 C2 B2 A2 Z Y X W V U T S R Q P O N M L K J I H G F E D C B A);
    let key = Outermost::default().encode().with(digit, 7).unwrap();
    assert_eq!((key.get(), key.field(digit)), (7, 7));
    assert!(key.with(digit, 10).unwrap_err().to_string().contains(".2.0` is 10"));
    let matches = |selection| Filter::all().and(digit, selection).unwrap().matches(key);
    assert_eq!([matches(..7), matches(..8)], [false, true]);
}

/// Enums that each hold the one before in both variants. If the derive copied the inner type's code
/// or layout for each, forty of them would never compile.
macro_rules! enums {
    ($inner:ident, $value:expr;) => {
        fn rightmost(digit: u8) -> $inner {
            $value(digit)
        }
    };
    ($inner:ident, $value:expr; $outer:ident $($rest:ident)*) => {
        #[derive(Rnck)]
        enum $outer {
            Left($inner),
            Right($inner),
        }

        enums!($outer, |digit| $outer::Right($value(digit)); $($rest)*);
    };
}

mod doubling {
    use super::{Digit, Rnck};

    enums!(Digit, Digit; A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9);

    #[test]
    fn forty_enums_that_double_build_and_run_on_a_small_stack() {
        let run = || {
            let key = rightmost(9).encode();
            assert_eq!(key.get(), (10 << 40) - 1);
            assert_eq!(D9::try_decode(key.get()).unwrap().encode(), key);
            rightmost(10).try_encode().unwrap_err().to_string()
        };
        let error =
            std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
        assert_eq!(
            error,
            format!("`D9{}.0` is 10, outside its domain 0..=9", "::Right.0".repeat(40))
        );
    }
}
