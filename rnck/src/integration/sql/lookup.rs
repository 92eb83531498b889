//! Look-ups in a list of constants, each in the form that its engine searches quickly.

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::dialect::Dialect;
use super::error::Cause;
use super::number::{bigint, case, literal};

/// Up to this many branches, a `CASE` is as quick as a search, and easier to read.
pub(super) const FEW: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Constant<'a> {
    Number(i128),
    Text(&'a str),
}

type Pair<'a> = (Constant<'a>, Constant<'a>);

impl Constant<'_> {
    fn text(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text.into(),
        }
    }

    fn json(self) -> String {
        let escaped = |character| match character {
            '"' | '\\' | '\x01'..'\x20' => format!("\\u{:04x}", u32::from(character)),
            _ => character.into(),
        };
        format!("\"{}\"", self.text().chars().map(escaped).collect::<String>())
    }

    /// The constant as SQLite's collation `RTRIM` compares it, without trailing spaces. That
    /// collation orders text by its UTF-8 even in a UTF-16 database.
    fn trimmed(self) -> Self {
        match self {
            Self::Number(_) => self,
            Self::Text(text) => Self::Text(text.trim_end_matches(' ')),
        }
    }
}

impl Dialect {
    /// The `BIGINT` that goes with the name that `text` equals, or `NULL`.
    pub(super) fn number_of(self, text: &str, names: &[(&str, i128)]) -> Result<String, Cause> {
        let pair = |&(name, number)| (Constant::Text(name), Constant::Number(number));
        Ok(bigint(&self.look_up(text, names.iter().map(pair).collect())?))
    }

    /// The name that goes with `number`, or `NULL`.
    pub(super) fn name_of(self, number: &str, names: &[(&str, i128)]) -> Result<String, Cause> {
        let pair = |&(name, number)| (Constant::Number(number), Constant::Text(name));
        self.look_up(number, names.iter().map(pair).collect())
    }

    /// The SQL that looks `subject` up among the first members of the pairs, and gives the second
    /// member or `NULL`. A result that is a number may come as text.
    fn look_up(self, subject: &str, mut pairs: Vec<Pair>) -> Result<String, Cause> {
        let list = |item: &dyn Fn(Pair) -> Result<String, Cause>| {
            Ok(pairs.iter().copied().map(item).collect::<Result<Vec<_>, Cause>>()?.join(", "))
        };
        Ok(match self {
            _ if pairs.is_empty() => "NULL".into(),
            // Spark compiles each branch of a `CASE` to Java, and runs out of memory on a long one.
            Self::Spark => {
                let item =
                    |(from, to): Pair| Ok(self.constant(from)? + ", " + &self.constant(to)?);
                format!("try_element_at(map({}), {subject})", list(&item)?)
            }
            Self::Postgres if pairs.len() > FEW => {
                let members = list(&|(from, to)| Ok(from.json() + ": " + &to.json()))?;
                let object = self.string(&format!("{{{members}}}"))?;
                format!("(CAST({object} AS JSONB) ->> CAST({subject} AS TEXT))")
            }
            Self::DuckDb if pairs.len() > FEW => {
                let labels = list(&|(from, _)| self.string(&from.text()))?;
                let label = format!("TRY_CAST(CAST({subject} AS VARCHAR) AS ENUM({labels}))");
                let values = list(&|(_, to)| self.constant(to))?;
                format!("list_extract([{values}], CAST(enum_code({label}) AS BIGINT) + 1)")
            }
            Self::Postgres | Self::DuckDb | Self::Sqlite => {
                pairs.sort_by_key(|(from, _)| from.trimmed());
                self.halve(subject, &pairs)?
            }
        })
    }

    /// A binary search of sorted pairs. Only SQLite gets here with more than [`FEW`] pairs.
    fn halve(self, subject: &str, pairs: &[Pair]) -> Result<String, Cause> {
        let pivot = pairs[pairs.len() / 2].0.trimmed();
        let (low, high) = pairs.split_at(pairs.partition_point(|(from, _)| from.trimmed() < pivot));
        if pairs.len() <= FEW || low.is_empty() {
            let branch = |&(from, to): &Pair| Ok((self.constant(from)?, self.constant(to)?));
            let branches = pairs.iter().map(branch).collect::<Result<Vec<_>, Cause>>()?;
            return Ok(case(subject, &branches, "NULL"));
        }
        let is_low = format!("{subject} COLLATE RTRIM < {}", self.constant(pivot)?);
        Ok(case("", &[(is_low, self.halve(subject, low)?)], &self.halve(subject, high)?))
    }

    fn constant(self, constant: Constant) -> Result<String, Cause> {
        match constant {
            Constant::Number(number) => Ok(literal(number)),
            Constant::Text(text) => self.string(text),
        }
    }
}
