//! The engines, and how each one quotes.

use std::borrow::ToOwned;
use std::str::FromStr;
use std::string::String;
use std::{fmt, format};

use super::error::{Cause, SqlError};

/// An engine's SQL. `Display` and `FromStr` use `postgres`, `sqlite`, `duckdb` and `spark`.
///
/// ```
/// use rnck::sql::Dialect;
///
/// assert_eq!("PostgreSQL".parse(), Ok(Dialect::Postgres));
/// assert_eq!(Dialect::DuckDb.to_string(), "duckdb");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// PostgreSQL. It also parses from `postgresql`.
    Postgres,
    /// SQLite.
    Sqlite,
    /// DuckDB.
    DuckDb,
    /// Spark SQL, from version 4, in or out of ANSI mode.
    Spark,
}

impl Dialect {
    const ALL: [Self; 4] = [Self::Postgres, Self::Sqlite, Self::DuckDb, Self::Spark];

    fn name(self) -> &'static str {
        match self {
            Self::Postgres => "postgres",
            Self::Sqlite => "sqlite",
            Self::DuckDb => "duckdb",
            Self::Spark => "spark",
        }
    }

    pub(super) fn identifier(self, name: &str) -> Result<String, Cause> {
        let refuse = |fault| Err(Cause::Name { name: name.to_owned(), fault });
        match self {
            _ if name.is_empty() => refuse("is empty"),
            _ if name.contains('\0') => refuse("has a NUL"),
            Self::Postgres if name.len() > 63 => {
                refuse("is longer than the 63 bytes that PostgreSQL keeps")
            }
            Self::Spark if name.contains("${") => {
                refuse("has `${`, where Spark would substitute a variable")
            }
            Self::Postgres | Self::DuckDb => Ok(format!("\"{}\"", name.replace('"', "\"\""))),
            // In double quotes, SQLite would take the name of a missing column for a string.
            Self::Sqlite | Self::Spark => Ok(format!("`{}`", name.replace('`', "``"))),
        }
    }

    /// A string that reads the same under every setting of the session.
    pub(super) fn string(self, text: &str) -> Result<String, Cause> {
        let quoted = format!("'{}'", text.replace('\'', "''"));
        match self {
            _ if text.contains('\0') => Err(Cause::Nul),
            // `standard_conforming_strings` decides what a backslash means in a plain string.
            Self::Postgres if text.contains('\\') => {
                Ok(format!("E{}", quoted.replace('\\', r"\\")))
            }
            // `escapedStringLiterals` turns escapes off, and variables are substituted in strings.
            Self::Spark if text.contains(['\'', '\\', '$']) => {
                let hex: String = text.bytes().map(|byte| format!("{byte:02X}")).collect();
                Ok(format!("CAST(X'{hex}' AS STRING)"))
            }
            _ => Ok(quoted),
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Takes either case.
impl FromStr for Dialect {
    type Err = SqlError;

    fn from_str(name: &str) -> Result<Self, SqlError> {
        let short = if name.eq_ignore_ascii_case("postgresql") { "postgres" } else { name };
        let found = Self::ALL.into_iter().find(|known| known.name().eq_ignore_ascii_case(short));
        found.ok_or_else(|| SqlError::unknown_dialect(name, &Self::ALL.map(Self::name)))
    }
}
