//! Prints the NumKey of each telephone number in a file.
//!
//! `cargo run --example numbers [FILE.tsv]`
//!
//! The file has no header. Its first two columns are a country and a number, and others are ignored.
//! A line has at most 1 MiB, and no cell holds a line break.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use rnck::numkey::Number;
use rnck_examples::input::{Line, Lines, MIB, fault};

const USAGE: &str = "usage: numbers [FILE.tsv]
FILE has no header, and a two-letter country and a number in its first two columns
A line has at most 1 MiB, and no cell holds a line break";

/// Emergency numbers, and numbers from ranges that are set aside for fiction.
const SAMPLE: &str =
    "US\t+1 (202) 555-0143\nGB\t020 7946 0321\ngb\t+44 20 7946 0321\nAU\t000\nIT\t112\n";

fn main() -> ExitCode {
    rnck_examples::exit::report(run())
}

fn run() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let lines = match arguments.as_slice() {
        [] => Lines::of(SAMPLE),
        [flag] if flag == "-h" || flag == "--help" => {
            return Ok(writeln!(io::stdout(), "{USAGE}")?);
        }
        [path] => Lines::open(path, MIB)?,
        _ => return Err(format!("give at most one file\n{USAGE}").into()),
    };

    let mut out = BufWriter::new(io::stdout().lock());
    let mut count = 0_u64;
    for line in lines {
        let Line { number: line, bytes, .. } = line?;
        let row = String::from_utf8_lossy(&bytes);
        if row.trim().is_empty() {
            continue;
        }
        let number = parse(&row).map_err(|error| fault(line, format_args!("{row:?}: {error}")))?;
        let digits = number.digits().ok_or("the number is partial")?;
        writeln!(out, "{}\t{digits}\t{}", number.country, number.encode())?;
        count += 1;
    }
    out.flush()?;
    eprintln!("numbers: {count}");
    Ok(())
}

fn parse(row: &str) -> Result<Number, Box<dyn Error>> {
    // The rest of such a cell would pass for a row of its own.
    if ends_inside_quotes(row) {
        return Err("a quote is not closed on its line; a cell may not hold a line break".into());
    }
    let mut cells = row.split('\t').map(unquoted);
    let (Some(country), Some(written)) = (cells.next(), cells.next()) else {
        return Err("a line needs a country, a tab and a number".into());
    };
    // A spreadsheet writes 123456 as `123456.0`, which must not become 1234560.
    if written.matches('.').count() == 1 {
        return Err("a single '.' may be a decimal point; save the column as text".into());
    }
    // After +44 a caller drops that 0, and after +39 dials it.
    if has_optional_zero(written) {
        return Err(
            "a 0 in brackets may or may not be dialled; leave out the 0 or the brackets".into()
        );
    }
    let digits = written.replace(is_punctuation, "");
    Ok(Number::new(country, digits.strip_prefix('+').unwrap_or(&digits))?)
}

/// Whether a cell opens with a quote that the line does not close. A quoted cell may hold tabs,
/// and doubles the quotes inside it.
fn ends_inside_quotes(row: &str) -> bool {
    row.split('\t').fold(false, |is_open, piece| {
        let is_quoted = is_open || piece.trim_start().starts_with('"');
        is_quoted && is_open != (piece.matches('"').count() % 2 == 1)
    })
}

/// Whether brackets open with a 0 after other digits, as in `+44 (0)20`.
fn has_optional_zero(written: &str) -> bool {
    let from_first_digit =
        written.trim_start_matches(|character: char| !character.is_ascii_digit());
    from_first_digit.split(['(', '[']).skip(1).any(|group| group.trim_start().starts_with('0'))
}

/// A cell without its padding, and without the quotes that a spreadsheet may add.
fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(cell, str::trim)
}

/// Spaces, dots, brackets and dashes, with those that word processors put in.
fn is_punctuation(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '.' | '(' | ')' | '[' | ']' | '-' | '\u{2010}'..='\u{2015}')
}
