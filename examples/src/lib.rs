//! What the examples share: reading users' files, and reporting errors.

pub mod exit;
pub mod flights;
pub mod ids;
pub mod input;
pub mod query;
mod table;
