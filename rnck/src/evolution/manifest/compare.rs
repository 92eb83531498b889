//! Whether a new layout keeps an old one's keys.
//!
//! The comparison walks both layouts together, and asks at each level whether every old value has
//! the same code in the new domain. If so, the new layout encodes every old tuple to its old key.
//! And since no two tuples share a key, it also decodes that key to the same tuple.
//!
//! Two changes at different levels can cancel out. They are still reported, which errs on the safe
//! side.

use core::fmt::Display;
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::incompatibility::Reason;
use super::model::{Domain, Field, Pipeline, Record, Scalar, Text, Type, Variant, child};
use super::number::Code;
use super::{Manifest, clash};
use crate::layout::form::TextForm;

/// Whether keys are stored in their text form and in their signed form. The check ignores a change
/// to a form that is not stored.
#[derive(Clone, Copy)]
pub(crate) struct StoredAs {
    pub(crate) text: bool,
    pub(crate) signed: bool,
}

impl StoredAs {
    pub(super) const ANY: Self = Self { text: true, signed: true };
}

pub(super) fn reasons(old: &Manifest, new: &Manifest, stored: StoredAs) -> Vec<Reason> {
    let mut reasons = Vec::new();
    let mut key = Comparison { path: String::new(), reasons: &mut reasons };
    let word = |manifest: &Manifest| format!("u{}", manifest.width.next_power_of_two().max(8));
    key.keep("the word", word(old), word(new));
    if stored.text {
        key.text_form(old, new);
    }
    if stored.signed {
        key.signed_form(old, new);
    }
    key.domain(&old.domain, &new.domain);
    reasons
}

pub(super) fn reasons_as_variant(old: &Manifest, new: &Manifest, name: &str) -> Vec<Reason> {
    let holding = |domain| reasons(old, &Manifest { domain, ..*new }, StoredAs::ANY);
    let record = match &new.domain {
        Domain::Enum { variants, .. } if variants[0].name == name && variants[0].code.0 == 0 => {
            &variants[0].record
        }
        _ => {
            let change = format!("there is no variant `{name}` with the code 0");
            return std::vec![Reason { path: String::new(), change }];
        }
    };
    let as_fields = holding(Domain::Struct(record.clone()));
    match &*record.fields {
        [Field { offset: 0, desc: false, domain, .. }] if !as_fields.is_empty() => {
            holding(domain.clone())
        }
        _ => as_fields,
    }
}

/// Compares the old and the new layout at one path, and collects the reasons why they differ.
struct Comparison<'a> {
    path: String,
    reasons: &'a mut Vec<Reason>,
}

