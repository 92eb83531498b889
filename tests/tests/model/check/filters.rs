//! Every way to run a filter, against testing each value.

use std::collections::BTreeMap;
use std::mem::discriminant;
use std::ops::Bound::{Included, Unbounded};

use super::handles::{field_at, replaced, value_at};
use super::keys::samples;
use super::order::stretches;
use super::ranges::selection;
use super::subject::Subject;
use super::typed::Typed;
use super::work::{Run, Search, Work, indices};
use crate::random::Random;
use crate::reference::{Schema, Selection, Strays, Value};

/// What a filter was asked for.
#[derive(Debug)]
enum Condition {
    Within(Run),
    Any(&'static [usize], Vec<Selection>),
    Not(&'static [usize], Selection),
    Typed(Box<Typed>),
}

struct Case<'a> {
    schema: &'a Schema,
    conditions: Vec<Condition>,
    filter: Box<dyn Search>,
}

pub fn filters(schema: &Schema, subject: &Subject, random: &mut Random) -> usize {
    let Some(work) = &subject.work else { return 0 };
    let mut codes = stretches(schema, random, 3).concat();
    let rows = samples(schema, random, Strays::Never, 60);
    codes.extend(rows.iter().map(|row| schema.encode(row).unwrap()));
    let mut keys: BTreeMap<_, _> =
        codes.into_iter().filter_map(|code| Some((code, schema.decode(code).ok()?))).collect();

    let rounds = 6 + 8 * work.handles.len().min(6);
    for _ in 0..rounds {
        let case = Case::draw(schema, work, &rows, random);
        // Few keys of a large schema match by chance, so the keys at each edge are tried too.
        let edges = case.filter.cover(6).into_iter().flat_map(|(first, last)| {
            [schema.codes.before(first), Some(first), Some(last), schema.codes.after(last)]
        });
        keys.extend(edges.flatten().filter_map(|code| Some((code, schema.decode(code).ok()?))));
        let verdicts = Vec::from_iter(keys.iter().map(|(&key, row)| (key, case.accepts(key, row))));
        case.check_searches(&verdicts, random);
        case.check_runs(&verdicts, random);
        case.check_text(&verdicts);
    }
    rounds
}

impl<'a> Case<'a> {
    /// Most conditions hold for one of the `rows`, so that most filters match something.
    fn draw(schema: &'a Schema, work: &Work, rows: &[Value], random: &mut Random) -> Self {
        let (row, mut conditions) = (random.pick(rows), Vec::new());
        let mut filter: Option<Box<dyn Search>> = None;
        while filter.is_none() || random.below(5) < 3 {
            let so_far = filter.as_deref().unwrap_or(&*work.filter);
            if let Some(typed) =
                Typed::draw(schema, &row, rows, random).filter(|_| random.below(3) == 0)
            {
                if let Some(narrowed) = typed.narrow(so_far) {
                    filter = Some(narrowed);
                    conditions.push(Condition::Typed(Box::new(typed)));
                }
                continue;
            }
            if work.handles.is_empty() || random.below(6) == 0 {
                let [one, other] =
                    [&row, &random.pick(rows)].map(|row| schema.encode(row).unwrap());
                let run = random.pick(&[(one, other), (one.min(other), one.max(other))]);
                conditions.push(Condition::Within(run));
                filter = Some(so_far.within(run));
                continue;
            }
            let handle = &work.handles[random.below(work.handles.len() as u64) as usize];
            let (path, field) = (handle.path(), &*field_at(schema, handle.path()).0);
            if random.below(4) == 0 {
                let other = Selection::One(value_at(&random.pick(rows), path).clone());
                let dropped = [other, selection(field, random)][random.below(2) as usize].clone();
                if let Ok(narrowed) = handle.and_not(so_far, &dropped) {
                    filter = Some(narrowed);
                    conditions.push(Condition::Not(path, dropped));
                }
                continue;
            }
            let own = value_at(&row, path);
            let inner = if let Value::Option(value) = own { value.as_deref() } else { Some(own) };
            let bound = inner.cloned().map_or(Unbounded, Included);
            let first = [
                Selection::One(own.clone()),
                Selection::Between(bound.clone(), Unbounded),
                Selection::Between(Unbounded, bound),
                selection(field, random),
            ];
            let mut selections = vec![random.pick(&first)];
            let kind = discriminant(&selections[0]);
            selections
                .extend((0..random.pick(&[0, 0, 0, 2, 8, 60])).map(|_| selection(field, random)));
            // The check of handles has the errors.
            selections.retain(|one| {
                discriminant(one) == kind
                    && handle.and_any(&*work.filter, std::slice::from_ref(one)).is_ok()
            });
            filter = Some(handle.and_any(so_far, &selections).unwrap());
            conditions.push(Condition::Any(path, selections));
        }
        let case = Self { schema, conditions, filter: filter.unwrap() };
        // With the row's own values in its conditions' fields, any other row fares as it does.
        let twin =
            case.conditions.iter().fold(random.pick(rows), |twin, condition| match condition {
                Condition::Any(path, _) | Condition::Not(path, _) => {
                    replaced(&twin, path, value_at(&row, path))
                }
                Condition::Within(_) | Condition::Typed(_) => twin,
            });
        if let Ok(key) = schema.encode(&twin) {
            let verdicts = [(key, case.accepts(key, &twin))];
            case.check_runs(&verdicts, random);
        }
        case
    }

