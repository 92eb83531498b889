//! Whether a loaded layout is possible.
//!
//! A layout that passes gives each value one code within its bits. Explaining and comparing rely on
//! that.

use core::fmt::Display;
use std::format;
use std::string::ToString;

use super::Manifest;
use super::error::Cause;
use super::model::{Domain, Pipeline, Record, Scalar, Text, Type, Variant, child, some_offset};
use super::number::Integer;
use crate::field::enumeration::normalized::Normalized;
use crate::layout::bits::{bits_to_hold, ones};
use crate::layout::form::TextForm;
use crate::layout::pipeline::Steps;

/// The most values in one key. Fields of no bits would allow any number, but an explanation takes a
/// line for each.
const MAX_VALUES: u64 = 1 << 16;
const MAX_PATH: usize = 1024;
/// The most steps in a pipeline. Running it takes a level of recursion for each step.
const MAX_STEPS: usize = 64;

const STEPS: [&str; 6] = ["trim", "ascii_uppercase", "ascii_lowercase", "nfc", "nfkc", "case_fold"];

/// The lowest and the highest code of a domain, and the size of its explanation.
#[derive(Clone, Copy)]
struct Extent {
    lowest: u128,
    highest: u128,
    /// The most values that one code holds.
    values: u64,
}

impl Extent {
    fn up_to(highest: u128) -> Self {
        Self { lowest: 0, highest, values: 1 }
    }
}

pub(super) fn manifest(manifest: &Manifest) -> Result<(), Cause> {
    let (&Manifest { width, bits, forms, ref domain, .. }, key) = (manifest, Validator(""));
    key.require((1..=128).contains(&width), format_args!("has a width of {width}, not 1 to 128"))?;
    key.require(bits <= width, format_args!("has {bits} bits in a width of {width}"))?;
    let suits_text = forms.text != TextForm::Uuid || width == 128;
    key.require(suits_text, format_args!("is written as a UUID, but has a width of {width}"))?;
    let suits_signed = !forms.is_cast || (width, bits) == (64, 64);
    key.require(suits_signed, "has a `signed` form, which is stated only for 64 bits of 64")?;
    let is_derived = matches!(domain, Domain::Struct(_) | Domain::Enum { .. });
    key.require(is_derived, "is neither a struct nor an enum")?;
    key.within(domain, bits).map(drop)
}

fn is_raw(domain: &Domain) -> bool {
    matches!(domain, Domain::Scalar(scalar) if scalar.raw)
}

/// Checks the part of a layout at this path, and names the path in each fault.
#[derive(Clone, Copy)]
struct Validator<'a>(&'a str);

