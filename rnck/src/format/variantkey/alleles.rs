//! REF and ALT in 30 bits.

use core::fmt;
use std::borrow::Cow;
use std::format;

use super::hash;
use crate::field::partial::Inline;
use rnck_derive::Rnck;

/// The most bases that REF and ALT have together.
const CAPACITY: usize = 11;

/// A REF and an ALT of `A`, `C`, `G` and `T`, with at most 11 bases together.
///
/// `Display` writes REF, a tab and ALT.
///
/// ```
/// use rnck::variantkey::Alleles;
///
/// let bases = Alleles::new("a", "ATG").unwrap().bases();
/// assert_eq!((bases.reference(), bases.alternate()), ("A", "ATG"));
/// assert_eq!(Alleles::new("A", "N"), None);
/// ```
#[derive(Rnck, Clone, Copy, PartialEq, Eq, Hash)]
#[rnck(rule = Canonical)]
pub struct Alleles {
    ref_len: Length,
    #[rnck(bits = 4)]
    alt_len: u8,
    /// REF's bases and then ALT's, two bits each, from the top.
    #[rnck(bits = 22)]
    bases: u32,
}

/// The length of REF, which the format stores as the number itself. It has no code for 0, so the
/// ends of a range are valid keys. It must stay an enum, because stored fingerprints describe it as
/// one.
#[derive(Rnck, Clone, Copy, PartialEq, Eq, Hash)]
#[rustfmt::skip]
enum Length {
    #[rnck(name = "1")] One = 1,
    #[rnck(name = "2")] Two,
    #[rnck(name = "3")] Three,
    #[rnck(name = "4")] Four,
    #[rnck(name = "5")] Five,
    #[rnck(name = "6")] Six,
    #[rnck(name = "7")] Seven,
    #[rnck(name = "8")] Eight,
    #[rnck(name = "9")] Nine,
    #[rnck(name = "10")] Ten,
    // The rule refuses these lengths. With them every 4-bit code is a variant, so decoding needs no check.
    #[rnck(name = "11")] Eleven,
    #[rnck(name = "12")] Twelve,
    #[rnck(name = "13")] Thirteen,
    #[rnck(name = "14")] Fourteen,
    #[rnck(name = "15")] Fifteen,
}

/// The rule that the lengths fit and the unused bases are zero, so each pair of alleles has one
/// code.
struct Canonical;

impl Canonical {
    const NAME: &str = "an ALT, at most 11 bases, then zeros";

    #[inline(always)]
    const fn holds(alleles: &Alleles) -> bool {
        let len = alleles.ref_len as u8 + alleles.alt_len;
        alleles.alt_len != 0 && len <= CAPACITY as u8 && alleles.aligned() << (2 * len) == 0
    }
}

/// The code of a byte that is no base. It lies above the 22 bits of the bases, so one test at the
/// end finds it. It is also low enough to stay inside a `u64` while later bases are shifted in.
const NO_BASE: u32 = 1 << 31;

const BASE_CODES: &[u32; 256] = &{
    let (mut table, mut code) = ([NO_BASE; 256], 0);
    while code < 4 {
        table[b"ACGT"[code] as usize] = code as u32;
        table[b"acgt"[code] as usize] = code as u32;
        code += 1;
    }
    table
};

/// The letters of each four bases.
const QUARTETS: &[[u8; 4]; 256] = &{
    let (mut table, mut index) = ([[0; 4]; 256], 0);
    while index < 1024 {
        let (codes, place) = (index / 4, index % 4);
        table[codes][place] = b"ACGT"[codes >> (6 - 2 * place) & 3];
        index += 1;
    }
    table
};

