//! The state of a task in tokio, on a 64-bit machine: a count of references above six flags, in an atomic.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{AcqRel, Acquire};

use rnck::{Fields, Key, Rnck};

use crate::count::Pair;

#[derive(Rnck, Default)]
struct State {
    #[rnck(bits = 58)]
    references: u64,
    is_cancelled: bool,
    has_join_waker: bool,
    has_join_handle: bool,
    is_notified: bool,
    is_complete: bool,
    is_running: bool,
}

/// Every word is a state, so this checks nothing.
#[inline]
fn state(word: u64) -> Key<State> {
    Key::new(word).unwrap()
}

fn initial() -> u64 {
    State { references: 3, has_join_handle: true, is_notified: true, ..State::default() }
        .encode()
        .get()
}

pub fn pairs() -> Vec<Pair> {
    let task = || &*Box::leak(Box::new(AtomicU64::new(initial())));
    vec![
        call!("start to run", task(), task();
        |task: &AtomicU64| -> Result<u64, u64> {
            task.fetch_update(AcqRel, Acquire, |word| {
                let (state, f) = (state(word), State::FIELDS);
                if state.field(f.is_running) || state.field(f.is_complete) {
                    return None;
                }
                Some(state.with(f.is_running, true).ok()?.with(f.is_notified, false).ok()?.get())
            })
        }
        |task: &AtomicU64| -> Result<u64, u64> {
            task.fetch_update(AcqRel, Acquire, |word| (word & 3 == 0).then_some(word & !4 | 1))
        }),
        call!("notify", task(), task();
            |task: &AtomicU64| -> bool {
                state(task.fetch_or(State::FIELDS.is_notified.mask(), AcqRel)).field(State::FIELDS.is_notified)
            }
            |task: &AtomicU64| -> bool { task.fetch_or(4, AcqRel) & 4 != 0 }),
        call!("drop a reference", task(), task();
            |task: &AtomicU64| -> bool {
                let references = State::FIELDS.references;
                state(task.fetch_sub(1 << references.offset(), AcqRel)).field(references) == 1
            }
            |task: &AtomicU64| -> bool { task.fetch_sub(64, AcqRel) >> 6 == 1 }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    static_assertions::assert_eq_size!(Key<State>, AtomicU64);

    #[test]
    fn the_flags_and_the_first_state_have_the_published_bits() {
        let f = State::FIELDS;
        assert_eq!([f.is_running.mask(), f.is_complete.mask(), f.is_notified.mask()], [1, 2, 4]);
        let others = [f.has_join_handle.mask(), f.has_join_waker.mask(), f.is_cancelled.mask()];
        assert_eq!(others, [8, 16, 32]);
        assert_eq!(initial(), 3 * 64 + 8 + 4);
    }
}
