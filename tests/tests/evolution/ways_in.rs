//! Text and names by every way in, before and after a change that the check passes.

use rnck::manifest::Manifest;
use rnck::normalize::Pipeline;
use rnck::normalize::Step::{self, AsciiLowercase, AsciiUppercase, CaseFold, Nfc, Nfkc, Trim};
use rnck::text::{Alphabet, TextError};
use rnck::{Enumeration, Partial, Rnck, Text};
use serde_json::json;

use crate::schemas::CASELESS;

const TRIMMED: Pipeline = Pipeline::TRIM_UPPERCASE;
const COMPOSED: Pipeline = Pipeline::new(1, &[Nfc]);
const COMPATIBLE: Pipeline = Pipeline::new(1, &[Trim, Nfkc]);
const FOLDED: Pipeline = Pipeline::new(1, &[CaseFold]);

macro_rules! alphabet {
    ($name:ident = $characters:expr, $pipeline:expr) => {
        enum $name {}
        impl Alphabet for $name {
            const CHARACTERS: &'static str = $characters;
            const PIPELINE: Pipeline = $pipeline;
        }
    };
}

/// What `try_new`, `parse`, serde and `Partial::new` make of an input.
fn ways_in<A: Alphabet, const N: usize>(input: &str) -> [Option<String>; 4] {
    let (exact, parsed) = (Text::<A, N>::try_new(input).ok(), input.parse().ok());
    let partial = Partial::<Text<A, N>>::new(input).as_inline().copied();
    [exact, parsed, serde_json::from_value(json!(input)).ok(), partial]
        .map(|text| text.map(|text| text.to_string()))
}

/// Every text of up to three of these characters.
fn texts(characters: &str) -> Vec<String> {
    let longer = |texts: Vec<String>, _| {
        let all =
            texts.iter().flat_map(|text| characters.chars().map(move |c| format!("{text}{c}")));
        all.chain([String::new()]).collect()
    };
    (0..3).fold(vec![String::new()], longer)
}

/// An input that loses its text under `New`, or on which only `New`'s ways in disagree.
fn counterexample<Old: Alphabet, New: Alphabet, const N: usize>() -> Option<String> {
    let disagree = |ways: &[Option<String>; 4]| ways[2..].iter().any(|way| *way != ways[1]);
    let inputs = texts(&format!("{} aA", New::CHARACTERS));
    let agreed = !inputs.iter().any(|input| disagree(&ways_in::<Old, N>(input)));
    inputs.into_iter().find(|input| {
        let (old, new) = (ways_in::<Old, N>(input), ways_in::<New, N>(input));
        old.iter().zip(&new).any(|(old, new)| old.is_some() && old != new)
            || agreed && disagree(&new)
    })
}

/// Appends to an alphabet, and asserts that the check passes just where no input is harmed.
macro_rules! append {
    ($old:literal + $more:literal, $pipeline:expr, $len:literal => $reason:expr) => {{
        alphabet!(Old = $old, $pipeline);
        alphabet!(New = concat!($old, $more), $pipeline);
        #[derive(Rnck)]
        struct Before(Text<Old, $len>);
        #[derive(Rnck)]
        struct After(Text<New, $len>);

        let (old, new) = (Manifest::of::<Before>(), Manifest::of::<After>());
        assert_eq!(old.check::<After>(), old.check_against(&new));
        assert_eq!(new.check::<After>(), Ok(()), "nothing changed");
        assert_verdict(old.check::<After>(), counterexample::<Old, New, $len>(), $reason);
    }};
}

#[track_caller]
fn assert_verdict(
    verdict: Result<(), impl ToString>,
    harmed: Option<String>,
    reason: Option<&str>,
) {
    let verdict = verdict.err().map(|error| error.to_string());
    assert_eq!(verdict.is_some(), harmed.is_some(), "{verdict:?} with the input {harmed:?}");
    assert_eq!(verdict.is_some(), reason.is_some(), "{verdict:?}");
    assert!(verdict.iter().zip(reason).all(|(found, part)| found.contains(part)), "{verdict:?}");
}

