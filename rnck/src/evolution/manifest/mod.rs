//! A layout as JSON. Commit it beside your code to check later layouts against it, or give it to a
//! program in another language.
//!
//! ```
//! use rnck::Rnck;
//! use rnck::manifest::Manifest;
//!
//! #[derive(Rnck)]
//! struct Released(#[rnck(range = 2000..=2063)] u16);
//!
//! #[derive(Rnck)]
//! struct Longer(#[rnck(range = 2000..=2127)] u16);
//!
//! #[derive(Rnck)]
//! struct Earlier(#[rnck(range = 1990..=2063)] u16);
//!
//! let committed = Manifest::of::<Released>().to_json();
//!
//! let manifest = Manifest::from_json(&committed)?;
//! assert_eq!(manifest.explain(26).get("0"), Some("2026"));
//! assert!(manifest.check::<Longer>().is_ok());
//! assert!(manifest.check::<Earlier>().is_err());
//! # Ok::<(), rnck::manifest::ManifestError>(())
//! ```

mod clash;
pub(crate) mod compare;
mod error;
mod explain;
mod export;
mod incompatibility;
mod json;
mod model;
mod number;
mod validate;
mod view;

pub use error::ManifestError;
pub use explain::Explanation;
pub use incompatibility::{Incompatibility, Reason};

use std::collections::HashSet;
use std::string::ToString;
use std::vec::Vec;

use crate::key::parse;
use crate::key::schema::Rnck;
use crate::layout::form::Forms;
use compare::StoredAs;
use model::Domain;

/// A description of a schema's keys that does not need the Rust type.
///
/// It holds what the [fingerprint](crate::Layout::fingerprint) covers and nothing else, so the
/// fingerprint also serves as its checksum.
///
/// ```
/// use rnck::Rnck;
/// use rnck::manifest::Manifest;
///
/// #[derive(Rnck)]
/// struct Month(#[rnck(range = 1..=12)] u8);
///
/// let json = Manifest::of::<Month>().to_json();
/// Manifest::from_json(&json)?.check::<Month>()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Manifest {
    fingerprint: u64,
    pub(crate) width: u32,
    pub(crate) bits: u32,
    pub(crate) forms: Forms,
    domain: Domain,
}

impl Manifest {
    /// The most bytes that [`from_json`](Self::from_json) reads: 16 MiB.
    pub const MAX_BYTES: usize = 16 << 20;

    /// The manifest of a type.
    #[must_use]
    pub fn of<T: Rnck>() -> Self {
        Self::export(T::LAYOUT)
    }

    /// The manifest as indented JSON. One layout always gives the same bytes, even one that is past
    /// the limits of [`from_json`](Self::from_json).
    #[must_use]
    pub fn to_json(&self) -> std::string::String {
        json::write(self)
    }

    /// Loads a manifest. A byte-order mark, line ends, spacing and the order of members change
    /// nothing.
    ///
    /// # Errors
    ///
    /// If the text is cut short, was edited, is in a newer format or in another than it states, or
    /// describes no possible layout. Also past these limits: [`MAX_BYTES`](Self::MAX_BYTES), 320
    /// levels of JSON, 65,536 values in one key, 1,024 bytes in the path of a field, and 64 steps in
    /// a pipeline.
    pub fn from_json(json: &str) -> Result<Self, ManifestError> {
        json::read(json).map_err(ManifestError)
    }

    /// The [fingerprint](crate::Layout::fingerprint) of the layout.
    #[must_use]
    pub fn fingerprint(&self) -> u64 {
        self.fingerprint
    }

    /// The fingerprint that the layout would have without `text` and `signed`.
    #[cfg(feature = "overflow")]
    pub(crate) fn fingerprint_of_words(&self) -> u64 {
        self.domain.fingerprint(self.width, self.bits, Forms::DEFAULT)
    }

