//! Carrying a table to another schema.

use std::collections::HashSet;
use std::error::Error;

use rnck::manifest::Manifest;
use rnck::overflow::{Frozen, Table};
use rnck::{Key, Partial, Rnck};
use rnck_tests::random::Random;

use crate::assert_refused;
use crate::schemas::{
    Order, Stock, Tiny, bytes_of, colliding, filled, order, partial_keys, stock, tiny,
};

type Converted<T> = Result<T, Box<dyn Error + Send + Sync>>;

fn to_stock(old: Order, value: &str) -> Converted<Stock> {
    Ok(Stock { shop: old.shop, number: Partial::new(value) })
}

#[test]
fn values_move_between_the_key_and_the_table_as_the_new_schema_needs() {
    let values = ["A17", "A-17", "17", "123456789"];
    let old = filled(Table::new(), order, values.map(|value| (1, value)));
    let migration = old.freeze().migrate(values.map(|value| order(1, value)), to_stock).unwrap();
    for value in values {
        assert_eq!(migration.new_key(order(1, value)).unwrap(), stock(1, value));
    }
    assert_refused(migration.new_key(order(1, "18")), "neither in the table");
    assert_eq!((migration.keys().len(), migration.merged_keys()), (4, vec![]));
    assert_eq!(
        migration.into_table(),
        filled(Table::new(), stock, [(1, "A-17"), (1, "123456789")])
    );
}

#[test]
fn an_ambiguous_key_that_splits_has_no_one_new_key() {
    let old = filled(Table::new(), tiny, colliding().map(|value| (1, value)));
    let convert =
        |old: Tiny, value: &str| Ok(Stock { shop: old.shop, number: Partial::new(value) });
    let migration = old.migrate([], convert).unwrap();
    assert_eq!(migration.keys(), colliding().map(|value| (tiny(1, "A"), stock(1, &value))));
    assert_refused(migration.new_key(tiny(1, "A")), "several values");
}

#[test]
fn keys_that_merge_are_listed() {
    let convert =
        |old: Order, value: &str| Ok(Tiny { shop: old.shop, number: Partial::new(value) });
    let old = filled(Table::new(), order, colliding().map(|value| (1, value)));
    let migration = old.migrate([], convert).unwrap();
    assert_eq!(migration.merged_keys(), [tiny(1, "A")]);
    assert_eq!(migration.into_table().resolve(tiny(1, "A")).unwrap_err().values(), colliding());

    for empty in [Table::new(), Table::probing()] {
        let cases = filled(empty, order, [(1, "a-1"), (1, "A-1")]);
        assert_eq!(cases.migrate([], to_stock).unwrap().merged_keys(), [stock(1, "A-1")]);
    }
}

