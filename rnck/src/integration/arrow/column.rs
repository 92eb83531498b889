//! A column that is known to hold one schema's keys.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Bound, RangeBounds};
use std::borrow::Cow;
use std::vec::Vec;

use arrow_array::{Array, BooleanArray, RecordBatch};
use arrow_buffer::BooleanBuffer;
use arrow_schema::{FieldRef, Schema};

use super::error::{Cause, ColumnError};
use super::metadata::{self, Entries};
use super::read;
use super::storage::Storage;
use crate::bulk::filter::Filter;
use crate::key::Key;
use crate::key::range::KeyRange;
use crate::key::schema::Rnck;

/// Reads the keys of one column, from any record batch of one Arrow schema.
///
/// Making it checks the column's manifest against `T`, once. Reading validates every value.
/// The column may be dictionary-encoded.
///
/// ```
/// use std::sync::Arc;
///
/// use arrow_array::RecordBatch;
/// use arrow_schema::Schema;
/// use rnck::Rnck;
/// use rnck::arrow::{self, Form, KeyColumn};
///
/// #[derive(Rnck)]
/// struct Month(#[rnck(range = 1..=12)] u8);
///
/// let schema = Arc::new(Schema::new(vec![arrow::field::<Month>("key", Form::Unsigned)]));
/// let array = arrow::array(vec![Month(7).encode()], Form::Unsigned);
/// let batch = RecordBatch::try_new(schema.clone(), vec![array])?;
///
/// let column = KeyColumn::<Month>::new(&schema, "key")?;
/// assert_eq!(column.keys(&batch)?[0], Month(7).encode());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct KeyColumn<T: Rnck> {
    field: FieldRef,
    entries: Entries,
    pub(crate) storage: Storage,
    schema: PhantomData<fn() -> T>,
}

impl<T: Rnck> KeyColumn<T> {
    /// The column of this name, which [`field`](super::field) made for `T`, or for an earlier
    /// schema all of whose keys mean the same under `T`.
    ///
    /// # Errors
    ///
    /// If no column or several have that name, if its metadata is missing, damaged or of a later
    /// version, or if its keys would mean something else under `T`.
    pub fn new(schema: &Schema, name: &str) -> Result<Self, ColumnError> {
        Self::open(schema, name, |_| Err(Cause::NoMetadata))
    }

    /// As [`new`](Self::new), but takes your word that a column without metadata holds `T`'s keys.
    /// It is for files from Spark, DuckDB or pandas, which keep no field metadata.
    ///
    /// The column's type tells the form. Values are still validated, but **another schema's key
    /// that happens to be valid under `T` is read as a `T`**. Metadata that is there is checked.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new); without metadata, if the type is that of no [`Form`](super::Form).
    pub fn assume(schema: &Schema, name: &str) -> Result<Self, ColumnError> {
        Self::open(schema, name, |field| {
            let storage = Storage::of_type::<T>(field.data_type());
            storage.ok_or_else(|| Cause::Type(field.data_type().clone()))
        })
    }

    fn open(
        schema: &Schema,
        name: &str,
        without_metadata: impl FnOnce(&FieldRef) -> Result<Storage, Cause>,
    ) -> Result<Self, ColumnError> {
        let column = position(schema, name).and_then(|index| {
            let field = schema.fields()[index].clone();
            let storage =
                metadata::read::<T>(&field)?.map_or_else(|| without_metadata(&field), Ok)?;
            Ok(Self { entries: Entries::of(&field), field, storage, schema: PhantomData })
        });
        column.map_err(|cause| ColumnError::new(name, T::LAYOUT, cause))
    }

