//! The list of steps that text goes through, and what they do without Unicode tables.

use crate::layout::message::refuse;

/// One step of a [`Pipeline`]. None depends on the locale.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// Drops Unicode white space from both ends.
    Trim,
    /// Turns `a` to `z` into `A` to `Z`.
    AsciiUppercase,
    /// Turns `A` to `Z` into `a` to `z`.
    AsciiLowercase,
    /// Unicode Normalization Form C, which composes `e` and an accent into `é`.
    #[cfg(feature = "unicode")]
    Nfc,
    /// Unicode Normalization Form KC, which also turns `ﬁ` into `fi` and `Ａ` into `A`.
    #[cfg(feature = "unicode")]
    Nfkc,
    /// Full Unicode case folding, which turns both `Straße` and `STRASSE` into `strasse`.
    #[cfg(feature = "unicode")]
    CaseFold,
}

impl Step {
    /// The step of this [name](Self::name), if this build can run it.
    #[cfg(feature = "manifest")]
    pub(crate) fn named(name: &str) -> Option<Self> {
        let all = [Self::Trim, Self::AsciiUppercase, Self::AsciiLowercase].into_iter();
        #[cfg(feature = "unicode")]
        let all = all.chain([Self::Nfc, Self::Nfkc, Self::CaseFold]);
        { all }.find(|step| step.name() == name)
    }

    /// The name in fingerprints and manifests.
    pub(crate) const fn name(&self) -> &'static str {
        match self {
            Self::Trim => "trim",
            Self::AsciiUppercase => "ascii_uppercase",
            Self::AsciiLowercase => "ascii_lowercase",
            #[cfg(feature = "unicode")]
            Self::Nfc => "nfc",
            #[cfg(feature = "unicode")]
            Self::Nfkc => "nfkc",
            #[cfg(feature = "unicode")]
            Self::CaseFold => "case_fold",
        }
    }
}

/// What a pipeline does to ASCII letters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Case {
    Kept,
    Upper,
    Lower,
}

/// An ordered, versioned list of [`Step`]s.
///
/// It is idempotent: where a later step undoes an earlier one, as when NFKC leaves a space at an
/// end, the steps run again until the text stays as it is.
///
/// With NFC or NFKC anywhere in the list, texts that are equivalent under that form give one
/// result: each pass first puts the text in the form, decomposed if the pipeline folds case. For
/// Unicode's caseless matching, list case folding before the form.
///
/// ```
/// use rnck::normalize::{Pipeline, Step};
///
/// const TIDY: Pipeline = Pipeline::new(1, &[Step::Trim, Step::AsciiLowercase]);
/// assert_eq!(TIDY.apply(" Oslo "), "oslo");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pipeline {
    pub(crate) steps: Steps<'static>,
    version: u32,
}

impl Pipeline {
    /// Leaves text as it is. Enums, dictionaries and alphabets have it unless they name another.
    pub const NONE: Self = Self::new(0, &[]);

    /// Trims, then turns ASCII letters into upper case. The built-in alphabets have it, apart from
    /// [`Ascii`](crate::text::Ascii).
    pub const TRIM_UPPERCASE: Self = Self::new(1, &[Step::Trim, Step::AsciiUppercase]);

    /// The pipeline of these steps.
    ///
    /// The `version` is yours. Raise it when text may normalize differently for a reason that the
    /// steps don't show, and fingerprints and manifests will report the change. They leave out a
    /// pipeline without steps, and its version with it.
    ///
    /// # Panics
    ///
    /// If more than one step changes case. In a `const` that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn new(version: u32, steps: &'static [Step]) -> Self {
        match Steps::new(steps) {
            Some(steps) => Self { steps, version },
            None => refuse!("two steps of this pipeline change case. Keep one of them"),
        }
    }

    /// The steps, in order.
    #[must_use]
    pub const fn steps(&self) -> &'static [Step] {
        self.steps.list
    }

    /// The version that [`new`](Self::new) was given.
    #[must_use]
    pub const fn version(&self) -> u32 {
        self.version
    }
}

