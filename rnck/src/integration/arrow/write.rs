//! From keys to a column.

use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use arrow_array::types::{Int64Type, UInt8Type, UInt16Type, UInt32Type, UInt64Type};
use arrow_array::{ArrayRef, ArrowPrimitiveType, FixedSizeBinaryArray, PrimitiveArray};
use arrow_buffer::{Buffer, NullBuffer, NullBufferBuilder};
use arrow_schema::{DataType, Field};

use super::metadata;
use super::storage::{Form, Storage};
use crate::key::Key;
use crate::key::schema::Rnck;

/// The field of a column of `T`'s keys, with the manifest and the form in its metadata.
///
/// It allows no nulls: for a [`nullable_array`], add [`with_nullable(true)`](Field::with_nullable).
///
/// ```
/// use rnck::Rnck;
/// use rnck::arrow::{self, Form};
///
/// #[derive(Rnck)]
/// struct Month(#[rnck(range = 1..=12)] u8);
///
/// let field = arrow::field::<Month>("key", Form::Signed);
/// assert_eq!(field.data_type(), &arrow_schema::DataType::Int64);
/// assert_eq!(field.metadata()["rnck.form"], "signed");
/// ```
#[must_use]
pub fn field<T: Rnck>(name: impl Into<String>, form: Form) -> Field {
    let storage = Storage::of::<T>(form);
    Field::new(name, storage.data_type::<T>(), false).with_metadata(metadata::write::<T>(storage))
}

/// An array of the keys. It takes over the vector's memory, unless the signed form is wider than
/// the word.
///
/// ```
/// use arrow_array::cast::AsArray;
/// use arrow_array::types::UInt64Type;
/// use rnck::Rnck;
/// use rnck::arrow::{self, Form};
///
/// #[derive(Rnck)]
/// struct Month(#[rnck(range = 1..=12)] u8);
///
/// let array = arrow::array(vec![Month(1).encode(), Month(12).encode()], Form::Unsigned);
/// assert_eq!(array.as_primitive::<UInt64Type>().values(), &[0, 11]);
/// ```
#[must_use]
pub fn array<T: Rnck>(keys: Vec<Key<T>>, form: Form) -> ArrayRef {
    build(keys, None, form)
}

/// An array of the keys, with a null for each `None`.
///
/// ```
/// use rnck::Rnck;
/// use rnck::arrow::{self, Form};
///
/// #[derive(Rnck)]
/// struct Month(#[rnck(range = 1..=12)] u8);
///
/// let array = arrow::nullable_array([Some(Month(7).encode()), None], Form::Unsigned);
/// assert!(array.is_valid(0) && array.is_null(1));
/// ```
#[must_use]
pub fn nullable_array<T: Rnck>(
    keys: impl IntoIterator<Item = Option<Key<T>>>,
    form: Form,
) -> ArrayRef {
    let keys = keys.into_iter();
    let mut nulls = NullBufferBuilder::new(keys.size_hint().0);
    let filler = Key::from_valid(T::LAYOUT.domain.lowest);
    let keys = keys.inspect(|key| nulls.append(key.is_some())).map(|key| key.unwrap_or(filler));
    build(keys.collect(), nulls.finish(), form)
}

// `collect` reuses a vector's allocation when the new items have the size of the old ones.
fn build<T: Rnck>(keys: Vec<Key<T>>, nulls: Option<NullBuffer>, form: Form) -> ArrayRef {
    let word = |key: Key<T>| -> u128 { key.get().into() };
    match Storage::of::<T>(form).data_type::<T>() {
        DataType::UInt8 => primitive::<T, UInt8Type>(keys, nulls, |key| word(key) as u8),
        DataType::UInt16 => primitive::<T, UInt16Type>(keys, nulls, |key| word(key) as u16),
        DataType::UInt32 => primitive::<T, UInt32Type>(keys, nulls, |key| word(key) as u32),
        DataType::UInt64 => primitive::<T, UInt64Type>(keys, nulls, |key| word(key) as u64),
        DataType::Int64 => primitive::<T, Int64Type>(keys, nulls, Key::to_signed),
        _ => {
            let words: Vec<u128> = keys.into_iter().map(|key| word(key).to_be()).collect();
            Arc::new(FixedSizeBinaryArray::new(16, Buffer::from_vec(words), nulls))
        }
    }
}

fn primitive<T: Rnck, P: ArrowPrimitiveType>(
    keys: Vec<Key<T>>,
    nulls: Option<NullBuffer>,
    value: impl Fn(Key<T>) -> P::Native,
) -> ArrayRef {
    let values: Vec<_> = keys.into_iter().map(value).collect();
    Arc::new(PrimitiveArray::<P>::new(values.into(), nulls))
}
