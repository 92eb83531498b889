use core::fmt;
use std::boxed::Box;
use std::string::String;
use std::vec::Vec;

use arrow_schema::{ArrowError, DataType};

use crate::evolution::manifest::{Incompatibility, ManifestError};
use crate::layout::Layout;
use crate::layout::error::DecodeError;

/// A column does not hold the keys of a schema, or one of its rows holds no key.
///
/// The methods of [`KeyColumn`](super::KeyColumn) return it. `Display` names the column and the cause,
/// and `?` turns it into an `ArrowError`.
#[derive(Debug)]
pub struct ColumnError(Box<Facts>);

#[derive(Debug)]
struct Facts {
    column: String,
    schema: &'static str,
    cause: Cause,
}

#[derive(Debug)]
pub(super) enum Cause {
    /// The schema has no such column. These are the names of its columns.
    NoColumn(Vec<String>),
    Ambiguous,
    NoMetadata,
    NoEntry(&'static str),
    Version {
        found: String,
        known: &'static str,
    },
    Manifest(ManifestError),
    Incompatible(Incompatibility),
    Form(String, DataType),
    Type(DataType),
    OtherField,
    Row(usize, Fault),
}

/// What is wrong with one row.
#[derive(Debug)]
pub(super) enum Fault {
    Null,
    Negative(i64),
    Length(usize),
    NoKey(DecodeError),
}

impl ColumnError {
    pub(super) fn new(column: &str, layout: &Layout, cause: Cause) -> Self {
        Self(Box::new(Facts { column: column.into(), schema: layout.name(), cause }))
    }

    /// Counts the row from somewhere other than the start of its batch.
    #[cfg(feature = "parquet")]
    pub(crate) fn map_row(mut self, map: impl FnOnce(usize) -> usize) -> Self {
        if let Cause::Row(row, _) = &mut self.0.cause {
            *row = map(*row);
        }
        self
    }

    /// The index of the bad row, from 0, if the fault is in one row.
    #[must_use]
    pub fn row(&self) -> Option<usize> {
        if let Cause::Row(row, _) = self.0.cause { Some(row) } else { None }
    }

    /// The stored name of the outermost field at fault, if a row holds a bad code.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        if let Cause::Row(_, Fault::NoKey(error)) = &self.0.cause { error.field() } else { None }
    }
}

impl fmt::Display for ColumnError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Facts { column, schema, cause } = &*self.0;
        write!(f, "column {column:?}")?;
        match cause {
            Cause::NoColumn(names) => write!(f, " is not among {names:?}"),
            Cause::Ambiguous => f.write_str(" is there more than once"),
            Cause::NoMetadata => write!(
                f,
                " has no metadata to say whose keys it holds. If you know them to be keys of \
                 `{schema}`, read it with `KeyColumn::assume`"
            ),
            Cause::NoEntry(name) => write!(f, " has lost the entry `{name}` of its metadata"),
            Cause::Version { found, known } => write!(
                f,
                " has metadata of version {found:?}, and this release of rnck reads version {known}"
            ),
            Cause::Manifest(error) => write!(f, " has a manifest that cannot be read: {error}"),
            Cause::Incompatible(error) => write!(f, " cannot be read as `{schema}`: {error}"),
            Cause::Form(form, data_type) => {
                write!(f, " has the type {data_type}, but its metadata gives the form {form:?}")
            }
            Cause::Type(data_type) => {
                write!(f, " has the type {data_type}, which is no form of the keys of `{schema}`")?;
                if data_type.is_floating() {
                    f.write_str(
                        ". Floats round keys; pandas makes them of integers with a null, unless it \
                         reads with `dtype_backend=\"pyarrow\"`",
                    )?;
                }
                Ok(())
            }
            Cause::OtherField => f.write_str(
                " has another type or other metadata than this `KeyColumn` was made for: make one for each file",
            ),
            Cause::Row(row, fault) => write!(f, ", row {row}: {fault}"),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("a null is no key; `nullable_keys` reads nulls"),
            Self::Negative(number) => {
                write!(f, "{number} is no key: below 64 bits, the signed form is never negative")
            }
            Self::Length(length) => write!(f, "the value has {length} bytes, and a key has 16"),
            Self::NoKey(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for ColumnError {}

/// An [`ArrowError::ExternalError`], from which a downcast gets this error back.
impl From<ColumnError> for ArrowError {
    fn from(error: ColumnError) -> Self {
        Self::ExternalError(Box::new(error))
    }
}
