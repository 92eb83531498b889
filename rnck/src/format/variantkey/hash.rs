//! The format's hash of REF and ALT: MurmurHash3's steps over blocks of six 5-bit codes.
//!
//! The same pass finds out what kinds of bytes the alleles have, so checking them is nearly free.

/// The worst kind of byte in some alleles.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Bytes {
    /// Letters and `*`, which the hash tells apart.
    Plain,
    /// The other visible characters, which only symbolic and breakend alleles have.
    Symbolic,
    /// A comma, white space, a control character or anything beyond ASCII.
    Forbidden,
}

pub(super) const fn is_plain(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'*'
}

pub(super) const fn is_forbidden(byte: u8) -> bool {
    !byte.is_ascii_graphic() || byte == b','
}

// Six codes take 30 bits of a block. Its lowest and highest bits are free, and carry these flags.
const SYMBOLIC: u32 = 1;
const FORBIDDEN: u32 = 1 << 31;

/// `PLACED[place][byte]` is the byte's code, shifted to that place in a block, with the flag for
/// its kind of byte.
static PLACED: [[u32; 256]; 6] = {
    let (mut table, mut index) = ([[0; 256]; 6], 0);
    while index < 6 * 256 {
        let (place, byte) = (index / 256, index as u8);
        let code = if byte < b'A' { 27 } else { byte as u32 & 31 };
        let flag = if is_forbidden(byte) { FORBIDDEN } else { !is_plain(byte) as u32 * SYMBOLIC };
        table[place][byte as usize] = code << (26 - 5 * place) | flag;
        index += 1;
    }
    table
};

/// The 30-bit hash.
#[inline]
pub(super) fn of_pair(reference: &str, alternate: &str) -> (u64, Bytes) {
    let mut flags = 0;
    let reference = of_allele(reference.as_bytes(), &mut flags);
    let mut hash = mix(of_allele(alternate.as_bytes(), &mut flags), mix(3, reference));
    hash = (hash ^ hash >> 16).wrapping_mul(0x85eb_ca6b);
    hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
    let bytes = match flags & (SYMBOLIC | FORBIDDEN) {
        0 => Bytes::Plain,
        SYMBOLIC => Bytes::Symbolic,
        _ => Bytes::Forbidden,
    };
    (((hash ^ hash >> 16) >> 2).into(), bytes)
}

#[inline(always)]
fn of_allele(allele: &[u8], flags: &mut u32) -> u32 {
    let mut step = |hash, block: &[u8]| {
        let codes = block.iter().zip(&PLACED).map(|(&byte, codes)| codes[usize::from(byte)]);
        let block = codes.fold(0, |block, code| block | code);
        *flags |= block;
        mix(block & !(SYMBOLIC | FORBIDDEN), hash)
    };
    let (blocks, rest) = allele.as_chunks::<6>();
    let hash = blocks.iter().fold(0, |hash, block| step(hash, block));
    if rest.is_empty() { hash } else { step(hash, rest) }
}

#[inline(always)]
fn mix(block: u32, hash: u32) -> u32 {
    let block = block.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593);
    (hash ^ block).rotate_left(13).wrapping_mul(5).wrapping_add(0xe654_6b64)
}
