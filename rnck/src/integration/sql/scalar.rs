//! Scalars in columns: from a value to its code, and back.
//!
//! The column's type is unknown here. So each test must hold for integers, decimals and floats
//! alike, and no cast that can fail may run before it.

use std::format;
use std::string::String;

use super::dialect::Dialect;
use super::error::Cause;
use super::number::{HALF, Number, between, bigint, literal, only_if};
use crate::layout::scalar::{SURROGATES, Scalar, ScalarType};

/// 0001-01-01 and 9999-12-31, in days since 1970-01-01: the dates that every engine has.
const DATES: (i128, i128) = (-719_162, 2_932_896);

/// SQLite's Julian day number of 1970-01-01.
const EPOCH: &str = "2440587.5";

/// What a scalar's column holds.
#[derive(Clone, Copy)]
enum Value {
    Integer,
    Bool,
    Char,
    Date,
}

/// What a scalar's column holds, and its first and last value as numbers. A date is its days since
/// 1970, and a character is its code point.
fn values(scalar: Scalar<'static>, highest: i128) -> Result<(Value, i128, i128), Cause> {
    let value = match scalar.ty {
        ScalarType::Int | ScalarType::Ipv4 | ScalarType::Timestamp(_) => Value::Integer,
        ScalarType::Bool => Value::Bool,
        ScalarType::Char => Value::Char,
        ScalarType::Date => Value::Date,
        ScalarType::F32 | ScalarType::F64 => return Err(Cause::Float),
        ScalarType::Codec(name) => return Err(Cause::Codec(name)),
    };
    let first = 0_i128.saturating_sub_unsigned(scalar.zero).saturating_add_unsigned(scalar.first);
    let last = first.saturating_add(highest - scalar.lowest_code().cast_signed());
    match value {
        Value::Date if first < DATES.0 || last > DATES.1 => Err(Cause::FarDates),
        _ if first < -HALF || last >= 2 * HALF => Err(Cause::HugeIntegers),
        _ => Ok((value, first, last)),
    }
}

/// The number that has the code 0, or would have it if it were in the field's domain.
fn origin(scalar: Scalar<'static>, first: i128) -> i128 {
    if scalar.is_raw { 0 } else { first }
}

impl Dialect {
    /// The code of the scalar in `column`, plus `base`, or `NULL`.
    pub(super) fn scalar_code(
        self,
        column: &str,
        scalar: Scalar<'static>,
        highest: i128,
        base: i128,
    ) -> Result<String, Cause> {
        let (value, first, last) = values(scalar, highest)?;
        let code = |(condition, value): (String, String), less: i128| {
            only_if(&condition, &self.add(&value, less + base - origin(scalar, first)))
        };
        Ok(match value {
            Value::Bool if self == Self::Sqlite => code(self.integer(column, first, last), 0),
            Value::Bool => {
                let value = format!("CASE {column} WHEN TRUE THEN 1 WHEN FALSE THEN 0 END");
                code((between(&value, first, last), bigint(&value)), 0)
            }
            Value::Char => {
                let has_digits = first <= b'9'.into() && last >= b'0'.into();
                self.if_text(column, has_digits, code(self.code_point(column, first, last), 0))
            }
            Value::Date => code(self.days(column, scalar, highest), 0),
            Value::Integer if scalar.sign_bit() > 0 => {
                let (condition, value) = self.integer(column, first, last);
                let code = self.twos_complement(&value, scalar.sign_bit());
                only_if(&condition, &code.rebased(self, base).sql)
            }
            Value::Integer if last < HALF => code(self.integer(column, first, last), 0),
            Value::Integer if first >= HALF => code(self.large_integer(column, first, last)?, HALF),
            Value::Integer => {
                let small = code(self.integer(column, first, HALF - 1), 0);
                match self.large_integer(column, HALF, last) {
                    Ok(large) => format!("COALESCE({small}, {})", code(large, HALF)),
                    // This engine has no integers from 2^63 on, so no row can hold one.
                    Err(_) => small,
                }
            }
        })
    }

    /// The scalar with a code that is at most `highest`.
    pub(super) fn scalar_value(
        self,
        code: &Number,
        scalar: Scalar<'static>,
        highest: i128,
    ) -> Result<String, Cause> {
        let (value, first, last) = values(scalar, highest)?;
        let number = code.rebased(self, origin(scalar, first)).sql;
        Ok(match value {
            Value::Bool => format!("({number} = 1)"),
            Value::Char => self.character(&number, last),
            Value::Date if self == Self::Sqlite => format!("date({number} + {EPOCH})"),
            Value::Date => format!("(DATE '1970-01-01' + CAST({number} AS INTEGER))"),
            Value::Integer if scalar.sign_bit() > 0 => self.sign_extended(code, scalar.sign_bit()),
            Value::Integer if last < HALF => number,
            Value::Integer if self == Self::Sqlite => return Err(Cause::BeyondSqlite),
            Value::Integer => self.add_wide(&code.sql, origin(scalar, first) - code.base),
        })
    }

