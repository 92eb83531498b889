//! The expression for a key.
//!
//! Each column gives its code or `NULL`, and `NULL` spreads through the sum to the whole key.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::Expressions;
use super::columns::{Column, Part, below, can_be_null, elements, fields, payload};
use super::error::{Cause, SqlError};
use super::number::{
    bigint, bit_base, case, inverted, inverted_base, literal, only_if, placed, sum,
};
use super::text::are_confusable;
use crate::layout::variants::Variant;
use crate::layout::{Domain, Kind};

impl Expressions {
    /// The SQL for the code of the domain at `steps`, plus `base`. The caller chooses `base` so
    /// that the sum fits a `BIGINT` for every valid code.
    pub(super) fn encode(
        &self,
        domain: &Domain,
        steps: &[String],
        base: i128,
    ) -> Result<String, SqlError> {
        let (dialect, highest) = (self.dialect, domain.highest.cast_signed());
        let refuse = |cause: Cause| Err(cause.at(self.layout, &steps.join(".")));
        let from_column = |code: &dyn Fn(&str) -> Result<String, Cause>| {
            let column = self.own_column(steps);
            code(&self.source(column)?).map_err(self.blame(column))
        };
        match domain.kind {
            Kind::Scalar(scalar) => {
                from_column(&|column| dialect.scalar_code(column, scalar, highest, base))
            }
            Kind::Text { alphabet, len, .. } => {
                from_column(&|column| dialect.text_code(column, alphabet, len, highest, base))
            }
            Kind::Dictionary { entries, .. } => from_column(&|column| {
                let names: Vec<_> = entries.iter().copied().zip(base..).collect();
                let code = dialect.number_of(&dialect.exact_text(column), &names)?;
                Ok(dialect.if_text(column, are_confusable(entries.iter().copied()), code))
            }),
            Kind::Enum(variants) => {
                self.encode_enum(&variants.in_code_order().collect::<Vec<_>>(), steps, base)
            }
            Kind::Struct(record) => match record.rule {
                Some(rule) => refuse(Cause::Rule(rule.name)),
                None => self.encode_parts(fields(record), highest, steps, base),
            },
            Kind::Array { len, .. } => {
                self.encode_parts(elements(domain, len), highest, steps, base)
            }
            Kind::Option { inner, .. } if can_be_null(inner) => refuse(Cause::AmbiguousNull),
            Kind::Option { inner, .. } => {
                let none = bigint(&literal(domain.none().cast_signed() + base));
                let some = self.encode(inner, steps, domain.some_offset().cast_signed() + base)?;
                Ok(case("", &[(self.is_null(steps)?, none)], &some))
            }
            Kind::Partial { .. } => refuse(Cause::Hashed),
        }
    }

    fn encode_parts<'a>(
        &self,
        parts: impl Iterator<Item = Part<'a>>,
        highest: i128,
        steps: &[String],
        base: i128,
    ) -> Result<String, SqlError> {
        let terms = parts.map(|Part { step, domain, offset, desc }| {
            let encode = |base| self.encode(domain, &below(steps, &step), base);
            placed(bit_base(highest), offset, domain.bits, |base| {
                if desc {
                    Ok(inverted(&encode(inverted_base(base, domain.bits))?))
                } else {
                    encode(base)
                }
            })
        });
        Ok(self.dialect.add(&sum(&terms.collect::<Result<Vec<_>, _>>()?), base - bit_base(highest)))
    }

    fn encode_enum(
        &self,
        variants: &[&'static Variant],
        steps: &[String],
        base: i128,
    ) -> Result<String, SqlError> {
        let (dialect, column) = (self.dialect, self.own_column(steps));
        let source = self.source(column)?;
        let text = dialect.exact_text(&source);
        let (mut plain, mut branches, mut conditions) = (Vec::new(), Vec::new(), Vec::new());
        for variant in variants {
            let start = variant.start.cast_signed() + base;
            let Some(fields) = payload(variant) else {
                plain.push((variant.name, start));
                continue;
            };
            let steps = below(steps, variant.name);
            let name = dialect.string(variant.name).map_err(self.blame(column))?;
            // A value in another variant's column would be lost from the key.
            conditions.push(format!("({text} = {name} OR {})", self.is_null(&steps)?));
            branches.push((name, self.encode(&fields, &steps, start)?));
        }
        let mut code = dialect.number_of(&text, &plain).map_err(self.blame(column))?;
        if !branches.is_empty() {
            code = only_if(&conditions.join(" AND "), &case(&text, &branches, &code));
        }
        let is_strict = are_confusable(variants.iter().map(|variant| variant.name));
        Ok(dialect.if_text(&source, is_strict, code))
    }

    /// The condition that all columns at and below `steps` are `NULL`.
    fn is_null(&self, steps: &[String]) -> Result<String, SqlError> {
        let columns = self.columns.iter().filter(|column| column.steps.starts_with(steps));
        let tests = columns.map(|column| Ok(self.source(column)? + " IS NULL"));
        let tests = tests.collect::<Result<Vec<_>, SqlError>>()?;
        Ok(if tests.is_empty() { "1 = 1".into() } else { tests.join(" AND ") })
    }

    fn own_column(&self, steps: &[String]) -> &Column {
        self.columns.iter().find(|column| column.steps == steps).expect("each leaf has a column")
    }

    fn source(&self, column: &Column) -> Result<String, SqlError> {
        match &column.expression {
            Some(expression) => Ok(format!("({expression})")),
            None => Ok(self.qualifier.clone() + &self.name(column)?),
        }
    }
}
