//! Reading a range or a filter from [Apache Parquet](https://parquet.apache.org) files.
//!
//! Write a column of [`rnck::arrow`](crate::arrow) with the `parquet` crate's `ArrowWriter`, which
//! keeps its metadata. If the rows are sorted by key, [`select`] then reads only the row groups
//! and pages in which a key can match.
//!
//! ```
//! use std::fs::File;
//!
//! use parquet::arrow::arrow_reader::ParquetRecordBatchReaderBuilder;
//! use rnck::Key;
//! use rnck::arrow::KeyColumn;
//!
//! #[derive(rnck::Rnck)]
//! struct Seat {
//!     row: u8,
//!     place: u8,
//! }
//!
//! fn seats_in_row(file: File, row: u8) -> Result<Vec<Key<Seat>>, Box<dyn std::error::Error>> {
//!     let builder = ParquetRecordBatchReaderBuilder::try_new(file)?;
//!     let column = KeyColumn::<Seat>::new(builder.schema(), "seat")?;
//!     let mut seats = Vec::new();
//!     for batch in rnck::parquet::select(builder, &column, Seat::range_by_row(row)?)?.build()? {
//!         seats.extend_from_slice(&column.keys(&batch?)?);
//!     }
//!     Ok(seats)
//! }
//! ```

mod extremes;
mod plan;

use core::ops::RangeBounds;
use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use parquet::arrow::ProjectionMask;
use parquet::arrow::arrow_reader::{ArrowPredicateFn, ArrowReaderBuilder, RowFilter};

use crate::bulk::filter::Filter;
use crate::integration::arrow::{ColumnError, KeyColumn, filter_of};
use crate::key::Key;
use crate::key::schema::Rnck;
use plan::Plan;

/// Which rows to read: a [`KeyRange`](crate::KeyRange) or any range of keys, or a `&`[`Filter`].
/// A row whose key is null is read only under the range `..`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no condition on the keys of `{T}`",
    label = "give a range of keys, or a reference to a `Filter`"
)]
pub trait Condition<T: Rnck>: sealed::Sealed<T> {}

impl<T: Rnck, C: sealed::Sealed<T>> Condition<T> for C {}

mod sealed {
    pub trait Sealed<T: crate::key::schema::Rnck> {
        /// `None` for every row.
        fn __filter(self) -> Option<crate::bulk::filter::Filter<T>>;
    }
}

impl<T: Rnck, R: RangeBounds<Key<T>>> sealed::Sealed<T> for R {
    fn __filter(self) -> Option<Filter<T>> {
        filter_of(self)
    }
}

impl<T: Rnck> sealed::Sealed<T> for &Filter<T> {
    fn __filter(self) -> Option<Filter<T>> {
        Some(self.clone())
    }
}

/// Narrows a reader, blocking or async, to the rows whose key meets the [`Condition`].
///
/// The rows are right whether or not the file is sorted. It skips the [row groups](row_groups) in
/// which no key can match; and the pages, if the builder has loaded the page index.
///
/// This sets the builder's row groups, row selection and row filter, so set none of them yourself.
/// The filter validates every key that is not skipped: a bad one fails the reader with a
/// [`ColumnError`] inside, whose row counts from the start of the file.
///
/// # Errors
///
/// If `column` was made for a file with another column.
pub fn select<T: Rnck + 'static, R>(
    builder: ArrowReaderBuilder<R>,
    column: &KeyColumn<T>,
    condition: impl Condition<T>,
) -> Result<ArrowReaderBuilder<R>, ColumnError> {
    let (root, filter) = (column.position(builder.schema())?, condition.__filter());
    let plan = Plan::new(builder.metadata(), root, column.storage, filter.as_ref());
    let projection = ProjectionMask::roots(builder.parquet_schema(), [root]);
    let mut builder = builder.with_row_groups(plan.groups());
    if let Some(selection) = plan.selection() {
        builder = builder.with_row_selection(selection);
    }
    let (column, mut seen) = (column.clone(), 0);
    let predicate = ArrowPredicateFn::new(projection, move |batch| {
        let in_file = |row| plan.file_rows().nth(seen + row).unwrap_or(row);
        let mask = column.mask(&batch, filter.as_ref()).map_err(|error| error.map_row(in_file))?;
        seen += batch.num_rows();
        Ok(mask)
    });
    Ok(builder.with_row_filter(RowFilter::new(vec![Box::new(predicate)])))
}

/// The row groups that may hold a key that meets the [`Condition`]: all but those whose statistics,
/// or those of all their pages, rule it out.
///
/// # Errors
///
/// If `column` was made for a file with another column.
pub fn row_groups<T: Rnck, R>(
    builder: &ArrowReaderBuilder<R>,
    column: &KeyColumn<T>,
    condition: impl Condition<T>,
) -> Result<Vec<usize>, ColumnError> {
    let (root, filter) = (column.position(builder.schema())?, condition.__filter());
    Ok(Plan::new(builder.metadata(), root, column.storage, filter.as_ref()).groups())
}
