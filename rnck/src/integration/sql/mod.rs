//! SQL that computes keys from columns, takes keys apart and filters them, with no Rust in the data
//! path.
//!
//! ```
//! use rnck::Rnck;
//! use rnck::sql::{Dialect, Expressions};
//!
//! #[derive(Rnck)]
//! struct Seat {
//!     #[rnck(range = 1..=60)]
//!     row: u8,
//!     #[rnck(range = 1..=10)]
//!     place: u8,
//! }
//!
//! let sql = Expressions::new(Seat::LAYOUT, Dialect::Postgres)?.with_column("place", "seat_no")?;
//! let backfill = format!("UPDATE seats SET key = {}", sql.key()?);
//! let view = format!("CREATE VIEW readable AS SELECT key, {} FROM seats", sql.select_list("key")?);
//! assert!(backfill.contains(r#""seat_no""#) && view.contains(r#" AS "row""#));
//! # Ok::<(), rnck::sql::SqlError>(())
//! ```
//!
//! The key is a `BIGINT` in the form of [`Key::to_i64`](crate::Key::to_i64), whatever its `text`.
//!
//! | field | its columns |
//! | --- | --- |
//! | integer, `Ipv4Addr` | a number |
//! | `bool` | a boolean; in SQLite 0 or 1 |
//! | date | a `DATE`; in SQLite the text `YYYY-MM-DD` |
//! | `Timestamp` | a number: its ticks since 1970 |
//! | `char`, `Text` | text |
//! | dictionary, fieldless enum | text: the stored name |
//! | struct, `Key`, array | those of each part, with the paths `route.from` and `legs.0` |
//! | enum with data | the variant's name, then each variant's fields, as in `chrom.Auto.0`; those of the other variants are `NULL` |
//! | `Option` | those of its value, all `NULL` for `None` |
//! | `Partial` | those of its inline value, `NULL` where it is hashed |
//!
//! If the key's own type is an enum, the path of its variant's name is `variant`. A column is named
//! as its path, with `_` between the steps.

mod columns;
mod condition;
mod dialect;
mod error;
mod extract;
mod key;
mod lookup;
mod number;
mod scalar;
mod text;

use std::borrow::ToOwned;
use std::format;
use std::string::String;
use std::vec::Vec;

use columns::Column;
pub use dialect::Dialect;
use error::Cause;
pub use error::SqlError;

use crate::layout::Layout;

/// The SQL expressions of one layout in one dialect. The [module](self) says which columns a field
/// has.
///
/// ```
/// use rnck::Rnck;
/// use rnck::sql::{Dialect, Expressions};
///
/// #[derive(Rnck)]
/// struct Seat {
///     row: u8,
///     place: u8,
/// }
///
/// let sql = Expressions::new(Seat::LAYOUT, Dialect::Sqlite)?;
/// println!("UPDATE seats SET key = {};", sql.key()?);
/// println!("SELECT {} FROM seats;", sql.field("row", "key")?);
/// # Ok::<(), rnck::sql::SqlError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Expressions {
    layout: &'static Layout,
    dialect: Dialect,
    columns: Vec<Column>,
    /// A quoted table and a dot, or nothing.
    qualifier: String,
}

impl Expressions {
    /// The expressions over columns that are named as the layout's fields.
    ///
    /// # Errors
    ///
    /// If the layout, or a type in it, is wider than 64 bits.
    pub fn new(layout: &'static Layout, dialect: Dialect) -> Result<Self, SqlError> {
        if layout.width > 64 {
            return Err(Cause::Wide(layout.width).at(layout, ""));
        }
        let mut columns = Vec::new();
        columns::list(layout, &layout.domain, &[], &mut columns)?;
        Ok(Self { layout, dialect, columns, qualifier: String::new() })
    }

