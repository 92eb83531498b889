//! Why there is no SQL.

use std::borrow::ToOwned;
use std::fmt;
use std::string::String;
use std::vec::Vec;

use crate::layout::{Layout, write_names};

/// SQL cannot express what was asked for, or a name is unknown. `Display` gives the reason.
///
/// ```
/// use rnck::sql::{Dialect, Expressions};
///
/// #[derive(rnck::Rnck)]
/// struct Reading {
///     sensor: u8,
///     degrees: f32,
/// }
///
/// // SQL cannot tell all floats apart, so it cannot compute this key.
/// let error = Expressions::new(Reading::LAYOUT, Dialect::Sqlite)?.key().unwrap_err();
/// assert_eq!(error.path(), Some("degrees"));
/// # Ok::<(), rnck::sql::SqlError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SqlError {
    /// The type's name.
    layout: &'static str,
    /// Empty if the fault is in no one field.
    path: String,
    cause: Cause,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Cause {
    UnknownDialect(String, Vec<&'static str>),
    UnknownPath(Vec<String>),
    SharedPath,
    SharedColumn { name: String, other: String },
    Name { name: String, fault: &'static str },
    OtherSchema(&'static str),
    Nul,
    Wide(u32),
    Float,
    Codec(&'static str),
    Rule(&'static str),
    Hashed,
    AmbiguousNull,
    HugeIntegers,
    BeyondSqlite,
    FarDates,
}

impl Cause {
    pub(super) fn at(self, layout: &Layout, path: &str) -> SqlError {
        SqlError { layout: layout.name, path: path.to_owned(), cause: self }
    }
}

impl SqlError {
    pub(super) fn unknown_dialect(name: &str, known: &[&'static str]) -> Self {
        let cause = Cause::UnknownDialect(name.to_owned(), known.into());
        Self { layout: "", path: String::new(), cause }
    }

    /// The path of the field at fault, or `None` if the fault is in no one field.
    #[must_use]
    pub fn path(&self) -> Option<&str> {
        Some(self.path.as_str()).filter(|path| !path.is_empty())
    }
}

impl fmt::Display for SqlError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.layout.is_empty() {
            let dot = if self.path.is_empty() { "" } else { "." };
            write!(f, "no SQL for `{}{dot}{}`: ", self.layout, self.path)?;
        }
        match &self.cause {
            Cause::UnknownDialect(name, known) => {
                write!(f, "{name:?} is not one of the SQL dialects ")?;
                write_names(f, known.iter().copied(), known.len())
            }
            Cause::UnknownPath(known) => {
                f.write_str("it is not one of the paths ")?;
                write_names(f, known.iter().map(String::as_str), known.len())
            }
            Cause::SharedPath => f.write_str("two fields have this path"),
            Cause::SharedColumn { name, other } => write!(
                f,
                "its column {name:?} is also that of `{other}`; name another with `with_column`"
            ),
            Cause::Name { name, fault } => write!(f, "the name {name:?} {fault}"),
            Cause::OtherSchema(name) => write!(f, "the filter is for another schema, `{name}`"),
            Cause::Nul => f.write_str("a name or its alphabet has a NUL, which ends SQL text"),
            Cause::Wide(width) => {
                write!(f, "its width is {width}, and the integers that SQL shares have 64 bits")
            }
            Cause::Float => f.write_str(
                "a float's code is its exact bits, and SQL keeps neither NaNs nor zeros apart",
            ),
            Cause::Codec(name) => write!(f, "its codec `{name}` is Rust code"),
            Cause::Rule(name) => write!(f, "its rule `{name}` is Rust code"),
            Cause::Hashed => f.write_str("a `Partial` hashes what does not fit, in Rust code"),
            Cause::AmbiguousNull => {
                f.write_str("NULL in all its columns could be `None` or a value in `Some`")
            }
            Cause::HugeIntegers => f.write_str("it has values below -2^63 or above 2^64 - 1"),
            Cause::BeyondSqlite => {
                f.write_str("it has values above 2^63 - 1, SQLite's largest integer")
            }
            Cause::FarDates => f.write_str("it has dates outside the years 1 to 9999"),
        }
    }
}

impl std::error::Error for SqlError {}
