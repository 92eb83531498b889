//! Naming a field, to read it or change it inside a key.

use core::fmt;
use core::marker::PhantomData;
use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::field::Clampable;
use crate::key::Key;
use crate::key::schema::Rnck;
use crate::key::unchecked::{indices_of, narrow, store_indices};
use crate::layout::bits::ones;
use crate::layout::place::Place;
use crate::private::codec::{Codec, OwnCodec};
use crate::private::position::{AtZero, FirstElement, Nested, Position};
use crate::private::wrappers::Wrapping;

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

/// One field of one schema, from [`Fields::FIELDS`]. It has no size, unless it has an index from
/// [`at`](FieldHandle::at).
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

    #[doc(hidden)]
    type __Indices: MaybeIndices;
}

pub trait Sealed {}

/// A type that no other crate can name. A trait with a constant of it cannot be implemented there.
#[derive(Debug)]
pub struct Seal;

/// The [`Handle`] of a field of the struct `T` that holds a `V`.
///
/// The other parameters say where the field lies and how it is coded. They are no part of the API, so
/// don't write this type out: take an `impl Handle<Schema = T, Value = V>`.
#[repr(transparent)]
pub struct FieldHandle<T, V, P, C = OwnCodec, I = ()>(I, PhantomData<Marker<(T, P, C), V>>);

type Marker<A, B> = fn() -> (A, B);

/// How far the element that a handle names lies from the first element.
///
/// A handle's type cannot hold an index that is known only at run time. So its position is always
/// that of element 0, and these two distances are added to it. With nested arrays, they are the
/// sums over all levels.
#[derive(Debug, Clone, Copy)]
pub struct Indices {
    /// How many bits lower the element lies in the key.
    bits_lower: u32,
    /// How much higher its number in the layout is. See [`place`](crate::layout::place).
    nodes_later: u128,
}

impl Indices {
    pub(super) const NONE: Self = Self { bits_lower: 0, nodes_later: 0 };

    #[inline(always)]
    const fn and(self, other: Self) -> Self {
        let nodes_later = self.nodes_later.wrapping_add(other.nodes_later);
        Self { bits_lower: self.bits_lower + other.bits_lower, nodes_later }
    }
}

/// What a handle holds: [`Indices`] if it has any, and else `()`.
pub trait MaybeIndices: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// The indices of `outer.then(inner)`, where `outer` holds `Self` and `inner` holds `Other`.
    type And<Other: MaybeIndices>: MaybeIndices;
}

impl MaybeIndices for () {
    type And<Other: MaybeIndices> = Other;
}

impl MaybeIndices for Indices {
    type And<Other: MaybeIndices> = Self;
}

/// Holds if `Self` is an array of `E`s, whose elements [`at`](FieldHandle::at) can reach.
///
/// `C` is the field's codec. If a codec of `with` turns the whole array into one code, the key has
/// no separate elements to reach.
#[diagnostic::on_unimplemented(
    message = "`at` cannot reach an element of this field of `{Self}`",
    label = "the field must be written as an array, outside any `Option`"
)]
pub trait HasElements<E, ElementCodec, C = OwnCodec> {
    #[doc(hidden)]
    const __UNITS: &'static [Seal];
}

