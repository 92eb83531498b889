//! Many keys at once. The choice of instructions for the CPU, and all unsafe code, are here.

pub mod batch;
#[cfg(feature = "bytemuck")]
mod bytemuck;
mod dispatch;
#[cfg(feature = "std")]
pub(crate) mod filter;
mod lanes;
pub(crate) mod plain;
