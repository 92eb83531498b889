//! Each instruction set that this CPU has, against the scalar path.

use std::vec;
use std::vec::Vec;

use super::convert::{decode_at, encode_at};
use super::validate::validate_at;
use crate::bulk::dispatch::Level;
use crate::key::Key;
use crate::key::schema::Rnck;
use rnck_derive::Rnck;

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
struct Narrow {
    #[rnck(range = 1..=25)]
    first: u8,
    #[rnck(bits = 28)]
    second: u32,
    #[rnck(bits = 31)]
    third: u32,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
enum Side {
    Left,
    Middle,
    Right,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(width = 128)]
struct Wide {
    #[rnck(range = -40..=1000, desc)]
    first: Option<i16>,
    second: u64,
    third: Side,
}

fn narrow(index: usize) -> Narrow {
    let noise = (index as u32).wrapping_mul(0x9e37_79b9);
    Narrow { first: 1 + (index % 25) as u8, second: noise >> 4, third: noise.rotate_left(9) >> 1 }
}

fn wide(index: usize) -> Wide {
    Wide {
        first: (!index.is_multiple_of(5)).then_some(index as i16 - 40),
        second: (index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15),
        third: [Side::Left, Side::Middle, Side::Right][index % 3],
    }
}

/// Every length around one to four vectors of up to 64 lanes.
fn lengths() -> impl Iterator<Item = usize> {
    (0..=70).chain(127..=130).chain(255..=258)
}

fn agrees_with_scalar<T: Rnck + super::Row + Copy + PartialEq + core::fmt::Debug>(
    good: fn(usize) -> T,
    bad: T,
    bad_word: T::Word,
) {
    for (level, len) in Level::available().flat_map(|level| lengths().map(move |len| (level, len)))
    {
        let rows: Vec<T> = (0..len).map(good).collect();
        let expected: Vec<Key<T>> = rows.iter().map(T::encode).collect();
        let words: Vec<T::Word> = expected.iter().map(|key| key.get()).collect();

        let (mut keys, mut decoded) = (vec![good(7).encode()], vec![good(7)]);
        encode_at(level, rows.iter(), &mut keys).unwrap();
        assert_eq!(keys[1..], expected, "{level:?}");
        let mut from_values = Vec::new();
        encode_at(level, rows.iter().copied(), &mut from_values).unwrap();
        assert_eq!(from_values, expected, "{level:?}");
        decode_at(level, &expected, &mut decoded);
        assert_eq!(decoded[1..], rows, "{level:?}");
        assert_eq!(validate_at::<T>(level, &words).unwrap(), expected, "{level:?}");

        for position in 0..len {
            let (mut rows, mut words) = (rows.clone(), words.clone());
            (rows[position], words[position]) = (bad, bad_word);
            let error = encode_at(level, rows.iter(), &mut keys).unwrap_err();
            assert_eq!((error.row(), keys.len()), (position, len + 1), "{level:?}");
            assert_eq!(encode_at(level, rows.iter().copied(), &mut keys), Err(error), "{level:?}");
            assert_eq!(validate_at::<T>(level, &words).unwrap_err().row(), position, "{level:?}");
        }
    }
}

#[test]
fn every_level_agrees_with_the_scalar_path_on_64_bits() {
    agrees_with_scalar(narrow, Narrow { second: 1 << 28, ..narrow(0) }, 25 << 59);
}

#[test]
fn every_level_agrees_with_the_scalar_path_on_options_enums_and_128_bits() {
    agrees_with_scalar(wide, Wide { first: Some(-41), ..wide(0) }, wide(1).encode().get() | 3);
}
