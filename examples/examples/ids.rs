//! Prints the fields of an ID, and the first and last ID of its day in UTC.
//!
//! `cargo run --example ids -- [FORMAT] [ID]`
//!
//! An ID does not say which format it has. Without `FORMAT`, every format that fits is printed.

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use rnck::Key;
use rnck::timestamp::{Days, Timestamp};
use rnck_examples::ids::{Discord, Sonyflake, Tsid, Twitter, Ulid, UuidV7};

const USAGE: &str = "usage: ids [FORMAT] [ID]
FORMAT is discord, twitter, sonyflake, tsid, ulid or uuid7. A TSID is its 13 characters, or its number
Without FORMAT, the ID is read in every format that it fits. Without an ID, a sample is read";

type Outcome<T> = Result<T, Box<dyn Error>>;

struct Format {
    name: &'static str,
    sample: &'static str,
    describe: fn(&str) -> Outcome<String>,
}

macro_rules! format_of {
    ($name:literal, $schema:ident, $sample:literal) => {
        format_of!($name, $schema, $sample, str::parse)
    };
    ($name:literal, $schema:ident, $sample:literal, $parse:path) => {
        Format {
            name: $name,
            sample: $sample,
            describe: |text| {
                let id: Key<$schema> = $parse(text)?;
                let day = Days::floor(id.decode().at)?;
                let next = day.checked_add(Duration::from_secs(86_400)).ok_or("the last day")?;
                let ids = $schema::range_by_at(Timestamp::floor(day)?..Timestamp::floor(next)?)?;
                let (first, last) = ids.first().zip(ids.last()).ok_or("a day without IDs")?;
                Ok(format!("{}: {id:#?}\nIDs of {day}: {first} to {last}", $name))
            },
        }
    };
}

const FORMATS: [Format; 6] = [
    format_of!("discord", Discord, "175928847299117063"),
    format_of!("twitter", Twitter, "1050118621198921728"),
    format_of!("sonyflake", Sonyflake, "133591991580950539"),
    format_of!("tsid", Tsid, "0123456789ABC", parse_tsid),
    format_of!("ulid", Ulid, "01ARYZ6S41TSV4RRFFQ69G5FAV"),
    format_of!("uuid7", UuidV7, "017f22e2-79b0-7cc3-98c4-dc0c0c07398f"),
];

/// A TSID is written in base 32, but a column holds it as a number.
fn parse_tsid(text: &str) -> Outcome<Key<Tsid>> {
    match (text.parse(), text.trim().parse::<u64>()) {
        (Err(_), Ok(number)) => Ok(Key::new(number)?),
        (key, _) => Ok(key?),
    }
}

fn main() -> ExitCode {
    rnck_examples::exit::report(run())
}

fn run() -> Outcome<()> {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.display().to_string()).collect();
    let report = match &words[..] {
        [] => {
            let samples = FORMATS.iter().map(|format| (format.describe)(format.sample));
            samples.collect::<Outcome<Vec<_>>>()?.join("\n\n")
        }
        [flag] if flag == "-h" || flag == "--help" => USAGE.into(),
        [word] => match find(word) {
            Ok(format) => (format.describe)(format.sample)?,
            Err(_) => in_every_format(word)?,
        },
        [name, id] => (find(name)?.describe)(id)?,
        _ => return Err("give one ID, with or without its format before it".into()),
    };
    Ok(writeln!(io::stdout(), "{report}")?)
}

fn find(name: &str) -> Outcome<&'static Format> {
    let names = || FORMATS.map(|format| format.name).join(", ");
    let format = FORMATS.iter().find(|format| format.name.eq_ignore_ascii_case(name));
    Ok(format.ok_or_else(|| format!("{name:?} is no format. Choose from {}", names()))?)
}

fn in_every_format(id: &str) -> Outcome<String> {
    let readings: Vec<_> = FORMATS.iter().filter_map(|format| (format.describe)(id).ok()).collect();
    match readings.len() {
        0 => {
            let (shape, name) = resemblance(id.trim())?;
            (find(name)?.describe)(id).map_err(|error| format!("read as {shape}, {error}").into())
        }
        1 => Ok(readings.concat()),
        count => Ok(format!(
            "This ID fits {count} formats, and only its source can say which is right. \
             To choose one, put its name first.\n\n{}",
            readings.join("\n\n")
        )),
    }
}

/// What a text that fits no format was probably meant as, and the format that can say what is wrong.
fn resemblance(id: &str) -> Outcome<(&'static str, &'static str)> {
    let is_number = id.chars().all(|one| one.is_ascii_digit() || "+-.,Ee".contains(one));
    Ok(match id.chars().count() {
        _ if id.matches('-').count() > 1 => ("a UUID", "uuid7"),
        _ if is_number => ("a decimal ID", "discord"),
        13 => ("a TSID", "tsid"),
        26 => ("a ULID", "ulid"),
        32 => ("a UUID", "uuid7"),
        count => Err(format!(
            "the ID is no number, and has {count} characters: a TSID has 13, a ULID 26, and a UUID 32 or 36"
        ))?,
    })
}
