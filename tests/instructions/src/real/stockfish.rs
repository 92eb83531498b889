//! A move of Stockfish, in 16 bits. The word 0 means no move, since no piece moves from a1 to a1.

use std::num::NonZero;

use rnck::{Fields, Key, NicheKey, Rnck};

use crate::count::Pair;

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
enum Kind {
    Normal,
    Promotion,
    EnPassant,
    Castling,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
enum Piece {
    Knight,
    Bishop,
    Rook,
    Queen,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(width = 16)]
struct Parts {
    kind: Kind,
    promotion: Piece,
    #[rnck(bits = 6)]
    from: u8,
    #[rnck(bits = 6)]
    to: u8,
}

/// On a wrapper, the rule tests the word. On `Parts` it would test each field, in 16 more instructions.
#[derive(Rnck)]
#[rnck(width = 16, rule = Self)]
struct NotZero(Key<Parts>);

impl NotZero {
    const NAME: &str = "not zero";

    const fn holds(&self) -> bool {
        self.0.get() != 0
    }
}

type Move = NicheKey<NotZero>;
type ByHand = NonZero<u16>;

#[inline]
const fn normal(from: u8, to: u8) -> Move {
    let parts = Parts { kind: Kind::Normal, promotion: Piece::Knight, from, to };
    NicheKey::new(NotZero(parts.encode()).encode())
}

#[inline]
fn parts(own: Move) -> Key<Parts> {
    own.key().decode().0
}

pub fn pairs() -> Vec<Pair> {
    let (e2e4, by_hand) = (normal(12, 28), ByHand::new(796).unwrap());
    vec![
        // Stockfish trusts its squares, which are an enum there.
        call!("make, with checks", (12, 28), (12, 28);
        |(from, to): (u8, u8)| -> Move { normal(from, to) }
        |(from, to): (u8, u8)| -> ByHand {
            assert!(from < 64 && to < 64);
            ByHand::new(u16::from(from) << 6 | u16::from(to)).unwrap()
        }),
        call!("both squares", e2e4, by_hand;
            |own: Move| -> (u8, u8) { let Parts { from, to, .. } = parts(own).decode(); (from, to) }
            |own: ByHand| -> (u8, u8) { ((own.get() >> 6) as u8 & 63, own.get() as u8 & 63) }),
        call!("is it a promotion", e2e4, by_hand;
            |own: Move| -> bool { parts(own).field(Parts::FIELDS.kind) == Kind::Promotion }
            |own: ByHand| -> bool { own.get() >> 14 == 1 }),
        call!("load from the hash table", 796, 796;
            |word: u16| -> Option<Move> { Key::new(word).ok().map(NicheKey::new) }
            |word: u16| -> Option<ByHand> { ByHand::new(word) }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    static_assertions::assert_eq_size!(Option<Move>, u16);

    #[test]
    fn a_move_has_the_published_bits() {
        // The null move is 65, and no move is 0.
        assert_eq!(normal(1, 1).key().get(), 65);
        assert!(Key::<NotZero>::new(0).is_err());
        let e7e8 = Parts { kind: Kind::Promotion, promotion: Piece::Queen, from: 52, to: 60 };
        assert_eq!(e7e8.encode().get(), (1 << 14) + (3 << 12) + (52 << 6) + 60);
        assert_eq!(Parts::try_decode(2 << 14).unwrap().kind, Kind::EnPassant);
        assert_eq!(Parts::try_decode(3 << 14).unwrap().kind, Kind::Castling);
    }
}
