//! `raw` fields and generic schemas in manifests, the check and a backfill.

use std::marker::PhantomData;
use std::num::NonZero;

use rnck::Rnck;
use rnck::manifest::Manifest;
use rnck::migrate::Backfill;

use crate::compatibility::{assert_reasons, of};
use crate::manifests::VOXEL;

#[test]
fn an_explanation_gives_the_numbers_and_names_a_code_below_the_range() {
    let manifest = Manifest::from_json(VOXEL).unwrap();
    let explanation = manifest.explain(0x70_1ffe_8710);
    let values = Vec::from_iter(explanation.values().map(|(_, value)| value));
    assert_eq!(values, ["7", "1", "-2", "-8", "7", "16"]);
    let faults = manifest.explain(0x60_0ffe_8710).to_string();
    assert!(faults.contains("the code 6 is none of 7..=7"), "{faults}");
    assert!(faults.contains("the code 0 is none of 1..=255"), "{faults}");
}

#[test]
fn the_widest_integers_load_and_are_explained() {
    let signed = of! { #[rnck(width = 128)] struct T(#[rnck(raw)] i128); };
    let positive = of! { #[rnck(width = 128)] struct T(#[rnck(raw)] NonZero<u128>); };
    for (manifest, all_ones) in [(signed, "-1".to_owned()), (positive, u128::MAX.to_string())] {
        let loaded = Manifest::from_json(&manifest.to_json()).unwrap();
        assert_eq!(loaded.explain(u128::MAX).get("0"), Some(&*all_ones));
        assert_eq!(loaded, manifest);
    }
}

#[test]
fn where_raw_changes_no_code_the_manifest_is_as_without_it() {
    let raw = of! { struct T(#[rnck(raw, bits = 3)] u8, #[rnck(raw, bits = 0)] i8); };
    let plain = of! { struct T(#[rnck(bits = 3)] u8, #[rnck(bits = 0)] i8); };
    assert_eq!(raw.to_json(), plain.to_json());
    assert!(raw.to_json().contains(r#""rnck_manifest": 1,"#));
}

#[test]
fn an_unsigned_range_may_grow_at_both_ends() {
    let old = of! { struct T(u8, #[rnck(range = 3..=9, raw)] u8); };
    assert_reasons(&old, of! { struct T(u8, #[rnck(range = 1..=15, raw)] u8); }, &[]);
    assert_reasons(&old, of! { struct T(u8, #[rnck(bits = 4)] u8); }, &[]);
    assert_reasons(&old, of! { struct T(u8, #[rnck(range = 4..=9, raw)] u8); }, &["drops values"]);
    assert_reasons(
        &old,
        of! { struct T(u8, #[rnck(range = 3..=16, raw)] u8); },
        &["`0`: the offset"],
    );
    assert_reasons(
        &old,
        of! { struct T(u8, #[rnck(range = 3..=9, bits = 4)] u8); },
        &["`1`: the range changed from 3..=9 (raw) to 3..=9, which shifts every code"],
    );
}

#[test]
fn a_signed_field_must_keep_its_bits() {
    let old = of! { struct T(#[rnck(raw)] i8); };
    assert_reasons(&old, of! { struct T(#[rnck(raw, bits = 8)] i32); }, &[]);
    assert_reasons(&old, of! { struct T(#[rnck(raw)] i16); }, &["code of every negative value"]);
    assert_reasons(&old, of! { struct T(i8); }, &["(raw) to -128..=127, which changes the codes"]);
}

#[test]
fn each_instance_of_a_generic_schema_has_the_manifest_of_the_type_written_out() {
    #[derive(Rnck)]
    struct Slot<Tag, const BITS: u32>(#[rnck(bits = BITS, raw)] NonZero<u16>, PhantomData<Tag>);

    let narrow = of! { struct T(#[rnck(range = 1..=15, raw)] u8); };
    let wide = of! { struct T(#[rnck(range = 1..=31, raw)] u8); };
    assert_eq!(Manifest::of::<Slot<(), 4>>(), narrow);
    assert_eq!(Manifest::of::<Slot<(), 5>>(), wide);
    assert!(narrow.check::<Slot<String, 5>>().is_ok() && wide.check::<Slot<String, 4>>().is_err());
}

#[test]
fn a_backfill_moves_the_sign_of_a_field_that_gains_bits_and_refuses_what_no_longer_fits() {
    #[derive(Rnck)]
    struct Height<const BITS: u32>(#[rnck(bits = BITS, raw)] i8);

    let mut wider = Backfill::new(|Height::<2>(height)| Ok(Height::<4>(height)));
    let words =
        [0, 1, 2, 3].map(|word| wider.convert(rnck::Key::new(word).unwrap()).unwrap().get());
    assert_eq!(words, [0, 1, 0b1110, 0b1111]);

    let mut narrower = Backfill::new(|Height::<4>(height)| Ok(Height::<2>(height)));
    let error = narrower.convert(Height(-3).encode()).unwrap_err();
    assert!(error.failure().unwrap().to_string().contains("is -3, outside its domain -2..=1"));
}
