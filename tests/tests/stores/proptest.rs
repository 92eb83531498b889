//! The keys that proptest draws, and what it shrinks them to.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::strategy::{ValueTree, check_strategy_sanity};
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use rnck::text::{Alphanumeric, Digits};
use rnck::{Key, KeyRange, Partial, Rnck, Text};
use rnck_tests::flight::{Flight, Origin};

use crate::schemas::*;

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(width = 8)]
struct Padded {
    #[rnck(range = 0..=2, pad = 1)]
    a: u8,
    #[rnck(desc)]
    b: Option<bool>,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(width = 7, tag_bits = 2)]
enum Tagged {
    #[rnck(code = 3)]
    Last(Padded),
    #[rnck(code = 1)]
    First,
}

#[derive(Rnck, Debug)]
#[rnck(width = 16)]
struct Nested(#[rnck(desc)] Padded, Option<Tagged>);

#[derive(Rnck, Debug)]
#[rnck(width = 16)]
struct Listed([Origin; 2], Partial<Text<Digits, 1>>);

#[derive(Rnck, Debug)]
#[rnck(width = 16)]
struct Worded(Text<Digits, 2>);

#[derive(Rnck, Debug, Clone, Copy)]
enum Event {
    Opened(u16),
    Lost,
    Closed(u32),
}

/// Nearly none of its words are keys, and nearly none of its keys are `None`, `Lost` or short.
#[derive(Rnck, Debug)]
#[rnck(width = 128)]
struct Rare {
    #[rnck(range = 1..=12, bits = 10)]
    month: u16,
    count: Option<u32>,
    event: Event,
    letter: char,
    name: Partial<Text<Alphanumeric, 5>>,
}

#[derive(Rnck, Debug)]
#[rnck(rule = Mod97)]
struct Account {
    number: u32,
}

struct Mod97;

impl Mod97 {
    const NAME: &str = "number % 97 == 1";

    const fn holds(account: &Account) -> bool {
        account.number % 97 == 1
    }
}

fn runner(seed: u8) -> TestRunner {
    let config = Config { failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, &[seed + 1; 16]))
}

fn draws<T: Rnck>(range: KeyRange<T>, count: usize) -> Vec<Key<T>> {
    let runner = &mut runner(0);
    (0..count).map(|_| range.new_tree(runner).unwrap().current()).collect()
}

/// Asserts what a test that fails for `fails` reports, from several starts.
#[track_caller]
fn assert_shrinks<T: Rnck>(range: KeyRange<T>, fails: impl Fn(T) -> bool, to: T) {
    for seed in 0..8 {
        let outcome = runner(seed).run(&range, |key| {
            assert!(range.contains(key) && Key::new(key.get()) == Ok(key));
            if fails(key.decode()) { Err(TestCaseError::fail("planted")) } else { Ok(()) }
        });
        assert_eq!(outcome, Err(TestError::Fail("planted".into(), to.encode())), "seed {seed}");
    }
}

fn assert_reaches_all<T: Rnck<Word = u16>>() {
    let all: Vec<Key<T>> = (0..=u16::MAX).filter_map(|word| Key::new(word).ok()).collect();
    let n = all.len();
    for part in [&all[..], &all[n / 7..n / 3], &all[n / 2..n - 2], &all[n / 2..=n / 2]] {
        let range = KeyRange::from(part[0]..=part[part.len() - 1]);
        let drawn = BTreeSet::from_iter(draws(range, part.len() * 100));
        assert_eq!(Vec::from_iter(drawn), part);
    }
}

#[test]
fn every_key_of_a_range_is_drawn_and_no_other() {
    assert_reaches_all::<Nested>();
    assert_reaches_all::<Listed>();
    assert_reaches_all::<Worded>();
    assert_reaches_all::<Slot<3>>();
}

