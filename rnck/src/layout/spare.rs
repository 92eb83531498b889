//! Finding a code that is not valid, for a `NicheKey` to use as `None`.

use super::bits::ones;
use super::record::Record;
use super::scalar::SURROGATES;
use super::{Domain, Kind};

/// Returns the candidate if there is one and it lies from `$lowest` to `$highest`.
macro_rules! offer {
    ($candidate:expr, $lowest:expr, $highest:expr) => {
        if let Some(code) = $candidate
            && $lowest <= code
            && code <= $highest
        {
            return Some(code);
        }
    };
}

impl Domain {
    /// A number of `bits` bits that is no valid code. It is 0 if 0 is invalid. Rules are not asked.
    pub(crate) const fn spare_code(&self, bits: u32) -> Option<u128> {
        if self.lowest > 0 {
            Some(0)
        } else if self.highest < ones(bits) {
            Some(ones(bits))
        } else {
            self.gap()
        }
    }

    /// An invalid code between the lowest and the highest.
    const fn gap(&self) -> Option<u128> {
        let Self { lowest, highest, census, .. } = *self;
        if census.last == highest - lowest && !census.has_hash {
            return None;
        }
        match self.kind {
            Kind::Scalar(scalar) => return Some(SURROGATES.start - scalar.first),
            Kind::Dictionary { .. } => {}
            // In the code 1, the last place has a character and the places before it are empty.
            Kind::Text { .. } => return Some(1),
            Kind::Option { inner, none_high } => {
                if let Some(gap) = inner.gap() {
                    return Some(gap + self.some_offset());
                }
                // Any other gap lies between `None` and the values.
                if none_high && inner.highest + 1 < highest {
                    return Some(highest - 1);
                }
                if !none_high && inner.lowest > 0 {
                    return Some(1);
                }
            }
            Kind::Array { element, .. } => return gap_in_part(element, 0, 0, lowest, highest),
            Kind::Partial { inner, .. } => {
                if let Some(inline) = inner.gap() {
                    return Some(inline << 1);
                }
                if inner.lowest > 1 {
                    return Some(2);
                }
                offer!((inner.highest << 1).checked_add(2), lowest, highest);
                offer!((ones(self.hash_bits()) << 1 | 1).checked_add(2), lowest, highest);
            }
            Kind::Struct(record) => return record.gap(),
            Kind::Enum(variants) => {
                let (mut rank, mut next) = (0, lowest);
                while rank < variants.order.len() {
                    let variant = &variants.list[variants.order[rank]];
                    if next < variant.start + variant.record.lowest {
                        return Some(next);
                    }
                    if let Some(gap) = variant.record.gap() {
                        return Some(variant.start + gap);
                    }
                    (rank, next) = (rank + 1, variant.end().saturating_add(1));
                }
            }
        }
        None
    }
}

impl Record {
    const fn gap(&self) -> Option<u128> {
        let (Self { lowest, highest, used, .. }, mut rest) = (*self, self.fields);
        let lowest_unused_bit = !used & used.wrapping_add(1);
        if lowest_unused_bit > 0 {
            offer!(Some(lowest | lowest_unused_bit), lowest, highest);
        }
        while let [field, later @ ..] = rest {
            offer!(
                gap_in_part(&field.domain, field.offset, field.inversion, lowest, highest),
                lowest,
                highest
            );
            rest = later;
        }
        None
    }
}

/// A code between `lowest` and `highest` in which the part at `offset` is invalid. It tries both of
/// those codes, with each kind of invalid code in that part.
const fn gap_in_part(
    part: &Domain,
    offset: u32,
    inversion: u128,
    lowest: u128,
    highest: u128,
) -> Option<u128> {
    let (all_ones, mut tried) = (ones(part.bits), 0);
    let below = if part.lowest > 0 { Some(0) } else { None };
    let above = if part.highest < all_ones { Some(all_ones) } else { None };
    let invalid = [below, above, part.gap()];
    while tried < invalid.len() {
        if let Some(code) = invalid[tried] {
            let (own, others) = ((code ^ inversion) << offset, !(all_ones << offset));
            offer!(Some(lowest & others | own), lowest, highest);
            offer!(Some(highest & others | own), lowest, highest);
        }
        tried += 1;
    }
    None
}