#[derive(Rnck)]
struct Row(#[rnck(range = 0..=9, bits = 8)] u8, Partial<u8>);

#[derive(Rnck)]
struct Widened(#[rnck(range = 0..=99, bits = 8)] u8, Partial<u8>);

/// It holds -1 to -128 inline, which `Row` hashes, and hashes 128 to 255.
#[derive(Rnck)]
struct Signed(u8, Partial<i8>);

partial_keys! {
    Row.1: u8;
    Widened.1: u8;
    Signed.1: i8;
}

/// A probing table that is crowded enough to wrap round, and the key that each value got.
fn shops() -> (Table<Row>, Vec<(Key<Row>, String)>) {
    let (mut table, mut stored) = (Table::probing(), Vec::new());
    for (shop, n) in (0..10).flat_map(|shop| (0..150).map(move |n| (shop, n))) {
        let sku = format!("sku-{shop}-{n}");
        stored.push((table.insert(Row(shop, Partial::new(&sku)).encode(), &sku).unwrap().key, sku));
    }
    (table, stored)
}

#[test]
fn a_snapshot_is_the_same_under_any_text_and_signed_form() {
    #[derive(Rnck)]
    #[rnck(text = decimal)]
    struct Short(#[rnck(bits = 30)] u32, Partial<u32>);

    #[derive(Rnck)]
    struct Plain(#[rnck(bits = 31)] u32, Partial<u32>);

    #[derive(Rnck)]
    #[rnck(text = base32, signed = cast)]
    struct Cast(#[rnck(bits = 31)] u32, Partial<u32>);

    partial_keys! {
        Short.1: u32;
        Plain.1: u32;
        Cast.1: u32;
    }

    fn saved<K: rnck::partial::PartialKey>(key: Key<K>) -> Vec<u8> {
        let mut table = Table::new();
        table.insert(key, "a-1").unwrap();
        bytes_of(&table)
    }

    let plain = saved(Plain(7, Partial::new("a-1")).encode());
    assert_eq!(saved(Cast(7, Partial::new("a-1")).encode()), plain);
    assert_eq!(bytes_of(&Table::<Cast>::read_from(&*plain).unwrap()), plain);

    let (short, old) = (saved(Short(7, Partial::new("a-1")).encode()), Manifest::of::<Short>());
    assert_refused(Table::<Plain>::read_from(&*short), "another schema");
    assert_refused(old.check::<Plain>(), "the text form");
    assert_eq!(bytes_of(&Table::<Plain>::read_compatible(&*short, &old).unwrap()), plain);
    assert_refused(
        Table::<Short>::read_compatible(&*plain, &Manifest::of::<Cast>()),
        "drops values",
    );
}

#[test]
fn a_compatible_change_moves_no_key_of_a_probing_table() {
    let (old, stored) = shops();
    let widen = |Row(shop, _), sku: &str| Ok(Widened(shop, Partial::new(sku)));
    let new = old.migrate([], widen).unwrap().into_table();
    for (key, sku) in stored {
        assert_eq!(new.resolve(Key::new(key.get()).unwrap()).unwrap(), sku);
    }
    assert_eq!(bytes_of(&new)[8..16], [0, 0, 0, 1, 0, 0, 0, 1]);
}

#[test]
fn a_longer_hash_sends_each_value_of_a_probing_table_to_the_key_that_it_encodes_to() {
    // In shop 0, every old number is also a new key of that shop.
    let old = filled(Table::probing(), tiny, (0..16).map(|n| (0, format!("V{n}"))));
    let convert = |_, value: &str| Ok(Order { shop: 0, number: Partial::new(value) });
    let migration = old.migrate([], convert).unwrap();
    for (key, value) in old.iter() {
        assert_eq!(migration.new_key(key).unwrap(), order(0, value));
    }
}

#[test]
fn the_old_manifest_reopens_a_snapshot_after_a_compatible_change() {
    let (old, stored) = shops();
    let (file, manifest) = (tempfile::NamedTempFile::new().unwrap(), Manifest::of::<Row>());
    old.save(&file).unwrap();
    assert!(Table::<Widened>::load(&file).unwrap_err().is_other_schema());
    // The second time, the file is of the new layout.
    for _ in 0..2 {
        let new = Table::<Widened>::load_compatible(&file, &manifest).unwrap();
        for (key, sku) in &stored {
            let found = new.find(Widened(key.decode().0, Partial::new(sku)).encode(), sku).unwrap();
            assert_eq!((found.get(), &*new.resolve(found).unwrap()), (key.get(), &**sku));
        }
        new.save(&file).unwrap();
    }
}

#[test]
fn a_manifest_of_format_3_reopens_a_snapshot_after_a_raw_range_has_grown_at_its_start() {
    #[derive(Rnck)]
    struct Shelf<const FIRST: u16>(#[rnck(range = FIRST..=9, raw)] u16, Partial<u8>);
    type Old = Shelf<3>;
    type New = Shelf<1>;
    partial_keys!(Old.1: u8; New.1: u8;);

    let key = |shop, sku: &str| Shelf::<3>(shop, Partial::new(sku)).encode();
    let bytes = bytes_of(&filled(Table::new(), key, [(3, "sku-1")]));
    assert!(Table::<New>::read_from(&*bytes).unwrap_err().is_other_schema());

    let manifest = Manifest::from_json(&Manifest::of::<Old>().to_json()).unwrap();
    let table = Table::<New>::read_compatible(&*bytes, &manifest).unwrap();
    assert_eq!(table.resolve(Shelf(3, Partial::new("sku-1")).encode()).unwrap(), "sku-1");
}

#[test]
fn a_manifest_reopens_no_snapshot_of_an_incompatible_or_a_third_layout() {
    let bytes = bytes_of(&shops().0);
    let changed = Table::<Signed>::read_compatible(&*bytes, &Manifest::of::<Row>());
    assert!(changed.as_ref().unwrap_err().is_other_schema());
    assert_refused(changed, "`1`: the range changed from 0..=255 to -128..=127");
    let third = Table::<Widened>::read_compatible(&*bytes, &Manifest::of::<Widened>());
    assert_refused(third, "is of another schema");
}

#[test]
fn keys_stay_when_a_rule_that_probing_stepped_round_is_dropped() {
    #[derive(Rnck)]
    #[rnck(rule = NotTen)]
    struct Ruled(#[rnck(range = 0..=9, bits = 8)] u8, Partial<u8>);
    partial_keys!(Ruled.1: u8;);

    struct NotTen;

    impl NotTen {
        const NAME: &str = "no hash is a multiple of ten";

        const fn holds(row: &Ruled) -> bool {
            !matches!(row.1, Partial::Hashed(hash) if hash % 10 == 0)
        }
    }

    let mut old = Table::probing();
    for sku in (0..220).map(|n| format!("sku-{n}")) {
        if let Ok(key) = Ruled(1, Partial::new(&sku)).try_encode() {
            old.insert(key, &sku).unwrap();
        }
    }
    let new = Table::<Row>::read_compatible(&*bytes_of(&old), &Manifest::of::<Ruled>()).unwrap();
    assert_eq!(bytes_of(&new)[8..16], [0, 0, 0, 1, 0, 0, 0, 3]);
    let new = Frozen::<Row>::read_from(&*bytes_of(&new)).unwrap();
    for (key, sku) in old.iter() {
        assert_eq!(new.find(Row(1, Partial::new(sku)).encode(), sku).unwrap().get(), key.get());
    }
}

#[test]
fn after_any_migration_a_stored_key_resolves_to_its_value_or_is_reported() {
    for seed in 0..60 {
        let mut random = Random(seed);
        let probing = seed % 4 != 0;
        let mut old = if probing { Table::probing() } else { Table::new() };
        let mut stored = Vec::new();
        for _ in 0..random.below(450) {
            let (shop, number) = (random.below(3) as u8, random.below(500) as i32 - 200);
            let value = format!("{}{number}", random.pick(&["", "n"]));
            let key = old.insert(Row(shop, Partial::new(&value)).encode(), &value).unwrap().key;
            stored.push((key, shop, value));
        }
        // Shops stay, swap or merge.
        let shops = [(); 3].map(|()| random.below(3) as u8);
        let row = |shop: u8, value: &str| Signed(shops[usize::from(shop)], Partial::new(value));
        let keys = stored.iter().map(|entry| entry.0);
        let migration = match old.migrate(keys, |Row(shop, _), value| Ok(row(shop, value))) {
            Ok(migration) => migration,
            Err(error) => {
                let rows = stored.iter().map(|(_, shop, value)| (row(*shop, value), value));
                let hashed = rows.filter(|(row, _)| row.1.is_hashed());
                let distinct: HashSet<_> = hashed.map(|(row, value)| (row.0, value)).collect();
                let count = |shop| distinct.iter().filter(|entry| entry.0 == shop).count();
                assert!(probing && (0..3).any(|shop| count(shop) > 256), "seed {seed}: {error}");
                continue;
            }
        };
        let new_keys = Vec::from_iter(stored.iter().map(|entry| migration.new_key(entry.0).ok()));
        let merged = migration.merged_keys();
        let mut new = migration.into_table();
        let reopened = Frozen::read_from(&*bytes_of(&new)).unwrap();

        for ((old_key, shop, value), new_key) in stored.iter().zip(new_keys) {
            let was_ambiguous = old.resolve(*old_key).is_err();
            let Some(key) = new_key else {
                assert!(was_ambiguous, "seed {seed}: {value}");
                continue;
            };
            let row = row(*shop, value);
            assert_eq!(key.decode().0, row.0);
            for table in [&new, &reopened] {
                assert_eq!(table.find(row.encode(), value), Some(key), "seed {seed}: {value}");
                match table.resolve(key) {
                    Ok(found) => assert_eq!(found, *value, "seed {seed}"),
                    Err(_) => assert!(!probing && (was_ambiguous || merged.contains(&key))),
                }
            }
            assert_eq!(new.insert(row.encode(), value).unwrap().key, key);
            if row.0 == *shop && row.1.is_hashed() && old_key.decode().1.is_hashed() {
                assert_eq!(key.get(), old_key.get(), "seed {seed}: {value} could have stayed");
            }
        }
    }
}

#[test]
fn a_failure_names_the_old_key() {
    let (old, key) = (filled(Table::new(), order, [(1, "A-17")]), order(1, "A-17"));
    let refuse = |_, _: &str| -> Converted<Stock> { Err("shop closed".into()) };
    assert_refused(old.migrate([], refuse), &format!("{key} cannot be migrated: shop closed"));
    assert_refused(old.migrate([], |old, _| to_stock(old, "OTHER")), "was not made from");
    assert_refused(old.migrate([order(2, "A-17")], to_stock), "has no value for it");
}
