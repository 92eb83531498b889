//! Keys in redb's tables.

use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind};

use redb::backends::InMemoryBackend;
use redb::{
    Database, ReadOnlyTable, ReadableDatabase, ReadableTable, StorageError, TableDefinition,
    TableError, TypeName, Value,
};
use rnck::{Fields, Filter, Key, KeyRange, Rnck};
use rnck_tests::flight::{Flight, Origin};

use crate::schemas::*;

fn stored<K, V>(entries: impl IntoIterator<Item = (K, V)>) -> Database
where
    K: for<'a> Value<SelfType<'a> = K> + redb::Key + 'static,
    V: for<'a> Value<SelfType<'a> = V> + 'static,
{
    let db = Database::builder().create_with_backend(InMemoryBackend::new()).unwrap();
    let write = db.begin_write().unwrap();
    let mut table = write.open_table(TableDefinition::<K, V>::new("t")).unwrap();
    for (key, value) in entries {
        table.insert(key, value).unwrap();
    }
    drop(table);
    write.commit().unwrap();
    db
}

fn open<K: redb::Key + 'static, V: Value + 'static>(
    db: &Database,
) -> Result<ReadOnlyTable<K, V>, TableError> {
    db.begin_read().unwrap().open_table(TableDefinition::new("t"))
}

fn keys_in<T: Rnck + 'static>(db: &Database, range: KeyRange<T>) -> Vec<Key<T>> {
    let table = open::<Key<T>, ()>(db).unwrap();
    table.range(range.to_bounds()).unwrap().map(|entry| entry.unwrap().0.value()).collect()
}

#[test]
fn a_range_gives_its_keys_in_order_and_an_empty_one_gives_none() {
    let (cast, wide) = (WORDS.map(key::<Cast>), WIDE.map(key::<Wide>));
    let of_cast = stored([2, 0, 3, 1].map(|n| (cast[n], ())));
    let of_wide = stored([2, 0, 3, 1].map(|n| (wide[n], ())));
    for (low, high) in [(0, 3), (1, 2), (0, 0), (3, 3), (3, 0)] {
        let range = Cast::range_by_value(WORDS[low]..=WORDS[high]).unwrap();
        assert_eq!(keys_in(&of_cast, range), cast.get(low..=high).unwrap_or_default());
        let range = Wide::range_by_value(WIDE[low]..=WIDE[high]).unwrap();
        assert_eq!(keys_in(&of_wide, range), wide.get(low..=high).unwrap_or_default());
    }
}

#[test]
fn a_key_is_a_value_and_a_part_of_a_tuple() {
    let entries =
        [((key(2), 1), Some(key(256))), ((key(2), 7), None), ((key(11), 0), Some(key(1)))];
    let db = stored::<(Key<Month>, u8), Option<Key<Wide>>>(entries.into_iter().rev());
    let table = open::<(Key<Month>, u8), Option<Key<Wide>>>(&db).unwrap();
    let read = table.iter().unwrap().map(Result::unwrap).map(|(k, v)| (k.value(), v.value()));
    assert_eq!(read.collect::<Vec<_>>(), entries);
}

#[test]
fn a_filter_finds_what_the_fields_say_and_reads_a_part_of_the_table() {
    let mut flights = Vec::new();
    for (month, day) in (1..=2).flat_map(|month| (1..=28).map(move |day| (month, day))) {
        for number in 0..200 {
            let origin = [Origin::Newark, Origin::Kennedy][usize::from(number % 2)];
            let carrier = rnck::Text::new("UA");
            flights.push(Flight { year: 2013, month, day, origin, carrier, number });
        }
    }
    flights.sort();
    let db = stored(flights.iter().map(|flight| (flight.encode(), flight.number)));
    let table = open::<Key<Flight>, u16>(&db).unwrap();

    let f = Flight::FIELDS;
    let filter = Filter::all().and(f.day, 13).unwrap().and(f.number, 50..60).unwrap();
    let read = std::cell::Cell::new(0);
    let found = filter.try_scan(|range| {
        let entries = table.range(range.to_bounds())?.inspect(|_| read.set(read.get() + 1));
        Ok::<_, StorageError>(entries.map(|entry| entry.map(|(k, v)| (k.value(), v.value()))))
    });
    let found: Vec<_> = found.map(Result::unwrap).collect();
    let expected = flights.iter().filter(|f| f.day == 13 && (50..60).contains(&f.number));
    assert_eq!(found, expected.map(|f| (f.encode(), f.number)).collect::<Vec<_>>());
    assert_eq!(found.len(), 20);
    assert!(read.get() < flights.len() / 5, "{read:?}");
}

