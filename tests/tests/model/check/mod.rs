//! Compares derived types with the reference. This runs in the generated program.

mod filters;
mod handles;
mod keys;
pub mod mirror;
mod order;
mod printing;
mod ranges;
pub mod subject;
mod typed;
pub mod work;

use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::rc::Rc;

use subject::Subject;

use crate::random::Random;
use crate::reference::Schema;

/// The most bits of a schema whose words are all tried.
pub const WALKED_BITS: u32 = 12;

/// Checks one type, and gives the number of cases that it tried.
type Check = fn(&Schema, &Subject, &mut Random) -> usize;

const CHECKS: [(&str, Check); 12] = [
    ("layout", keys::layout),
    ("values", keys::values),
    ("order", keys::order),
    ("words", keys::words),
    ("niches", keys::niches),
    ("batch", keys::batch),
    ("printing", printing::printing),
    ("ranges", ranges::ranges),
    ("handles", handles::handles),
    ("filters", filters::filters),
    ("neighbours", order::neighbours),
    ("ranks", order::ranks),
];

/// Runs the check that the program's argument names, on every schema. The argument `manifests`
/// prints the manifest of each schema on a line instead.
pub fn main(schemas: &[Rc<Schema>], subjects: &[fn() -> Subject]) -> ExitCode {
    let wanted = std::env::args().nth(1).expect("name a check");
    if wanted == "manifests" {
        subjects
            .iter()
            .for_each(|subject| println!("{}", (subject().manifest)().replace('\n', "")));
        return ExitCode::SUCCESS;
    }
    let (_, check) = CHECKS.into_iter().find(|(name, _)| *name == wanted).expect("no such check");
    assert_eq!(schemas.len(), subjects.len());
    let (mut cases, mut failures) = (0, 0);
    for (seed, (schema, subject)) in (0..).zip(schemas.iter().zip(subjects)) {
        match panic::catch_unwind(AssertUnwindSafe(|| check(schema, &subject(), &mut Random(seed))))
        {
            Ok(tried) => cases += tried,
            Err(_) => {
                eprintln!("that was in `{}`", schema.name);
                failures += 1;
            }
        }
    }
    println!("{cases}");
    if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
