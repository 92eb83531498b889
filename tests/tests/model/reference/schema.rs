//! Structs and enums. A struct is an enum with one variant, which starts at 0.

use std::rc::Rc;

use super::codes::{Codes, bits_to_write};
use super::{Attributes, Domain, Names, Value, ones};

#[derive(Debug, Clone)]
pub struct Field {
    /// The Rust name, or the index in a tuple.
    pub member: String,
    pub domain: Domain,
    pub attributes: Attributes,
}

impl Field {
    pub fn stored_name(&self) -> &str {
        self.attributes.name.as_ref().unwrap_or(&self.member)
    }

    /// From a code to the bits in the key, and back.
    pub fn stored(&self, code: u128) -> u128 {
        if self.attributes.desc { ones(self.domain.bits) - code } else { code }
    }
}

#[derive(Debug, Clone)]
pub struct Variant {
    /// The discriminant or `code`, and in a dense enum the position.
    pub code: u64,
    pub fields: Vec<Field>,
}

impl Variant {
    pub fn bits(&self) -> u32 {
        self.fields.iter().map(|field| field.domain.bits + field.attributes.pad).sum()
    }

    pub fn offset(&self, index: usize) -> u32 {
        let later =
            self.fields[index + 1..].iter().map(|field| field.domain.bits + field.attributes.pad);
        self.fields[index].attributes.pad + later.sum::<u32>()
    }

    fn codes(&self) -> Rc<Codes> {
        self.fields.iter().enumerate().rev().fold(Codes::only(0), |low, (index, field)| {
            let mut high = field.domain.codes.clone();
            if field.attributes.desc {
                high = Codes::Inverted(high, field.domain.bits).into();
            }
            Codes::Pair { high, shift: self.offset(index), low }.into()
        })
    }

    /// The bits of as many first fields as there are values, or the first field at fault.
    pub fn pack(&self, values: &[Value]) -> Result<u128, &str> {
        let placed = self.fields.iter().zip(values).enumerate().map(|(index, (field, value))| {
            let code = field.domain.code(value).ok_or(field.stored_name())?;
            Ok(field.stored(code).unbounded_shl(self.offset(index)))
        });
        placed.sum()
    }

    /// Each field's code, unless a bit outside all fields is set.
    fn unpack(&self, mut word: u128) -> Option<Vec<u128>> {
        let mut codes = Vec::new();
        for (index, field) in self.fields.iter().enumerate() {
            let stored = word.unbounded_shr(self.offset(index)) & ones(field.domain.bits);
            word -= stored.unbounded_shl(self.offset(index));
            codes.push(field.stored(stored));
        }
        (word == 0).then_some(codes)
    }
}

/// Refuses a struct if the sum of these fields leaves this remainder, divided by 3.
#[derive(Debug, Clone)]
pub struct Rule {
    pub fields: Vec<usize>,
    pub remainder: u128,
}

impl Rule {
    pub fn holds(&self, values: &[Value]) -> bool {
        let terms = self.fields.iter().map(|&index| match values[index] {
            Value::Unsigned(number) => number % 3,
            _ => panic!("a rule adds numbers"),
        });
        terms.sum::<u128>() % 3 != self.remainder
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Struct,
    Fieldless,
    Dense,
    /// With its `tag_bits`.
    Tagged(u32),
}

#[derive(Debug)]
pub struct Schema {
    pub name: String,
    pub kind: Kind,
    pub variants: Vec<Variant>,
    pub width: u32,
    pub bits: u32,
    /// With those that a rule refuses.
    pub codes: Rc<Codes>,
    pub rule: Option<Rule>,
    pub names: Names,
    /// Whether it is an instance of a generic type, which changes nothing but its type's name.
    pub is_generic: bool,
    /// What is added to the fields of each variant.
    starts: Vec<u128>,
}

impl Schema {
    /// `None` if it does not fit its width.
    pub fn new(name: String, kind: Kind, variants: Vec<Variant>, width: u32) -> Option<Self> {
        let room =
            if let Kind::Tagged(tag_bits) = kind { width.checked_sub(tag_bits)? } else { width };
        let (mut starts, mut sets, mut next) = (Vec::new(), Vec::new(), Some(0));
        for variant in &variants {
            if variant.bits() > room {
                return None;
            }
            let start = match kind {
                Kind::Struct | Kind::Dense => next?,
                Kind::Fieldless => variant.code.into(),
                Kind::Tagged(_) => u128::from(variant.code).unbounded_shl(room),
            };
            next = start.checked_add(variant.codes().highest())?.checked_add(1);
            starts.push(start);
            sets.push(Codes::Plus(variant.codes(), start).into());
        }
        let codes = Rc::new(Codes::Union(sets));
        let bits = match kind {
            Kind::Struct => variants[0].bits(),
            Kind::Fieldless | Kind::Dense => bits_to_write(codes.highest()),
            Kind::Tagged(_) => width,
        };
        let (rule, names) = (None, Names::default());
        (bits <= width).then_some(Self {
            name,
            kind,
            variants,
            width,
            bits,
            codes,
            rule,
            names,
            is_generic: false,
            starts,
        })
    }

    /// The name of the struct or enum. For a generic one, `name` is an alias of the instance.
    pub fn type_name(&self) -> String {
        format!("{}{}", self.name, if self.is_generic { "Of" } else { "" })
    }

    /// Whether some word is no key, by the fields' domains or because a rule refuses 0.
    pub fn has_spare_word(&self) -> bool {
        self.codes.count() != ones(self.word_bits()).wrapping_add(1) || self.decode(0).is_err()
    }

    /// A struct's fields. An enum has none of its own.
    pub fn fields(&self) -> &[Field] {
        if self.kind == Kind::Struct { &self.variants[0].fields } else { &[] }
    }

    pub fn word_bits(&self) -> u32 {
        [8, 16, 32, 64, 128].into_iter().find(|&bits| bits >= self.width).unwrap()
    }

    /// The key; or else the first field at fault, unless the rule is.
    pub fn encode(&self, value: &Value) -> Result<u128, Option<&str>> {
        let Value::Derived(index, fields) = value else { panic!("{value:?} is no {}", self.name) };
        let word = self.starts[*index] + self.variants[*index].pack(fields)?;
        self.rule.as_ref().is_none_or(|rule| rule.holds(fields)).then_some(word).ok_or(None)
    }

    /// The value; or else the first field at fault, unless the rule or a bit outside all fields is.
    pub fn decode(&self, word: u128) -> Result<Value, Option<&str>> {
        let (index, codes) = self.split(word).ok_or(None)?;
        for (field, code) in self.variants[index].fields.iter().zip(codes) {
            let domain = &field.domain;
            if !domain.codes.contains(code) || domain.code(&domain.value(code)).is_none() {
                return Err(Some(field.stored_name()));
            }
        }
        let value = self.value(word);
        self.encode(&value).map(|_| value)
    }

    /// What one of the `codes` stands for, whatever the rules say.
    pub fn value(&self, word: u128) -> Value {
        let (index, codes) = self.split(word).unwrap();
        let fields = self.variants[index].fields.iter().zip(codes);
        Value::Derived(index, fields.map(|(field, code)| field.domain.value(code)).collect())
    }

    /// The variant, and its fields' codes.
    fn split(&self, word: u128) -> Option<(usize, Vec<u128>)> {
        let begun = self.starts.iter().enumerate().filter(|(_, start)| **start <= word);
        let (index, start) = begun.max_by_key(|(_, start)| **start)?;
        Some((index, self.variants[index].unpack(word - start)?))
    }
}
