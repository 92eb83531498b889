//! A variant as text, and the way from there to its key.

use std::borrow::Cow;
use std::format;
use std::string::{String, ToString};

use super::error::{Cause, VariantError};
use super::hash::{self, Bytes};
use super::{Alleles, Chromosome, MAX_POS0, Variant, VariantKey};
use crate::field::partial::Partial;
use crate::key::schema::Rnck;
use crate::private::packer::Packer;

/// A variant as a file writes it: one chromosome, position, REF and ALT.
///
/// Its key is of the text as it stands. To give every spelling of a variant one key, take it
/// [`trimmed`](Self::trimmed) or [`left_aligned`](Self::left_aligned) first.
///
/// ```
/// use rnck::variantkey::Call;
///
/// let padded = Call::from_pos1("chr1", 100, "GAT", "GCT")?;
/// let plain = Call::from_pos1("1", 101, "A", "C")?;
/// assert_ne!(padded.key()?, plain.key()?);
/// assert_eq!(padded.trimmed().key()?, plain.key()?);
/// # Ok::<(), rnck::variantkey::VariantError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Call<'a> {
    pub(super) chrom: &'a str,
    /// Trimming can move it past the format's limit, so encoding checks it again.
    pub(super) pos0: u64,
    pub(super) reference: Cow<'a, str>,
    pub(super) alternate: Cow<'a, str>,
}

impl<'a> Call<'a> {
    /// The call at a position counted from 0.
    ///
    /// # Errors
    ///
    /// If the position is 2<sup>28</sup> or more.
    #[inline]
    pub fn from_pos0(
        chrom: &'a str,
        pos0: u64,
        reference: &'a str,
        alternate: &'a str,
    ) -> Result<Self, VariantError> {
        if pos0 > MAX_POS0 {
            return Err(out_of_range(pos0, 0));
        }
        Ok(Self { chrom, pos0, reference: reference.into(), alternate: alternate.into() })
    }

    /// The call at a position counted from 1: a VCF's POS.
    ///
    /// # Errors
    ///
    /// If the position is 0, or more than 2<sup>28</sup>.
    #[inline]
    pub fn from_pos1(
        chrom: &'a str,
        pos1: u64,
        reference: &'a str,
        alternate: &'a str,
    ) -> Result<Self, VariantError> {
        match pos1.checked_sub(1) {
            Some(pos0 @ ..=MAX_POS0) => Self::from_pos0(chrom, pos0, reference, alternate),
            _ => Err(out_of_range(pos1, 1)),
        }
    }

