//! A field's type with its attributes applied: its bits, its valid codes, and what they stand for.

use std::rc::Rc;

use super::codes::{Codes, bits_to_write};
use super::{Scalar, Schema, Value, ones};

#[derive(Debug, Clone, Default)]
pub struct Attributes {
    pub name: Option<String>,
    pub bits: Option<u32>,
    /// The ranks of the bounds, and whether the second is included.
    pub range: Option<(u128, u128, bool)>,
    /// The rank of the start of a range without an end.
    pub from: Option<u128>,
    pub desc: bool,
    pub nulls_last: bool,
    pub pad: u32,
    pub raw: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Wrapper {
    Option,
    Array(u32),
    Partial,
}

#[derive(Debug, Clone)]
pub enum Shape {
    /// With the ranks of the first and the last value admitted.
    Scalar(Scalar, u128, u128),
    /// With the alphabet's name and characters, and the most characters.
    Text(&'static str, Vec<char>, u32),
    Derived(Rc<Schema>),
    /// With the code of `None`, and what `Some` adds.
    Option(Box<Domain>, u128, u128),
    Array(Box<Domain>, u32),
    Partial(Box<Domain>),
}

/// Its constructors give `None` where they would need over 128 bits.
#[derive(Debug, Clone)]
pub struct Domain {
    pub shape: Shape,
    pub bits: u32,
    /// Before `desc` inverts them.
    pub codes: Rc<Codes>,
    /// Whether a derived type is written as its `Key`.
    pub is_key: bool,
    /// Whether this is an integer whose code is its own low bits.
    pub is_raw: bool,
}

impl Domain {
    fn new(shape: Shape, bits: u32, codes: impl Into<Rc<Codes>>) -> Option<Self> {
        (bits <= 128).then(|| Self {
            shape,
            bits,
            codes: codes.into(),
            is_key: false,
            is_raw: false,
        })
    }

    /// If `optional`, the `bits` are those of an `Option` right around the scalar.
    pub fn scalar(scalar: Scalar, attributes: &Attributes, optional: bool) -> Self {
        let (mut first, mut last) = (attributes.from.unwrap_or(0), scalar.last_rank());
        if let Some((low, high, included)) = attributes.range {
            first = low;
            last = (low..=high)
                .rev()
                .find(|&rank| scalar.has(rank) && (included || rank < high))
                .unwrap();
        } else if let Some(bits) = attributes.bits {
            first = attributes.from.unwrap_or(match scalar {
                Scalar::Signed(whole) if bits < whole => {
                    (1 << (whole - 1)) - ones(bits).div_ceil(2)
                }
                Scalar::Timestamp(_) => 1 << 63,
                _ => 0,
            });
            last = last.min(first.saturating_add(ones(bits) - u128::from(optional)));
        }
        if attributes.raw {
            return Self::raw(scalar, first, last, attributes.bits);
        }
        let span = |from: u128, to: u128| Rc::new(Codes::Span(from - first, to - first));
        let codes = if scalar == Scalar::Char && first < 0xd800 && last > 0xdfff {
            Codes::Union(vec![span(first, 0xd7ff), span(0xe000, last)]).into()
        } else {
            span(first, last)
        };
        Self::new(Shape::Scalar(scalar, first, last), bits_to_write(last - first), codes).unwrap()
    }

    /// The integers with the ranks from `first` to `last`, as far as they fit `bits`.
    fn raw(scalar: Scalar, first: u128, mut last: u128, bits: Option<u32>) -> Self {
        let (mut lowest, mut highest) = (0, last - first);
        if let [Value::Unsigned(low), Value::Unsigned(high)] =
            [first, last].map(|rank| scalar.value(rank))
        {
            (lowest, highest) = (low, high.min(ones(bits.unwrap_or(128))));
            last = first + (highest - lowest);
        }
        let (shape, codes) = (Shape::Scalar(scalar, first, last), Codes::Span(lowest, highest));
        Self { is_raw: true, ..Self::new(shape, bits_to_write(highest), codes).unwrap() }
    }

    pub fn text(name: &'static str, alphabet: Vec<char>, len: u32) -> Option<Self> {
        let (size, mut codes) = (alphabet.len() as u128, Codes::only(0));
        let place = bits_to_write(size);
        // A text is empty, or a character and then a text that is one place shorter.
        for later in 0..len {
            let longer =
                Codes::Pair { high: Codes::Span(1, size).into(), shift: later * place, low: codes };
            codes = Codes::Union(vec![Codes::only(0), longer.into()]).into();
        }
        Self::new(Shape::Text(name, alphabet, len), len * place, codes)
    }

    pub fn derived(schema: &Rc<Schema>) -> Self {
        Self::new(Shape::Derived(schema.clone()), schema.bits, schema.codes.clone()).unwrap()
    }

    /// Whether this domain, or one at any depth inside it, is such.
    pub fn has(&self, is_such: fn(&Shape) -> bool) -> bool {
        is_such(&self.shape)
            || match &self.shape {
                Shape::Scalar(..) | Shape::Text(..) => false,
                Shape::Option(inner, ..) | Shape::Array(inner, _) | Shape::Partial(inner) => {
                    inner.has(is_such)
                }
                Shape::Derived(schema) => {
                    let mut fields = schema.variants.iter().flat_map(|variant| &variant.fields);
                    fields.any(|field| field.domain.has(is_such))
                }
            }
    }

