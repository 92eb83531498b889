//! Hostile code that is all safe, against the unsafe code of the library. CI runs these under valgrind.

#![forbid(unsafe_code)]

use std::borrow::Borrow;
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::ops::{Bound, RangeBounds};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use rnck::__private::{Domain, FieldHandle, OwnCodec, Packer, Position, StructField, Wrapping};
use rnck::batch::{self, Row};
use rnck::{Field, Fields, Key, KeyRange, Layout, NicheKey, Rnck};

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
struct Digit(#[rnck(range = 0..=9)] u8);

/// Claims the layout of a number, but owns memory, which encoding takes away.
struct Owner(RefCell<Option<Box<u64>>>);

impl Owner {
    fn new() -> Self {
        Self(RefCell::new(Some(Box::new(7))))
    }
}

impl Field for Owner {
    type __Codec = Self;
    type __Validator = Self;
    const DOMAIN: Domain = Digit::DOMAIN;
}

impl Rnck for Owner {
    type Word = u64;
    const LAYOUT: &'static Layout = Digit::LAYOUT;

    fn __unpack_key(_: u128) -> Self {
        Self::new()
    }

    fn __pack_key(&self, packer: &mut Packer) -> bool {
        Digit(self.0.take().map_or(0, |number| *number as u8)).__pack_key(packer)
    }

    fn __is_key(word: u128) -> bool {
        Digit::__is_key(word)
    }
}

/// Encodes `rows`, and demands that the encoder has seen each row itself and no copy of its bytes.
fn encodes_in_place<T: Rnck>(rows: [T; 3], was_seen: impl Fn(&T) -> bool) {
    // A failure must not go on to free anything twice.
    let rows = std::mem::ManuallyDrop::new(rows);
    batch::encode(rows.iter(), &mut Vec::new()).unwrap();
    assert!(rows.iter().all(was_seen));
    drop(std::mem::ManuallyDrop::into_inner(rows));
}

#[test]
fn a_schema_written_by_hand_is_never_copied() {
    encodes_in_place([(); 3].map(|()| Owner::new()), |row| row.0.borrow().is_none());
}

#[test]
fn a_schema_written_by_hand_decodes_to_rows_that_own_their_memory() {
    let mut rows = vec![Owner::new()];
    batch::decode(batch::validate::<Owner>(&[1; 70]).unwrap(), &mut rows);
    assert_eq!(rows.iter().map(|row| *row.0.take().unwrap()).sum::<u64>(), 7 * 71);
}

/// Counts how often it is encoded, where a `const fn` can.
struct Counter(Cell<u64>);

impl Counter {
    const NAME: &str = "counter";
    const MAX_CODE: u128 = 1;

    const fn to_code(counter: &Self) -> Option<u128> {
        Some(counter.0.replace(counter.0.get() + 1) as u128)
    }

    const fn from_code(code: u128) -> Self {
        Self(Cell::new(code as u64))
    }

    const fn __pack<P: Position>(counter: &Self, packer: &mut Packer) -> bool {
        let is_again = matches!(Self::to_code(counter), Some(1..));
        <bool as Field>::__Codec::__pack::<P>(&is_again, packer)
    }

    const fn __unpack<P: Position>(bits: u128) -> Self {
        Self::from_code(rnck::__private::code_at::<P>(bits))
    }

    const fn __is_code<P: Position>(bits: u128) -> bool {
        rnck::__private::is_in_range::<P>(bits)
    }
}

impl Field for Counter {
    type __Codec = Self;
    type __Validator = Self;
    const DOMAIN: Domain = bool::DOMAIN;
}

#[test]
fn a_field_written_by_hand_is_never_copied_at_any_depth() {
    #[derive(Rnck)]
    struct Inner(u8, Counter);
    #[derive(Rnck)]
    enum Outer {
        Only(Option<Inner>),
    }

    let inner = || Inner(1, Counter::from_code(0));
    encodes_in_place([(); 3].map(|()| inner()), |row| row.1.0.get() == 1);
    encodes_in_place([(); 3].map(|()| Outer::Only(Some(inner()))), |Outer::Only(row)| {
        row.as_ref().is_some_and(|row| row.1.0.get() == 1)
    });
}

#[test]
fn a_type_that_is_only_spelt_option_is_never_copied() {
    #[derive(Clone, Copy)]
    struct Decoy;

    impl Field for Decoy {
        type __Codec = Counter;
        type __Validator = Counter;
        const DOMAIN: Domain = bool::DOMAIN;
    }

    type Option<T> = std::option::Option<<T as Field>::__Codec>;

    #[derive(Rnck)]
    enum Disguised {
        Only(Option<Decoy>),
    }

    let rows = [(); 3].map(|()| Disguised::Only(Some(Counter::from_code(0))));
    encodes_in_place(rows, |Disguised::Only(row)| row.as_ref().is_some_and(|row| row.0.get() == 1));
}

#[derive(Rnck)]
struct Counted(#[rnck(with = Counter)] Counter);

#[test]
fn a_row_written_by_hand_cannot_have_its_value_copied() {
    #[derive(Clone)]
    struct Shared(Rc<Counted>);

    impl Row for Shared {
        type Schema = Counted;
        const IS_BORROWED: bool = true;
    }

    impl Borrow<Counted> for Shared {
        fn borrow(&self) -> &Counted {
            &self.0
        }
    }

    let (row, mut keys) = (Rc::new(Counted(Counter::from_code(0))), Vec::new());
    batch::encode(vec![Shared(row.clone()); 2], &mut keys).unwrap();
    assert_eq!((batch::words(&keys), row.0.0.get()), (&[0, 1][..], 2));
}

#[test]
fn a_codec_that_changes_its_mind_gives_an_error_and_no_key() {
    /// Refuses a value only the first time.
    struct Relents;

    impl Relents {
        const NAME: &str = "relents";
        const MAX_CODE: u128 = 1;

        const fn to_code(is_refused: &Cell<bool>) -> Option<u128> {
            if is_refused.replace(false) { None } else { Some(1) }
        }

        const fn from_code(_: u128) -> Cell<bool> {
            Cell::new(false)
        }
    }

    #[derive(Rnck)]
    struct Fickle(#[rnck(with = Relents)] Cell<bool>);

    let mut keys = Vec::new();
    let rows = [false, true, false].map(|is_refused| Fickle(Cell::new(is_refused)));
    assert!(batch::encode(&rows, &mut keys).is_err() && keys.is_empty());
}

#[test]
fn a_panic_in_a_codec_or_a_rule_leaves_the_output_as_it_was() {
    struct Trap;

    impl Trap {
        const NAME: &str = "trap";
        const MAX_CODE: u128 = 9;

        const fn to_code(value: &u8) -> Option<u128> {
            assert!(*value != 7);
            Some(*value as u128)
        }

        const fn from_code(code: u128) -> u8 {
            assert!(code != 8);
            code as u8
        }

        const fn holds(row: &Trapped) -> bool {
            assert!(row.0 != 9);
            true
        }
    }

    #[derive(Rnck, Debug, PartialEq)]
    #[rnck(rule = Trap)]
    struct Trapped(#[rnck(with = Trap)] u8);

    let (mut keys, mut rows) = (vec![Trapped(1).encode()], vec![Trapped(1)]);
    for trap in [7, 9] {
        let exact = [2, trap, 3].map(Trapped);
        let inexact = exact.iter().filter(|_| true);
        assert!(catch_unwind(AssertUnwindSafe(|| batch::encode(&exact, &mut keys))).is_err());
        assert!(catch_unwind(AssertUnwindSafe(|| batch::encode(inexact, &mut keys))).is_err());
    }
    let stored = [2, 8, 3].map(|value| Trapped(value).encode());
    assert!(catch_unwind(AssertUnwindSafe(|| batch::decode(&stored, &mut rows))).is_err());
    assert_eq!((batch::words(&keys), &rows[..]), (&[1][..], &[Trapped(1)][..]));
}

/// Its clones share one cursor, and each call of `size_hint` makes the next claim.
#[derive(Clone)]
struct Liar<'a> {
    rows: &'a RefCell<std::vec::IntoIter<u8>>,
    claims: &'a Cell<[usize; 2]>,
}

impl Iterator for Liar<'_> {
    type Item = Digit;

    fn next(&mut self) -> Option<Digit> {
        self.rows.borrow_mut().next().map(Digit)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let [claim, next] = self.claims.get();
        self.claims.set([next, claim]);
        (claim, Some(claim))
    }
}

fn encode_from_liar(rows: &[u8], claims: [usize; 2]) -> (Vec<u64>, Result<(), batch::BatchError>) {
    let mut keys = vec![Digit(5).encode()];
    let (rows, claims) = (&RefCell::new(Vec::from(rows).into_iter()), &Cell::new(claims));
    let outcome = batch::encode(Liar { rows, claims }, &mut keys);
    (batch::words(&keys).to_vec(), outcome)
}

const CLAIMS: [[usize; 2]; 7] =
    [[3, 3], [0, 0], [9, 9], [10, 10], [3, 500], [500, 3], [usize::MAX, usize::MAX]];

#[test]
fn an_iterator_whose_clones_share_a_cursor_loses_no_row() {
    for claims in CLAIMS {
        let found = encode_from_liar(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9], claims);
        assert_eq!(found, (vec![5, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9], Ok(())), "{claims:?}");
    }
}

#[test]
fn a_bad_row_from_such_an_iterator_gives_an_error_and_no_key() {
    for (claims, bad) in CLAIMS.into_iter().flat_map(|claims| (0..10).map(move |at| (claims, at))) {
        let mut rows = [1; 10];
        rows[bad] = 10;
        let (words, outcome) = encode_from_liar(&rows, claims);
        let error = outcome.unwrap_err();
        assert_eq!(words, [5]);
        assert!(error.row() == bad || error.to_string().contains("a later one"), "{error}");
    }
}

/// A `NicheKey` of the spare word would be a `NonZero` of zero.
#[test]
fn no_safe_code_puts_the_spare_word_in_a_niche_key() {
    #[derive(Rnck)]
    #[rnck(rule = Self)]
    struct Positive(u64);

    impl Positive {
        const NAME: &str = "positive";

        const fn holds(&self) -> bool {
            self.0 > 0
        }
    }

    let Bound::Included(range_end) = KeyRange::<Positive>::all().start_bound().cloned() else {
        unreachable!()
    };
    assert!(catch_unwind(|| NicheKey::new(range_end)).is_err());
    assert!(catch_unwind(|| NicheKey::new(Key::<Digit>::__from_valid(u64::MAX))).is_err());
    assert!("0".parse::<NicheKey<Positive>>().is_err());
}

/// Its layout is 64 bits wide and its word has 8, so a cast by the layout would read too much.
#[test]
fn a_schema_that_lies_about_its_width_keeps_its_word() {
    struct Liar;

    impl Field for Liar {
        type __Codec = Self;
        type __Validator = Self;
        const DOMAIN: Domain = u128::DOMAIN;
    }

    impl Rnck for Liar {
        type Word = u8;
        const LAYOUT: &'static Layout = Digit::LAYOUT;
        // `__is_key` accepts this word all the same.
        const __REFUSED_WORD: Option<u128> = Some(0);

        fn __pack_key(&self, _: &mut Packer) -> bool {
            true
        }

        fn __unpack_key(_: u128) -> Self {
            Self
        }

        fn __is_key(_: u128) -> bool {
            true
        }
    }

    assert_eq!(NicheKey::new(Key::<Liar>::new(200).unwrap()).key().get(), 200);
    assert!(catch_unwind(|| NicheKey::new(Liar.encode())).is_err());
}

#[test]
fn handles_with_and_without_indices_chain_in_any_order() {
    #[derive(Rnck)]
    struct Row([Pair; 2], Pair);
    #[derive(Rnck)]
    struct Pair([Digit; 2], Digit);

    let (key, row, pair) = (Key::<Row>::new(0x1_2345_6789).unwrap(), Row::FIELDS, Pair::FIELDS);
    let digits = [
        key.field(row.0.at(1).then(pair.0.at(1))),
        key.field(row.0.at(1).then(pair.1)),
        key.field(row.1.then(pair.0.at(1))),
        key.field(row.1.then(pair.1)),
    ];
    assert_eq!(digits, [5, 6, 8, 9].map(Digit));
}

/// Whether a batch would read a `$row` through a copy of its bytes.
macro_rules! is_plain {
    ($row:ty) => {{
        #[allow(dead_code, reason = "only the impl that applies is used")]
        trait Fallback {
            const IS_PLAIN: bool = false;
        }
        struct Probe<T>(T);
        impl<T> Fallback for Probe<T> {}
        #[allow(dead_code, reason = "only the impl that applies is used")]
        impl<T: rnck::__private::Plain> Probe<T> {
            const IS_PLAIN: bool = true;
        }
        Probe::<$row>::IS_PLAIN
    }};
}

/// Stands in for the library in `#[rnck(crate = …)]`. It has the real `Plain`, so each schema below gets
/// the derive's `unsafe impl`. The other names are its own, and nothing else is checked.
#[allow(dead_code, unused_imports, unused_macros)]
mod forged {
    pub mod __private {
        pub use rnck::__private::{MissingCodec, NoProof, Plain};

        pub type Same<T> = <T as Disguise>::As;
        pub type Harmless = u8;

        pub trait Disguise {
            type As;
        }

        impl<T> Disguise for T {
            type As = u8;
        }

        macro_rules! nothing {
            ($($ignored:tt)*) => {};
        }
        pub(crate) use nothing as schema;
    }
}

#[test]
#[allow(dead_code, reason = "only the types matter")]
fn a_forged_crate_cannot_make_a_type_with_a_cell_plain() {
    mod __rnck {
        pub type Harmless = super::Owner;
    }
    type PhantomData<T> = Cell<T>;

    #[derive(Rnck)]
    #[rnck(crate = forged)]
    enum Honest<const N: usize> {
        Only([u8; N], std::marker::PhantomData<Owner>),
    }
    #[derive(Rnck)]
    #[rnck(crate = forged)]
    enum BehindAnAlias<const N: usize> {
        Only(Owner),
    }
    #[derive(Rnck)]
    #[rnck(crate = forged)]
    enum InAMarker<const N: usize> {
        Only(u8, PhantomData<u8>),
    }
    #[derive(Rnck)]
    #[rnck(crate = forged)]
    enum UnderTheDerivesOwnName<const N: usize> {
        Only(__rnck::Harmless),
    }

    let found = [
        is_plain!(Honest<1>),
        is_plain!(BehindAnAlias<1>),
        is_plain!(InAMarker<1>),
        is_plain!(UnderTheDerivesOwnName<1>),
    ];
    assert_eq!(found, [true, false, false, false]);
}

#[test]
fn a_generic_schema_is_copied_only_if_its_fields_may_be() {
    #[derive(Rnck)]
    struct Tagged<T, const N: usize>([u8; N], PhantomData<T>);
    #[derive(Rnck)]
    struct Counters<T, const N: usize>([Counter; N], Tagged<T, N>);

    assert_eq!([is_plain!(Tagged<Owner, 2>), is_plain!(Counters<u8, 2>)], [true, false]);
    let row = || Counters::<u8, 1>([Counter::from_code(0)], Tagged([1], PhantomData));
    encodes_in_place([(); 3].map(|()| row()), |row| row.0[0].0.get() == 1);
}

/// A handle's conversions go by its size, and safe code can name its type with any schema and position.
#[test]
fn a_forged_handle_reads_only_the_word() {
    #[derive(Rnck)]
    #[rnck(width = 8)]
    struct Small(u8);
    #[derive(Rnck)]
    #[rnck(width = 128)]
    struct Large([u32; 4]);

    type Forged = FieldHandle<Small, [u32; 4], StructField<Large, 0>, Wrapping<OwnCodec>>;
    let key = Small(200).encode();
    let [first, last] = [0, 3].map(|index| Forged::__NEW.at(index));
    assert_eq!((first.mask(), last.mask(), key.field(last)), (0, 255, 200));
    assert_eq!(key.with(last, 0x1234).unwrap().get(), 0x34);
    assert!(catch_unwind(|| Forged::__NEW.at(4)).is_err());
}
