//! A stretch of a chromosome, as a range of keys.

use super::call::out_of_range;
use super::error::{Cause, VariantError};
use super::{Chromosome, Variant};
use crate::key::range::KeyRange;

/// The keys of the variants that *start* in a region, whatever their alleles.
///
/// The region is `CHROM`, `CHROM:POS`, `CHROM:FIRST-` or `CHROM:FIRST-LAST`. Positions count from
/// 1, both ends are included, and commas may group the digits. For numbers that you already have,
/// use [`Variant::range_by_pos0`].
///
/// ```
/// use rnck::variantkey::{Call, region};
///
/// let key = Call::from_pos1("7", 1500, "A", "G")?.key()?;
/// assert!(region("chr7:1,000-1,500")?.contains(key));
/// assert!(!region("chr7:1,501-")?.contains(key));
/// # Ok::<(), rnck::variantkey::VariantError>(())
/// ```
///
/// # Errors
///
/// If the text has another form, the contig is no [`Chromosome`], a position is 0, or the last
/// position is before the first.
pub fn region(text: &str) -> Result<KeyRange<Variant>, VariantError> {
    let malformed = || VariantError::new(Cause::Region, text);
    let (chrom, span) = text.trim().split_once(':').unwrap_or((text.trim(), "1-"));
    let chrom: Chromosome = chrom.parse()?;
    let (first, last) = match span.split_once('-') {
        Some((first, "")) => (number(first), Some(u64::MAX)),
        Some((first, last)) => (number(first), number(last)),
        None => (number(span), number(span)),
    };
    match first.zip(last) {
        Some((0, _)) => Err(out_of_range(0, 1)),
        Some((first, last)) if first <= last => {
            let pos0 = |pos1: u64| u32::try_from(pos1 - 1).unwrap_or(u32::MAX);
            Variant::range_by_pos0(chrom, pos0(first)..=pos0(last)).map_err(|_| malformed())
        }
        _ => Err(malformed()),
    }
}

fn number(text: &str) -> Option<u64> {
    text.starts_with(|first: char| first.is_ascii_digit()).then_some(())?;
    text.replace(',', "").parse().ok()
}
