//! Building a filter: from a text of up to 1 MiB in many shapes, and call by call.

use std::time::Duration;

use rnck::text::Upper;
use rnck::{Fields, Filter, Key, Rnck, Text};

use crate::{report, timed};

rnck::dictionary! { Country = "US\nDE\nFR\n" }

#[derive(Rnck)]
struct Customer {
    id: u32,
    tier: u8,
}

#[derive(Rnck)]
#[rnck(width = 128)]
struct Order {
    customer: Key<Customer>,
    country: Country,
    name: Text<Upper, 4>,
    price: f32,
    legs: [u8; 4],
}

/// Distinct numbers in no order, of which no two are neighbours.
fn scattered(index: usize) -> u32 {
    (index as u32).wrapping_mul(0x9e37_79b1) << 8 >> 7
}

/// A start, the piece that is repeated with its index, and an end.
type Shape = (&'static str, fn(usize) -> String, &'static str);

const SHAPES: [(&str, Shape); 13] = [
    ("one list", ("customer.id=1", |at| format!(",{}", scattered(at)), "")),
    ("overlapping ranges", ("customer.id=1", |at| format!(",{}..", scattered(at)), "")),
    ("`!=` conditions", ("", |at| format!("customer.id!={} ", scattered(at)), "")),
    ("comparisons", ("", |at| format!("price>{at} "), "")),
    ("conditions on elements", ("", |at| format!("legs[{}]!={} ", at % 4, at % 250), "")),
    ("names", ("", |_| "country=US,FR ".into(), "")),
    ("prefixes", ("name=A", |at| format!(",{}*", char::from(b'A' + at as u8 % 26)), "")),
    (
        "keys, thinned by a field",
        ("customer=code(0x9)", |at| format!(",code({:#x}00)", scattered(at)), " customer.tier=9"),
    ),
    ("one long number", ("price=1.", |_| "0".into(), "")),
    ("white space", ("price=", |_| " ".into(), "1")),
    (
        "an error: a contradiction at the end",
        ("", |at| format!("customer.id!={} ", scattered(at)), "customer.id=0"),
    ),
    ("an error: a long name", ("country=", |_| "é".into(), "")),
    ("an error: escapes", ("name=\"", |_| "\\u{41}".into(), "\"")),
];

fn parse((start, piece, end): Shape, bytes: usize, is_error: bool) -> Duration {
    let mut text = String::from(start);
    for piece in (0..).map(piece) {
        if text.len() + piece.len() + end.len() > bytes {
            break;
        }
        text += &piece;
    }
    text += end;
    timed(|| {
        assert_eq!(
            text.parse::<Filter<Order>>().map(|filter| filter.to_string()).is_err(),
            is_error
        )
    })
}

pub fn run() {
    for (name, shape) in SHAPES {
        let job = format!("parsing and printing a filter, by its bytes: {name}");
        report(&job, (1 << 20) / 10, |bytes| parse(shape, bytes, name.starts_with("an error")));
    }

    let (f, id) = (Order::FIELDS, Order::FIELDS.customer.then(Customer::FIELDS.id));
    report("calls of `and_not` on one field", 3000, |calls| {
        timed(|| (0..calls).try_fold(Filter::all(), |filter, at| filter.and_not(id, scattered(at))))
    });
    report("five calls after a list, by its length", 100_000, |len| {
        let long = Filter::all().and_any(id, (0..len).map(scattered)).unwrap();
        let later = |filter: Filter<Order>, price: u8| filter.and(f.price, f32::from(price)..);
        timed(|| (0..5).try_fold(long.clone(), later))
    });
}
