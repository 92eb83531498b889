//! Each form of a key, and what can be written in one.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, IgnoredAny, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::from_string;
use crate::key::Key;
use crate::key::schema::Rnck;
use crate::key::word::Word;

/// One way to write keys, whatever the format.
pub trait Form<T: Rnck> {
    fn write<S: Serializer>(key: Key<T>, serializer: S) -> Result<S::Ok, S::Error>;
    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Key<T>, D::Error>;
}

pub(super) struct AsText;

impl<T: Rnck> Form<T> for AsText {
    fn write<S: Serializer>(key: Key<T>, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&key)
    }

    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Key<T>, D::Error> {
        let (name, form) = (T::LAYOUT.name(), T::LAYOUT.forms.text.name());
        from_string(deserializer, format_args!("a key of `{name}` as a {form} string"), str::parse)
    }
}

pub(super) struct AsNumber;

impl<T: Rnck> Form<T> for AsNumber {
    fn write<S: Serializer>(key: Key<T>, serializer: S) -> Result<S::Ok, S::Error> {
        let word = key.wide();
        match size_of::<T::Word>() {
            1 => serializer.serialize_u8(word as u8),
            2 => serializer.serialize_u16(word as u16),
            4 => serializer.serialize_u32(word as u32),
            8 => serializer.serialize_u64(word as u64),
            _ => serializer.serialize_u128(word),
        }
    }

    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Key<T>, D::Error> {
        let word = match size_of::<T::Word>() {
            1 => u8::deserialize(deserializer)?.into(),
            2 => u16::deserialize(deserializer)?.into(),
            4 => u32::deserialize(deserializer)?.into(),
            8 => u64::deserialize(deserializer)?.into(),
            _ => u128::deserialize(deserializer)?,
        };
        Key::from_u128(word).map_err(D::Error::custom)
    }
}

pub(super) struct AsSigned;

impl<T: Rnck<Word: Into<u64>>> Form<T> for AsSigned {
    fn write<S: Serializer>(key: Key<T>, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_i64(key.to_i64())
    }

    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Key<T>, D::Error> {
        Key::from_i64(i64::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

pub(super) struct AsBytes;

impl<T: Rnck> Form<T> for AsBytes {
    fn write<S: Serializer>(key: Key<T>, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(key.to_be_bytes().as_ref())
    }

    fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Key<T>, D::Error> {
        // When asked for bytes, JSON also accepts a string and gives its bytes. The text of one key
        // could then be read as another key.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(Bytes(PhantomData))
        } else {
            deserializer.deserialize_bytes(Bytes(PhantomData))
        }
    }
}

struct Bytes<T>(PhantomData<T>);

impl<'de, T: Rnck> Visitor<'de> for Bytes<T> {
    type Value = Key<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a key of `{}` as {} bytes", T::LAYOUT.name(), size_of::<T::Word>())
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Key<T>, E> {
        let bytes = bytes.try_into().map_err(|_| E::invalid_length(bytes.len(), &self))?;
        Key::from_be_bytes(bytes).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Key<T>, A::Error> {
        let (mut bytes, mut len) = (<T::Word as Word>::Bytes::default(), 0);
        for byte in bytes.as_mut() {
            *byte = items.next_element()?.ok_or_else(|| Error::invalid_length(len, &self))?;
            len += 1;
        }
        while items.next_element::<IgnoredAny>()?.is_some() {
            len += 1;
        }
        if len > size_of::<T::Word>() {
            return Err(Error::invalid_length(len, &self));
        }
        self.visit_bytes(bytes.as_ref())
    }
}

/// A key, or an `Option` of one.
pub trait Sealed: Sized {
    type Schema: Rnck;

    fn write<F: Form<Self::Schema>, S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error>;
    fn read<'de, F: Form<Self::Schema>, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error>;
}

impl<T: Rnck> Sealed for Key<T> {
    type Schema = T;

    fn write<F: Form<T>, S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        F::write(*self, to)
    }

    fn read<'de, F: Form<T>, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        F::read(from)
    }
}

impl<T: Rnck> Sealed for Option<Key<T>> {
    type Schema = T;

    fn write<F: Form<T>, S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.map(|key| Pinned(key, PhantomData::<F>)).serialize(to)
    }

    fn read<'de, F: Form<T>, D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Ok(Option::<Pinned<T, F>>::deserialize(from)?.map(|pinned| pinned.0))
    }
}

struct Pinned<T: Rnck, F>(Key<T>, PhantomData<F>);

impl<T: Rnck, F: Form<T>> Serialize for Pinned<T, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        F::write(self.0, serializer)
    }
}

impl<'de, T: Rnck, F: Form<T>> Deserialize<'de> for Pinned<T, F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        F::read(deserializer).map(|key| Self(key, PhantomData))
    }
}