impl Comparison<'_> {
    fn at(&mut self, path: String) -> Comparison<'_> {
        Comparison { path, reasons: self.reasons }
    }

    fn child(&mut self, name: &str) -> Comparison<'_> {
        self.at(child(&self.path, name))
    }

    fn report(&mut self, change: impl Display) {
        self.reasons.push(Reason { path: self.path.clone(), change: change.to_string() });
    }

    fn keep<T: PartialEq + Display>(&mut self, what: &str, old: T, new: T) {
        if old != new {
            self.report(format_args!("{what} changed from {old} to {new}"));
        }
    }

    fn text_form(&mut self, old: &Manifest, new: &Manifest) {
        let (what, digit_bits) = match old.forms.text {
            form if form != new.forms.text => {
                return self.keep("the text form", form.name(), new.forms.text.name());
            }
            TextForm::Hex => ("the number of hex digits", 4),
            TextForm::Base32 => ("the number of base32 digits", 5),
            TextForm::Decimal | TextForm::Uuid => return,
        };
        self.keep(what, old.width.div_ceil(digit_bits), new.width.div_ceil(digit_bits));
    }

    fn signed_form(&mut self, old: &Manifest, new: &Manifest) {
        if old.width.max(new.width) > 64 || old.flips_top_bit() == new.flips_top_bit() {
            return;
        }
        if old.bits == new.bits {
            let name =
                |manifest: &Manifest| if manifest.forms.is_cast { "cast" } else { "ordered" };
            return self.keep("the signed form", name(old), name(new));
        }
        self.report(format_args!(
            "the bits in use changed from {} to {}, and the signed form flips the top bit at 64, unless it is `signed = cast`",
            old.bits, new.bits
        ));
    }

    fn domain(&mut self, old: &Domain, new: &Domain) {
        match (old, new) {
            (Domain::Scalar(old), Domain::Scalar(new)) if old.ty == new.ty => self.scalar(old, new),
            (Domain::Text(old), Domain::Text(new)) => self.text(old, new),
            (Domain::Option { none, some }, Domain::Option { none: new_none, some: new_some }) => {
                self.keep("the code of `None`", none.0, new_none.0);
                self.domain(some, new_some);
            }
            (
                Domain::Array { length, element_bits, element },
                Domain::Array { length: new_length, element_bits: new_bits, element: new_element },
            ) => {
                self.keep("the length", length, new_length);
                if *length > 1 {
                    self.keep("the bits of an element", element_bits, new_bits);
                }
                self.at(format!("{}[]", self.path)).domain(element, new_element);
            }
            (
                Domain::Partial { hash, hash_bits, inline },
                Domain::Partial { hash: new_hash, hash_bits: new_bits, inline: new_inline },
            ) => {
                self.keep("the hash", hash, new_hash);
                self.keep("the bits of the hash", hash_bits, new_bits);
                let before = self.reasons.len();
                self.domain(inline, new_inline);
                if self.reasons.len() == before && inline != new_inline {
                    self.report("the inline domain changed, so a hashed value may now be inline");
                }
            }
            (Domain::Struct(old), Domain::Struct(new)) => self.record(old, new),
            _ => match (enumeration(old), enumeration(new)) {
                (Some((pipeline, old)), Some((new_pipeline, new))) => {
                    self.pipeline(pipeline, new_pipeline);
                    self.variants(&old, &new);
                }
                _ => self.report(format_args!("changed from {} to {}", kind(old), kind(new))),
            },
        }
    }

    fn scalar(&mut self, old: &Scalar, new: &Scalar) {
        let effect = if new.origin() != old.origin() {
            if old.is_twos_complement() || new.is_twos_complement() {
                "changes the codes"
            } else {
                "shifts every code"
            }
        } else if new.first > old.first || new.last < old.last {
            "drops values"
        } else if old.is_twos_complement() && new.first != old.first {
            "changes the code of every negative value"
        } else {
            return;
        };
        let [old, new] = [old, new].map(|of| of.range() + if of.raw { " (raw)" } else { "" });
        self.report(format_args!("the range changed from {old} to {new}, which {effect}"));
    }

    fn text(&mut self, old: &Text, new: &Text) {
        self.keep("the length", old.length, new.length);
        self.pipeline(&old.pipeline, &new.pipeline);
        let Some(appended) = new.alphabet.strip_prefix(&old.alphabet) else {
            let (old, new) = (&old.alphabet, &new.alphabet);
            return self.report(format_args!("the alphabet changed from {old:?} to {new:?}"));
        };
        if old.length > 1 {
            self.keep("the bits of a character", old.place_bits(), new.place_bits());
        }
        if let Some(change) = clash::in_alphabet(new, appended) {
            self.report(change);
        }
    }

    fn pipeline(&mut self, old: &Option<Pipeline>, new: &Option<Pipeline>) {
        let [old, new] = [old, new].map(|pipeline| match pipeline {
            Some(Pipeline { version, steps }) => format!("[{}] v{version}", steps.join(", ")),
            None => "none".into(),
        });
        self.keep("the pipeline", old, new);
    }

    fn record(&mut self, old: &Record, new: &Record) {
        let mut unmatched: HashMap<_, _> =
            new.fields.iter().map(|field| (&field.name, field)).collect();
        for field in &old.fields {
            match unmatched.remove(&field.name) {
                Some(new) => self.child(&field.name).field(field, new),
                None => self.child(&field.name).report("the field was removed or renamed"),
            }
        }
        for field in new.fields.iter().filter(|field| unmatched.contains_key(&field.name)) {
            self.child(&field.name).report("the field is new, and stored keys say nothing of it");
        }
        if let Some(rule) = new.rule.as_ref().filter(|_| new.rule != old.rule) {
            self.report(format_args!("the rule `{rule}` is new, and stored keys may break it"));
        }
    }

    fn field(&mut self, old: &Field, new: &Field) {
        if old.bits > 0 {
            self.keep("the offset", old.offset, new.offset);
        }
        if old.inversion() != new.inversion() {
            let direction = |field: &Field| if field.desc { "descending" } else { "ascending" };
            self.keep("the order", direction(old), direction(new));
            if old.desc && new.desc {
                self.keep("the bits that `desc` inverts", old.bits, new.bits);
            }
        }
        self.domain(&old.domain, &new.domain);
    }

    fn variants(&mut self, old: &[Variant], new: &[Variant]) {
        let by_name: HashMap<_, _> = new.iter().map(|variant| (&variant.name, variant)).collect();
        for variant in old {
            let name = &variant.name;
            let Some(new) = by_name.get(name) else {
                self.report(format_args!("`{name}` was removed or renamed"));
                continue;
            };
            if variant.code != new.code {
                self.keep(&format!("the code of `{name}`"), variant.code.0, new.code.0);
            }
            if variant.other && !new.other {
                self.report(format_args!("`{name}` is no longer `other`"));
            }
            // Every unknown name maps to the `other` variant, so that variant can lose an alias
            // safely.
            for alias in variant.aliases.iter().filter(|_| !variant.other) {
                if alias != name && new.aliases.binary_search(alias).is_err() {
                    self.report(format_args!("`{name:.200}` lost the alias `{alias}`"));
                }
            }
            self.child(name).record(&variant.record, &new.record);
        }
        if let Some(other) = old.iter().find(|variant| variant.other) {
            self.narrowing(other, old, new);
        }
    }

    /// Reports each name that is new beside an `other` variant. Stored keys hold such a name as
    /// `other`, and new keys would give it another code.
    fn narrowing(&mut self, other: &Variant, old: &[Variant], new: &[Variant]) {
        let known: HashSet<_> =
            old.iter().filter(|variant| !variant.other).flat_map(Variant::spellings).collect();
        let named = new.iter().filter(|variant| variant.name != other.name);
        for spelling in named.flat_map(Variant::spellings).filter(|name| !known.contains(name)) {
            self.report(format_args!(
                "`{spelling}` is stored as the `other` variant `{:.200}`, and now gets another code",
                other.name
            ));
        }
    }
}

