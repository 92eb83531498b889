//! Fields that store a value's own bits.

use std::num::NonZero;

use rnck::{Fields, Filter, Key, KeyRange, Rnck};

/// Minecraft's block position.
#[derive(Rnck, Debug, PartialEq)]
struct Block {
    #[rnck(bits = 26, raw)]
    x: i32,
    #[rnck(bits = 26, raw)]
    z: i32,
    #[rnck(bits = 12, raw)]
    y: i32,
}

#[derive(Rnck, Debug, PartialEq, Clone, Copy)]
#[rnck(width = 16)]
struct Small {
    #[rnck(range = 3..=9, raw)]
    level: u8,
    #[rnck(bits = 4, raw)]
    delta: i8,
    #[rnck(bits = 2, raw)]
    counts: [NonZero<u8>; 2],
}

/// Every value with its word, worked out by hand, in the order of the words.
fn smalls() -> Vec<(u16, Small)> {
    let mut all = Vec::new();
    for (level, delta) in (3..=9).flat_map(|level| (-8..=7).map(move |delta| (level, delta))) {
        for counts in (1..=3).flat_map(|a| (1..=3).map(move |b| [a, b])) {
            let word = u16::from(level) << 8
                | (delta as u16 & 15) << 4
                | u16::from(counts[0] << 2 | counts[1]);
            all.push((
                word,
                Small { level, delta, counts: counts.map(|count| NonZero::new(count).unwrap()) },
            ));
        }
    }
    all.sort_by_key(|(word, _)| *word);
    all
}

#[test]
fn a_signed_field_is_twos_complement() {
    const KEY: Key<Block> = Block { x: 1, z: -1, y: 64 }.encode();
    assert_eq!(KEY.get(), 1 << 38 | 0x3ff_ffff << 12 | 64);
    assert_eq!((KEY.decode(), KEY.field(Block::FIELDS.z)), (Block { x: 1, z: -1, y: 64 }, -1));
    let error = Block { x: 0, z: 0, y: 2048 }.try_encode().unwrap_err();
    assert_eq!(error.to_string(), "`Block.y` is 2048, outside its domain -2048..=2047");
}

#[test]
fn exactly_the_words_worked_out_by_hand_are_keys_and_rank_in_their_order() {
    let all = smalls();
    let decoded = (0..=u16::MAX).filter_map(|word| Some((word, Small::try_decode(word).ok()?)));
    assert_eq!(Vec::from_iter(decoded), all);
    assert_eq!(Key::<Small>::COUNT, all.len());
    for (rank, ((word, small), key)) in all.iter().zip(KeyRange::<Small>::all()).enumerate() {
        assert_eq!((small.encode(), key.get(), key.dense_rank()), (key, *word, rank as u16));
        assert_eq!(Key::from_dense_rank(rank as u16), Some(key));
    }
}

#[test]
fn errors_and_diagrams_show_values() {
    let small = Small { level: 2, ..smalls()[0].1 };
    assert_eq!(
        small.try_encode().unwrap_err().to_string(),
        "`Small.level` is 2, outside its domain 3..=9"
    );
    assert_eq!(
        Small::try_decode(0x205).unwrap_err().to_string(),
        "0x205 is no key: `Small.level` has the code 2, which stands for nothing in its domain 3..=9"
    );
    assert!(format!("{:#?}", Key::<Small>::new(0x3f5).unwrap()).contains("delta: -1,"));
    assert!(Small::LAYOUT.to_string().contains("delta   -8..=7, raw"));
}

