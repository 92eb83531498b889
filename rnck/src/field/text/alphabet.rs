//! The characters that a text may hold.

use crate::layout::message::refuse;
use crate::layout::pipeline::{Pipeline, Steps};

/// The characters that a [`Text`](super::Text) may hold, in the order in which they sort.
///
/// ```
/// use rnck::Text;
/// use rnck::normalize::Pipeline;
/// use rnck::text::Alphabet;
///
/// enum Bases {}
///
/// impl Alphabet for Bases {
///     const CHARACTERS: &'static str = "ACGT";
///     const PIPELINE: Pipeline = Pipeline::TRIM_UPPERCASE;
/// }
///
/// let codon: Text<Bases, 3> = " atg ".parse()?;
/// assert_eq!(codon.to_string(), "ATG");
/// # Ok::<(), rnck::text::TextError>(())
/// ```
pub trait Alphabet {
    /// From 1 to 255 characters, each once, and each as the pipeline leaves it. White space is
    /// allowed under `Trim`, which keeps it between words.
    const CHARACTERS: &'static str;

    /// What parsing does to text first.
    const PIPELINE: Pipeline = Pipeline::NONE;
}

macro_rules! alphabets {
    ($($(#[$doc:meta])* $name:ident = $characters:expr, $pipeline:ident;)*) => {$(
        $(#[$doc])*
        ///
        #[doc = concat!("A field of up to three such characters is a `Text<", stringify!($name), ", 3>`.")]
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name {}

        impl Alphabet for $name {
            const CHARACTERS: &'static str = $characters;
            const PIPELINE: Pipeline = Pipeline::$pipeline;
        }
    )*};
}

alphabets! {
    /// `A` to `Z`, in 5 bits a character. Parsing trims, and takes either case.
    Upper = "ABCDEFGHIJKLMNOPQRSTUVWXYZ", TRIM_UPPERCASE;
    /// `0` to `9`, in 4 bits a character. Parsing trims.
    Digits = "0123456789", TRIM_UPPERCASE;
    /// `0` to `9`, then `A` to `Z`, in 6 bits a character. Parsing trims, and takes either case.
    Alphanumeric = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ", TRIM_UPPERCASE;
    /// Space to `~`, in 7 bits a character. Parsing changes nothing.
    Ascii = concat!(
        " !\"#$%&'()*+,-./0123456789:;<=>?@",
        "ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`",
        "abcdefghijklmnopqrstuvwxyz{|}~",
    ), NONE;
}

/// An alphabet's look-ups in both directions. The code of a character is 1 + its index.
pub(super) struct Table {
    pub(super) size: u8,
    /// The character of each code. Code 0 is an empty place.
    pub(super) characters: [char; 256],
    /// The codes of the ASCII characters, or 0.
    ascii: [u8; 128],
    /// The codes of the others, or 0: a hash table with open addressing, at most half full.
    hashed: [u8; 512],
    /// The alphabet's pipeline. It is kept here so that a table's address identifies the whole alphabet.
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "Unicode steps need `std`"))]
    pub(super) steps: Steps<'static>,
}

impl Table {
    #[track_caller]
    pub(super) const fn new(alphabet: &str, steps: Steps<'static>) -> Self {
        let mut table =
            Self { size: 0, characters: ['\0'; 256], ascii: [0; 128], hashed: [0; 512], steps };
        let mut rest = alphabet.as_bytes();
        while let Some((character, later)) = first_char(rest) {
            let mut utf8 = [0; 4];
            let shown = &*character.encode_utf8(&mut utf8);
            if table.code(character) != 0 {
                refuse!("the alphabet " [alphabet] " lists " [shown] " twice. Remove one")
            }
            if steps.fold_char(character) != character {
                refuse!("the pipeline of the alphabet " [alphabet] " changes " [shown] ". List its characters in the case that the pipeline gives")
            }
            if table.size == u8::MAX {
                refuse!("an alphabet has at most 255 characters. For more, use an array of `char`")
            }
            table.size += 1;
            table.characters[table.size as usize] = character;
            if character.is_ascii() {
                table.ascii[character as usize] = table.size;
            } else {
                table.hashed[table.slot(character)] = table.size;
            }
            rest = later;
        }
        if table.size == 0 {
            refuse!("an alphabet needs at least one character")
        }
        table
    }

    /// The character's code, or 0 if it is not in the alphabet.
    #[inline]
    pub(super) const fn code(&self, character: char) -> u8 {
        if character.is_ascii() {
            return self.ascii[character as usize];
        }
        self.hashed[self.slot(character)]
    }

    /// The slot that holds the character's code, or the free one that would.
    #[inline]
    const fn slot(&self, character: char) -> usize {
        let mut slot = ((character as u32).wrapping_mul(0x9e37_79b9) >> 23) as usize;
        while self.hashed[slot] != 0 && self.characters[self.hashed[slot] as usize] != character {
            slot = (slot + 1) % self.hashed.len();
        }
        slot
    }
}

/// Splits the first character off valid UTF-8, as `str::chars` cannot in a `const fn`.
#[inline]
pub(super) const fn first_char(utf8: &[u8]) -> Option<(char, &[u8])> {
    let [first, rest @ ..] = utf8 else { return None };
    if first.is_ascii() {
        return Some((*first as char, rest));
    }
    let (mut tail, rest) = rest.split_at(first.leading_ones() as usize - 1);
    let mut value = (*first & 0x7f >> first.leading_ones()) as u32;
    while let [byte, later @ ..] = tail {
        (value, tail) = (value << 6 | (*byte & 0x3f) as u32, later);
    }
    Some((crate::layout::scalar::char_at(value), rest))
}
