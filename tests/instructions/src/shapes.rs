//! Six shapes of layout, each beside the checks and shifts that a careful programmer would write.
//!
//! The code by hand uses only operators, since a call such as `contains` is not free without the
//! optimizer.

#![expect(clippy::manual_range_contains)]

/// The name and the value of a field that is outside its domain.
pub type Fault = (&'static str, i128);

/// Returns the fault if a value is outside `$low..=$high`.
macro_rules! require {
    ($value:expr, $(from $low:literal)? to $high:expr) => {
        if $($value < $low ||)? $value > $high {
            return Err((stringify!($value), $value as i128));
        }
    };
}

/// Spreads the bits of a row's index.
fn noise(index: u64) -> u64 {
    index.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

pub mod flat {
    use super::{Fault, noise};

    pub type Word = u64;

    #[derive(rnck::Rnck, Clone, Copy, PartialEq)]
    pub struct Row {
        #[rnck(range = 0..=25)]
        pub chrom: u8,
        #[rnck(bits = 28)]
        pub pos: u32,
        #[rnck(bits = 31)]
        pub alleles: u32,
    }

    pub fn sample(index: u64) -> Row {
        unpack(noise(index) >> 1)
    }

    #[inline]
    pub fn pack(row: &Row) -> Result<Word, Fault> {
        require!(row.chrom, to 25);
        require!(row.pos, to 0xfff_ffff);
        require!(row.alleles, to 0x7fff_ffff);
        Ok((row.chrom as u64) << 59 | (row.pos as u64) << 31 | row.alleles as u64)
    }

    #[inline]
    pub fn unpack(word: Word) -> Row {
        let (pos, alleles) = ((word >> 31) as u32 & 0xfff_ffff, word as u32 & 0x7fff_ffff);
        Row { chrom: (word >> 59) as u8, pos, alleles }
    }

    #[inline]
    pub fn is_key(word: Word) -> bool {
        word >> 59 <= 25
    }
}

pub mod array {
    use super::{Fault, noise};

    pub type Word = u64;

    #[derive(rnck::Rnck, Clone, Copy, PartialEq)]
    pub struct Row {
        #[rnck(range = 0..=19)]
        pub residues: [u8; 12],
        #[rnck(bits = 4)]
        pub count: u8,
    }

    pub fn sample(index: u64) -> Row {
        let residues = std::array::from_fn(|at| (noise(index) >> (5 * at)) as u8 % 20);
        Row { residues, count: index as u8 & 15 }
    }

    #[inline]
    pub fn pack(row: &Row) -> Result<Word, Fault> {
        let (mut word, mut index) = (0, 0);
        while index < 12 {
            require!(row.residues[index], to 19);
            word = word << 5 | row.residues[index] as u64;
            index += 1;
        }
        require!(row.count, to 15);
        Ok(word << 4 | row.count as u64)
    }

    #[inline]
    pub fn unpack(word: Word) -> Row {
        let (mut residues, mut index) = ([0; 12], 0);
        while index < 12 {
            residues[index] = (word >> (59 - 5 * index)) as u8 & 31;
            index += 1;
        }
        Row { residues, count: word as u8 & 15 }
    }

    #[inline]
    pub fn is_key(word: Word) -> bool {
        let mut index = 0;
        while index < 12 && word >> (59 - 5 * index) & 31 <= 19 {
            index += 1;
        }
        index == 12
    }
}

pub mod option {
    use super::{Fault, noise};

    pub type Word = u64;

    #[derive(rnck::Rnck, Clone, Copy, PartialEq)]
    pub struct Row {
        #[rnck(range = 1..=366)]
        pub day: u16,
        #[rnck(range = -60..=1500)]
        pub delay: Option<i16>,
        #[rnck(bits = 24)]
        pub aircraft: Option<u32>,
    }

    pub fn sample(index: u64) -> Row {
        let is_known = !index.is_multiple_of(4);
        let delay = is_known.then_some((noise(index) % 1500) as i16 - 60);
        Row { day: 1 + index as u16 % 366, delay, aircraft: is_known.then_some(index as u32) }
    }

    #[inline]
    pub fn pack(row: &Row) -> Result<Word, Fault> {
        require!(row.day, from 1 to 366);
        let mut word = (row.day as u64 - 1) << 35;
        if let Some(delay) = row.delay {
            require!(delay, from -60 to 1500);
            word |= ((delay + 61) as u64) << 24;
        }
        if let Some(aircraft) = row.aircraft {
            require!(aircraft, to 0xff_fffe);
            word |= aircraft as u64 + 1;
        }
        Ok(word)
    }

    #[inline]
    pub fn unpack(word: Word) -> Row {
        let delay = match (word >> 24) as i16 & 0x7ff {
            0 => None,
            code => Some(code - 61),
        };
        Row { day: ((word >> 35) as u16 & 511) + 1, delay, aircraft: aircraft(word) }
    }

    #[inline(always)]
    pub fn aircraft(word: Word) -> Option<u32> {
        match word as u32 & 0xff_ffff {
            0 => None,
            code => Some(code - 1),
        }
    }

    #[inline]
    pub fn is_key(word: Word) -> bool {
        word >> 35 < 366 && word >> 24 & 0x7ff <= 1561
    }
}

pub mod variants {
    use super::{Fault, noise};

    pub type Word = u64;

    #[derive(rnck::Rnck, Clone, Copy, PartialEq)]
    pub enum Origin {
        Newark,
        Kennedy,
        LaGuardia,
    }

    #[derive(rnck::Rnck, Clone, Copy, PartialEq)]
    pub enum Gate {
        Unassigned,
        Number(#[rnck(range = 1..=99)] u8),
        Remote,
    }

    #[derive(rnck::Rnck, Clone, Copy, PartialEq)]
    pub struct Row {
        pub origin: Origin,
        pub gate: Gate,
        #[rnck(bits = 14)]
        pub number: u16,
    }

    pub fn sample(index: u64) -> Row {
        unpack((index % 3) << 21 | (noise(index) % 101) << 14 | index)
    }

    #[inline]
    pub fn pack(row: &Row) -> Result<Word, Fault> {
        let gate = match row.gate {
            Gate::Unassigned => 0,
            Gate::Number(number) => {
                require!(number, from 1 to 99);
                number as u64
            }
            Gate::Remote => 100,
        };
        require!(row.number, to 0x3fff);
        Ok((row.origin as u64) << 21 | gate << 14 | row.number as u64)
    }

    #[inline]
    pub fn unpack(word: Word) -> Row {
        let origin = match word >> 21 & 3 {
            0 => Origin::Newark,
            1 => Origin::Kennedy,
            _ => Origin::LaGuardia,
        };
        Row { origin, gate: gate(word), number: word as u16 & 0x3fff }
    }

    #[inline(always)]
    pub fn gate(word: Word) -> Gate {
        match (word >> 14) as u8 & 127 {
            0 => Gate::Unassigned,
            100 => Gate::Remote,
            number => Gate::Number(number),
        }
    }

    #[inline]
    pub fn is_key(word: Word) -> bool {
        word >> 21 < 3 && word >> 14 & 127 <= 100
    }
}

pub mod nested {
    use super::Fault;

    pub type Word = u64;

    #[derive(rnck::Rnck, Clone, Copy, PartialEq)]
    pub struct Stop {
        #[rnck(bits = 12)]
        pub station: u16,
        #[rnck(range = 1..=24)]
        pub platform: u8,
    }

    #[derive(rnck::Rnck, Clone, Copy, PartialEq)]
    pub struct Row {
        pub from: Stop,
        pub to: Stop,
        #[rnck(bits = 14)]
        pub train: u16,
    }

    pub fn sample(index: u64) -> Row {
        let stop = |seed: u64| Stop { station: seed as u16 & 0xfff, platform: 1 + seed as u8 % 24 };
        Row { from: stop(index), to: stop(7 * index), train: index as u16 }
    }

    #[inline]
    pub fn pack(row: &Row) -> Result<Word, Fault> {
        require!(row.from.station, to 0xfff);
        require!(row.from.platform, from 1 to 24);
        require!(row.to.station, to 0xfff);
        require!(row.to.platform, from 1 to 24);
        require!(row.train, to 0x3fff);
        let from = (row.from.station as u64) << 36 | ((row.from.platform - 1) as u64) << 31;
        let to = (row.to.station as u64) << 19 | ((row.to.platform - 1) as u64) << 14;
        Ok(from | to | row.train as u64)
    }

    #[inline]
    pub fn unpack(word: Word) -> Row {
        Row { from: stop(word >> 31), to: stop(word >> 14), train: word as u16 & 0x3fff }
    }

    #[inline(always)]
    pub fn stop(bits: u64) -> Stop {
        Stop { station: (bits >> 5) as u16 & 0xfff, platform: (bits as u8 & 31) + 1 }
    }

    #[inline]
    pub fn is_key(word: Word) -> bool {
        word >> 48 == 0 && word >> 31 & 31 < 24 && word >> 14 & 31 < 24
    }
}

/// One field lies across the middle of the word.
pub mod wide {
    use super::{Fault, noise};

    pub type Word = u128;

    #[derive(rnck::Rnck, Clone, Copy, PartialEq)]
    #[rnck(width = 128)]
    pub struct Row {
        #[rnck(range = 1..=1_000_000)]
        pub tenant: u32,
        #[rnck(bits = 52)]
        pub micros: u64,
        #[rnck(bits = 40)]
        pub sequence: u64,
    }

    pub fn sample(index: u64) -> Row {
        Row { tenant: 1 + 999 * index as u32, micros: noise(index) >> 12, sequence: index << 20 }
    }

    #[inline]
    pub fn pack(row: &Row) -> Result<Word, Fault> {
        require!(row.tenant, from 1 to 1_000_000);
        require!(row.micros, to 0xf_ffff_ffff_ffff);
        require!(row.sequence, to 0xff_ffff_ffff);
        Ok(((row.tenant - 1) as u128) << 92 | (row.micros as u128) << 40 | row.sequence as u128)
    }

    #[inline]
    pub fn unpack(word: Word) -> Row {
        Row {
            tenant: ((word >> 92) as u32 & 0xf_ffff) + 1,
            micros: (word >> 40) as u64 & 0xf_ffff_ffff_ffff,
            sequence: word as u64 & 0xff_ffff_ffff,
        }
    }

    #[inline]
    pub fn is_key(word: Word) -> bool {
        word >> 92 < 1_000_000
    }
}
