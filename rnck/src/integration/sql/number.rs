//! Arithmetic on codes that never leaves the range of a `BIGINT`.
//!
//! A code can reach 2^64 - 1, but a `BIGINT` ends at 2^63 - 1. On overflow, the engines raise an
//! error, wrap, or switch to floats. So the SQL computes a code plus a constant, its *base*, which
//! keeps the sum in range. With the base -2^63, for example, the codes 0 to 2^64 - 1 become -2^63
//! to 2^63 - 1.
//!
//! Every expression is a call or stands in brackets, since the engines rank operators differently.

use std::borrow::ToOwned;
use std::format;
use std::string::{String, ToString};

use super::dialect::Dialect;

/// 2^63.
pub(super) const HALF: i128 = 1 << 63;

/// The base that lets shifts and masks read the bits of codes up to `highest`. It is 0 if the codes
/// fit a `BIGINT`, and otherwise -2^63, which only flips the top bit.
pub(super) fn bit_base(highest: i128) -> i128 {
    if highest < HALF { 0 } else { -HALF }
}

pub(super) fn literal(number: i128) -> String {
    // Some parsers read -2^63 as a minus and then 2^63, which is too large for an integer.
    if number == -HALF { format!("({} - 1)", number + 1) } else { number.to_string() }
}

/// Casts to `BIGINT`. Small literals and most functions give 32-bit integers, whose products would
/// overflow.
pub(super) fn bigint(sql: &str) -> String {
    format!("CAST({sql} AS BIGINT)")
}

/// `value` where `condition` holds, and else `NULL`. Unlike `AND`, `CASE` fixes what runs first.
pub(super) fn only_if(condition: &str, value: &str) -> String {
    format!("CASE WHEN {condition} THEN {value} END")
}

/// A `CASE` with a `WHEN` for each branch. Each test is compared with `subject`, or is a condition
/// if `subject` is empty.
pub(super) fn case(subject: &str, branches: &[(String, String)], otherwise: &str) -> String {
    if branches.is_empty() {
        return otherwise.to_owned();
    }
    let mut sql = format!("CASE {subject}").trim_end().to_owned();
    sql.extend(branches.iter().map(|(test, value)| format!(" WHEN {test} THEN {value}")));
    if otherwise == "NULL" { sql + " END" } else { format!("{sql} ELSE {otherwise} END") }
}

pub(super) fn between(sql: &str, low: i128, high: i128) -> String {
    format!("{sql} BETWEEN {} AND {}", literal(low), literal(high))
}

/// All bits inverted, which cannot overflow.
pub(super) fn inverted(sql: &str) -> String {
    format!("(-1 - {sql})")
}

/// The base that [`inverted`] turns `base` into, and back, for the code of a `desc` field.
pub(super) fn inverted_base(base: i128, bits: u32) -> i128 {
    -(1 << bits) - base
}

impl Dialect {
    /// `sql + amount`, where the sum is in range even if `amount` is not.
    pub(super) fn add(self, sql: &str, amount: i128) -> String {
        let step = amount.clamp(1 - HALF, HALF - 1);
        if amount == 0 {
            sql.to_owned()
        } else if step == amount {
            format!("({sql} {} {})", if amount < 0 { '-' } else { '+' }, amount.abs())
        } else if self == Self::Sqlite {
            self.add(&self.add(sql, step), amount - step)
        } else {
            // The other engines might add the two constants together first, and overflow.
            bigint(&self.add_wide(sql, amount))
        }
    }

    /// `sql + amount`, in a type that holds any 64-bit integer, signed or not. SQLite has none.
    pub(super) fn add_wide(self, sql: &str, amount: i128) -> String {
        let wide = if self == Self::DuckDb { "HUGEINT" } else { "DECIMAL(20, 0)" };
        format!("(CAST({sql} AS {wide}) {} {})", if amount < 0 { '-' } else { '+' }, amount.abs())
    }