    /// The keys of a batch without nulls.
    ///
    /// They are borrowed, not copied, if the column's values are `T`'s words: in the unsigned form,
    /// and in the signed form of a `u64` whose top bit is not flipped. A dictionary is always copied.
    ///
    /// # Errors
    ///
    /// For the first row that is null or no key, or if the batch's column is not this one.
    pub fn keys<'a>(&self, batch: &'a RecordBatch) -> Result<Cow<'a, [Key<T>]>, ColumnError> {
        let array = self.array(batch)?;
        match (array.null_count() == 0).then(|| read::borrow(array, self.storage)).flatten() {
            Some(keys) => Ok(Cow::Borrowed(keys)),
            None => self.collect(array, |key| key).map(Cow::Owned),
        }
    }

    /// The keys of a batch, with `None` for each null.
    ///
    /// # Errors
    ///
    /// For the first value that is no key, or if the batch's column is not this one.
    pub fn nullable_keys(&self, batch: &RecordBatch) -> Result<Vec<Option<Key<T>>>, ColumnError> {
        self.collect(self.array(batch)?, Some)
    }

    /// Which rows of a batch have a key in `range`, as a mask for Arrow's `filter`.
    ///
    /// The range is a [`KeyRange`] or any range of keys. A null is in no range but `..`.
    ///
    /// # Errors
    ///
    /// As [`nullable_keys`](Self::nullable_keys), also for a row outside the range.
    pub fn in_range(
        &self,
        batch: &RecordBatch,
        range: impl RangeBounds<Key<T>>,
    ) -> Result<BooleanArray, ColumnError> {
        self.mask(batch, filter_of(range).as_ref())
    }

    /// Which rows of a batch have a key that `filter` matches, as a mask for Arrow's `filter`. A null
    /// matches no filter.
    ///
    /// # Errors
    ///
    /// As [`nullable_keys`](Self::nullable_keys), also for a row that does not match.
    pub fn matches(
        &self,
        batch: &RecordBatch,
        filter: &Filter<T>,
    ) -> Result<BooleanArray, ColumnError> {
        self.mask(batch, Some(filter))
    }

    /// A mask of the rows that match. Without a filter it has every row, even the nulls.
    pub(crate) fn mask(
        &self,
        batch: &RecordBatch,
        filter: Option<&Filter<T>>,
    ) -> Result<BooleanArray, ColumnError> {
        let array = self.array(batch)?;
        let filler = Key::from_valid(T::LAYOUT.domain.lowest);
        let keys = match read::borrow(array, self.storage) {
            Some(keys) => Cow::Borrowed(keys),
            None => Cow::Owned(self.collect(array, |key| key.or(Some(filler)))?),
        };
        let Some(filter) = filter else { return Ok(BooleanBuffer::new_set(keys.len()).into()) };
        let mut words = std::vec![0; keys.len().div_ceil(64)];
        filter.masks(&keys, &mut words);
        words.iter_mut().for_each(|word| *word = word.to_le());
        let mask = BooleanBuffer::new(words.into(), 0, keys.len());
        // A dictionary has nulls among its values too.
        Ok(match array.logical_nulls() {
            Some(nulls) => (&mask & nulls.inner()).into(),
            None => mask.into(),
        })
    }

    /// The column's place in a schema. Another file may have other keys under the same name.
    pub(crate) fn position(&self, schema: &Schema) -> Result<usize, ColumnError> {
        let index = position(schema, self.field.name()).map_err(|cause| self.error(cause))?;
        let field = schema.field(index);
        let agrees =
            field.data_type() == self.field.data_type() && self.entries.are_those_of(field);
        if agrees { Ok(index) } else { Err(self.error(Cause::OtherField)) }
    }

    fn array<'a>(&self, batch: &'a RecordBatch) -> Result<&'a dyn Array, ColumnError> {
        Ok(batch.column(self.position(batch.schema_ref())?))
    }

    fn collect<U>(
        &self,
        array: &dyn Array,
        item: impl Fn(Option<Key<T>>) -> Option<U>,
    ) -> Result<Vec<U>, ColumnError> {
        read::collect(array, self.storage, item).map_err(|cause| self.error(cause))
    }

    fn error(&self, cause: Cause) -> ColumnError {
        ColumnError::new(self.field.name(), T::LAYOUT, cause)
    }
}

/// The filter for a range of keys. It is `None` for `..`, which is the only range that also selects
/// nulls.
pub(crate) fn filter_of<T: Rnck>(range: impl RangeBounds<Key<T>>) -> Option<Filter<T>> {
    let is_all = (range.start_bound(), range.end_bound()) == (Bound::Unbounded, Bound::Unbounded);
    (!is_all).then(|| Filter::all().within(KeyRange::all().intersect(range)))
}

fn position(schema: &Schema, name: &str) -> Result<usize, Cause> {
    let names = || schema.fields().iter().map(|field| field.name());
    let mut places = names().enumerate().filter(|(_, other)| *other == name);
    match (places.next(), places.next()) {
        (Some((index, _)), None) => Ok(index),
        (Some(_), Some(_)) => Err(Cause::Ambiguous),
        (None, _) => Err(Cause::NoColumn(names().cloned().collect())),
    }
}

impl<T: Rnck> Clone for KeyColumn<T> {
    fn clone(&self) -> Self {
        Self { field: self.field.clone(), entries: Entries::of(&self.field), ..*self }
    }
}

impl<T: Rnck> fmt::Debug for KeyColumn<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "KeyColumn<{}>({:?}, {})",
            T::LAYOUT.name(),
            self.field.name(),
            self.storage.name()
        )
    }
}
