//! Filters on Arrow's columns, and what they skip of a Parquet file.

use std::error::Error;
use std::io::{Seek, SeekFrom, Write};
use std::ops::Range;
use std::sync::Arc;

use arrow_array::cast::AsArray;
use arrow_array::types::UInt32Type;
use arrow_array::{RecordBatch, UInt32Array, UInt64Array};
use arrow_schema::{ArrowError, DataType, Field, Schema};
use parquet::errors::ParquetError;
use parquet::file::properties::EnabledStatistics;
use rnck::arrow::{self, ColumnError, Form, KeyColumn};
use rnck::parquet::{row_groups, select};
use rnck::timestamp::{Days, Minutes};
use rnck::{Fields, Filter, Key, Rnck};
use rnck_tests::flight::{Flight, Origin, real_flights};
use rnck_tests::random::Random;
use tempfile::NamedTempFile;

use crate::files::*;
use crate::schemas::*;

/// Three fields of five values each, which a schema places in its own way.
type Tuple = [u8; 3];
/// The values that each field may have.
type Allowed = [Vec<u8>; 3];

/// The keys, each with its row's number in a second column.
fn numbered<T: Rnck>(keys: &[Option<Key<T>>], form: Form) -> RecordBatch {
    let key = arrow::field::<T>("key", form).with_nullable(true);
    let schema = Schema::new(vec![key, Field::new("row", DataType::UInt32, false)]);
    let rows = Arc::new(UInt32Array::from_iter_values(0..keys.len() as u32));
    let columns = vec![arrow::nullable_array(keys.iter().copied(), form), rows];
    RecordBatch::try_new(Arc::new(schema), columns).unwrap()
}

/// Random filters on random files give the rows that the tuples do. Returns the row groups that were
/// skipped, and all of them.
fn assert_no_row_is_lost<T: Rnck + 'static>(
    encode: fn(Tuple) -> Key<T>,
    filter: fn(Allowed) -> Filter<T>,
) -> (usize, usize) {
    let (mut random, mut skipped, mut all) = (Random(14), 0, 0);
    for round in 0..16 {
        let tuple = |random: &mut Random| [(); 3].map(|()| random.below(5) as u8);
        let mut rows: Vec<_> =
            (0..150).map(|_| (random.below(5) > 0).then(|| tuple(&mut random))).collect();
        match round / 2 % 4 {
            0 => {}
            // As a signed column sorts under `cast`.
            1 => rows.sort_by_key(|row| row.map(|row| encode(row).get().into() as i64)),
            _ => rows.sort_by_key(|row| row.map(encode)),
        }
        let properties = pages_of(1 + random.below(7) as usize, 5 + random.below(40) as usize)
            .set_dictionary_enabled(random.below(2) == 0)
            .set_statistics_truncate_length(random.pick(&[None, Some(1)]))
            .set_column_index_truncate_length(random.pick(&[None, Some(1)]))
            .set_statistics_enabled(match round {
                14 => EnabledStatistics::Chunk,
                15 => EnabledStatistics::None,
                _ => EnabledStatistics::Page,
            });
        let batch =
            numbered(&Vec::from_iter(rows.iter().map(|row| row.map(encode))), FORMS[round % 2]);
        let (file, column) = (write(&batch, properties), column::<T>(&batch));
        for _ in 0..8 {
            let allowed: Allowed = [(); 3].map(|()| {
                let odds = random.pick(&[2, 3, 5]);
                (0..5).filter(|_| random.below(5) < odds).collect()
            });
            let holds =
                |row: Tuple| row.iter().zip(&allowed).all(|(value, all)| all.contains(value));
            let mask: Vec<_> = rows.iter().map(|row| row.is_some_and(holds)).collect();
            let wanted: Vec<_> = (0..).zip(&mask).filter(|row| *row.1).map(|row| row.0).collect();
            let filter = filter(allowed.clone());
            let sliced = column.matches(&batch.slice(3, 140), &filter).unwrap();
            assert_eq!(sliced, mask[3..143].to_vec().into(), "{filter:?}");

            let builder = if random.below(4) == 0 { open(&file) } else { open_indexed(&file) };
            let groups = builder.metadata().num_row_groups();
            all += groups;
            skipped += groups - row_groups(&builder, &column, &filter).unwrap().len();
            let reader =
                select(builder.with_batch_size(16), &column, &filter).unwrap().build().unwrap();
            let numbers =
                |batch: RecordBatch| batch["row"].as_primitive::<UInt32Type>().values().to_vec();
            let found: Vec<u32> = reader.map(Result::unwrap).flat_map(numbers).collect();
            assert_eq!(found, wanted, "round {round}: {filter:?}");
        }
    }
    (skipped, all)
}

