//! Handles of array elements, and what else a handle knows of its field.

use std::num::NonZero;

use rnck::timestamp::Days;
use rnck::{Fields, Filter, Handle, Rnck};

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
struct Leg {
    #[rnck(range = 1..=5)]
    stops: [u8; 2],
    late: bool,
}

#[derive(Rnck, Debug, Clone, Copy, PartialEq)]
#[rnck(width = 128)]
struct Trip {
    #[rnck(desc)]
    legs: [Leg; 3],
    #[rnck(bits = 10, raw, pad = 1)]
    grid: [[i16; 3]; 2],
    #[rnck(range = 0..=2, desc)]
    seats: [Option<u8>; 2],
}

const TRIP: Trip = Trip {
    legs: [
        Leg { stops: [1, 2], late: true },
        Leg { stops: [3, 4], late: false },
        Leg { stops: [5, 1], late: true },
    ],
    grid: [[-1, 2, -3], [4, -512, 511]],
    seats: [None, Some(2)],
};

/// Reads, changes and filters by a handle, and compares each with doing so on the struct.
fn check<H: Handle<Schema = Trip, Value: Copy + PartialEq + std::fmt::Debug>>(
    handle: H,
    field: impl Fn(&mut Trip) -> &mut H::Value,
    other: H::Value,
) {
    let (key, mut changed) = (TRIP.encode(), TRIP);
    assert_eq!(key.field(handle), std::mem::replace(field(&mut changed), other));
    assert_eq!(key.with(handle, other), changed.try_encode());
    if let Ok(changed) = changed.try_encode() {
        let filter = Filter::all().and(handle, other).unwrap();
        assert_eq!([filter.matches(key), filter.matches(changed)], [key == changed, true]);
    }
}

#[test]
fn an_element_is_read_changed_and_filtered_as_in_the_struct() {
    let (f, stops) = (Trip::FIELDS, Leg::FIELDS.stops);
    for (outer, inner) in (0..3).flat_map(|outer| (0..2).map(move |inner| (outer, inner))) {
        for stop in [2, 6] {
            check(
                f.legs.at(outer).then(stops).at(inner),
                |trip| &mut trip.legs[outer].stops[inner],
                stop,
            );
            check(
                f.legs.at(outer).then(stops.at(inner)),
                |trip| &mut trip.legs[outer].stops[inner],
                stop,
            );
        }
        check(f.legs.at(outer), |trip| &mut trip.legs[outer], Leg { stops: [2, 2], late: false });
        for number in [-7, 512] {
            check(f.grid.at(inner).at(outer), |trip| &mut trip.grid[inner][outer], number);
        }
        for seat in [None, Some(1), Some(3)] {
            check(f.seats.at(inner), |trip| &mut trip.seats[inner], seat);
        }
    }
}

#[test]
fn a_prefix_may_end_at_an_element() {
    #[derive(Rnck)]
    struct Digits(#[rnck(range = 0..=9)] [u8; 3]);

    let range = Digits([4, 5, 6]).encode().prefix_range(Digits::FIELDS.0.at(1));
    assert_eq!(range.bounds(), Some((0x450, 0x459)));
}

#[test]
#[should_panic = "the len is 3 but the index is 3"]
fn an_index_out_of_bounds_panics() {
    let _ = Trip::FIELDS.legs.at(std::hint::black_box(3));
}

#[test]
fn a_handle_knows_its_bits_in_a_const() {
    const CELL: (u32, u32, u128) = {
        let cell = Trip::FIELDS.grid.at(0).at(1);
        (cell.offset(), cell.bits(), cell.mask())
    };
    assert_eq!(CELL, (45, 10, 0x3ff << 45));
    assert_eq!(
        (Leg::FIELDS.late.mask(), Leg::FIELDS.stops.mask(), size_of_val(&Leg::FIELDS.late)),
        (1_u64, 0x7e, 0)
    );
}

#[test]
fn clamping_gives_the_nearest_value_of_the_domain() {
    #[derive(Rnck)]
    struct Limits {
        #[rnck(range = -3..=40, desc)]
        signed: i8,
        #[rnck(bits = 3, raw)]
        count: NonZero<u8>,
        #[rnck(range = Days::new("2020-01-01").., bits = 1)]
        day: Days,
    }

    let f = Limits::FIELDS;
    assert!((i8::MIN..=i8::MAX).all(|value| f.signed.clamp(value) == value.clamp(-3, 40)));
    assert_eq!(f.count.clamp(NonZero::<u8>::MAX).get(), 7);
    assert_eq!(f.day.clamp(Days::new("1999-01-01")), Days::new("2020-01-01"));
    assert_eq!(f.day.clamp(Days::new("2021-01-01")), Days::new("2020-01-02"));
    assert_eq!(
        [-600, -5, 600].map(|cell| Trip::FIELDS.grid.at(1).at(0).clamp(cell)),
        [-512, -5, 511]
    );
}