/// What a file holds for a key, written out apart from the library.
#[derive(Debug)]
struct Stored([u8; 2]);

impl Value for Stored {
    type SelfType<'a> = Self;
    type AsBytes<'a> = [u8; 2];

    fn fixed_width() -> Option<usize> {
        Some(2)
    }

    fn from_bytes<'a>(data: &'a [u8]) -> Self
    where
        Self: 'a,
    {
        Self(data.try_into().unwrap())
    }

    fn as_bytes<'a, 'b: 'a>(value: &'a Self) -> [u8; 2] {
        value.0
    }

    fn type_name() -> TypeName {
        TypeName::new("rnck::Key<u16>")
    }
}

impl redb::Key for Stored {
    fn compare(a: &[u8], b: &[u8]) -> Ordering {
        a.cmp(b)
    }
}

#[derive(Rnck, Debug, PartialEq)]
#[rnck(width = 16)]
struct Seat {
    #[rnck(range = 1..=60, bits = 7)]
    row: u8,
    place: u8,
}

/// `Seat` under another name, with more rows.
#[derive(Rnck, Debug, PartialEq)]
#[rnck(width = 16)]
struct Berth {
    #[rnck(range = 1..=100, bits = 7)]
    row: u8,
    place: u8,
}

#[test]
fn a_file_holds_the_words_size_and_its_bytes_from_the_highest() {
    let db = stored([(Stored([13, 2]), ())]);
    assert_eq!(keys_in(&db, KeyRange::all()), [Seat { row: 14, place: 2 }.encode()]);
}

#[test]
fn a_table_opens_after_a_compatible_change_but_not_with_another_word() {
    let db = stored([(Seat { row: 60, place: 9 }.encode(), ())]);
    assert_eq!(keys_in(&db, KeyRange::all()), [Berth { row: 60, place: 9 }.encode()]);
    crate::assert_refused(open::<Key<Ordered>, ()>(&db), "rnck::Key<u16>");
    crate::assert_refused(open::<u16, ()>(&db), "rnck::Key<u16>");
}

#[test]
fn stored_bytes_that_are_no_key_panic_only_when_they_are_read() {
    let db = stored([14, 61].map(|row| (Berth { row, place: 2 }.encode(), ())));
    assert_eq!(keys_in(&db, Seat::range_by_row(1..=60).unwrap()).len(), 1);

    let table = open::<Key<Seat>, ()>(&db).unwrap();
    let (foreign, _) = table.last().unwrap().unwrap();
    let panic = catch_unwind(AssertUnwindSafe(|| foreign.value())).unwrap_err();
    let message = panic.downcast_ref::<String>().unwrap();
    assert!(message.contains("0x3c02 is no key: `Seat.row` has the code 60"), "{message}");
}

#[test]
#[should_panic = "a key of `Seat` has 2 bytes, not 3"]
fn bytes_of_another_length_are_no_key() {
    <Key<Seat> as Value>::from_bytes(&[0, 0, 1]);
}

#[test]
fn a_range_may_end_in_a_word_that_a_rule_refuses() {
    let legs = [(3, 4), (3, 255), (4, 5)].map(|(from, to)| Leg { from, to }.encode());
    let db = stored(legs.map(|leg| (leg, ())));
    assert_eq!(keys_in(&db, Leg::range_by_from(3).unwrap()), legs[..2]);
}

#[test]
fn raw_fields_are_stored_as_their_bits_with_the_negative_values_last() {
    let slot = |value| Slot::<4>([2, 3], value).encode();
    let db = stored([-8, -1, 0, 7].map(|value| (slot(value), ())));
    assert_eq!(keys_in(&db, KeyRange::all()), [0, 7, -8, -1].map(slot));
    assert_eq!(keys_in(&db, Slot::range_by_1([2, 3], ..0).unwrap()), [-8, -1].map(slot));
    assert_eq!(Key::as_bytes(&slot(-1)), [0, 0xbf]);
    assert_eq!(Key::<Slot<4>>::type_name(), TypeName::new("rnck::Key<u16>"));
}