impl Alleles {
    /// These alleles, in either case, if they fit.
    #[inline(always)]
    #[must_use]
    pub fn new(reference: &str, alternate: &str) -> Option<Self> {
        let (reference, alternate) = (reference.as_bytes(), alternate.as_bytes());
        let len = reference.len() + alternate.len();
        if len > CAPACITY || alternate.is_empty() {
            return None;
        }
        let ref_len = Length::try_decode(reference.len() as u64).ok()?;
        let alt_len = alternate.len() as u8;
        let push = |bases: u64, &base| bases << 2 | u64::from(BASE_CODES[usize::from(base)]);
        let bases = alternate.iter().fold(reference.iter().fold(0, push), push);
        let aligned = (bases as u32) << (2 * (CAPACITY - len));
        (bases < NO_BASE.into()).then_some(Self { ref_len, alt_len, bases: aligned })
    }

    /// The bases, from the top of a word.
    #[inline(always)]
    const fn aligned(&self) -> u32 {
        self.bases << (32 - 2 * CAPACITY)
    }

    /// The letters of REF and ALT, in upper case.
    #[inline]
    #[must_use]
    pub fn bases(&self) -> Bases {
        let letters = [24, 16, 8].map(|shift| QUARTETS[(self.aligned() >> shift) as usize & 255]);
        Bases { letters, ref_len: self.ref_len, alt_len: self.alt_len }
    }
}

/// The text is REF, a tab and ALT.
impl Inline for Alleles {
    const HASH_NAME: &'static str = "variantkey";

    fn try_inline(text: &str) -> Option<Self> {
        let (reference, alternate) = text.split_once('\t')?;
        Self::new(reference, alternate)
    }

    /// Symbolic and breakend alleles keep their case, as the names in them may depend on it.
    fn normalize(text: &str) -> Cow<'_, str> {
        match text.split_once('\t') {
            Some((reference, alternate)) if text.bytes().any(|byte| byte.is_ascii_lowercase()) => {
                format!("{}\t{}", upper_case(reference), upper_case(alternate)).into()
            }
            _ => text.into(),
        }
    }

    fn hash_text(text: &str) -> u64 {
        let (reference, alternate) = text.split_once('\t').unwrap_or((text, ""));
        hash::of_pair(reference, alternate).0
    }
}

/// The allele in upper case, unless it is symbolic or a breakend.
pub(super) fn upper_case(allele: &str) -> Cow<'_, str> {
    if allele.bytes().any(|byte| byte.is_ascii_lowercase()) && allele.bytes().all(hash::is_plain) {
        allele.to_ascii_uppercase().into()
    } else {
        allele.into()
    }
}

impl fmt::Display for Alleles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bases = self.bases();
        write!(f, "{}\t{}", bases.reference(), bases.alternate())
    }
}

impl fmt::Debug for Alleles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Alleles").field(&self.bases()).finish()
    }
}

/// The letters of REF and ALT, held without an allocation. [`Alleles::bases`] gives them.
#[derive(Clone, Copy)]
pub struct Bases {
    /// REF's, then ALT's. The rest mean nothing.
    letters: [[u8; 4]; 3],
    ref_len: Length,
    alt_len: u8,
}

impl Bases {
    /// REF and ALT, as ASCII. The end of a range may have lengths that no key has room for, and then
    /// both are empty.
    #[inline]
    #[must_use]
    pub fn as_bytes(&self) -> (&[u8], &[u8]) {
        let ref_len = self.ref_len as usize;
        let both = self.letters.as_flattened().get(..ref_len + usize::from(self.alt_len));
        both.map(|both| both.split_at(ref_len)).unwrap_or_default()
    }

    /// REF.
    #[inline]
    #[must_use]
    pub fn reference(&self) -> &str {
        str::from_utf8(self.as_bytes().0).expect("bases are ASCII")
    }

    /// ALT.
    #[inline]
    #[must_use]
    pub fn alternate(&self) -> &str {
        str::from_utf8(self.as_bytes().1).expect("bases are ASCII")
    }
}

impl fmt::Debug for Bases {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}>{}", self.reference(), self.alternate())
    }
}
