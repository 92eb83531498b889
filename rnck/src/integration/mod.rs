//! Keys in other crates and systems, one feature each. The core knows none of them.

#[cfg(feature = "arrow")]
pub mod arrow;
#[cfg(any(feature = "diesel-2-postgres", feature = "diesel-2-sqlite"))]
mod diesel;
#[cfg(feature = "parquet")]
pub mod parquet;
#[cfg(feature = "proptest")]
mod proptest;
#[cfg(feature = "redb-5")]
mod redb;
#[cfg(feature = "rusqlite")]
mod rusqlite;
#[cfg(feature = "serde")]
pub(crate) mod serde;
#[cfg(feature = "sql")]
pub mod sql;
#[cfg(any(feature = "sqlx-mysql", feature = "sqlx-postgres", feature = "sqlx-sqlite"))]
mod sqlx;

/// Without serde, a dictionary has nothing to implement.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __dictionary_serde {
    ($name:ident) => {};
}
