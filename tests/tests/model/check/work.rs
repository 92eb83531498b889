//! A derived type's handles, filters and order behind function pointers, as in `subject`.

use std::any::Any;
use std::fmt::Display;
use std::ops::Bound;

use rnck::{EncodeError, Filter, Key, KeyRange, ParseFilterError};

use super::mirror::{Mirror, bound};
use super::subject::{Real, key};
use crate::reference::{Selection, Value};

/// The first word and the last.
pub type Run = (u128, u128);

pub struct Work {
    pub handles: Vec<Box<dyn Handle>>,
    pub filter: Box<dyn Search>,
    pub order: &'static dyn Order,
    /// `MIN` and `MAX`.
    pub ends: Option<Run>,
    pub count: Option<usize>,
    pub ranks: Option<Ranks>,
}

/// The way to a rank, and back.
pub type Ranks = (fn(u128) -> u128, fn(u128) -> Option<u128>);

pub fn work<T: Real>(handles: Vec<Box<dyn Handle>>) -> Work {
    let (filter, order) = (Box::new(Filter::<T>::all()), &OrderOf::<T>(None));
    Work { handles, filter, order, ends: None, count: None, ranks: None }
}

pub fn word<T: Real>(key: Key<T>) -> u128 {
    key.get().into()
}

fn run<T: Real>(range: KeyRange<T>) -> Option<Run> {
    let (first, last) = range.bounds()?;
    Some((first.into(), last.into()))
}

fn range<T: Real>((first, last): Run) -> KeyRange<T> {
    KeyRange::from(key(first)..=key(last))
}

pub fn rank<T: Real>(of: u128) -> u128 {
    key::<T>(of).dense_rank().into()
}

pub fn unrank<T: Real>(rank: u128) -> Option<u128> {
    let Ok(rank) = rank.try_into() else { return None };
    Some(word(Key::<T>::from_dense_rank(rank)?))
}

/// What a handle's inherent methods give. Generic code cannot call them.
pub struct Methods {
    pub offset: u32,
    pub bits: u32,
    pub mask: u128,
    pub clamp: Option<fn(&Value) -> Value>,
}

pub trait Handle {
    /// The index of each field or element on the way.
    fn path(&self) -> &'static [usize];
    fn methods(&self) -> &Methods;
    fn field(&self, of: u128) -> Value;
    fn with(&self, of: u128, value: &Value) -> Result<u128, EncodeError>;
    fn prefix_range(&self, of: u128) -> Option<Run>;
    /// The selections must be of one kind.
    fn and_any(&self, filter: &dyn Search, selections: &[Selection]) -> Narrowed;
    fn and_not(&self, filter: &dyn Search, selection: &Selection) -> Narrowed;
}

type Narrowed = Result<Box<dyn Search>, EncodeError>;

struct HandleOf<H: rnck::Handle> {
    handle: H,
    path: &'static [usize],
    methods: Methods,
    and_any: AndAny<H, Filter<H::Schema>>,
    and_not: AndNot<H, Filter<H::Schema>>,
}

type AndAny<H, F> = fn(H, F, &[Selection]) -> Result<F, EncodeError>;
type AndNot<H, F> = fn(H, F, &Selection) -> Result<F, EncodeError>;

/// `B` is the type of its bounds.
pub fn handle<B: Mirror, H, One, Pair>(
    handle: H,
    path: &'static [usize],
    methods: Methods,
) -> Box<dyn Handle>
where
    H: rnck::Handle<Schema: Real, Value: Mirror + rnck::handles::FieldSelection<H::Value, One>>
        + 'static,
    (Bound<B>, Bound<B>): rnck::handles::FieldSelection<H::Value, Pair>,
{
    fn one<V: Mirror>(selection: &Selection) -> V {
        let Selection::One(value) = selection else { unreachable!() };
        V::from_value(value)
    }
    fn pair<B: Mirror>(selection: &Selection) -> (Bound<B>, Bound<B>) {
        let Selection::Between(low, high) = selection else { unreachable!() };
        (bound(low), bound(high))
    }
    Box::new(HandleOf {
        handle,
        path,
        methods,
        and_any: |handle, filter, selections| match selections {
            [Selection::One(_), ..] => {
                filter.and_any::<H, One>(handle, selections.iter().map(one::<H::Value>))
            }
            _ => filter.and_any::<H, Pair>(handle, selections.iter().map(pair::<B>)),
        },
        and_not: |handle, filter, selection| match selection {
            Selection::One(_) => filter.and_not::<H, One>(handle, one::<H::Value>(selection)),
            Selection::Between(..) => filter.and_not::<H, Pair>(handle, pair::<B>(selection)),
        },
    })
}

