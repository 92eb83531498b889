use core::fmt;
use core::ops::ControlFlow::{Break, Continue};

use crate::layout::message::{Message, write_const};
use crate::layout::read::{Finding, read};
use crate::layout::record::{Record, Rule};
use crate::layout::scalar::{Scalar, ScalarType, time_at};
use crate::layout::{Domain, Kind, Layout};

/// A value has no key, because a field is outside its domain.
///
/// ```
/// #[derive(rnck::Rnck)]
/// struct Day {
///     #[rnck(range = 1..=12)]
///     month: u8,
/// }
///
/// let error = Day { month: 13 }.try_encode().unwrap_err();
/// assert_eq!(error.field(), Some("month"));
/// assert_eq!(error.to_string(), "`Day.month` is 13, outside its domain 1..=12");
/// ```
#[derive(Clone, Copy)]
// The fields of a `Fault` are repeated here, because a nested `Fault` would add padding and make
// the error a third larger. `reason` also holds the tag of a `Result`. It comes first, which saves
// an instruction in writing an `Ok`.
#[repr(C)]
pub struct EncodeError {
    reason: Reason,
    layout: &'static Layout,
    node: u128,
    value: u128,
}

/// Which value has no code, and why.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Fault {
    /// The field's number in the layout. See [`place`](crate::layout::place).
    pub(crate) node: u128,
    pub(crate) value: u128,
    pub(crate) reason: Reason,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    /// A scalar's ordinal or a `Partial`'s hash, which is the `value`, is outside the domain. Or a
    /// struct breaks its own rule.
    Outside,
    /// A user's codec has no code for the field.
    Refused,
    /// The field is a key, which is the `value`, and breaks a rule of its schema.
    KeyBreaksRule,
    /// The values of a selection are not one run of keys.
    Split,
}

impl Fault {
    /// Stands in until there is a fault.
    pub(crate) const NONE: Self = Self::of(Reason::Outside);

    /// A fault in the value that is being packed, and not in a field inside it.
    pub(crate) const fn of(reason: Reason) -> Self {
        Self { node: 0, value: 0, reason }
    }
}

impl EncodeError {
    #[inline(always)]
    pub(crate) const fn new(layout: &'static Layout, Fault { node, value, reason }: Fault) -> Self {
        Self { reason, layout, node, value }
    }

    /// The stored name of the outermost field at fault, or `None` if the fields break a `rule`
    /// together.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.layout.domain.step_toward(self.node)?.name
    }

    /// Writes the way to the fault, as in `Trip.legs[1].month`, and returns the domain at its end.
    const fn locate(&self, path: &mut Message) -> &'static Domain {
        let (mut domain, mut node) = (&self.layout.domain, self.node);
        path.text(self.layout.name);
        while let Some(step) = domain.step_toward(node) {
            if let Some(variant) = step.variant {
                write_const!(path, "::"(variant.name));
            }
            if let Some(name) = step.name {
                write_const!(path, "."(name));
            } else if let Kind::Array { .. } = domain.kind {
                write_const!(path, "[" {step.index} "]");
            }
            (domain, node) = (step.domain, step.node);
        }
        domain
    }

    /// Panics with as much of the message as a `const fn` can write.
    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(crate) const fn panic(self) -> ! {
        let (mut message, Self { value, reason, .. }) = (Message::new(), self);
        message.text("`");
        let domain = self.locate(&mut message);
        message.text("`");
        match (reason, domain.kind) {
            (Reason::Outside, Kind::Scalar(scalar @ Scalar { ty: ScalarType::Int, .. })) => {
                let (first, last) =
                    (scalar.signed(scalar.first), scalar.signed(scalar.last(domain.highest)));
                let value = scalar.signed(value);
                write_const!(message, " is " (value.0) {value.1} ", outside its domain " (first.0) {first.1} "..=" (last.0) {last.1});
            }
            (
                Reason::Outside,
                Kind::Scalar(Scalar { ty: ScalarType::Timestamp(tick), first, .. }),
            ) => {
                let (first, last) = (time_at(first, tick), time_at(first + domain.highest, tick));
                write_const!(message, " is " (time_at(value, tick).as_str()) ", outside its domain " (first.as_str()) "..=" (last.as_str()));
            }
            (Reason::Outside, Kind::Struct(Record { rule: Some(Rule { name, .. }), .. })) => {
                write_const!(message, " breaks its rule "[name]);
            }
            (Reason::KeyBreaksRule, _) => message.text(" breaks a rule of its schema"),
            _ => message.text(" is outside its domain"),
        }
        message.panic()
    }
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut path, Self { value, reason, .. }) = (Message::new(), *self);
        let domain = self.locate(&mut path);
        let path = path.as_str();
        match (reason, domain.kind) {
            (Reason::Outside, Kind::Scalar(scalar)) => {
                write!(f, "`{path}` is {}, outside its domain {domain}", scalar.show(value))
            }
            (Reason::Outside, Kind::Partial { .. }) => {
                write!(
                    f,
                    "`{path}` has the hash {value:#x}, which is over {} bits",
                    domain.hash_bits()
                )
            }
            (Reason::Outside, Kind::Struct(Record { rule: Some(Rule { name, .. }), .. })) => {
                write!(f, "`{path}` breaks its rule `{name}`")
            }
            (Reason::KeyBreaksRule, _) => {
                let written = read(domain, value, |inner, finding| match finding {
                    Finding::Rule(name, Some(false)) => {
                        Break(write!(f, "`{path}{inner:#}` breaks its rule `{name}`"))
                    }
                    _ => Continue(()),
                });
                written.unwrap_or_else(|| write!(f, "`{path}` is no valid key of its schema"))
            }
            (Reason::Split, Kind::Scalar(_)) => write!(
                f,
                "`{path}` keeps these values in no single run of keys, as a `raw` field sorts its \
                 negative values last. Use a `Filter`, or select each side of zero by itself",
            ),
            (Reason::Split, _) => write!(
                f,
                "`{path}` keeps these values in no single run of keys, as `desc` does not move a \
                 `None`. Select them in parts, or use a `Filter`",
            ),
            _ => write!(f, "`{path}` is a value with no code in its domain, {domain}"),
        }
    }
}

impl fmt::Debug for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "EncodeError({self})")
    }
}

impl PartialEq for EncodeError {
    fn eq(&self, other: &Self) -> bool {
        (self.node, self.value, self.reason) == (other.node, other.value, other.reason)
            && self.layout.is(other.layout)
    }
}

impl Eq for EncodeError {}

impl core::error::Error for EncodeError {}
