//! Fails where derived code takes more instructions than it may, beside code written by hand that
//! makes the same checks. Counts do not depend on the machine's load, so CI runs this.
//!
//! The argument is the `opt-level` that the program was built with. `.ci/instructions` tries each.
//! The layouts in `real` are counted at every level, but have a limit only at level 3.

#[macro_use]
mod count;
mod jobs;
mod real;
mod shapes;

use std::process::ExitCode;

/// How many instructions more than by hand a call on a real layout may take, at opt-level 3.
const MARGIN: f64 = 2.0;

/// The one job that misses its limit at opt-level 3, and by how much. `decode` returns this row of six
/// bytes packed into one register, and the optimizer does not undo that when it inlines the call.
const KNOWN_LOSS: (&str, f64) = ("variants: decode in a loop", 4.0);

fn main() -> ExitCode {
    let mut pairs = jobs::pairs();
    let first_real = pairs.len();
    pairs.extend(real::pairs());
    let level = std::env::args().nth(1).unwrap_or_default();
    let limit = match &*level {
        "3" => 1.0,
        "s" | "z" => 1.2,
        "1" => 1.5,
        "0" => 6.0,
        "call" => {
            pairs.iter().flat_map(|pair| &pair.sides).for_each(|side| side());
            return ExitCode::SUCCESS;
        }
        _ => {
            eprintln!("give the opt-level of this build: 0, 1, s, z or 3");
            return ExitCode::FAILURE;
        }
    };
    println!(
        "| instructions at opt-level {level} | rnck | by hand | ratio |\n| --- | --- | --- | --- |"
    );
    let mut verdict = ExitCode::SUCCESS;
    for (index, (pair, [ours, by_hand])) in pairs.iter().zip(count::count(&pairs)).enumerate() {
        // What surrounds a loop rounds away.
        let (ours, by_hand) = (ours.round(), by_hand.round());
        let is_too_many = if index < first_real {
            let loss = if level == "3" && pair.name == KNOWN_LOSS.0 { KNOWN_LOSS.1 } else { 0.0 };
            ours > by_hand * limit + loss
        } else {
            level == "3" && ours > by_hand + MARGIN
        };
        let mark = if is_too_many { " TOO MANY" } else { "" };
        println!("| {} | {ours} | {by_hand} | {:.2} |{mark}", pair.name, ours / by_hand);
        if is_too_many {
            verdict = ExitCode::FAILURE;
        }
    }
    verdict
}
