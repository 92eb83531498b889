//! `text`

use std::collections::BTreeSet;

use rnck::{Key, Rnck, batch};
use rnck_examples::ids::{Discord, Tsid, Twitter, UuidV7};
use rnck_tests::random::Random;

use crate::{any_bits, assert_refused, assert_same_layout, message};

fn base32(word: u128, digits: u32) -> String {
    let alphabet: Vec<_> =
        ('0'..='9').chain('A'..='Z').filter(|one| !"ILOU".contains(*one)).collect();
    (0..digits).rev().map(|place| alphabet[(word >> (5 * place) & 31) as usize]).collect()
}

/// For a schema of which each word within its width is a key.
fn check<T: Rnck<Word: TryFrom<u128>>>(write: impl Fn(u128) -> String) {
    let (mut random, highest) = (Random(T::WIDTH.into()), u128::MAX >> (128 - T::WIDTH));
    let powers = (0..39).flat_map(|power| [10_u128.pow(power) - 1, 10_u128.pow(power)]);
    let words = (0..200).map(|_| any_bits(&mut random, T::WIDTH)).chain(powers).chain([highest]);
    for word in words.filter(|word| *word <= highest) {
        let (key, text) = (Key::<T>::new(word.try_into().ok().unwrap()).unwrap(), write(word));
        assert_eq!(key.to_string(), text);
        for text in [text.to_lowercase(), text.to_uppercase(), format!("\u{a0} {text}\r\n")] {
            assert_eq!(text.parse(), Ok(key), "{text:?}");
        }
    }
    // Where the digits can hold it, a number above the width must not wrap to a key.
    for bit in (T::WIDTH..128).filter(|bit| write(1 << bit) != write(0)) {
        assert!(write(1 << bit).parse::<Key<T>>().is_err(), "bit {bit} of {}", T::WIDTH);
    }
}

