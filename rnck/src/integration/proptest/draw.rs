//! Drawing a code by the shape of its domain.
//!
//! An even draw over all keys would never give a `None` beside a `u64`, a short text or a variant
//! without data, and those are where programs go wrong.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::layout::bits::{bits_to_hold, ones};
use crate::layout::record::Record;
use crate::layout::seek::Toward::{Higher, Lower};
use crate::layout::{Domain, FieldLayout, Kind};

pub(super) struct Draw<'a>(pub(super) &'a mut TestRunner);

impl Draw<'_> {
    /// A valid code from `low` to `high`, if there is one. Rules are not consulted.
    pub(super) fn code(&mut self, domain: &Domain, low: u128, high: u128) -> Option<u128> {
        let (low, high) = (domain.seek(low, Higher)?, domain.seek(high, Lower)?);
        if low >= high {
            return (low == high).then_some(low);
        }
        match domain.kind {
            Kind::Scalar(_) | Kind::Dictionary { .. } => match self.between(0, 31)? {
                0 => Some(low),
                1 => Some(high),
                // A signed `raw` field has its highest and lowest value in the middle of its codes.
                2 if domain.sign_bit() > 0 => Some((domain.sign_bit() - 1).clamp(low, high)),
                3 if domain.sign_bit() > 0 => Some(domain.sign_bit().clamp(low, high)),
                _ => domain.seek(self.between(low, high)?, Higher),
            },
            Kind::Text { size, len, .. } => {
                let full = self.halving(domain, low, high)?;
                let cut = if self.one_in(2)? { self.between(0, len as u128)? } else { 0 };
                Some(low.max(full & !ones(cut as u32 * bits_to_hold(size.into()))))
            }
            Kind::Option { inner, .. } => {
                let (none, start) = (domain.none(), domain.some_offset());
                if (low..=high).contains(&none) && self.one_in(8)? {
                    return Some(none);
                }
                Some(start + self.code(inner, low.saturating_sub(start), high - start)?)
            }
            Kind::Array { element, len } => {
                let element = |index| FieldLayout {
                    offset: domain.element_offset(index),
                    ..FieldLayout::new("", *element, false, 0)
                };
                self.fields((0..len).map(element), low, high)
            }
            Kind::Partial { inner, .. } => {
                // Inline values have the even codes, and can be few among the hashes.
                match self.code(inner, low.div_ceil(2), high / 2) {
                    Some(inline) if self.one_in(2)? => Some(inline << 1),
                    _ => self.halving(domain, low, high),
                }
            }
            Kind::Struct(record) => self.record(record, low, high),
            Kind::Enum(variants) => {
                let rank = |code| variants.rank_above(code) as u128 - 1;
                let rank = self.between(rank(low), rank(high))?;
                let variant = &variants.list[variants.order[rank as usize]];
                let start = variant.start;
                Some(
                    start
                        + self.record(&variant.record, low.saturating_sub(start), high - start)?,
                )
            }
        }
    }

    fn record(&mut self, record: &Record, low: u128, high: u128) -> Option<u128> {
        self.fields(record.fields.iter().copied(), low.max(record.lowest), high.min(record.highest))
    }

    /// Draws each field in turn. `low` limits a field only while all earlier fields equal those of
    /// `low`, and likewise `high`.
    fn fields(
        &mut self,
        fields: impl Iterator<Item = FieldLayout>,
        low: u128,
        high: u128,
    ) -> Option<u128> {
        let (mut code, mut is_at_low, mut is_at_high) = (0, true, true);
        for field in fields {
            let part = |code: u128| code.unbounded_shr(field.offset) & ones(field.domain.bits);
            let (lowest, highest) = field.extremes();
            let a = field.inversion ^ if is_at_low { part(low) } else { lowest };
            let b = field.inversion ^ if is_at_high { part(high) } else { highest };
            let stored = field.inversion ^ self.code(&field.domain, a.min(b), a.max(b))?;
            is_at_low &= stored == part(low);
            is_at_high &= stored == part(high);
            code |= stored.unbounded_shl(field.offset);
        }
        Some(code)
    }

    /// Draws a code by picking one half of the range again and again, and trimming that half to
    /// valid codes. Rounding a random number up to a valid code would favour the code just after
    /// each gap.
    fn halving(&mut self, domain: &Domain, mut low: u128, mut high: u128) -> Option<u128> {
        while low < high {
            let middle = low.midpoint(high);
            if self.one_in(2)? {
                high = domain.seek(middle, Lower)?;
            } else {
                low = domain.seek(middle + 1, Higher)?;
            }
        }
        Some(low)
    }

    fn one_in(&mut self, chances: u128) -> Option<bool> {
        Some(self.between(1, chances)? == 1)
    }

    /// A random number from `low` to `high`. It comes from a strategy, because the traits of
    /// proptest's own generator change between minor versions.
    fn between(&mut self, low: u128, high: u128) -> Option<u128> {
        Some((low..=high).new_tree(self.0).ok()?.current())
    }
}
