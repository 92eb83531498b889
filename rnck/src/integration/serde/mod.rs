//! Keys and field values in serde's formats.

pub(crate) mod dictionary;
pub mod form;
mod key;
#[allow(dead_code, reason = "a private schema gets every item of the derive")]
mod partial;
mod pinned;
mod text;
mod timestamp;

use core::fmt::{self, Display};

use serde::de::{self, Deserializer, Visitor};

/// Reads a string, and nothing else, through `parse`.
///
/// A number is refused, although it might be the right key. JavaScript may have rounded it, or a
/// format that guesses types may have read the hex `0010` as the decimal 10. Either could pass for
/// another key.
fn from_string<'de, D: Deserializer<'de>, V, E: Display>(
    deserializer: D,
    expected: impl Display,
    parse: fn(&str) -> Result<V, E>,
) -> Result<V, D::Error> {
    deserializer.deserialize_str(Parse { expected, parse })
}

struct Parse<X, V, E> {
    expected: X,
    parse: fn(&str) -> Result<V, E>,
}

impl<X: Display, V, E: Display> Visitor<'_> for Parse<X, V, E> {
    type Value = V;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.expected.fmt(f)
    }

    fn visit_str<Error: de::Error>(self, text: &str) -> Result<V, Error> {
        (self.parse)(text).map_err(Error::custom)
    }
}
