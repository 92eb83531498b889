//! Naming a field, to read it or change it inside a key.

use core::fmt;
use core::marker::PhantomData;

use crate::key::Key;
use crate::key::schema::Rnck;
use crate::layout::place::Place;
use crate::private::codec::{Codec, OwnCodec};
use crate::private::position::{Nested, Position};

/// A struct's [`Handle`]s. The derive implements it.
///
/// ```
/// use rnck::{Fields, Rnck};
///
/// #[derive(Rnck)]
/// struct Day {
///     year: u16,
///     #[rnck(range = 1..=12)]
///     month: u8,
///     #[rnck(range = 1..=31)]
///     day: u8,
/// }
///
/// let (key, f) = (Day { year: 2026, month: 7, day: 4 }.encode(), Day::FIELDS);
/// assert_eq!(key.field(f.month), 7);
/// assert_eq!(key.with(f.day, 5)?, Day { year: 2026, month: 7, day: 5 }.encode());
/// assert_eq!(key.prefix_range(f.month), Day::range_by_month(2026, 7)?);
/// # Ok::<(), rnck::EncodeError>(())
/// ```
pub trait Fields: Rnck {
    /// The type of [`FIELDS`](Self::FIELDS).
    type Handles;

    /// A handle for each field, with the field's name and visibility. A tuple struct's are `FIELDS.0`
    /// and so on.
    const FIELDS: Self::Handles;
}

/// A struct with `#[derive(Rnck)]`. Every such struct has [`Fields`], which is the trait to use.
///
/// The derive implements this trait and not `Fields`, so that `FIELDS` on an enum gets an error that
/// says what to do. Don't implement it by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no handles",
    label = "only a struct with `#[derive(Rnck)]` has them",
    note = "to select by a variant, use `KeyRange::variant`; to read its fields, decode the key"
)]
pub trait HasFields: Rnck {
    #[doc(hidden)]
    type __Handles;
    #[doc(hidden)]
    const __HANDLES: Self::__Handles;
}

impl<T: HasFields> Fields for T {
    type Handles = T::__Handles;
    const FIELDS: Self::Handles = T::__HANDLES;
}

/// One field of one schema, from [`Fields::FIELDS`]. It has no size.
///
/// Use this trait to accept any handle. Every handle is a [`FieldHandle`], which has the methods.
///
/// ```
/// use rnck::{Fields, Handle, Key, Rnck};
///
/// #[derive(Rnck)]
/// struct Route {
///     from: u8,
///     to: u8,
/// }
///
/// #[derive(Rnck)]
/// struct Trip {
///     day: u16,
///     route: Route,
/// }
///
/// fn highest(trips: &[Key<Trip>], stop: impl Handle<Schema = Trip, Value = u8>) -> Option<u8> {
///     trips.iter().map(|trip| trip.field(stop)).max()
/// }
///
/// let trips = [Trip { day: 1, route: Route { from: 3, to: 9 } }.encode()];
/// assert_eq!(highest(&trips, Trip::FIELDS.route.then(Route::FIELDS.to)), Some(9));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no handle of a field",
    label = "give one such as `Row::FIELDS.name`, after `use rnck::Fields`"
)]
pub trait Handle: Sealed + Copy + Send + Sync + fmt::Debug {
    /// The struct whose keys hold the field.
    type Schema: Rnck;

    /// The field's type.
    type Value;

    #[doc(hidden)]
    type __Codec: Codec<Self::Value>;

    #[doc(hidden)]
    type __Position: Position;
}

pub trait Sealed {}

/// A type that no other crate can name. A trait with a constant of it cannot be implemented there.
#[derive(Debug)]
pub struct Seal;

/// The [`Handle`] of a field of the struct `T` that holds a `V`.
///
/// The other parameters say where the field lies and how it is coded. They are no part of the API, so
/// don't write this type out: take an `impl Handle<Schema = T, Value = V>`.
pub struct FieldHandle<T, V, P, C = OwnCodec>(PhantomData<Marker<(T, P, C), V>>);

type Marker<A, B> = fn() -> (A, B);

/// Holds if `Self` is the schema `T`.
///
/// `H: Handle<Schema: SameSchema<T>>` means what `H: Handle<Schema = T>` does, and your own code can
/// say the latter. This trait only gives the handle of another struct a clearer error.
#[diagnostic::on_unimplemented(
    message = "this is a field of `{Self}`, but the keys are of `{T}`",
    label = "take the handle from `{T}::FIELDS`",
    note = "if `{T}` has a `{Self}` in a field, start from that one: `{T}::FIELDS.outer.then(inner)`"
)]
pub trait SameSchema<T> {
    #[doc(hidden)]
    const __SEAL: Seal;
}

#[diagnostic::do_not_recommend]
impl<T> SameSchema<T> for T {
    const __SEAL: Seal = Seal;
}

/// Holds if a field of the type `V` has the layout of the schema `Self`: `V` is `Self` or `Key<Self>`.
///
/// `C` is the field's codec, which must be the type's own and not one of `with`.
#[diagnostic::on_unimplemented(
    message = "`then` cannot reach a field of `{Self}` through this field of `{V}`",
    label = "the outer field must be a plain `{Self}` or `Key<{Self}>`",
    note = "an `Option`, an array, a `Partial` and a codec of `with` can only be read or selected whole"
)]
pub trait SchemaOf<V, C = OwnCodec> {
    #[doc(hidden)]
    const __SEAL: Seal;
}

#[diagnostic::do_not_recommend]
impl<P: Rnck> SchemaOf<P> for P {
    const __SEAL: Seal = Seal;
}

#[diagnostic::do_not_recommend]
impl<P: Rnck> SchemaOf<Key<P>> for P {
    const __SEAL: Seal = Seal;
}

impl<T, V, P, C> FieldHandle<T, V, P, C> {
    #[doc(hidden)]
    pub const __NEW: Self = Self(PhantomData);

    /// The handle of a field inside this one, which must be a plain struct or a [`Key`].
    ///
    /// See [`Handle`] for an example.
    #[must_use]
    pub const fn then<H: Handle<Schema: SchemaOf<V, C>>>(
        self,
        _inner: H,
    ) -> FieldHandle<T, H::Value, Nested<P, H::__Position>, H::__Codec> {
        FieldHandle::__NEW
    }
}

impl<T, V, P, C> Sealed for FieldHandle<T, V, P, C> {}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<T: Rnck, V, P: Position, C: Codec<V>> Handle for FieldHandle<T, V, P, C> {
    type Schema = T;
    type Value = V;
    type __Codec = C;
    type __Position = P;
}

impl<T, V, P, C> Clone for FieldHandle<T, V, P, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, V, P, C> Copy for FieldHandle<T, V, P, C> {}

#[doc(hidden)]
impl<T: Rnck, V, P: Position, C> fmt::Debug for FieldHandle<T, V, P, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Handle<{}>({})", T::LAYOUT.name(), P::PLACE.name)
    }
}

pub(crate) const fn place<H: Handle>() -> Place {
    H::__Position::PLACE
}
