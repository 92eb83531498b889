//! `batch` as users call it. The crate's own tests run each instruction set.

use std::cell::Cell;

use rnck::{Rnck, batch};
use rnck_tests::allocations::measure;
use rnck_tests::by_hand::{ByHand, Departure, Event, RangedSite, Site};
use rnck_tests::flight::Flight;
use rnck_tests::random::Random;

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
struct Digit {
    #[rnck(range = 0..=9)]
    value: u8,
}

fn digit(value: u8) -> Digit {
    Digit { value }
}

#[test]
fn batches_give_the_words_of_hand_written_code_and_allocate_only_their_output() {
    fn check<T: ByHand + PartialEq + std::fmt::Debug>() {
        let mut random = Random(7);
        let (rows, plain): (Vec<T>, Vec<_>) = (0..1000).map(|_| T::sample(&mut random)).unzip();
        let words: Vec<_> = plain.iter().map(|row| T::pack(row).unwrap()).collect();
        let (mut keys, mut decoded) = (Vec::new(), Vec::with_capacity(1000));
        assert_eq!(measure(|| batch::encode(&rows, &mut keys).unwrap()).1.calls, 1);
        assert_eq!(batch::words(&keys), words);
        let (lent, usage) = measure(|| {
            batch::validate::<T>(&words).inspect(|keys| batch::decode(keys, &mut decoded))
        });
        assert_eq!((lent.unwrap().as_ptr().cast(), usage.calls), (words.as_ptr(), 0));
        assert_eq!(decoded, rows);
    }
    check::<Site>();
    check::<RangedSite>();
    check::<Flight>();
    check::<Departure>();
    check::<Event>();
}

#[test]
fn an_error_names_the_first_bad_row_and_leaves_the_output_alone() {
    let mut keys = vec![digit(1).encode()];
    let exact = batch::encode([3, 10, 11].map(digit), &mut keys).unwrap_err();
    let inexact = batch::encode(
        [3, 0, 10, 11].map(digit).into_iter().filter(|digit| digit.value > 0),
        &mut keys,
    )
    .unwrap_err();
    assert_eq!(
        (exact.row(), exact.field(), inexact, batch::words(&keys)),
        (1, Some("value"), exact, &[1][..])
    );
    let error = batch::validate::<Digit>(&[9, 0, 10, 11]).unwrap_err();
    assert_eq!((error.row(), error.field()), (2, Some("value")));
    assert!(error.to_string().starts_with("row 2: 0xa is no key"), "{error}");
}

#[test]
fn an_iterator_that_misstates_its_length_loses_no_row() {
    #[derive(Clone)]
    struct Claims(std::ops::Range<u8>, usize);

    impl Iterator for Claims {
        type Item = Digit;

        fn next(&mut self) -> Option<Digit> {
            self.0.next().map(digit)
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (self.1, Some(self.1))
        }
    }

    for claimed in [0, 2, 3, 100] {
        let mut keys = Vec::new();
        batch::encode(Claims(4..7, claimed), &mut keys).unwrap();
        assert_eq!(batch::words(&keys), [4, 5, 6]);
    }
}

#[test]
fn an_iterator_that_ends_early_keeps_its_highest_key_and_names_its_bad_row() {
    #[derive(Rnck, Clone, Copy)]
    #[rnck(width = 8)]
    struct Byte(#[rnck(bits = 8)] u16);

    #[derive(Clone)]
    struct ClaimsTen(std::array::IntoIter<u16, 3>);

    impl Iterator for ClaimsTen {
        type Item = Byte;

        fn next(&mut self) -> Option<Byte> {
            self.0.next().map(Byte)
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (10, Some(10))
        }
    }

    let mut keys = Vec::new();
    batch::encode(ClaimsTen([1, 255, 3].into_iter()), &mut keys).unwrap();
    let error = batch::encode(ClaimsTen([1, 2, 256].into_iter()), &mut keys).unwrap_err();
    assert_eq!((batch::words(&keys), error.row()), (&[1, 255, 3][..], 2));
}

#[test]
fn a_bad_row_that_a_clone_does_not_repeat_is_still_an_error() {
    let (next, mut keys) = (Cell::new(10), Vec::new());
    let error = batch::encode((0..2).map(|_| digit(next.replace(0))), &mut keys).unwrap_err();
    assert!(keys.is_empty() && error.to_string().contains("clone"), "{error}");
}

#[test]
fn faults_never_cancel_out_and_none_is_too_large_to_see() {
    let site = Site { chrom: 0, pos: 0, alleles: 0 };
    let twice = Site { chrom: 32, pos: 1 << 28, ..site };
    for rows in [[site, twice, site], [site, twice, twice]] {
        assert_eq!(batch::encode(rows.iter(), &mut Vec::new()).unwrap_err().row(), 1);
    }
    for micros in [1 << 52, 1 << 63, (1 << 63) + (1 << 52), u64::MAX] {
        let rows = [Event { tenant: 1, micros, sequence: 0 }];
        assert_eq!(
            batch::encode(rows.iter(), &mut Vec::new()).unwrap_err().field(),
            Some("micros")
        );
    }
}
