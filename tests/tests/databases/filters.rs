//! On every engine, a filter's condition selects the keys that the filter matches.

use std::ops::Bound::{Excluded, Included, Unbounded};

use rnck::sql::{Dialect, Expressions};
use rnck::{Fields, Filter, Key, KeyRange, Rnck};
use rnck_tests::even::Even;
use rnck_tests::flight::Flight;
use rnck_tests::random::Random;

use crate::engine::{Engine, Row, cell};
use crate::schemas::{CastSigned, Signed, Snowflake, Table, Trade};

/// Adds a random condition to a filter, with values from the keys.
pub type Narrow<T> = fn(Filter<T>, &mut Random, &[Key<T>]) -> Filter<T>;

/// A `Narrow` for each handle.
macro_rules! narrowings {
    ($($handle:expr),*) => {
        &[$(|filter, random, keys| {
            let selections = (0..random.pick(&[1, 1, 1, 2, 3, 30])).map(|_| {
                let mut values = [(); 2].map(|()| random.pick(keys).field($handle));
                values.sort_by(|a, b| a.partial_cmp(b).unwrap());
                let [low, high] = values;
                match random.below(8) {
                    0 => (Unbounded, Excluded(high)),
                    1 => (Included(low), Unbounded),
                    2 | 3 => (Excluded(low), Included(high)),
                    _ => (Included(low), Included(low)),
                }
            });
            filter.and_any($handle, selections).unwrap()
        }),*]
    };
}

pub(crate) use narrowings;

/// Loads the keys and a `NULL`, and returns how many of them each filter selects.
fn check<T>(engine: &mut dyn Engine, keys: &[Key<T>], filters: &[Filter<T>]) -> Vec<usize>
where
    T: Rnck<Word: Into<u64>>,
{
    let rows = keys.iter().map(|key| vec![cell(key.to_i64())]).chain([vec![None]]);
    // Spark's search has a variable of this name.
    engine.load(&[("step", "BIGINT")], &rows.collect::<Vec<Row>>());
    if matches!(engine.dialect(), Dialect::Sqlite | Dialect::Postgres) {
        engine.run("CREATE INDEX by_key ON t (step)");
    }
    let sql = Expressions::new(T::LAYOUT, engine.dialect()).unwrap();
    let count = |filter: &Filter<T>| {
        let condition = sql.condition(filter, "step").unwrap();
        let rows = engine.run(&format!("SELECT n FROM t WHERE {condition}")).concat();
        let mut found: Vec<usize> = rows.iter().flatten().map(|n| n.parse().unwrap()).collect();
        found.sort_unstable();
        let expected = (0..keys.len()).filter(|n| filter.matches(keys[*n]));
        assert!(expected.eq(found), "{}: {condition:.2000}", T::LAYOUT.name());
        rows.len()
    };
    filters.iter().map(count).collect()
}

pub fn samples<T: Table>() -> Vec<Key<T>> {
    let mut random = Random(14);
    (0..400).map(|_| T::sample(&mut random).0.encode()).collect()
}

pub fn check_random<T>(engine: &mut dyn Engine, keys: &[Key<T>], narrowings: &[Narrow<T>])
where
    T: Rnck<Word: Into<u64>>,
{
    // Spark takes a good part of a second for each.
    let rounds = if engine.dialect() == Dialect::Spark { 8 } else { 100 };
    let random = &mut Random(5);
    let filter = |_| {
        let mut filter = Filter::all();
        for _ in 0..=random.below(3) {
            filter = random.pick(narrowings)(filter, random, keys);
        }
        let (a, b) = (random.pick(keys), random.pick(keys));
        if random.below(4) == 0 {
            filter.within(KeyRange::from(a.min(b)..=a.max(b)))
        } else {
            filter
        }
    };
    let counts = check(engine, keys, &(0..rounds).map(filter).collect::<Vec<_>>());
    let telling = counts.iter().filter(|count| (1..keys.len()).contains(count)).count();
    assert!(3 * telling > rounds, "{}: {counts:?}", T::LAYOUT.name());
}

pub fn conditions_select_the_matches_at_44_bits(engine: &mut dyn Engine) {
    const F: <Flight as Fields>::Handles = Flight::FIELDS;
    let narrowings: &[Narrow<_>] =
        narrowings![F.year, F.month, F.day, F.origin, F.carrier, F.number];
    check_random(engine, &samples::<Flight>(), narrowings);
}

pub fn conditions_select_the_matches_at_64_bits(engine: &mut dyn Engine) {
    check_random(
        engine,
        &samples::<Trade>(),
        narrowings![
            Trade::FIELDS.sold,
            Trade::FIELDS.time,
            Trade::FIELDS.symbol,
            Trade::FIELDS.change
        ],
    );
    check_random(
        engine,
        &samples::<Snowflake>(),
        narrowings![Snowflake::FIELDS.at, Snowflake::FIELDS.worker, Snowflake::FIELDS.sequence],
    );
}