impl<H: rnck::Handle<Schema: Real, Value: Mirror>> Handle for HandleOf<H> {
    fn path(&self) -> &'static [usize] {
        self.path
    }

    fn methods(&self) -> &Methods {
        &self.methods
    }

    fn field(&self, of: u128) -> Value {
        key(of).field(self.handle).to_value()
    }

    fn with(&self, of: u128, value: &Value) -> Result<u128, EncodeError> {
        Ok(word(key(of).with(self.handle, Mirror::from_value(value))?))
    }

    fn prefix_range(&self, of: u128) -> Option<Run> {
        run(key(of).prefix_range(self.handle))
    }

    fn and_any(&self, filter: &dyn Search, selections: &[Selection]) -> Narrowed {
        let filter: &Filter<H::Schema> = (filter as &dyn Any).downcast_ref().unwrap();
        Ok(Box::new((self.and_any)(self.handle, filter.clone(), selections)?))
    }

    fn and_not(&self, filter: &dyn Search, selection: &Selection) -> Narrowed {
        let filter: &Filter<H::Schema> = (filter as &dyn Any).downcast_ref().unwrap();
        Ok(Box::new((self.and_not)(self.handle, filter.clone(), selection)?))
    }
}

/// Is shown the name of a way to search, and the indices that it gives. A way whose name ends in `rev`
/// gives them last first.
pub type Judge<'a> = &'a mut dyn FnMut(&str, &mut dyn Iterator<Item = usize>);

type Parsed = Result<Box<dyn Search>, ParseFilterError>;

pub trait Search: Any + Display {
    /// A filter of the same schema.
    fn parse(&self, text: &str) -> Parsed;
    fn and_text(&self, path: &str, list: &str) -> Parsed;
    fn within(&self, keys: Run) -> Box<dyn Search>;
    fn matches(&self, of: u128) -> bool;
    fn seek(&self, from: u128) -> Option<Run>;
    fn cover(&self, limit: usize) -> Vec<Run>;
    /// Runs it in each way that suits the keys.
    fn search(&self, words: &[u128], judge: Judge<'_>);
    /// The counts of `find` and `find_sorted`, after taking so many.
    fn counts(&self, words: &[u128], taken: usize) -> [usize; 2];
}

fn keys<T: Real>(words: &[u128]) -> Vec<Key<T>> {
    let mut keys = Vec::new();
    for &word in words {
        keys.push(key(word));
    }
    keys
}

impl<T: Real> Search for Filter<T> {
    fn parse(&self, text: &str) -> Parsed {
        Ok(Box::new(text.parse::<Self>()?))
    }

    fn and_text(&self, path: &str, list: &str) -> Parsed {
        Ok(Box::new(self.clone().and_text(path, list)?))
    }

    fn within(&self, keys: Run) -> Box<dyn Search> {
        Box::new(self.clone().within(range(keys)))
    }

    fn matches(&self, of: u128) -> bool {
        self.matches(key(of))
    }

    fn seek(&self, from: u128) -> Option<Run> {
        Some(run(self.seek(key(from))?).expect("a run has keys"))
    }

    fn cover(&self, limit: usize) -> Vec<Run> {
        let mut runs = Vec::new();
        for range in self.cover(limit).as_slice() {
            runs.push(run(*range).expect("a run has keys"));
        }
        runs
    }

