//! Reading one value of a field, from the field's description alone.

use core::cell::OnceCell;
use core::fmt::Display;
use core::net::Ipv4Addr;
use core::str::FromStr;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::error::offer;
use super::ordinal::Ordinals;
use crate::field::enumeration::normalized::Normalized;
use crate::field::timestamp::parse_ticks;
use crate::layout::bits::bits_to_hold;
use crate::layout::pipeline::Pipeline;
use crate::layout::scalar::{Scalar, ScalarType, f32_ordinal, f64_ordinal};
use crate::layout::{Domain, Kind};

/// A field, and the way to read its values.
pub(super) struct Values {
    /// The field's path, for messages.
    pub(super) name: String,
    pub(super) field: &'static Domain,
    /// The domain of the values that can be typed. For an `Option`, that is the domain inside it,
    /// and `null` stands for `None`. If the inner type is another `Option` or is under `with`, this
    /// is the field's whole domain.
    pub(super) domain: &'static Domain,
    /// What each name stands for.
    names: OnceCell<Normalized<'static, Ordinals>>,
}

/// What a text stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    /// One value, both zeros of a float, or all values of a variant.
    Values(Ordinals),
    /// Every NaN, which is all that lies beyond the infinities.
    NotANumber,
}

impl Values {
    pub(super) fn new(name: String, field: &'static Domain) -> Self {
        let domain = match field.kind {
            Kind::Option { inner, .. } => match inner.kind {
                Kind::Option { .. } | Kind::Scalar(Scalar { ty: ScalarType::Codec(_), .. }) => {
                    field
                }
                _ => inner,
            },
            _ => field,
        };
        Self { name, field, domain, names: OnceCell::new() }
    }

    /// The code of `None`, if `null` stands for it.
    pub(super) fn null(&self) -> Option<u128> {
        (!core::ptr::eq(self.field, self.domain)).then(|| self.field.none())
    }

    /// What the field adds to a code of [`domain`](Self::domain).
    pub(super) fn offset(&self) -> u128 {
        self.null().map_or(0, |_| self.field.some_offset())
    }

    pub(super) fn scalar_type(&self) -> Option<ScalarType<&'static str>> {
        if let Kind::Scalar(scalar) = self.domain.kind { Some(scalar.ty) } else { None }
    }

    /// The ordinals from one infinity to the other, if the values are floats.
    pub(super) fn numbers(&self) -> Option<Ordinals> {
        match self.scalar_type()? {
            ScalarType::F32 => {
                Some((f32_ordinal(f32::NEG_INFINITY).into(), f32_ordinal(f32::INFINITY).into()))
            }
            ScalarType::F64 => {
                Some((f64_ordinal(f64::NEG_INFINITY).into(), f64_ordinal(f64::INFINITY).into()))
            }
            _ => None,
        }
    }

    pub(super) fn have_text(&self) -> bool {
        match self.domain.kind {
            Kind::Scalar(scalar) => !matches!(scalar.ty, ScalarType::Codec(_)),
            kind => matches!(kind, Kind::Text { .. } | Kind::Dictionary { .. } | Kind::Enum(_)),
        }
    }

    /// What `text` stands for, or why it is no value of the type. It is `None` if the values have no text.
    pub(super) fn read(&self, text: &str) -> Option<Result<Meaning, String>> {
        Some(match self.domain.kind {
            Kind::Scalar(scalar) => return read_scalar(scalar, self.domain.highest, text),
            Kind::Text { .. } => self.read_text(text, false).map(Meaning::Values),
            Kind::Dictionary { pipeline, .. } => self.read_name(pipeline, text),
            Kind::Enum(variants) => self.read_name(variants.pipeline, text),
            _ => return None,
        })
    }

    /// The ordinals of one text, or of all that start with it.
    pub(super) fn read_text(&self, text: &str, is_prefix: bool) -> Result<Ordinals, String> {
        let Kind::Text { alphabet, size, len, pipeline } = self.domain.kind else {
            return Err("only a `Text` field takes a prefix".into());
        };
        let normal = pipeline.apply(text);
        if is_prefix && pipeline.apply(&format!("|{text}|")) != format!("|{normal}|") {
            return Err(
                "the field trims white space, so this prefix would match other texts".into()
            );
        }
        let (mut characters, mut first, mut last) = (normal.chars(), 0, 0);
        for _ in 0..len {
            let (low, high) = match characters.next() {
                Some(character) => match alphabet.chars().position(|known| known == character) {
                    Some(index) => (index as u128 + 1, index as u128 + 1),
                    None => {
                        return Err(format!("{character:?} is not in the alphabet {alphabet:?}"));
                    }
                },
                None => (0, if is_prefix { size.into() } else { 0 }),
            };
            let bits = bits_to_hold(size.into());
            (first, last) = (first << bits | low, last << bits | high);
        }
        match characters.next() {
            Some(_) => Err(format!("the text is longer than {len} characters")),
            None => Ok((first, last)),
        }
    }

    /// An enum's `other` is not consulted, so that a misspelt name is an error.
    fn read_name(&self, pipeline: Pipeline, text: &str) -> Result<Meaning, String> {
        let names = self
            .names
            .get_or_init(|| Normalized::new(pipeline.steps, self.spellings().into_iter()));
        if let Some([(one, _), (other, _)]) = names.clashes.first() {
            return Err(format!("its pipeline turns {one:?} and {other:?} into one name"));
        }
        match names.owner(&pipeline.apply(text)) {
            Some(ordinals) => Ok(Meaning::Values(ordinals)),
            None => {
                let names = Vec::from_iter(self.spellings().into_iter().map(|(name, _)| name));
                Err(format!("no value has that name. {}", offer(text, &names)))
            }
        }
    }

    /// Each name and then each alias, with what it stands for.
    fn spellings(&self) -> Vec<(&'static str, Ordinals)> {
        match self.domain.kind {
            Kind::Dictionary { entries, .. } => {
                entries.iter().zip(0..).map(|(name, code)| (*name, (code, code))).collect()
            }
            Kind::Enum(variants) => {
                let all = || {
                    variants
                        .in_code_order()
                        .map(|one| (one, (one.start + one.record.lowest, one.end())))
                };
                let aliases = all()
                    .flat_map(|(one, codes)| one.aliases.iter().map(move |alias| (*alias, codes)));
                all().map(|(one, codes)| (one.name, codes)).chain(aliases).collect()
            }
            _ => Vec::new(),
        }
    }
}

