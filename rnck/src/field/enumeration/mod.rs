//! Closed lists of named values: enums without fields, and dictionaries.

pub(crate) mod dictionary;
mod error;
pub(crate) mod names;
#[cfg(feature = "std")]
pub(crate) mod normalized;

use error::Cause;
pub use error::NameError;
use names::{Names, UnicodeIndex};

use crate::layout::Kind;
use crate::private::codec::Field;

/// A closed list of named values. Derived enums without fields have it, and so does a
/// [`dictionary!`](crate::dictionary).
///
/// ```
/// use rnck::{Enumeration, Rnck};
///
/// #[derive(Rnck, Debug, PartialEq)]
/// enum Scheme {
///     #[rnck(other)]
///     Unknown,
///     #[rnck(name = "https", alias = "tls")]
///     Https,
/// }
///
/// assert_eq!(Scheme::values().map(|scheme| scheme.name()).collect::<Vec<_>>(), ["Unknown", "https"]);
/// assert_eq!(Scheme::from_code(1), Some(Scheme::Https));
/// assert_eq!(Scheme::from_name("tls"), Some(Scheme::Https));
/// assert_eq!(Scheme::from_name("gopher"), Some(Scheme::Unknown));
/// ```
pub trait Enumeration: Field + Sized {
    /// The number of values.
    const COUNT: usize = Self::__NAMES.count();

    /// All values, in the order of their codes.
    fn values() -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..Self::COUNT).map(|rank| match Self::DOMAIN.kind {
            Kind::Enum(variants) => Self::__at(variants.order[rank]),
            _ => Self::__at(rank),
        })
    }

    /// The value's code.
    #[inline]
    fn code(&self) -> u64 {
        match Self::DOMAIN.kind {
            Kind::Enum(variants) => variants.list[self.__index()].code,
            _ => self.__index() as u64,
        }
    }

    /// The value with this code, if there is one.
    #[inline]
    fn from_code(code: u64) -> Option<Self> {
        let index = match Self::DOMAIN.kind {
            Kind::Enum(variants) => {
                let rank =
                    variants.order.binary_search_by_key(&code, |&index| variants.list[index].code);
                variants.order[rank.ok()?]
            }
            _ => usize::try_from(code).ok().filter(|&index| index < Self::COUNT)?,
        };
        Some(Self::__at(index))
    }

    /// The stored name.
    #[inline]
    fn name(&self) -> &'static str {
        Self::__NAMES.spellings[self.__index()]
    }

    /// The value with this name or alias. Names are compared after the pipeline has normalized them.
    ///
    /// An unknown name gives the variant marked `other`, or `None` if there is no such variant. For an
    /// error that says why, use [`try_from_name`](Self::try_from_name).
    #[inline]
    fn from_name(name: &str) -> Option<Self> {
        Self::try_from_name(name).ok()
    }

    /// As [`from_name`](Self::from_name), with the reason for a failure.
    ///
    /// # Errors
    ///
    /// If the name is unknown and no variant is `other`. Also, whatever the name, if Unicode steps
    /// give two values one name: the compiler cannot run those steps, so it cannot refuse that.
    fn try_from_name(name: &str) -> Result<Self, NameError> {
        let other =
            if let Kind::Enum(variants) = Self::DOMAIN.kind { variants.other } else { None };
        let index = Self::__NAMES.look_up(name, Self::__unicode_index())?.or(other);
        index.map(Self::__at).ok_or_else(|| Self::__NAMES.error(Cause::unknown(name)))
    }

    #[doc(hidden)]
    const __NAMES: &'static Names;

    #[doc(hidden)]
    fn __unicode_index() -> &'static UnicodeIndex;

    /// The value's place in the declaration or the list.
    #[doc(hidden)]
    fn __index(&self) -> usize;

    #[doc(hidden)]
    fn __at(index: usize) -> Self;
}
