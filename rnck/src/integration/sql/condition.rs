//! The condition for a filter.
//!
//! A row matches if its key lies between the filter's first and last match, and each field's code
//! passes its test. The ranges of keys in between change no result, but let the engine use an
//! index.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::Expressions;
use super::dialect::Dialect;
use super::error::{Cause, SqlError};
use super::lookup::FEW;
use super::number::{HALF, Number, between, bigint, case, literal};
use crate::bulk::filter::{Condition, Filter};
use crate::key::range::KeyRange;
use crate::key::schema::Rnck;
use crate::layout::bits::ones;

/// The limit on the ranges of keys in a condition. Each range costs planning time and a search of
/// the index.
const RANGES: usize = 128;

/// The first and the last of some consecutive numbers.
type Run = (i128, i128);

impl Expressions {
    /// The condition that the key in `key_column` matches `filter`, in brackets.
    ///
    /// It has up to 129 `BETWEEN`s on the column, which an index serves as far as leading fields are
    /// narrowed, and tests on the codes. So it also serves floats, codecs and all else that
    /// [`key`](Self::key) refuses. The column must be of an integer type. A `NULL` never meets the
    /// condition, but a number that is no key may.
    ///
    /// ```
    /// use rnck::sql::{Dialect, Expressions};
    /// use rnck::{Fields, Filter, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Seat {
    ///     row: u8,
    ///     place: u8,
    /// }
    ///
    /// let filter = Filter::all().and(Seat::FIELDS.row, 2)?.and(Seat::FIELDS.place, 1..=9)?;
    /// let sql = Expressions::new(Seat::LAYOUT, Dialect::Postgres)?;
    /// assert_eq!(sql.condition(&filter, "key")?, r#"("key" BETWEEN 513 AND 521)"#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `T` is not the type of this layout, or if the dialect cannot write the name.
    pub fn condition<T: Rnck>(
        &self,
        filter: &Filter<T>,
        key_column: &str,
    ) -> Result<String, SqlError> {
        if !self.layout.is(T::LAYOUT) {
            return Err(Cause::OtherSchema(T::LAYOUT.name).at(self.layout, ""));
        }
        let key = self.key_column(key_column)?;
        let Some((first, last)) = filter.range().words() else { return Ok("(1 = 0)".into()) };
        let open = filter.conditions().into_iter().filter(|each| !always_holds(each, first, last));
        // The tests on fields come first. Without an index, most rows fail one of them and never
        // reach the long list of ranges.
        let mut tests: Vec<_> = open.map(|each| self.test(&each, &key)).collect();
        let ranges = joined(filter.cover(RANGES));
        let runs = ranges.iter().flat_map(KeyRange::signed_runs);
        let runs: Vec<_> = runs.map(|(low, high)| (low.into(), high.into())).collect();
        tests.push(in_any(&key, &runs));
        Ok(if let [only] = &tests[..] {
            only.clone()
        } else {
            format!("({})", tests.join(" AND "))
        })
    }

    fn test(&self, Condition { offset, bits, runs }: &Condition, key: &str) -> String {
        let (dialect, mut sql) = (self.dialect, bigint(key));
        if self.layout.forms.is_cast && offset + bits == 64 {
            sql = dialect.flip_top(&sql);
        }
        let code = Number { sql, base: self.signed_base() }.bits(dialect, *offset, *bits);
        let based = |end: u128| end.cast_signed() + code.base;
        let runs: Vec<_> = runs.iter().map(|&(low, high)| (based(low), based(high))).collect();
        dialect.is_in(&code.sql, &runs)
    }
}

/// Whether all words from `first` to `last` meet the condition.
fn always_holds(Condition { offset, bits, runs }: &Condition, first: u128, last: u128) -> bool {
    let (first, last, mask) = (first >> offset, last >> offset, ones(*bits));
    let wraps = first & !mask != last & !mask;
    let (first, last) = if wraps { (0, mask) } else { (first & mask, last & mask) };
    runs.iter().any(|&(low, high)| low <= first && last <= high)
}

/// If there are many ranges, joins neighbours that are both wider than the gap between them. That
/// at most doubles the words in them, and keeps an engine from reading a whole table piece by
/// piece.
fn joined<T: Rnck>(ranges: Vec<KeyRange<T>>) -> Vec<KeyRange<T>> {
    if ranges.len() <= FEW {
        return ranges;
    }
    let ends: Vec<_> = ranges.iter().filter_map(KeyRange::ends).collect();
    let groups = ends.chunk_by(|&(a, b), &(c, d)| {
        let [a, b, c, d] = [a, b, c, d].map(|key| key.wide());
        c - b <= (b - a).min(d - c)
    });
    groups.map(|group| KeyRange::from(group[0].0..=group[group.len() - 1].1)).collect()
}

fn in_any(sql: &str, runs: &[Run]) -> String {
    let tests: Vec<_> = runs.iter().map(|&(low, high)| between(sql, low, high)).collect();
    format!("({})", tests.join(" OR "))
}

impl Dialect {
    /// Whether a `BIGINT` is in one of some rising runs. A long chain of `OR`s would be slow, and
    /// deeper than the engines allow.
    fn is_in(self, sql: &str, runs: &[Run]) -> String {
        let count: i128 = runs.iter().map(|(low, high)| high - low + 1).sum();
        if count <= 2 * runs.len() as i128 {
            let numbers = runs.iter().flat_map(|&(low, high)| low..=high);
            return format!("{sql} IN ({})", numbers.map(literal).collect::<Vec<_>>().join(", "));
        }
        // Each run has two edges: its first number, and the one after its last. A number is in a run
        // if an odd count of edges lies at or below it.
        let edges =
            runs.iter().flat_map(|&(low, high)| [low, high + 1]).filter(|edge| *edge < HALF);
        match self {
            _ if runs.len() <= FEW => in_any(sql, runs),
            // PostgreSQL would spend seconds compiling a long `CASE` to machine code.
            Self::Postgres => {
                let edges = edges.map(|edge| edge.to_string()).collect::<Vec<_>>().join(",");
                format!("width_bucket({sql}, CAST('{{{edges}}}' AS BIGINT[])) % 2 = 1")
            }
            // Spark would fail to compile a long `CASE` to Java. `sql` stays outside the lambdas,
            // whose variables would hide a column of the same name.
            Self::Spark => {
                let edges: Vec<_> = edges.map(|edge| format!("{edge}L")).collect();
                let steps =
                    (0..=edges.len().ilog2()).rev().map(|power| (1_u64 << power).to_string());
                let (edges, steps) = (edges.join(", "), steps.collect::<Vec<_>>().join(", "));
                let is_below = format!("try_element_at(array({edges}), below + step) <= code");
                let step = format!("(below, step) -> IF({is_below}, below + step, below)");
                format!(
                    "exists(array({sql}), code -> aggregate(array({steps}), 0, {step}) % 2 = 1)"
                )
            }
            Self::Sqlite | Self::DuckDb => {
                let (low, high) = runs.split_at(runs.len() / 2);
                let is_low = format!("{sql} < {}", literal(high[0].0));
                case("", &[(is_low, self.is_in(sql, low))], &self.is_in(sql, high))
            }
        }
    }
}