#[test]
fn pruning_by_a_typed_filter_on_array_elements_loses_no_row() {
    #[derive(Rnck)]
    struct Row(#[rnck(range = 0..=5, desc)] [u8; 3]);

    // No row has a 5, which keeps the lists from being empty.
    let text = |allowed: Allowed| {
        let lists =
            allowed.map(|values| String::from_iter(values.iter().map(|value| format!("{value},"))));
        format!("0[0]={}5 0[1]={}5 0[2]={}5", lists[0], lists[1], lists[2]).parse().unwrap()
    };
    let (skipped, all) = assert_no_row_is_lost(|row| Row(row).encode(), text);
    assert!(skipped > all / 10, "{skipped} of {all}");
}

#[test]
fn pruning_by_raw_fields_loses_no_row() {
    #[derive(Rnck)]
    #[rnck(signed = cast)]
    struct Row<const BITS: u32>(#[rnck(bits = BITS, raw)] i64, #[rnck(range = 3..=7, raw)] [u8; 2]);

    // The first field runs from -2 to 2, so most selections lie on both sides of zero.
    fn check<const BITS: u32>() {
        let (skipped, all) = assert_no_row_is_lost(
            |[a, b, c]| Row::<BITS>(i64::from(a) - 2, [b + 3, c + 3]).encode(),
            |[a, b, c]| {
                let f = Row::<BITS>::FIELDS;
                let mut filter =
                    Filter::all().and_any(f.0, a.into_iter().map(|a| i64::from(a) - 2)).unwrap();
                for (index, values) in [b, c].into_iter().enumerate() {
                    filter = filter
                        .and_any(f.1.at(index), values.into_iter().map(|value| value + 3))
                        .unwrap();
                }
                filter
            },
        );
        assert!(skipped > all / 5, "{skipped} of {all}");
    }
    check::<3>();
    check::<58>();
}

/// A test for each schema, whose first field is spread over the whole word.
macro_rules! pruning {
    ($($test:ident: $top:ty, $bits:literal, $($attributes:meta),*;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Rnck)]
            #[rnck($($attributes),*)]
            struct T(
                #[rnck(bits = $bits)] $top,
                #[rnck(range = 0..=4, desc)] u8,
                #[rnck(range = Days::from_ticks(-2).., bits = 5)] Days,
            );

            const STEP: $top = (1 << ($bits - 2)) - 1;

            fn day(value: u8) -> Days {
                Days::from_ticks(i64::from(value) * 7 - 2)
            }

            let (skipped, all) = assert_no_row_is_lost(
                |[a, b, c]| T(<$top>::from(a) * STEP, b, day(c)).encode(),
                |[a, b, c]| {
                    let f = T::FIELDS;
                    let filter = Filter::all().and_any(f.0, a.into_iter().map(|a| <$top>::from(a) * STEP));
                    filter.and_then(|filter| filter.and_any(f.1, b)?.and_any(f.2, c.into_iter().map(day))).unwrap()
                },
            );
            println!("{skipped} of {all} row groups were skipped");
            assert!(skipped > all / 5, "{skipped} of {all}");
        }
    )*};
}

pruning! {
    pruning_loses_no_row_of_16_bits: u8, 8, width = 16;
    pruning_loses_no_row_of_32_bits: u32, 24, width = 32;
    pruning_loses_no_row_of_44_bits: u64, 36, width = 64;
    pruning_loses_no_row_of_64_bits_in_order: u64, 56, signed = ordered;
    pruning_loses_no_row_of_64_bits_under_cast: u64, 56, signed = cast;
    pruning_loses_no_row_of_128_bits: u128, 120, width = 128;
}

/// Overwrites the key's pages whose rows are not `needed`, so that reading one fails. Returns how
/// many are left, and how many there were.
fn destroy_pages(
    file: &mut NamedTempFile,
    needed: impl Fn(Range<usize>) -> bool,
) -> (usize, usize) {
    let metadata = open_indexed(&*file).metadata().clone();
    let (mut start, mut left, mut all) = (0, 0, 0);
    for (index, group) in metadata.row_groups().iter().enumerate() {
        let pages = metadata.page_index().unwrap().page_locations(index, 0).unwrap();
        let ends = pages[1..].iter().map(|page| page.first_row_index).chain([group.num_rows()]);
        for (page, end) in pages.iter().zip(ends) {
            all += 1;
            if needed((start + page.first_row_index) as usize..(start + end) as usize) {
                left += 1;
            } else {
                file.seek(SeekFrom::Start(page.offset as u64)).unwrap();
                file.write_all(&vec![0xff; page.compressed_page_size as usize]).unwrap();
            }
        }
        start += group.num_rows();
    }
    (left, all)
}

