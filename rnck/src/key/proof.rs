//! Whether a batch may read a row through a copy of its bytes.

use core::marker::PhantomData;

/// Tells generic code whether `T` is `Plain`, which a bound could not do without excluding the
/// other types. It is invariant in `T`, so the proof for one type cannot be used for another.
#[derive(Debug)]
#[cfg_attr(not(feature = "std"), expect(dead_code, reason = "batches need `std`"))]
pub struct Proof<T>(pub(crate) bool, pub(crate) PhantomData<fn(T) -> T>);

impl<T> Proof<T> {
    pub(crate) const NONE: Self = Self(false, PhantomData);
}
