//! Filters as people type them.
//!
//! `syntax` cuts the text into tokens, and `path` finds the field that a condition names. `value`
//! reads one value of that field as *ordinals*, which are numbers in the order of the values. `select`
//! makes runs of codes from a list of values and ranges. `write` goes the other way, and asks `value`
//! whether each text that it would write reads back.

mod error;
mod ordinal;
mod path;
mod select;
mod syntax;
mod value;
mod write;

use core::fmt;
use core::ops::Range;
use core::str::FromStr;
use std::collections::BTreeMap;
use std::format;
use std::vec::Vec;

pub use error::ParseFilterError;
use error::refuse;
use select::select;
use syntax::Cursor;
use value::Values;

use super::Filter;
use super::runs::{Run, complement, union};
use crate::key::schema::Rnck;
use crate::layout::Domain;
use crate::layout::form::write_whole;

/// Reads conditions with white space between them. A key must meet them all.
///
/// ```
/// use rnck::{Filter, Rnck};
///
/// #[derive(Rnck)]
/// struct Day {
///     year: u16,
///     #[rnck(range = 1..=12)]
///     month: u8,
/// }
///
/// let filter: Filter<Day> = "year>=2020 month=1,6..=8 year!=2024".parse()?;
/// assert!(filter.matches(Day { year: 2026, month: 7 }.encode()));
/// assert!(!filter.matches(Day { year: 2024, month: 7 }.encode()));
/// # Ok::<(), rnck::ParseFilterError>(())
/// ```
///
/// [Filters](crate::manual::filters#filters-as-text) has the whole grammar.
impl<T: Rnck> FromStr for Filter<T> {
    type Err = ParseFilterError;

    fn from_str(text: &str) -> Result<Self, ParseFilterError> {
        Ok(Self::all().narrow(conditions(&T::LAYOUT.domain, text)?))
    }
}

impl<T: Rnck> Filter<T> {
    /// Keeps the keys whose field at `path` is in `list`, as the text `path=list` does. The two parts are
    /// read apart, so the value of a query parameter cannot add a condition on another field.
    ///
    /// ```
    /// use rnck::{Filter, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let filter = Filter::all().and_text("row", "1,20..")?;
    /// assert!(filter.matches(Seat { row: 23, place: 4 }.encode()));
    /// assert!(filter.and_text("row", "1 place=2").is_err());
    /// # Ok::<(), rnck::ParseFilterError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As `parse`, and if the list is empty. The error's span is in `path` if that names no field, and
    /// otherwise in `list`.
    pub fn and_text(self, path: &str, list: &str) -> Result<Self, ParseFilterError> {
        Ok(self.narrow([condition(&T::LAYOUT.domain, path, list)?]))
    }
}

/// Writes the text that parses back to a filter with the same matches.
impl<T: Rnck> fmt::Display for Filter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_whole(f, &write::filter(&T::LAYOUT.domain, &self.root))
    }
}

/// Shows the same text as `Display`.
impl<T: Rnck> fmt::Debug for Filter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A path, and the tidy runs of codes that the field there may have.
type Condition = (Vec<usize>, Vec<Run>);

fn condition(key: &'static Domain, path: &str, list: &str) -> Result<Condition, ParseFilterError> {
    let (path, domain) = Cursor::new(path)?.whole(|cursor| path::read(cursor, key))?;
    let values = Values::new(path::write(key, &path), domain);
    Ok((path, select(&values, &Cursor::new(list)?.whole(Cursor::list)?)?))
}

/// One condition for each field that the text names. To intersect a field's conditions one by one would
/// take quadratic time, so they are gathered first.
fn conditions(key: &'static Domain, text: &str) -> Result<Vec<Condition>, ParseFilterError> {
    let (mut cursor, mut fields) = (Cursor::new(text)?, BTreeMap::new());
    while let Some(start) = cursor.next_condition() {
        let (path, domain) = path::read(&mut cursor, key)?;
        let (is_negated, list) = cursor.test()?;
        let field = fields.entry(path).or_insert_with_key(|path| Gathered {
            values: Values::new(path::write(key, path), domain),
            excluded: Vec::new(),
            conditions: Vec::new(),
            has_empty_condition: false,
        });
        let runs = select(&field.values, &list)?;
        let excluded = if is_negated { runs } else { complement(domain, &runs) };
        field.has_empty_condition |= excluded == [(domain.lowest, domain.highest)];
        field.excluded.extend(excluded);
        field.conditions.push((cursor.since(start), field.excluded.len()));
    }
    fields.into_iter().map(|(path, field)| Ok((path, field.allowed(text)?))).collect()
}

/// All that a text says about one field.
struct Gathered {
    values: Values,
    excluded: Vec<Run>,
    /// The span of each condition, and the length that `excluded` had after it.
    conditions: Vec<(Range<usize>, usize)>,
    /// Whether one condition matches no value by itself, as `status>=5000` does. The filter then
    /// matches nothing, but the conditions do not contradict each other, so that is no error.
    has_empty_condition: bool,
}

impl Gathered {
    fn allowed(&self, text: &str) -> Result<Vec<Run>, ParseFilterError> {
        let Values { ref name, field, .. } = self.values;
        let allowed = |len: usize| complement(field, &union(field, self.excluded[..len].to_vec()));
        let runs = allowed(self.excluded.len());
        if runs.is_empty() && !self.has_empty_condition {
            let at = self.conditions.partition_point(|(_, len)| !allowed(*len).is_empty());
            let list = |at: usize| {
                let (path, list) = text[self.conditions[at].0.clone()].split_once('=')?;
                (list.len() < 40 && path.trim_end() == name).then(|| list.trim_start())
            };
            let advice = match (list(0), list(at)) {
                (Some(one), Some(other)) => {
                    format!("To allow either, write `{name}={one},{other}`")
                }
                _ => "If these are the two ends of a range, swap their values. To allow either, write one list with commas".into(),
            };
            refuse!(
                self.conditions[at].0,
                "no `{name}` meets both this condition and those before it, so nothing would match. {advice}"
            );
        }
        Ok(runs)
    }
}
