//! Filters against testing each value. These also run optimized and on Arm, for the vector code. The
//! `model` tests cover every kind of field.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};
use std::ops::RangeInclusive;

use rnck::text::Upper;
use rnck::{Fields, Filter, Key, KeyRange, Rnck, Text};
use rnck_tests::allocations::measure;
use rnck_tests::even::Even;
use rnck_tests::random::Random;
use rnck_tests::timer::timed;

static_assertions::assert_impl_all!(Filter<Day>: Clone, Send, Sync, std::fmt::Debug);

/// Checks each way to search a slice: as it is, sorted, and cut to each of the `lengths`.
#[track_caller]
fn check<T: Rnck>(
    filter: &Filter<T>,
    keys: &[Key<T>],
    lengths: &[usize],
    wanted: &dyn Fn(T) -> bool,
) {
    let mut sorted = keys.to_vec();
    sorted.sort_unstable();
    for (keys, is_sorted) in [(keys, false), (&sorted, true)] {
        let all = Vec::from_iter((0..keys.len()).filter(|&at| wanted(keys[at].decode())));
        assert!(
            (0..keys.len()).filter(|&at| filter.matches(keys[at])).eq(all.clone()),
            "{filter:?}"
        );
        for &len in lengths.iter().chain([&keys.len()]) {
            let (keys, expected) = (&keys[..len], &all[..all.partition_point(|&at| at < len)]);
            let case = format_args!("{filter:?} on {len} keys");
            for found in filter.__find_at_each_level(keys) {
                assert_eq!(Vec::from_iter(found), expected, "{case}");
            }
            for found in filter.__find_at_each_level(keys) {
                assert_eq!(found.count(), expected.len(), "{case}");
            }
            for found in filter.__find_at_each_level(keys) {
                assert!(found.rev().eq(expected.iter().copied().rev()), "{case}");
            }
            if is_sorted {
                let mut falling = Vec::new();
                filter.find_sorted(keys).rev().for_each(|at| falling.push(at));
                assert!(falling.iter().eq(expected.iter().rev()), "{case}");
            }
            let found = Vec::from_iter(filter.find_sorted(keys));
            assert!(
                found.is_sorted() && found.iter().all(|at| expected.binary_search(at).is_ok()),
                "{case}"
            );
            assert!(!is_sorted || found == expected, "{case}");
        }
    }
}

/// A test on three fields of so many bits, which fill their word.
macro_rules! word_sizes {
    ($($test:ident: $width:literal = $top:literal + $middle:literal + $low:literal;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Rnck)]
            #[rnck(width = $width)]
            struct Row(#[rnck(bits = $top)] u64, #[rnck(bits = $middle)] u64, #[rnck(bits = $low, desc)] u64);

            let f = Row::FIELDS;
            let narrow = |filter: Filter<Row>, [top, middle, low]: Lists| {
                filter.and_any(f.0, top)?.and_any(f.1, middle)?.and_any(f.2, low)
            };
            for (lists, rows, lengths) in cases([$top, $middle, $low]) {
                let keys = Vec::from_iter(rows.into_iter().map(|[top, middle, low]| Row(top, middle, low).encode()));
                let filter = narrow(Filter::all(), lists.clone()).unwrap();
                check(&filter, &keys, &lengths, &|row| is_listed(&lists, [row.0, row.1, row.2]));

                let mut others = Filter::all();
                for run in lists[2].iter().take(40) {
                    others = others.and_not(f.2, run.clone()).unwrap();
                }
                check(&others, &keys, &[], &|row| !lists[2].iter().take(40).any(|run| run.contains(&row.2)));
            }
        }
    )*};
}

word_sizes! {
    in_8_bits: 8 = 2 + 4 + 2;
    in_16_bits: 16 = 3 + 9 + 4;
    in_32_bits: 32 = 9 + 12 + 11;
    in_64_bits_with_a_field_that_ends_at_the_top: 64 = 20 + 24 + 20;
    in_128_bits_with_a_field_across_the_middle: 128 = 40 + 48 + 40;
    in_128_bits_with_fields_that_meet_in_the_middle: 128 = 64 + 34 + 30;
    in_128_bits_with_a_whole_low_half: 128 = 1 + 63 + 64;
}

