//! Keys in serde's formats, in Arrow and in Parquet.

mod arrays;
mod dictionaries;
mod engines;
mod files;
mod filters;
mod golden;
mod guessed_types;
mod metadata;
mod pinned_forms;
mod ranges;
mod raw;
mod schemas;
mod serde_formats;
