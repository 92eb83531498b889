//! Keys as bytes, for `bytemuck`.

#![expect(unsafe_code)]

use bytemuck::{CheckedBitPattern, NoUninit};

use crate::key::Key;
use crate::key::schema::Rnck;

// SAFETY: `Key` is `repr(transparent)` over an integer.
unsafe impl<T: Rnck + 'static> NoUninit for Key<T> {}

/// A checked cast validates each word, as [`Key::new`] does.
// SAFETY: `Key` is `repr(transparent)` over its word, and may hold any bits.
unsafe impl<T: Rnck + 'static> CheckedBitPattern for Key<T> {
    type Bits = T::Word;

    #[inline]
    fn is_valid_bit_pattern(word: &T::Word) -> bool {
        T::__is_key((*word).into())
    }
}
