//! Lowering a key for as long as the test still fails.

use core::{fmt, iter, mem};

use proptest::strategy::ValueTree;

use crate::key::Key;
use crate::key::schema::Rnck;
use crate::layout::seek::Toward::Lower;

/// How many keys a rule may refuse before a step is given up. It is enough for a rule that checks a
/// byte, and so accepts one key in 256.
const PATIENCE: usize = 512;

/// Tries to subtract each power of two, from the highest, until a whole pass gains nothing.
///
/// That is a binary search in one field after another which leaves the later fields alone. A search
/// of the whole word would change them with each step, and lose what made the test fail.
pub struct Shrinking<T: Rnck> {
    floor: u128,
    failing: Key<T>,
    current: Key<T>,
    /// The powers that this pass has yet to try.
    powers: u32,
    has_gained: bool,
}

impl<T: Rnck> Shrinking<T> {
    pub(super) fn new(key: Key<T>, floor: u128) -> Self {
        Self { floor, failing: key, current: key, powers: T::BITS, has_gained: false }
    }

    /// The nearest key that is at least `step` below the failing one.
    fn below(&self, step: u128) -> Option<Key<T>> {
        let (domain, word) = (&T::LAYOUT.domain, self.failing.wide());
        let nearest = domain.seek(word.checked_sub(step)?, Lower);
        iter::successors(nearest, |&word| domain.next(word, Lower))
            .take_while(|&word| word >= self.floor)
            .take(PATIENCE)
            .find_map(|word| Key::from_u128(word).ok())
    }

    /// Moves to the next key to try, if there is one.
    fn advance(&mut self) -> bool {
        while self.powers > 0 || mem::take(&mut self.has_gained) {
            self.powers = self.powers.checked_sub(1).unwrap_or(T::BITS.saturating_sub(1));
            if let Some(key) = self.below(1 << self.powers).filter(|&key| key != self.current) {
                self.current = key;
                return true;
            }
        }
        false
    }
}

impl<T: Rnck> ValueTree for Shrinking<T> {
    type Value = Key<T>;

    fn current(&self) -> Key<T> {
        self.current
    }

    fn simplify(&mut self) -> bool {
        self.has_gained |= self.current != self.failing;
        self.failing = self.current;
        self.advance()
    }

    fn complicate(&mut self) -> bool {
        let is_trying = self.current != self.failing;
        if is_trying && !self.advance() {
            self.current = self.failing;
        }
        is_trying
    }
}

impl<T: Rnck> Clone for Shrinking<T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: Rnck> fmt::Debug for Shrinking<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Shrinking").field(&self.current).finish()
    }
}
