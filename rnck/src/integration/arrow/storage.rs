//! How a column's values stand for words.

use arrow_schema::DataType;

use crate::evolution::manifest::Manifest;
use crate::key::schema::Rnck;
use crate::layout::form::Forms;

/// The type of a column of keys. Give the same form to [`field`](super::field) and to
/// [`array`](super::array()).
///
/// Both forms sort as the keys do, except for the signed one under `signed = cast` with 64 bits in use.
///
/// A key wider than 64 bits is 16 big-endian bytes, a `FixedSizeBinary(16)`, in either form.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// The word itself, from `UInt8` to `UInt64`.
    Unsigned,
    /// An `Int64` of [`Key::to_i64`](crate::Key::to_i64), for Spark and other engines without unsigned integers.
    Signed,
}

const FORMS: [Form; 2] = [Form::Unsigned, Form::Signed];

/// A form, with all that depends on the schema worked out. The metadata stores this, so that a
/// reader in another language need not know the rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    Unsigned,
    Signed,
    /// Signed, with the top bit inverted.
    Flipped,
    /// Signed, and negative if the top bit is set.
    Cast,
    Bytes,
}

impl Storage {
    /// The storage of `T`'s keys in a column of this type, if that is one of their forms.
    pub(super) fn of_type<T: Rnck>(data_type: &DataType) -> Option<Self> {
        FORMS.map(Self::of::<T>).into_iter().find(|storage| storage.reads(data_type))
    }

    /// As [`of_type`](Self::of_type), for the keys of a manifest.
    pub(super) fn of_stored(manifest: &Manifest, data_type: &DataType) -> Option<Self> {
        let storage = |form| Self::new(manifest.width, manifest.bits, manifest.forms, form);
        FORMS.map(storage).into_iter().find(|storage| storage.reads(data_type))
    }

    pub(super) fn of<T: Rnck>(form: Form) -> Self {
        Self::new(T::WIDTH, T::BITS, T::LAYOUT.forms, form)
    }

    fn new(width: u32, bits: u32, forms: Forms, form: Form) -> Self {
        match form {
            _ if width > 64 => Self::Bytes,
            Form::Unsigned => Self::Unsigned,
            Form::Signed if forms.is_cast => Self::Cast,
            Form::Signed if bits == 64 => Self::Flipped,
            Form::Signed => Self::Signed,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Unsigned => "unsigned",
            Self::Signed => "signed",
            Self::Flipped => "signed_flipped",
            Self::Cast => "signed_cast",
            Self::Bytes => "bytes",
        }
    }

    pub(crate) fn is_signed(self) -> bool {
        matches!(self, Self::Signed | Self::Flipped | Self::Cast)
    }

    /// The word that the 64 bits of a value stand for. `Signed` has no negative values.
    #[inline]
    pub(crate) fn word(self, number: i64) -> Option<u64> {
        match self {
            Self::Unsigned | Self::Cast => Some(number.cast_unsigned()),
            Self::Signed => number.try_into().ok(),
            Self::Flipped => Some((number ^ i64::MIN).cast_unsigned()),
            Self::Bytes => None,
        }
    }

    /// The type that we write.
    pub(super) fn data_type<T: Rnck>(self) -> DataType {
        match (self, size_of::<T::Word>()) {
            (Self::Unsigned, 1) => DataType::UInt8,
            (Self::Unsigned, 2) => DataType::UInt16,
            (Self::Unsigned, 4) => DataType::UInt32,
            (Self::Unsigned, _) => DataType::UInt64,
            (Self::Signed | Self::Flipped | Self::Cast, _) => DataType::Int64,
            (Self::Bytes, _) => DataType::FixedSizeBinary(16),
        }
    }

    /// Whether a column of this type can be read. The type may be a dictionary. Bytes of any size
    /// are accepted, because some engines drop the fixed size when they rewrite a file.
    fn reads(self, data_type: &DataType) -> bool {
        use DataType::{Binary, BinaryView, Dictionary, FixedSizeBinary, Int64, LargeBinary};
        let data_type = if let Dictionary(_, values) = data_type { values } else { data_type };
        match self {
            Self::Unsigned => data_type.is_unsigned_integer(),
            Self::Signed | Self::Flipped | Self::Cast => *data_type == Int64,
            Self::Bytes => {
                matches!(data_type, FixedSizeBinary(16) | Binary | LargeBinary | BinaryView)
            }
        }
    }
}