#[test]
fn a_code_that_looks_like_a_value_of_the_domain_is_explained() {
    #[derive(Rnck, Debug)]
    struct Month(#[rnck(range = 1..=12)] u8);

    // A format that stores December as 12, described without `raw`.
    let message = |word| Month::try_decode(word).unwrap_err().to_string();
    assert!(message(12).contains("1..=12. Without `raw`"), "{}", message(12));
    assert!(message(12).ends_with("its codes are 0..=11"));
    assert!(message(13).ends_with("its domain 1..=12"));
}

#[test]
fn a_selection_means_numbers() {
    let all = smalls();
    let keys = Vec::from_iter(all.iter().map(|(_, small)| small.encode()));
    for (low, high) in (-10..=10).flat_map(|low| (-10..=10).map(move |high| (low, high))) {
        let is_selected = |index: &usize| (low..=high).contains(&all[*index].1.delta);
        let expected = Vec::from_iter((0..all.len()).filter(is_selected));
        let filter = Filter::all().and(Small::FIELDS.delta, low..=high).unwrap();
        assert_eq!(Vec::from_iter(filter.find_sorted(&keys)), expected, "{low}..={high}");
        let retyped: Filter<Small> = filter.to_string().parse().unwrap();
        assert_eq!(Vec::from_iter(retyped.find(&keys)), expected, "{filter}");

        let in_level =
            Vec::from_iter(expected.iter().filter(|at| all[**at].1.level == 4).map(|at| keys[*at]));
        let is_split = low < 0 && 0 <= high && (low > -8 || high < 7);
        match Small::range_by_delta(4, low..=high) {
            Ok(range) => assert_eq!((range.slice(&keys), is_split), (&in_level[..], false)),
            Err(error) => assert!(is_split && error.to_string().contains("`Filter`"), "{error}"),
        }
    }
    let count = |text: &str| text.parse::<Filter<Small>>().unwrap().find(&keys).count();
    let across_zero = Filter::all().and(Small::FIELDS.delta, -1..=2).unwrap();
    assert_eq!(across_zero.to_string(), "delta=-1..=2");
    assert_eq!(count("level<5 delta=-5..=5 counts[1]=3"), 2 * 11 * 3);
    assert_eq!(Small::range_by_level(..5).unwrap().iter().count(), 2 * 16 * 9);
}

#[test]
#[expect(clippy::unusual_byte_groupings, reason = "one group for each field")]
fn a_range_of_one_value_writes_constant_bits() {
    #[derive(Rnck)]
    struct Versioned(
        #[rnck(range = 7..=7, bits = 4, raw)] u8,
        #[rnck(range = 2.., bits = 3, raw)] u8,
    );

    assert_eq!(Versioned(7, 7).encode().get(), 0b0111_111);
    let words = (0..256).filter(|word| Versioned::try_decode(*word).is_ok());
    assert!(words.eq(0b0111_010..=0b0111_111));
}

#[test]
fn where_it_changes_no_code_it_changes_no_fingerprint() {
    #[derive(Rnck)]
    struct Raw(
        #[rnck(raw, bits = 3)] u8,
        #[rnck(raw, range = 0..=5, bits = 4)] u8,
        #[rnck(raw, bits = 0)] i8,
    );
    #[derive(Rnck)]
    struct Plain(#[rnck(bits = 3)] u8, #[rnck(range = 0..=5, bits = 4)] u8, #[rnck(bits = 0)] i8);
    #[derive(Rnck)]
    struct Changed(#[rnck(raw, range = 1..=12)] u8, #[rnck(raw)] i8);

    assert_eq!(Raw::LAYOUT.fingerprint(), Plain::LAYOUT.fingerprint());
    let description =
        b"rnck1 64 12 struct 2 1:0 8 4 asc raw int 1 12 1:1 0 8 asc raw int -128 127 ";
    assert_eq!(Changed::LAYOUT.fingerprint(), xxhash_rust::const_xxh3::xxh3_64(description));
}

#[test]
fn the_widest_integers_keep_their_bits() {
    #[derive(Rnck)]
    #[rnck(width = 128)]
    struct Signed(#[rnck(raw)] i128);
    #[derive(Rnck)]
    #[rnck(width = 128)]
    struct Positive(#[rnck(raw)] NonZero<u128>);

    for number in [i128::MIN, -1, 1, i128::MAX] {
        let word = number.cast_unsigned();
        assert_eq!(
            (Signed(number).encode().get(), Signed::try_decode(word).unwrap().0),
            (word, number)
        );
        assert_eq!(Positive::try_decode(word).unwrap().encode().get(), word);
    }
    assert!(Positive::try_decode(0).is_err());
}
