//! The protocol between the derive and this crate. It is no part of the API, and may change in any
//! release. `tests/expansion/day.rs` in the repository shows what the derive writes.
//!
//! A field's value is stored as a number, its *code*. A *codec* is a type that converts between the
//! two, with three functions:
//!
//! ```text
//! const fn __pack<P: Position>(value: &V, packer: &mut Packer) -> bool
//! const fn __unpack<P: Position>(bits: u128) -> V
//! const fn __is_code<P: Position>(bits: u128) -> bool
//! ```
//!
//! - `__pack` adds the value's code to the [`Packer`](packer::Packer). If the value is outside its
//!   domain, it tells the packer why, and returns `false` so that no later field is packed.
//! - `__unpack` finds the field in `bits`, which are the code of the struct around it, and returns
//!   its value. The code is known to be valid, and no path panics.
//! - `__is_code` says whether the field has a valid code in `bits`.
//!
//! `P` is a [`Position`](position::Position): a type such as "the second field of `Day`", whose
//! constants give the field's offset, mask and limits. The compiler reads them from the layout, so
//! the functions work on plain numbers even where nothing is optimized.
//!
//! Each type that can be a field names its codec in [`Field`](codec::Field). A derived type is its
//! own codec, and its three functions call those of its fields. That is all that the derive writes
//! by itself; the public functions around them come from the macro in `schema.rs`. `Option`, arrays,
//! `Partial` and `with` are in `wrappers.rs`.
//!
//! The functions are inherent, because a trait's functions cannot be `const`. Handles, filters and
//! `batch` are generic code, which cannot call inherent functions. They reach the same functions
//! through the trait [`Codec`](codec::Codec).
//!
//! Everything here is `#[inline(always)]`, because a build for size inlines nothing else.

#[macro_use]
pub(crate) mod codec;
pub(crate) mod packer;
pub(crate) mod position;
pub(crate) mod schema;
pub(crate) mod variant;
#[macro_use]
pub(crate) mod wrappers;
