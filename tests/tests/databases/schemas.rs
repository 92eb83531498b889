//! Schemas that between them have every kind of field, each with the table that holds it.

#![allow(
    dead_code,
    reason = "a struct from `macro_rules` gets this lint for each unused `range_by_…`"
)]

use std::net::Ipv4Addr;
use std::num::NonZero;

use chrono::{Days, NaiveDate};
use rnck::text::{Alphabet, Alphanumeric, Digits, Upper};
use rnck::timestamp::{Days as Day, Millis, Nanos, Seconds};
use rnck::{Enumeration, Key, Rnck, Text};
use rnck_tests::flight::{Flight, Origin};
use rnck_tests::random::Random;

use crate::engine::{Row, cell};

pub trait Table: Rnck<Word: Into<u64>> {
    /// The name and the type of each column.
    const COLUMNS: &[(&str, &str)];

    /// A value, and its row.
    fn sample(random: &mut Random) -> (Self, Row);
}

/// A number in `low..=high`, often one at an end or in the middle, where a sign changes.
pub fn number<T: TryFrom<i128>>(random: &mut Random, low: i128, high: i128) -> T {
    let (middle, any) = ((low + high) >> 1, low + i128::from(random.word()) % (high - low + 1));
    random.pick(&[low, high, middle, high.min(middle + 1), any, any]).try_into().ok().unwrap()
}

pub fn text<A: Alphabet, const N: usize>(random: &mut Random) -> Text<A, N> {
    let characters: Vec<char> = A::CHARACTERS.chars().collect();
    let last = characters.len() as i128 - 1;
    let places = 0..number::<usize>(random, 0, N as i128);
    Text::new(&places.map(|_| characters[number::<usize>(random, 0, last)]).collect::<String>())
}

pub fn entry<E: Enumeration>(random: &mut Random) -> E {
    E::values().nth(number(random, 0, E::COUNT as i128 - 1)).unwrap()
}

pub fn maybe<T>(random: &mut Random, value: impl FnOnce(&mut Random) -> T) -> Option<T> {
    (random.below(3) > 0).then(|| value(random))
}

impl Table for Flight {
    const COLUMNS: &[(&str, &str)] = &[
        ("year", "SMALLINT"),
        ("month", "SMALLINT"),
        ("day", "INTEGER"),
        ("origin", "TEXT"),
        ("carrier", "TEXT"),
        ("number", "BIGINT"),
    ];

    fn sample(r: &mut Random) -> (Self, Row) {
        let (year, month, day) = (number(r, 1987, 2114), number(r, 1, 12), number(r, 1, 31));
        let (origin, carrier, number) = (entry::<Origin>(r), text(r), number(r, 0, 16383));
        let row =
            [cell(year), cell(month), cell(day), cell(origin.name()), cell(carrier), cell(number)];
        (Self { year, month, day, origin, carrier, number }, row.into())
    }
}

/// 64 bits, of which the top one is a field by itself.
#[derive(Rnck)]
pub struct Trade {
    pub sold: bool,
    #[rnck(desc)]
    pub time: u32,
    pub symbol: Text<Upper, 3>,
    pub change: i16,
}

impl Table for Trade {
    const COLUMNS: &[(&str, &str)] =
        &[("sold", "BOOLEAN"), ("time", "BIGINT"), ("symbol", "TEXT"), ("change", "SMALLINT")];

    fn sample(r: &mut Random) -> (Self, Row) {
        let (sold, time) = (r.below(2), number(r, 0, u32::MAX.into()));
        let (symbol, change) = (text(r), number(r, -32768, 32767));
        let row = vec![cell(sold), cell(time), cell(symbol), cell(change)];
        (Self { sold: sold == 1, time, symbol, change }, row)
    }
}

/// 64 bits, with a field of none above them and a descending one at the top.
#[derive(Rnck)]
pub struct Packet {
    #[rnck(range = 4..=4)]
    version: u8,
    #[rnck(desc)]
    source: Ipv4Addr,
    #[rnck(pad = 3)]
    mark: char,
    hops: NonZero<u8>,
}

