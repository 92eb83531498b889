//! Why a value has no key, and why a word is no key.
//!
//! Making an error only copies a few numbers, so hot loops pay nothing for it. The message is
//! worked out from the layout when someone asks.

mod decode;
mod encode;

pub use decode::DecodeError;
pub(crate) use encode::Reason;
pub use encode::{EncodeError, Fault};
