//! Which rows a batch may read through a copy of their bytes.
//!
//! Safe code can implement `Rnck` and `Field`, claim any layout, and name any type `Option`. So
//! the answer comes from the compiler, which checks the real type of each field.

#![expect(unsafe_code)]

use core::marker::PhantomData;

use crate::field::ScalarField;
use crate::field::partial::Partial;
use crate::field::text::Text;
use crate::key::Key;
use crate::key::proof::Proof;
use crate::key::schema::Rnck;

/// A type whose bytes can be copied to read it, even if it is not `Copy`. The derive implements
/// this for every schema whose fields all have it.
///
/// # Safety
///
/// A reference to a copy of the value's bytes can stand in for a reference to the value. So the
/// type holds no `UnsafeCell`, and does not depend on its address.
pub unsafe trait Plain {}

// SAFETY: it is `Copy`.
unsafe impl<T: ScalarField> Plain for T {}
// SAFETY: it is `Copy`.
unsafe impl<A, const N: usize> Plain for Text<A, N> {}
// SAFETY: it is `Copy`.
unsafe impl<T: Rnck> Plain for Key<T> {}
// SAFETY: it is `Copy`.
unsafe impl<T: ?Sized> Plain for PhantomData<T> {}
// SAFETY: it holds a `T` or nothing.
unsafe impl<T: Plain> Plain for Option<T> {}
// SAFETY: it holds a `T` or a number.
unsafe impl<T: Plain> Plain for Partial<T> {}
// SAFETY: it holds only `T`s.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}

impl<T: Plain> Proof<T> {
    /// Says that `T` is `Plain`. An inherent constant wins over the one of [`NoProof`] where both
    /// apply.
    pub const __IF_PLAIN: Self = Self(true, PhantomData);
}

/// Where a type is not [`Plain`], `Proof::__IF_PLAIN` resolves here.
pub trait NoProof {
    /// Says that `T` is not known to be `Plain`.
    const __IF_PLAIN: Self;
}

impl<T> NoProof for Proof<T> {
    const __IF_PLAIN: Self = Self::NONE;
}
