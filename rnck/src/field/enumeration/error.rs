use core::fmt;

/// An [`Enumeration`](super::Enumeration) has no value of the given name, or two of its names are
/// the same once they are normalized.
///
/// ```
/// use rnck::{Enumeration, Rnck};
///
/// #[derive(Rnck, Debug)]
/// enum Cabin {
///     Economy,
///     Business,
/// }
///
/// let error = Cabin::try_from_name("First").unwrap_err();
/// assert_eq!(error.to_string(), r#""First" is no `Cabin`, whose names are {Economy, Business}"#);
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct NameError {
    enumeration: &'static str,
    names: &'static [&'static str],
    cause: Cause,
}

const KEPT: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cause {
    /// The start of the name, kept without an allocator.
    Unknown { start: [u8; KEPT], len: u8, cut: bool },
    #[cfg(feature = "std")]
    Clash(&'static str, &'static str),
}

impl Cause {
    pub(super) fn unknown(name: &str) -> Self {
        let len = (0..=KEPT).rfind(|&len| name.is_char_boundary(len)).unwrap_or(0);
        let mut start = [0; KEPT];
        start[..len].copy_from_slice(&name.as_bytes()[..len]);
        Self::Unknown { start, len: len as u8, cut: len < name.len() }
    }
}

impl NameError {
    pub(super) fn new(
        enumeration: &'static str,
        names: &'static [&'static str],
        cause: Cause,
    ) -> Self {
        Self { enumeration, names, cause }
    }
}

impl fmt::Display for NameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let enumeration = self.enumeration;
        match self.cause {
            Cause::Unknown { start, len, cut } => {
                let name = str::from_utf8(&start[..len.into()]).map_err(|_| fmt::Error)?;
                write!(
                    f,
                    "{name:?}{} is no `{enumeration}`, whose names are ",
                    if cut { "…" } else { "" }
                )?;
                crate::layout::write_names(f, self.names.iter().copied(), self.names.len())
            }
            #[cfg(feature = "std")]
            Cause::Clash(first, second) => write!(
                f,
                "`{enumeration}` lists {first:?} and {second:?}, which its pipeline turns into one name: remove one of them"
            ),
        }
    }
}

impl fmt::Debug for NameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "NameError({self})")
    }
}

impl core::error::Error for NameError {}
