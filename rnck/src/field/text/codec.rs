//! A text as a field: its characters' codes side by side, the first highest.

use core::marker::PhantomData;

use super::{Alphabet, Text};
use crate::layout::Domain;
use crate::layout::bits::{bits_to_hold, ones};
use crate::private::position::{take, unchecked_code_at};

/// Runs `$step` for each of `N` places. The first few are written out, because a build for size
/// unrolls no loop, and most texts are short.
macro_rules! for_each_place {
    (|$place:ident| $step:block) => {
        for_each_place!(@ $place $step 0 1 2 3);
        let mut $place = 4;
        while $place < N {
            $step
            $place += 1;
        }
    };
    (@ $place:ident $step:block $($index:literal)*) => {$(
        if const { $index < N } {
            let $place: usize = $index;
            $step
        }
    )*};
}

impl<A: Alphabet, const N: usize> Text<A, N> {
    const SIZE: u8 = Self::TABLE.size;
    const PLACE_BITS: u32 = bits_to_hold(Self::SIZE as u128);
    const PLACE_MASK: u8 = ones(Self::PLACE_BITS) as u8;
    const IS_NARROW: bool = N as u128 * Self::PLACE_BITS as u128 <= 64;

    /// The code of the character at `place`, or 0 past the end.
    #[inline(always)]
    const fn character(code: u128, place: usize) -> u8 {
        let shift = (N - 1 - place) as u32 * Self::PLACE_BITS;
        let shifted =
            if Self::IS_NARROW { (code as u64 >> shift) as u8 } else { (code >> shift) as u8 };
        shifted & Self::PLACE_MASK
    }
}

__rnck_field! {
    #[diagnostic::do_not_recommend]
    impl[A: Alphabet, const N: usize] Text<A, N>, codec Text<A, N>,
    domain Domain::text(A::CHARACTERS, Self::TABLE.size, N, A::PIPELINE);
    pack |text, packer| {
        let mut code = 0;
        for_each_place!(|place| {
            let shifted = if Self::IS_NARROW { ((code as u64) << Self::PLACE_BITS) as u128 } else { code << Self::PLACE_BITS };
            code = shifted | text.codes[place] as u128;
        });
        packer.put::<__P>(code)
    };
    unpack |bits| {
        let (code, mut codes) = (take!(__P, bits), [0; N]);
        for_each_place!(|place| { codes[place] = Self::character(code, place); });
        Self { codes, alphabet: PhantomData }
    };
    is_code |bits| {
        let code = unchecked_code_at::<__P>(bits);
        let (mut is_valid, mut has_ended) = (code <= const { ones(N as u32 * Self::PLACE_BITS) }, false);
        for_each_place!(|place| {
            let character = Self::character(code, place);
            is_valid &= (character <= Self::SIZE) & !(has_ended & (character != 0));
            has_ended = character == 0;
        });
        let _ = has_ended;
        is_valid
    };
}