    /// The chromosome, as written.
    #[must_use]
    pub fn chrom(&self) -> &'a str {
        self.chrom
    }

    /// The position, counted from 0.
    #[must_use]
    pub fn pos0(&self) -> u64 {
        self.pos0
    }

    /// The position, counted from 1.
    #[must_use]
    pub fn pos1(&self) -> u64 {
        self.pos0 + 1
    }

    /// REF.
    #[must_use]
    pub fn reference(&self) -> &str {
        &self.reference
    }

    /// ALT.
    #[must_use]
    pub fn alternate(&self) -> &str {
        &self.alternate
    }

    /// REF, a tab and ALT: the value to put in an overflow table.
    #[must_use]
    pub fn alleles(&self) -> String {
        format!("{}\t{}", self.reference, self.alternate)
    }

    /// The key. It allocates nothing unless it fails.
    ///
    /// # Errors
    ///
    /// As [`key_lossy`](Self::key_lossy), and for what the format cannot tell apart: a contig that
    /// is no [`Chromosome`], or an allele with anything but letters and `*`.
    #[inline(always)]
    pub fn key(&self) -> Result<VariantKey, VariantError> {
        self.encode(Bytes::Plain)
    }

    /// The key, even for a call that [`key`](Self::key) refuses because **different variants are
    /// sure to share it**. Every contig that is no chromosome counts as
    /// [`Chromosome::NotAvailable`]. In a symbolic or breakend allele, the hash treats all digits
    /// and most punctuation as the same character.
    ///
    /// # Errors
    ///
    /// If the chromosome or an allele is empty, an allele is `.`, a list or not visible ASCII, or
    /// trimming has moved the position out of range.
    #[inline(always)]
    pub fn key_lossy(&self) -> Result<VariantKey, VariantError> {
        self.encode(Bytes::Symbolic)
    }

    #[inline(always)]
    fn encode(&self, allowed: Bytes) -> Result<VariantKey, VariantError> {
        let chrom = Chromosome::of_short(self.chrom);
        if chrom == Chromosome::NotAvailable || self.pos0 > MAX_POS0 {
            return self.encode_unusual(allowed);
        }
        // Most variants change one base. With the lengths known, their code is two look-ups.
        if (self.reference.len() == 1) & (self.alternate.len() == 1)
            && let Some(alleles) = Alleles::new(&self.reference, &self.alternate)
        {
            return Ok(self.pack(chrom, Partial::Inline(alleles)));
        }
        self.encode_on(chrom, allowed)
    }

    #[cold]
    fn encode_unusual(&self, allowed: Bytes) -> Result<VariantKey, VariantError> {
        if self.pos0 > MAX_POS0 {
            return Err(out_of_range(self.pos0, 0));
        }
        let is_lossy = allowed == Bytes::Symbolic && !self.chrom.is_empty();
        self.encode_on(
            if is_lossy { Chromosome::of(self.chrom) } else { self.chrom.parse()? },
            allowed,
        )
    }

    fn encode_on(&self, chrom: Chromosome, allowed: Bytes) -> Result<VariantKey, VariantError> {
        match Alleles::new(&self.reference, &self.alternate) {
            Some(alleles) => Ok(self.pack(chrom, Partial::Inline(alleles))),
            None => self.encode_hashed(chrom, allowed),
        }
    }

    // This is not inlined, so that short indels do not pay for the registers that hashing needs.
    #[inline(never)]
    fn encode_hashed(&self, chrom: Chromosome, allowed: Bytes) -> Result<VariantKey, VariantError> {
        let (reference, alternate) = (self.reference(), self.alternate());
        let (hash, bytes) = hash::of_pair(reference, alternate);
        if bytes > allowed || is_absent(reference) || is_absent(alternate) {
            return Err(refusal(reference, alternate));
        }
        Ok(self.pack(chrom, Partial::Hashed(hash)))
    }

    /// The key, once all fields are checked.
    #[inline(always)]
    fn pack(&self, chrom: Chromosome, alleles: Partial<Alleles>) -> VariantKey {
        // The fields are already checked. A packer for a batch never branches, so the optimizer can
        // drop its checks.
        let packer = &mut Packer::for_a_batch();
        Variant { chrom, pos0: self.pos0 as u32, alleles }.__pack_key(packer);
        debug_assert!(packer.tally.is_valid);
        VariantKey::from_valid(packer.code())
    }
}

/// The error for a position that is counted from `base`.
#[cold]
pub(super) fn out_of_range(position: u64, base: u64) -> VariantError {
    VariantError::new(Cause::Position { base, last: MAX_POS0 + base }, &position.to_string())
}

fn is_absent(allele: &str) -> bool {
    matches!(allele, "" | ".")
}

/// The error for alleles that have a byte other than a letter or `*`. If they have several faults,
/// it names one that `key_lossy` would refuse too.
#[cold]
fn refusal(reference: &str, alternate: &str) -> VariantError {
    for (column, allele) in [("REF", reference), ("ALT", alternate)] {
        let cause = match allele {
            _ if is_absent(allele) => Cause::Absent(column),
            _ if allele.contains(',') => Cause::List(column),
            _ if allele.bytes().any(hash::is_forbidden) => Cause::Character(column),
            _ => continue,
        };
        return VariantError::new(cause, allele);
    }
    if reference.bytes().all(hash::is_plain) {
        VariantError::new(Cause::Symbolic("ALT"), alternate)
    } else {
        VariantError::new(Cause::Symbolic("REF"), reference)
    }
}
