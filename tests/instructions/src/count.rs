//! Counts the instructions of single calls, by running this program again under callgrind.

use std::hint::black_box;
use std::process::Command;
use std::{env, fs};

/// One job, done with a key and by hand.
pub struct Pair {
    pub name: String,
    /// Each makes one counted call: first with a key, then by hand.
    pub sides: [Box<dyn Fn()>; 2],
    /// The counts are for one of so many rows.
    pub rows: u64,
}

/// Callgrind collects only inside this function, and writes a profile each time it returns.
#[inline(never)]
fn counted<I, O>(function: fn(I) -> O, input: I) -> O {
    black_box(function(input))
}

pub fn side<I: Copy + 'static, O: 'static>(function: fn(I) -> O, input: I) -> Box<dyn Fn()> {
    Box::new(move || drop(counted(black_box(function), black_box(input))))
}

/// A [`Pair`] of two bodies, each with its input. They become functions, since unoptimized code calls
/// a closure through a shim that would be counted too.
macro_rules! pair {
    (
        $name:expr, $ours:expr, $by_hand:expr;
        |$a:tt: $ta:ty| -> $ra:ty $body_a:block
        |$b:tt: $tb:ty| -> $rb:ty $body_b:block
    ) => {{
        fn ours($a: $ta) -> $ra $body_a
        fn by_hand($b: $tb) -> $rb $body_b
        let sides = [$crate::count::side(ours, $ours), $crate::count::side(by_hand, $by_hand)];
        $crate::count::Pair { name: $name.into(), sides, rows: 1 }
    }};
}

/// The instructions of both sides of each pair, the return included.
pub fn count(pairs: &[Pair]) -> Vec<[f64; 2]> {
    let program = env::current_exe().unwrap();
    let profile = program.with_extension("callgrind");
    let status = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind", "--compress-strings=no", "--combine-dumps=yes"])
        .args(["--toggle-collect=rnck_instructions::count::counted"])
        .args(["--dump-after=rnck_instructions::count::counted"])
        .arg(format!("--callgrind-out-file={}", profile.display()))
        .args([program.as_os_str(), "call".as_ref()])
        .status();
    assert!(status.expect("this program needs valgrind").success());
    let profile = fs::read_to_string(profile).unwrap();
    let costs: Vec<_> = profile.split("\npart: ").filter_map(cost_of_call).collect();
    assert_eq!(costs.len(), 2 * pairs.len(), "the profile has one part for each call");
    let per_row =
        |(pair, costs): (&Pair, &[u64])| [0, 1].map(|side| costs[side] as f64 / pair.rows as f64);
    pairs.iter().zip(costs.chunks(2)).map(per_row).collect()
}

/// The cost of the call that `counted` makes in one part of a profile.
fn cost_of_call(part: &str) -> Option<u64> {
    let blocks =
        part.split("\nfn=").filter(|block| block.starts_with("rnck_instructions::count::counted"));
    // A call is three lines: the function, the number of calls, and a line that ends with their cost.
    let calls = blocks.flat_map(|block| block.split("\ncfn=").skip(1));
    calls
        .filter(|call| call.starts_with("rnck"))
        .find_map(|call| call.lines().nth(2)?.rsplit(' ').next()?.parse().ok())
}