#[test]
fn a_sparse_schema_is_covered_evenly_and_in_its_corners() {
    let mut seen = BTreeMap::<String, usize>::new();
    for key in draws(any::<Key<Rare>>(), 2400) {
        let Rare { month, count, event, letter, name } = key.decode();
        let name = match name {
            Partial::Inline(text) => format!("{} letters", text.to_string().len()),
            _ => "hashed".to_owned(),
        };
        let corners = [
            format!("month {month}"),
            format!("count {:?}", count.map(|count| count >> 30)),
            format!("{event:?}")[..4].to_owned(),
            format!("last char: {}", letter == char::MAX),
            name,
        ];
        corners.into_iter().for_each(|corner| *seen.entry(corner).or_default() += 1);
    }
    assert_eq!(seen.len(), 12 + 5 + 3 + 2 + 7, "{seen:?}");
    assert!(seen.values().all(|&count| count > 40), "{seen:?}");
    assert!(
        (1..=12).all(|month| (140..330).contains(&seen[&format!("month {month}")])),
        "{seen:?}"
    );
}

#[test]
fn a_whole_word_is_drawn_to_its_top_bit_and_its_ends() {
    let words: Vec<u128> = draws(any::<Key<Wide>>(), 400).into_iter().map(Key::get).collect();
    assert!((160..240).contains(&words.iter().filter(|&&word| word >> 127 == 1).count()));
    assert!(words.contains(&0) && words.contains(&u128::MAX));
}

#[test]
fn a_signed_raw_field_is_drawn_to_the_ends_of_its_values_and_shrinks_in_the_order_of_its_keys() {
    let values = draws(any::<Key<Slot<12>>>(), 400).into_iter().map(|key| key.decode().1);
    let values = Vec::from_iter(values);
    for end in [-2048, -1, 0, 2047] {
        assert!(values.iter().filter(|&&value| value == end).count() > 4, "{end}");
    }
    assert_shrinks(KeyRange::all(), |_| true, Slot::<12>([2, 2], 0));
    assert_shrinks(KeyRange::all(), |slot| slot.1 < 0, Slot::<12>([2, 2], -2048));
}

#[test]
fn only_keys_that_a_rule_accepts_are_drawn() {
    let legs = BTreeSet::from_iter(draws(any::<Key<Leg>>(), 500));
    assert!(legs.len() > 400 && legs.iter().map(|leg| leg.decode()).all(|leg| leg.from < leg.to));
    assert!(draws(any::<Key<Account>>(), 256).iter().all(|key| key.get() % 97 == 1));
}

#[test]
fn a_range_without_keys_aborts_the_test_and_says_why() {
    for (range, words) in [
        (Leg::range_by_from(3..3), "no key of `Leg`"),
        (Leg::range_by_from(255), "Too many local rejects"),
    ] {
        let outcome = runner(0).run(&range.unwrap(), |_| Ok(()));
        let Err(TestError::Abort(reason)) = outcome else { panic!("{outcome:?}") };
        assert!(reason.message().contains(words), "{reason}");
    }
}

#[test]
fn a_failure_shrinks_to_the_lowest_key_that_fails() {
    let (origin, carrier) = (Origin::Newark, Text::new(""));
    let lowest = Flight { year: 1987, month: 1, day: 1, origin, carrier, number: 0 };
    assert_shrinks(KeyRange::all(), |_| true, lowest);
    assert_shrinks(
        KeyRange::all(),
        |f| f.day == 31 && f.number >= 1000,
        Flight { day: 31, number: 1000, ..lowest },
    );
    assert_shrinks(
        Flight::range_by_month(2013, 6..=8).unwrap(),
        |f| f.carrier.to_string().len() == 2,
        Flight { year: 2013, month: 6, carrier: Text::new("00"), ..lowest },
    );
    assert_shrinks(KeyRange::all(), |w| w.value > 1 << 100, Wide { value: (1 << 100) + 1 });
    assert_shrinks(KeyRange::all(), |_| true, Tagged::First);
}

#[test]
fn shrinking_keeps_to_a_rule() {
    assert_shrinks(KeyRange::all(), |_| true, Leg { from: 0, to: 1 });
    assert_shrinks(KeyRange::all(), |leg| leg.from >= 100, Leg { from: 100, to: 101 });
    assert_shrinks(KeyRange::all(), |account| account.number > 9700, Account { number: 9701 });
}

#[test]
fn the_strategy_keeps_the_contract_that_proptests_combinators_rely_on() {
    check_strategy_sanity(any::<Key<Month>>(), None);
    check_strategy_sanity(any::<Key<Padded>>(), None);
}
