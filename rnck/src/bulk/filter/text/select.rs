//! The codes that a list selects, and the checks that it means what it seems to.

use core::ops::Bound::{self, Excluded, Included, Unbounded};
use core::ops::Range;
use std::format;
use std::vec::Vec;

use super::error::{ParseFilterError, excerpt, refuse};
use super::ordinal::{Ordinals, from_codes, to_codes};
use super::path;
use super::syntax::{Form, Item, Token};
use super::value::{Meaning, Values};
use crate::bulk::filter::runs::{Run, union};
use crate::field::timestamp::Days;
use crate::layout::Kind;
use crate::layout::calendar::DAY;
use crate::layout::scalar::ScalarType;
use crate::layout::seek::Toward::{self, Higher, Lower};

/// The field's codes that any of the items selects, in tidy form.
pub(super) fn select(values: &Values, items: &[Item<'_>]) -> Result<Vec<Run>, ParseFilterError> {
    let (field, name, mut runs) = (values.field, &values.name, Vec::new());
    for item in items {
        match item {
            Item::One(token) if is_null(values, token)? => {
                runs.extend(values.null().map(|none| (none, none)))
            }
            Item::One(token) => {
                refuse_bare_date(values, token, None)?;
                let before = runs.len();
                match read(values, token)? {
                    Meaning::Values(ordinals) => runs.extend(values.codes(ordinals)),
                    Meaning::NotANumber => runs.extend(values.nans()),
                }
                if runs.len() == before {
                    let (value, domain) = (excerpt(&token.text), values.domain);
                    refuse!(
                        token.span,
                        "`{name}` cannot be {value}, which is outside its domain {domain}"
                    );
                }
            }
            Item::Prefix(Token { form: Form::Code(_), span, .. }) => {
                refuse!(span, "a code is no prefix")
            }
            Item::Prefix(token) => match values.read_text(&token.text, true) {
                Ok(ordinals) => runs.extend(values.codes(ordinals)),
                Err(cause) => refuse!(
                    token.span,
                    "`{name}` cannot start with {}: {cause}",
                    excerpt(&token.text)
                ),
            },
            Item::Between(Unbounded, Unbounded, span) => {
                if values.null().is_none() && !values.have_text() {
                    return refuse_as_textless(values, span);
                }
                runs.push((field.lowest, field.highest));
            }
            Item::Between(low, high, span) => {
                runs.extend(
                    between(values, low, high, span)?.into_iter().flat_map(|all| values.codes(all)),
                );
            }
        }
    }
    Ok(union(field, runs))
}

impl Values {
    /// The field's codes for a range of ordinals.
    fn codes(&self, ordinals: Ordinals) -> impl Iterator<Item = Run> {
        to_codes(self.domain, ordinals).map(|run| (run.0 + self.offset(), run.1 + self.offset()))
    }

    /// The field's codes for NaNs, in tidy form.
    pub(super) fn nans(&self) -> impl Iterator<Item = Run> {
        let beyond = self.numbers().map(|(low, high)| [(0, low - 1), (high + 1, u128::MAX)]);
        beyond.into_iter().flatten().flat_map(|ordinals| self.codes(ordinals))
    }
}

/// The ordinals between two bounds, unless no value of the type lies there.
fn between(
    values: &Values,
    low: &Bound<Token<'_>>,
    high: &Bound<Token<'_>>,
    span: &Range<usize>,
) -> Result<Option<Ordinals>, ParseFilterError> {
    if let Kind::Dictionary { .. } = values.domain.kind {
        refuse!(
            span,
            "`{}` takes no range or comparison, because a dictionary sorts by line and not by name. List its entries with commas",
            values.name
        );
    }
    let ends = end(values, low, Higher)?.zip(end(values, high, Lower)?);
    let ends = ends.filter(|(first, last)| first <= last);
    if ends.is_none() && !matches!(low, Unbounded) && !matches!(high, Unbounded) {
        refuse!(
            span,
            "this range is reversed or empty. Write the lower value first, and use `..=` to include the higher"
        );
    }
    Ok(ends)
}

/// The first ordinal on the `inward` side of a bound.
fn end(
    values: &Values,
    bound: &Bound<Token<'_>>,
    inward: Toward,
) -> Result<Option<u128>, ParseFilterError> {
    let (Included(token) | Excluded(token)) = bound else {
        let (lowest, highest) = values.numbers().unwrap_or((0, u128::MAX));
        return Ok(Some(inward.first(lowest, highest)));
    };
    let is_included = matches!(bound, Included(_));
    if is_null(values, token)? {
        refuse!(
            token.span,
            "`null` cannot be a bound. List it beside the range, as in `null,..5`, or quote it if it is a text"
        );
    }
    // A day starts at its midnight, so `>=` and `<` cut between two days.
    if is_included != (inward == Higher) {
        refuse_bare_date(values, token, Some(inward))?;
    }
    match read(values, token)? {
        Meaning::Values((first, last)) if is_included => Ok(Some(inward.first(first, last))),
        Meaning::Values((first, last)) => Ok(inward.step(inward.first(last, first))),
        Meaning::NotANumber => {
            refuse!(token.span, "`NaN` cannot be a bound, since no number is above or below it")
        }
    }
}

fn read(values: &Values, token: &Token<'_>) -> Result<Meaning, ParseFilterError> {
    if let Form::Code(code) = token.form {
        let valid = values.domain.seek(code, Higher).filter(|valid| *valid == code);
        return match valid.and_then(|code| from_codes(values.domain, (code, code)).next()) {
            Some(ordinals) => Ok(Meaning::Values(ordinals)),
            None => refuse!(token.span, "no value of `{}` has this code", values.name),
        };
    }
    match values.read(&token.text) {
        Some(Ok(meaning)) => Ok(meaning),
        Some(Err(cause)) => {
            let (name, value) = (&values.name, excerpt(&token.text));
            let means_null = values.null().is_some() && token.text.eq_ignore_ascii_case("none");
            let advice = if means_null { " (For no value at all, write `null`.)" } else { "" };
            refuse!(token.span, "`{name}` cannot be {value}: {cause}{advice}")
        }
        None => refuse_as_textless(values, &token.span),
    }
}

/// Whether the token stands for `None`.
fn is_null(values: &Values, token: &Token<'_>) -> Result<bool, ParseFilterError> {
    if token.form != Form::Bare || !token.text.eq_ignore_ascii_case("null") {
        return Ok(false);
    }
    match (values.null(), token.text == "null") {
        (Some(_), true) => Ok(true),
        (Some(_), false) => refuse!(
            token.span,
            "write `null` for `None`, or put this in double quotes if it is a text or a name"
        ),
        (None, true) if values.have_text() => {
            refuse!(
                token.span,
                "`{}` is no `Option`, and so is never `null`. Put this in double quotes if it is a text or a name",
                values.name
            )
        }
        (None, _) => Ok(false),
    }
}

/// People take a bare date for the whole day, but it is only that day's first instant. If the date is
/// a bound, `inward` is the side on which the selected values lie.
fn refuse_bare_date(
    values: &Values,
    token: &Token<'_>,
    inward: Option<Toward>,
) -> Result<(), ParseFilterError> {
    let is_finer =
        matches!(values.scalar_type(), Some(ScalarType::Timestamp(tick)) if tick.get() < DAY);
    if is_finer && !matches!(token.form, Form::Code(_)) && !token.text.contains(':') {
        read(values, token)?;
        let ticks = token.text.parse().map_or(0, Days::ticks);
        let [day, next] = [ticks, ticks.saturating_add(1)].map(Days::from_ticks);
        let advice = match inward {
            None => format!("For that day, write `{day}..{next}`"),
            Some(Higher) => {
                format!("To start after that day, write `>={next}` in place of `>{day}`")
            }
            Some(Lower) => format!(
                "To include that day, write `..{next}` in place of `..={day}`, or `<{next}` in place of `<={day}`"
            ),
        };
        refuse!(
            token.span,
            "a bare date is one instant, its midnight in UTC, and not the whole day. {advice}. If a time of day follows, join it to the date with `T` instead"
        );
    }
    Ok(())
}

fn refuse_as_textless<T>(values: &Values, span: &Range<usize>) -> Result<T, ParseFilterError> {
    let Values { name, field, .. } = values;
    let what = match values.domain.kind {
        Kind::Struct(_) => "a whole struct or key",
        Kind::Array { .. } => "a whole array",
        Kind::Partial { .. } => "a `Partial`",
        Kind::Option { inner, .. } if matches!(inner.kind, Kind::Option { .. }) => {
            "an `Option` of an `Option`"
        }
        _ => "a field under `with`",
    };
    refuse!(span, "`{name}` is {what}, which has no text{}", path::inside(name, field))
}
