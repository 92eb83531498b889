//! A timestamp on its own.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use rnck::timestamp::{Days, Hours, Micros, Millis, Minutes, Nanos, Seconds, Timestamp};
use rnck_tests::random::Random;

use crate::{any_bits, assert_refused, message};

type Longest = Timestamp<{ u64::MAX }>;
type Weeks = Timestamp<604_800_000_000_000>;

#[test]
fn each_alias_has_its_tick_and_prints_the_parts_that_it_needs() {
    assert_eq!(Nanos::from_ticks(-1).to_string(), "1969-12-31T23:59:59.999999999Z");
    assert_eq!(Micros::from_ticks(-1).to_string(), "1969-12-31T23:59:59.999999Z");
    assert_eq!(Millis::from_ticks(-1000).to_string(), "1969-12-31T23:59:59.000Z");
    assert_eq!(Seconds::from_ticks(-1).to_string(), "1969-12-31T23:59:59Z");
    assert_eq!(Minutes::from_ticks(-1).to_string(), "1969-12-31T23:59:00Z");
    assert_eq!(Hours::from_ticks(-1).to_string(), "1969-12-31T23:00:00Z");
    assert_eq!(Days::from_ticks(-1).to_string(), "1969-12-31");
    assert_eq!(format!("{:?}", Weeks::from_ticks(1)), "1970-01-08");
}

#[test]
fn a_format_pads_a_time_and_never_cuts_it() {
    let day = Days::from_ticks(0);
    assert_eq!(format!("{day:>12}|{day:.4}|{day:>4.4?}"), "  1970-01-01|1970-01-01|1970-01-01");
}

#[test]
fn every_count_of_any_tick_parses_back() {
    fn check<const NANOS: u64>() {
        let mut random = Random(NANOS);
        let ticks = (0..500).map(|index| any_bits(&mut random, 64) as i64 ^ -(index % 2));
        for ticks in ticks.chain([i64::MIN, -1, 0, i64::MAX]) {
            let time = Timestamp::<NANOS>::from_ticks(ticks);
            assert_eq!(time.to_string().parse(), Ok(time));
            assert_eq!([Timestamp::floor(time), Timestamp::ceil(time)], [Ok(time); 2]);
        }
    }
    check::<1>();
    check::<3>();
    check::<1_000_000>();
    check::<999_999_999>();
    check::<1_000_000_000>();
    check::<86_400_000_000_000>();
    check::<86_400_000_000_001>();
    check::<{ u64::MAX }>();
}

/// As Java's `Instant.ofEpochMilli`, and 64 bits of `time_t`.
#[test]
fn the_extremes_are_the_known_dates_and_one_tick_more_is_refused() {
    const LAST: Seconds = Seconds::new("+292277026596-12-04T15:30:07Z");
    assert_eq!(LAST.ticks(), i64::MAX);
    assert_eq!(Millis::from_ticks(i64::MIN).to_string(), "-292275055-05-16T16:47:04.192Z");
    assert_eq!(Millis::from_ticks(i64::MAX).to_string(), "+292278994-08-17T07:12:55.807Z");
    for text in ["1677-09-21T00:12:43.145224191Z", "2262-04-11T23:47:16.854775808Z"] {
        assert_eq!(
            message(text.parse::<Nanos>()),
            "the time is outside 1677-09-21T00:12:43.145224192Z..=2262-04-11T23:47:16.854775807Z, \
             which is all that 64 bits of these ticks hold"
        );
    }
}

#[test]
fn a_year_of_any_length_is_too_far_and_does_not_wrap() {
    for zeros in 17..60 {
        for date in ["+1{}-01-01", "-4{}-12-31T23:59:59-23:59", "+4{}-02-29"] {
            let text = date.replace("{}", &"0".repeat(zeros));
            assert_refused(text.parse::<Seconds>(), "the time is outside");
        }
    }
    // Even where it also lies between two ticks, for which the advice is to round.
    assert_refused("+10000000000000000000000-01-01".parse::<Longest>(), "the time is outside");
    assert_refused("+1000000000000-01-01T00:00:00.5Z".parse::<Seconds>(), "the time is outside");
}

