//! Bit arithmetic that is defined for every count of bits, 0 and 128 included.

/// The bits that `count` consecutive codes take: `ceil(log2(count))`, and 0 for one code or none.
///
/// ```
/// assert_eq!(rnck::bits_for(100), 7);
/// assert_eq!(rnck::bits_for(128), 7);
/// assert_eq!(rnck::bits_for(1), 0);
/// ```
#[must_use]
pub const fn bits_for(count: u64) -> u32 {
    bits_to_hold(count.saturating_sub(1) as u128)
}

pub(crate) const fn bits_to_hold(code: u128) -> u32 {
    u128::BITS - code.leading_zeros()
}

#[inline(always)]
pub(crate) const fn ones(bits: u32) -> u128 {
    if bits >= 128 { u128::MAX } else { !(u128::MAX << bits) }
}

/// The `bits` bits of `code` that start at `offset`.
///
/// It stays within one half of the `u128` where it can, since the optimizer does not always see that.
#[inline(always)]
pub(crate) const fn extract(code: u128, offset: u32, bits: u32) -> u128 {
    let shifted = match offset {
        128.. => 0,
        64.. => ((code >> 64) as u64 >> (offset - 64)) as u128,
        _ if offset + bits <= 64 => (code as u64 >> offset) as u128,
        _ => code >> offset,
    };
    shifted & ones(bits)
}
