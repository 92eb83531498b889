//! How many codes a domain has.

/// What the compiler works out about a domain's valid codes, through every nested type.
///
/// It means nothing for a domain of more than 128 bits, which is refused anyway.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Census {
    /// The count of the valid codes less one, since the count can be 2^128. It leaves out the hashes of a `Partial`.
    pub(crate) last: u128,
    /// Whether a rule may refuse some of them.
    pub(crate) has_rule: bool,
    pub(crate) has_hash: bool,
    /// How many nodes the domain has: one for itself, and one for each domain inside it. See
    /// [`place`](super::place).
    pub(crate) nodes: u128,
}

impl Census {
    /// The census of one code that has no parts.
    pub(super) const ONE: Self = Self::up_to(0);

    /// The census of `last + 1` codes that have no parts.
    pub(super) const fn up_to(last: u128) -> Self {
        Self { last, has_rule: false, has_hash: false, nodes: 0 }
    }

    /// The census of two fields side by side. Together they must fit 128 bits.
    pub(super) const fn and(self, other: Self) -> Self {
        Self {
            last: self.last * other.last + self.last + other.last,
            has_rule: self.has_rule | other.has_rule,
            has_hash: self.has_hash | other.has_hash,
            nodes: self.nodes + other.nodes,
        }
    }

    /// The census of a choice between two sets of codes, as in an enum.
    pub(super) const fn or(self, other: Self) -> Self {
        let last = self.last.wrapping_add(other.last).wrapping_add(1);
        Self { last, ..Self { last: 0, ..self }.and(Self { last: 0, ..other }) }
    }
}

/// How many texts have from 1 to `len` characters out of `size`.
pub(super) const fn texts(size: u8, len: usize) -> u128 {
    let (mut count, mut done) = (0u128, 0);
    while done < len && done < 128 {
        (count, done) = (count.wrapping_add(1).wrapping_mul(size as u128), done + 1);
    }
    count
}