    /// The condition that `column` is a whole number in `first..=last`, and then its `BIGINT`.
    pub(super) fn integer(self, column: &str, first: i128, last: i128) -> (String, String) {
        match self {
            Self::Postgres => (whole_in_postgres(column, first, last), bigint(column)),
            // A cast makes a number of anything, so the value must be that number or its digits. A
            // unary plus keeps the column's affinity out of the comparison.
            Self::Sqlite => {
                let value = bigint(column);
                let is_whole = format!("+{column} IN ({value}, CAST({value} AS TEXT))");
                (format!("{is_whole} AND {}", between(&value, first, last)), value)
            }
            Self::DuckDb | Self::Spark => {
                let value = format!("TRY_CAST({column} AS BIGINT)");
                let mut is_whole = self.is_whole(column);
                // Spark casts the float 2^63 to the integer 2^63 - 1. No float of that size is odd,
                // so testing that the column is odd tells the two apart.
                if self == Self::Spark && last == HALF - 1 {
                    is_whole += &format!(" AND ({value} < {last} OR {column} % 2 = 1)");
                }
                // On text that is no number, that test is an error in Spark's ANSI mode.
                (only_if(&between(&value, first, last), &is_whole), value)
            }
        }
    }

    /// As [`integer`](Self::integer) for numbers from 2^63 on, with 2^63 taken off the value.
    fn large_integer(
        self,
        column: &str,
        first: i128,
        last: i128,
    ) -> Result<(String, String), Cause> {
        let exact = |wide: &str, precondition: &str| {
            let value = format!("TRY_CAST({column} AS {wide})");
            let in_range = between(&value, first, last);
            let condition = format!("{precondition}{in_range} AND {}", self.is_whole(column));
            (condition, bigint(&format!("{value} - {HALF}")))
        };
        match self {
            // The difference is exact for a float too, whose cast to a decimal drops digits.
            Self::Postgres => {
                Ok((whole_in_postgres(column, first, last), bigint(&format!("{column} - {HALF}"))))
            }
            Self::Sqlite => Err(Cause::BeyondSqlite),
            Self::DuckDb => Ok(exact("HUGEINT", "")),
            Self::Spark => {
                Ok(exact("DECIMAL(20, 0)", &format!("typeof({column}) LIKE 'decimal%' AND ")))
            }
        }
    }

    /// The condition that a number has no fraction, in the form that is exact for all of the
    /// engine's types. DuckDB takes the remainder of a long decimal as a float.
    fn is_whole(self, column: &str) -> String {
        if self == Self::Spark {
            format!("{column} % 1 = 0")
        } else {
            format!("{column} = trunc({column})")
        }
    }

    /// The condition that `column` is a date in the domain, and then its days since 1970-01-01.
    fn days(self, column: &str, scalar: Scalar<'static>, highest: i128) -> (String, String) {
        let [first, last] = [0, highest].map(|code| scalar.show(scalar.first + code as u128));
        let in_range = format!("{column} BETWEEN DATE '{first}' AND DATE '{last}'");
        match self {
            // The pattern comes first, since the text `now` is an error in a generated column.
            // Converting to a day number and back refuses a date such as the 30th of February.
            Self::Sqlite => {
                let day = format!("julianday({column})");
                let is_date = only_if(
                    &format!("{column} GLOB '????-??-??'"),
                    &format!("date({day}) = +{column} COLLATE BINARY"),
                );
                let condition = format!("{is_date} AND +{column} BETWEEN '{first}' AND '{last}'");
                (condition, bigint(&format!("{day} - {EPOCH}")))
            }
            // Neither form takes a timestamp, so no time of day is dropped.
            Self::Spark => (in_range, bigint(&format!("unix_date({column})"))),
            Self::Postgres | Self::DuckDb => {
                (in_range, bigint(&format!("{column} - DATE '1970-01-01'")))
            }
        }
    }

    /// The condition that `column` is one character in `first..=last`, and then its code point.
    fn code_point(self, column: &str, first: i128, last: i128) -> (String, String) {
        let text = self.exact_text(column);
        let function =
            if matches!(self, Self::Postgres | Self::Spark) { "ascii" } else { "unicode" };
        let value = bigint(&format!("{function}({text})"));
        // Converting the code point back and comparing refuses longer text, and malformed text.
        let back = only_if(&between(&value, first, last), &self.character(&value, last));
        (format!("{text} = {back}"), value)
    }

    /// The character with a code point of at most `last`, or `NULL` if the engine has none.
    fn character(self, point: &str, last: i128) -> String {
        let surrogate = between(point, SURROGATES.start as i128, SURROGATES.end as i128 - 1);
        let character = match self {
            Self::Sqlite => format!("char({point})"),
            Self::DuckDb => format!("chr(CAST({point} AS INTEGER))"),
            // Spark's `chr` stops at 255. The bytes start with a byte-order mark, or else the
            // character U+FEFF would be taken for that mark and dropped.
            Self::Spark => {
                format!("decode(unhex('0000FEFF' || lpad(hex({point}), 8, '0')), 'UTF-32')")
            }
            Self::Postgres => {
                let character = format!("chr(CAST(NULLIF({point}, 0) AS INTEGER))");
                // Beyond ASCII, `chr` and `ascii` go by the encoding. The euro sign has the number
                // 8364 only if that encoding is UTF-8.
                let is_unicode = r"ascii(E'\u20AC') = 8364";
                if last < 128 { character } else { only_if(is_unicode, &character) }
            }
        };
        if last < SURROGATES.start as i128 {
            character
        } else {
            only_if(&format!("NOT ({surrogate})"), &character)
        }
    }
}

/// The condition that `column` is a whole number in `first..=last`. It uses `>` and `<`, so that a
/// bound which is rounded to a float lets no further value through.
fn whole_in_postgres(column: &str, first: i128, last: i128) -> String {
    let (below, above) = (literal(first - 1), literal(last + 1));
    format!("{column} > {below} AND {column} < {above} AND {}", Dialect::Postgres.is_whole(column))
}
