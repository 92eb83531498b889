//! The derive, keys, ranges and batches, with default features.

mod batch;
#[cfg(feature = "bytemuck")]
mod casts;
mod descending;
mod dictionaries;
mod domains;
mod elements;
mod enumerations;
mod filters;
mod forms;
mod generics;
mod handles;
mod hygiene;
mod layers;
mod loops;
mod manual;
mod neighbours;
mod nesting;
mod niches;
mod order;
mod properties;
mod ranges;
mod raw;
mod soundness;
mod text;
mod typed_filters;
mod types;
mod unchecked;

#[global_allocator]
static ALLOCATOR: rnck_tests::allocations::Counting = rnck_tests::allocations::Counting;
