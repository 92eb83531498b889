//! Layouts and domains in words and pictures.

use core::fmt::{self, Display, Formatter, Write};

use super::scalar::{Scalar, ScalarType};
use super::{Domain, FieldLayout, Kind, Layout};

impl Display for Layout {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} of {} bits", self.name, self.bits(), self.width)?;
        let Kind::Enum(variants) = self.domain.kind else {
            return draw(f, self.width, self.fields());
        };
        for variant in variants.in_code_order() {
            if variant.record.fields.is_empty() {
                write!(f, "\n{} is {:#x}", variant.name, variant.start)?;
            } else {
                write!(f, "\n{} is {:#x} plus", variant.name, variant.start)?;
                draw(f, self.width, variant.record.fields)?;
            }
        }
        Ok(())
    }
}

/// A letter for each bit, then a line for each field.
fn draw(f: &mut Formatter<'_>, width: u32, fields: &[FieldLayout]) -> fmt::Result {
    let lettered = || ('a'..='z').cycle().zip(fields);
    f.write_char('\n')?;
    for bit in (0..width).rev() {
        let owner = lettered()
            .find(|(_, field)| (field.offset..field.offset + field.bits()).contains(&bit));
        f.write_char(owner.map_or('.', |(letter, _)| letter))?;
    }
    let column = fields.iter().map(|field| field.name.chars().count()).max().unwrap_or(0);
    for (letter, field) in lettered() {
        write!(f, "\n{letter}  ")?;
        if field.bits() == 0 {
            f.write_str("no bits")?;
        } else {
            let high = field.offset + field.bits() - 1;
            let room = 5 - high.max(1).ilog10() as usize;
            write!(f, "{high}-{:<room$}", field.offset)?;
        }
        let direction = if field.desc { ", descending" } else { "" };
        let coding = if is_raw(&field.domain) { ", raw" } else { "" };
        write!(f, "  {:column$}  {}{direction}{coding}", field.name, field.domain)?;
    }
    Ok(())
}

fn is_raw(domain: &Domain) -> bool {
    match domain.kind {
        Kind::Scalar(scalar) => scalar.is_raw,
        Kind::Array { element, .. } => is_raw(element),
        _ => false,
    }
}

impl Display for Domain {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::Scalar(Scalar { ty: ScalarType::Codec(name), first, .. }) => {
                write!(f, "codes {first}..={} of `{name}`", first + self.highest)
            }
            Kind::Scalar(scalar) => scalar.show_range(self.highest).fmt(f),
            Kind::Text { alphabet, len, .. } => write!(f, "up to {len} characters of {alphabet:?}"),
            Kind::Dictionary { entries, .. } => {
                write_names(f, entries.iter().copied(), entries.len())
            }
            Kind::Option { inner, .. } => write!(f, "None or {inner}"),
            Kind::Array { element, len } => write!(f, "[{element}; {len}]"),
            Kind::Partial { inner, hash } => {
                write!(f, "{inner}, or a {}-bit `{hash}` hash", self.hash_bits())
            }
            Kind::Struct(record) => {
                write_names(f, record.fields.iter().map(|field| field.name), record.fields.len())
            }
            Kind::Enum(variants) => write_names(
                f,
                variants.in_code_order().map(|variant| variant.name),
                variants.list.len(),
            ),
        }
    }
}

/// Writes the first few of `count` names.
pub(crate) fn write_names<'a>(
    f: &mut Formatter<'_>,
    names: impl Iterator<Item = &'a str>,
    count: usize,
) -> fmt::Result {
    const SHOWN: usize = 8;
    f.write_char('{')?;
    for (index, name) in names.take(SHOWN).enumerate() {
        write!(f, "{}{name}", if index == 0 { "" } else { ", " })?;
    }
    if count > SHOWN {
        write!(f, " and {} more", count - SHOWN)?;
    }
    f.write_char('}')
}
