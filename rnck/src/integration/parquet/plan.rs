//! Which rows of a file are worth reading.

use core::ops::Range;
use std::vec;
use std::vec::Vec;

use parquet::arrow::arrow_reader::RowSelection;
use parquet::basic::SortOrder;
use parquet::file::metadata::ParquetMetaData;

use super::extremes::Extremes;
use crate::bulk::filter::Filter;
use crate::integration::arrow::Storage;
use crate::key::schema::Rnck;

/// The row groups in which a key may match, in order.
pub(super) struct Plan(Vec<Group>);

struct Group {
    index: usize,
    /// The number of rows in the file before this group.
    start: usize,
    len: usize,
    /// The rows to read, in order, counted from the start of the group.
    rows: Vec<Range<usize>>,
}

impl Plan {
    /// Plans the search of the top-level column with the index `root`. Without a filter, the plan
    /// has every row.
    pub(super) fn new<T: Rnck>(
        metadata: &ParquetMetaData,
        root: usize,
        storage: Storage,
        filter: Option<&Filter<T>>,
    ) -> Self {
        if filter.is_some_and(|filter| filter.range().is_empty()) {
            return Self(Vec::new());
        }
        let search = filter.and_then(|filter| Search::new(metadata, root, storage, filter));
        let (mut groups, mut start) = (Vec::new(), 0_usize);
        for (index, group) in metadata.row_groups().iter().enumerate() {
            let len = group.num_rows().try_into().unwrap_or(0);
            let narrowed = search.as_ref().and_then(|search| search.rows(index, len));
            let rows = narrowed.unwrap_or_else(|| vec![Range { start: 0, end: len }]);
            if !rows.is_empty() {
                groups.push(Group { index, start, len, rows });
            }
            start = start.saturating_add(len);
        }
        Self(groups)
    }

    pub(super) fn groups(&self) -> Vec<usize> {
        self.0.iter().map(|group| group.index).collect()
    }

    /// The rows to read among those of the groups, unless that is all of them.
    pub(super) fn selection(&self) -> Option<RowSelection> {
        let (mut ranges, mut total) = (Vec::new(), 0_usize);
        for group in &self.0 {
            let start = total;
            total = total.checked_add(group.len)?;
            ranges.extend(group.rows.iter().map(|rows| start + rows.start..start + rows.end));
        }
        let selection = RowSelection::from_consecutive_ranges(ranges.into_iter(), total);
        (selection.skipped_row_count() > 0).then_some(selection)
    }

    /// The rows to read, counted from the start of the file.
    pub(super) fn file_rows(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|group| {
            group.rows.iter().cloned().flatten().map(|row| group.start.saturating_add(row))
        })
    }
}

/// A filter, and a column whose statistics are in an order that we know.
struct Search<'a, T: Rnck> {
    metadata: &'a ParquetMetaData,
    leaf: usize,
    storage: Storage,
    filter: &'a Filter<T>,
}

impl<'a, T: Rnck> Search<'a, T> {
    fn new(
        metadata: &'a ParquetMetaData,
        root: usize,
        storage: Storage,
        filter: &'a Filter<T>,
    ) -> Option<Self> {
        let (file, schema) = (metadata.file_metadata(), metadata.file_metadata().schema_descr());
        let leaf =
            (0..schema.num_columns()).find(|&leaf| schema.get_column_root_idx(leaf) == root)?;
        // Old writers compared all types as signed, and gave no order.
        let order = if storage.is_signed() { SortOrder::SIGNED } else { SortOrder::UNSIGNED };
        (file.column_order(leaf).sort_order() == order).then_some(Self {
            metadata,
            leaf,
            storage,
            filter,
        })
    }

    /// The rows of a group of `len` that may match, or `None` if nothing is known.
    fn rows(&self, group: usize, len: usize) -> Option<Vec<Range<usize>>> {
        let statistics = self.metadata.row_group(group).column(self.leaf).statistics();
        // The deprecated fields are in signed order too.
        let trusted =
            statistics.filter(|of| self.storage.is_signed() || !of.is_min_max_deprecated());
        if self.rules_out(trusted.and_then(Extremes::of_group)) {
            return Some(Vec::new());
        }
        self.pages(group, len)
    }

    fn pages(&self, group: usize, len: usize) -> Option<Vec<Range<usize>>> {
        let indexes = self.metadata.page_index()?;
        let index = indexes.column_index(group, self.leaf)?;
        let locations = indexes.offset_index(group, self.leaf)?.page_locations().iter();
        let starts = locations.map(|location| location.first_row_index.try_into().ok());
        let edges: Vec<usize> = starts.chain([Some(len)]).collect::<Option<_>>()?;
        if edges[0] != 0 || !edges.is_sorted() || edges.len() as u64 != index.num_pages() + 1 {
            return None;
        }
        let may_match = |page: usize, rows: &Range<usize>| {
            let is_all_null = index.is_null_page(page)
                && index.null_counts().and_then(|counts| counts.get(page))
                    == Some(&(rows.len() as i64));
            !is_all_null && !self.rules_out(Extremes::of_page(index, page))
        };
        let pages = edges.windows(2).map(|edges| edges[0]..edges[1]).enumerate();
        Some(pages.filter(|(page, rows)| may_match(*page, rows)).map(|(_, rows)| rows).collect())
    }

    fn rules_out(&self, extremes: Option<Extremes<'_>>) -> bool {
        extremes.is_some_and(|extremes| extremes.rule_out(self.filter, self.storage))
    }
}
