//! How `range`, `bits` and `raw` shape a domain.

use super::bits::{bits_to_hold, ones};
use super::domain::{Domain, Kind};
use super::message::refuse;
use super::scalar::{SURROGATES, Scalar, ScalarType};

#[doc(hidden)]
impl Domain {
    /// Applies a `range` with two ends. `low` and `high` are the ordinals of its bounds. Either is
    /// `None` if a user's codec has refused that bound.
    #[track_caller]
    pub const fn range(self, low: Option<u128>, high: Option<u128>, inclusive: bool) -> Self {
        let Kind::Scalar(scalar) = self.kind else {
            refuse!(
                "`range` is for numbers, characters, addresses, dates and times. Remove it, or put it on a field inside this type"
            )
        };
        let (Some(first), Some(mut last)) = (self.admit(low), self.admit(high)) else {
            refuse!(
                "the codec has no code for a bound of this range. Choose bounds that it accepts"
            )
        };
        if last < first || (last == first && !inclusive) {
            refuse!(
                "this range is empty. Write the lowest value first, keep both within the type, and use `..=` to include the highest"
            )
        }
        if !inclusive {
            last = if scalar.is_gap(last - 1) { SURROGATES.start } else { last } - 1;
        }
        Self::scalar(Scalar { ranged: true, ..scalar }, first, last)
    }

    /// Applies `range = low..`, which takes as many values as `bits` holds. If the field is
    /// `optional`, one code is left for `None`.
    #[track_caller]
    pub const fn range_from(self, low: Option<u128>, bits: u32, optional: bool) -> Self {
        let (
            Kind::Scalar(scalar @ Scalar { ty: ScalarType::Int | ScalarType::Timestamp(_), .. }),
            Some(first),
        ) = (self.kind, low)
        else {
            refuse!(
                "only a range of integers or timestamps may be open. Give this one an end, as in `FIRST..=LAST`"
            )
        };
        Self::filling(Scalar { ranged: true, ..scalar }, first, bits, optional)
    }

    /// The ordinal, unless a user's codec has given none, or one above its `MAX_CODE`.
    const fn admit(&self, ordinal: Option<u128>) -> Option<u128> {
        match ordinal {
            Some(ordinal) if ordinal - self.first_ordinal() <= self.highest => Some(ordinal),
            _ => None,
        }
    }

    /// Refuses a date that has no `range`. Any other domain is returned as it is.
    #[track_caller]
    pub const fn complete(self) -> Self {
        if let Kind::Scalar(Scalar { ty: ScalarType::Date, ranged: false, .. }) = self.kind {
            refuse!(
                "a date needs a range. Add `#[rnck(range = FIRST..=LAST)]`, with two constant dates"
            )
        }
        self
    }

    /// Applies `bits`. If `optional` is set, this domain is inside an `Option`, and the bits must
    /// also hold its `None`. `name` is the field's type as it is written, for messages.
    #[track_caller]
    pub const fn with_bits(mut self, bits: u32, optional: bool, name: &str) -> Self {
        // This is a shortcut for plain unsigned integers, which most fields are. It makes no call,
        // because the compiler interprets this code for every field, and its interpreter is slow at
        // calls.
        if let Kind::Scalar(Scalar {
            ty: ScalarType::Int, zero: 0, first: 0, ranged: false, ..
        }) = self.kind
            && !optional
            && bits <= self.bits
        {
            self.highest = if bits == 0 { 0 } else { self.highest >> (self.bits - bits) };
            (self.bits, self.census.last) = (bits, self.highest);
            return self;
        }
        self.with_any_bits(bits, optional, name)
    }