type Lists = [Vec<RangeInclusive<u64>>; 3];

fn is_listed(lists: &Lists, row: [u64; 3]) -> bool {
    lists.iter().zip(row).all(|(list, value)| {
        list.get(list.partition_point(|run| *run.end() < value))
            .is_some_and(|run| run.contains(&value))
    })
}

/// Conditions on three fields, rows on and beside their edges, and the lengths to cut those to.
fn cases(bits: [u32; 3]) -> Vec<(Lists, Vec<[u64; 3]>, Vec<usize>)> {
    let (random, highest) = (&mut Random(bits[1].into()), bits.map(|bits| u64::MAX >> (64 - bits)));
    let mut cases = Vec::new();
    // A list of none stands for no condition.
    let sizes = [
        [1, 1, 1],
        [1, 3, 0],
        [0, 0, 1],
        [1, 0, 0],
        [2, 0, 3],
        [3, 2, 3],
        [1, 4, 3],
        [0, 9, 1],
        [3, 40, 20],
        [0, 1000, 0],
        [300, 1, 300],
    ];
    for (index, sizes) in sizes.into_iter().enumerate() {
        for is_clustered in [false, true] {
            let lists = [0, 1, 2].map(|at| list(random, highest[at], sizes[at], is_clustered));
            // Ever fewer match, since a list is tested in another way where few keys are left.
            let row = |row: u64| {
                [0, 1, 2].map(|at| {
                    let run = &lists[at][random.below(lists[at].len() as u64) as usize];
                    let (first, last, any) = (*run.start(), *run.end(), random.word());
                    let beside = random.pick(&[first.wrapping_sub(1), last.wrapping_add(1), any]);
                    let inside = random.pick(&[first, last, first.midpoint(last)]);
                    (if random.below(2200) < 200 + row { beside } else { inside }) & highest[at]
                })
            };
            let rows = (0..2200).map(row).collect();
            let lengths =
                (0..=3).chain(60..=68).chain(126..=130).chain(254..=258).chain(1022..=1026);
            cases.push((lists, rows, lengths.filter(|_| index < 2).collect()));
        }
    }
    cases
}

/// Up to `size` rising runs, which are single values if two or three. Clustered, they crowd beside one far value.
fn list(
    random: &mut Random,
    highest: u64,
    size: u64,
    is_clustered: bool,
) -> Vec<RangeInclusive<u64>> {
    if size == 0 {
        return vec![0..=highest];
    }
    let mut draw =
        |_| (if is_clustered { random.below(8 * size) } else { random.word() }) & highest;
    let mut ends = Vec::from_iter((0..2 * size).map(&mut draw));
    ends.sort_unstable();
    if is_clustered && size > 1 {
        ends[2 * size as usize - 2..].fill(highest);
    }
    let single = |at: usize| (2..=3).contains(&size) || size > 3 && at.is_multiple_of(2);
    let runs = ends.chunks(2).enumerate();
    runs.map(|(at, pair)| pair[0]..=pair[usize::from(!single(at))]).collect()
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(width = 8)]
struct Route {
    #[rnck(range = 1..=3, pad = 1)]
    from: u8,
    #[rnck(range = 1..=5, desc)]
    to: Option<u8>,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(width = 16)]
struct Trip {
    #[rnck(range = 1..=3)]
    day: u8,
    #[rnck(desc, bits = 7, pad = 1)]
    route: Route,
    late: bool,
}