pub fn conditions_serve_floats_codecs_and_nested_fields(engine: &mut dyn Engine) {
    #[derive(Rnck, Clone, Copy, PartialEq, PartialOrd)]
    struct Place {
        #[rnck(range = 1..=5, pad = 2)]
        floor: u8,
        #[rnck(with = Even)]
        room: u8,
    }

    #[derive(Rnck)]
    #[rnck(signed = cast)]
    struct Reading {
        level: f32,
        #[rnck(desc)]
        place: Place,
        #[rnck(bits = 20, nulls_last)]
        error: Option<i32>,
    }

    let random = &mut Random(3);
    let reading = |_| Reading {
        level: random.pick(&[f32::NEG_INFINITY, -2.5, -1e-40, 0.0, 0.1, 7.0, f32::MAX]),
        place: Place { floor: 1 + random.below(5) as u8, room: 2 * random.below(128) as u8 },
        error: random.pick(&[None, Some(-1), Some(0), Some(9)]),
    };
    let keys: Vec<_> = (0..400).map(reading).map(|reading| reading.encode()).collect();
    assert_eq!(Reading::BITS, 64);
    assert!(Expressions::new(Reading::LAYOUT, engine.dialect()).unwrap().key().is_err());
    let mut narrowings: Vec<Narrow<Reading>> = Vec::new();
    narrowings.extend::<&[Narrow<_>; 3]>(narrowings![
        Reading::FIELDS.level,
        Reading::FIELDS.place,
        Reading::FIELDS.place.then(Place::FIELDS.room)
    ]);
    narrowings.push(|filter, _, _| filter.and_any(Reading::FIELDS.error, [None, Some(0)]).unwrap());
    check_random(engine, &keys, &narrowings);
}

pub fn conditions_select_all_or_nothing(engine: &mut dyn Engine) {
    let (f, keys) = (Flight::FIELDS, samples::<Flight>());
    let filters = [
        Filter::all(),
        Filter::all().and_any(f.day, [0_u8; 0]).unwrap(),
        Filter::all().and(f.number, ..5).unwrap().and(f.number, 5..).unwrap(),
        Filter::all().and(f.year, 2000).unwrap().within(Flight::range_by_year(2001).unwrap()),
    ];
    assert_eq!(check(engine, &keys, &filters), [keys.len(), 0, 0, 0]);
}

pub fn conditions_take_typed_filters(engine: &mut dyn Engine) {
    #[derive(Rnck)]
    struct Trip {
        #[rnck(range = 1..=4)]
        day: u8,
        #[rnck(desc, range = 0..=2)]
        legs: [Option<u8>; 2],
    }

    // There are 4 days, and 4 values of each leg.
    let keys = Vec::from_iter(KeyRange::<Trip>::all());
    let texts = ["legs[1]=null", "day!=2 legs[0]>=1", "legs[0]!=1 legs[1]=0,2", "day>4"];
    let counts = check(engine, &keys, &texts.map(|text| text.parse().unwrap()));
    assert_eq!(counts, [4 * 4, 3 * 2 * 4, 4 * 3 * 2, 0]);
}

pub fn conditions_take_lists_of_thousands(engine: &mut dyn Engine) {
    /// Spread over all 64 bits, and with both ends.
    fn spans(length: i64) -> impl Iterator<Item = (i64, i64)> + Clone {
        let middle = (-1500..1500).map(move |n| (n << 52, (n << 52) + length));
        middle.chain([(i64::MIN, i64::MIN + length), (i64::MAX - length, i64::MAX)])
    }

    let near = |(low, high): (i64, i64)| [low.saturating_sub(1), low, high, high.saturating_add(1)];
    let keys: Vec<_> = spans(9).flat_map(near).map(|value| Signed { value }.encode()).collect();
    let ranges = |length| spans(length).map(|(low, high)| low..=high);
    let filters = [0, 9].map(|length| Filter::all().and_any(Signed::FIELDS.value, ranges(length)));
    assert_eq!(check(engine, &keys, &filters.map(Result::unwrap)), [3004, 6006]);

    let keys: Vec<_> = keys.iter().map(|&held| CastSigned { held }.encode()).collect();
    let value = CastSigned::FIELDS.held.then(Signed::FIELDS.value);
    assert_eq!(check(engine, &keys, &[Filter::all().and_any(value, ranges(9)).unwrap()]), [6006]);
}

pub fn a_condition_takes_a_table_and_stands_as_one_operand(engine: &mut dyn Engine) {
    let key = |worker| Snowflake { worker, ..samples::<Snowflake>()[0].decode() }.encode();
    engine.load(&[("key", "BIGINT")], &[3, 4].map(|worker| vec![cell(key(worker).to_i64())]));
    let filter = Filter::all().and(Snowflake::FIELDS.worker, 4).unwrap();
    let sql = Expressions::new(Snowflake::LAYOUT, engine.dialect()).unwrap();
    let condition = sql.with_table("b").unwrap().condition(&filter, "key").unwrap();
    let join = "SELECT a.n FROM t AS a JOIN t AS b ON a.n <> b.n WHERE";
    assert_eq!(engine.run(&format!("{join} {condition}")), [[cell(0)]]);
    assert_eq!(engine.run(&format!("{join} NOT {condition}")), [[cell(1)]]);
}
