//! Keys in Diesel's SQLite backend. SQLite keeps any value in any column, and Diesel converts it
//! silently, so each read checks the value's type first.

use std::vec::Vec;

use diesel::deserialize::{self, FromSql};
use diesel::serialize::{self, IsNull, Output, ToSql};
use diesel::sql_types::{BigInt, Binary};
use diesel::sqlite::{Sqlite, SqliteType, SqliteValue};

use crate::key::Key;
use crate::key::column::{Column, from_bytes, mismatch};
use crate::key::schema::Rnck;

fn check_type<T: Rnck>(value: &SqliteValue<'_, '_, '_>) -> deserialize::Result<()> {
    let column = Column::of::<T>();
    let found = match value.value_type() {
        Some(SqliteType::Long) if column == Column::Integer => return Ok(()),
        Some(SqliteType::Binary) if column == Column::Bytes => return Ok(()),
        Some(SqliteType::Binary) => "BLOB",
        Some(SqliteType::Text) => "TEXT",
        Some(SqliteType::Float | SqliteType::Double) => "REAL",
        Some(_) => "INTEGER",
        None => "NULL",
    };
    Err(mismatch::<T>(column.name(), found))
}

/// Binds [`Key::to_i64`].
impl<T: Rnck<Word: Into<u64>>> ToSql<BigInt, Sqlite> for Key<T> {
    fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, Sqlite>) -> serialize::Result {
        out.set_value(self.to_i64());
        Ok(IsNull::No)
    }
}

/// Validates the value and its type.
impl<T: Rnck<Word: Into<u64>>> FromSql<BigInt, Sqlite> for Key<T> {
    fn from_sql(value: SqliteValue<'_, '_, '_>) -> deserialize::Result<Self> {
        check_type::<T>(&value)?;
        Ok(Self::from_i64(<i64 as FromSql<BigInt, Sqlite>>::from_sql(value)?)?)
    }
}

/// Binds [`Key::to_be_bytes`].
impl<T: Rnck<Word = u128>> ToSql<Binary, Sqlite> for Key<T> {
    fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, Sqlite>) -> serialize::Result {
        out.set_value(self.to_be_bytes().to_vec());
        Ok(IsNull::No)
    }
}

/// Validates the value and its type.
impl<T: Rnck<Word = u128>> FromSql<Binary, Sqlite> for Key<T> {
    fn from_sql(value: SqliteValue<'_, '_, '_>) -> deserialize::Result<Self> {
        check_type::<T>(&value)?;
        from_bytes(&<Vec<u8> as FromSql<Binary, Sqlite>>::from_sql(value)?)
    }
}
