//! A key's own form, which depends on the format.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::pinned::{AsNumber, AsText, Form};
use crate::key::Key;
use crate::key::niche::NicheKey;
use crate::key::schema::Rnck;
use crate::layout::form::TextForm;

/// A string of the schema's `text` form in human-readable formats, whose readers may round a number;
/// else the word. [`form`](crate::form) pins one form in every format.
impl<T: Rnck> Serialize for Key<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            AsText::write(*self, serializer)
        } else {
            AsNumber::write(*self, serializer)
        }
    }
}

/// Validates what it reads. A human-readable format must give a string; or, under `text = decimal`,
/// an integer below 2^53.
impl<'de, T: Rnck> Deserialize<'de> for Key<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match T::LAYOUT.forms.text {
            _ if !deserializer.is_human_readable() => AsNumber::read(deserializer),
            TextForm::Decimal => deserializer.deserialize_any(Decimal(PhantomData)),
            // These ask for a string, since a format that guesses types would read `0010` as the
            // number 10.
            TextForm::Hex | TextForm::Base32 | TextForm::Uuid => AsText::read(deserializer),
        }
    }
}

struct Decimal<T>(PhantomData<T>);

/// The advice for a format that holds only text and guesses each value's type. Such a format does
/// give a string when it is asked for one.
const PIN_TEXT: &str = "write `#[serde(with = \"rnck::form::text\")]` on the key's field, or in a newtype around the key";

impl<T: Rnck> Decimal<T> {
    fn refuse<E: Error>(number: impl fmt::Debug, cause: &str) -> Result<Key<T>, E> {
        Err(E::custom(format_args!(
            "the key of `{}` came as the number {number:?}, {cause}. If it was text, as in a URL's path or in \
             CSV, the format has guessed its type: {PIN_TEXT}. If the sender wrote a number, as in JSON, have \
             it write a string; or use `rnck::form::number`, if the number is exact",
            T::LAYOUT.name()
        )))
    }
}

impl<'de, T: Rnck> Visitor<'de> for Decimal<T> {
    type Value = Key<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = T::LAYOUT.name();
        write!(f, "a key of `{name}` as a decimal string, or as an integer below 2^53")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Key<T>, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Key<T>, E> {
        self.visit_u128(number.into())
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Key<T>, E> {
        self.visit_i128(number.into())
    }

    fn visit_u128<E: Error>(self, number: u128) -> Result<Key<T>, E> {
        // 2^53 itself is also what 2^53 + 1 is rounded to.
        if number >= 1 << 53 {
            return Self::refuse(
                number,
                "and from 2^53 on JavaScript may have rounded it to another key",
            );
        }
        Key::from_u128(number).map_err(E::custom)
    }

    fn visit_i128<E: Error>(self, number: i128) -> Result<Key<T>, E> {
        let negative = format_args!(
            "the key of `{}` came as the negative number {number}. Read the number of a signed column \
             with `#[serde(with = \"rnck::form::signed\")]`",
            T::LAYOUT.name()
        );
        self.visit_u128(number.try_into().map_err(|_| E::custom(negative))?)
    }

    fn visit_f64<E: Error>(self, number: f64) -> Result<Key<T>, E> {
        Self::refuse(number, "a float, which may have lost its last digits")
    }

    fn visit_map<A: MapAccess<'de>>(self, _: A) -> Result<Key<T>, A::Error> {
        Err(A::Error::custom(format_args!(
            "the key of `{}` came as a map, and not as a decimal string. If it is the text of an XML element, \
             {PIN_TEXT}",
            T::LAYOUT.name()
        )))
    }
}

/// As its [`Key`].
impl<T: Rnck> Serialize for NicheKey<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.key().serialize(serializer)
    }
}

/// As its [`Key`].
impl<'de, T: Rnck> Deserialize<'de> for NicheKey<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Key::deserialize(deserializer).map(Self::new)
    }
}