    /// Puts an innermost type in its wrappers, from the inside out.
    pub fn wrapped(mut self, wrappers: &[Wrapper], attributes: &Attributes) -> Option<Self> {
        // `bits` goes to an `Option` right around the innermost type, or else to that type.
        let mut bits = attributes.bits;
        if wrappers.first() != Some(&Wrapper::Option) {
            self.bits = bits.take().unwrap_or(self.bits);
        }
        wrappers.iter().try_fold(self, |inner, wrapper| match *wrapper {
            Wrapper::Option => inner.option(bits.take(), attributes.nulls_last != attributes.desc),
            Wrapper::Array(len) => inner.array(len),
            Wrapper::Partial => inner.partial(),
        })
    }

    fn option(self, bits: Option<u32>, none_is_high: bool) -> Option<Self> {
        let bits = bits.unwrap_or(bits_to_write(self.codes.highest().checked_add(1)?));
        let (none, some) = if none_is_high { (ones(bits), 0) } else { (0, 1) };
        let codes =
            Codes::Union(vec![Codes::only(none), Codes::Plus(self.codes.clone(), some).into()]);
        Self::new(Shape::Option(self.into(), none, some), bits, codes)
    }

    fn array(self, len: u32) -> Option<Self> {
        let codes = (0..len).fold(Codes::only(0), |low, later| {
            Codes::Pair { high: self.codes.clone(), shift: later * self.bits, low }.into()
        });
        let bits = len * self.bits;
        Self::new(Shape::Array(self.into(), len), bits, codes)
    }

    fn partial(self) -> Option<Self> {
        let flagged = |high, flag| Rc::new(Codes::Pair { high, shift: 1, low: Codes::only(flag) });
        let hashes = Codes::Span(0, ones(self.bits.min(64))).into();
        let codes = Codes::Union(vec![flagged(self.codes.clone(), 0), flagged(hashes, 1)]);
        let bits = self.bits + 1;
        Self::new(Shape::Partial(self.into()), bits, codes)
    }

    /// `None` for a value outside the domain.
    pub fn code(&self, value: &Value) -> Option<u128> {
        match (&self.shape, value) {
            (Shape::Scalar(scalar, first, last), _) => {
                let rank = scalar.rank(value)?;
                (*first..=*last).contains(&rank).then(|| match *value {
                    Value::Unsigned(number) if self.is_raw => number,
                    Value::Signed(number) if self.is_raw => number as u128 & ones(self.bits),
                    _ => rank - first,
                })
            }
            (Shape::Text(_, alphabet, len), Value::Text(text)) => {
                let mut places = places(alphabet, text);
                places.resize(*len as usize, 0);
                Some(join(places, bits_to_write(alphabet.len() as u128)))
            }
            (Shape::Derived(schema), _) => schema.encode(value).ok(),
            (Shape::Option(_, none, _), Value::Option(None)) => Some(*none),
            (Shape::Option(inner, _, some), Value::Option(Some(value))) => {
                Some(inner.code(value)? + some)
            }
            (Shape::Array(element, _), Value::Array(values)) => {
                let codes: Option<_> = values.iter().map(|value| element.code(value)).collect();
                Some(join(codes?, element.bits))
            }
            (Shape::Partial(inner), Value::Inline(value)) => Some(inner.code(value)? * 2),
            (Shape::Partial(inner), Value::Hashed(hash)) => {
                (u128::from(*hash) <= ones(inner.bits)).then(|| u128::from(*hash) * 2 + 1)
            }
            _ => panic!("{value:?} is of another type"),
        }
    }

    /// What a valid code stands for.
    pub fn value(&self, code: u128) -> Value {
        match &self.shape {
            Shape::Scalar(Scalar::Signed(_), ..) if self.is_raw => {
                let is_negative = code > ones(self.bits) / 2;
                Value::Signed(if is_negative { code | !ones(self.bits) } else { code } as i128)
            }
            Shape::Scalar(..) if self.is_raw => Value::Unsigned(code),
            Shape::Scalar(scalar, first, _) => scalar.value(first + code),
            Shape::Text(_, alphabet, len) => {
                let places = split(code, bits_to_write(alphabet.len() as u128), *len);
                let used = places.filter(|&place| place > 0);
                Value::Text(used.map(|place| alphabet[place as usize - 1]).collect())
            }
            Shape::Derived(schema) => schema.value(code),
            Shape::Option(inner, none, some) => {
                Value::Option((code != *none).then(|| inner.value(code - some).into()))
            }
            Shape::Array(element, len) => Value::Array(
                split(code, element.bits, *len).map(|code| element.value(code)).collect(),
            ),
            Shape::Partial(inner) if code.is_multiple_of(2) => {
                Value::Inline(inner.value(code / 2).into())
            }
            Shape::Partial(_) => Value::Hashed((code / 2).try_into().unwrap()),
        }
    }
}

/// Each character's place in the alphabet, from 1.
pub(super) fn places(alphabet: &[char], text: &str) -> Vec<u128> {
    let place =
        |character| (1..).zip(alphabet).find(|(_, listed)| **listed == character).unwrap().0;
    text.chars().map(place).collect()
}

fn join(codes: Vec<u128>, bits: u32) -> u128 {
    codes.into_iter().fold(0, |all, code| all.unbounded_shl(bits) + code)
}

fn split(all: u128, bits: u32, len: u32) -> impl Iterator<Item = u128> {
    (0..len).rev().map(move |later| all.unbounded_shr(later * bits) & ones(bits))
}