/// Also checks `seek` from each key and `cover` for each limit, against the runs of a walk.
#[track_caller]
fn check_trips(filter: Filter<Trip>, wanted: impl Fn(Trip) -> bool) {
    let keys = Vec::from_iter((0..1 << Trip::BITS).filter_map(|word| Key::<Trip>::new(word).ok()));
    let is_match = |key: &Key<Trip>| wanted(key.decode());
    check(&filter, &keys, &[], &wanted);
    let runs = keys.chunk_by(|a, b| is_match(a) == is_match(b)).filter(|run| is_match(&run[0]));
    let runs = Vec::from_iter(runs.map(|run| (run[0], run[run.len() - 1])));
    for &key in &keys {
        let run = runs.iter().find(|run| run.1 >= key).map(|run| (run.0.max(key)..=run.1).into());
        assert_eq!(filter.seek(key), run, "from {key}");
    }
    assert_eq!(
        filter.cover(runs.len()),
        Vec::from_iter(runs.iter().map(|run| (run.0..=run.1).into()))
    );
    for limit in 0..runs.len() {
        let cover = filter.cover(limit);
        assert_eq!(cover.len(), limit.max(1));
        assert!(cover.is_sorted_by(|one, next| one.last() < next.first()));
        assert!(
            keys.iter().all(|key| !is_match(key) || cover.iter().any(|range| range.contains(*key)))
        );
    }
}

#[test]
fn conditions_reach_through_a_descending_parent_with_padding() -> Result<(), rnck::EncodeError> {
    let (f, r) = (Trip::FIELDS, Route::FIELDS);
    let (from, to) = (f.route.then(r.from), f.route.then(r.to));
    check_trips(Filter::all().and(from, 2..)?, |trip| trip.route.from >= 2);
    check_trips(Filter::all().and(to, None)?, |trip| trip.route.to.is_none());
    check_trips(Filter::all().and(to, ..=2)?, |trip| matches!(trip.route.to, Some(1 | 2)));
    check_trips(Filter::all().and_any(to, [None, Some(5), Some(1)])?.and(f.late, true)?, |trip| {
        matches!(trip.route.to, None | Some(1 | 5)) && trip.late
    });
    Ok(())
}

#[test]
fn conditions_on_one_field_and_on_its_parent_intersect() -> Result<(), rnck::EncodeError> {
    let (f, to) = (Trip::FIELDS, Trip::FIELDS.route.then(Route::FIELDS.to));
    let later = Filter::all().and(f.route, Route::range_by_from(2..)?)?;
    check_trips(later.clone().and(to, 2..=4)?.and_any(to, [1, 2, 4])?, |trip| {
        trip.route.from >= 2 && matches!(trip.route.to, Some(2 | 4))
    });
    check_trips(later.within(Trip::range_by_day(2)?), |trip| trip.day == 2 && trip.route.from >= 2);
    let third = Filter::all().and(to, 3)?.and(f.route, Route::range_by_to(1, 3..)?)?;
    check_trips(third, |trip| trip.route == Route { from: 1, to: Some(3) });
    Ok(())
}

#[test]
fn no_condition_matches_everything_and_a_contradiction_nothing() -> Result<(), rnck::EncodeError> {
    let (f, from) = (Trip::FIELDS, Trip::FIELDS.route.then(Route::FIELDS.from));
    check_trips(Filter::all(), |_| true);
    check_trips(Filter::all().and_any(from, [3, 1, 2, 2])?, |_| true);
    for filter in [
        Filter::all().and_any(f.day, [0; 0])?,
        Filter::all().and(f.day, 200)?,
        Filter::all().and(f.late, true)?.and(f.late, false)?,
        Filter::all().and(f.route, Route::range_by_from(1)?)?.and(from, 2)?,
        Filter::all().within(Trip::range_by_day(1)?).and(f.day, 2..)?,
        Filter::all().within(Trip::range_by_day(4)?),
    ] {
        assert_eq!(filter.scan(|_| -> [(Key<Trip>, ()); 0] { panic!("opened") }).count(), 0);
        check_trips(filter.clone().and(from, 1..)?, |_| false);
        check_trips(filter, |_| false);
    }
    Ok(())
}

