//! Reading a number by its description: the value of each field, and each fault.
//!
//! Decode errors, `{:#?}` and a manifest's explanations all come from this one walk.

use core::fmt::{self, Display, Formatter};
use core::ops::ControlFlow::{self, Continue};

use super::bits::{bits_to_hold, extract, ones};
use super::message::display;
use super::scalar::{Scalar, ScalarType};
use super::view::{Described, Part, Parts, View};

/// The most bytes of a name that are shown. An array of no bits can repeat one name thousands of
/// times, and a name can be megabytes long.
const LONGEST_NAME: usize = 1024;

pub(crate) enum Finding<'a, D> {
    Value(Value<'a>),
    /// A code that stands for nothing in this domain.
    BadCode(u128, &'a D),
    UnusedBits(u128),
    /// A rule, and whether it holds if that is known.
    Rule(&'a str, Option<bool>),
}

/// A field's value. `Display` writes a different text for each value of one field.
pub(crate) enum Value<'a> {
    Scalar(Scalar<'a>, u128),
    Text {
        alphabet: &'a str,
        len: u32,
        code: u128,
    },
    Name {
        name: &'a str,
        code: u128,
        is_wrapped: bool,
    },
    /// A `None` inside this many `Some`s.
    None(usize),
    Hash(&'a str, u128),
}

/// The way to a field. `Display` writes `legs[1].Gate.0`, and `{:#}` writes `.legs[1]::Gate.0`.
pub(crate) struct Path<'p, 'a>(Option<(&'p Path<'p, 'a>, Step<'a>)>);

#[derive(Clone, Copy)]
enum Step<'a> {
    Field(&'a str),
    Variant(&'a str),
    Element(u64),
}

/// Gives `visit` each finding in `code`, from the most significant field on, until it breaks.
pub(crate) fn read<'a, D: Described, B>(
    domain: &'a D,
    code: u128,
    mut visit: impl FnMut(&Path<'_, 'a>, Finding<'a, D>) -> ControlFlow<B>,
) -> Option<B> {
    Reader(&mut visit).domain(&Path(None), domain, code, 0).break_value()
}

type Visit<'v, 'a, D, B> = &'v mut dyn FnMut(&Path<'_, 'a>, Finding<'a, D>) -> ControlFlow<B>;

struct Reader<'v, 'a, D, B>(Visit<'v, 'a, D, B>);

impl<'a, D: Described, B> Reader<'_, 'a, D, B> {
    /// `wrappers` counts the `Some`s and `Inline`s around the value, which add nothing to its path.
    fn domain(
        &mut self,
        path: &Path<'_, 'a>,
        domain: &'a D,
        code: u128,
        wrappers: usize,
    ) -> ControlFlow<B> {
        let name = |name, code| Value::Name { name, code, is_wrapped: wrappers > 0 };
        let value = match domain.view() {
            View::Scalar { scalar, highest } => scalar_at(scalar, highest, code),
            View::Text { alphabet, len, .. } => {
                let unread = places(alphabet, len, code)
                    .try_fold(code, |unread, (character, bits)| character.map(|_| unread ^ bits));
                (unread == Some(0)).then_some(Value::Text { alphabet, len, code })
            }
            View::Dictionary { entries, .. } => {
                let entry = usize::try_from(code).ok().and_then(|index| entries.get(index));
                entry.map(|entry| name(entry.as_ref(), code))
            }
            View::Option { none, .. } if code == none => Some(Value::None(wrappers)),
            View::Option { none, some } => {
                let inner = code - u128::from(none == 0);
                match some.view() {
                    // A bad code is reported as it is stored, against the `Option`'s domain and not
                    // the scalar's.
                    View::Scalar { scalar, highest } => scalar_at(scalar, highest, inner),
                    _ => return self.domain(path, some, inner, wrappers + 1),
                }
            }
            View::Array { len, bits, element } => {
                let offset = |later: u64| (later * u64::from(bits)) as u32;
                self.unused(path, code & !ones(offset(len)))?;
                return (0..len).try_for_each(|index| {
                    let code = extract(code, offset(len - 1 - index), bits);
                    self.domain(&path.then(Step::Element(index)), element, code, 0)
                });
            }
            View::Partial { inline, .. } if code & 1 == 0 => {
                return self.domain(path, inline, code >> 1, wrappers + 1);
            }
            View::Partial { hash, bits, .. } => {
                (code >> 1 <= ones(bits)).then_some(Value::Hash(hash, code >> 1))
            }
            View::Struct(parts) => return self.record(path, &parts, code),
            View::Enum { count, .. } => {
                let (mut rank, mut above) = (0, count);
                while above - rank > 1 {
                    let middle = rank.midpoint(above);
                    (rank, above) = if domain.case(middle).start <= code {
                        (middle, above)
                    } else {
                        (rank, middle)
                    };
                }
                let case = domain.case(rank);
                match code.checked_sub(case.start) {
                    Some(inner) if inner == 0 || !case.parts.fields.is_empty() => {
                        self.0(path, Finding::Value(name(case.name, case.start)))?;
                        return self.record(
                            &path.then(Step::Variant(case.name)),
                            &case.parts,
                            inner,
                        );
                    }
                    _ => None,
                }
            }
        };
        self.0(path, value.map_or(Finding::BadCode(code, domain), Finding::Value))
    }

    fn record(&mut self, path: &Path<'_, 'a>, parts: &Parts<'a, D>, code: u128) -> ControlFlow<B> {
        let fields = || parts.fields.iter().map(D::part);
        let used =
            fields().fold(0, |used, field| used | ones(field.bits).unbounded_shl(field.offset));
        self.unused(path, code & !used)?;
        for Part { name, offset, bits, desc, domain } in fields() {
            let code = extract(if desc { !code } else { code }, offset, bits);
            self.domain(&path.then(Step::Field(name)), domain, code, 0)?;
        }
        let verdict = parts.accepts.map(|accepts| accepts(code));
        parts.rule.map_or(Continue(()), |rule| self.0(path, Finding::Rule(rule, verdict)))
    }

    fn unused(&mut self, path: &Path<'_, 'a>, bits: u128) -> ControlFlow<B> {
        if bits == 0 { Continue(()) } else { self.0(path, Finding::UnusedBits(bits)) }
    }
}

fn scalar_at(scalar: Scalar<'_>, highest: u128, code: u128) -> Option<Value<'_>> {
    let ordinal = (scalar.lowest_code()..=highest).contains(&code).then(|| scalar.ordinal(code))?;
    (!scalar.is_gap(ordinal)).then_some(Value::Scalar(scalar, ordinal))
}

/// The characters of a text, up to its first empty place. Each comes with the bits that it has in
/// `code`. A character is `None` if its code is beyond the alphabet.
pub(crate) fn places(
    alphabet: &str,
    len: u32,
    code: u128,
) -> impl Iterator<Item = (Option<char>, u128)> {
    let bits = bits_to_hold(alphabet.chars().count() as u128);
    (0..len).rev().map_while(move |later| {
        let place = extract(code, later * bits, bits);
        Some((alphabet.chars().nth(place.checked_sub(1)? as usize), place << (later * bits)))
    })
}

/// A name, cut if it is very long.
pub(crate) fn clip(name: &str) -> impl Display {
    display(move |f| match (0..=LONGEST_NAME).rev().find_map(|end| name.get(..end)) {
        Some(start) if start.len() < name.len() => write!(f, "{start}…"),
        _ => f.write_str(name),
    })
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Scalar(scalar @ Scalar { ty: ScalarType::Codec(name), .. }, ordinal) => {
                write!(f, "{} {}", clip(name), scalar.show(ordinal))
            }
            Self::Scalar(scalar, ordinal) => scalar.show(ordinal).fmt(f),
            Self::Text { alphabet, len, code } => {
                f.write_str("\"")?;
                for character in places(alphabet, len, code).filter_map(|place| place.0) {
                    if character == '\'' {
                        f.write_str("'")
                    } else {
                        character.escape_debug().fmt(f)
                    }?;
                }
                f.write_str("\"")
            }
            Self::Name { name, code, .. } if name.len() > LONGEST_NAME => {
                write!(f, "{} (code {code})", clip(name))
            }
            // A variant called `None` is quoted, so that it differs from the `None` of an `Option` around it.
            Self::Name { name, is_wrapped: true, .. }
                if name == "None"
                    || name.starts_with("Some(")
                    || name.starts_with('"')
                    || name.contains(" hash 0x") =>
            {
                write!(f, "{name:?}")
            }
            Self::Name { name, .. } => f.write_str(name),
            Self::None(0) => f.write_str("None"),
            Self::None(wrappers) => write!(f, "Some({})", Self::None(wrappers - 1)),
            Self::Hash(name, hash) => write!(f, "{} hash {hash:#x}", clip(name)),
        }
    }
}

impl<'a> Path<'_, 'a> {
    fn then(&self, step: Step<'a>) -> Path<'_, 'a> {
        Path(Some((self, step)))
    }

    /// The first field on the way.
    pub(crate) fn outermost(&self) -> Option<&'a str> {
        let (parent, step) = self.0?;
        parent.outermost().or(if let Step::Field(name) = step { Some(name) } else { None })
    }
}

impl Display for Path<'_, '_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some((parent, step)) = self.0 else { return Ok(()) };
        parent.fmt(f)?;
        match step {
            Step::Element(index) => write!(f, "[{index}]"),
            Step::Variant(name) if f.alternate() => write!(f, "::{}", clip(name)),
            Step::Field(name) | Step::Variant(name) => {
                write!(
                    f,
                    "{}{}",
                    if parent.0.is_some() || f.alternate() { "." } else { "" },
                    clip(name)
                )
            }
        }
    }
}
