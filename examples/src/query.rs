//! The command line of the programs that search flights.

use std::error::Error;
use std::io::Write;
use std::path::PathBuf;

use rnck::{Filter, ParseFilterError};

use crate::flights::{self, FILE_USAGE, Flight};

/// What `--where` takes, for a program's usage text.
const FILTER_USAGE: &str = "\
A filter has conditions on year, month, day, origin, carrier and number, as in
  --where \"month=6..=8 origin=JFK,LGA carrier!=B6 number<1000\"";

/// What the user asked for.
#[derive(Debug, Default)]
pub struct Query {
    /// The file of flights, if one was named.
    file: Option<PathBuf>,
    /// The filter after `--where`.
    pub filter: Option<Filter<Flight>>,
    /// Whether `--last-first` was given.
    pub is_last_first: bool,
    /// Whether `-h` or `--help` was given.
    wants_help: bool,
}

/// A query, and the flights to run it on.
pub type Input = (Query, Vec<Flight>);

impl Query {
    /// Reads the program's arguments, and loads the flights that they name. If they ask for help, it
    /// writes that to `out` and gives `None`. It takes `--last-first` only if `usage` names that flag.
    ///
    /// # Errors
    ///
    /// For a mistake in the arguments or in the file. One in the filter gets a mark under its place.
    pub fn read(usage: &str, out: &mut impl Write) -> Result<Option<Input>, Box<dyn Error>> {
        let query = Self::from_arguments(usage)?;
        if query.wants_help {
            writeln!(out, "{usage}\n{FILE_USAGE}\n{FILTER_USAGE}")?;
            return Ok(None);
        }
        let rows = flights::load(query.file.as_deref())?;
        Ok(Some((query, rows)))
    }

    fn from_arguments(usage: &str) -> Result<Self, String> {
        let (mut query, mut arguments) = (Self::default(), std::env::args_os().skip(1));
        let refuse = |cause: &str| Err(format!("{cause}\n{usage}"));
        while let Some(argument) = arguments.next() {
            let shown = argument.to_string_lossy();
            match shown.split_once('=').map_or((&*shown, None), |(flag, text)| (flag, Some(text))) {
                ("-h" | "--help", None) => query.wants_help = true,
                ("--last-first", None) if usage.contains("--last-first") => {
                    query.is_last_first = true
                }
                ("--where", _) if query.filter.is_some() => {
                    return refuse("give `--where` once, with spaces between its conditions");
                }
                ("--where", text) => {
                    let next = || Some(arguments.next()?.to_string_lossy().into_owned());
                    let Some(text) = text.map(str::to_owned).or_else(next) else {
                        return refuse("`--where` needs a filter");
                    };
                    query.filter = Some(text.parse().map_err(|error| point_at(&text, &error))?);
                }
                (flag, _) if flag.starts_with("--") => {
                    return refuse(&format!("there is no flag {flag:?}"));
                }
                _ if query.file.is_some() && query.filter.is_some() => {
                    return refuse("give at most one file, and put quotes around the whole filter");
                }
                _ if query.file.is_some() => return refuse("give at most one file"),
                _ => query.file = Some(argument.into()),
            }
        }
        Ok(query)
    }
}

/// The error's message, then the text around the fault, then a mark under the fault.
fn point_at(text: &str, error: &ParseFilterError) -> String {
    /// The most characters to show before the fault, of the fault, and after it.
    const SHOWN: usize = 60;
    let visible = |part: &str, skipped: usize| -> String {
        let characters = part.chars().skip(skipped).take(SHOWN);
        characters.map(|one| if one.is_control() { ' ' } else { one }).collect()
    };
    let (span, start) = (error.span(), &text[..error.span().start]);
    let before = visible(start, start.chars().count().saturating_sub(SHOWN));
    let (fault, after) = (visible(&text[span.clone()], 0), visible(&text[span.end..], 0));
    let (indent, mark) =
        (" ".repeat(before.chars().count()), "^".repeat(fault.chars().count().max(1)));
    format!("{error}\n  {before}{fault}{after}\n  {indent}{mark}")
}
