//! The values of an ambiguous key.

use core::fmt;
use std::boxed::Box;
use std::collections::BTreeSet;
use std::string::String;
use std::sync::OnceLock;
use std::vec::Vec;

/// The values that collide under one key. A table shares them with its errors, because copying them
/// into the error of each colliding row would take quadratic time.
#[derive(Clone)]
pub(super) struct Crowd {
    values: BTreeSet<Box<str>>,
    /// The same values as a list, which is made when a caller first asks for a slice.
    list: OnceLock<Vec<String>>,
}

impl Crowd {
    pub(super) fn new<'a>(values: impl IntoIterator<Item = &'a str>) -> Self {
        Self { values: values.into_iter().map(Box::from).collect(), list: OnceLock::new() }
    }

    pub(super) fn add(&mut self, value: &str) {
        self.values.insert(value.into());
        self.list.take();
    }

    pub(super) fn holds(&self, value: &str) -> bool {
        self.values.contains(value)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.values.iter().map(|value| &**value)
    }

    pub(super) fn as_slice(&self) -> &[String] {
        self.list.get_or_init(|| self.iter().map(String::from).collect())
    }
}

impl PartialEq for Crowd {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl Eq for Crowd {}

impl fmt::Debug for Crowd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.values.fmt(f)
    }
}
