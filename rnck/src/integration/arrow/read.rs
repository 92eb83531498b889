//! From an array to valid keys.

use core::any::Any;
use std::vec::Vec;

use arrow_array::cast::AsArray;
use arrow_array::types::{Int64Type, UInt8Type, UInt16Type, UInt32Type, UInt64Type};
use arrow_array::{Array, ArrayAccessor, ArrowPrimitiveType};
use arrow_schema::DataType;

use super::error::{Cause, Fault};
use super::storage::Storage;
use crate::bulk::batch;
use crate::key::Key;
use crate::key::schema::Rnck;

/// The array's own memory, if it is laid out as keys are and every slot holds one.
pub(super) fn borrow<T: Rnck>(array: &dyn Array, storage: Storage) -> Option<&[Key<T>]> {
    let words = match (storage, array.data_type()) {
        (Storage::Unsigned, DataType::UInt8) => same_type(values::<UInt8Type>(array)?),
        (Storage::Unsigned, DataType::UInt16) => same_type(values::<UInt16Type>(array)?),
        (Storage::Unsigned, DataType::UInt32) => same_type(values::<UInt32Type>(array)?),
        (Storage::Unsigned, DataType::UInt64) => same_type(values::<UInt64Type>(array)?),
        (Storage::Signed | Storage::Cast, DataType::Int64) => {
            let numbers = array.as_primitive::<Int64Type>().values();
            // A `Signed` column never holds a negative number. Validation would normally refuse one
            // for its top bit, but not if `T` has grown to 64 bits since the file was written.
            if storage == Storage::Signed && T::BITS == 64 && numbers.iter().any(|&n| n < 0) {
                return None;
            }
            same_type(numbers.inner().typed_data::<u64>())
        }
        _ => None,
    };
    batch::validate(words?).ok()
}

fn values<P: ArrowPrimitiveType>(array: &dyn Array) -> Option<&[P::Native]> {
    Some(array.as_primitive_opt::<P>()?.values())
}

/// The slice, if `A` and `B` are the same type. `Any` cannot downcast a borrowed slice, so this
/// downcasts the identity function on such slices and calls it.
fn same_type<A: 'static, B: 'static>(slice: &[A]) -> Option<&[B]> {
    let identity: fn(&[A]) -> &[A] = |slice| slice;
    (&identity as &dyn Any).downcast_ref::<fn(&[A]) -> &[B]>().map(|cast| cast(slice))
}

/// Calls `item` with each row's key, or with `None` for a null, and collects the results. The slot
/// under a null may hold anything, so it is not read.
pub(super) fn collect<T: Rnck, U>(
    array: &dyn Array,
    storage: Storage,
    item: impl Fn(Option<Key<T>>) -> Option<U>,
) -> Result<Vec<U>, Cause> {
    let Some(dictionary) = array.as_any_dictionary_opt() else {
        return from_slots(array, (0..array.len()).map(Some), storage, item);
    };
    // Only the values that rows use are read: a dictionary may be far longer than its batch.
    let (rows, values) = (dictionary.keys(), dictionary.values());
    // With no values every row is null, and `normalized_keys` would panic.
    let indices = if values.is_empty() { Vec::new() } else { dictionary.normalized_keys() };
    let slots = (0..rows.len()).map(|row| indices.get(row).copied().filter(|_| rows.is_valid(row)));
    from_slots(values, slots, storage, item)
}

/// As [`collect`], where each row has the value at a slot of `values`, or none.
fn from_slots<T: Rnck, U>(
    values: &dyn Array,
    slots: impl ExactSizeIterator<Item = Option<usize>>,
    storage: Storage,
    item: impl Fn(Option<Key<T>>) -> Option<U>,
) -> Result<Vec<U>, Cause> {
    let signed = |number: i64| unsigned(storage.word(number).ok_or(Fault::Negative(number))?);
    match values.data_type() {
        DataType::UInt8 => rows(values.as_primitive::<UInt8Type>(), slots, unsigned, item),
        DataType::UInt16 => rows(values.as_primitive::<UInt16Type>(), slots, unsigned, item),
        DataType::UInt32 => rows(values.as_primitive::<UInt32Type>(), slots, unsigned, item),
        DataType::UInt64 => rows(values.as_primitive::<UInt64Type>(), slots, unsigned, item),
        DataType::Int64 => rows(values.as_primitive::<Int64Type>(), slots, signed, item),
        DataType::FixedSizeBinary(_) => rows(values.as_fixed_size_binary(), slots, bytes, item),
        DataType::Binary => rows(values.as_binary::<i32>(), slots, bytes, item),
        DataType::LargeBinary => rows(values.as_binary::<i64>(), slots, bytes, item),
        DataType::BinaryView => rows(values.as_binary_view(), slots, bytes, item),
        other => Err(Cause::Type(other.clone())),
    }
}

fn rows<T: Rnck, A: ArrayAccessor, U>(
    values: A,
    slots: impl ExactSizeIterator<Item = Option<usize>>,
    key: impl Fn(A::Item) -> Result<Key<T>, Fault>,
    item: impl Fn(Option<Key<T>>) -> Option<U>,
) -> Result<Vec<U>, Cause> {
    let mut items = Vec::with_capacity(slots.len());
    for (row, slot) in slots.enumerate() {
        let slot = slot.filter(|&slot| values.is_valid(slot));
        let key = slot.map(|slot| key(values.value(slot))).transpose();
        let item = key.and_then(|key| item(key).ok_or(Fault::Null));
        items.push(item.map_err(|fault| Cause::Row(row, fault))?);
    }
    Ok(items)
}

fn unsigned<T: Rnck>(word: impl Into<u128>) -> Result<Key<T>, Fault> {
    Key::from_u128(word.into()).map_err(Fault::NoKey)
}

fn bytes<T: Rnck>(bytes: &[u8]) -> Result<Key<T>, Fault> {
    unsigned(u128::from_be_bytes(bytes.try_into().map_err(|_| Fault::Length(bytes.len()))?))
}
