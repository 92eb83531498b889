//! Builds a key from the codes of its fields.

use super::codec::Field;
use super::position::{Inside, Position};
use crate::layout::Layout;
use crate::layout::bits::ones;
use crate::layout::error::{EncodeError, Fault, Reason};

/// Collects the codes of a row's fields into one key.
///
/// For one row, the quickest code stops at the first bad field. For a batch, the quickest code has
/// no branch, so that it can run on many rows at once. Both use the same codecs, and `is_batch`
/// decides. After inlining it is a constant, and only one of `fault` and `tally` is left.
///
/// No step here branches on whether a value fits. A step stores the code and notes its field in
/// `fault` in either case, and then returns whether the value fits. The only branch is the `&&`
/// that the derive puts between two fields. So each check costs one branch, as in code by hand,
/// even at the levels of optimization that do not merge branches.
#[derive(Debug)]
pub struct Packer {
    pub(crate) code: Halves,
    /// The value that was checked last. Once a codec has returned `false`, that is the one at fault.
    pub(crate) fault: Fault,
    pub(crate) is_batch: bool,
    pub(crate) tally: Tally,
}

/// A code as two `u64`s. The optimizer never turns arithmetic on a `u128` into vector code.
#[derive(Debug, Clone, Copy)]
pub struct Halves {
    pub(crate) low: u64,
    pub(crate) high: u64,
}

/// Whether all fields of a row in a batch were in their domains, in two forms. A loop reads the one
/// that is cheaper for its instruction set.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Tally {
    pub(crate) is_valid: bool,
    /// Negative if a field was outside its domain. A field's room is its highest code less its
    /// actual one, and this is the OR of all those. It needs no comparison.
    pub(crate) room: i64,
}

/// Stores a code in the field at `P`.
///
/// This and `require_in_range` run for every field, so they are macros. In an unoptimized build,
/// even an inlined function copies each of its arguments to the stack.
macro_rules! put {
    ($P:ty, $packer:ident, $code:expr) => {
        if <$P>::IS_IN_LOW {
            $packer.code.low |= ($code as u64 ^ <$P>::INVERSION as u64) << <$P>::SHIFT;
        }
        if <$P>::IS_IN_HIGH {
            let stored = $code as u128 ^ <$P>::INVERSION;
            $packer.code.high |= ((stored >> <$P>::BITS_BELOW_HIGH) as u64) << <$P>::SHIFT_IN_HIGH;
        }
    };
}

/// Checks the scalar at `P`, which lies `distance` above the lowest value, and says whether to go on.
macro_rules! require_in_range {
    ($P:ty, $packer:ident, $distance:ident: $int:ty, $ordinal:ident) => {
        if $packer.is_batch {
            $packer.tally.add_distance::<$P>($distance as u128, <$int>::BITS)
        } else {
            $packer.fault.node = <$P>::NODE;
            $packer.fault.value = $ordinal as u128;
            $distance <= <$P>::SPAN as $int
        }
    };
}

pub(crate) use {put, require_in_range};

impl Packer {
    /// A packer that stops at the first value outside its domain, and knows which it was.
    #[inline(always)]
    pub const fn for_one_row() -> Self {
        let (code, tally) = (Halves { low: 0, high: 0 }, Tally { is_valid: true, room: 0 });
        Self { code, fault: Fault::NONE, is_batch: false, tally }
    }

