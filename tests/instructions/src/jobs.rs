//! What a program does with a key, on each shape of layout.

use std::hint::black_box;

use rnck::{DecodeError, EncodeError, Fields, Key};

use crate::count::Pair;
use crate::shapes::{Fault, array, flat, nested, option, variants, wide};

const ROWS: usize = 1000;

/// The jobs on one shape. The module has the schema `Row`, and the same by hand as `pack`, `unpack` and
/// `is_key`. `$field` is the field to read, as `$read` does by hand, and to change.
macro_rules! jobs {
    ($shape:ident, $field:ident: $value:ty, |$word:ident| $read:expr) => {{
        use $shape::{Row, Word, is_key, pack, unpack};

        #[inline]
        fn validate(word: Word) -> Result<Word, Fault> {
            if is_key(word) { Ok(word) } else { Err(("word", word as i128)) }
        }

        /// As `unwrap`, which unoptimized code would call.
        macro_rules! or_panic {
            ($result:expr) => {
                match $result {
                    Ok(word) => word,
                    Err(fault) => panic!("{fault:?}"),
                }
            };
        }

        let rows: &[Row] = (0..ROWS as u64).map($shape::sample).collect::<Vec<_>>().leak();
        let keys: &[Key<Row>] = rows.iter().map(Row::encode).collect::<Vec<_>>().leak();
        let words: &[Word] = rows.iter().map(|row| pack(row).unwrap()).collect::<Vec<_>>().leak();
        assert!(keys.iter().map(|key| key.get()).eq(words.iter().copied()));
        assert!(words.iter().map(|word| unpack(*word)).eq(rows.iter().copied()));
        for word in words.iter().flat_map(|word| (0..Word::BITS).map(move |bit| word ^ 1 << bit)).take(9000) {
            assert_eq!(Key::<Row>::new(word).is_ok(), is_key(word), "{word:#x}");
        }

        let (row, key, word, value) = (&rows[1], keys[1], words[1], rows[2].$field);
        let name = |job: &str| format!("{}: {job}", stringify!($shape));
        let calls = [
            pair!(name("`try_encode`"), row, row;
                |row: &Row| -> Result<Key<Row>, EncodeError> { row.try_encode() }
                |row: &Row| -> Result<Word, Fault> { pack(row) }),
            pair!(name("`encode`"), row, row;
                |row: &Row| -> Key<Row> { row.encode() }
                |row: &Row| -> Word { or_panic!(pack(row)) }),
            pair!(name("`decode`"), key, word;
                |key: Key<Row>| -> Row { Row::decode(key) }
                |word: Word| -> Row { unpack(word) }),
            pair!(name("validate"), word, word;
                |word: Word| -> Result<Key<Row>, DecodeError> { Key::new(word) }
                |word: Word| -> Result<Word, Fault> { validate(word) }),
            pair!(name("validate, `is_ok`"), word, word;
                |word: Word| -> bool { Key::<Row>::new(word).is_ok() }
                |word: Word| -> bool { validate(word).is_ok() }),
            pair!(name("read a field"), key, word;
                |key: Key<Row>| -> $value { key.field(Row::FIELDS.$field) }
                |$word: Word| -> $value { $read }),
            pair!(name("decode, change, encode"), (key, value), (word, value);
                |(key, $field): (Key<Row>, $value)| -> Key<Row> { Row { $field, ..Row::decode(key) }.encode() }
                |(word, $field): (Word, $value)| -> Word { or_panic!(pack(&Row { $field, ..unpack(word) })) }),
        ];
        let loops = [
            pair!(name("encode in a loop, `?`"), rows, rows;
                |rows: &[Row]| -> Result<Word, EncodeError> { Ok(sum!(row in rows, row.try_encode()?.get())) }
                |rows: &[Row]| -> Result<Word, Fault> { Ok(sum!(row in rows, pack(row)?)) }),
            pair!(name("encode in a loop, `match`"), rows, rows;
                |rows: &[Row]| -> Word { sum!(row in rows, match row.try_encode() { Ok(key) => key.get(), Err(_) => break }) }
                |rows: &[Row]| -> Word { sum!(row in rows, match pack(row) { Ok(word) => word, Err(_) => break }) }),
            pair!(name("encode in a loop, `ok` and `unwrap`"), rows, rows;
                |rows: &[Row]| -> Word { sum!(row in rows, row.try_encode().ok().map(Key::get).unwrap()) }
                |rows: &[Row]| -> Word { sum!(row in rows, pack(row).ok().unwrap()) }),
            pair!(name("decode in a loop"), keys, words;
                |keys: &[Key<Row>]| -> () { for key in keys { black_box(&Row::decode(*key)); } }
                |words: &[Word]| -> () { for word in words { black_box(&unpack(*word)); } }),
            pair!(name("validate in a loop, `?`"), words, words;
                |words: &[Word]| -> Result<Word, DecodeError> { Ok(sum!(word in words, Key::<Row>::new(*word)?.get())) }
                |words: &[Word]| -> Result<Word, Fault> { Ok(sum!(word in words, validate(*word)?)) }),
        ];
        calls.into_iter().chain(loops.map(|pair| Pair { rows: ROWS as u64, ..pair }))
    }};
}

/// The XOR of a word for each item.
macro_rules! sum {
    ($item:ident in $items:ident, $word:expr) => {{
        let mut sum = 0;
        for $item in $items {
            sum ^= $word;
        }
        sum
    }};
}

pub fn pairs() -> Vec<Pair> {
    let mut pairs = Vec::new();
    pairs.extend(jobs!(flat, pos: u32, |word| (word >> 31) as u32 & 0xfff_ffff));
    pairs.extend(jobs!(array, count: u8, |word| word as u8 & 15));
    pairs.extend(jobs!(option, aircraft: Option<u32>, |word| option::aircraft(word)));
    pairs.extend(jobs!(variants, gate: variants::Gate, |word| variants::gate(word)));
    pairs.extend(jobs!(nested, to: nested::Stop, |word| nested::stop(word >> 14)));
    pairs.extend(jobs!(wide, micros: u64, |word| (word >> 40) as u64 & 0xf_ffff_ffff_ffff));
    pairs
}
