//! Why a manifest does not load.

use core::fmt;
use std::boxed::Box;
use std::string::String;

/// A text is not a manifest that this version can load.
///
/// ```
/// let error = rnck::manifest::Manifest::from_json(r#"{ "rnck_manifest": 1,"#).unwrap_err();
/// assert!(error.to_string().starts_with("the manifest is truncated"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ManifestError(pub(super) Cause);

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Cause {
    Empty,
    Utf16,
    TooLarge { bytes: usize, limit: usize },
    TooDeep { limit: usize },
    Truncated { line: usize },
    Syntax(String),
    Foreign,
    Version(String),
    Newer { format: u64, known: u64 },
    OtherFormat { stated: u64, needed: u64 },
    Shape(String),
    Edited { stated: u64, found: u64, also: Option<Box<Cause>> },
    Impossible { path: String, fault: String },
}

impl fmt::Display for ManifestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const REMEDY: &str = "Restore the file, or export it again";
        match self {
            Cause::Empty => f.write_str("the manifest is empty"),
            Cause::Utf16 => f.write_str("the manifest is UTF-16 or binary. Save it as UTF-8"),
            Cause::TooLarge { bytes, limit } => {
                write!(f, "the manifest has {bytes} bytes, and the limit is {limit}")
            }
            Cause::TooDeep { limit } => {
                write!(f, "the manifest is nested deeper than the limit of {limit} levels")
            }
            Cause::Truncated { line } => {
                write!(f, "the manifest is truncated: it breaks off in line {line}. {REMEDY}")
            }
            Cause::Syntax(error) => write!(f, "the manifest is not JSON: {error}"),
            Cause::Foreign => f.write_str(
                "this is no manifest: it is not an object with a format version in `rnck_manifest`",
            ),
            Cause::Version(found) => write!(
                f,
                "the format version in `rnck_manifest` must be an integer such as 1, not {found:.40}. {REMEDY}"
            ),
            Cause::Newer { format, known } => write!(
                f,
                "the manifest has format {format}, which is newer than format {known} that this program reads. Upgrade rnck"
            ),
            Cause::OtherFormat { stated, needed } => write!(
                f,
                "the manifest states format {stated}, but its content is of format {needed}. {REMEDY}"
            ),
            Cause::Shape(error) => write!(f, "the manifest is malformed: {error}. {REMEDY}"),
            Cause::Edited { stated, found, also } => {
                write!(
                    f,
                    "the manifest was edited or damaged: it states the fingerprint {stated:#018x}, but its content has {found:#018x}. {REMEDY}"
                )?;
                also.iter().try_for_each(|fault| write!(f, ". Also, {fault}"))
            }
            Cause::Impossible { path, fault } if path.is_empty() => {
                write!(f, "the manifest's layout is refused: the key {fault}")
            }
            Cause::Impossible { path, fault } => {
                write!(f, "the manifest's layout is refused: `{path:.200}` {fault}")
            }
        }
    }
}

impl fmt::Debug for ManifestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ManifestError({self})")
    }
}

impl core::error::Error for ManifestError {}