    /// A packer that never stops, and only keeps a tally.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) const fn for_a_batch() -> Self {
        Self { is_batch: true, ..Self::for_one_row() }
    }

    /// The code so far.
    #[inline(always)]
    pub const fn code(&self) -> u128 {
        (self.code.high as u128) << 64 | self.code.low as u128
    }

    /// The code that was just stored at `P`.
    #[inline(always)]
    pub const fn code_at<P: Position>(&self) -> u128 {
        self.code() >> P::SHIFT & const { ones(P::BITS) } ^ P::INVERSION
    }

    #[inline(always)]
    const fn set_code(&mut self, code: u128) {
        self.code = Halves { low: code as u64, high: (code >> 64) as u64 };
    }

    /// The error, after a codec has returned `false`.
    #[cold]
    #[inline(always)]
    pub(crate) const fn error(&self, layout: &'static Layout) -> EncodeError {
        EncodeError::new(layout, self.fault)
    }

    /// The ordinal of a `range`'s bound, after the caller has packed that bound as a whole `T`.
    pub const fn ordinal<T: Field>(fits: bool, packer: &Self) -> Option<u128> {
        if fits { Some(packer.code() + T::DOMAIN.first_ordinal()) } else { None }
    }

    /// Stores a valid code in the field at `P`.
    #[inline(always)]
    pub const fn put<P: Position>(&mut self, code: u128) -> bool {
        put!(P, self, code);
        true
    }

    /// Adds `number` to the code so far, which is the code of the `Option` or enum at `P`. It
    /// returns `fits` unchanged, so that a call can wrap the packing of the inner value.
    #[inline(always)]
    pub(super) const fn add<P: Position>(fits: bool, packer: &mut Self, number: u128) -> bool {
        if P::IS_NARROW {
            packer.code.low = packer.code.low.wrapping_add(number as u64);
        } else {
            packer.set_code(packer.code().wrapping_add(number));
        }
        fits
    }

    /// Starts on a field that has parts of its own, which are packed from bit 0 on. Returns the code
    /// so far, for [`leave`](Self::leave).
    #[inline(always)]
    pub const fn enter(&mut self) -> Halves {
        let outer = self.code;
        self.code = Halves { low: 0, high: 0 };
        outer
    }

    /// Ends what [`enter`](Self::enter) started. It restores the `outer` code, and stores the code
    /// of the parts in the field at `P`. It returns `fit` unchanged.
    #[inline(always)]
    pub const fn leave<P: Position>(outer: Halves, fit: bool, packer: &mut Self) -> bool {
        let code = if P::IS_NARROW { packer.code.low as u128 } else { packer.code() };
        packer.code = outer;
        put!(P, packer, code);
        if const { P::NODE > 0 } {
            packer.fault.node = packer.fault.node.wrapping_add(P::NODE);
        }
        fit
    }

    /// Moves the elements so far up, to make room for the next one of the array at `P`.
    #[inline(always)]
    pub const fn next_element<P: Position>(&mut self) {
        if P::IS_NARROW {
            self.code.low <<= const { Inside::<P>::BITS % 64 };
        } else {
            self.set_code(self.code() << const { Inside::<P>::BITS % 128 });
        }
    }

    /// Says that the fault is in this element of the array at `P`.
    #[inline(always)]
    pub const fn blame_element<P: Position>(&mut self, index: usize) -> bool {
        let nodes = const { Inside::<P>::PLACE.domain.census.nodes };
        self.fault.node = self.fault.node.wrapping_add((index as u128).wrapping_mul(nodes));
        false
    }

    /// Stores the hash of the `Partial` at `P`.
    #[inline(always)]
    pub const fn put_hash<P: Position>(&mut self, hash: u64) -> bool {
        let hash = hash as u128;
        self.set_code(hash << 1 | 1);
        self.require(hash <= const { ones(P::PLACE.domain.hash_bits()) }, 0, Reason::Outside, hash)
    }

    /// Whether a rule may be asked. It must see only values whose fields are in their domains.
    #[inline(always)]
    pub const fn is_valid_so_far(&self) -> bool {
        self.tally.is_valid
    }

    /// Notes whether the struct that is being packed meets its rule, and says whether to go on.
    #[inline(always)]
    pub const fn require_rule(holds: bool, packer: &mut Self) -> bool {
        packer.require(holds, 0, Reason::Outside, 0)
    }

    /// Notes whether the key that was just stored at `P` meets its own schema's rules, and says
    /// whether to go on.
    #[inline(always)]
    pub const fn require_key_rules<P: Position>(hold: bool, packer: &mut Self) -> bool {
        packer.require(hold, P::NODE, Reason::KeyBreaksRule, packer.code_at::<P>())
    }

    /// Notes the result of any check other than a scalar's range, and says whether to go on.
    #[inline(always)]
    pub(super) const fn require(
        &mut self,
        fits: bool,
        node: u128,
        reason: Reason,
        value: u128,
    ) -> bool {
        if self.is_batch {
            return self.tally.add(fits, fits as i64 - 1);
        }
        // `require_in_range` saves an instruction by never writing the reason. So a check that
        // passes must leave it at `Outside`.
        self.fault = Fault { node, value, reason: if fits { Reason::Outside } else { reason } };
        fits
    }
}

impl Tally {
    #[inline(always)]
    const fn add(&mut self, fits: bool, room: i64) -> bool {
        self.is_valid &= fits;
        self.room |= room;
        true
    }

    /// Adds the scalar at `P`. It lies `distance` above the lowest value, in an integer of `int_bits`.
    #[inline(always)]
    pub(crate) const fn add_distance<P: Position>(
        &mut self,
        distance: u128,
        int_bits: u32,
    ) -> bool {
        let (fits, room) = (distance <= P::SPAN, (P::SPAN as i64).wrapping_sub(distance as i64));
        match int_bits {
            ..64 => self.add(fits, room),
            // From 2^63 on, the subtraction can wrap to a positive room. But the distance is then
            // negative as an `i64`, which marks the fault.
            64 if P::SPAN <= i64::MAX as u128 => self.add(fits, room | distance as i64),
            _ => self.add(fits, fits as i64 - 1),
        }
    }
}