    /// Checks that keys stored under this manifest can stay as they are under `New`: each stands
    /// for the same values, the same input gets the same key, and the text, byte and signed forms
    /// are the same.
    ///
    /// Rules, codecs and hashes are Rust code, so only their names are compared.
    ///
    /// # Errors
    ///
    /// If the change is breaking. The error has each reason, with the field that it concerns.
    pub fn check<New: Rnck>(&self) -> Result<(), Incompatibility> {
        self.check_stored::<New>(StoredAs::ANY)
    }

    /// As [`check`](Self::check), but it ignores a change to a form that is not `stored`. An Arrow
    /// column, for example, holds no text.
    pub(crate) fn check_stored<New: Rnck>(&self, stored: StoredAs) -> Result<(), Incompatibility> {
        let new = Self::of::<New>();
        new.verdict(compare::reasons(self, &new, stored))
    }

    /// As [`check`](Self::check), where the new layout is a manifest too. Without the feature
    /// `unicode` it cannot run Unicode steps, and misses what they do to new names and characters.
    ///
    /// # Errors
    ///
    /// As [`check`](Self::check).
    pub fn check_against(&self, new: &Self) -> Result<(), Incompatibility> {
        let known: HashSet<_> = self.clashes().iter().map(ToString::to_string).collect();
        let mut reasons = compare::reasons(self, new, StoredAs::ANY);
        reasons
            .extend(new.clashes().into_iter().filter(|clash| !known.contains(&clash.to_string())));
        Incompatibility::of(reasons)
    }

    /// As [`check`](Self::check), where `New` is an enum with version bits, and stored keys are to
    /// be read as its `variant`. That variant holds the old type, or has the old type's fields.
    ///
    /// # Errors
    ///
    /// As [`check`](Self::check), and if `New` has no variant of this stored name with the code 0.
    pub fn check_as_variant<New: Rnck>(&self, variant: &str) -> Result<(), Incompatibility> {
        let new = Self::of::<New>();
        new.verdict(compare::reasons_as_variant(self, &new, variant))
    }

    fn verdict(&self, reasons: Vec<Reason>) -> Result<(), Incompatibility> {
        Incompatibility::of([reasons, self.clashes()].concat())
    }

    fn clashes(&self) -> Vec<Reason> {
        clash::reasons(&self.domain, "")
    }

    /// Says what each field of a number holds. For a number that is no key, it says which fields
    /// are at fault and still reads the others.
    #[must_use]
    pub fn explain(&self, word: u128) -> Explanation {
        Explanation::of(&self.domain, word)
    }

    /// As [`explain`](Self::explain), for the signed form that
    /// [`Key::to_i64`](crate::Key::to_i64) gives.
    #[must_use]
    pub fn explain_i64(&self, number: i64) -> Explanation {
        if self.width > 64 {
            return Explanation::refusal("a key of more than 64 bits has no signed form");
        }
        if self.bits < 64 && number < 0 {
            return Explanation::refusal("the signed form of these keys is never negative");
        }
        let flip = if self.flips_top_bit() { i64::MIN } else { 0 };
        self.explain((number ^ flip).cast_unsigned().into())
    }

    /// As [`explain`](Self::explain), for a key in the schema's `text` form.
    ///
    /// ```
    /// #[derive(rnck::Rnck)]
    /// #[rnck(width = 16, text = base32)]
    /// struct Seat(u8, u8);
    ///
    /// let manifest = rnck::manifest::Manifest::of::<Seat>();
    /// assert_eq!(manifest.explain_text("00RA").to_string(), "0  3\n1  10");
    /// assert!(!manifest.explain_text("RA").is_valid());
    /// ```
    #[must_use]
    pub fn explain_text(&self, text: &str) -> Explanation {
        match parse::word(self.forms.text, self.width, text) {
            Ok(word) => self.explain(word),
            Err(error) => Explanation::refusal(&error.to_string()),
        }
    }

    fn flips_top_bit(&self) -> bool {
        self.bits == 64 && !self.forms.is_cast
    }
}