#[diagnostic::do_not_recommend]
impl<E, const N: usize> HasElements<E, OwnCodec> for [E; N] {
    const __UNITS: &'static [Seal] = &[const { Seal }; N];
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<E, C, const N: usize> HasElements<E, C, Wrapping<C>> for [E; N] {
    const __UNITS: &'static [Seal] = &[const { Seal }; N];
}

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

#[doc(hidden)]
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

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<P: Rnck> SchemaOf<P> for P {
    const __SEAL: Seal = Seal;
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<P: Rnck> SchemaOf<Key<P>> for P {
    const __SEAL: Seal = Seal;
}

impl<T, V, P, C> FieldHandle<T, V, P, C> {
    #[doc(hidden)]
    pub const __NEW: Self = Self((), PhantomData);
}

type PositionOf<H> = <H as Handle>::__Position;

impl<T: Rnck, V, P, C, I> FieldHandle<T, V, P, C, I>
where
    Self: Handle,
{
    /// The handle of a field inside this one, which must be a plain struct or a [`Key`].
    ///
    /// ```
    /// use rnck::{Fields, Rnck};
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
    /// let key = Trip { day: 1, route: Route { from: 3, to: 9 } }.encode();
    /// assert_eq!(key.field(Trip::FIELDS.route.then(Route::FIELDS.to)), 9);
    /// ```
    #[inline(always)]
    #[must_use]
    #[expect(clippy::type_complexity)]
    pub const fn then<H: Handle<Schema: SchemaOf<V, C>>>(
        self,
        inner: H,
    ) -> FieldHandle<
        T,
        H::Value,
        Nested<P, H::__Position>,
        H::__Codec,
        <<Self as Handle>::__Indices as MaybeIndices>::And<H::__Indices>,
    > {
        FieldHandle(store_indices(indices_of(&self).and(indices_of(&inner))), PhantomData)
    }

    /// The handle of one element of an array field. The index may be known only at run time.
    ///
    /// ```
    /// use rnck::{Fields, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Dice(#[rnck(range = 1..=6)] [u8; 5]);
    ///
    /// let (key, dice) = (Dice([6, 6, 2, 6, 6]).encode(), Dice::FIELDS.0);
    /// assert_eq!(key.field(dice.at(2)), 2);
    /// assert_eq!(key.with(dice.at(2), 6)?, Dice([6; 5]).encode());
    /// # Ok::<(), rnck::EncodeError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If the index is out of bounds.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn at<E, ElementCodec>(
        &self,
        index: usize,
    ) -> FieldHandle<T, E, FirstElement<P>, ElementCodec, Indices>
    where
        V: HasElements<E, ElementCodec, C>,
    {
        let (bits, nodes) = const {
            let element = PositionOf::<Self>::PLACE.domain.inner();
            (element.bits, element.census.nodes)
        };
        // Indexing a slice of the same length gives Rust's usual panic for an index out of bounds.
        let Seal = V::__UNITS[index];
        let nodes_later = (index as u128).wrapping_mul(nodes);
        let own = Indices { bits_lower: index as u32 * bits, nodes_later };
        FieldHandle(indices_of(self).and(own), PhantomData)
    }

    /// The place of the field's lowest bit in the key.
    ///
    /// ```
    /// use rnck::{Fields, Rnck};
    ///
    /// #[derive(Rnck)]
    /// #[rnck(width = 16)]
    /// struct Move {
    ///     #[rnck(bits = 6)]
    ///     from: u8,
    ///     #[rnck(bits = 6)]
    ///     to: u8,
    /// }
    ///
    /// const FROM_MASK: u16 = Move::FIELDS.from.mask();
    /// assert_eq!((Move::FIELDS.from.offset(), Move::FIELDS.from.bits()), (6, 6));
    /// assert_eq!(FROM_MASK, 0b111111_000000);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn offset(&self) -> u32 {
        // Using `BITS` fails the build if `T` is an instance of a generic schema that is too wide.
        let _ = const { T::BITS };
        offset_of(self)
    }

    /// How many bits the field has in the key. They start at its [`offset`](Self::offset).
    #[inline(always)]
    #[must_use]
    pub const fn bits(&self) -> u32 {
        PositionOf::<Self>::BITS
    }

    /// A word in which only the field's bits are set.
    ///
    /// ```
    /// use rnck::{Fields, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let (a, b) = (Seat { row: 14, place: 1 }.encode(), Seat { row: 14, place: 9 }.encode());
    /// let is_same_row = (a.get() ^ b.get()) & Seat::FIELDS.row.mask() == 0;
    /// assert!(is_same_row);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn mask(&self) -> T::Word {
        narrow(const { ones(PositionOf::<Self>::BITS) }.wrapping_shl(self.offset()))
    }

    /// The value in the field's domain that is nearest to `value`. The optimizer then drops the
    /// check from encoding it.
    ///
    /// ```
    /// use rnck::{Fields, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Draw {
    ///     #[rnck(bits = 10)]
    ///     depth: u32,
    /// }
    ///
    /// assert_eq!(Draw { depth: Draw::FIELDS.depth.clamp(5000) }.encode().get(), 1023);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn clamp(&self, value: V) -> V
    where
        V: Clampable<C>,
    {
        V::__clamp::<Unshifted<Self>>(value)
    }
}

impl<T, V, P, C, I> Sealed for FieldHandle<T, V, P, C, I> {}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<T: Rnck, V, P: Position, C: Codec<V>, I: MaybeIndices> Handle for FieldHandle<T, V, P, C, I> {
    type Schema = T;
    type Value = V;
    type __Codec = C;
    type __Position = P;
    type __Indices = I;
}

impl<T, V, P, C, I: Copy> Clone for FieldHandle<T, V, P, C, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, V, P, C, I: Copy> Copy for FieldHandle<T, V, P, C, I> {}

#[doc(hidden)]
impl<T: Rnck, V, P: Position, C, I> fmt::Debug for FieldHandle<T, V, P, C, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Handle<{}>({})", T::LAYOUT.name(), P::PLACE.name)
    }
}

/// The position of a handle's field once it has been shifted down to bit 0.
pub(crate) type Unshifted<H> = AtZero<PositionOf<H>>;

#[inline(always)]
pub(super) const fn offset_of<H: Handle>(handle: &H) -> u32 {
    (const { PositionOf::<H>::PLACE.offset }) - indices_of(handle).bits_lower
}

#[inline(always)]
pub(crate) const fn place_of<H: Handle>(handle: &H) -> Place {
    let first = PositionOf::<H>::PLACE;
    let node = first.node.wrapping_add(indices_of(handle).nodes_later);
    Place { offset: offset_of(handle), node, ..first }
}