    /// The path of each field that has a column, most significant first.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| column.path.as_str())
    }

    /// Names the column of the field at `path`. The name is quoted, so it is never read as SQL.
    ///
    /// # Errors
    ///
    /// If `path` is not exactly one of [`paths`](Self::paths).
    pub fn with_column(mut self, path: &str, name: &str) -> Result<Self, SqlError> {
        let index = self.find(path)?;
        name.clone_into(&mut self.columns[index].name);
        Ok(self)
    }

    /// Reads every column, the key's too, from the table or alias `name`, as a join or a trigger
    /// needs. The name is quoted, so PostgreSQL's `NEW` is `"new"`.
    ///
    /// # Errors
    ///
    /// If the dialect cannot write the name.
    pub fn with_table(mut self, name: &str) -> Result<Self, SqlError> {
        let table = self.dialect.identifier(name).map_err(|cause| cause.at(self.layout, ""))?;
        self.qualifier = table + ".";
        Ok(self)
    }

    /// Has [`key`](Self::key) take the field at `path` from `sql`, in place of its column. The
    /// value is checked as a column's is, and `NULL` in an `Option` is `None`.
    ///
    /// **The text is copied in as SQL**, several times: it must come from you and not from a user,
    /// and give the same value each time.
    ///
    /// # Errors
    ///
    /// If `path` is not exactly one of [`paths`](Self::paths).
    pub fn with_expression(mut self, path: &str, sql: &str) -> Result<Self, SqlError> {
        let index = self.find(path)?;
        self.columns[index].expression = Some(sql.to_owned());
        Ok(self)
    }

    /// The expression that computes a row's key from its columns, or `NULL` if a value is outside
    /// its domain. It is immutable, so it can define a generated column, unless it reads an enum
    /// column in PostgreSQL. An index there has room only for a short one: index that column.
    ///
    /// Nothing is normalized: text must match exactly, whatever the column's collation, and neither
    /// aliases nor an `other` variant catch a name.
    ///
    /// # Errors
    ///
    /// If the layout has a float, a codec, a rule, a `Partial`, or an `Option` of something that can
    /// itself be all `NULL`; if two fields share a column; or if the dialect cannot write a name.
    pub fn key(&self) -> Result<String, SqlError> {
        self.check_distinct(self.columns.iter().filter(|column| column.expression.is_none()))?;
        let key = self.encode(&self.layout.domain, &[], self.signed_base())?;
        Ok(if self.layout.forms.is_cast { self.dialect.flip_top(&key) } else { key })
    }

    /// The expression that takes the field at `path` out of the keys in `key_column`.
    ///
    /// It is `NULL` for a number below or above all keys, and where the field's code stands for no
    /// value. It does not judge the other fields or a rule, so it also serves layouts that
    /// [`key`](Self::key) refuses.
    ///
    /// # Errors
    ///
    /// If `path` is not exactly one of [`paths`](Self::paths), if the field is a float or has a
    /// codec, or if the dialect cannot hold its values or write a name.
    pub fn field(&self, path: &str, key_column: &str) -> Result<String, SqlError> {
        self.extract(&self.columns[self.find(path)?], key_column)
    }

    /// Every [`field`](Self::field), each with `AS` and its column's name, for a `SELECT`.
    ///
    /// # Errors
    ///
    /// As [`field`](Self::field), and if two fields share a column.
    pub fn select_list(&self, key_column: &str) -> Result<String, SqlError> {
        self.check_distinct(self.columns.iter())?;
        let item =
            |column| Ok(format!("{} AS {}", self.extract(column, key_column)?, self.name(column)?));
        Ok(self.columns.iter().map(item).collect::<Result<Vec<_>, SqlError>>()?.join(", "))
    }

    /// What the ordered signed form adds to a key. The cast form is that with its top bit flipped.
    fn signed_base(&self) -> i128 {
        if self.layout.bits() == 64 { i64::MIN.into() } else { 0 }
    }

    fn find(&self, path: &str) -> Result<usize, SqlError> {
        let mut found = self.paths().enumerate().filter(|(_, known)| *known == path);
        match (found.next(), found.next()) {
            (Some((index, _)), None) => Ok(index),
            (Some(_), Some(_)) => Err(Cause::SharedPath.at(self.layout, path)),
            (None, _) => {
                let known = self.paths().map(ToOwned::to_owned).collect();
                Err(Cause::UnknownPath(known).at(self.layout, path))
            }
        }
    }

    fn check_distinct<'a>(
        &self,
        columns: impl Iterator<Item = &'a Column>,
    ) -> Result<(), SqlError> {
        let mut seen = std::collections::HashMap::new();
        for column in columns {
            // Only PostgreSQL tells quoted names apart by case.
            let name = match self.dialect {
                Dialect::Postgres => column.name.clone(),
                _ => column.name.to_lowercase(),
            };
            if let Some(other) = seen.insert(name, &column.path) {
                let cause = Cause::SharedColumn { name: column.name.clone(), other: other.clone() };
                return Err(cause.at(self.layout, &column.path));
            }
        }
        Ok(())
    }

    /// The name of the column of keys, quoted and qualified.
    fn key_column(&self, name: &str) -> Result<String, SqlError> {
        let name = self.dialect.identifier(name).map_err(|cause| cause.at(self.layout, ""))?;
        Ok(self.qualifier.clone() + &name)
    }

    /// A column's name, quoted.
    fn name(&self, column: &Column) -> Result<String, SqlError> {
        self.dialect.identifier(&column.name).map_err(self.blame(column))
    }

    fn blame(&self, column: &Column) -> impl Fn(Cause) -> SqlError {
        |cause| cause.at(self.layout, &column.path)
    }
}
