//! Which texts of an alphabet are canonical: left as they are by its pipeline.
//!
//! Every way of making a `Text` gives the same result for a canonical text. For any other text they
//! differ: `parse` and `Partial::new` normalize it, while `try_new` and serde must keep it, because
//! a stored key may hold it.

use core::ptr;
use std::sync::OnceLock;
#[cfg(feature = "manifest")]
use std::{format, string::String, vec::Vec};

use super::alphabet::Table;
use crate::layout::pipeline::Steps;

/// Whether the steps would change `text` in the middle of a longer text. Trimming is left out. It
/// changes nothing there, and it would hide a real change, such as that of a no-break space into a
/// space.
fn rewrites(steps: Steps<'_>, text: &str) -> bool {
    steps.without_trim().apply(text) != text
}

impl Table {
    /// A character that the pipeline turns into another, so that no parsed text could hold it.
    /// The compiler finds those of ASCII case, but cannot run Unicode steps.
    pub(super) fn unstable(&'static self) -> Option<char> {
        // A generic function cannot have a static for each type, so all alphabets share this cache.
        // Once it is full, further alphabets are checked on every call.
        static CHECKED: [OnceLock<(&Table, Option<char>)>; 512] = [const { OnceLock::new() }; 512];

        let check = || {
            let mut characters = self.characters[1..=self.size.into()].iter().copied();
            characters.find(|character| rewrites(self.steps, character.encode_utf8(&mut [0; 4])))
        };
        let home = ptr::from_ref(self).addr() / size_of::<Self>();
        (home..home + CHECKED.len())
            .map(|slot| CHECKED[slot % CHECKED.len()].get_or_init(|| (self, check())))
            .find(|(table, _)| ptr::eq(*table, self))
            .map_or_else(check, |&(_, unstable)| unstable)
    }
}

/// Finds a new character that would let an alphabet spell a text that is not canonical, and gives
/// such a text as an example.
///
/// `appended` has the new characters, and `alphabet` has all characters, old and new. A text has at
/// most `len` of them.
#[cfg(feature = "manifest")]
pub(crate) fn find_non_canonical(
    steps: Steps<'_>,
    alphabet: &str,
    appended: &str,
    len: u32,
) -> Option<(char, String)> {
    let mut alone = appended.chars().map(|new| (new, String::from(new)));
    let changed = alone.find(|(_, text)| steps.apply(text) != **text);
    if changed.is_some() || appended.is_empty() || len < 2 || !steps.is_unicode {
        return changed;
    }
    // A normal form composes and reorders two characters at a time, but one of the two may itself
    // be composed, as in a Hangul syllable of three jamo. Neighbours that the pipeline changes by
    // themselves, such as a space, are no fault of a new character.
    let singles = alphabet.chars().map(String::from).filter(|one| steps.apply(one) == **one);
    let singles: Vec<_> = singles.collect();
    let pairs = singles.iter().flat_map(|a| singles.iter().map(move |b| format!("{a}{b}")));
    let composing: Vec<_> = pairs.filter(|pair| len > 2 && rewrites(steps, pair)).collect();
    appended.chars().find_map(|new| {
        let beside = singles.iter().flat_map(|one| [format!("{one}{new}"), format!("{new}{one}")]);
        let composes_on = |pair: &&String| rewrites(steps, &format!("{}{new}", steps.apply(pair)));
        let third = composing.iter().filter(composes_on).map(|pair| format!("{pair}{new}"));
        Some((new, beside.filter(|pair| rewrites(steps, pair)).chain(third).next()?))
    })
}
