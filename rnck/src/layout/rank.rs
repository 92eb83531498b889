//! A code's *rank*, which is the number of valid codes below it, and the way back.
//!
//! A struct's rank is a number whose digits are the ranks of its fields. Each digit's base is the count
//! of that field's values. Take a weekday of `1..=5` in 3 bits, and an hour of `8..18` in 4 bits:
//!
//! ```text
//! Tuesday at 11     key 001 0011     rank 1 * 10 + 3 = 13
//! ```
//!
//! The key is 19, but the six codes from `000 1010` to `000 1111` stand for no hour.
//!
//! [`Domain::rank`] works that out by walking the layout. For `Key::dense_rank` that is too slow, so
//! the compiler flattens the layout into a [`Ranking`]: a list of terms, each of which reads some bits
//! and multiplies them by a weight. Here the terms are `(key >> 4) * 10` and `(key & 15) * 1`.
//!
//! None of this asks a rule or serves a `Partial`: see [`Layout::require_countable`].

use super::bits::{bits_to_hold, extract};
use super::census::texts;
use super::message::refuse;
use super::record::Record;
use super::scalar::SURROGATES;
use super::{Domain, Kind, Layout};

impl Layout {
    /// Fails the build of `item` if the layout does not tell which words are keys.
    #[track_caller]
    pub(crate) const fn require_no_rule(&self, item: &str) {
        if self.domain.census.has_rule {
            refuse!([item] " cannot serve " [self.name] ": only trying each key would tell which ones its `rule` accepts. Use `first`, `last` or `iter` of `KeyRange::all()`")
        }
    }

    /// Fails the build of `item` if the layout does not tell how many keys there are.
    #[track_caller]
    pub(crate) const fn require_countable(&self, item: &str) {
        self.require_no_rule(item);
        if self.domain.census.has_hash {
            refuse!([item] " cannot serve " [self.name] ": the hashes of its `Partial` are no values to count. Use a schema of the fields before it")
        }
    }
}

/// A rank as a sum of terms, each of which reads one run of bits.
pub(crate) struct Ranking {
    pub(crate) base: u128,
    /// No two terms read the same bit, so there are at most 128.
    pub(crate) terms: [Term; 128],
    pub(crate) len: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Term {
    offset: u32,
    bits: u32,
    is_inverted: bool,
    /// What the term's rank is multiplied by. Under `desc` it is negative, which the wrapping
    /// arithmetic of the sum allows for.
    weight: u128,
    shape: Shape,
}

/// How a term's code gives its rank.
#[derive(Clone, Copy)]
enum Shape {
    /// The rank is the code.
    Dense,
    /// The rank is the code, but at most this number. That serves a `None` whose code is all ones.
    AtMost(u128),
    /// The code is one character of a text. The number counts the ways in which the text can go on.
    Character(u128),
    Other(&'static Domain),
}

impl Ranking {
    pub(crate) const fn of(layout: &'static Layout) -> Self {
        let whole = Term { offset: 0, bits: 0, is_inverted: false, weight: 1, shape: Shape::Dense };
        let mut ranking = Self { base: 0, terms: [whole; 128], len: 0 };
        ranking.add(&layout.domain, whole);
        ranking
    }

    const fn add(&mut self, domain: &'static Domain, mut term: Term) {
        term.bits = domain.bits;
        match domain.kind {
            _ if domain.census.last == 0 => {}
            _ if domain.is_dense() => {
                self.base = self.base.wrapping_sub(domain.lowest.wrapping_mul(term.weight));
                self.push(term);
            }
            Kind::Struct(record) => {
                let mut rest = record.fields;
                while let [earlier @ .., field] = rest {
                    let last = field.domain.census.last;
                    let mut own = Term { offset: term.offset + field.offset, ..term };
                    if field.desc {
                        self.base = self.base.wrapping_add(last.wrapping_mul(own.weight));
                        (own.is_inverted, own.weight) =
                            (!own.is_inverted, own.weight.wrapping_neg());
                    }
                    self.add(&field.domain, own);
                    (term.weight, rest) = (term.weight.wrapping_mul(last.wrapping_add(1)), earlier);
                }
            }
            Kind::Array { element, mut len } => {
                while len > 0 {
                    self.add(element, term);
                    term.weight = term.weight.wrapping_mul(element.census.last.wrapping_add(1));
                    (term.offset, len) = (term.offset + element.bits, len - 1);
                }
            }
            Kind::Text { size, len, .. } => {
                term.bits = bits_to_hold(size as u128);
                let mut later = 0;
                while later < len {
                    self.push(Term { shape: Shape::Character(texts(size, later) + 1), ..term });
                    (term.offset, later) = (term.offset + term.bits, later + 1);
                }
            }
            Kind::Option { inner, none_high: true } if inner.is_dense() && inner.lowest == 0 => {
                self.push(Term { shape: Shape::AtMost(domain.census.last), ..term });
            }
            _ => self.push(Term { shape: Shape::Other(domain), ..term }),
        }
    }