    fn search(&self, words: &[u128], judge: Judge<'_>) {
        let keys = keys::<T>(words);
        judge("find", &mut self.find(&keys));
        judge("find, rev", &mut self.find(&keys).rev());
        for mut found in self.__find_at_each_level(&keys) {
            judge("a level", &mut found);
        }
        if words.is_sorted() {
            judge("find_sorted", &mut self.find_sorted(&keys));
            judge("find_sorted, rev", &mut self.find_sorted(&keys).rev());
            // `scan` is `try_scan` without errors.
            let open = |range| indices(words, run(range)).map(|at| (keys[at], at));
            let (mut rising, mut falling) = (self.scan(open), self.scan_rev(open));
            judge("scan", &mut std::iter::from_fn(|| Some(rising.next()?.1)));
            judge("scan_rev", &mut std::iter::from_fn(|| Some(falling.next()?.1)));
        }
    }

    fn counts(&self, words: &[u128], taken: usize) -> [usize; 2] {
        let keys = keys::<T>(words);
        let (mut all, mut sorted) = (self.find(&keys), self.find_sorted(&keys));
        for _ in 0..taken {
            all.next();
            sorted.next();
        }
        [all.count(), sorted.count()]
    }
}

/// Where a run lies among sorted words.
pub fn indices(sorted: &[u128], run: Option<Run>) -> std::ops::Range<usize> {
    run.map_or(0..0, |(first, last)| {
        sorted.partition_point(|&word| word < first)..sorted.partition_point(|&word| word <= last)
    })
}

pub trait Order {
    fn all(&self) -> Option<Run>;
    fn variant(&self, name: &str) -> Option<Option<Run>>;
    fn successor(&self, of: u128) -> Option<u128>;
    fn predecessor(&self, of: u128) -> Option<u128>;
    /// The range from `..=`, and that from `..`.
    fn from(&self, keys: Run) -> [Option<Run>; 2];
    fn intersect(&self, keys: Run, other: [Bound<u128>; 2]) -> Option<Run>;
    fn first_and_last(&self, keys: Run) -> Option<Run>;
    /// Calls `nth` for each number, or `nth_back` beside `true`, and counts the rest.
    fn walk(&self, keys: Run, steps: &[(usize, bool)]) -> (Vec<Option<u128>>, usize);
}

struct OrderOf<T>(Option<fn() -> T>);

impl<T: Real> Order for OrderOf<T> {
    fn all(&self) -> Option<Run> {
        run(KeyRange::<T>::all())
    }

    fn variant(&self, name: &str) -> Option<Option<Run>> {
        Some(run(KeyRange::<T>::variant(name)?))
    }

    fn successor(&self, of: u128) -> Option<u128> {
        Some(word(key::<T>(of).successor()?))
    }

    fn predecessor(&self, of: u128) -> Option<u128> {
        Some(word(key::<T>(of).predecessor()?))
    }

    fn from(&self, keys: Run) -> [Option<Run>; 2] {
        [run(range::<T>(keys)), run(KeyRange::<T>::from(key(keys.0)..key(keys.1)))]
    }

    fn intersect(&self, keys: Run, [low, high]: [Bound<u128>; 2]) -> Option<Run> {
        run(range::<T>(keys).intersect((low.map(key::<T>), high.map(key::<T>))))
    }

    fn first_and_last(&self, keys: Run) -> Option<Run> {
        let range = range::<T>(keys);
        Some((word(range.first()?), word(range.last()?)))
    }

    fn walk(&self, keys: Run, steps: &[(usize, bool)]) -> (Vec<Option<u128>>, usize) {
        let (mut keys, mut found) = (range::<T>(keys).iter(), Vec::new());
        for &(skipped, is_back) in steps {
            found.push(if is_back { keys.nth_back(skipped) } else { keys.nth(skipped) }.map(word));
        }
        (found, keys.count())
    }
}
