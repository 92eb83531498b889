//! The same flights in each rival's form, and the race between them.

use std::fmt::Debug;

use rnck::Key;
use rnck_tests::flight::Flight;
use rnck_tests::study::flights::{Compact, Flights};
use rnck_tests::timer::timed;

pub struct Rows {
    pub flights: Vec<Flight>,
    pub keys: Vec<Key<Flight>>,
    pub structs: Vec<Compact>,
    pub rounds: usize,
}

impl Rows {
    pub fn new(flights: &Flights, is_bench: bool) -> Self {
        let flights = flights.sample(usize::MAX, 1);
        Self {
            keys: flights.iter().map(Flight::encode).collect(),
            structs: flights.iter().map(Compact::of).collect(),
            rounds: if is_bench { (30_000_000 / flights.len()).max(9) } else { 1 },
            flights,
        }
    }

    pub fn race<A: PartialEq + Debug>(&self, rivals: &[&dyn Fn() -> A]) -> (A, Vec<f64>) {
        race(self.rounds, self.keys.len(), rivals)
    }
}

/// The common answer, and each rival's least nanoseconds for one of `len` rows.
pub fn race<A: PartialEq + Debug>(
    rounds: usize,
    len: usize,
    rivals: &[&dyn Fn() -> A],
) -> (A, Vec<f64>) {
    let (expected, mut least) = (rivals[0](), vec![f64::INFINITY; rivals.len()]);
    for _ in 0..rounds {
        for (rival, least) in rivals.iter().zip(&mut least) {
            // The first run brings its rows back into the cache, if they fit.
            for _ in 0..2 {
                let (answer, seconds) = timed(rival);
                assert!(answer == expected, "the answers differ");
                *least = least.min(seconds * 1e9 / len as f64);
            }
        }
    }
    (expected, least)
}
