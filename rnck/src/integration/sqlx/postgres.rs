//! What is special to PostgreSQL: arrays, domains and the type `UUID`.

use std::any::{Any, TypeId};
use std::vec::Vec;

use sqlx::postgres::types::Oid;
use sqlx::postgres::{PgHasArrayType, PgTypeInfo, PgValue, PgValueFormat};
use sqlx::{Database, Postgres, Type, Value, ValueRef};

use crate::key::Key;
use crate::key::column::Column;
use crate::key::schema::Rnck;
use crate::layout::form::TextForm;

// sqlx names these types only with a feature that brings in the `uuid` crate.
const UUID: PgTypeInfo = PgTypeInfo::with_oid(Oid(2950));
const UUID_ARRAY: PgTypeInfo = PgTypeInfo::with_oid(Oid(2951));

fn is_uuid<T: Rnck>() -> bool {
    T::LAYOUT.forms.text == TextForm::Uuid
}

/// The type `UUID`, if the driver is PostgreSQL's and the keys of `T` are written as UUIDs.
pub(super) fn uuid_type<T: Rnck, DB: Database>() -> Option<DB::TypeInfo> {
    (&UUID as &dyn Any).downcast_ref().filter(|_| is_uuid::<T>()).cloned()
}

/// What a value of this type can hold. A domain has a name of its own, and equals its base type.
pub(super) fn column_of(ty: &PgTypeInfo) -> Option<Column> {
    let is_integer = is::<i64>(ty) || is::<i32>(ty) || is::<i16>(ty);
    let is_bytes = is::<Vec<u8>>(ty) || *ty == UUID;
    is_integer.then_some(Column::Integer).or(is_bytes.then_some(Column::Bytes))
}

fn is<U: Type<Postgres>>(ty: &PgTypeInfo) -> bool {
    U::compatible(ty)
}

impl<T: Rnck> PgHasArrayType for Key<T> {
    fn array_type_info() -> PgTypeInfo {
        match Column::of::<T>() {
            Column::Integer => i64::array_type_info(),
            Column::Bytes if is_uuid::<T>() => UUID_ARRAY,
            Column::Bytes => <Vec<u8>>::array_type_info(),
        }
    }

    fn array_compatible(ty: &PgTypeInfo) -> bool {
        match Column::of::<T>() {
            Column::Integer => i64::array_compatible(ty),
            Column::Bytes => <Vec<u8>>::array_compatible(ty) || *ty == UUID_ARRAY,
        }
    }
}

/// A `UUID` as a query without parameters gives it. This goes by the text, since there sqlx gives
/// an array's elements the type that was asked for, and not the one that they have.
pub(super) fn uuid_in_text<DB: Database>(value: &DB::ValueRef<'_>) -> Option<u128> {
    // Only an owned value can be downcast. The driver is checked first, so that other drivers do
    // not pay for the copy.
    let owned =
        (TypeId::of::<DB>() == TypeId::of::<Postgres>()).then(|| ValueRef::to_owned(value))?;
    let value = (&owned as &dyn Any).downcast_ref::<PgValue>()?.as_ref();
    let text = (value.format() == PgValueFormat::Text).then(|| value.as_str().ok())??;
    if !text.split('-').map(str::len).eq([8, 4, 4, 4, 12]) {
        return None;
    }
    let mut digits = text.split('-').flat_map(str::chars);
    digits.try_fold(0, |word, digit| Some(word << 4 | u128::from(digit.to_digit(16)?)))
}
