use serde::Deserializer;

use super::from_string;
use crate::field::enumeration::Enumeration;

/// Implements serde's traits for a dictionary. In every format, an entry is written as its name.
#[doc(hidden)]
#[macro_export]
macro_rules! __dictionary_serde {
    ($name:ident) => {
        impl __rnck::serde::Serialize for $name {
            fn serialize<__S: __rnck::serde::Serializer>(
                &self,
                __serializer: __S,
            ) -> __rnck::Result<__S::Ok, __S::Error> {
                __S::serialize_str(__serializer, __rnck::Enumeration::name(self))
            }
        }

        impl<'de> __rnck::serde::Deserialize<'de> for $name {
            fn deserialize<__D: __rnck::serde::Deserializer<'de>>(
                __deserializer: __D,
            ) -> __rnck::Result<Self, __D::Error> {
                __rnck::deserialize_name(__deserializer)
            }
        }
    };
}

/// Reads the name of an entry.
pub fn deserialize_name<'de, D: Deserializer<'de>, T: Enumeration>(
    deserializer: D,
) -> Result<T, D::Error> {
    from_string(deserializer, "the name of an entry", T::try_from_name)
}
