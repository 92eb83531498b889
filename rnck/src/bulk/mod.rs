//! Many keys at once, with the choice of instructions for the CPU and the unsafe code that it needs.

pub mod batch;
#[cfg(feature = "bytemuck")]
mod bytemuck;
mod dispatch;
#[cfg(feature = "std")]
pub(crate) mod filter;
mod lanes;
pub(crate) mod plain;
