//! On every engine, `raw` fields and instances of generic schemas get the keys that Rust gives them.

#![allow(
    dead_code,
    reason = "a struct from `macro_rules` gets this lint for each unused `range_by_…`"
)]

use std::marker::PhantomData;
use std::num::NonZero;
use std::ops::Bound::{Excluded, Included, Unbounded};

use rnck::sql::{Dialect, Expressions};
use rnck::{Fields, Key, Rnck};
use rnck_tests::random::Random;

use crate::agreement::agree;
use crate::engine::{Engine, Row, cell};
use crate::filters::{Narrow, check_random, narrowings, samples};
use crate::hazards::{EXTREMES, spoil};
use crate::schemas::{MAX, MIN, TOP, Table, holder, maybe, number, single};

/// A signed field of `BITS` bits, above two fields of 7 bits together.
#[derive(Rnck)]
struct Voxel<Tag, const BITS: u32> {
    #[rnck(bits = BITS, raw)]
    height: i64,
    #[rnck(range = 3..=5, raw)]
    level: u8,
    #[rnck(bits = 2, raw)]
    step: [i8; 2],
    tag: PhantomData<Tag>,
}

impl<Tag, const BITS: u32> Table for Voxel<Tag, BITS> {
    const COLUMNS: &[(&str, &str)] = &[
        ("height", "BIGINT"),
        ("level", "INTEGER"),
        ("step_0", "SMALLINT"),
        ("step_1", "INTEGER"),
    ];

    fn sample(r: &mut Random) -> (Self, Row) {
        let (height, level) = (number(r, -1 << (BITS - 1), (1 << (BITS - 1)) - 1), number(r, 3, 5));
        let step = [number(r, -2, 1), number(r, -2, 1)];
        let row = vec![cell(height), cell(level), cell(step[0]), cell(step[1])];
        (Self { height, level, step, tag: PhantomData }, row)
    }
}

/// It has all 64 bits, with a sign bit at the top.
type Tall = Voxel<(), 57>;

/// The codes of `raw` fields are inverted, follow a `None` and follow another variant.
#[derive(Rnck)]
enum Wrapped {
    Count(#[rnck(raw)] NonZero<u8>),
    Nested(#[rnck(desc)] Key<Voxel<(), 5>>),
    Maybe(Option<Voxel<(), 56>>),
}

impl Table for Wrapped {
    const COLUMNS: &[(&str, &str)] = &[
        ("variant", "TEXT"),
        ("Count_0", "INTEGER"),
        ("Nested_0_height", "INTEGER"),
        ("Nested_0_level", "INTEGER"),
        ("Nested_0_step_0", "INTEGER"),
        ("Nested_0_step_1", "INTEGER"),
        ("Maybe_0_height", "BIGINT"),
        ("Maybe_0_level", "INTEGER"),
        ("Maybe_0_step_0", "INTEGER"),
        ("Maybe_0_step_1", "INTEGER"),
    ];

    fn sample(r: &mut Random) -> (Self, Row) {
        let (value, name, start, cells) = match r.below(3) {
            0 => {
                let count = NonZero::new(number(r, 1, 255)).unwrap();
                (Self::Count(count), "Count", 1, vec![cell(count)])
            }
            1 => {
                let (voxel, cells) = Voxel::sample(r);
                (Self::Nested(voxel.encode()), "Nested", 2, cells)
            }
            _ => {
                let (voxel, cells) = maybe(r, Voxel::sample).unzip();
                (Self::Maybe(voxel), "Maybe", 6, cells.unwrap_or_default())
            }
        };
        let mut row = vec![None; Self::COLUMNS.len()];
        row[0] = cell(name);
        row[start..start + cells.len()].clone_from_slice(&cells);
        (value, row)
    }
}

single!(
    Whole(
        #[rnck(raw)]
        i64
    ),
    "BIGINT",
    |r| number(r, MIN, MAX),
    cell
);
single!(
    Almost(
        #[rnck(raw, bits = 63)]
        i64
    ),
    "BIGINT",
    |r| number(r, MIN / 2, MAX / 2),
    cell
);
single!(
    Positive(
        #[rnck(raw, range = 1..=u64::MAX)]
        u64
    ),
    "DECIMAL(20, 0)",
    |r| number(r, 1, TOP),
    cell
);
single!(
    Highest(
        #[rnck(raw, range = u64::MAX - 9..=u64::MAX)]
        u64
    ),
    "DECIMAL(20, 0)",
    |r| number(r, TOP - 9, TOP),
    cell
);
holder!(CastWhole(Whole), cast, [("held_value", "BIGINT")]);

pub fn sql_and_rust_agree_on_raw_fields(engine: &mut dyn Engine) {
    agree::<Voxel<String, 1>>(engine);
    agree::<Tall>(engine);
    agree::<Wrapped>(engine);
    agree::<Whole>(engine);
    agree::<CastWhole>(engine);
    agree::<Almost>(engine);
    // SQLite has no integers from 2^63 on.
    if engine.dialect() != Dialect::Sqlite {
        agree::<Positive>(engine);
        agree::<Highest>(engine);
    }
}

pub fn a_value_or_a_code_outside_a_raw_field_gives_null(engine: &mut dyn Engine) {
    let faults: &[(&str, &[&str])] = &[
        ("height", &["-9", "8", "15", "16", EXTREMES[0], EXTREMES[1], "~"]),
        ("level", &["0", "2", "6", "-5"]),
        ("step_1", &["2", "-3"]),
    ];
    spoil::<Voxel<(), 4>>(engine, &[], &["-8", "3", "-2", "1"], faults);

    // The height is -2, and the level has the code 2 in the first row and 3 in the second.
    engine.load(&[("k", "BIGINT")], &[0x720, 0x730].map(|word| vec![cell(word)]));
    let sql = Expressions::new(Voxel::<(), 4>::LAYOUT, engine.dialect()).unwrap();
    let list = ["height", "level"].map(|path| sql.field(path, "k").unwrap()).join(", ");
    assert_eq!(engine.select(&list), [[cell(-2), None], [cell(-2), cell(3)]]);
}

pub fn conditions_select_the_matches_of_raw_fields_and_elements(engine: &mut dyn Engine) {
    const F: <Tall as Fields>::Handles = Tall::FIELDS;
    let narrowings: &[Narrow<_>] = narrowings![F.height, F.level, F.step.at(0), F.step.at(1)];
    check_random(engine, &samples::<Tall>(), narrowings);
    let value: &[Narrow<_>] = narrowings![CastWhole::FIELDS.held.then(Whole::FIELDS.value)];
    check_random(engine, &samples::<CastWhole>(), value);
}