#[test]
fn a_condition_on_a_later_field_reads_only_the_pages_that_hold_a_match() {
    #[derive(Rnck)]
    #[rnck(signed = cast)]
    struct Reading {
        sensor: u32,
        #[rnck(bits = 32)]
        at: Minutes,
    }

    // Two days of each sensor, so that a page is two hours and a row group a day.
    let readings = [1, 2, u32::MAX].into_iter().flat_map(|sensor| {
        (0..2880).map(move |minute| Reading { sensor, at: Minutes::from_ticks(minute) }.encode())
    });
    let keys: Vec<_> = readings.collect();
    let hours = Minutes::new("1970-01-02T03:00:00Z")..Minutes::new("1970-01-02T05:00:00Z");
    let filter = Filter::all().and(Reading::FIELDS.at, hours.clone()).unwrap();
    let holds = |key: &Key<Reading>| hours.contains(&key.decode().at);
    for form in FORMS {
        let batch = key_batch(&keys, form);
        let (mut file, column) = (write(&batch, pages_of(120, 1440)), column::<Reading>(&batch));
        assert_eq!(destroy_pages(&mut file, |rows| keys[rows].iter().any(holds)), (6, 72));
        assert_eq!(row_groups(&open(&file), &column, &filter).unwrap(), [1, 3, 5]);
        assert!(select(open(&file), &column, &filter).unwrap().build().is_err(), "no page index");
        let found = read(select(open_indexed(&file), &column, &filter).unwrap(), &column);
        assert_eq!(found, Vec::from_iter(keys.iter().copied().filter(holds).map(Some)));
    }
}

#[test]
fn pages_of_nulls_are_skipped_unless_every_row_is_wanted() {
    let keys: Vec<_> = (0..300).map(|row| (row / 100 == 1).then_some(FLIGHT.encode())).collect();
    let batch = nullable_batch(&keys, Form::Signed);
    let (mut file, column) = (write(&batch, pages_of(100, 300)), column::<Flight>(&batch));
    assert_eq!(read(select(open_indexed(&file), &column, ..).unwrap(), &column), keys);
    assert_eq!(destroy_pages(&mut file, |rows| rows.start == 100), (1, 3));
    let found = read(select(open_indexed(&file), &column, &Filter::all()).unwrap(), &column);
    assert_eq!(found, keys[100..200]);
}

#[test]
fn a_corrupt_key_after_skipped_pages_is_an_error_with_its_row_in_the_file() {
    let mut words: Vec<_> = timetable().iter().map(|flight| flight.encode().get()).collect();
    // The code of a fourth airport, on the 8th of August.
    words[777] |= 3 << 26;
    let batch =
        batch(arrow::field::<Flight>("key", Form::Unsigned), Arc::new(UInt64Array::from(words)));
    let f = Flight::FIELDS;
    let filter = Filter::all().and(f.month, 4..).unwrap().and(f.day, 8).unwrap();
    // The reader takes short runs of rows by a mask, and long ones by skipping.
    for page in [10, 50] {
        let file = write(&batch, pages_of(page, 300));
        let builder = select(open_indexed(&file).with_batch_size(32), &column(&batch), &filter);
        let Err(ParquetError::External(error)) = builder.unwrap().build() else {
            panic!("the key was let through")
        };
        let error = error.downcast_ref::<ArrowError>().and_then(Error::source).unwrap();
        assert_eq!(error.downcast_ref::<ColumnError>().unwrap().row(), Some(777));
    }
}

#[test]
#[ignore = "needs RNCK_DATA"]
fn a_day_of_each_month_of_real_flights_is_read_from_few_pages() {
    let mut flights = real_flights();
    flights.sort();
    let keys: Vec<_> = flights.iter().map(Flight::encode).collect();
    let f = Flight::FIELDS;
    let filter = Filter::all().and(f.day, 13).unwrap().and(f.origin, Origin::Kennedy).unwrap();
    let holds = |flight: &Flight| flight.day == 13 && flight.origin == Origin::Kennedy;
    let mut file = write(&key_batch(&keys, Form::Signed), pages_of(1000, 10_000));
    let column = KeyColumn::<Flight>::new(open(&file).schema(), "key").unwrap();
    assert_eq!(row_groups(&open(&file), &column, &filter).unwrap().len(), 12);
    let pages = destroy_pages(&mut file, |rows| flights[rows].iter().any(holds));
    assert_eq!(pages, (15, 337));
    let found = read(select(open_indexed(&file), &column, &filter).unwrap(), &column);
    let wanted = flights.iter().filter(|flight| holds(flight)).map(|flight| Some(flight.encode()));
    assert_eq!(found, Vec::from_iter(wanted));
}