#[test]
fn white_space_may_be_appended_only_where_the_pipeline_keeps_it() {
    append!("LOST" + " ", TRIMMED, 5 => Some("`0`: ' ' is new in the alphabet"));
    append!("LOST" + "-\u{3000}", TRIMMED, 1 => Some(r#"changes "\u{3000}" into """#));
    append!("abcd" + "\u{a0}", COMPATIBLE, 3 => Some(r"'\u{a0}' is new"));
    append!("abc " + "\u{a0}", Pipeline::new(1, &[Nfkc]), 3 => Some(r#"into " ""#));
    append!("abcd" + " \u{a0}", COMPOSED, 3 => None);
    append!("abcd" + " ", Pipeline::NONE, 3 => None);
    append!("LOS " + "T", TRIMMED, 3 => None);
    append!("abc " + "é", CASELESS, 3 => None);
}

#[test]
fn a_character_that_the_pipeline_changes_may_not_be_appended() {
    append!("abcs" + "ß", FOLDED, 3 => Some(r#"changes "ß" into "ss""#));
    append!("abcd" + "éÉ", CASELESS, 1 => Some("'É' is new"));
    append!("abfi" + "ﬁ", COMPATIBLE, 3 => Some("'ﬁ' is new"));
    append!("abfi" + "ﬁß", COMPOSED, 3 => None);
    append!("abcj" + "\u{1f0}é", CASELESS, 3 => None);
}

#[test]
fn a_character_that_composes_or_reorders_with_a_neighbour_may_not_be_appended() {
    append!("abeé" + "\u{301}", COMPOSED, 2 => Some(r#"into "á""#));
    append!("bdé\u{301}" + "e", COMPOSED, 2 => Some(r#"into "é""#));
    append!("qQ1\u{301}" + "\u{323}", COMPOSED, 2 => Some(r"'\u{323}' is new"));
    append!("qạ\u{307}\u{323}" + "ȧ", COMPOSED, 2 => Some("'ȧ' is new"));
    // The last of three jamo composes with neither of the others, but with both.
    append!("q각\u{1100}\u{1161}" + "\u{11a8}", COMPOSED, 3 => Some(r#"into "각""#));
    append!("q각\u{1100}\u{1161}" + "\u{11a8}", COMPOSED, 2 => None);
    append!("abeé" + "\u{301}", COMPOSED, 1 => None);
    append!("abeé" + "\u{301}", FOLDED, 3 => None);
    append!("1234" + "\u{301}", COMPOSED, 3 => None);
    append!("beé\u{301}" + "語", COMPOSED, 3 => None);
}

#[test]
fn every_text_survives_serde_and_every_canonical_one_its_printed_form() {
    alphabet!(Loose = " eé\u{301}", CASELESS);
    #[derive(Rnck)]
    struct Word(Text<Loose, 3>);

    let mut count = 0;
    for Word(text) in (0..512).flat_map(Word::try_decode) {
        let shown = text.to_string();
        assert_eq!(serde_json::from_value(json!(text)).ok(), Some(text));
        assert_eq!(Text::try_new(&shown), Ok(text));
        let is_canonical = shown.trim() == shown && !shown.contains("e\u{301}");
        assert_eq!(shown.parse() == Ok(text), is_canonical, "{text:?}");
        assert_eq!(Partial::new(&shown) == Partial::Inline(text), is_canonical, "{text:?}");
        count += 1;
    }
    assert_eq!(count, 1 + 4 + 16 + 64);
}

/// An alphabet of five characters, and a pipeline, that are drawn from `SEED`.
enum Drawn<const SEED: u64> {}

impl<const SEED: u64> Drawn<SEED> {
    const STEPS: &[Step] = {
        let choices: [&[Step]; 12] = [
            &[Trim],
            &[Trim, Nfkc],
            &[Nfkc, Trim],
            &[Nfkc],
            &[Trim, Nfc],
            &[Nfc],
            &[CaseFold],
            &[Trim, CaseFold, Nfkc],
            &[Trim, CaseFold, Nfc],
            &[Nfc, CaseFold, Trim],
            &[Trim, AsciiLowercase, Nfkc],
            &[Nfc, AsciiUppercase, Trim],
        ];
        choices[SEED as usize % choices.len()]
    };

    /// The bytes and their number. Each character comes from another group.
    const UTF8: ([u8; 20], usize) = {
        let letter = if matches!(Self::STEPS, [_, AsciiUppercase, _]) { 'E' } else { 'e' };
        let groups: [&[char]; 5] = [
            &[letter],
            &[' ', ' ', ' ', '\u{2002}'],
            &['\t', '\u{85}', '\u{a0}', '\u{2000}', '\u{202f}', '\u{2028}', '\u{3000}'],
            &['-', '\u{301}', '\u{323}', '\u{1100}', 'é', 'ǰ'],
            &['7', '7', '\u{307}', '\u{1161}', '\u{a8}', 'ß', 'É', '\u{212b}'],
        ];
        let (mut bytes, mut len, mut group, mut state) = ([0; 20], 0, 0, SEED);
        while group < groups.len() {
            state = (state ^ state >> 29).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let character = groups[group][(state >> 32) as usize % groups[group].len()];
            len += character.encode_utf8(bytes.split_at_mut(len).1).len();
            group += 1;
        }
        (bytes, len)
    };
}

impl<const SEED: u64> Alphabet for Drawn<SEED> {
    const CHARACTERS: &'static str = match str::from_utf8(Self::UTF8.0.split_at(Self::UTF8.1).0) {
        Ok(characters) => characters,
        Err(_) => unreachable!(),
    };
    const PIPELINE: Pipeline = Pipeline::new(1, Self::STEPS);
}

/// What the printed form of this text parses to, printed again.
fn reprinted<A: Alphabet>(text: &str) -> Result<String, TextError> {
    Text::<A, 3>::new(text).to_string().parse::<Text<A, 3>>().map(|text| text.to_string())
}

/// The manual names two sorts of text that parse to another: one with white space at an end under
/// `Trim`, and one whose characters a normal form keeps one by one but composes or reorders together.
#[test]
fn a_printed_text_of_a_random_alphabet_parses_back_or_is_refused_or_is_documented() {
    macro_rules! drawn {
        ($($dozen:literal)*) => { [$(drawn!($dozen: 0 1 2 3 4 5 6 7 8 9 10 11)),*].concat() };
        ($dozen:literal: $($unit:literal)*) => {[$({
            type A = Drawn<{ 12 * $dozen + $unit }>;
            (A::CHARACTERS, A::STEPS, reprinted::<A> as fn(&str) -> _)
        }),*]};
    }

    let (mut same, mut refused, mut documented) = (0, 0, 0);
    for (characters, steps, reprinted) in drawn!(0 1 2 3 4 5 6 7) {
        let is_kept = |text: &str| COMPOSED.apply(text) == text;
        let composes = (steps.contains(&Nfc) || steps.contains(&Nfkc))
            && characters.split_inclusive(|_| true).all(is_kept);
        for text in texts(characters).iter().filter(|text| text.chars().count() <= 3) {
            match reprinted(text) {
                Ok(back) if back == *text => same += 1,
                Err(_) => refused += 1,
                Ok(back) => {
                    let is_padded = steps.contains(&Trim) && text.trim() != text;
                    assert!(
                        is_padded || composes && !is_kept(text),
                        "{steps:?}: {text:?} is {back:?}"
                    );
                    documented += 1;
                }
            }
        }
    }
    assert!(same > 1000 && refused > 1000 && documented > 1000, "{same} {refused} {documented}");
}

#[test]
fn white_space_that_the_pipeline_turns_into_other_white_space_is_named() {
    alphabet!(Spaced = "a \u{a0}", COMPATIBLE);
    let error = reprinted::<Spaced>("a\u{a0}a").unwrap_err().to_string();
    assert!(error.contains(r"lists '\u{a0}', which its pipeline changes"), "{error}");
}

#[test]
fn alphabets_of_the_same_characters_are_each_judged_by_their_own_pipeline() {
    const CHARACTERS: &str = "aß";
    alphabet!(Kept = CHARACTERS, COMPOSED);
    alphabet!(Changed = CHARACTERS, FOLDED);
    for _ in 0..2 {
        assert_eq!("a".parse(), Ok(Text::<Kept, 1>::new("a")));
        assert!("a".parse::<Text<Changed, 1>>().unwrap_err().to_string().contains("'ß'"));
    }
}

/// A manifest, and the code that `from_name` gives to each of some inputs.
macro_rules! enumerations {
    ($inputs:expr; $({ $($variants:tt)* })*) => {[$({
        #[derive(Rnck, Debug, PartialEq)]
        #[rnck(normalize = CASELESS)]
        enum T { $($variants)* }
        let is_usable = T::from_name("A").is_some();
        assert!(T::values().all(|value| T::from_name(value.name()) == is_usable.then_some(value)));
        (Manifest::of::<T>(), $inputs.map(|input| T::from_name(input).map(|value| value.code())))
    }),*]};
}

#[test]
fn the_check_passes_just_where_every_name_keeps_its_code() {
    let all = enumerations! { ["A", " b", "c", "D", "ß", "SS", "E\u{301}", "unlisted"];
        { A, B }
        { A, B, C }
        { A, #[rnck(other)] B }
        { A, #[rnck(other)] B, C }
        { A, B, #[rnck(other)] C }
        { #[rnck(alias = "ß")] A, B }
        { A, B, C, #[rnck(alias = "ß")] D }
        { #[rnck(alias = "ß")] A, #[rnck(other)] B }
        { A, #[rnck(other, alias = "é")] B }
        { #[rnck(alias = "ß")] A, #[rnck(alias = "ss")] B }
    };
    let usable = &all[..all.len() - 1];
    for (from, (old, old_codes)) in usable.iter().enumerate() {
        for (to, (new, new_codes)) in all.iter().enumerate() {
            let keeps =
                old_codes.iter().zip(new_codes).all(|(old, new)| old.is_none() || old == new);
            let verdict = old.check_against(new);
            assert_eq!(verdict.is_ok(), keeps, "{from} to {to}: {verdict:?}");
        }
    }
    let (clashing, _) = &all[usable.len()];
    assert_eq!(clashing.check_against(clashing), Ok(()), "nothing changed");
}