    /// A `BIGINT` with its top bit flipped, which no addition does without an overflow.
    pub(super) fn flip_top(self, sql: &str) -> String {
        let top = literal(-HALF);
        match self {
            Self::Postgres => format!("({sql} # {top})"),
            Self::DuckDb => format!("xor({sql}, {top})"),
            Self::Spark => format!("({sql} ^ {top})"),
            // SQLite has no exclusive or, and a generated column can have no subquery to name a
            // value.
            Self::Sqlite => format!("(({sql} & {}) | (~{sql} & {top}))", HALF - 1),
        }
    }

    /// The code of a `BIGINT` in two's complement, in the bits up to `sign_bit`.
    pub(super) fn twos_complement(self, sql: &str, sign_bit: u128) -> Number {
        match sign_bit.cast_signed() {
            HALF => Number { sql: self.flip_top(sql), base: -HALF },
            sign => Number { sql: format!("({sql} & {})", 2 * sign - 1), base: 0 },
        }
    }

    /// The `BIGINT` that has this code in [`twos_complement`](Self::twos_complement).
    pub(super) fn sign_extended(self, code: &Number, sign_bit: u128) -> String {
        match sign_bit.cast_signed() {
            HALF => self.flip_top(&code.rebased(self, -HALF).sql),
            sign => {
                let code = code.rebased(self, 0).sql;
                format!("(({code} & {}) - ({code} & {sign}))", sign - 1)
            }
        }
    }

    /// A shift that keeps the sign. `bits` must be below 64, because the engines disagree on longer
    /// shifts.
    pub(super) fn shift_right(self, sql: &str, bits: u32) -> String {
        match self {
            _ if bits == 0 => sql.to_owned(),
            Self::Spark => format!("shiftright({sql}, {bits})"),
            _ => format!("({sql} >> {bits})"),
        }
    }
}

/// An expression whose value is a code plus `base`.
#[derive(Debug, Clone)]
pub(super) struct Number {
    pub(super) sql: String,
    pub(super) base: i128,
}

impl Number {
    /// The same code, plus another base. The new sum must fit a `BIGINT`.
    pub(super) fn rebased(&self, dialect: Dialect, base: i128) -> Self {
        Self { sql: dialect.add(&self.sql, base - self.base), base }
    }

    /// The code less `start`.
    pub(super) fn after(&self, start: u128) -> Self {
        Self { sql: self.sql.clone(), base: self.base + start.cast_signed() }
    }

    pub(super) fn is_between(&self, [lowest, highest]: [i128; 2]) -> String {
        between(&self.sql, lowest + self.base, highest + self.base)
    }

    /// The `bits` bits of the code from `offset` on. The number's base must be its [`bit_base`].
    pub(super) fn bits(&self, dialect: Dialect, offset: u32, bits: u32) -> Self {
        if bits == 0 {
            return Self { sql: bigint("0"), base: 0 };
        }
        let sql = dialect.shift_right(&self.sql, offset);
        if offset + bits == 64 {
            Self { sql, base: self.base >> offset }
        } else {
            Self { sql: format!("({sql} & {})", (1u64 << bits) - 1), base: 0 }
        }
    }
}

/// Moves a field's code to `offset` within an outer code whose [`bit_base`] is `base`. The function
/// `code` gives the SQL for the field's code plus the base that is passed to it.
///
/// It multiplies, because DuckDB refuses to shift a negative number left.
pub(super) fn placed<E>(
    base: i128,
    offset: u32,
    bits: u32,
    code: impl FnOnce(i128) -> Result<String, E>,
) -> Result<String, E> {
    let is_top = bits > 0 && offset + bits == 64;
    let sql = code(if is_top { base >> offset } else { 0 })?;
    Ok(match offset {
        // A field of no bits always has the code 0. It stays in the sum because it gives `NULL` for
        // a wrong value.
        _ if bits == 0 => sql,
        0 => sql,
        // The factor 2^63 is out of range, but its negative is not.
        63 => format!("((0 - {sql}) * {})", literal(-HALF)),
        _ => format!("({sql} * {})", 1u64 << offset),
    })
}

/// The sum of [`placed`] codes.
pub(super) fn sum(terms: &[String]) -> String {
    match terms {
        [] => bigint("0"),
        [term] => term.clone(),
        _ => format!("({})", terms.join(" + ")),
    }
}
