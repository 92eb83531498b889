use core::fmt;
use core::marker::PhantomData;

use serde::de::{EnumAccess, Error, Unexpected, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::field::partial::Partial;
use crate::key::Key;
use rnck_derive::Rnck;

const VARIANTS: &[&str] = &["Inline", "Hashed"];

/// A hash can exceed 2^53, which JavaScript would round, so it is serialized as a key is.
#[derive(Rnck)]
struct Hash(u64);

/// An enum of `Inline` and `Hashed`. In human-readable formats the hash is 16 hex digits.
impl<T: Serialize> Serialize for Partial<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Inline(value) => {
                serializer.serialize_newtype_variant("Partial", 0, VARIANTS[0], value)
            }
            Self::Hashed(hash) => serializer.serialize_newtype_variant(
                "Partial",
                1,
                VARIANTS[1],
                &Hash(*hash).encode(),
            ),
        }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Partial<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_enum("Partial", VARIANTS, PartialVisitor(PhantomData))
    }
}

struct PartialVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for PartialVisitor<T> {
    type Value = Partial<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an `Inline` value or a `Hashed` one")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Partial<T>, A::Error> {
        match access.variant()? {
            (Variant::Inline, value) => value.newtype_variant().map(Partial::Inline),
            (Variant::Hashed, hash) => {
                hash.newtype_variant().map(|hash: Key<Hash>| Partial::Hashed(hash.get()))
            }
        }
    }
}

enum Variant {
    Inline,
    Hashed,
}

impl<'de> Deserialize<'de> for Variant {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_identifier(VariantVisitor)
    }
}

struct VariantVisitor;

impl Visitor<'_> for VariantVisitor {
    type Value = Variant;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("`Inline` or `Hashed`")
    }

    fn visit_u64<E: Error>(self, index: u64) -> Result<Variant, E> {
        match index {
            0 => Ok(Variant::Inline),
            1 => Ok(Variant::Hashed),
            _ => Err(E::invalid_value(Unexpected::Unsigned(index), &self)),
        }
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Variant, E> {
        match VARIANTS.iter().position(|variant| *variant == name) {
            Some(index) => self.visit_u64(index as u64),
            None => Err(E::unknown_variant(name, VARIANTS)),
        }
    }
}