macro_rules! widths {
    ($($width:tt $($signed:ident)?),*) => {$({
        #[derive(Rnck)]
        #[rnck(width = $width, text = hex)]
        struct Hex(#[rnck(bits = $width)] u128);

        #[derive(Rnck)]
        #[rnck(width = $width, text = decimal $(, signed = $signed)?)]
        struct Decimal(#[rnck(bits = $width)] u128);

        #[derive(Rnck)]
        #[rnck(width = $width, text = base32 $(, signed = $signed)?)]
        struct Base32(#[rnck(bits = $width)] u128);

        check::<Hex>(|word| format!("{word:00$x}", usize::div_ceil($width, 4)));
        check::<Decimal>(|word| word.to_string());
        check::<Base32>(|word| base32(word, u32::div_ceil($width, 5)));
    })*};
}

#[test]
fn each_form_is_written_and_read_at_awkward_widths() {
    widths!(1, 5, 6, 8, 17, 32, 33, 60, 61, 63, 64 ordered, 65, 66, 120, 121, 125, 126, 127, 128);
}

#[test]
fn an_enum_does_not_wrap_a_number_above_its_word() {
    #[derive(Rnck)]
    #[rnck(width = 8, text = decimal)]
    enum Sparse {
        One = 1,
        Five = 5,
    }

    #[derive(Rnck)]
    #[rnck(width = 16, text = decimal)]
    enum Data {
        Empty,
        Byte(u8),
    }

    assert!("1".parse::<Key<Sparse>>().is_ok() && "1".parse::<Key<Data>>().is_ok());
    for text in (16..128).map(|bit| (1_u128 << bit | 1).to_string()) {
        assert_refused(text.parse::<Key<Sparse>>(), "too large");
        assert_refused(text.parse::<Key<Data>>(), "too large");
    }
}

#[test]
fn decimal_allows_any_number_of_leading_zeros() {
    for zeros in 0..70 {
        let text = format!("{}18446744073709551615", "0".repeat(zeros));
        assert_eq!(text.parse::<Key<Discord>>().map(Key::get), Ok(u64::MAX));
        assert_eq!("0".repeat(zeros + 1).parse::<Key<Discord>>().map(Key::get), Ok(0));
    }
}

#[test]
fn decimal_refuses_any_other_character_in_any_place() {
    for len in 1..=42 {
        for (at, other) in (0..len).flat_map(|at| ('\0'..='ÿ').map(move |other| (at, other))) {
            let text = format!("{}{other}{}", "0".repeat(at), "0".repeat(len - 1 - at));
            let expected = text.trim().parse::<u64>().ok().filter(|_| other != '+');
            assert_eq!(text.parse::<Key<Discord>>().ok().map(Key::get), expected, "{text:?}");
        }
    }
}

#[test]
fn each_bad_decimal_gets_its_cause() {
    for (text, cause) in [
        (" ", "no digits"),
        ("+1", "has a sign"),
        ("-9223372036854775808", "`Key::from_i64`"),
        ("1.75929E+17", "a spreadsheet has changed it"),
        ("1,75929E+17", "a spreadsheet has changed it"),
        ("2e17", "a spreadsheet has changed it"),
        ("123.0", "a spreadsheet has changed it"),
        ("1,234", "',', which is no decimal digit"),
        ("0x10", "'x', which is no decimal digit"),
        ("١٢", "'١', which is no decimal digit"),
        ("18446744073709551616", "too large for this schema's 64 bits"),
        ("340282366920938463463374607431768211456", "too large for this schema's 64 bits"),
    ] {
        assert_refused(text.parse::<Key<Discord>>(), cause);
    }
}

#[test]
fn base32_reads_crockfords_lookalikes_and_has_no_prefix() {
    let word = |text: &str| text.parse::<Key<Tsid>>().map(Key::get);
    assert_eq!(word("0X00000000000"), Ok(29 << 55));
    assert_eq!(word("oO0000000iIlL"), Ok(0b1_00001_00001_00001));
    for (text, cause) in [
        ("", "no digits"),
        ("123456789ABC", "has 12 digits, but this schema's have 13"),
        ("00123456789ABC", "has 14 digits"),
        ("0x0123456789ABC", "has 15 digits"),
        ("0123456789ABU", "'U', which is no base32 digit"),
        ("012345-6789ABC", "'-', which is no base32 digit"),
        ("0123456789Aİ", "'İ', which is no base32 digit"),
        ("G000000000000", "too large for this schema's 64 bits"),
    ] {
        assert_refused(word(text), cause);
    }
}

#[test]
fn a_uuid_has_all_four_hyphens_or_none() {
    for (text, cause) in [
        ("017f22e279b0-7cc3-98c4-dc0c0c07398f", "groups of 8-4-4-4-12"),
        ("017f22e-279b0-7cc3-98c4-dc0c0c07398f", "groups of 8-4-4-4-12"),
        ("017f22e2079b007cc3098c40dc0c0c07398f", "groups of 8-4-4-4-12"),
        ("17f22e279b07cc398c4dc0c0c07398f", "has 32 hex digits"),
        ("0x017f22e279b07cc398c4dc0c0c07398f", "'x', which is no hex digit"),
        ("{017f22e2-79b0-7cc3-98c4-dc0c0c07398f", "'{', which is no hex digit"),
        ("{017f22e2-79b0-7cc3-98c4-dc0c0c07398g}", "'g', which is no hex digit"),
        ("urn:uuid:017f22e279b07cc398c4dc0c0c07398f", "groups of 8-4-4-4-12"),
    ] {
        assert_refused(text.parse::<Key<UuidV7>>(), cause);
    }
}

#[test]
fn a_uuid_may_be_wrapped_just_as_the_uuid_crate_allows() {
    let (id, mut accepted) = ("017f22e2-79b0-7cc3-98c4-dc0c0c07398f", 0);
    for start in
        ["", "{", "{ ", "{{", "(", "urn:uuid:", "URN:UUID:", "uuid:", "urn:uuid:{", "urn:uuidé"]
    {
        for middle in [id.into(), id.to_uppercase(), id.replace('-', ""), String::new()] {
            for text in ["", "}", "}}", ")"].map(|end| format!("{start}{middle}{end}")) {
                let expected = uuid::Uuid::parse_str(&text).ok().map(|id| id.as_u128());
                assert_eq!(text.parse().ok().map(Key::<UuidV7>::get), expected, "{text}");
                accepted += usize::from(expected.is_some());
            }
        }
    }
    assert_eq!(accepted, 9);
}

#[test]
fn the_form_governs_debug_ranges_and_errors_but_not_the_hex_of_a_format() {
    let key = Key::<Twitter>::new(255).unwrap();
    assert_eq!(format!("{key:?} {key:#} {key:x} {key:#X}"), "Key<Twitter>(255) 255 ff 0xFF");
    let range = Twitter::range_by_at(key.decode().at).unwrap();
    assert_eq!(format!("{range:?}"), "KeyRange<Twitter>(0..=4194303)");
    assert_refused(Twitter::try_decode(1 << 63), "9223372036854775808 is no key: ");
    assert_refused(batch::validate::<Twitter>(&[0, 1 << 63]), "row 1: 9223372036854775808 is");
    assert!(message(UuidV7::try_decode(1)).starts_with("00000000-0000-0000-0000-000000000001 is"));

    let key = Key::<Tsid>::new(255).unwrap();
    assert_eq!(format!("{key:?} {key:#} {key:x}"), "Key<Tsid>(000000000007Z) 000000000007Z ff");
}

#[test]
fn a_format_pads_a_key_and_never_cuts_it() {
    let (decimal, base32) = (Key::<Twitter>::new(255).unwrap(), Key::<Tsid>::new(255).unwrap());
    assert_eq!(format!("{decimal:>5.1}|{decimal:05}|{decimal:<5}|"), "  255|00255|255  |");
    assert_eq!(format!("{base32:>15}|{base32:.1}"), "  000000000007Z|000000000007Z");
}

#[test]
fn each_form_but_hex_changes_the_fingerprint() {
    macro_rules! schemas {
        ($($name:ident $(= $form:ident)?),*) => {$(
            #[derive(Rnck)]
            #[rnck(width = 128 $(, text = $form)?)]
            struct $name(u8);
        )*};
    }
    schemas!(Unsaid, Hex = hex, Decimal = decimal, Base32 = base32, Uuid = uuid);

    assert_same_layout::<Unsaid, Hex>();
    let layouts = [Hex::LAYOUT, Decimal::LAYOUT, Base32::LAYOUT, Uuid::LAYOUT];
    assert_eq!(BTreeSet::from(layouts.map(|layout| layout.fingerprint())).len(), 4);
}
