//! A schema for each size of word, in which every word is a key, and some flights.

use rnck::{Key, Rnck, Text};
use rnck_tests::flight::{Flight, Origin};

#[derive(Rnck)]
#[rnck(width = 8)]
pub struct Full8(pub u8);

#[derive(Rnck)]
#[rnck(width = 16)]
pub struct Full16(pub u16);

#[derive(Rnck)]
#[rnck(width = 32)]
pub struct Full32(pub u32);

#[derive(Rnck)]
pub struct Full64(pub u64);

#[derive(Rnck)]
#[rnck(width = 128)]
pub struct Full128(pub u128);

/// An ID as other programs write and store it.
#[derive(Rnck)]
#[rnck(text = decimal, signed = cast)]
pub struct Cast64(pub u64);

/// Both ends of a word, and both sides of its top bit.
pub const EDGES_64: [u64; 4] = [0, (1 << 63) - 1, 1 << 63, u64::MAX];
pub const EDGES_128: [u128; 4] = [0, (1 << 127) - 1, 1 << 127, u128::MAX];

pub const FLIGHT: Flight = Flight {
    year: 2013,
    month: 1,
    day: 1,
    origin: Origin::Newark,
    carrier: Text::new("UA"),
    number: 1545,
};
pub const FLIGHT_WORD: u64 = 0x0340_01f2_c609;
/// [`FLIGHT_WORD`] with the code of a 16th month.
pub const BAD_MONTH: u64 = FLIGHT_WORD | 0xf << 33;

pub fn keys<T: Rnck>(words: impl IntoIterator<Item = T::Word>) -> Vec<Key<T>> {
    words.into_iter().map(|word| Key::new(word).unwrap()).collect()
}

/// Ten flights on each of the first ten days of each month, in order: 100 a month.
pub fn timetable() -> Vec<Flight> {
    let days = (1..=12).flat_map(|month| (1..=10).map(move |day| (month, day)));
    days.flat_map(|(month, day)| (0..10).map(move |number| Flight { month, day, number, ..FLIGHT }))
        .collect()
}

/// The word 0 is no key of it.
#[derive(Rnck)]
#[rnck(width = 16)]
pub struct Slot<const BITS: u32>(
    #[rnck(range = 1..=3, raw)] pub [u8; 2],
    #[rnck(bits = BITS, raw)] pub i8,
);
