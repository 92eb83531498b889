//! Keys as parameters and results of sqlx.
//!
//! The impls are for any driver, and ask only that it has `i64` and `Vec<u8>`. Users' generic code
//! repeats those bounds, so what is special to PostgreSQL or MySQL is found through `Any`.

#[cfg(feature = "sqlx-postgres")]
mod postgres;

use std::any::Any;
use std::vec::Vec;

use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::{Database, Decode, Encode, Type, TypeInfo, ValueRef};

use crate::key::Key;
use crate::key::column::{Column, from_bytes, mismatch};
use crate::key::schema::Rnck;

/// Fails the build if a key meets a driver whose special cases are not compiled in. Without them,
/// a key would be bound with the wrong type, or read from a column that holds no keys.
const fn require_feature_of<DB: Database>() {
    match DB::NAME.as_bytes() {
        b"PostgreSQL" if !cfg!(feature = "sqlx-postgres") => {
            panic!("a key in PostgreSQL needs the feature `sqlx-postgres` of rnck")
        }
        b"MySQL" if !cfg!(feature = "sqlx-mysql") => {
            panic!("a key in MySQL needs the feature `sqlx-mysql` of rnck")
        }
        _ => {}
    }
}

/// What a value of this type can hold.
fn column_of(ty: &(impl TypeInfo + Any)) -> Option<Column> {
    #[cfg(feature = "sqlx-postgres")]
    if let Some(ty) = (ty as &dyn Any).downcast_ref() {
        return postgres::column_of(ty);
    }
    let has = |part| ty.name().contains(part);
    let is_bytes = has("BLOB") || has("BINARY");
    has("INT").then_some(Column::Integer).or(is_bytes.then_some(Column::Bytes))
}

/// A `BIGINT` for a width of up to 64 bits, and else a `BYTEA`, `BLOB` or `BINARY(16)`.
///
/// In PostgreSQL a key with `text = uuid` binds as a `UUID`, and any key above 64 bits is read
/// from a `UUID` or a `BYTEA`.
impl<T: Rnck, DB: Database> Type<DB> for Key<T>
where
    i64: Type<DB>,
    Vec<u8>: Type<DB>,
{
    fn type_info() -> DB::TypeInfo {
        const { require_feature_of::<DB>() };
        #[cfg(feature = "sqlx-postgres")]
        if let Some(uuid) = postgres::uuid_type::<T, DB>() {
            return uuid;
        }
        match Column::of::<T>() {
            Column::Integer => i64::type_info(),
            Column::Bytes => <Vec<u8>>::type_info(),
        }
    }

    fn compatible(ty: &DB::TypeInfo) -> bool {
        match Column::of::<T>() {
            Column::Integer => i64::compatible(ty),
            // Drivers would also hand over 16 characters of text as bytes.
            Column::Bytes => column_of(ty) == Some(Column::Bytes) || *ty == Self::type_info(),
        }
    }
}

/// Binds [`Key::to_i64`], or [`Key::to_be_bytes`] for a width above 64.
impl<'q, T: Rnck, DB: Database> Encode<'q, DB> for Key<T>
where
    i64: Encode<'q, DB>,
    Vec<u8>: Encode<'q, DB>,
{
    fn encode_by_ref(&self, buffer: &mut DB::ArgumentBuffer) -> Result<IsNull, BoxDynError> {
        const { require_feature_of::<DB>() };
        match Column::of::<T>() {
            Column::Integer => self.to_signed().encode(buffer),
            // A `UUID` is sent as these bytes too.
            Column::Bytes => self.to_be_bytes().as_ref().to_vec().encode(buffer),
        }
    }
}

/// Validates the value. The source of the error is a [`DecodeError`](crate::DecodeError) if the
/// value has the right type and size but is no key.
impl<'r, T: Rnck, DB: Database> Decode<'r, DB> for Key<T>
where
    i64: Decode<'r, DB>,
    Vec<u8>: Decode<'r, DB>,
{
    fn decode(value: DB::ValueRef<'r>) -> Result<Self, BoxDynError> {
        const { require_feature_of::<DB>() };
        // SQLite's driver reads NULL as 0, which is a key of most schemas.
        if value.is_null() {
            return Err(sqlx::error::UnexpectedNullError.into());
        }
        // The macros and `try_get_unchecked` don't ask `compatible`, and drivers convert anything.
        let (column, ty) = (Column::of::<T>(), value.type_info());
        if column_of(&*ty) != Some(column) {
            return Err(mismatch::<T>(column.name(), ty.name()));
        }
        if column == Column::Integer {
            // MySQL's driver would read the top bit as a sign. A key of fewer than 64 bits refuses
            // a negative number anyway.
            if T::BITS == 64 && ty.name().ends_with(" UNSIGNED") {
                return Err(mismatch::<T>("a signed integer", ty.name()));
            }
            return Ok(Self::from_signed(i64::decode(value)?)?);
        }
        // MySQL's driver gives text with a `_bin` collation the name of a binary type.
        #[cfg(feature = "sqlx-mysql")]
        if (&*ty as &dyn Any).downcast_ref().is_some_and(<str as Type<sqlx::MySql>>::compatible) {
            return Err(mismatch::<T>(column.name(), "text"));
        }
        #[cfg(feature = "sqlx-postgres")]
        if let Some(word) = postgres::uuid_in_text::<DB>(&value) {
            return Ok(Self::from_u128(word)?);
        }
        from_bytes(&<Vec<u8>>::decode(value)?)
    }
}
