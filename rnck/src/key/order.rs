//! The keys of a schema, as a finite ordered set.

use crate::key::Key;
use crate::key::schema::Rnck;
use crate::key::unchecked::narrow;
use crate::key::word::Sealed;
use crate::layout::message::refuse;
use crate::layout::rank::Ranking;
use crate::layout::seek::Toward;
use crate::private::codec::Field;

impl<T: Rnck> Key<T> {
    /// The lowest key. With a `rule` at any depth, it fails to build.
    ///
    /// ```
    /// use rnck::{Key, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Month(#[rnck(range = 1..=12)] u8);
    ///
    /// assert_eq!(Key::<Month>::MIN, Month(1).encode());
    /// assert_eq!(Key::<Month>::MAX, Month(12).encode());
    /// ```
    pub const MIN: Self = {
        T::LAYOUT.require_no_rule("Key::MIN");
        Self::__from_valid(narrow(T::LAYOUT.domain.lowest))
    };

    /// The highest key, as [`MIN`](Self::MIN) is the lowest.
    pub const MAX: Self = {
        T::LAYOUT.require_no_rule("Key::MAX");
        Self::__from_valid(narrow(T::LAYOUT.domain.highest))
    };

    /// How many keys the schema has. It fails to build if the count does not fit a `usize`, or if the
    /// schema has a `rule` or a `Partial` at any depth.
    pub const COUNT: usize = {
        T::LAYOUT.require_countable("Key::COUNT");
        let last = T::LAYOUT.domain.census.last;
        if last >= usize::MAX as u128 {
            refuse!([T::LAYOUT.name] " has more keys than a `usize` counts. Use `Key::MAX.dense_rank()`, which is one less")
        }
        last as usize + 1
    };

    const RANKING: &'static Ranking = &Ranking::of(T::LAYOUT);

    /// The number of keys below this one: an index into a table with a slot for each key.
    ///
    /// With a `rule` or a `Partial` at any depth, it fails to build.
    ///
    /// ```
    /// use rnck::{Key, Rnck};
    ///
    /// #[derive(Rnck)]
    /// struct Slot {
    ///     #[rnck(range = 1..=5)]
    ///     weekday: u8,
    ///     #[rnck(range = 8..18)]
    ///     hour: u8,
    /// }
    ///
    /// let key = Slot { weekday: 2, hour: 11 }.encode();
    /// let mut bookings = [0; Key::<Slot>::COUNT];
    /// bookings[key.dense_rank() as usize] += 1;
    ///
    /// assert_eq!((bookings.len(), bookings[13]), (50, 1));
    /// assert_eq!(Key::from_dense_rank(13), Some(key));
    /// assert_eq!(Key::MIN, Slot { weekday: 1, hour: 8 }.encode());
    /// ```
    #[inline]
    #[must_use]
    pub fn dense_rank(self) -> T::Word {
        const { T::LAYOUT.require_countable("Key::dense_rank") };
        let (word, mut rank) = (self.wide(), Self::RANKING.base);
        // Each term is a constant that the optimizer can reduce to a few instructions, but it would
        // not unroll a loop over them. So the first 16 are written out.
        macro_rules! terms {
            ($($index:literal)*) => {$(
                if const { $index < Self::RANKING.len } {
                    rank = rank.wrapping_add(Self::RANKING.terms[$index].of(word));
                }
            )*};
        }
        terms!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        let rest = Self::RANKING.terms.get(16..Self::RANKING.len).unwrap_or_default();
        T::Word::narrow(rest.iter().fold(rank, |rank, term| rank.wrapping_add(term.of(word))))
    }

    /// The key with this [`dense_rank`](Self::dense_rank), or `None` if the rank is past the last key.
    /// A uniform random rank gives a uniform random key.
    #[must_use]
    pub fn from_dense_rank(rank: T::Word) -> Option<Self> {
        const { T::LAYOUT.require_countable("Key::from_dense_rank") };
        let (domain, rank) = (&T::LAYOUT.domain, rank.into());
        (rank <= domain.census.last).then(|| Self::from_valid(domain.code_at(rank)))
    }

    /// The next higher key. It jumps over codes that are outside a field's domain. But it must try
    /// each key against a `rule`, so it is slow if the rule refuses many in a row.
    ///
    /// ```
    /// #[derive(rnck::Rnck)]
    /// struct Month(u16, #[rnck(range = 1..=12)] u8);
    ///
    /// let (december, january) = (Month(2026, 12).encode(), Month(2027, 1).encode());
    /// assert_eq!(december.successor(), Some(january));
    /// assert_eq!(january.predecessor(), Some(december));
    /// ```
    #[must_use]
    pub fn successor(self) -> Option<Self> {
        self.accepted_neighbour(Toward::Higher)
    }

    /// The next lower key, as [`successor`](Self::successor) is the next higher.
    #[must_use]
    pub fn predecessor(self) -> Option<Self> {
        self.accepted_neighbour(Toward::Lower)
    }

    fn accepted_neighbour(self, toward: Toward) -> Option<Self> {
        core::iter::successors(self.neighbour(toward), |key| key.neighbour(toward))
            .find(|key| key.is_accepted())
    }

    /// The next word whose fields are all in their domains.
    #[inline]
    pub(crate) fn neighbour(self, toward: Toward) -> Option<Self> {
        let word = toward.step(self.wide())?;
        if !T::LAYOUT.domain.census.has_rule && T::__is_key(word) {
            return Some(Self::from_valid(word));
        }
        T::LAYOUT.domain.next(self.wide(), toward).map(Self::from_valid)
    }

    /// Whether every rule accepts it.
    #[inline(always)]
    pub(crate) fn is_accepted(self) -> bool {
        !Self::__MAY_BREAK_RULE || T::__is_key(self.wide())
    }
}