impl Table for Packet {
    const COLUMNS: &[(&str, &str)] =
        &[("version", "INTEGER"), ("source", "BIGINT"), ("mark", "TEXT"), ("hops", "INTEGER")];

    fn sample(r: &mut Random) -> (Self, Row) {
        let (source, hops) = (number(r, 0, u32::MAX.into()), number(r, 1, 255));
        let mark = r.pick(&['\u{1}', ' ', 'a', 'é', '€', '\u{d7ff}', '\u{feff}', '🦀', char::MAX]);
        let row = vec![cell(4), cell(source), cell(mark), cell(hops)];
        let (source, hops) = (Ipv4Addr::from_bits(source), NonZero::new(hops).unwrap());
        (Self { version: 4, source, mark, hops }, row)
    }
}

/// Defines a schema of the one field `value`.
macro_rules! single {
    ($name:ident($(#[$attribute:meta])* $ty:ty), $column:literal, |$r:ident| $sample:expr, $cell:expr) => {
        #[derive(Rnck)]
        pub struct $name {
            $(#[$attribute])*
            pub value: $ty,
        }

        impl Table for $name {
            const COLUMNS: &[(&str, &str)] = &[("value", $column)];

            fn sample($r: &mut Random) -> (Self, Row) {
                let value: $ty = $sample;
                (Self { value }, vec![$cell(value)])
            }
        }
    };
}

pub(crate) use single;

pub const MIN: i128 = i64::MIN as i128;
pub const MAX: i128 = i64::MAX as i128;
pub const TOP: i128 = u64::MAX as i128;

single!(Signed(i64), "BIGINT", |r| number(r, MIN, MAX), cell);
single!(
    Falling(
        #[rnck(desc)]
        i64
    ),
    "BIGINT",
    |r| number(r, MIN, MAX),
    cell
);
single!(Unsigned(u64), "DECIMAL(20, 0)", |r| number(r, 0, TOP), cell);
single!(
    Topmost(
        #[rnck(range = u64::MAX - 9..=u64::MAX)]
        u64
    ),
    "DECIMAL(20, 0)",
    |r| number(r, TOP - 9, TOP),
    cell
);
single!(
    Lowest(
        #[rnck(range = i64::MIN..=i64::MIN + 9)]
        i64
    ),
    "BIGINT",
    |r| number(r, MIN, MIN + 9),
    cell
);
single!(
    Roomy(
        #[rnck(range = -5..=5, bits = 64, desc)]
        i64
    ),
    "BIGINT",
    |r| number(r, -5, 5),
    cell
);
single!(Card(Text<Digits, 16>), "TEXT", |r| text(r), cell);
single!(
    Nullable(#[rnck(bits = 64)] Option<i64>),
    "BIGINT",
    |r| maybe(r, |r| number(r, MIN, MAX - 1)),
    |value: Option<i64>| value.and_then(cell)
);

#[derive(Rnck, Clone, Copy)]
pub struct Room {
    #[rnck(range = -2..=40)]
    floor: i8,
    #[rnck(nulls_last)]
    wing: Option<Text<Alphanumeric, 1>>,
}

const OPENING: NaiveDate = NaiveDate::from_ymd_opt(1, 1, 1).unwrap();
const CLOSING: NaiveDate = NaiveDate::from_ymd_opt(9999, 12, 31).unwrap();

#[derive(Rnck)]
pub struct Stay {
    #[rnck(range = OPENING..=CLOSING, desc)]
    arrival: NaiveDate,
    #[rnck(desc, pad = 2)]
    room: Option<Room>,
    #[rnck(bits = 4, desc, nulls_last)]
    change: Option<i8>,
    #[rnck(range = 0..=5)]
    guests: [u8; 2],
    #[rnck(bits = 5, nulls_last)]
    airport: Option<Origin>,
}

impl Table for Stay {
    const COLUMNS: &[(&str, &str)] = &[
        ("arrival", "DATE"),
        ("room_floor", "INTEGER"),
        ("room_wing", "TEXT"),
        ("change", "INTEGER"),
        ("guests_0", "INTEGER"),
        ("guests_1", "INTEGER"),
        ("airport", "TEXT"),
    ];

    fn sample(r: &mut Random) -> (Self, Row) {
        let arrival = OPENING + Days::new(number(r, 0, (CLOSING - OPENING).num_days().into()));
        let room = maybe(r, |r| Room { floor: number(r, -2, 40), wing: maybe(r, text) });
        let (change, airport) = (maybe(r, |r| number(r, -8, 6)), maybe(r, entry::<Origin>));
        let guests = [number(r, 0, 5), number(r, 0, 5)];
        let row = vec![
            cell(arrival),
            room.and_then(|room| cell(room.floor)),
            room.and_then(|room| cell(room.wing?)),
            change.and_then(cell),
            cell(guests[0]),
            cell(guests[1]),
            airport.and_then(|airport| cell(airport.name())),
        ];
        (Self { arrival, room, change, guests, airport }, row)
    }
}

#[derive(Rnck, Clone, Copy)]
pub enum Chrom {
    Unknown,
    Auto(#[rnck(range = 1..=22)] u8),
    X,
}

#[derive(Rnck)]
#[rnck(tag_bits = 2)]
pub enum Site {
    #[rnck(code = 1, name = "old")]
    Old { chrom: Chrom, pos: u32 },
    #[rnck(code = 2, name = "none")]
    Nowhere,
    #[rnck(code = 3, name = "new")]
    New {
        #[rnck(bits = 62)]
        id: i64,
    },
}

impl Table for Site {
    const COLUMNS: &[(&str, &str)] = &[
        ("variant", "TEXT"),
        ("old_chrom", "TEXT"),
        ("old_chrom_Auto_0", "INTEGER"),
        ("old_pos", "BIGINT"),
        ("new_id", "BIGINT"),
    ];

    fn sample(r: &mut Random) -> (Self, Row) {
        let (auto, pos) = (number(r, 1, 22), number(r, 0, u32::MAX.into()));
        let id = number(r, -1 << 61, (1 << 61) - 1);
        let old = |chrom, name, auto| {
            (Self::Old { chrom, pos }, vec![cell("old"), cell(name), auto, cell(pos), None])
        };
        match r.below(5) {
            0 => old(Chrom::Unknown, "Unknown", None),
            1 => old(Chrom::Auto(auto), "Auto", cell(auto)),
            2 => old(Chrom::X, "X", None),
            3 => (Self::Nowhere, vec![cell("none"), None, None, None, None]),
            _ => (Self::New { id }, vec![cell("new"), None, None, None, cell(id)]),
        }
    }
}

/// Dense, with a variant whose codes lie on both sides of 2^63.
#[derive(Rnck)]
pub enum Amount {
    Small(u8),
    Large(#[rnck(range = i64::MIN..=i64::MAX - 257)] i64),
    Endless,
}

impl Table for Amount {
    const COLUMNS: &[(&str, &str)] =
        &[("variant", "TEXT"), ("Small_0", "INTEGER"), ("Large_0", "BIGINT")];

    fn sample(r: &mut Random) -> (Self, Row) {
        let (small, large) = (number(r, 0, 255), number(r, MIN, MAX - 257));
        match r.below(4) {
            0 => (Self::Small(small), vec![cell("Small"), cell(small), None]),
            1 => (Self::Endless, vec![cell("Endless"), None, None]),
            _ => (Self::Large(large), vec![cell("Large"), None, cell(large)]),
        }
    }
}

single!(Instant(Nanos), "BIGINT", |r| Nanos::from_ticks(number(r, MIN, MAX)), |at: Nanos| cell(
    at.ticks()
));

const MOON: Seconds = Seconds::new("1969-07-20T20:17:40Z");

#[derive(Rnck)]
pub struct Loan {
    #[rnck(range = MOON.., bits = 32, desc)]
    lent: Seconds,
    #[rnck(bits = 15)]
    due: Option<Day>,
}

impl Table for Loan {
    const COLUMNS: &[(&str, &str)] = &[("lent", "BIGINT"), ("due", "INTEGER")];

    fn sample(r: &mut Random) -> (Self, Row) {
        let lent = number::<i64>(r, 0, u32::MAX.into()) - 14_182_940;
        let due = maybe(r, |r| number(r, 0, 32766));
        let value = Self { lent: Seconds::from_ticks(lent), due: due.map(Day::from_ticks) };
        (value, vec![cell(lent), due.and_then(cell)])
    }
}

const EPOCH: Millis = Millis::new("2015-01-01");
pub const EPOCH_TICKS: i64 = 1_420_070_400_000;

/// From 2084 on, it is negative in a signed column.
#[derive(Rnck)]
#[rnck(text = decimal, signed = cast)]
pub struct Snowflake {
    #[rnck(range = EPOCH.., bits = 42)]
    pub at: Millis,
    #[rnck(bits = 10)]
    pub worker: u16,
    #[rnck(bits = 12)]
    pub sequence: u16,
}

impl Table for Snowflake {
    const COLUMNS: &[(&str, &str)] =
        &[("at", "BIGINT"), ("worker", "INTEGER"), ("sequence", "INTEGER")];

    fn sample(r: &mut Random) -> (Self, Row) {
        let at = EPOCH_TICKS + number::<i64>(r, 0, (1 << 42) - 1);
        let (worker, sequence) = (number(r, 0, 1023), number(r, 0, 4095));
        let row = vec![cell(at), cell(worker), cell(sequence)];
        (Self { at: Millis::from_ticks(at), worker, sequence }, row)
    }
}

/// Defines a schema with the layout of a key's, and its own signed form.
macro_rules! holder {
    ($name:ident($held:ty), $signed:ident, $columns:expr) => {
        #[derive(Rnck)]
        #[rnck(signed = $signed)]
        pub struct $name {
            pub held: Key<$held>,
        }

        impl Table for $name {
            const COLUMNS: &[(&str, &str)] = &$columns;

            fn sample(r: &mut Random) -> (Self, Row) {
                let (held, row) = <$held>::sample(r);
                (Self { held: held.encode() }, row)
            }
        }
    };
}

pub(crate) use holder;

holder!(CastSigned(Signed), cast, [("held_value", "BIGINT")]);
holder!(CastRoomy(Roomy), cast, [("held_value", "BIGINT")]);
holder!(CastLoan(Loan), cast, [("held_lent", "BIGINT"), ("held_due", "INTEGER")]);
holder!(
    CastAmount(Amount),
    cast,
    [("held", "TEXT"), ("held_Small_0", "INTEGER"), ("held_Large_0", "BIGINT")]
);
holder!(
    OrderedSnowflake(Snowflake),
    ordered,
    [("held_at", "BIGINT"), ("held_worker", "INTEGER"), ("held_sequence", "INTEGER")]
);

/// The 2,197 names from `AAA` to `MMM`, in the order of their last letters.
const PORTS: &[u8; 4 * 2197] = &{
    let (mut list, mut n) = ([b'\n'; 4 * 2197], 0);
    while n < 2197 {
        list[4 * n] = b'A' + (n % 13) as u8;
        list[4 * n + 1] = b'A' + (n / 13 % 13) as u8;
        list[4 * n + 2] = b'A' + (n / 169) as u8;
        n += 1;
    }
    list
};
rnck::dictionary! { pub Port = match str::from_utf8(PORTS) { Ok(list) => list, Err(_) => panic!() } }

single!(Call(Port), "TEXT", |r| entry(r), cell);