#[test]
fn all_spellings_of_a_time_agree_in_parse_and_in_new() {
    for text in [
        "2016-04-30",
        "2016-04-30T00:00:00Z",
        "2016-04-30t00:00:00z",
        "2016-04-30 00:00:00+00",
        "2016-04-30T00:00:00-00:00",
        "2016-04-30T05:45:00+05:45",
        "2016-04-29T00:01:00-23:59",
        "2016-04-29 19:00:00.0-05",
        "2016-04-30T00:00:00.000000000000000000000000000000Z",
        "2016-04-30T00:00Z",
        "2016-04-30T05:30+05:30",
        "2016-04-30T05:30:00+0530",
        "2016-04-30T00:00:00+0000",
        "2016-04-29 16:00:00 -0800",
        "2016-04-30 05:21:10+05:21:10",
        "2016-04-29T23:15:30-004430",
        "2016-04-30T02:00:00,000000000+02:00",
        "2016-04-30 00:00:00 UTC",
        "+002016-04-30",
        " \t2016-04-30\r\n",
    ] {
        assert_eq!(text.parse().map(Days::ticks), Ok(16_921), "{text:?}");
        assert_eq!(Millis::new(text).ticks(), 1_461_974_400_000, "{text:?}");
    }
    assert_eq!("\u{a0}2016-04-30\u{3000}".parse().map(Days::ticks), Ok(16_921));
}

#[test]
fn what_chrono_writes_for_any_offset_is_the_same_instant() {
    let mut random = Random(5);
    for _ in 0..500 {
        let minute = random.below(200_000_000) as i64 - 100_000_000;
        let (hours, minutes) = (random.below(47) as i32 - 23, random.below(60) as i32);
        let whole = hours * 3600 + minutes * 60;
        let formats = [
            ("%FT%T%z", whole),
            ("%F %T %z", whole),
            ("%FT%R%:z", whole),
            ("%F %T%::z", whole + random.below(60) as i32),
        ];
        for (format, offset) in formats {
            let zone = chrono::FixedOffset::east_opt(offset).unwrap();
            let time = chrono::DateTime::from_timestamp(minute * 60, 0).unwrap();
            let text = time.with_timezone(&zone).format(format).to_string();
            assert_eq!(text.parse().map(Minutes::ticks), Ok(minute), "{text}");
        }
    }
}

#[test]
fn each_bad_text_gets_its_cause() {
    let shapes = [
        "",
        "1462015105796",
        "2016",
        "2016-4-30",
        "16-04-30",
        "12016-04-30",
        "+2016-04-30",
        "-000000-01-01",
        "20160430",
        "2016-04-30Z",
        "2016-04-30T",
        "2016-04-30T11Z",
        "2016-04-30  11:18:25Z",
        "２０１６-04-30",
    ];
    for (text, cause) in shapes.map(|text| (text, "is written as in")).into_iter().chain([
        ("2016-04-30T11:18:25", "no offset"),
        ("2016-04-30 11:18:25.796", "no offset"),
        ("2016-04-30T11:18", "no offset"),
        ("2016-04-30T11:18:25.Z", "no offset such as"),
        ("2016-04-30T11:18.5Z", "no offset such as"),
        ("2016-04-30T11:18:25+2", "no offset such as"),
        ("2016-04-30T11:18:25+530", "no offset such as"),
        ("2016-04-30T11:18:25+02:0000", "no offset such as"),
        ("2016-04-30T11:18:25+0200:00", "no offset such as"),
        ("2016-04-30 11:18:25 CEST", "name of a time zone"),
        ("2016-04-30T11:18:25Z[UTC]", "name of a time zone"),
        ("2016-04-30T11:18:25+02:00:60", "at most 23:59"),
        ("2100-02-29", "no such day"),
        ("2016-13-01T00:00:00Z", "no such day"),
        ("2016-04-30T24:00:00Z", "no such hour, minute or second"),
        ("2016-04-30T11:60:00Z", "no such hour, minute or second"),
        ("2016-04-30T11:18:61Z", "no such hour, minute or second"),
        ("2016-04-30T11:18:25+24:00", "at most 23:59"),
        ("2016-04-30T11:18:25-01:60", "at most 23:59"),
        ("2016-12-31T23:59:60Z", "no leap seconds"),
        ("2016-04-30T11:18:25.7961Z", "between two ticks of 1000000 ns"),
        ("1969-12-31T23:59:59.9999Z", "between two ticks"),
    ]) {
        assert_refused(text.parse::<Millis>(), cause);
    }
    assert_refused("2016-04-30T00:00:00+01:00".parse::<Days>(), "between two ticks");
    assert_refused("1970-01-02".parse::<Weeks>(), "between two ticks");
}

