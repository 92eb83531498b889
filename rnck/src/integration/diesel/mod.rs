//! Keys in Diesel's queries.
//!
//! Diesel knows a column's SQL type when it compiles, so a key of the wrong size for its column is
//! a type error. The impls are written by hand, because Diesel's derives would have to be put on
//! the definition of `Key`.

use std::vec::Vec;

use diesel::backend::Backend;
use diesel::deserialize::{self, FromSql, Queryable};
use diesel::dsl::AsExprOf;
use diesel::expression::AsExpression;
use diesel::serialize::{self, Output, ToSql};
use diesel::sql_types::{BigInt, Binary, Nullable, SingleValue};

use crate::key::Key;
use crate::key::schema::Rnck;

/// Lets a query use a key where it expects the SQL type `$sql`. `$convert` turns the key into a
/// `$plain`, which is the Rust type that Diesel binds.
macro_rules! expression {
    ($sql:ty, $schema:path, $plain:ty, $convert:expr) => {
        expression!(@ $sql, $schema, $plain, $convert, Key<T>, &Key<T>, &&Key<T>);
        expression!(@ Nullable<$sql>, $schema, $plain, $convert, Key<T>, &Key<T>, &&Key<T>);

        impl<T: Rnck, DB: Backend> ToSql<Nullable<$sql>, DB> for Key<T>
        where
            Self: ToSql<$sql, DB>,
        {
            fn to_sql<'b>(&'b self, out: &mut Output<'b, '_, DB>) -> serialize::Result {
                ToSql::<$sql, DB>::to_sql(self, out)
            }
        }
    };
    (@ $sql:ty, $schema:path, $plain:ty, $convert:expr, $($key:ty),*) => {$(
        impl<T: $schema> AsExpression<$sql> for $key {
            type Expression = AsExprOf<$plain, $sql>;

            fn as_expression(self) -> Self::Expression {
                let key: &Key<T> = &self;
                AsExpression::<$sql>::as_expression($convert(*key))
            }
        }
    )*};
}

// These modules are declared after the macro, so that they can use it.
#[cfg(feature = "diesel-2-postgres")]
mod postgres;
#[cfg(feature = "diesel-2-sqlite")]
mod sqlite;

expression!(BigInt, Rnck<Word: Into<u64>>, i64, Key::to_i64);
expression!(Binary, Rnck<Word = u128>, Vec<u8>, |key: Key<T>| key.to_be_bytes().to_vec());

impl<T: Rnck, Sql: SingleValue, DB: Backend> Queryable<Sql, DB> for Key<T>
where
    Self: FromSql<Sql, DB>,
{
    type Row = Self;

    fn build(key: Self) -> deserialize::Result<Self> {
        Ok(key)
    }
}