    const fn push(&mut self, term: Term) {
        self.terms[self.len] = term;
        self.len += 1;
    }
}

impl Term {
    #[inline(always)]
    pub(crate) fn of(&self, word: u128) -> u128 {
        let code = extract(if self.is_inverted { !word } else { word }, self.offset, self.bits);
        self.weight.wrapping_mul(match self.shape {
            Shape::Dense => code,
            Shape::AtMost(most) => code.min(most),
            Shape::Character(following) => place_rank(code, following),
            Shape::Other(domain) => domain.rank(code),
        })
    }
}

/// What one character adds to a text's rank. Among the texts with the same earlier characters,
/// those that sort first are the one that ends here, and `following` texts for each lower
/// character.
#[inline(always)]
fn place_rank(character: u128, following: u128) -> u128 {
    (character * following).saturating_sub(following - 1)
}

impl Domain {
    /// The rank of a valid code.
    pub(crate) fn rank(&self, code: u128) -> u128 {
        match self.kind {
            _ if self.is_dense() => code - self.lowest,
            Kind::Scalar(scalar) if scalar.first + code >= SURROGATES.end => {
                code - (self.highest - self.census.last)
            }
            Kind::Scalar(_) | Kind::Dictionary { .. } | Kind::Partial { .. } => code,
            Kind::Text { size, len, .. } => {
                let bits = bits_to_hold(size.into());
                let place = |later| extract(code, later as u32 * bits, bits);
                (0..len).map(|later| place_rank(place(later), texts(size, later) + 1)).sum()
            }
            Kind::Option { .. } if self.is_none(code) => code.min(self.census.last),
            Kind::Option { inner, .. } => inner.rank(self.take_some(code)) + self.some_offset(),
            Kind::Array { element, len } => (0..len).fold(0, |rank, index| {
                append(rank, element.rank(self.take_element(index, code)), element)
            }),
            Kind::Struct(record) => record.rank(code),
            Kind::Enum(variants) => {
                let earlier = variants.rank_above(code) - 1;
                if self.census.last == variants.list.len() as u128 - 1 {
                    return earlier as u128;
                }
                let variant = &variants.list[variants.order[earlier]];
                let counts = variants.in_code_order().map(|one| one.record.census.last + 1);
                counts.take(earlier).sum::<u128>() + variant.record.rank(code - variant.start)
            }
        }
    }

    /// The code of a rank up to `census.last`.
    pub(crate) fn code_at(&self, mut rank: u128) -> u128 {
        match self.kind {
            _ if self.is_dense() => rank + self.lowest,
            Kind::Scalar(scalar) if scalar.first + rank >= SURROGATES.start => {
                rank + (self.highest - self.census.last)
            }
            Kind::Scalar(_) | Kind::Dictionary { .. } | Kind::Partial { .. } => rank,
            Kind::Text { size, len, .. } => (0..len).rev().fold(0, |code, later| {
                let following = texts(size, later) + 1;
                let character = rank.div_ceil(following);
                rank -= place_rank(character, following);
                code | character << (later as u32 * bits_to_hold(size.into()))
            }),
            Kind::Option { inner, .. } => match rank.wrapping_sub(self.some_offset()) {
                rank if rank <= inner.census.last => inner.code_at(rank) + self.some_offset(),
                _ => self.none(),
            },
            Kind::Array { element, len } => (0..len).rev().fold(0, |code, index| {
                let own = element.code_at(take_last(&mut rank, element));
                code | own.unbounded_shl(self.element_offset(index))
            }),
            Kind::Struct(record) => record.code_at(rank),
            Kind::Enum(variants) => {
                for variant in variants.in_code_order() {
                    match variant.record.census.last {
                        last if rank > last => rank -= last + 1,
                        _ => return variant.start + variant.record.code_at(rank),
                    }
                }
                self.highest
            }
        }
    }
}

impl Record {
    fn rank(&self, code: u128) -> u128 {
        self.fields.iter().enumerate().fold(0, |rank, (index, field)| {
            let own = field.domain.rank(self.take(index, code));
            append(
                rank,
                if field.desc { field.domain.census.last - own } else { own },
                &field.domain,
            )
        })
    }

    fn code_at(&self, mut rank: u128) -> u128 {
        self.fields.iter().rev().fold(0, |code, field| {
            let own = take_last(&mut rank, &field.domain);
            let own = if field.desc { field.domain.census.last - own } else { own };
            code | (field.domain.code_at(own) ^ field.inversion).unbounded_shl(field.offset)
        })
    }
}

/// Adds a digit to a rank, in the base of the domain's count.
fn append(rank: u128, digit: u128, domain: &Domain) -> u128 {
    rank * domain.census.last + rank + digit
}

/// Takes the last digit off a rank. It undoes [`append`].
fn take_last(rank: &mut u128, domain: &Domain) -> u128 {
    let count = domain.census.last.checked_add(1);
    let digit;
    (*rank, digit) = count.map_or((0, *rank), |count| (*rank / count, *rank % count));
    digit
}
