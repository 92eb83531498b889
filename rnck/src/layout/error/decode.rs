use core::fmt;
use core::ops::ControlFlow::{Break, Continue};

use crate::layout::read::{Finding, Path, read};
use crate::layout::scalar::{Scalar, ScalarType};
use crate::layout::{Domain, Kind, Layout};

/// A number is no key: it has an unused bit set, or holds a code outside its field's domain.
///
/// ```
/// #[derive(rnck::Rnck, Debug)]
/// #[rnck(width = 8)]
/// struct Day {
///     #[rnck(range = 1..=12)]
///     month: u8,
/// }
///
/// let error = Day::try_decode(14).unwrap_err();
/// assert_eq!(error.field(), Some("month"));
/// assert_eq!(
///     error.to_string(),
///     "0xe is no key: `Day.month` has the code 14, which stands for nothing in its domain 1..=12"
/// );
/// ```
#[derive(Clone, Copy)]
pub struct DecodeError {
    layout: &'static Layout,
    magnitude: u128,
    negative: bool,
}

impl DecodeError {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn new(layout: &'static Layout, word: u128) -> Self {
        Self { layout, magnitude: word, negative: false }
    }

    pub(crate) fn negative(layout: &'static Layout, number: i64) -> Self {
        Self { layout, magnitude: number.unsigned_abs().into(), negative: true }
    }

    /// The stored name of the outermost field at fault, or `None` if the fault is in no one field.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.at_fault(|path, _| path.outermost()).flatten().filter(|_| !self.negative)
    }

    /// What `report` makes of the first fault.
    fn at_fault<R>(
        &self,
        mut report: impl FnMut(&Path<'_, 'static>, Finding<'static, Domain>) -> R,
    ) -> Option<R> {
        read(&self.layout.domain, self.magnitude, |path, finding| match finding {
            Finding::Value(_) | Finding::Rule(_, Some(true)) => Continue(()),
            fault => Break(report(path, fault)),
        })
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { layout: Layout { name, domain, .. }, magnitude, negative } = *self;
        if negative {
            return write!(
                f,
                "-{magnitude} is no key: `{name}` has {} bits, so its signed form is never negative",
                domain.bits
            );
        }
        write!(f, "{} is no key", self.layout.show(magnitude))?;
        let written = self.at_fault(|path, fault| {
            write!(f, ": `{name}{path:#}` ")?;
            match fault {
                Finding::BadCode(code, domain) => {
                    write!(
                        f,
                        "has the code {code}, which stands for nothing in its domain {domain}"
                    )?;
                    explain_code(f, code, domain)
                }
                Finding::UnusedBits(bits) => {
                    write!(f, "does not use the bits {bits:#x}, so they must be zero")
                }
                Finding::Rule(name, _) => write!(f, "breaks its rule `{name}`"),
                Finding::Value(_) => Ok(()),
            }
        });
        // No fault is found if a rule gives a different answer each time that it is asked.
        written.unwrap_or_else(|| write!(f, " of `{name}`"))
    }
}

/// "The code 12 stands for nothing in 1..=12" seems to contradict itself, so such a message says why.
fn explain_code(f: &mut fmt::Formatter<'_>, code: u128, domain: &Domain) -> fmt::Result {
    let Kind::Scalar(scalar @ Scalar { ty: ScalarType::Int, .. }) = domain.kind else {
        return Ok(());
    };
    let values = scalar.first..=scalar.last(domain.highest);
    if !scalar.zero.checked_add(code).is_some_and(|ordinal| values.contains(&ordinal)) {
        return Ok(());
    }
    write!(
        f,
        ". Without `raw`, a code is the distance from the lowest value, so its codes are 0..={}",
        domain.highest
    )
}

impl fmt::Debug for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DecodeError({self})")
    }
}

impl PartialEq for DecodeError {
    fn eq(&self, other: &Self) -> bool {
        (self.magnitude, self.negative) == (other.magnitude, other.negative)
            && self.layout.is(other.layout)
    }
}

impl Eq for DecodeError {}

impl core::error::Error for DecodeError {}
