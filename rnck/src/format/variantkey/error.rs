use core::fmt;
use std::boxed::Box;
use std::string::String;

/// A variant has no key or disagrees with the reference sequence, or a region cannot be read.
///
/// ```
/// let error = rnck::variantkey::Call::from_pos1("1", 100, "A", "C,G")?.key().unwrap_err();
/// assert_eq!(error.to_string(), r#"ALT is the list "C,G": make a key for each allele"#);
/// # Ok::<(), rnck::variantkey::VariantError>(())
/// ```
// Boxed, so that a `Result` with a key comes back in two registers.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct VariantError(Box<(Cause, String)>);

/// What is wrong. Where a variant holds a `&str`, that is the name of the column: REF or ALT.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Cause {
    Contig,
    Position { base: u64, last: u64 },
    Absent(&'static str),
    List(&'static str),
    Character(&'static str),
    Symbolic(&'static str),
    Disagrees { pos1: u64, sequence: String },
    PastEnd { pos1: u64, len: usize },
    Region,
}

impl VariantError {
    /// An error about `text`.
    #[cold]
    pub(super) fn new(cause: Cause, text: &str) -> Self {
        Self(Box::new((cause, text.into())))
    }
}

impl fmt::Display for VariantError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (cause, text) = &*self.0;
        match cause {
            Cause::Contig if text.is_empty() => f.write_str("the chromosome has no name"),
            Cause::Contig => write!(
                f,
                "the contig {text:?} is none of 1 to 22, X, Y and MT, so it has no code of its own"
            ),
            Cause::Position { base, last } => {
                write!(f, "the {base}-based position {text} is outside {base}..={last}")
            }
            Cause::Absent(column) => write!(f, "{column} is {text:?}, which is no allele"),
            Cause::List(column) => {
                write!(f, "{column} is the list {text:?}: make a key for each allele")
            }
            Cause::Character(column) => {
                write!(f, "{column} is {text:?}, but an allele has only visible ASCII characters")
            }
            Cause::Symbolic(column) => write!(
                f,
                "{column} is {text:?}, and the format tells only letters and `*` apart. `key_lossy` \
                 accepts symbolic and breakend alleles"
            ),
            Cause::Disagrees { pos1, sequence } => write!(
                f,
                "REF is {text:?}, but the reference sequence has {sequence:?} at the 1-based position {pos1}"
            ),
            Cause::PastEnd { pos1, len } => write!(
                f,
                "REF {text:?} at the 1-based position {pos1} runs past the reference sequence, which has {len} bases"
            ),
            Cause::Region => write!(
                f,
                "{text:?} is no region: write CHROM, CHROM:POS, CHROM:FIRST- or CHROM:FIRST-LAST, with \
                 1-based positions in rising order"
            ),
        }
    }
}

impl core::error::Error for VariantError {}
