//! A derived type behind function pointers, so that the checks are compiled once.

use std::fmt::Debug;

use rnck::batch::{self, BatchError};
use rnck::{DecodeError, EncodeError, Enumeration, Key, KeyRange, Layout, NicheKey, Rnck};

use super::mirror::Mirror;
use super::work::Work;
use crate::reference::{Selection, Value};

pub type Ranger = fn(&[Value], &Selection, &[u128]) -> Result<Scan, EncodeError>;

pub struct Subject {
    pub layout: &'static Layout,
    pub manifest: fn() -> String,
    pub bits: u32,
    pub width: u32,
    pub word_bytes: usize,
    /// A value, and the key that the compiler got by encoding, decoding and encoding it.
    pub constant: (Value, u128),
    pub try_encode: fn(&Value) -> Result<u128, EncodeError>,
    pub try_decode: fn(u128) -> Result<Value, DecodeError>,
    pub new_key: fn(u128) -> Result<u128, DecodeError>,
    /// Takes a prefix, a selection, and keys to ask the range about.
    pub range: Ranger,
    pub batch: Batch,
    /// Prints a key, with `{:#}` or without.
    pub print: fn(u128, bool) -> String,
    pub parse: fn(&str) -> Option<u128>,
    /// Of an enum without fields.
    pub from_name: Option<Namer>,
    /// Of a schema that has a spare word. It gives the key that comes back from a `NicheKey`, and the
    /// bits that the `NicheKey` holds.
    pub niche: Option<fn(u128) -> [u128; 2]>,
    /// Of only some schemas.
    pub work: Option<Work>,
}

/// The variant that a text names, and the name that it prints.
pub type Namer = fn(&str) -> Option<(Value, &'static str)>;

pub struct Batch {
    /// Appends to the key given.
    pub encode: fn(u128, &[Value]) -> Appended,
    pub validate_and_decode: fn(&[u128]) -> Result<Vec<Value>, BatchError>,
}

/// The keys after a call, and how it ended.
pub type Appended = (Vec<u128>, Result<(), BatchError>);

/// What a range says of itself.
pub struct Scan {
    pub bounds: Option<(u128, u128)>,
    pub is_empty: bool,
    pub contains: Vec<bool>,
}

/// The `Subject` of `Self`, which has a `range` that calls its `range_by_…` functions. This is a
/// macro because generic code would reach the trait's functions, and not the `const` ones.
macro_rules! subject {
    ($constant:expr) => {
        Subject {
            layout: Self::LAYOUT,
            manifest: || rnck::manifest::Manifest::of::<Self>().to_json(),
            bits: Self::BITS,
            width: Self::WIDTH,
            word_bytes: size_of::<rnck::Key<Self>>(),
            constant: (
                $constant.to_value(),
                const { Self::decode($constant.encode()).encode().get() as u128 },
            ),
            try_encode: |value| match Self::from_value(value).try_encode() {
                Ok(key) => Ok(key.get() as u128),
                Err(error) => Err(error),
            },
            try_decode: |word| match Self::try_decode(word as _) {
                Ok(row) => Ok(row.to_value()),
                Err(error) => Err(error),
            },
            new_key: |word| match rnck::Key::<Self>::new(word as _) {
                Ok(key) => Ok(key.get() as u128),
                Err(error) => Err(error),
            },
            range: |prefix, selection, keys| scan(Self::range(prefix, selection), keys),
            batch: Batch {
                encode: encode::<Self>,
                validate_and_decode: validate_and_decode::<Self>,
            },
            print: print::<Self>,
            parse: parse::<Self>,
            from_name: None,
            niche: None,
            work: None,
        }
    };
}

pub(crate) use subject;

// These functions loop by hand: an iterator's adapters would be compiled anew for each type.

pub trait Real: Mirror + Rnck<Word: TryFrom<u128, Error: Debug>> + 'static {}

impl<T: Mirror + Rnck<Word: TryFrom<u128, Error: Debug>> + 'static> Real for T {}

pub fn key<T: Real>(word: u128) -> Key<T> {
    let Ok(key) = Key::new(word.try_into().unwrap()) else { panic!("{word:#x} is refused") };
    key
}

pub fn print<T: Real>(word: u128, alternate: bool) -> String {
    if alternate { format!("{:#}", key::<T>(word)) } else { format!("{}", key::<T>(word)) }
}

pub fn parse<T: Real>(text: &str) -> Option<u128> {
    if let Ok(key) = text.parse::<Key<T>>() { Some(key.get().into()) } else { None }
}

#[expect(unsafe_code, reason = "nothing else shows which word is the spare one")]
pub fn niche<T: Real>(word: u128) -> [u128; 2] {
    assert_eq!(size_of::<Option<NicheKey<T>>>(), size_of::<T::Word>());
    let niche = NicheKey::new(key::<T>(word));
    // SAFETY: a `NicheKey` is a transparent wrapper of a word that is not zero.
    let stored: T::Word = unsafe { std::mem::transmute_copy(&niche) };
    [niche.key().get().into(), stored.into()]
}

pub fn from_name<T: Mirror + Enumeration>(text: &str) -> Option<(Value, &'static str)> {
    let variant = T::from_name(text)?;
    Some((variant.to_value(), variant.name()))
}

pub fn scan<T: Real>(
    range: Result<KeyRange<T>, EncodeError>,
    keys: &[u128],
) -> Result<Scan, EncodeError> {
    let range = range?;
    let mut contains = Vec::new();
    for &word in keys {
        contains.push(range.contains(key(word)));
    }
    let bounds = range.bounds().map(|(first, last)| (first.into(), last.into()));
    Ok(Scan { bounds, is_empty: range.is_empty(), contains })
}

pub fn encode<T: Real>(earlier: u128, values: &[Value]) -> Appended {
    let (mut rows, mut keys, mut words) = (Vec::new(), Vec::new(), Vec::new());
    keys.push(key::<T>(earlier));
    for value in values {
        rows.push(T::from_value(value));
    }
    let outcome = batch::encode(&rows, &mut keys);
    for &word in batch::words(&keys) {
        words.push(word.into());
    }
    (words, outcome)
}

pub fn validate_and_decode<T: Real>(wide: &[u128]) -> Result<Vec<Value>, BatchError> {
    let (mut words, mut rows, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for &word in wide {
        words.push(word.try_into().unwrap());
    }
    batch::decode(batch::validate::<T>(&words)?, &mut rows);
    for row in &rows {
        values.push(row.to_value());
    }
    Ok(values)
}
