//! Each loop over many keys, for several shapes of row.
//!
//! `.ci/vectorized` compiles this file as a library, and checks that the loops have vector instructions.
//! The tests here check that they give the right answers, so that the assembly is of code that works.

use rnck::batch::{self, BatchError};
use rnck::text::Alphanumeric;
use rnck::{Filter, Key, Rnck, Text};

/// For a struct with these fields, a module with a function for each loop.
macro_rules! loops {
    ($module:ident, $width:literal, { $($(#[$attribute:meta])? $field:ident: $ty:ty),* $(,)? }) => {
        pub mod $module {
            use super::*;

            #[derive(Rnck, Debug, Clone, Copy, PartialEq)]
            #[rnck(width = $width)]
            pub struct Row {
                $($(#[$attribute])? $field: $ty),*
            }

            type Keys = Vec<Key<Row>>;

            #[inline(never)]
            pub fn by_reference(rows: &[Row], keys: &mut Keys) -> Result<(), BatchError> {
                batch::encode(rows, keys)
            }

            #[inline(never)]
            pub fn by_value(rows: &[Row], keys: &mut Keys) -> Result<(), BatchError> {
                batch::encode(rows.iter().copied(), keys)
            }

            #[inline(never)]
            pub fn from_columns($($field: &[$ty],)* keys: &mut Keys) -> Result<(), BatchError> {
                batch::encode(zipped!($($field)*).map(|nested!($($field)*)| Row { $($field),* }), keys)
            }

            #[inline(never)]
            pub fn decode(keys: &[Key<Row>], rows: &mut Vec<Row>) {
                batch::decode(keys, rows);
            }

            #[inline(never)]
            pub fn validate(words: &[<Row as Rnck>::Word]) -> Result<&[Key<Row>], BatchError> {
                batch::validate(words)
            }

            #[inline(never)]
            pub fn count(filter: &Filter<Row>, keys: &[Key<Row>]) -> usize {
                filter.find(keys).count()
            }

            #[test]
            fn each_loop_agrees_with_one_row_at_a_time() {
                let mut random = rnck_tests::random::Random(1);
                let count_of_keys = Key::<Row>::MAX.dense_rank() as u128 + 1;
                let mut draw = || (u128::from(random.word()) << 64 | u128::from(random.word())) % count_of_keys;
                let keys = Vec::from_iter((0..300).map(|_| Key::<Row>::from_dense_rank(draw() as _).unwrap()));
                let rows = Vec::from_iter(keys.iter().map(|key| key.decode()));

                let (mut encoded, mut decoded) = (Vec::new(), Vec::new());
                by_reference(&rows, &mut encoded).unwrap();
                by_value(&rows, &mut encoded).unwrap();
                from_columns($(&Vec::from_iter(rows.iter().map(|row| row.$field)),)* &mut encoded).unwrap();
                decode(validate(batch::words(&keys)).unwrap(), &mut decoded);
                assert_eq!((encoded, decoded), (keys.repeat(3), rows));

                let lower = Filter::all().within((Key::MIN..keys[0]).into());
                assert_eq!(count(&lower, &keys), keys.iter().filter(|key| **key < keys[0]).count());
            }
        }
    };
}

/// `a.iter().zip(b.iter().zip(…))`, and the pattern of its items.
macro_rules! zipped {
    ($last:ident) => { $last.iter() };
    ($first:ident $($rest:ident)+) => { $first.iter().zip(zipped!($($rest)+)) };
}
macro_rules! nested {
    ($last:ident) => { &$last };
    ($first:ident $($rest:ident)+) => { (&$first, nested!($($rest)+)) };
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
pub enum Origin {
    Newark,
    Kennedy,
    LaGuardia,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
pub enum Gate {
    Unassigned,
    Number(#[rnck(range = 1..=99)] u8),
    Remote,
}

loops!(site, 64, {
    #[rnck(range = 0..=25)] chrom: u8,
    #[rnck(bits = 28)] pos: u32,
    #[rnck(bits = 31)] alleles: u32,
});

loops!(flight, 64, {
    #[rnck(range = 1987..=2114)] year: u16,
    #[rnck(range = 1..=12)] month: u8,
    #[rnck(range = 1..=31)] day: u8,
    origin: Origin,
    carrier: Text<Alphanumeric, 2>,
    #[rnck(bits = 14)] number: u16,
});

loops!(departure, 64, {
    origin: Origin,
    gate: Gate,
    #[rnck(range = -60..=1500)] delay: Option<i16>,
    #[rnck(bits = 24)] aircraft: Option<u32>,
});

loops!(day, 32, {
    year: u16,
    #[rnck(range = 1..=12)] month: u8,
    #[rnck(range = 1..=31)] day: u8,
});

loops!(event, 128, {
    #[rnck(range = 1..=1_000_000)] tenant: u32,
    #[rnck(bits = 52)] micros: u64,
    #[rnck(bits = 40)] sequence: u64,
});
