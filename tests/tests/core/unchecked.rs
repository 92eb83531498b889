//! `Key::new_unchecked`.

#![expect(unsafe_code)]

use rnck::{Key, Rnck};

#[derive(Rnck, Debug, PartialEq)]
struct Pair(#[rnck(range = 0..=9)] u8, bool);

#[test]
fn a_valid_word_becomes_its_key() {
    // SAFETY: the word holds the digit 7 and `true`.
    let key = unsafe { Key::<Pair>::new_unchecked(0b1111) };
    assert_eq!(key.decode(), Pair(7, true));
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "`Pair.0`")]
fn a_debug_build_names_the_field_that_is_invalid() {
    // SAFETY: in a debug build, it panics and makes no key.
    let _ = unsafe { Key::<Pair>::new_unchecked(10 << 1) };
}
