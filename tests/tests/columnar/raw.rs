//! `raw` fields and instances of generic schemas in Arrow and Parquet.

use arrow_array::cast::AsArray;
use arrow_array::types::UInt16Type;
use rnck::arrow::{Form, KeyColumn};
use rnck::{Fields, Filter};

use crate::files::*;
use crate::schemas::Slot;

#[test]
fn keys_and_nulls_come_back_from_a_file_although_0_is_no_key() {
    let keys = [Some(Slot::<4>([1, 2], -1).encode()), None, Some(Slot([3, 1], 7).encode())];
    let words = nullable_batch(&keys, Form::Unsigned);
    let words = words["key"].as_primitive::<UInt16Type>();
    assert_eq!(Vec::from_iter(words), [Some(0x6f), None, Some(0xd7)]);

    let near_zero = Filter::all().and(Slot::FIELDS.1, -1..=1).unwrap();
    for form in FORMS {
        let batch = nullable_batch(&keys, form);
        let file = write(&batch, groups_of(2));
        let column = KeyColumn::<Slot<4>>::new(open(&file).schema(), "key").unwrap();
        assert_eq!(read(open(&file), &column), keys);
        assert_eq!(column.matches(&batch, &near_zero).unwrap(), vec![true, false, false].into());
    }
}

#[test]
fn a_column_of_one_instance_does_not_open_as_another() {
    let batch = key_batch(&[Slot::<4>([1, 2], -1).encode()], Form::Unsigned);
    let error = KeyColumn::<Slot<5>>::new(batch.schema_ref(), "key").unwrap_err().to_string();
    assert!(error.contains("changes the code of every negative value"), "{error}");
}
