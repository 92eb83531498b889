//! The lines in which tools exchange hashed alleles: hex key, tab, REF, tab, ALT.

use core::error::Error;
use core::fmt;
use std::boxed::Box;
use std::format;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};

use super::{Call, Variant, VariantKey};
use crate::overflow::Table;

type AnyError = Box<dyn Error + Send + Sync>;

/// Reads lines of hex key, tab, REF, tab, ALT into a new table.
///
/// Empty lines, a byte-order mark and Windows line ends are fine. Lines that repeat or have an
/// inline key add nothing, and a key with different alleles on several lines keeps them all.
///
/// ```
/// use rnck::variantkey::{Call, export_overflow, import_overflow};
///
/// let key = Call::from_pos1("1", 100, "A", "ACGTACGTACGT")?.key()?;
/// let lines = format!("{key}\tA\tACGTACGTACGT\n");
/// let table = import_overflow(lines.as_bytes())?;
/// assert_eq!(table.resolve(key)?, "A\tACGTACGTACGT");
///
/// let mut exported = Vec::new();
/// export_overflow(&table, &mut exported)?;
/// assert_eq!(exported, lines.as_bytes());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// For the first line that cannot be read, has another form, or whose alleles do not give its key.
pub fn import_overflow(reader: impl Read) -> Result<Table<Variant>, InterchangeError> {
    let mut table = Table::new();
    for (line, text) in (1..).zip(BufReader::new(reader).lines()) {
        let imported = text.map_err(AnyError::from).and_then(|text| import_line(&mut table, &text));
        imported.map_err(|cause| InterchangeError { line, cause })?;
    }
    Ok(table)
}

fn import_line(table: &mut Table<Variant>, text: &str) -> Result<(), AnyError> {
    let text = text.trim_start_matches('\u{feff}').trim();
    if !text.is_empty() {
        let (key, alleles) = text.split_once('\t').ok_or(COLUMNS)?;
        let key = key.parse()?;
        check(key, alleles)?;
        table.insert(key, alleles)?;
    }
    Ok(())
}

const COLUMNS: &str = "a line has a hex key, REF and ALT, with one tab between each two";

/// Refuses a line that other tools would read as another variant.
fn check(key: VariantKey, alleles: &str) -> Result<(), AnyError> {
    let pair = alleles.split_once('\t').filter(|(_, alternate)| !alternate.contains('\t'));
    let (reference, alternate) = pair.ok_or(COLUMNS)?;
    let alone = Call::from_pos0("1", 0, reference, alternate)?.key_lossy()?;
    if alone.decode().alleles == key.decode().alleles {
        Ok(())
    } else {
        Err(format!("REF {reference:?} and ALT {alternate:?} do not give the key {key}").into())
    }
}

/// Writes a table as lines of hex key, tab, REF, tab, ALT, sorted by key. [`import_overflow`] reads
/// them back.
///
/// # Errors
///
/// If `writer` fails. Also, before anything is written, if an entry is not a pair of alleles under
/// the format's own key, as when probing has moved it.
pub fn export_overflow(table: &Table<Variant>, writer: impl Write) -> io::Result<()> {
    let entries = table.iter();
    for (key, alleles) in entries.clone() {
        check(key, alleles).map_err(|cause| io::Error::new(io::ErrorKind::InvalidData, cause))?;
    }
    let mut writer = BufWriter::new(writer);
    for (key, alleles) in entries {
        writeln!(writer, "{key}\t{alleles}")?;
    }
    writer.flush()
}

/// [`import_overflow`] cannot take a line. `Display` gives the line's number and the cause.
#[derive(Debug)]
pub struct InterchangeError {
    line: u64,
    cause: AnyError,
}

impl InterchangeError {
    /// The line at fault, counted from 1.
    #[must_use]
    pub fn line(&self) -> u64 {
        self.line
    }
}

impl fmt::Display for InterchangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

impl Error for InterchangeError {}
