//! Why a key does not resolve to exactly one value, and why a value was not stored.

use core::fmt;
use std::format;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::crowd::Crowd;
use crate::key::Key;
use crate::key::schema::Rnck;
use crate::layout::form::TextForm;
use crate::layout::message::display;

/// A key of any schema, for messages. Making one allocates nothing, so a miss stays cheap.
#[derive(Clone, Copy, PartialEq, Eq)]
struct AnyKey {
    schema: &'static str,
    form: TextForm,
    width: u32,
    word: u128,
}

impl<K: Rnck> From<Key<K>> for AnyKey {
    fn from(key: Key<K>) -> Self {
        let form = K::LAYOUT.forms.text;
        Self { schema: K::LAYOUT.name(), form, width: K::WIDTH, word: key.get().into() }
    }
}

impl fmt::Debug for AnyKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let key = display(|f| self.form.write(f, self.word, self.width));
        write!(f, "the `{}` key {key}", self.schema)
    }
}

/// A key has no value in the table or in itself, or stands for several.
///
/// [`Table::resolve`](super::Table::resolve) returns it. A key stands for several values if their hashes
/// collide, and [`values`](Self::values) then lists them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ResolveError {
    key: AnyKey,
    crowd: Option<Arc<Crowd>>,
    is_hashed: bool,
}

impl ResolveError {
    pub(super) fn hashed<K: Rnck>(key: Key<K>, crowd: Option<Arc<Crowd>>) -> Self {
        Self { key: key.into(), crowd, is_hashed: true }
    }

    pub(super) fn valueless<K: Rnck>(key: Key<K>) -> Self {
        Self { is_hashed: false, ..Self::hashed(key, None) }
    }

    /// Whether the table has no value for the key.
    #[must_use]
    pub fn is_missing(&self) -> bool {
        self.crowd.is_none()
    }

    /// Whether the table has several values for the key.
    #[must_use]
    pub fn is_ambiguous(&self) -> bool {
        !self.is_missing()
    }

    /// All values of an ambiguous key, sorted by their bytes. A missing key has none.
    #[must_use]
    pub fn values(&self) -> &[String] {
        self.crowd.as_deref().map_or(&[], Crowd::as_slice)
    }
}

impl fmt::Display for ResolveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { key, is_hashed, .. } = self;
        if !is_hashed {
            return write!(f, "{key:?} stands for no value: it breaks a rule, or has no `Partial`");
        }
        if self.is_missing() {
            return write!(f, "{key:?} is hashed, and the overflow table has no value for it");
        }
        let values: Vec<_> = self.values().iter().map(|value| format!("{value:?}")).collect();
        write!(f, "{key:?} is ambiguous: it stands for {}", values.join(" and "))
    }
}

impl core::error::Error for ResolveError {}

/// A value does not belong to the key given with it, or probing has no hash left for it.
///
/// [`Table::insert`](super::Table::insert) returns it, and leaves the table as it was.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct InsertError {
    key: AnyKey,
    value: String,
    cause: Cause,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Cause {
    Mismatch,
    Full,
}

impl InsertError {
    pub(super) fn mismatch<K: Rnck>(key: Key<K>, value: &str) -> Self {
        Self { key: key.into(), value: value.into(), cause: Cause::Mismatch }
    }

    pub(super) fn full<K: Rnck>(key: Key<K>, value: &str) -> Self {
        Self { cause: Cause::Full, ..Self::mismatch(key, value) }
    }
}

impl fmt::Display for InsertError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { key, value, cause } = self;
        match cause {
            Cause::Mismatch => write!(f, "{key:?} was not made from the value {value:?}"),
            Cause::Full => write!(
                f,
                "{value:?} cannot have a key of its own: every hash is taken beside the other fields of {key:?}"
            ),
        }
    }
}

impl core::error::Error for InsertError {}