    fn accepts(&self, code: u128, row: &Value) -> bool {
        self.conditions.iter().all(|condition| match condition {
            Condition::Within((first, last)) => (*first..=*last).contains(&code),
            Condition::Any(path, selections) => {
                let (field, value) = (field_at(self.schema, path).0, value_at(row, path));
                selections.iter().any(|selection| field.selects(selection, value))
            }
            Condition::Not(path, selection) => {
                !field_at(self.schema, path).0.selects(selection, value_at(row, path))
            }
            Condition::Typed(typed) => typed.accepts(row),
        })
    }

    /// No end of a run asks a rule.
    fn is_match(&self, code: u128) -> bool {
        self.schema.codes.contains(code) && self.accepts(code, &self.schema.value(code))
    }

    fn check_searches(&self, verdicts: &[(u128, bool)], random: &mut Random) {
        let (filter, case) = (&self.filter, &self.conditions);
        for &(key, verdict) in verdicts {
            assert_eq!(filter.matches(key), verdict, "{key:#x} in {case:?}");
        }
        let shuffled = Vec::from_iter((0..random.below(300)).map(|_| random.pick(verdicts)));
        // With repeats, so that there are enough misses in a row to skip.
        let copies = 1 + 1000 / verdicts.len();
        let sorted =
            Vec::from_iter(verdicts.iter().flat_map(|&one| std::iter::repeat_n(one, copies)));
        for list in [shuffled, sorted] {
            let words = Vec::from_iter(list.iter().map(|(key, _)| *key));
            let expected = Vec::from_iter((0..list.len()).filter(|&at| list[at].1));
            filter.search(&words, &mut |way, found| {
                let mut found = Vec::from_iter(found);
                if way.ends_with("rev") {
                    found.reverse();
                }
                assert_eq!(found, expected, "{way} with {case:?}");
            });
            let taken = random.pick(&[0, 1, expected.len() / 2, expected.len() + 1]);
            let (left, [all, skipping]) =
                (expected.len().saturating_sub(taken), filter.counts(&words, taken));
            assert!(
                all == left && (skipping == left || skipping < left && !words.is_sorted()),
                "{case:?}"
            );
        }
    }

    /// The filter's text must parse back to a filter with the same matches.
    fn check_text(&self, verdicts: &[(u128, bool)]) {
        let (text, case) = (self.filter.to_string(), &self.conditions);
        let parsed = self.filter.parse(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
        for &(key, verdict) in verdicts {
            assert_eq!(parsed.matches(key), verdict, "{key:#x} in {text} from {case:?}");
        }
        assert_eq!(parsed.cover(24), self.filter.cover(24), "{text} from {case:?}");
    }

    /// Where the `verdicts` are on all keys, these checks leave only one answer.
    fn check_runs(&self, verdicts: &[(u128, bool)], random: &mut Random) {
        let (filter, case, codes) = (&self.filter, &self.conditions, &self.schema.codes);
        let words = Vec::from_iter(verdicts.iter().map(|(key, _)| *key));
        let inside = |run| verdicts[indices(&words, Some(run))].iter().map(|(_, verdict)| *verdict);
        let has_its_ends =
            |(first, last): Run| first <= last && self.is_match(first) && self.is_match(last);
        let is_miss = |code: Option<u128>| code.is_none_or(|code| !self.is_match(code));

        for _ in 0..verdicts.len().min(8) {
            let from = random.pick(&words);
            let (found, next) =
                (filter.seek(from), verdicts.iter().find(|one| one.0 >= from && one.1));
            let Some(run) = found else {
                assert_eq!(next, None, "from {from:#x} in {case:?}");
                continue;
            };
            let is_first = next.is_none_or(|(next, _)| run.0 <= *next)
                && (run.0 == from || run.0 > from && is_miss(codes.before(run.0)));
            let is_longest = is_miss(codes.after(run.1));
            let is_run = has_its_ends(run) && inside(run).all(|verdict| verdict);
            assert!(is_first && is_longest && is_run, "{run:x?} from {from:#x} in {case:?}");
        }

        // With room to spare, the ranges can only be the runs.
        let most = filter.cover(24);
        let is_exact = most.len() < 24;
        assert!(
            !is_exact || most.iter().all(|&run| inside(run).all(|verdict| verdict)),
            "{case:?}"
        );
        for limit in [0, 2, random.below(24) as usize, most.len()] {
            let cover = filter.cover(limit);
            let case = format_args!("{cover:x?} for {limit} in {case:?}");
            assert_eq!(cover.len(), most.len().min(limit.max(1)), "{case}");
            assert!(cover.len() < most.len() || cover == most, "{case}");
            assert!(cover.iter().all(|&run| has_its_ends(run)), "{case}");
            assert!(
                cover.iter().all(|run| is_miss(codes.before(run.0)) && is_miss(codes.after(run.1))),
                "{case}"
            );
            assert!(cover.is_sorted_by(|one, next| one.1 < next.0), "{case}");
            let held = cover.iter().flat_map(|&run| inside(run)).filter(|verdict| *verdict);
            assert_eq!(
                held.count(),
                verdicts.iter().filter(|(_, verdict)| *verdict).count(),
                "{case}"
            );
        }
    }
}
