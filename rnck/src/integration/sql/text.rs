//! Text in columns: from a `Text` to its code, and back.

use std::borrow::ToOwned;
use std::collections::HashSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::dialect::Dialect;
use super::error::Cause;
use super::number::{Number, bigint, bit_base, only_if, placed, sum};
use crate::layout::bits::bits_to_hold;

/// The bits of each place in a text.
fn place_bits(alphabet: &str) -> u32 {
    bits_to_hold(alphabet.chars().count() as u128)
}

/// The offset of each place, the first character's first.
fn offsets(alphabet: &str, len: usize) -> impl Iterator<Item = u32> {
    let bits = place_bits(alphabet);
    (0..len as u32).rev().map(move |later| later * bits)
}

/// Whether a column of numbers or bytes could turn one of these names into another, as an integer
/// column turns `007` into `7`.
pub(super) fn are_confusable<'a>(mut names: impl Iterator<Item = &'a str>) -> bool {
    let mut numbers = HashSet::new();
    let mut is_repeat = |number: f64| !numbers.insert((number + 0.0).to_bits());
    names.any(|name| name.contains(r"\x") || name.trim().parse().is_ok_and(&mut is_repeat))
}

impl Dialect {
    /// The text in `column`, to be compared byte for byte whatever its collation.
    pub(super) fn exact_text(self, column: &str) -> String {
        match self {
            Self::Postgres => format!("(CAST({column} AS TEXT) COLLATE \"C\")"),
            // A unary plus keeps the column's affinity out of comparisons.
            Self::Sqlite => format!("(+{column} COLLATE BINARY)"),
            Self::DuckDb => format!("(CAST({column} AS VARCHAR) COLLATE \"C\")"),
            Self::Spark => format!("(CAST({column} AS STRING) COLLATE UTF8_BINARY)"),
        }
    }

    /// Wraps `code` in a test that the column holds text. Any type can be cast to text, but an
    /// integer column gives `501` where the source had `00501`.
    ///
    /// SQLite always gets the test. The other engines get it only if `is_strict`.
    pub(super) fn if_text(self, column: &str, is_strict: bool, code: String) -> String {
        let ty = format!("typeof({column})");
        let is_text = match self {
            Self::Sqlite => format!("{ty} = 'text'"),
            _ if !is_strict => return code,
            // `pg_typeof` is not immutable. This is an error for any other type, enums included.
            Self::Postgres => format!("({column} COLLATE \"C\") IS NOT NULL"),
            Self::DuckDb => format!("{ty} = 'VARCHAR' OR {ty} LIKE 'ENUM%'"),
            Self::Spark => format!("{ty} RLIKE '^(string|char|varchar|binary)'"),
        };
        only_if(&is_text, &code)
    }

    /// The code of the text in `column`, plus `base`, or `NULL`.
    pub(super) fn text_code(
        self,
        column: &str,
        alphabet: &str,
        len: usize,
        highest: i128,
        base: i128,
    ) -> Result<String, Cause> {
        let text = self.exact_text(column);
        let mut terms = Vec::new();
        for (offset, place) in offsets(alphabet, len).zip(1..) {
            terms.push(placed(bit_base(highest), offset, place_bits(alphabet), |base| {
                let code = self.character_code(&format!("substr({text}, {place}, 1)"), alphabet)?;
                let code = format!("CASE WHEN length({text}) < {place} THEN 0 ELSE {code} END");
                Ok(self.add(&code, base))
            })?);
        }
        let mut fits = format!("length({text}) <= {len}");
        if self == Self::Sqlite {
            // SQLite's `length` and `substr` stop at a NUL.
            fits += &format!(" AND instr({column}, char(0)) = 0");
        }
        let code = only_if(&fits, &self.add(&sum(&terms), base - bit_base(highest)));
        // Numbers and times print with digits, and bytes with a backslash.
        Ok(self.if_text(column, alphabet.contains(|c| matches!(c, '0'..='9' | '\\')), code))
    }

    /// 1 plus the index of `character` in the alphabet, or `NULL`.
    fn character_code(self, character: &str, alphabet: &str) -> Result<String, Cause> {
        // A search could match the first byte alone of a longer character, in malformed text.
        if !alphabet.is_ascii() {
            let codes: Vec<_> = alphabet.split_inclusive(|_| true).zip(1..).collect();
            return self.number_of(character, &codes);
        }
        let search = if self == Self::Postgres { "strpos" } else { "instr" };
        Ok(bigint(&format!("NULLIF({search}({}, {character}), 0)", self.string(alphabet)?)))
    }

    /// The SQL for the text that has this code, or `NULL` if no text has it. The code's base must
    /// be its [`bit_base`].
    pub(super) fn text_value(
        self,
        code: &Number,
        alphabet: &str,
        len: usize,
    ) -> Result<String, Cause> {
        let (size, characters) = (alphabet.chars().count(), self.string(alphabet)?);
        let (mut pieces, mut follows) = (Vec::new(), String::new());
        for offset in offsets(alphabet, len) {
            let place = code.bits(self, offset, place_bits(alphabet)).rebased(self, 0).sql;
            pieces.push(format!(
                "CASE WHEN {place} = 0 THEN '' WHEN {place} <= {size}{follows} \
                 THEN substr({characters}, CAST({place} AS INTEGER), 1) END"
            ));
            follows = format!(" AND {place} > 0");
        }
        Ok(if len == 0 { "''".to_owned() } else { format!("({})", pieces.join(" || ")) })
    }
}