/// The steps of a compiled pipeline or of a loaded one, ready to run.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Steps<'a> {
    pub(crate) list: &'a [Step],
    // What the steps come to for ASCII text, which needs no allocator and works in a `const`.
    trims: bool,
    pub(crate) case: Case,
    /// Whether there is more to do than [`trim`](Self::trim) and [`fold`](Self::fold).
    pub(crate) is_unicode: bool,
}

impl<'s> Steps<'s> {
    pub(crate) const NONE: Self =
        Self { list: &[], trims: false, case: Case::Kept, is_unicode: false };

    /// These steps, unless two of them change case.
    pub(crate) const fn new(list: &'s [Step]) -> Option<Self> {
        let (mut steps, mut rest) = (Self { list, ..Self::NONE }, list);
        while let [step, later @ ..] = rest {
            let (trims, case, is_unicode) = match step {
                Step::Trim => (true, Case::Kept, false),
                Step::AsciiUppercase => (false, Case::Upper, false),
                Step::AsciiLowercase => (false, Case::Lower, false),
                #[cfg(feature = "unicode")]
                Step::Nfc | Step::Nfkc => (false, Case::Kept, true),
                #[cfg(feature = "unicode")]
                Step::CaseFold => (false, Case::Lower, true),
            };
            match (steps.case, case) {
                (_, Case::Kept) => {}
                (Case::Kept, _) => steps.case = case,
                _ => return None,
            }
            steps.trims |= trims;
            steps.is_unicode |= is_unicode;
            rest = later;
        }
        Some(steps)
    }

    /// What these steps do in the middle of a text, where nothing is trimmed.
    #[cfg(feature = "std")]
    pub(crate) const fn without_trim(self) -> Self {
        Self { trims: false, ..self }
    }

    /// `text` without the white space at its ends, if the pipeline trims.
    #[inline]
    pub(crate) const fn trim<'a>(&self, text: &'a str) -> &'a str {
        if self.trims { trim(text) } else { text }
    }

    /// What the pipeline's case step makes of a byte of UTF-8.
    #[inline(always)]
    pub(crate) const fn fold(&self, byte: u8) -> u8 {
        match (self.case, byte) {
            (Case::Upper, b'a'..=b'z') | (Case::Lower, b'A'..=b'Z') => byte ^ 0x20,
            _ => byte,
        }
    }

    /// As [`fold`](Self::fold), for a character.
    #[inline]
    pub(crate) const fn fold_char(&self, character: char) -> char {
        if character.is_ascii() { self.fold(character as u8) as char } else { character }
    }
}

/// `str::trim` as a `const fn`, on a list of characters that no Unicode upgrade changes.
#[inline]
const fn trim(mut text: &str) -> &str {
    if let [b'!'..=b'~', .., b'!'..=b'~'] = text.as_bytes() {
        return text;
    }
    let mut len = 1;
    while len <= 3 && len <= text.len() {
        let bytes = text.as_bytes();
        if is_space(bytes.split_at(len).0) {
            (text, len) = (text.split_at(len).1, 1);
        } else if is_space(bytes.split_at(bytes.len() - len).1) {
            (text, len) = (text.split_at(bytes.len() - len).0, 1);
        } else {
            len += 1;
        }
    }
    text
}

/// Whether `utf8` is one character with the Unicode property `White_Space`.
const fn is_space(utf8: &[u8]) -> bool {
    matches!(
        utf8,
        [b'\t'..=b'\r' | b' ']
            | [0xc2, 0x85 | 0xa0]
            | [0xe1, 0x9a, 0x80]
            | [0xe2, 0x80, 0x80..=0x8a | 0xa8 | 0xa9 | 0xaf]
            | [0xe2, 0x81, 0x9f]
            | [0xe3, 0x80, 0x80]
    )
}
