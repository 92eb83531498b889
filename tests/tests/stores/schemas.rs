//! A schema for each way in which a column holds a key, with the values that it must hold.

use rnck::{Key, Rnck};

#[derive(Rnck, Debug)]
#[rnck(width = 8)]
pub struct Month {
    #[rnck(range = 1..=12)]
    pub month: u8,
}

#[derive(Rnck, Debug)]
pub struct Ordered {
    pub value: u64,
}

#[derive(Rnck, Debug)]
#[rnck(signed = cast)]
pub struct Cast {
    pub value: u64,
}

#[derive(Rnck, Debug)]
#[rnck(width = 128)]
pub struct Wide {
    pub value: u128,
}

#[derive(Rnck, Debug)]
#[rnck(width = 72)]
pub struct Sparse(pub u8);

#[derive(Rnck, Debug)]
#[rnck(width = 128, text = uuid)]
pub struct Id {
    #[rnck(bits = 48)]
    pub millis: u64,
    #[rnck(bits = 80)]
    pub rest: u128,
}

pub const WORDS: [u64; 4] = [0, (1 << 63) - 1, 1 << 63, u64::MAX];
pub const ORDERED: [i64; 4] = [i64::MIN, -1, 0, i64::MAX];
pub const CAST: [i64; 4] = [0, i64::MAX, i64::MIN, -1];
pub const WIDE: [u128; 4] = [0, 256, 1 << 127, u128::MAX];

/// The example of version 7 in RFC 9562.
pub const UUID: &str = "017f22e2-79b0-7cc3-98c4-dc0c0c07398f";
pub const UUID_WORD: u128 = 0x017f22e2_79b0_7cc3_98c4_dc0c0c07398f;

pub fn key<T: Rnck>(word: T::Word) -> Key<T> {
    Key::new(word).unwrap()
}

#[derive(Rnck, Debug)]
#[rnck(rule = Forward)]
pub struct Leg {
    pub from: u8,
    pub to: u8,
}

pub struct Forward;

impl Forward {
    pub const NAME: &str = "from < to";

    pub const fn holds(leg: &Leg) -> bool {
        leg.from < leg.to
    }
}

/// The word 0 is no key of it.
#[derive(Rnck, Debug)]
#[rnck(width = 16)]
pub struct Slot<const BITS: u32>(
    #[rnck(range = 2..=3, raw)] pub [u8; 2],
    #[rnck(bits = BITS, raw)] pub i16,
);
