//! What the statistics of a row group or a page say of its words.

use parquet::file::page_index::column_index::ColumnIndexMetaData;
use parquet::file::statistics::Statistics;

use crate::bulk::filter::Filter;
use crate::integration::arrow::Storage;
use crate::key::schema::Rnck;

/// A lower and an upper bound on the values, in the order of the column's type. They need not be
/// values themselves.
pub(super) enum Extremes<'a> {
    Int32(i32, i32),
    Int64(i64, i64),
    Bytes(&'a [u8], &'a [u8]),
}

impl<'a> Extremes<'a> {
    pub(super) fn of_group(statistics: &'a Statistics) -> Option<Self> {
        Some(match statistics {
            Statistics::Int32(values) => Self::Int32(*values.min_opt()?, *values.max_opt()?),
            Statistics::Int64(values) => Self::Int64(*values.min_opt()?, *values.max_opt()?),
            Statistics::ByteArray(_) | Statistics::FixedLenByteArray(_) => {
                Self::Bytes(statistics.min_bytes_opt()?, statistics.max_bytes_opt()?)
            }
            _ => return None,
        })
    }

    pub(super) fn of_page(index: &'a ColumnIndexMetaData, page: usize) -> Option<Self> {
        use ColumnIndexMetaData::{BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY, INT32, INT64};
        Some(match index {
            INT32(pages) => Self::Int32(*pages.min_value(page)?, *pages.max_value(page)?),
            INT64(pages) => Self::Int64(*pages.min_value(page)?, *pages.max_value(page)?),
            BYTE_ARRAY(pages) | FIXED_LEN_BYTE_ARRAY(pages) => {
                Self::Bytes(pages.min_value(page)?, pages.max_value(page)?)
            }
            _ => return None,
        })
    }

    /// Whether the filter matches no word between them.
    pub(super) fn rule_out<T: Rnck>(self, filter: &Filter<T>, storage: Storage) -> bool {
        let has_none = |low, high| filter.rules_out(low, high);
        match self.words(storage) {
            Some((low, high)) if low <= high => has_none(low, high),
            // Values on both sides of zero are two runs: the highest words, and the lowest.
            Some((low, high)) if storage == Storage::Cast => {
                has_none(low, u128::MAX) && has_none(0, high)
            }
            _ => false,
        }
    }

    fn words(self, storage: Storage) -> Option<(u128, u128)> {
        match (self, storage) {
            (Self::Int32(min, max), Storage::Unsigned) => {
                Some((min.cast_unsigned().into(), max.cast_unsigned().into()))
            }
            (Self::Int64(min, max), _) => {
                Some((storage.word(min)?.into(), storage.word(max)?.into()))
            }
            (Self::Bytes(min, max), Storage::Bytes) => {
                // A writer may cut the bytes short.
                let word = |start: &[u8], fill| {
                    let mut bytes = [fill; 16];
                    bytes.get_mut(..start.len())?.copy_from_slice(start);
                    Some(u128::from_be_bytes(bytes))
                };
                word(min, 0).zip(word(max, 0xff))
            }
            _ => None,
        }
    }
}