/// An enum's variants, or a dictionary's entries in the form of variants. Both are compared in the
/// same way, because turning one into the other is a compatible change.
fn enumeration(domain: &Domain) -> Option<(&Option<Pipeline>, Cow<'_, [Variant]>)> {
    let variant = |(name, code): (&String, u128)| Variant {
        name: name.clone(),
        code: Code(code),
        aliases: Vec::new(),
        other: false,
        record: Record::default(),
    };
    match domain {
        Domain::Enum { pipeline, variants } => Some((pipeline, variants.into())),
        Domain::Dictionary { pipeline, entries } => {
            Some((pipeline, entries.iter().zip(0..).map(variant).collect()))
        }
        _ => None,
    }
}

fn kind(domain: &Domain) -> String {
    match domain {
        Domain::Scalar(Scalar { ty, .. }) => match ty {
            Type::Codec(name) => format!("the codec `{name}`"),
            Type::Timestamp(tick) => format!("a timestamp with ticks of {tick} ns"),
            Type::Int
            | Type::Bool
            | Type::Char
            | Type::Ipv4
            | Type::F32
            | Type::F64
            | Type::Date => {
                format!("`{}`", ty.word())
            }
        },
        Domain::Text(_) => "a text".into(),
        Domain::Dictionary { .. } => "a dictionary".into(),
        Domain::Option { .. } => "an `Option`".into(),
        Domain::Array { .. } => "an array".into(),
        Domain::Partial { .. } => "a `Partial`".into(),
        Domain::Struct(_) => "a struct".into(),
        Domain::Enum { .. } => "an enum".into(),
    }
}
