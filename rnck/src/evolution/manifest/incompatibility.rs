//! The error of the compatibility check, which lists the breaking changes.

use core::fmt;
use std::string::String;
use std::vec::Vec;

/// Stored keys cannot stay as they are under a new layout. `Display` gives a line to each reason.
///
/// ```
/// use rnck::Rnck;
/// use rnck::manifest::Manifest;
///
/// #[derive(Rnck)]
/// struct Old {
///     #[rnck(range = 2000..=2063)]
///     year: u16,
/// }
///
/// #[derive(Rnck)]
/// struct New {
///     #[rnck(range = 1999..=2062)]
///     year: u16,
/// }
///
/// let error = Manifest::of::<Old>().check::<New>().unwrap_err();
/// assert_eq!(
///     error.reasons()[0].to_string(),
///     "`year`: the range changed from 2000..=2063 to 1999..=2062, which shifts every code"
/// );
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Incompatibility {
    reasons: Vec<Reason>,
}

impl Incompatibility {
    pub(super) fn of(reasons: Vec<Reason>) -> Result<(), Self> {
        if reasons.is_empty() { Ok(()) } else { Err(Self { reasons }) }
    }

    /// The reasons, of which there is at least one.
    #[must_use]
    pub fn reasons(&self) -> &[Reason] {
        &self.reasons
    }
}

impl fmt::Display for Incompatibility {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A new first entry in a dictionary gives a reason for every other entry, so only a few are
        // shown.
        const SHOWN: usize = 8;
        f.write_str("the new layout changes what stored keys mean:")?;
        for group in self.reasons.chunk_by(|a, b| a.path == b.path) {
            group.iter().take(SHOWN).try_for_each(|reason| write!(f, "\n- {reason}"))?;
            if group.len() > SHOWN {
                write!(f, "\n  and {} more there", group.len() - SHOWN)?;
            }
        }
        Ok(())
    }
}

/// Shows the text of `Display`, because most people meet this error through `unwrap` in a test.
impl fmt::Debug for Incompatibility {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Incompatibility({self})")
    }
}

impl core::error::Error for Incompatibility {}

/// One change that breaks stored keys. [`Incompatibility::reasons`] lists them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reason {
    pub(super) path: String,
    pub(super) change: String,
}

impl Reason {
    /// The field that changed, in stored names, as in `legs[].from`. It is empty for a change to the
    /// key as a whole.
    #[must_use]
    pub fn path(&self) -> &str {
        &self.path
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.path {
            "" => write!(f, "the key: {}", self.change),
            path => write!(f, "`{path}`: {}", self.change),
        }
    }
}
