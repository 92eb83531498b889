//! VariantKey: a human genetic variant in 64 bits, as other tools compute it.
//!
//! ```
//! use rnck::variantkey::{Call, Chromosome, region};
//!
//! let key = Call::from_pos1("chr19", 29_238_771, "TC", "TG")?.trimmed().key()?;
//! assert_eq!(key.to_string(), "98df12f988b00000");
//! assert!(region("chr19:29,238,000-29,239,000")?.contains(key));
//!
//! let variant = key.decode();
//! assert_eq!((variant.chrom, variant.pos0), (Chromosome::Chr19, 29_238_771));
//! assert_eq!(variant.alleles.as_inline().unwrap().bases().alternate(), "G");
//! # Ok::<(), rnck::variantkey::VariantError>(())
//! ```
//!
//! A name that ends in `0` counts positions from 0, as the key does. One that ends in `1` counts
//! from 1, as VCF does.

#[allow(dead_code, reason = "a private schema gets every item of the derive")]
mod alleles;
mod call;
mod chromosome;
mod error;
mod hash;
mod interchange;
mod normalize;
mod region;

pub use alleles::{Alleles, Bases};
pub use call::Call;
pub use chromosome::Chromosome;
pub use error::VariantError;
pub use interchange::{InterchangeError, export_overflow, import_overflow};
pub use region::region;

use rnck_derive::Rnck;

use crate::field::partial::Partial;
use crate::key::Key;
use crate::key::schema::PartialKey;

/// The key of a variant. [`Call::key`] makes one.
pub type VariantKey = Key<Variant>;

/// What a [`VariantKey`] holds. [`Call`] makes one from text.
///
/// ```
/// use rnck::variantkey::{Chromosome, VariantKey};
///
/// let variant = "b800000188b00000".parse::<VariantKey>()?.decode();
/// assert_eq!((variant.chrom, variant.pos0), (Chromosome::X, 3));
/// assert_eq!(variant.alleles.as_inline().unwrap().to_string(), "C\tG");
/// # Ok::<(), rnck::ParseKeyError>(())
/// ```
#[derive(Rnck, Debug, Clone, Copy, PartialEq, Eq, Hash)]
// Users' snapshots and Parquet files hold this fingerprint.
#[rnck(fingerprint = 0xa4b06dd87ab85d3e)]
pub struct Variant {
    /// The chromosome.
    pub chrom: Chromosome,
    /// The position of REF's first base, counted from 0.
    #[rnck(bits = 28)]
    pub pos0: u32,
    /// REF and ALT, or their hash.
    pub alleles: Partial<Alleles>,
}

const MAX_POS0: u64 = Variant::LAYOUT.fields()[1].domain().highest as u64;

/// In an overflow table, a variant's value is REF, a tab and ALT.
impl PartialKey for Variant {
    type Inline = Alleles;

    #[inline]
    fn partial_mut(&mut self) -> &mut Partial<Alleles> {
        &mut self.alleles
    }
}
