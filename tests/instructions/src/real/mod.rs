//! Keys that other projects pack by hand, each as a schema with its hottest calls.
//!
//! The code by hand is our own, written from the published layout. It makes the same checks as the
//! schema, and a call's name says "with checks" where the original project makes none. Each pair is
//! called once before it is counted, and both sides must give the same answer.

use rnck::{Key, NicheKey, Rnck};

use crate::count::Pair;

/// A `pair!` whose sides are known to agree.
macro_rules! call {
    (
        $name:expr, $ours:expr, $by_hand:expr;
        |$a:tt: $ta:ty| -> $ra:ty $body_a:block
        |$b:tt: $tb:ty| -> $rb:ty $body_b:block
    ) => {{
        let name = format!("{}: {}", module_path!().rsplit(':').next().unwrap(), $name);
        // The inputs are made twice, since a call may change what they point to.
        let [checked, counted]: [($ta, $tb); 2] = [($ours, $by_hand), ($ours, $by_hand)];
        {
            fn ours($a: $ta) -> $ra $body_a
            fn by_hand($b: $tb) -> $rb $body_b
            assert_eq!($crate::real::Answer::<$rb>::bits(ours(checked.0)), by_hand(checked.1), "{name}");
            let sides = [$crate::count::side(ours, counted.0), $crate::count::side(by_hand, counted.1)];
            $crate::count::Pair { name, sides, rows: 1 }
        }
    }};
}

mod filament;
mod h3;
mod hecs;
mod kmer;
mod leveldb;
mod minecraft;
mod span;
mod stockfish;
mod tokio;

pub fn pairs() -> Vec<Pair> {
    let layouts = [
        hecs::pairs,
        h3::pairs,
        minecraft::pairs,
        leveldb::pairs,
        stockfish::pairs,
        kmer::pairs,
        span::pairs,
        filament::pairs,
        tokio::pairs,
    ];
    layouts.into_iter().flat_map(|pairs| pairs()).collect()
}

/// What a call with keys returns, and how the code by hand writes the same: as a `B`.
trait Answer<B> {
    fn bits(self) -> B;
}

impl<B> Answer<B> for B {
    fn bits(self) -> B {
        self
    }
}

macro_rules! answers {
    ($($word:ty),*) => {$(
        impl<T: Rnck<Word = $word>> Answer<$word> for Key<T> {
            fn bits(self) -> $word {
                self.get()
            }
        }

        impl<T: Rnck<Word = $word>> Answer<Option<$word>> for Option<Key<T>> {
            fn bits(self) -> Option<$word> {
                self.map(Key::get)
            }
        }

        impl<T: Rnck<Word = $word>> Answer<std::num::NonZero<$word>> for NicheKey<T> {
            fn bits(self) -> std::num::NonZero<$word> {
                self.key().get().try_into().unwrap()
            }
        }

        impl<T: Rnck<Word = $word>> Answer<Option<std::num::NonZero<$word>>> for Option<NicheKey<T>> {
            fn bits(self) -> Option<std::num::NonZero<$word>> {
                self.map(Answer::bits)
            }
        }
    )*};
}

answers!(u16, u64);

#[test]
fn both_sides_of_every_pair_agree() {
    pairs();
}
