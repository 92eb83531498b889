//! Filters as text. The `model` tests type conditions on every kind of field, and read each filter back.

use std::net::Ipv4Addr;

use rnck::normalize::{Pipeline, Step};
use rnck::text::{Alphabet, Ascii, Upper};
use rnck::timestamp::{Days, Minutes};
use rnck::{Fields, Filter, Key, KeyRange, ParseFilterError, Partial, Rnck, Text};
use rnck_tests::even::Even;

static_assertions::assert_impl_all!(ParseFilterError: std::error::Error, Clone, Send, Sync);

rnck::dictionary! { Country = "US\nDE\nNew Zealand\nnull\n", normalize = Pipeline::TRIM_UPPERCASE }

#[derive(Rnck, Clone, Copy)]
enum Method {
    Get,
    #[rnck(alias = "write")]
    Put,
    #[rnck(other)]
    Unknown,
}

#[derive(Rnck, Clone, Copy)]
enum Stop {
    Depot,
    Gate(#[rnck(range = 1..=3)] u8),
    Yard,
}

#[derive(Rnck, Clone, Copy)]
struct Client {
    id: u8,
    #[rnck(name = "is.new")]
    is_new: bool,
}

enum Spaced {}

impl Alphabet for Spaced {
    const CHARACTERS: &'static str = "ABENWY ";
    const PIPELINE: Pipeline = Pipeline::new(1, &[Step::Trim, Step::AsciiUppercase]);
}

#[derive(Rnck)]
#[rnck(width = 128)]
struct Hit {
    #[rnck(range = Minutes::new("2020-01-01").., bits = 26)]
    at: Minutes,
    #[rnck(range = 1..=12)]
    month: u8,
    #[rnck(range = 100..=599)]
    status: u16,
    country: Option<Country>,
    method: Method,
    client: Key<Client>,
    name: Text<Spaced, 5>,
    speed: f32,
    legs: [bool; 2],
    #[rnck(with = Even)]
    even: u8,
    maybe: Option<Option<bool>>,
    rest: Partial<Text<Upper, 1>>,
}

/// Checks which of the values a text selects, in a schema whose one field is `x`. The filter's own text
/// must select the same.
macro_rules! selects {
    ($(#[$attribute:meta])? $ty:ty, $values:expr; $($text:literal => $indices:expr,)*) => {{
        #[derive(Rnck)]
        struct Row {
            $(#[$attribute])?
            x: $ty,
        }
        let keys = $values.map(|x| Row { x }.encode());
        $(check_selection(&keys, $text, &$indices);)*
    }};
}

#[track_caller]
fn check_selection<T: Rnck>(keys: &[Key<T>], text: &str, indices: &[usize]) {
    let filter: Filter<T> = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(Vec::from_iter(filter.find(keys)), indices, "{text}");
    let again: Filter<T> =
        filter.to_string().parse().unwrap_or_else(|error| panic!("{filter}: {error}"));
    assert_eq!(Vec::from_iter(again.find(keys)), indices, "{filter}");
    assert_eq!(again.to_string(), filter.to_string());
}

#[test]
fn lists_ranges_and_comparisons_select_numbers_and_bounds_are_clamped() {
    selects! { #[rnck(range = -5..=20, desc)] Option<i8>, [None, Some(-5), Some(0), Some(7), Some(20)];
        "" => [0, 1, 2, 3, 4],
        " \n\tx = +7 " => [3],
        "x=-5,  007,null" => [0, 1, 3],
        "x=.." => [0, 1, 2, 3, 4],
        "x=0.." => [2, 3, 4],
        "x=..7" => [1, 2],
        "x=..=7" => [1, 2, 3],
        "x=-128..0,8..=127" => [1, 4],
        "x!=0..=7" => [0, 1, 4],
        "x!=null" => [1, 2, 3, 4],
        "x!=.." => [],
        "x>0 x<=100" => [3, 4],
        "x>=0\u{a0}x<7" => [2],
        "x>20" => [],
        "x>127" => [],
        "x>-100 x<-50" => [],
        "\"x\"=\"7\"" => [3],
    }
}

#[test]
fn typed_floats_compare_as_numbers() {
    let (nan, inf) = (f32::NAN, f32::INFINITY);
    selects! { f32, [-nan, -inf, -1.5, -0.0, 0.0, 1e-45, 2.0, inf, nan, f32::from_bits(0x7f80_0001)];
        "x=0" => [3, 4],
        "x=-0.0" => [3, 4],
        "x>0" => [5, 6, 7],
        "x>=0" => [3, 4, 5, 6, 7],
        "x<0" => [1, 2],
        "x=..=-0" => [1, 2, 3, 4],
        "x=-1.5..2e0" => [2, 3, 4, 5],
        "x=NaN" => [0, 8, 9],
        "x!=nan,inf" => [1, 2, 3, 4, 5, 6],
        "x!=0e99" => [0, 1, 2, 5, 6, 7, 8, 9],
        "x>inf" => [],
    }
    selects! { #[rnck(range = 0.0..=1.0)] f64, [0.0, 0.5, 1.0]; "x=-0" => [0], "x<.75" => [0, 1], }
}

#[test]
fn texts_go_through_their_pipeline_and_may_be_quoted_or_prefixes() {
    selects! { Option<Text<Spaced, 5>>, [None, Some(""), Some("NEW"), Some("NEW "), Some("NEW Y"), Some("Y")].map(|text| text.map(Text::new));
        "x=new" => [2],
        "x=\" new y \"" => [4],
        "x=NE*" => [2, 3, 4],
        "x=\"new y\"*,y" => [4, 5],
        "x=\"\"" => [1],
        "x=\"\"*" => [1, 2, 3, 4, 5],
        "x>NEW" => [3, 4, 5],
        "x!=N*" => [0, 1, 5],
    }
    selects! { Text<Ascii, 4>, ["null", "a\"\\", "1..2", ".5", "NULL", "a@b"].map(Text::new);
        "x=\"null\"" => [0],
        r#"x="a\"\\""# => [1],
        r#"x="1..2","\u{2e}5""# => [2, 3],
        "x=NULL,a@b" => [4, 5],
    }
    selects! { char, ['\0', '.', 'é', '\u{d7ff}', '\u{e000}', '🦀'];
        "x=é,🦀,\".\"" => [1, 2, 5],
        r#"x>"\u{d7ff}""# => [4, 5],
        r#"x<"\u{e000}" x!="\u{0}""# => [1, 2, 3],
    }
}

#[test]
fn names_and_aliases_select_entries_and_whole_variants() {
    selects! { Option<Country>, [None, Some("US"), Some("New Zealand"), Some("null")].map(|name| name.map(Country::new));
        "x=us,\"new zealand\"" => [1, 2],
        "x=null" => [0],
        "x=\"null\"" => [3],
    }
    selects! { Method, [Method::Get, Method::Put, Method::Unknown]; "x=write" => [1], "x>Get" => [1, 2], }
    selects! { Stop, [Stop::Depot, Stop::Gate(1), Stop::Gate(3), Stop::Yard];
        "x=Gate" => [1, 2],
        "x>Gate" => [3],
        "x=..Gate" => [0],
        "x<=Gate" => [0, 1, 2],
    }
}

#[test]
fn times_and_addresses_are_read_as_their_types_read_them() {
    selects! { Minutes, ["2026-06-30T23:59:00Z", "2026-07-01", "2026-07-31T23:59:00Z", "2026-08-01"].map(Minutes::new);
        "x=2026-07-01..2026-08-01" => [1, 2],
        "x>=2026-07-01 x<2026-08-01" => [1, 2],
        "x=2026-07-01T02:00:00+02:00" => [1],
        "x>\"2026-07-01 00:00:00Z\"" => [2, 3],
        "x<+1000000000-01-01" => [0, 1, 2, 3],
    }
    selects! { Days, ["2026-07-01", "2026-07-02"].map(Days::new); "x=2026-07-01" => [0], "x>2026-07-01" => [1], }
    selects! { Ipv4Addr, [[10, 0, 0, 1], [10, 0, 1, 0]].map(Ipv4Addr::from); "x=10.0.0.0..10.0.1.0" => [0], }
}

#[test]
fn paths_lead_through_keys_and_arrays() {
    let client = |id, is_new| Client { id, is_new }.encode();
    selects! { #[rnck(desc)] [[Key<Client>; 2]; 2], [[[client(1, true), client(2, false)]; 2], [[client(2, true); 2], [client(1, false); 2]]];
        "x[0][0].id=1" => [0],
        "x[1][0].id=1" => [0, 1],
        "x[1][1].\"is.new\"=false x[0][1].id=2 x[0][1].\"is.new\"!=false" => [1],
    }
    selects! { Option<Client>, [None, Some(Client { id: 0, is_new: false })]; "x=null" => [0], "x!=null" => [1], }
}

#[test]
fn a_text_that_might_not_mean_what_it_seems_to_is_an_error_at_its_place() {
    // The part at fault stands between the bars.
    for (marked, message) in [
        ("|mnth|=1", "no field \"mnth\". The names are {at, month, status,"),
        ("|Speed|=1", "Did you mean `speed`?"),
        ("client.|name|=1", "in `client`. The names are {id, is.new}"),
        ("month.|id|=1", "no plain struct"),
        ("legs|[2]|=true", "{legs[0], legs[1]}"),
        ("legs|[|-1]=true", "no such element"),
        ("method=|Post|", "{Get, Put, Unknown, write}"),
        ("method=|get|", "Did you mean `Get`?"),
        ("country=DE,|USA|", "Did you mean `US`?"),
        ("month=|13|", "outside its domain 1..=12"),
        ("month!=1,|13|", "outside its domain"),
        ("month<|300|", "from 0 to 255"),
        ("month>|-1|", "from 0 to 255"),
        ("month=|1.0|", "a whole number from 1 to 12"),
        ("status=|5xx|", "a whole number from 100 to 599"),
        ("status=|0x1f4|", "in decimal digits"),
        ("speed<|1e39|", "round that to infinity"),
        ("speed>|1e-46|", "round that to zero"),
        ("speed<|NaN|", "cannot be a bound"),
        ("speed=|0..-0|", "reversed or empty"),
        ("month=|11..=2|", "reversed or empty"),
        ("month!=|3..3|", "reversed or empty"),
        ("month=0|...|5", "two dots"),
        ("month=1..2|.|.3", "cannot follow a value"),
        ("month=1..=||", "missing"),
        ("month=1 status=200 |month = 2| month!=7", "write `month=1,2`"),
        ("month>=11 |month<=2|", "nothing would match"),
        ("at=|2026-07-01|", "one instant"),
        ("at!=|\"2026-07-01\"|", "one instant"),
        ("at<=|2026-07-31|", "`<2026-08-01` in place of `<=2026-07-31`"),
        ("at>|2026-12-31|", "`>=2027-01-01` in place of `>2026-12-31`"),
        ("at=|2028-02-28|", "For that day, write `2028-02-28..2028-02-29`"),
        ("at=2026-07-01..=|2026-07-31|", "one instant"),
        ("at=2026-07-01..=|2026-07-31|", "`..2026-08-01` in place of `..=2026-07-31`"),
        ("at>=2026-08-01 |at<2026-07-01|", "swap their values"),
        ("at>=07|/|04/2026", "If this is a date, write it as in `2026-07-04`"),
        ("name=a|%|", "write `*` in its place"),
        ("country=Some|(|DE)", "without `Some`"),
        ("month=1 |or| status=200", "no OR across fields"),
        ("method=Get |Put| month=1", "a comma in place of the space"),
        ("month=1.. |5|", "no space after `..`"),
        ("month=1 |stauts| 200", "Did you mean `status`?"),
        ("|nmae|=a", "Did you mean `name`?"),
        ("|status:|>=500", "Leave out the colon"),
        ("at<=|2026-07-01| 12:00Z", "join it to the date with `T`"),
        ("|(|month=1)", "without brackets"),
        ("at>=|2026-07-01T00:00:30Z|", "counts in steps of 60s"),
        ("at>=2026-07-01 |12:00:00Z|", "join it to its date with `T`"),
        ("|status:404|", "write `=` between"),
        ("at=|2019-07-01T00:00:00Z|", "outside its domain"),
        ("at=|yesterday|", "a time is written"),
        ("name|==|bab", "\"==\" is no operator"),
        ("month|=>|1", "one of `=`"),
        ("month||", "one of `=`"),
        ("name=|'|bab'", "single quotes"),
        ("name=|*|an", "only ends a prefix"),
        ("status=|(|404,500)", "without brackets"),
        ("name=|#|1", "double quotes"),
        ("name=a*|b|", "cannot follow"),
        ("name= month|=|3", "Is a value missing"),
        ("month=1 |and| month=2", "side by side"),
        ("month=|1-3|", "`1..=12`"),
        ("name=||", "missing"),
        ("month=1,||,2", "missing"),
        ("month=1,||", "remove the comma"),
        ("country=||", "write `null`"),
        ("month=1 |,|2", "no space before"),
        ("month=1 |.|. 5", "no space before"),
        ("month=1 |=|2", "name is missing"),
        ("month=1|&|status=200", "side by side"),
        ("month=1|;| status=200", "side by side"),
        ("month=1 |&|& status=200", "side by side"),
        ("month<1|,|2", "one value"),
        ("name=|\"bab|", "closing quote"),
        ("name=\"|\\n|\"", "escapes"),
        ("name=\"|\\u{d800}|\"", "escapes"),
        ("name=|é|", "'é' is not in the alphabet"),
        ("name<|banana|", "longer than 5"),
        ("name=|\"new \"|*", "would match other texts"),
        ("status=|5|*", "only a `Text`"),
        ("country=|NULL|", "write `null`"),
        ("country=|None|", "For no value at all, write `null`"),
        ("country=|DE..=US|", "sorts by line"),
        ("country|>DE|", "sorts by line"),
        ("month=|null|", "never `null`"),
        ("client=|1|", "{client.id, client.\"is.new\"}"),
        ("legs=|..|", "a whole array"),
        ("even=|2|", "under `with`"),
        ("maybe=|null|", "an `Option` of an `Option`"),
        ("rest=|A|", "a `Partial`"),
        ("month=|code(0xc)|", "has this code"),
        ("month=|code(|1)", "in hex"),
    ] {
        let [before, faulty, _] = Vec::from_iter(marked.split('|'))[..] else { panic!("{marked}") };
        let error = marked.replace('|', "").parse::<Filter<Hit>>().expect_err(marked);
        assert!(error.to_string().contains(message), "{marked}: {error}");
        assert_eq!(error.span(), before.len()..before.len() + faulty.len(), "{marked}: {error}");
    }

    #[derive(Rnck)]
    struct Floor(Option<u8>);
    assert!(
        "0=null..5".parse::<Filter<Floor>>().unwrap_err().to_string().contains("cannot be a bound")
    );
}

#[test]
fn an_unknown_name_gets_no_advice_that_does_not_fit() {
    // `time` is two edits from `name`, and here it is never a value that has lost its comma.
    for text in ["time>1", "month=1 time > 1", "month=1 time.id=1", "time", " time"] {
        let message = text.parse::<Filter<Hit>>().unwrap_err().to_string();
        assert!(message.ends_with("more}") && !message.contains("comma"), "{text}: {message}");
    }
}

#[test]
fn and_text_reads_one_path_and_one_list_and_intersects() -> Result<(), ParseFilterError> {
    let summer = Filter::<Hit>::all().and_text("month", " 6..=8, 12 ")?;
    assert_eq!(
        summer.clone().and_text("client.id", "17,40..=49")?.to_string(),
        "month=6..=8,12 client.id=17,40..=49"
    );
    assert_eq!(summer.clone().and_text("month", "1")?.cover(1), []);
    for (path, list, span) in [
        ("month", "", 0..0),
        ("month", "1 status=200", 2..12),
        ("month!", "1", 5..6),
        ("", "1", 0..0),
    ] {
        assert_eq!(summer.clone().and_text(path, list).unwrap_err().span(), span, "{path} {list}");
    }
    Ok(())
}

#[test]
fn a_text_may_have_a_mebibyte_and_a_message_repeats_little_of_it() {
    let fill = |start: &str, len: usize| format!("{start}{}", "é".repeat((len - start.len()) / 2));
    for start in ["", "name=", "country=", "month=\"", "at=", "speed=", "legs["] {
        let message = fill(start, 1 << 20).parse::<Filter<Hit>>().unwrap_err().to_string();
        assert!(message.len() < 400 && !message.contains("1 MiB"), "{message}");
    }
    assert!(" ".repeat(1 << 20).parse::<Filter<Hit>>().is_ok());
    let long = " ".repeat((1 << 20) + 1);
    for error in [
        long.parse::<Filter<Hit>>().unwrap_err(),
        Filter::<Hit>::all().and_text("month", &long).unwrap_err(),
    ] {
        assert!(error.to_string().contains("1 MiB"), "{error}");
    }
}

#[test]
fn display_and_debug_write_values_and_only_what_has_no_text_as_codes()
-> Result<(), rnck::EncodeError> {
    let (f, all) = (Hit::FIELDS, Filter::<Hit>::all);
    let first = KeyRange::<Hit>::all().bounds().unwrap().0;
    let first = Key::<Hit>::new(first).unwrap();
    for (filter, text) in [
        (all().and(f.month, ..)?, ""),
        (all().and(f.status, 500..)?, "status=500..=599"),
        (all().and_not(f.status, 503)?.and_not(f.method, Method::Get)?, "status!=503 method!=Get"),
        (
            all().and_any(f.country, [None, Some(Country::new("New Zealand"))])?,
            "country=null,\"New Zealand\"",
        ),
        (all().and(f.name, Text::new("NE").as_prefix())?, "name=NE*"),
        (all().and(f.at, Minutes::new("2026-07-01"))?, "at=2026-07-01T00:00:00Z"),
        (all().and(f.month, 1)?.and(f.month, 2)?, "month!=1..=12"),
        (all().and(f.speed, -0.0..=2.5)?, "speed=0.0..=2.5"),
        // Typed, these would be both zeros, and the text without its space.
        (all().and(f.speed, 0.0..=2.5)?, "speed=code(0x80000000)..=2.5"),
        (all().and(f.name, Text::new("A "))?, "name=code(0x1e00)"),
        (all().and(f.even, 4)?, "even=code(0x2)"),
        (all().within((first..=first).into()), "(key)=code(0x0)"),
    ] {
        assert_eq!([format!("{filter}"), format!("{filter:?}")], [text; 2]);
        assert_eq!(text.parse::<Filter<Hit>>().unwrap().cover(9), filter.cover(9), "{text}");
    }
    Ok(())
}