    #[track_caller]
    const fn with_any_bits(mut self, bits: u32, optional: bool, name: &str) -> Self {
        self.complete();
        if let Kind::Scalar(scalar @ Scalar { ty: ScalarType::Timestamp(_), ranged: false, .. }) =
            self.kind
        {
            self = Self::filling(scalar, scalar.zero, bits, optional);
        }
        let needed = if optional { self.bits_with_none() } else { self.bits };
        let limit = match self.kind {
            Kind::Scalar(scalar) => scalar.bits + optional as u32,
            _ => 128,
        };
        if bits > limit {
            refuse!("`bits = " {bits} "` is more than this type can use. Write at most `bits = " {limit} "`, or reserve bits with `pad`")
        }
        if bits >= needed {
            return if optional { self } else { Self { bits, ..self } };
        }
        match self.kind {
            Kind::Scalar(scalar @ Scalar { ty: ScalarType::Int, ranged: false, .. }) => {
                let half = ones(bits).div_ceil(2);
                let first = if scalar.zero > 0 { scalar.zero - half } else { scalar.first };
                Self::filling(scalar, first, bits, optional)
            }
            Kind::Scalar(Scalar { ranged: false, .. }) => {
                refuse!("`bits = " {bits} "` is too few: this field needs " {needed} ". Only an integer is narrowed by `bits`; use `range`")
            }
            Kind::Scalar(_) => {
                refuse!("`bits = " {bits} "` is too few: this field needs " {needed} ". Write at least that, or remove `bits` to have it worked out")
            }
            Kind::Struct(_) => {
                refuse!("`bits = " {bits} "` is too few: this field needs " {needed} ", and `bits` does not reach into a struct. Narrow the field inside " [name])
            }
            _ => {
                refuse!("`bits = " {bits} "` is too few: this field needs " {needed} ", and `bits` can only add to that. Remove `bits`, or give " [name] " fewer values")
            }
        }
    }

    /// Applies `raw`, with the field's `bits` if it has any. If the field has a range, that has been
    /// applied, and `is_open` says whether it has no end.
    #[track_caller]
    pub const fn raw(self, bits: Option<u32>, is_open: bool) -> Self {
        let Kind::Scalar(scalar @ Scalar { ty: ScalarType::Int, .. }) = self.kind else {
            refuse!(
                "`raw` is for integers, `NonZero` and arrays of them. Remove it, or put it on a field inside this type"
            )
        };
        if scalar.zero > 0 && scalar.ranged {
            refuse!(
                "a signed `raw` field takes every value that fits its bits, so it can have no `range`. Use `bits`, and a `rule` to refuse values"
            )
        }
        if scalar.zero > 0 {
            let narrowed =
                if let Some(bits) = bits { self.with_bits(bits, false, "") } else { self };
            let first = narrowed.first_ordinal();
            return Self::scalar(
                Scalar { is_raw: narrowed.bits > 0, ..scalar },
                first,
                first + narrowed.highest,
            );
        }
        let (first, mut last) = (scalar.first, scalar.first + self.highest);
        if let Some(bits) = bits
            && (is_open || !scalar.ranged)
            && ones(bits) < last
        {
            last = if ones(bits) < first { first } else { ones(bits) };
        }
        let domain = Self::scalar(Scalar { is_raw: first > 0, ..scalar }, first, last);
        match bits {
            Some(bits) if bits < domain.bits => {
                refuse!("`bits = " {bits} "` is too few: a `raw` field stores the number " {last} " itself, which needs " {bits_to_hold(last)} ". Write at least that, or remove `raw` to store the distance from the lowest value")
            }
            Some(bits) => domain.with_any_bits(bits, false, ""),
            None => domain,
        }
    }

    /// The values from `first` on that fit `bits` bits, less the top one where `None` needs its code.
    #[track_caller]
    const fn filling(scalar: Scalar<'static>, first: u128, bits: u32, optional: bool) -> Self {
        if optional && bits == 0 {
            refuse!("`bits = 0` leaves an `Option` no room for a value. Write at least `bits = 1`")
        }
        let (most, left) = (ones(bits) - (optional && bits <= 128) as u128, scalar.limit() - first);
        Self::scalar(scalar, first, first + if most < left { most } else { left })
    }
}