#[test]
fn a_time_finer_than_any_tick_is_not_sent_to_a_finer_timestamp() {
    assert_eq!(
        message("2016-04-30T11:18:25.0000000001Z".parse::<Nanos>()),
        "the time lies between two nanoseconds, and no timestamp is finer. Cut it to nine decimals"
    );
}

#[test]
#[should_panic = "`2016-02-30` is no timestamp: the calendar has no such day"]
fn new_panics_with_the_text_and_the_cause() {
    let _ = Days::new("2016-02-30");
}

#[test]
fn floor_and_ceil_go_down_and_up_on_both_sides_of_1970() {
    for (millis, down, up) in [(-1001, -2, -1), (-1, -1, 0), (0, 0, 0), (1, 0, 1), (1999, 1, 2)] {
        let time = Millis::from_ticks(millis);
        assert_eq!(
            [Seconds::floor(time), Seconds::ceil(time)].map(|time| time.unwrap().ticks()),
            [down, up]
        );
    }
    let odd = Timestamp::<7>::from_ticks(-5);
    assert_eq!(
        [Timestamp::<3>::floor(odd), Timestamp::ceil(odd)].map(|time| time.unwrap().ticks()),
        [-12, -11]
    );
}

#[test]
fn rounding_fails_for_a_time_that_the_ticks_do_not_reach() {
    for ticks in [i64::MIN, i64::MAX] {
        assert_refused(Nanos::floor(Longest::from_ticks(ticks)), "the time is outside 1677");
        assert_refused(Millis::ceil(Seconds::from_ticks(ticks)), "the time is outside");
    }
    let just_past = UNIX_EPOCH + Duration::from_nanos(u64::MAX);
    assert_eq!(Timestamp::<2>::floor(just_past).map(Timestamp::ticks), Ok(i64::MAX));
    assert_refused(Timestamp::<2>::ceil(just_past), "the time is outside");
}

#[test]
fn rounding_fails_for_a_time_that_fails_to_become_a_system_time() {
    struct Never;

    impl TryFrom<Never> for SystemTime {
        type Error = ();

        fn try_from(_: Never) -> Result<Self, ()> {
            Err(())
        }
    }
    assert_refused(Days::floor(Never), "does not convert into a `SystemTime`");
}

#[test]
fn now_is_the_clock_rounded_down() {
    let clock = || UNIX_EPOCH.elapsed().unwrap().as_secs() as i64;
    let (before, now, after) = (clock(), Seconds::now(), clock());
    assert!((before..=after).contains(&now.ticks()));
}

#[test]
fn a_system_time_is_exact_or_an_error() {
    let before = UNIX_EPOCH - Duration::from_millis(1500);
    assert_eq!(SystemTime::try_from(Millis::from_ticks(-1500)), Ok(before));
    for ticks in [i64::MIN, i64::MAX] {
        assert_refused(SystemTime::try_from(Minutes::from_ticks(ticks)), "no `SystemTime`");
        assert_refused(SystemTime::try_from(Longest::from_ticks(ticks)), "no `SystemTime`");
    }
}

#[test]
fn a_duration_moves_a_time_by_whole_ticks_or_not_at_all() {
    const MINUTE: Duration = Duration::from_secs(60);
    const EARLIER: Option<Minutes> = Minutes::from_ticks(0).checked_sub(MINUTE);
    assert_eq!(EARLIER.map(Minutes::ticks), Some(-1));
    assert_eq!(EARLIER.unwrap().checked_add(3 * MINUTE).map(Minutes::ticks), Some(2));
    for duration in [MINUTE / 2, MINUTE + Duration::from_nanos(1), Duration::MAX] {
        let time = Minutes::from_ticks(7);
        assert_eq!([time.checked_add(duration), time.checked_sub(duration)], [None; 2]);
    }

    let [first, last] = [i64::MIN, i64::MAX].map(Seconds::from_ticks);
    let all = Duration::from_secs(u64::MAX);
    assert_eq!([first.checked_add(all), last.checked_sub(all)], [Some(last), Some(first)]);
    assert_eq!([last.checked_add(MINUTE), first.checked_sub(MINUTE)], [None; 2]);
}
