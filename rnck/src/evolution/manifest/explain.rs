//! Reading a number by its manifest.

use core::fmt::{self, Display};
use core::ops::ControlFlow;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::model::Domain;
use crate::layout::read::{self, clip, read};

/// What each field of a number holds. `Display` gives a line to each.
///
/// A field inside another has a path such as `legs[1].from`. The fields of a variant come after its
/// name, as in `stop.Gate.0`. The key as a whole has the empty path.
///
/// A name is cut after 1,024 bytes. Inside an `Option` or a `Partial`, a name is put in quotes if
/// it could be mistaken for something else, as a variant called `None` could.
///
/// ```
/// #[derive(rnck::Rnck)]
/// struct Day {
///     #[rnck(range = 1..=12)]
///     month: u8,
///     #[rnck(range = 1..=31)]
///     day: u8,
/// }
///
/// let manifest = rnck::manifest::Manifest::of::<Day>();
/// assert_eq!(manifest.explain(0x2d).to_string(), "month  2\nday    14");
///
/// let explanation = manifest.explain(0x1cd);
/// assert!(!explanation.is_valid());
/// assert_eq!(explanation.get("month"), None);
/// assert_eq!(explanation.get("day"), Some("14"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Explanation {
    lines: Vec<(String, Finding)>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
enum Finding {
    Value(String),
    Fault(String),
    Rule(String),
}

impl Explanation {
    /// Whether the number is a key, as far as a manifest can tell: it holds the name of a struct's
    /// `rule`, and not its code.
    #[must_use]
    pub fn is_valid(&self) -> bool {
        !self.lines.iter().any(|(_, finding)| matches!(finding, Finding::Fault(_)))
    }

    /// The path and the value of each field that has one, most significant first.
    pub fn values(&self) -> impl Iterator<Item = (&str, &str)> {
        self.lines.iter().filter_map(|(path, finding)| match finding {
            Finding::Value(value) => Some((&**path, &**value)),
            _ => None,
        })
    }

    /// The value at a path.
    #[must_use]
    pub fn get(&self, path: &str) -> Option<&str> {
        self.values().find_map(|(at, value)| (at == path).then_some(value))
    }

    pub(super) fn of(domain: &Domain, word: u128) -> Self {
        let (mut lines, mut unused) = (Vec::new(), Vec::new());
        read(domain, word, |path, finding| {
            let list = if matches!(finding, read::Finding::UnusedBits(_)) {
                &mut unused
            } else {
                &mut lines
            };
            list.push((path.to_string(), Finding::of(finding)));
            ControlFlow::<()>::Continue(())
        });
        lines.append(&mut unused);
        Self { lines }
    }

    pub(super) fn refusal(fault: &str) -> Self {
        Self { lines: std::vec![(String::new(), Finding::Fault(fault.into()))] }
    }
}

impl Finding {
    fn of(finding: read::Finding<'_, Domain>) -> Self {
        match finding {
            read::Finding::Value(value) => Self::Value(value.to_string()),
            read::Finding::Rule(name, _) => Self::Rule(clip(name).to_string()),
            read::Finding::UnusedBits(bits) => {
                Self::Fault(format!("the unused bits {bits:#x} are set"))
            }
            read::Finding::BadCode(code, Domain::Scalar(scalar)) => {
                Self::Fault(format!("the code {code} is none of {}", scalar.range()))
            }
            read::Finding::BadCode(code, _) => {
                Self::Fault(format!("the code {code} stands for nothing"))
            }
        }
    }
}

impl Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn label(path: &str) -> &str {
            if path.is_empty() { "(key)" } else { path }
        }
        // Rust's formatter panics on a width above 65,535, and one long path should not push every
        // value far to the right.
        let widths = self.lines.iter().map(|(path, _)| label(path).chars().count());
        let column = widths.max().unwrap_or(0).min(60);
        for (index, (path, finding)) in self.lines.iter().enumerate() {
            write!(f, "{}{:column$}  ", if index == 0 { "" } else { "\n" }, label(path))?;
            match finding {
                Finding::Value(value) => f.write_str(value)?,
                Finding::Fault(fault) => write!(f, "INVALID: {fault}")?,
                Finding::Rule(rule) => write!(f, "(the rule `{rule}` is not checked)")?,
            }
        }
        Ok(())
    }
}