impl Validator<'_> {
    fn fault(self, fault: impl Display) -> Cause {
        Cause::Impossible { path: self.0.to_string(), fault: fault.to_string() }
    }

    fn require(self, holds: bool, fault: impl Display) -> Result<(), Cause> {
        if holds { Ok(()) } else { Err(self.fault(fault)) }
    }

    fn fitting<T>(self, code: Option<T>) -> Result<T, Cause> {
        code.ok_or_else(|| self.fault("needs more than 128 bits"))
    }

    fn within(self, domain: &Domain, bits: u32) -> Result<Extent, Cause> {
        let extent = self.domain(domain)?;
        let needed = bits_to_hold(extent.highest);
        self.require(needed <= bits, format_args!("needs {needed} bits but has {bits}"))?;
        let limit = format_args!("holds more than the limit of {MAX_VALUES} values");
        self.require(extent.values <= MAX_VALUES, limit)?;
        Ok(extent)
    }

    fn domain(self, domain: &Domain) -> Result<Extent, Cause> {
        match domain {
            Domain::Scalar(scalar) => self.scalar(scalar),
            Domain::Text(text) => self.text(text),
            Domain::Dictionary { pipeline, entries } => {
                self.pipeline(pipeline)?;
                self.require(!entries.is_empty(), "has no entries")?;
                self.distinct(entries.iter().map(|entry| &**entry).zip(0..))?;
                Ok(Extent::up_to(entries.len() as u128 - 1))
            }
            Domain::Option { none, some } => {
                self.require(!is_raw(some), "is `raw` directly inside an `option`")?;
                let inner = self.domain(some)?;
                if some_offset(*none) == 1 {
                    let highest = self.fitting(inner.highest.checked_add(1))?;
                    return Ok(Extent { lowest: 0, highest, ..inner });
                }
                let is_last = none.0 > inner.highest && none.0 == ones(bits_to_hold(none.0));
                self.require(is_last, "has a `none` that is not 0, nor all ones above its values")?;
                Ok(Extent { highest: none.0, ..inner })
            }
            Domain::Array { length, element_bits, element } => {
                let element = self.within(element, *element_bits)?;
                Ok(Extent {
                    lowest: self.repeated(element.lowest, *element_bits, *length)?,
                    highest: self.repeated(element.highest, *element_bits, *length)?,
                    values: element.values.saturating_mul(*length).saturating_add(1),
                })
            }
            Domain::Partial { hash_bits, inline, .. } => {
                self.require(*hash_bits <= 64, "has a hash of more than 64 bits")?;
                self.require(!is_raw(inline), "is `raw` directly inside a `partial`")?;
                let inner = self.within(inline, 127)?;
                let highest = ones(hash_bits + 1).max(inner.highest << 1);
                Ok(Extent { lowest: inner.lowest.min(1), highest, ..inner })
            }
            Domain::Struct(record) => self.record(record),
            Domain::Enum { pipeline, variants } => {
                self.pipeline(pipeline)?;
                self.variants(variants)
            }
        }
    }

    fn scalar(self, scalar: &Scalar) -> Result<Extent, Cause> {
        let (Scalar { first, last, .. }, ty) = (scalar, scalar.ty.word());
        let fault =
            format_args!("runs from {first} to {last}, which is no range of the type `{ty}`");
        self.require(scalar.ordinals().is_some(), fault)?;
        let (numbering, highest) = scalar.numbering();
        if scalar.raw {
            let fault = format_args!("is `raw`, but has the type `{ty}` and not `int`");
            self.require(scalar.ty == Type::Int, fault)?;
            let fault = "is `raw` and starts at 0, where `raw` changes no code and is left out";
            self.require(*first != Integer::Natural(0), fault)?;
        }
        if scalar.is_twos_complement() {
            let sign = numbering.sign_bit();
            let fault = format_args!(
                "is `raw` and runs from {first} to {last}, but two's complement runs from -2^n to 2^n - 1"
            );
            self.require(sign.is_power_of_two() && *last == Integer::Natural(sign - 1), fault)?;
        }
        Ok(Extent { lowest: numbering.lowest_code(), highest, values: 1 })
    }

    fn repeated(self, code: u128, bits: u32, count: u64) -> Result<u128, Cause> {
        let fits = u128::from(bits) * u128::from(count) <= 128;
        let all = (0..count.min(128)).fold(0_u128, |all, _| all.unbounded_shl(bits) | code);
        self.fitting(fits.then_some(all))
    }

    fn text(self, text: &Text) -> Result<Extent, Cause> {
        self.pipeline(&text.pipeline)?;
        let size = text.alphabet.chars().count();
        self.require((1..=255).contains(&size), "has no alphabet of 1 to 255 characters")?;
        self.distinct(text.alphabet.split_inclusive(|_| true).zip(0..))?;
        self.repeated(size as u128, text.place_bits(), text.length.into()).map(Extent::up_to)
    }

    fn record(self, record: &Record) -> Result<Extent, Cause> {
        self.distinct(record.fields.iter().map(|field| &*field.name).zip(0..))?;
        let (mut all, mut ceiling) = (Extent::up_to(0), 128);
        for field in &record.fields {
            let path = child(self.0, &field.name);
            let validator = Validator(&path);
            let limit = format_args!("has a path longer than the limit of {MAX_PATH} bytes");
            validator.require(path.len() <= MAX_PATH, limit)?;
            let is_below = field.offset.saturating_add(field.bits) <= ceiling;
            validator.require(is_below, "overlaps an earlier field, or lies past bit 127")?;
            ceiling = field.offset;
            validator
                .require(!(field.desc && is_raw(&field.domain)), "is both `raw` and `desc`")?;

            let extent = validator.within(&field.domain, field.bits)?;
            let [a, b] = [extent.lowest, extent.highest]
                .map(|code| (code ^ field.inversion()).unbounded_shl(field.offset));
            all.lowest |= a.min(b);
            all.highest |= a.max(b);
            all.values += extent.values;
        }
        Ok(all)
    }

    fn variants(self, variants: &[Variant]) -> Result<Extent, Cause> {
        let owned = variants.iter().enumerate();
        self.distinct(owned.flat_map(|(at, owner)| owner.spellings().map(move |name| (name, at))))?;
        let others = variants.iter().filter(|variant| variant.other).count();
        self.require(others <= 1, "has more than one `other` variant")?;
        let mut all: Option<Extent> = None;
        for variant in variants {
            let path = child(self.0, &variant.name);
            let (validator, start) = (Validator(&path), variant.code.0);
            validator.require(variant.aliases.is_sorted(), "has aliases that are not sorted")?;
            let is_above = all.is_none_or(|earlier| earlier.highest < start);
            validator
                .require(is_above, "has a code that is not above those of earlier variants")?;
            let fields = validator.record(&variant.record)?;
            let highest = validator.fitting(start.checked_add(fields.highest))?;
            let earlier = all.unwrap_or(Extent { lowest: start + fields.lowest, ..fields });
            all = Some(Extent { highest, values: earlier.values.max(fields.values), ..earlier });
        }
        all.ok_or_else(|| self.fault("has no variants"))
    }

    /// Refuses a name that is listed twice. Each name comes with the index of what it stands for.
    fn distinct<'a>(self, names: impl Iterator<Item = (&'a str, usize)>) -> Result<(), Cause> {
        match Normalized::new(Steps::NONE, names).clashes.first() {
            Some([(name, _), _]) => {
                Err(self.fault(format!("lists {:?} twice", format!("{name:.200}"))))
            }
            None => Ok(()),
        }
    }

    fn pipeline(self, pipeline: &Option<Pipeline>) -> Result<(), Cause> {
        let Some(Pipeline { steps, .. }) = pipeline else { return Ok(()) };
        let fault = format_args!("has a pipeline that is not of 1 to {MAX_STEPS} steps");
        self.require((1..=MAX_STEPS).contains(&steps.len()), fault)?;
        match steps.iter().find(|step| !STEPS.contains(&step.as_str())) {
            Some(step) => Err(self.fault(format_args!("has the unknown step `{step:.200}`"))),
            None => Ok(()),
        }
    }
}
