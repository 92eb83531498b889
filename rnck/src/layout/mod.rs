//! The description of a key's bits.
//!
//! The derive builds a type's [`Layout`] at compile time. Encoding, decoding, diagrams and
//! fingerprints all read it, so they cannot disagree.

mod attribute;
pub(crate) mod bits;
pub(crate) mod calendar;
pub(crate) mod census;
mod diagram;
mod domain;
pub(crate) mod error;
pub(crate) mod fingerprint;
pub(crate) mod form;
pub(crate) mod message;
pub(crate) mod pipeline;
pub(crate) mod place;
pub(crate) mod rank;
pub(crate) mod read;
pub(crate) mod record;
pub(crate) mod scalar;
pub(crate) mod seek;
mod spare;
pub(crate) mod variants;
pub(crate) mod view;

pub(crate) use diagram::write_names;
pub use domain::Domain;
pub(crate) use domain::Kind;
pub use record::FieldLayout;

use crate::layout::message::{Message, refuse, write_const};
use census::Census;
use form::Forms;
use record::Record;
use variants::Variants;

/// Where each field of a key lies, and which values it takes.
///
/// `Display` draws the bits:
///
/// ```
/// #[derive(rnck::Rnck)]
/// #[rnck(width = 16)]
/// struct Day {
///     #[rnck(range = 1..=12)]
///     month: u8,
///     #[rnck(range = 1..=31)]
///     day: u8,
/// }
///
/// assert_eq!(Day::LAYOUT.fields()[0].offset(), 5);
/// assert_eq!(
///     Day::LAYOUT.to_string(),
///     "Day: 9 of 16 bits\n\
///      .......aaaabbbbb\n\
///      a  8-5      month  1..=12\n\
///      b  4-0      day    1..=31"
/// );
/// ```
#[derive(Debug)]
pub struct Layout {
    pub(crate) name: &'static str,
    pub(crate) width: u32,
    pub(crate) forms: Forms,
    /// Its kind is `Struct` or `Enum`.
    pub(crate) domain: Domain,
}

impl Layout {
    /// The name of the Rust type. It is for messages, and no part of the key's meaning.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The bits available to the key.
    #[must_use]
    pub const fn width(&self) -> u32 {
        self.width
    }

    /// The bits in use.
    #[must_use]
    pub const fn bits(&self) -> u32 {
        self.domain.bits
    }

    /// A struct's fields, most significant first. An enum has none.
    #[must_use]
    pub const fn fields(&self) -> &'static [FieldLayout] {
        self.domain.record().fields
    }

    /// The domain of the type as a whole.
    #[must_use]
    pub const fn domain(&self) -> &Domain {
        &self.domain
    }

    /// Fails the build of a field that hides a key of this layout behind a primitive's name, as
    /// `type u8 = Key<Day>` would. The derive does not check the rules of such a field.
    #[track_caller]
    pub(crate) const fn refuse_alias(&self) -> ! {
        refuse!("a key of " [self.name] " would not be validated under a primitive's name. Rename the alias")
    }

    /// Whether both layouts describe the same type. Their addresses cannot tell, since the compiler
    /// may copy a constant.
    pub(crate) fn is(&self, other: &Self) -> bool {
        self.name == other.name && self.fingerprint() == other.fingerprint()
    }
}

#[doc(hidden)]
impl Layout {
    pub const fn of_struct(name: &'static str, width: u32, record: &'static Record) -> Self {
        Self::of(name, width, Domain::of_record(record))
    }

    pub const fn of_enum(name: &'static str, width: u32, variants: &'static Variants) -> Self {
        let Variants { bits, lowest, highest, census, .. } = *variants;
        Self::of(name, width, Domain::new(Kind::Enum(variants), bits, lowest, highest, census))
    }

    /// This does not fail if the fields overflow the width, since the compiler would then add a note
    /// for each use of the layout. `require_fit` reports it once. Until then the type takes no bits, so
    /// that the types around it do not report an overflow too.
    const fn of(name: &'static str, width: u32, domain: Domain) -> Self {
        let domain = if domain.bits > width {
            Domain::new(domain.kind, 0, 0, 0, Census::ONE)
        } else {
            domain
        };
        Self { name, width, forms: Forms::DEFAULT, domain }
    }

    /// Fails the build on an overflow. The derive calls it for every type, used or not, and for
    /// every instance of a generic type that is used.
    #[track_caller]
    pub const fn require_fit(&self) {
        let bits = match self.domain.kind {
            Kind::Enum(variants) => variants.bits,
            Kind::Struct(record) => record.bits,
            _ => 0,
        };
        if bits > self.width {
            self.refuse_overflow(bits)
        }
    }

    #[track_caller]
    const fn refuse_overflow(&self, bits: u32) -> ! {
        let mut message = Message::new();
        write_const!(message, [self.name] " needs " {bits} " bits but its width is " {self.width} ": ");
        match self.domain.kind {
            Kind::Enum(variants) => variants.write_field_widths(&mut message),
            _ => self.domain.record().write_field_widths(&mut message),
        }
        message.text(". Narrow a field with `bits` or `range`");
        if bits <= 128 {
            let word = if bits < 8 { 8 } else { bits.next_power_of_two() };
            write_const!(message, ", or widen the key with `#[rnck(width = " {word} ")]`");
        }
        message.panic()
    }
}