#[test]
fn a_prefix_of_a_text_and_a_range_of_a_parent_key_are_selections() -> Result<(), rnck::EncodeError>
{
    #[derive(Rnck)]
    struct Booking(#[rnck(desc)] Option<Text<Upper, 3>>, Option<Key<Route>>);

    let names = [None, Some(""), Some("KZZ"), Some("L"), Some("LA"), Some("LZZ"), Some("M")];
    let routes = [1, 2, 3].map(|from| Some(Route { from, to: None }.encode()));
    let rows = names.map(|name| {
        [None, routes[0], routes[1], routes[2]]
            .map(|route| Booking(name.map(Text::new), route).encode())
    });
    let (f, keys) = (Booking::FIELDS, rows.as_flattened());

    let starts = Filter::all().and(f.0, Text::new("L").as_prefix())?;
    assert!(starts.find(keys).eq(12..24));
    assert_eq!(starts.cover(9), [Booking::range_by_0(Text::new("L").as_prefix())?]);
    let second = Filter::all().and(f.0, None)?.and(f.1, Route::range_by_from(2)?)?;
    assert!(second.find(keys).eq([2]));
    assert_eq!(second.cover(9), [Booking::range_by_1(None, Route::range_by_from(2)?)?]);
    assert_eq!(Filter::all().and(f.1, KeyRange::<Route>::all())?.find(keys).count(), 7 * 3);
    Ok(())
}

#[test]
fn a_bound_that_cannot_be_clamped_is_the_error_of_its_range() {
    #[derive(Rnck)]
    struct Row(bool, #[rnck(with = Even)] u8, Route);

    let (f, stray) = (Row::FIELDS, Route { from: 9, to: None });
    let error = Filter::all().and_any(f.1, [2, 3]).unwrap_err();
    assert_eq!(error, Row::range_by_1(true, 3).unwrap_err());
    let error = Filter::all().and(f.2, stray..).unwrap_err();
    assert_eq!(error.to_string(), "`Row.2.from` is 9, outside its domain 1..=3");
}

#[test]
fn under_a_codec_a_range_of_the_types_own_keys_is_refused() {
    struct Hub;
    impl Hub {
        const NAME: &str = "hub";
        const MAX_CODE: u128 = 0;

        const fn to_code(route: &Route) -> Option<u128> {
            if route.from == 3 && route.to.is_none() { Some(0) } else { None }
        }

        const fn from_code(_: u128) -> Route {
            Route { from: 3, to: None }
        }
    }
    #[derive(Rnck)]
    struct Row(#[rnck(with = Hub)] Route);

    let error = Filter::all().and(Row::FIELDS.0, KeyRange::<Route>::all()).unwrap_err();
    assert_eq!((error.field(), Err(error)), (Some("0"), Row::range_by_0(KeyRange::<Route>::all())));
}

#[test]
fn bounds_may_be_options_and_then_follow_the_place_of_none() -> Result<(), rnck::EncodeError> {
    let to = Trip::FIELDS.route.then(Route::FIELDS.to);
    check_trips(Filter::all().and(to, ..Some(3))?, |trip| matches!(trip.route.to, Some(1 | 2)));
    check_trips(Filter::all().and(to, (Excluded(None), Unbounded))?, |trip| {
        trip.route.to.is_some()
    });
    // `desc` leaves `None` beside 5, so these values are two runs of codes.
    check_trips(Filter::all().and(to, None..=Some(3))?, |trip| trip.route.to <= Some(3));
    check_trips(Filter::all().and_not(to, None..Some(3))?, |trip| trip.route.to >= Some(3));

    #[derive(Rnck)]
    struct Legs(#[rnck(range = 0..=2, desc)] Option<[Option<u8>; 3]>);
    let all = Vec::from_iter(KeyRange::<Legs>::all());
    for (low, high) in
        all.iter().step_by(3).flat_map(|low| all.iter().step_by(5).map(move |high| (low, high)))
    {
        let range = low.decode().0..=high.decode().0;
        let filter = Filter::all().and(Legs::FIELDS.0, range.clone())?;
        assert!(
            all.iter().all(|key| filter.matches(*key) == range.contains(&key.decode().0)),
            "{range:?}"
        );
    }

    #[derive(Rnck)]
    struct Row(Option<bool>, #[rnck(nulls_last)] Option<bool>);
    let keys = [None, Some(false), Some(true)].map(|flag| Row(flag, flag).encode());
    assert!(Filter::all().and(Row::FIELDS.0, None..Some(true))?.find(&keys).eq([0, 1]));
    assert!(Filter::all().and(Row::FIELDS.1, Some(true)..=None)?.find(&keys).eq([0, 2]));
    Ok(())
}

#[test]
fn nothing_walks_the_keys_under_a_long_prefix() -> Result<(), rnck::EncodeError> {
    #[derive(Rnck)]
    struct Row(#[rnck(bits = 50)] u64, Route, bool);

    let (f, from) = (Row::FIELDS, Row::FIELDS.1.then(Route::FIELDS.from));
    let never = Filter::all().and(f.1, Route::range_by_from(1)?)?.and(from, 2)?;
    assert_eq!((never.seek(Key::MIN), never.cover(usize::MAX)), (None, vec![]));

    // Here each prefix has a run of its own, and then all are one.
    let second = Filter::all().and(from, 2)?;
    assert_eq!(second.seek(Key::MIN), Some(Row::range_by_1(0, Route::range_by_from(2)?)?));
    assert_eq!(second.cover(100).len(), 100);
    let any = Filter::all().and_any(from, [1, 2, 3])?.and_any(f.2, [true, false])?;
    assert_eq!(
        (any.seek(Key::MIN), any.cover(usize::MAX)),
        (Some(KeyRange::all()), vec![KeyRange::all()])
    );
    Ok(())
}

#[derive(Rnck)]
struct Day {
    year: u8,
    day: u8,
    minute: u16,
}

/// 4 years of 50 days of 1,000 minutes.
fn days() -> Vec<Key<Day>> {
    let day = |at: u32| Day {
        year: (at / 50_000) as u8,
        day: (at / 1000 % 50) as u8,
        minute: (at % 1000) as u16,
    };
    (0..200_000).map(|at| day(at).encode()).collect()
}

#[test]
fn skipping_misses_no_match_and_counts_from_where_it_stands() -> Result<(), rnck::EncodeError> {
    let (f, keys) = (Day::FIELDS, days());
    let filter = Filter::all().and_any(f.day, [0, 7, 9, 49])?.and(f.minute, 3..997)?;
    check(&filter, &keys, &[1, 7003, 7004], &|row| {
        [0, 7, 9, 49].contains(&row.day) && (3..997).contains(&row.minute)
    });
    for taken in [0, 1, 61, 62, 994, 995, 16 * 994 - 1] {
        let (mut all, mut sorted) = (filter.find(&keys), filter.find_sorted(&keys));
        assert_eq!(all.nth(taken), sorted.nth(taken));
        assert_eq!([all.count(), sorted.count()], [16 * 994 - taken - 1; 2]);
    }
    Ok(())
}

#[test]
fn a_scan_is_lazy_and_skips_only_where_that_pays() -> Result<(), rnck::EncodeError> {
    let (f, store) = (Day::FIELDS, BTreeMap::from_iter(days().into_iter().zip(0..)));
    let (opens, reads) = (Cell::new(0), Cell::new(0));
    let open = |range| {
        opens.set(opens.get() + 1);
        store.range(range).inspect(|_| reads.set(reads.get() + 1))
    };

    let seventh = Filter::all().and(f.day, 7)?;
    let mut rows = seventh.scan(open).map(|(_, row)| *row);
    assert_eq!(opens.get(), 0);
    assert_eq!((rows.next(), opens.get(), reads.get()), (Some(7000), 1, 1));
    assert!(rows.eq((7001..200_000).filter(|row| row / 1000 % 50 == 7)));
    // Once for each year, and once to find that there is no fifth.
    assert_eq!(opens.take(), 5);
    assert!(reads.get() < 6000, "{reads:?}");

    // No gap is worth opening the store again.
    let most = Filter::all().and_any(f.minute, (199..1000).step_by(200))?;
    assert_eq!((most.scan(open).count(), opens.take()), (1000, 1));
    Ok(())
}

#[test]
fn a_scan_passes_errors_on_and_ends_after_one_from_opening() -> Result<(), rnck::EncodeError> {
    let (keys, mut opens) = (days(), 0);
    let filter = Filter::all().and(Day::FIELDS.day, 7)?.and(Day::FIELDS.minute, ..3)?;
    let entry = |key: &Key<Day>| match key.decode().minute {
        1 => Err("a bad entry"),
        minute => Ok((*key, minute)),
    };
    let found = filter.try_scan(|range| {
        opens += 1;
        if opens == 1 { Ok(range.slice(&keys).iter().map(entry)) } else { Err("no store") }
    });
    let found = Vec::from_iter(found.map(|entry| entry.map(|(_, minute)| minute)));
    assert_eq!(found, [Ok(0), Err("a bad entry"), Ok(2), Err("no store")]);
    Ok(())
}

#[test]
fn a_filter_allocates_for_its_conditions_and_not_to_run() -> Result<(), rnck::EncodeError> {
    #[derive(Rnck)]
    #[rnck(width = 128)]
    struct Wide(u64, u64);

    for count in [1, 10, 1000, 20_000] {
        let list = (0..count).map(|at| u64::MAX / count * at);
        let (_, usage) = measure(|| Filter::all().and_any(Wide::FIELDS.1, list));
        assert!(
            usage.peak < 2000 + 600 * count as isize && usage.calls < 100,
            "{count}: {usage:?}"
        );
    }

    let (f, keys) = (Day::FIELDS, days());
    let filter = Filter::all().and_any(f.day, [3, 30])?.and_any(f.minute, (0..900).step_by(9))?;
    let (counts, usage) = measure(|| {
        let entries = filter.scan(|range| range.slice(&keys).iter().map(|key| (key, ())));
        assert!(
            filter.seek(keys[0]).and_then(|run| run.first()).is_some_and(|key| filter.matches(key))
        );
        [
            filter.find(&keys).count(),
            filter.find_sorted(&keys).fold(0, |count, _| count + 1),
            entries.count(),
        ]
    });
    assert_eq!((counts, usage.calls), ([4 * 2 * 100; 3], 0));
    Ok(())
}

#[test]
fn and_not_keeps_what_and_drops() -> Result<(), rnck::EncodeError> {
    let (f, to) = (Trip::FIELDS, Trip::FIELDS.route.then(Route::FIELDS.to));
    check_trips(Filter::all().and_not(to, 2..=4)?, |trip| {
        matches!(trip.route.to, None | Some(1 | 5))
    });
    check_trips(Filter::all().and_not(to, None)?.and_not(to, 3)?, |trip| {
        trip.route.to.is_some_and(|to| to != 3)
    });
    check_trips(Filter::all().and_not(f.route, Route::range_by_from(2)?)?, |trip| {
        trip.route.from != 2
    });
    check_trips(Filter::all().and_not(f.day, 200)?, |_| true);
    check_trips(Filter::all().and_not(to, ..)?, |_| false);
    Ok(())
}

#[test]
fn the_two_ends_of_a_search_meet_without_a_lost_or_a_repeated_match()
-> Result<(), rnck::EncodeError> {
    fn take_turns(
        mut found: impl DoubleEndedIterator<Item = usize> + Clone,
        all: &[usize],
        random: &mut Random,
    ) {
        let mut left = all.iter().copied();
        while left.len() > 0 {
            let most = random.pick(&[2, 70, 3000]);
            let skipped = random.below(most) as usize;
            if random.below(2) == 0 {
                assert_eq!(found.nth(skipped), left.nth(skipped));
            } else {
                assert_eq!(found.nth_back(skipped), left.nth_back(skipped));
            }
            // These three take paths of their own.
            let add = |sum: usize, at: usize| sum.wrapping_mul(3).wrapping_add(at);
            assert_eq!(found.clone().count(), left.len());
            assert_eq!(found.clone().fold(0, add), left.clone().fold(0, add));
            assert_eq!(found.clone().rfold(0, add), left.clone().rfold(0, add));
        }
        assert_eq!((found.next(), found.next_back()), (None, None));
    }

    let (f, keys, random) = (Day::FIELDS, days(), &mut Random(7));
    let filter = Filter::all().and_any(f.day, [0, 7, 8])?.and_not(f.minute, 100..130)?;
    for len in [1, 63, 64, 65, 200, 1024, 1100, 2500, 9500, 20_000].repeat(4) {
        let is_wanted =
            |at: &usize| [0, 7, 8].contains(&(at / 1000)) && !(100..130).contains(&(at % 1000));
        let all = Vec::from_iter((0..len).filter(is_wanted));
        take_turns(filter.find(&keys[..len]), &all, random);
        take_turns(filter.find_sorted(&keys[..len]), &all, random);
    }
    Ok(())
}

#[test]
fn a_reversed_scan_is_lazy_skips_and_passes_errors_on() -> Result<(), rnck::EncodeError> {
    let (store, reads) = (BTreeMap::from_iter(days().into_iter().zip(0..)), Cell::new(0));
    let seventh = Filter::all().and(Day::FIELDS.day, 7)?;
    let open = |range| store.range(range).inspect(|_| reads.set(reads.get() + 1));
    let mut rows = seventh.scan_rev(open).map(|(_, row)| *row);
    assert_eq!((rows.next(), reads.get() < 500), (Some(157_999), true));
    assert!(rows.eq((0..157_999).rev().filter(|row| row / 1000 % 50 == 7)));
    assert!(reads.get() < 6000, "{reads:?}");

    let mut opens = 0;
    let found = seventh.try_scan_rev(|range| {
        opens += 1;
        if opens <= 2 { Ok(store.range(range).map(Ok)) } else { Err("no store") }
    });
    let found = Vec::from_iter(found.map(|entry| entry.map(|(_, row)| *row)));
    assert_eq!(found, Vec::from_iter((157_000..158_000).rev().map(Ok).chain([Err("no store")])));
    Ok(())
}

#[test]
fn a_scan_of_a_store_that_runs_the_other_way_loses_no_row() -> Result<(), rnck::EncodeError> {
    #[derive(Rnck)]
    struct Reading(u16, u8);

    // With copies, many keys in a row say nothing of the direction.
    for (minutes, sensor, copies) in [(100, 7, 1), (100, 199, 1), (100, 0, 1), (3, 7, 300)] {
        let keys =
            (0..minutes).flat_map(|minute| (0..200).map(move |sensor| Reading(minute, sensor)));
        let keys = Vec::from_iter(keys.flat_map(|row| std::iter::repeat_n(row.encode(), copies)));
        let filter = Filter::all().and(Reading::FIELDS.1, sensor)?;
        let backwards =
            |range: KeyRange<Reading>| range.slice(&keys).iter().map(|key| (key, ())).rev();
        let counts = [filter.scan(backwards).count(), filter.scan_rev(backwards).count()];
        assert_eq!(counts, [usize::from(minutes) * copies; 2]);
    }

    // Two neighbours that have changed places are enough to stop all skipping.
    let (mut keys, opens) = (days(), Cell::new(0));
    keys.swap(7500, 7501);
    let open = |_| {
        opens.set(opens.get() + 1);
        keys[7000..].iter().map(|key| (key, ()))
    };
    assert_eq!((Filter::all().and(Day::FIELDS.day, 7)?.scan(open).count(), opens.get()), (4000, 1));
    Ok(())
}

#[derive(Rnck)]
struct Customer {
    id: u32,
    tier: u8,
}

#[derive(Rnck)]
struct Order {
    day: u8,
    customer: Key<Customer>,
}

/// The least time of a few runs. A limit on it must be far from both a right and a wrong result.
fn seconds<R>(work: impl Fn() -> R) -> f64 {
    (0..3).map(|_| timed(&work).1).fold(f64::INFINITY, f64::min)
}

#[test]
fn a_long_list_that_a_nested_field_thins_out_is_not_searched_again_and_again()
-> Result<(), rnck::EncodeError> {
    let customer =
        |id| Customer { id, tier: if id % 4999 == 1 { 9 } else { id as u8 % 8 } }.encode();
    let order =
        |at: u32| Order { day: (at / 250) as u8, customer: customer(at % 250 * 40 + 1) }.encode();
    let (f, keys) = (Order::FIELDS, Vec::from_iter((0..64_000).map(order)));
    let tier = f.customer.then(Customer::FIELDS.tier);
    let list = |filter: Filter<Order>| filter.and_any(f.customer, (0..10_000).map(customer));
    let build = || {
        [
            list(Filter::all()).and_then(|all| all.and(tier, 9)),
            Filter::all().and(tier, 9).and_then(list),
        ]
    };
    assert!(seconds(build) < 50.0 * seconds(|| list(Filter::all())));
    for filter in build() {
        let filter = filter?;
        let scan = || filter.scan(|range| range.slice(&keys).iter().map(|key| (key, ()))).count();
        assert_eq!([scan(), filter.find_sorted(&keys).count()], [256; 2]);
        assert_eq!(filter.cover(1000).len(), 3 * 256);

        let reading = seconds(|| keys.iter().filter(|key| filter.matches(**key)).count());
        let skipping = seconds(|| (scan(), filter.find_sorted(&keys).count(), filter.cover(128)));
        assert!(skipping < 20.0 * reading, "{skipping} s against {reading} s");
    }
    Ok(())
}

#[test]
fn a_search_that_runs_out_of_steps_loses_no_match() -> Result<(), rnck::EncodeError> {
    // The customers that miss lie in stretches that are long for a skip, and a small part of the list.
    let is_gold = |id: u32| !(100..400).contains(&(id % 625));
    let customer = |id| Customer { id, tier: is_gold(id).into() }.encode();
    let keys =
        Vec::from_iter((0..30_000).map(|at| Order { day: 1, customer: customer(at / 3) }.encode()));
    let (f, tier) = (Order::FIELDS, Order::FIELDS.customer.then(Customer::FIELDS.tier));
    let filter = Filter::all().and_any(f.customer, (0..10_000).map(customer))?.and(tier, 1)?;
    check(&filter, &keys, &[], &|order| is_gold(order.customer.decode().id));
    let open = |range: KeyRange<Order>| range.slice(&keys).iter().map(|key| (key, ()));
    assert_eq!([filter.scan(open).count(), filter.scan_rev(open).count()], [3 * 325 * 16; 2]);
    Ok(())
}

#[test]
fn a_condition_allocates_for_itself_and_not_for_those_before_it() -> Result<(), rnck::EncodeError> {
    let (f, tier) = (Order::FIELDS, Order::FIELDS.customer.then(Customer::FIELDS.tier));
    let id = f.customer.then(Customer::FIELDS.id);
    let long = Filter::all().and_any(id, (0..50_000).map(|id| 3 * id))?;
    let (filter, usage) = measure(|| long.clone().and(f.day, 1..9)?.and(tier, 2)?.and_not(id, 300));
    assert!(usage.peak < 10_000, "{usage:?}");

    // Merging now and then is the price of few lists, so it is the average call that is cheap.
    let (mut filter, mut bytes) = (filter?, 0);
    for dropped in 0..3000 {
        let (narrowed, usage) = measure(|| filter.and_not(id, dropped * 7919 % 3000 * 6));
        (filter, bytes) = (narrowed?, bytes + usage.peak);
    }
    assert!(bytes / 3000 < 20_000, "{} bytes a call", bytes / 3000);
    let order = |id| Order { day: 1, customer: Customer { id, tier: 2 }.encode() }.encode();
    check(&filter, &Vec::from_iter((0..20_000).map(order)), &[], &|order| {
        let id = order.customer.decode().id;
        id % 3 == 0 && (id % 6 != 0 || id >= 18_000)
    });
    Ok(())
}
