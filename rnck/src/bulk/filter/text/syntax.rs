//! The grammar of a filter's text, apart from what any name or value means.

use core::ops::Bound::{self, Excluded, Included, Unbounded};
use core::ops::Range;
use std::borrow::Cow;
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use super::error::{ParseFilterError, excerpt, refuse};

/// The most bytes of a text.
const LIMIT: usize = 1 << 20;

/// The advice for someone who joins conditions as another language does.
pub(super) const SIDE_BY_SIDE: &str = "Conditions stand side by side with a space between them, and must all hold. For a choice of values in one field, write a list such as `1,2`. There is no OR across fields";

/// A name or a value.
pub(super) struct Token<'a> {
    /// What it says, without quotes and escapes.
    pub(super) text: Cow<'a, str>,
    pub(super) form: Form,
    pub(super) span: Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Bare,
    Quoted,
    /// `code(0x2a)`, which stands for the value with that code.
    Code(u128),
}

/// One member of a list.
pub(super) enum Item<'a> {
    One(Token<'a>),
    Prefix(Token<'a>),
    /// A range or a comparison, with its span.
    Between(Bound<Token<'a>>, Bound<Token<'a>>, Range<usize>),
}

/// A place in the text.
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, ParseFilterError> {
        if text.len() > LIMIT {
            refuse!(0..text.len(), "the text has {} bytes, and the limit is 1 MiB", text.len());
        }
        Ok(Self { text, at: 0 })
    }

    /// Reads one thing, which must be all that the text has but white space.
    pub(super) fn whole<T>(
        mut self,
        read: impl FnOnce(&mut Self) -> Result<T, ParseFilterError>,
    ) -> Result<T, ParseFilterError> {
        self.skip_space();
        let found = read(&mut self)?;
        if let Some(start) = self.next_condition() {
            refuse!(
                start..self.text.len(),
                "the text should end here. Put commas between values, and double quotes around a value or a name that has a space"
            );
        }
        Ok(found)
    }

    /// Skips white space, and gives the place after it unless the text ends there.
    pub(super) fn next_condition(&mut self) -> Option<usize> {
        self.skip_space();
        (self.at < self.text.len()).then_some(self.at)
    }

    /// What follows a path: whether the operator is `!=`, and the list that it applies to.
    pub(super) fn test(&mut self) -> Result<(bool, Vec<Item<'a>>), ParseFilterError> {
        self.skip_space();
        let start = self.at;
        let operator = self.take_while(|next| "=!<>".contains(next));
        if !matches!(operator, "=" | "!=" | "<" | "<=" | ">" | ">=") {
            let advice = "After a field's name, write one of `=`, `!=`, `<`, `<=`, `>` and `>=`";
            if operator.is_empty() {
                refuse!(self.next_span(), "an operator is missing. {advice}");
            }
            refuse!(self.since(start), "{} is no operator. {advice}", excerpt(operator));
        }
        self.skip_space();
        if let "=" | "!=" = operator {
            return Ok((operator == "!=", self.list()?));
        }
        let value = self.value()?;
        if self.rest().starts_with([',', '.', '*']) {
            refuse!(
                self.next_span(),
                "a comparison takes one value. For a list, a range or a prefix, use `=`"
            );
        }
        self.end_of_list()?;
        let bound = if operator.ends_with('=') { Included(value) } else { Excluded(value) };
        let (low, high) =
            if operator.starts_with('<') { (Unbounded, bound) } else { (bound, Unbounded) };
        Ok((false, vec![Item::Between(low, high, self.since(start))]))
    }

    pub(super) fn list(&mut self) -> Result<Vec<Item<'a>>, ParseFilterError> {
        let mut items = vec![self.item()?];
        while self.eat(",") {
            self.skip_space();
            items.push(self.item()?);
        }
        self.end_of_list()?;
        Ok(items)
    }

    fn end_of_list(&self) -> Result<(), ParseFilterError> {
        let Some(next) = self.rest().chars().next().filter(|next| !next.is_whitespace()) else {
            return Ok(());
        };
        let advice = match next {
            '=' | '!' | '<' | '>' => {
                ". Is a value missing before this condition, or is there a comma between two conditions?"
            }
            '|' | '&' | ';' => &format!(". {SIDE_BY_SIDE}"),
            '%' => ". For the texts that start with a value, write `*` in its place",
            '/' => ". If this is a date, write it as in `2026-07-04`",
            '(' => ". A value stands by itself, without `Some` or a variant's data",
            _ => "",
        };
        refuse!(
            self.next_span(),
            "{next:?} cannot follow a value, except inside the double quotes of a text or a name{advice}"
        )
    }

    /// A sentence for the word that was just read from `start` on, if a space may have cut it off from
    /// the condition before it. Such a word has no operator of its own.
    pub(super) fn advise_stray(&self, start: usize) -> &'static str {
        let has_operator = self.rest().trim_start().starts_with(['.', '[', '=', '!', '<', '>']);
        match self.text[..start].trim_end() {
            before if has_operator || before.len() == start || before.is_empty() => "",
            before if before.ends_with("..") => "If it ends the range, put no space after `..`. ",
            _ => "If it is one more value, put a comma in place of the space before it. ",
        }
    }

    fn item(&mut self) -> Result<Item<'a>, ParseFilterError> {
        let start = self.at;
        let low = if self.rest().starts_with("..") {
            Unbounded
        } else {
            match self.value()? {
                value if self.eat("*") => return Ok(Item::Prefix(value)),
                value if self.rest().starts_with("..") => Included(value),
                value => return Ok(Item::One(value)),
            }
        };
        let dots = self.at;
        if self.take_while(|next| next == '.').len() > 2 {
            refuse!(
                self.since(dots),
                "a range has two dots: `1..5` leaves out its end, and `1..=5` includes it"
            );
        }
        let high = match self.rest().chars().next() {
            _ if self.eat("=") => Included(self.value()?),
            Some(next) if next != ',' && !next.is_whitespace() => Excluded(self.value()?),
            _ => Unbounded,
        };
        Ok(Item::Between(low, high, self.since(start)))
    }

    fn value(&mut self) -> Result<Token<'a>, ParseFilterError> {
        let start = self.at;
        if self.eat("code(") {
            let digits = self.eat("0x").then(|| self.take_while(|next| next.is_ascii_hexdigit()));
            let code = digits.and_then(|digits| u128::from_str_radix(digits, 16).ok());
            let Some(code) = code.filter(|_| self.eat(")")) else {
                refuse!(self.since(start), "a code is written in hex, as in `code(0x2a)`");
            };
            let span = self.since(start);
            return Ok(Token {
                text: self.text[span.clone()].into(),
                form: Form::Code(code),
                span,
            });
        }
        if let Some(value) = self.token(|rest| rest.starts_with(".."))? {
            return Ok(value);
        }
        let advice = match self.rest().chars().next().filter(|next| !next.is_whitespace()) {
            None | Some(',') if self.text[..start].trim_end().ends_with(',') => {
                refuse!(start..start, "a value is missing. Add one, or remove the comma")
            }
            None | Some(',') => {
                refuse!(
                    start..start,
                    "a value is missing. For the `None` of an `Option`, write `null`. For an empty text, write `\"\"`"
                )
            }
            Some('\'') => ". Leave out the single quotes, or use double ones",
            Some('(' | '[' | '{') => ". A list is written without brackets, as in `1,2`",
            Some('*') => ". A star only ends a prefix, as in `LA*`. For any value, write `..`",
            Some(_) => "",
        };
        refuse!(
            self.next_span(),
            "a value cannot start with this character, unless it is in double quotes{advice}"
        )
    }

    /// A field's name.
    pub(super) fn name(&mut self) -> Result<Token<'a>, ParseFilterError> {
        if let Some(name) = self.token(|rest| rest.starts_with('.'))? {
            return Ok(name);
        }
        match self.rest().chars().next() {
            Some(',' | '.') => refuse!(
                self.next_span(),
                "a field's name is missing here. If this goes on with the value before it, put no space before a comma or beside `..`"
            ),
            Some('|' | '&' | ';') => {
                refuse!(self.next_span(), "a field's name is missing here. {SIDE_BY_SIDE}")
            }
            Some('(' | '!') => refuse!(
                self.next_span(),
                "a field's name is missing here. A condition is written as in `name=1` or `name!=1`, without brackets"
            ),
            _ => refuse!(self.next_span(), "a field's name is missing here"),
        }
    }

    /// Reads a quoted token, or a bare one. A bare token ends at the first character that it cannot
    /// hold, or where `is_end` accepts the rest of the text.
    fn token(&mut self, is_end: fn(&str) -> bool) -> Result<Option<Token<'a>>, ParseFilterError> {
        let (start, rest) = (self.at, self.rest());
        if self.eat("\"") {
            let text = self.quoted(start)?.into();
            return Ok(Some(Token { text, form: Form::Quoted, span: self.since(start) }));
        }
        let end = rest.char_indices().find(|(at, next)| !is_bare(*next) || is_end(&rest[*at..]));
        let text = &rest[..end.map_or(rest.len(), |(at, _)| at)];
        self.at += text.len();
        let token = Token { text: text.into(), form: Form::Bare, span: self.since(start) };
        Ok((!text.is_empty()).then_some(token))
    }

    /// The text after the quote at `start`, up to the closing one.
    fn quoted(&mut self, start: usize) -> Result<String, ParseFilterError> {
        let mut text = String::new();
        loop {
            text += self.take_while(|next| next != '"' && next != '\\');
            let escape = self.at;
            if self.eat("\"") {
                return Ok(text);
            } else if !self.eat("\\") {
                refuse!(self.since(start), "the closing quote is missing");
            }
            match self.escaped() {
                Some(character) => text.push(character),
                None => refuse!(
                    self.since(escape),
                    "the escapes are `\\\\`, `\\\"`, and `\\u{{…}}` with a character's number in hex"
                ),
            }
        }
    }

    /// The character that the text after a backslash stands for.
    fn escaped(&mut self) -> Option<char> {
        if self.eat("u{") {
            let number = u32::from_str_radix(self.take_while(|next| next.is_ascii_hexdigit()), 16);
            return self.eat("}").then(|| char::from_u32(number.ok()?))?;
        }
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        matches!(next, '\\' | '"').then_some(next)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn since(&self, start: usize) -> Range<usize> {
        start..self.at
    }

    /// The span of the next character, which is empty at the end of the text.
    fn next_span(&self) -> Range<usize> {
        self.at..self.at + self.rest().chars().next().map_or(0, char::len_utf8)
    }

    /// Passes over `expected` if it comes next, and says whether it did.
    pub(super) fn eat(&mut self, expected: &str) -> bool {
        let is_next = self.rest().starts_with(expected);
        self.at += if is_next { expected.len() } else { 0 };
        is_next
    }

    pub(super) fn take_while(&mut self, is_taken: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|next| !is_taken(next)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    fn skip_space(&mut self) {
        self.take_while(char::is_whitespace);
    }
}

fn is_bare(character: char) -> bool {
    if character.is_ascii() {
        character.is_ascii_alphanumeric() || "_-+.:@".contains(character)
    } else {
        !character.is_whitespace() && !character.is_control()
    }
}

/// Writes a field's name for a path, in quotes if it needs them.
pub(super) fn write_name(name: &str) -> String {
    write_token(name, name.contains('.'))
}

/// Writes a value for a list, in quotes if it needs them. A dot at either end needs them too, since
/// it would join the dots of a range.
pub(super) fn write_value(value: &str) -> String {
    let has_loose_dot = value.starts_with('.') || value.ends_with('.') || value.contains("..");
    write_token(value, has_loose_dot || value.eq_ignore_ascii_case("null"))
}

fn write_token(text: &str, needs_quotes: bool) -> String {
    if !needs_quotes && !text.is_empty() && text.chars().all(is_bare) {
        return text.into();
    }
    let escaped = text.chars().map(|character| match character {
        '\\' | '"' => format!("\\{character}"),
        _ if is_bare(character) || matches!(character, ' '..='~') => character.into(),
        _ => character.escape_unicode().collect(),
    });
    format!("\"{}\"", String::from_iter(escaped))
}
