//! The values that a field takes.

use super::census::{Census, texts};
use super::record::Record;
use super::scalar::{SURROGATES, Scalar, ScalarType};
use super::variants::Variants;
use crate::layout::bits::{bits_to_hold, extract, ones};
use crate::layout::pipeline::Pipeline;

/// The values that a field takes, and their codes. `Display` describes them in words.
///
/// ```
/// #[derive(rnck::Rnck)]
/// struct Floor(#[rnck(range = 1..=9)] Option<u8>);
///
/// assert_eq!(Floor::LAYOUT.fields()[0].domain().to_string(), "None or 1..=9");
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Domain {
    pub(crate) kind: Kind,
    /// The bits that a field of this domain takes, any spare ones above the highest code included.
    pub(crate) bits: u32,
    /// The lowest valid code, before any inversion by `desc`.
    pub(crate) lowest: u128,
    /// The highest valid code, also before any inversion.
    pub(crate) highest: u128,
    pub(crate) census: Census,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Kind {
    Scalar(Scalar<'static>),
    Text {
        alphabet: &'static str,
        /// The characters in the alphabet.
        size: u8,
        len: usize,
        pipeline: Pipeline,
    },
    Dictionary {
        entries: &'static [&'static str],
        pipeline: Pipeline,
    },
    Option {
        inner: &'static Domain,
        /// `None` is all ones rather than 0, before any inversion by `desc`.
        none_high: bool,
    },
    Array {
        element: &'static Domain,
        len: usize,
    },
    Partial {
        inner: &'static Domain,
        hash: &'static str,
    },
    Struct(&'static Record),
    Enum(&'static Variants),
}

impl Domain {
    /// `parts` is the census of what the domain holds. This adds the domain's own node to it.
    pub(super) const fn new(
        kind: Kind,
        bits: u32,
        lowest: u128,
        highest: u128,
        parts: Census,
    ) -> Self {
        Self { kind, bits, lowest, highest, census: Census { nodes: parts.nodes + 1, ..parts } }
    }

    /// The domain of a struct with these fields.
    pub(crate) const fn of_record(record: &'static Record) -> Self {
        Self::new(Kind::Struct(record), record.bits, record.lowest, record.highest, record.census)
    }

    /// The scalars with the ordinals `first..=last`, in as few bits as they need.
    pub(crate) const fn scalar(scalar: Scalar<'static>, first: u128, last: u128) -> Self {
        let scalar = Scalar { first, ..scalar };
        let (lowest, highest) = (scalar.lowest_code(), scalar.lowest_code() + (last - first));
        let has_gap = matches!(scalar.ty, ScalarType::Char)
            && first < SURROGATES.start
            && last >= SURROGATES.end;
        let census = Census::up_to(
            last - first - if has_gap { SURROGATES.end - SURROGATES.start } else { 0 },
        );
        Self::new(Kind::Scalar(scalar), bits_to_hold(highest), lowest, highest, census)
    }

    /// All values of a scalar's type.
    pub(crate) const fn whole(scalar: Scalar<'static>) -> Self {
        Self::scalar(scalar, 0, scalar.limit())
    }

    pub(crate) const fn text(
        alphabet: &'static str,
        size: u8,
        len: usize,
        pipeline: Pipeline,
    ) -> Self {
        let place = bits_to_hold(size as u128);
        let kind = Kind::Text { alphabet, size, len, pipeline };
        Self::new(
            kind,
            times(place, len),
            0,
            repeat(size as u128, place, len),
            Census::up_to(texts(size, len)),
        )
    }
}

#[doc(hidden)]
impl Domain {
    pub const fn variants(&self) -> &'static Variants {
        match self.kind {
            Kind::Enum(variants) => variants,
            _ => panic!("only an enum has variants"),
        }
    }

    pub const fn pipeline(&self) -> Pipeline {
        match self.kind {
            Kind::Text { pipeline, .. } | Kind::Dictionary { pipeline, .. } => pipeline,
            Kind::Enum(variants) => variants.pipeline,
            _ => Pipeline::NONE,
        }
    }

    pub const fn custom(name: &'static str, max_code: u128) -> Self {
        Self::scalar(Scalar::of(ScalarType::Codec(name)), 0, max_code)
    }

    pub const fn dictionary(entries: &'static [&'static str], pipeline: Pipeline) -> Self {
        let last = entries.len().saturating_sub(1) as u128;
        Self::new(
            Kind::Dictionary { entries, pipeline },
            bits_to_hold(last),
            0,
            last,
            Census::up_to(last),
        )
    }

    pub const fn array(element: &'static Self, len: usize) -> Self {
        let (bits, mut census, mut counted) = (times(element.bits, len), Census::ONE, 0);
        while bits <= 128 && counted < len && counted < 128 {
            (census, counted) = (census.and(element.census), counted + 1);
        }
        census.nodes = element.census.nodes * len as u128;
        let (lowest, highest) =
            (repeat(element.lowest, element.bits, len), repeat(element.highest, element.bits, len));
        Self::new(Kind::Array { element, len }, bits, lowest, highest, census)
    }

    /// An `Option` in at least `bits` bits.
    pub const fn option(inner: &'static Self, none_high: bool, bits: u32) -> Self {
        let needed = inner.bits_with_none();
        let bits = if bits > needed { bits } else { needed };
        let (kind, census) = (Kind::Option { inner, none_high }, inner.census.or(Census::ONE));
        if none_high {
            Self::new(kind, bits, inner.lowest, ones(bits), census)
        } else {
            Self::new(kind, bits, 0, inner.highest.saturating_add(1), census)
        }
    }

    pub const fn partial(inner: &'static Self, hash: &'static str) -> Self {
        let mut domain = Self::new(
            Kind::Partial { inner, hash },
            inner.bits.saturating_add(1),
            0,
            0,
            Census { has_hash: true, ..inner.census },
        );
        let (inline, hashed) = (inner.highest << 1, ones(domain.hash_bits() + 1));
        domain.lowest = (inner.lowest > 0) as u128;
        domain.highest = if inline > hashed { inline } else { hashed };
        domain
    }
}

/// Questions that only some kinds of domain can answer. The others give a harmless answer.
impl Domain {
    /// The fields of a struct.
    pub(crate) const fn record(&self) -> &'static Record {
        if let Kind::Struct(record) = self.kind { record } else { &Record::EMPTY }
    }

    /// The ordinal of a scalar's lowest value.
    pub(crate) const fn first_ordinal(&self) -> u128 {
        if let Kind::Scalar(scalar) = &self.kind { scalar.first } else { 0 }
    }

    /// The top bit of a signed `raw` field.
    pub(crate) const fn sign_bit(&self) -> u128 {
        if let Kind::Scalar(scalar) = &self.kind { scalar.sign_bit() } else { 0 }
    }

    /// Flips the [`sign_bit`](Self::sign_bit) of each number in a run. A signed `raw` field has its
    /// negative values last, so a run of values across zero is two runs of codes, and the other way round.
    pub(crate) fn flip_sign(
        &self,
        (low, high): (u128, u128),
    ) -> impl Iterator<Item = (u128, u128)> + use<> {
        let sign = self.sign_bit();
        let runs = if (low, high) == (self.lowest, self.highest) {
            [Some((low, high)), None]
        } else if low < sign && sign <= high {
            [Some((0, high ^ sign)), Some((low ^ sign, self.highest))]
        } else {
            [Some((low ^ sign, high ^ sign)), None]
        };
        runs.into_iter().flatten()
    }

    /// Whether every code from the lowest to the highest is valid.
    pub(crate) const fn is_dense(&self) -> bool {
        let Census { last, has_rule, has_hash, .. } = self.census;
        last == self.highest - self.lowest && !has_rule && !has_hash
    }

    /// Whether `code` is that of a scalar or of a dictionary's entry.
    #[inline]
    pub(crate) const fn holds(&self, code: u128) -> bool {
        let is_gap = matches!(&self.kind, Kind::Scalar(scalar) if scalar.is_gap(code.wrapping_add(scalar.first)));
        self.lowest <= code && code <= self.highest && !is_gap
    }

    /// The domain inside an `Option`, an array or a `Partial`.
    pub(crate) const fn inner(&self) -> &Self {
        match self.kind {
            Kind::Option { inner, .. } | Kind::Partial { inner, .. } => inner,
            Kind::Array { element, .. } => element,
            _ => self,
        }
    }

    /// The code of `None`.
    pub(crate) const fn none(&self) -> u128 {
        if self.some_offset() == 0 { self.highest } else { 0 }
    }

    /// What an `Option` adds to the code of its value.
    pub(crate) const fn some_offset(&self) -> u128 {
        matches!(self.kind, Kind::Option { none_high: false, .. }) as u128
    }

    /// Whether `code` is that of `None`.
    pub(crate) const fn is_none(&self, code: u128) -> bool {
        code == self.none()
    }

    /// The code of the value in a `Some`.
    pub(crate) const fn take_some(&self, code: u128) -> u128 {
        code.wrapping_sub(self.some_offset())
    }

    /// The length of an array.
    pub(crate) const fn element_count(&self) -> usize {
        if let Kind::Array { len, .. } = self.kind { len } else { 0 }
    }

    /// Where an element lies in the code of its array.
    pub(crate) const fn element_offset(&self, index: usize) -> u32 {
        (self.element_count() - 1 - index) as u32 * self.inner().bits
    }

    /// The code of an element, out of the array's.
    pub(crate) const fn take_element(&self, index: usize, code: u128) -> u128 {
        extract(code, self.element_offset(index), self.inner().bits)
    }

    /// The bits of a `Partial`'s hash: as many as the inline value has, up to 64.
    pub(crate) const fn hash_bits(&self) -> u32 {
        if self.inner().bits < 64 { self.inner().bits } else { 64 }
    }

    pub(super) const fn bits_with_none(&self) -> u32 {
        match self.highest.checked_add(1) {
            Some(highest) if self.bits <= 128 => bits_to_hold(highest),
            _ if self.bits <= 128 => 129,
            _ => self.bits,
        }
    }
}

const fn times(bits: u32, count: usize) -> u32 {
    let product = bits as u128 * count as u128;
    if product > u32::MAX as u128 { u32::MAX } else { product as u32 }
}

/// `count` copies of a code side by side, as far as they fit 128 bits.
const fn repeat(code: u128, bits: u32, count: usize) -> u128 {
    let (mut all, mut done) = (0u128, 0);
    while done < count && done < 128 {
        all = all.unbounded_shl(bits) | code;
        done += 1;
    }
    all
}
