//! Inline values whose printed text is not canonical. A table must still know them by that text.

use std::fmt;

use rnck::normalize::Pipeline;
use rnck::normalize::Step::{CaseFold, Nfc, Trim};
use rnck::overflow::{Outcome, Table};
use rnck::partial::{Inline, PartialKey};
use rnck::text::Alphabet;
use rnck::{Enumeration, KeyRange, Partial, Rnck, Text};

enum Loose {}

impl Alphabet for Loose {
    const CHARACTERS: &'static str = " eé\u{301}";
    const PIPELINE: Pipeline = Pipeline::new(1, &[Trim, CaseFold, Nfc]);
}

/// It prints in mixed case, and its pipeline gives upper case.
#[derive(Rnck)]
#[rnck(normalize = Pipeline::TRIM_UPPERCASE)]
enum Town {
    Oslo,
    Bergen,
}

impl Inline for Town {
    fn try_inline(text: &str) -> Option<Self> {
        Self::from_name(text)
    }
}

impl fmt::Display for Town {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

macro_rules! schemas {
    ($($name:ident($inline:ty)),*) => {$(
        #[derive(Rnck)]
        struct $name(Partial<$inline>);

        impl PartialKey for $name {
            type Inline = $inline;

            fn partial_mut(&mut self) -> &mut Partial<$inline> {
                &mut self.0
            }
        }
    )*};
}

schemas!(Word(Text<Loose, 3>), Place(Town));

/// Checks each inline key of `K`, and gives their number.
fn check_inline_keys<K: PartialKey>(mut table: Table<K>) -> usize {
    let keys = KeyRange::<K>::all().iter().filter(|key| !key.decode().partial_mut().is_hashed());
    let keys: Vec<_> = keys.collect();
    for &key in &keys {
        let value = table.resolve(key).unwrap().into_owned();
        assert!(table.contains(key, &value), "{value:?}");
        assert_eq!(table.find(key, &value), Some(key));
        assert!(!table.contains(key, &format!("{value}x")), "{value:?}");
        let inserted = table.insert(key, &value).unwrap();
        assert_eq!((inserted.key, inserted.outcome), (key, Outcome::Inline));
    }
    let keep = |row, _: &str| Ok(row);
    let migration = table.migrate::<K>(keys.clone(), keep).unwrap();
    assert!(keys.iter().all(|&key| migration.new_key(key).ok() == Some(key)));
    keys.len()
}

#[test]
fn a_table_finds_takes_and_migrates_whatever_it_resolves_an_inline_key_to() {
    assert_eq!(check_inline_keys::<Word>(Table::new()), 1 + 4 + 16 + 64);
    assert_eq!(check_inline_keys::<Word>(Table::probing()), 1 + 4 + 16 + 64);
    assert_eq!(check_inline_keys::<Place>(Table::new()), 2);
}
