//! Keys in Diesel's PostgreSQL backend. Diesel trusts the type that a query declares, so each read
//! checks the type that the server reports.

use std::format;
use std::io::Write;

use diesel::backend::Backend;
use diesel::deserialize::{self, FromSql};
use diesel::dsl::AsExprOf;
use diesel::expression::AsExpression;
use diesel::pg::{Pg, PgValue};
use diesel::serialize::{self, IsNull, Output, ToSql};
use diesel::sql_types::{BigInt, Binary, Nullable, Uuid};

use crate::key::Key;
use crate::key::column::{Column, from_bytes, mismatch};
use crate::key::schema::Rnck;

fn check_type<T: Rnck>(value: PgValue<'_>) -> deserialize::Result<()> {
    let column = Column::of::<T>();
    // The OID of each type is followed by that of its array type, because Diesel before 2.4 reports
    // the array's OID for an element.
    let (types, oids): (_, &[u32]) = match column {
        Column::Integer => ("BIGINT", &[20, 1016]),
        Column::Bytes => ("BYTEA or UUID", &[17, 1001, 2950, 2951]),
    };
    let oid = value.get_oid().get();
    if oids.contains(&oid) {
        return Ok(());
    }
    let wanted = format!("{} ({types})", column.name());
    Err(mismatch::<T>(&wanted, format_args!("the type with the OID {oid}")))
}

fn send(bytes: &[u8], out: &mut Output<'_, '_, Pg>) -> serialize::Result {
    out.write_all(bytes)?;
    Ok(IsNull::No)
}

/// Binds [`Key::to_i64`].
impl<T: Rnck<Word: Into<u64>>> ToSql<BigInt, Pg> for Key<T> {
    fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, Pg>) -> serialize::Result {
        send(&self.to_i64().to_be_bytes(), out)
    }
}

/// Validates the value and its type.
impl<T: Rnck<Word: Into<u64>>> FromSql<BigInt, Pg> for Key<T> {
    fn from_sql(value: PgValue<'_>) -> deserialize::Result<Self> {
        check_type::<T>(value)?;
        Ok(Self::from_i64(<i64 as FromSql<BigInt, Pg>>::from_sql(value)?)?)
    }
}

/// Both types travel as the 16 bytes.
macro_rules! wide {
    ($($sql:ty),*) => {$(
        /// Binds [`Key::to_be_bytes`].
        impl<T: Rnck<Word = u128>> ToSql<$sql, Pg> for Key<T> {
            fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, Pg>) -> serialize::Result {
                send(&self.to_be_bytes(), out)
            }
        }

        /// Validates the value and its type.
        impl<T: Rnck<Word = u128>> FromSql<$sql, Pg> for Key<T> {
            fn from_sql(value: PgValue<'_>) -> deserialize::Result<Self> {
                check_type::<T>(value)?;
                from_bytes(value.as_bytes())
            }
        }
    )*};
}

wide!(Binary, Uuid);

/// A `UUID` in a query. Diesel's own needs the `uuid` crate.
#[derive(Debug, Clone, Copy, AsExpression)]
#[diesel(sql_type = Uuid)]
pub struct UuidBytes([u8; 16]);

impl ToSql<Uuid, Pg> for UuidBytes {
    fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, Pg>) -> serialize::Result {
        send(&self.0, out)
    }
}

expression!(Uuid, Rnck<Word = u128>, UuidBytes, |key: Key<T>| UuidBytes(key.to_be_bytes()));
