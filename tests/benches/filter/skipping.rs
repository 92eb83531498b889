//! One condition on sorted keys, against reading them all: `find` in a slice, and a loop with the
//! field's test in a `BTreeMap`. Then the same searches from the last key, against those from the first.

use std::collections::BTreeMap;
use std::hint::black_box;

use rnck::{Fields, Filter, Handle, Key};
use rnck_tests::flight::Flight;
use rnck_tests::study::report::Table;

use crate::rows::Rows;

pub fn compare(rows: &Rows) {
    let mut sorted = rows.keys.clone();
    sorted.sort_unstable();
    let map: BTreeMap<_, _> = sorted.iter().copied().zip(0_u64..).collect();
    let table = Table::new("Skipping", &["skipping", "reading every key"]);
    let f = Flight::FIELDS;
    let filters = [
        by(f.day, "`day`", rows, &sorted, &map, &table),
        by(f.number, "the last field", rows, &sorted, &map, &table),
    ];

    let table = Table::new("From the last match", &["reversed", "forward"]);
    for (filter, name) in filters {
        let (_, times) = rows
            .race::<usize>(&[&|| filter.find_sorted(&sorted).rev().sum(), &|| {
                filter.find_sorted(&sorted).sum()
            }]);
        table.row(&format!("`find_sorted` by {name}"), "ns a row", &times);
        let (_, times) = rows.race::<u64>(&[
            &|| filter.scan_rev(|range| map.range(range)).map(|(_, value)| value).sum(),
            &|| filter.scan(|range| map.range(range)).map(|(_, value)| value).sum(),
        ]);
        table.row(&format!("`scan` by {name}"), "ns a row", &times);
    }
}

fn by<H: Handle<Schema = Flight, Value: Copy + PartialEq>>(
    field: H,
    name: &'static str,
    rows: &Rows,
    sorted: &[Key<Flight>],
    map: &BTreeMap<Key<Flight>, u64>,
    table: &Table,
) -> (Filter<Flight>, &'static str) {
    let value = black_box(rows.keys[0].field(field));
    let filter = Filter::all().and(field, value).unwrap();
    let (_, times) =
        rows.race(&[&|| filter.find_sorted(sorted).count(), &|| filter.find(sorted).count()]);
    table.row(&format!("`find_sorted` by {name}"), "ns a row", &times);
    let (_, times) = rows.race::<u64>(&[
        &|| filter.scan(|range| map.range(range)).map(|(_, value)| value).sum(),
        &|| map.iter().filter(|(key, _)| key.field(field) == value).map(|(_, value)| value).sum(),
    ]);
    table.row(&format!("`scan` by {name}"), "ns a row", &times);
    (filter, name)
}
