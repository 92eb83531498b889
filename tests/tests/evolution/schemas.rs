//! Three schemas that between them have every kind of domain.

use std::net::Ipv4Addr;
use std::num::NonZero;
use std::time::Duration;

use chrono::NaiveDate;
use rnck::normalize::{Pipeline, Step};
use rnck::text::Upper;
use rnck::timestamp::{Days, Millis};
use rnck::{Partial, Rnck, Text};

pub const CASELESS: Pipeline = Pipeline::new(3, &[Step::Trim, Step::CaseFold, Step::Nfc]);

rnck::dictionary! { pub Town = "Zürich\nKöln\nGießen\n", normalize = CASELESS }

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(normalize = Pipeline::TRIM_UPPERCASE)]
pub enum Mode {
    #[rnck(code = 6, name = "rail", alias = "tram", alias = "metro")]
    Rail,
    #[rnck(code = 1, other)]
    Unknown,
    #[rnck(code = 3)]
    Road,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
pub enum Stop {
    Depot,
    Gate(#[rnck(range = 1..=5, desc)] u8),
    Shelf {
        row: bool,
        #[rnck(bits = 2)]
        level: NonZero<u8>,
    },
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(rule = Forward)]
pub struct Leg {
    pub to: Town,
    #[rnck(bits = 2)]
    pub load: u8,
    #[rnck(bits = 2)]
    pub unload: u8,
}

pub struct Forward;

impl Forward {
    pub const NAME: &str = "forward";

    pub const fn holds(leg: &Leg) -> bool {
        leg.load <= leg.unload
    }
}

/// The domains that hold other domains.
#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
pub struct Parcel {
    #[rnck(bits = 4)]
    pub mode: Mode,
    #[rnck(range = -40..=60, desc, pad = 1)]
    pub celsius: Option<i8>,
    pub legs: [Leg; 2],
    #[rnck(nulls_last)]
    pub stop: Option<Stop>,
    pub label: Partial<Text<Upper, 3>>,
}

pub struct Seconds;

impl Seconds {
    pub const NAME: &str = "seconds";
    pub const MAX_CODE: u128 = 59;

    pub const fn to_code(duration: &Duration) -> Option<u128> {
        if duration.subsec_nanos() == 0 { Some(duration.as_secs() as u128) } else { None }
    }

    pub const fn from_code(code: u128) -> Duration {
        Duration::from_secs(code as u64)
    }
}

pub const fn date(year: i32, month: u32, day: u32) -> NaiveDate {
    NaiveDate::from_ymd_opt(year, month, day).unwrap()
}

/// The scalars, and version bits.
#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(width = 128, tag_bits = 2)]
pub enum Sample {
    Floats(f32, f64),
    Mixed {
        #[rnck(range = date(1969, 12, 30)..=date(2038, 1, 19))]
        day: NaiveDate,
        letter: char,
        host: Ipv4Addr,
        #[rnck(with = Seconds)]
        wait: Duration,
    },
    Count(#[rnck(bits = 100)] i128),
}

/// All that takes format 2.
#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(text = base32, signed = cast)]
pub struct Event {
    #[rnck(range = Millis::new("2015-01-01").., bits = 42)]
    pub at: Millis,
    #[rnck(range = Days::new("1969-12-01")..=Days::new("2100-01-01"), desc)]
    pub due: Option<Days>,
    #[rnck(bits = 6)]
    pub serial: u8,
}

/// All that takes format 3, and a field where `raw` changes no code.
#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
pub struct Voxel {
    #[rnck(range = 7..=7, bits = 4, raw)]
    pub version: u8,
    #[rnck(raw)]
    pub generation: std::num::NonZero<u8>,
    #[rnck(bits = 12, raw)]
    pub height: i16,
    #[rnck(bits = 4, raw)]
    pub step: [i8; 2],
    #[rnck(raw)]
    pub light: u8,
}