fn read_scalar(scalar: Scalar<'_>, highest: u128, text: &str) -> Option<Result<Meaning, String>> {
    let ordinal = match scalar.ty {
        ScalarType::Int => read_integer(scalar, highest, text),
        ScalarType::Bool => parse::<bool>(text).map(u128::from),
        ScalarType::Char => parse::<char>(text).map(u128::from),
        ScalarType::Ipv4 => parse::<Ipv4Addr>(text).map(|address| address.to_bits().into()),
        ScalarType::F32 => return Some(read_float(text, |number| f32_ordinal(number).into())),
        ScalarType::F64 => return Some(read_float(text, |number| f64_ordinal(number).into())),
        #[cfg(feature = "chrono")]
        ScalarType::Date => parse::<chrono::NaiveDate>(text)
            .map(|date| scalar.zero.wrapping_add_signed(date.to_epoch_days().into())),
        ScalarType::Timestamp(tick) => {
            parse_ticks(text, tick).map(|ticks| scalar.zero.wrapping_add_signed(ticks.into()))
        }
        _ => return None,
    };
    Some(ordinal.map(|ordinal| Meaning::Values((ordinal, ordinal))))
}

fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: T::Err| error.to_string())
}

/// The ordinal of any number that the field's type holds. `highest` is the field's highest code.
fn read_integer(scalar: Scalar<'_>, highest: u128, text: &str) -> Result<u128, String> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let [first, last] = [scalar.first, scalar.last(highest)].map(|end| scalar.show(end));
        return Err(format!(
            "it is a whole number from {first} to {last}, in decimal digits. A range is written as in `{first}..={last}`"
        ));
    }
    let ordinal = match scalar.zero {
        0 => text.parse().ok(),
        zero => text.parse().ok().and_then(|number| zero.checked_add_signed(number)),
    };
    ordinal.filter(|ordinal| *ordinal <= scalar.limit()).ok_or_else(|| {
        let [lowest, highest] = [0, scalar.limit()].map(|ordinal| scalar.show(ordinal));
        format!("its type holds only the numbers from {lowest} to {highest}")
    })
}

fn read_float<F>(text: &str, ordinal: fn(F) -> u128) -> Result<Meaning, String>
where
    F: FromStr<Err: Display> + Into<f64> + From<i8> + core::ops::Neg<Output = F> + Copy,
{
    let (number, zero) = (parse::<F>(text)?, F::from(0));
    let digits = text.split(['e', 'E']).next().unwrap_or(text);
    let is_finite_and_not_zero = digits.contains(|digit| matches!(digit, '1'..='9'));
    match number.into() {
        wide if wide.is_nan() => Ok(Meaning::NotANumber),
        wide if wide.is_infinite() && is_finite_and_not_zero => {
            Err("its type would round that to infinity".into())
        }
        0.0 if is_finite_and_not_zero => Err("its type would round that to zero".into()),
        0.0 => Ok(Meaning::Values((ordinal(-zero), ordinal(zero)))),
        _ => Ok(Meaning::Values((ordinal(number), ordinal(number)))),
    }
}
