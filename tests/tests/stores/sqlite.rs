//! rusqlite, and one file shared with Diesel and sqlx.

use diesel::sql_types::{BigInt, Binary};
use diesel::{Connection as _, RunQueryDsl};
use rnck::{DecodeError, Key};
use rusqlite::Connection;
use rusqlite::types::FromSql;
use sqlx::Connection as _;

use crate::assert_refused;
use crate::schemas::*;

type Keys = (Key<Month>, Key<Ordered>, Key<Cast>, Key<Wide>, Key<Id>);

fn keys(n: usize) -> Keys {
    (key(n as u8), key(WORDS[n]), key(WORDS[n]), key(WIDE[n]), key(UUID_WORD))
}

fn select<U: FromSql>(value: &str) -> rusqlite::Result<U> {
    Connection::open_in_memory()?.query_row(&format!("SELECT {value}"), [], |row| row.get(0))
}

#[tokio::test]
async fn each_library_writes_the_same_values_and_reads_those_of_the_others() {
    const INSERT: &str = "INSERT INTO t VALUES (?, ?, ?, ?, ?)";
    const SELECT: &str = "SELECT * FROM t ORDER BY rowid";
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    let plain = Connection::open(path).unwrap();
    // With no declared type, SQLite keeps what it is given.
    plain.execute("CREATE TABLE t (a, b, c, d, e)", []).unwrap();
    let mut with_diesel = diesel::SqliteConnection::establish(path).unwrap();
    let mut with_sqlx = sqlx::SqliteConnection::connect(path).await.unwrap();

    for (a, b, c, d, e) in (0..4).map(keys) {
        plain.execute(INSERT, (a, b, c, d, e)).unwrap();
        let insert = diesel::sql_query(INSERT).bind::<BigInt, _>(a).bind::<BigInt, _>(b);
        let insert = insert.bind::<BigInt, _>(c).bind::<Binary, _>(d).bind::<Binary, _>(e);
        insert.execute(&mut with_diesel).unwrap();
        let insert = sqlx::query(INSERT).bind(a).bind(b).bind(c).bind(d).bind(e);
        insert.execute(&mut with_sqlx).await.unwrap();
    }

    let written = || (0..4).flat_map(|n| [n; 3]);
    let mut select = plain.prepare(SELECT).unwrap();
    let values = select.query_map([], |row| <(i64, i64, i64, [u8; 16], [u8; 16])>::try_from(row));
    let expected =
        |n| (n as i64, ORDERED[n], CAST[n], u128::to_be_bytes(WIDE[n]), UUID_WORD.to_be_bytes());
    assert!(values.unwrap().map(Result::unwrap).eq(written().map(expected)));

    let expected: Vec<Keys> = written().map(keys).collect();
    let read = select.query_map([], |row| Keys::try_from(row)).unwrap();
    assert_eq!(read.map(Result::unwrap).collect::<Vec<_>>(), expected);
    let read = diesel::dsl::sql::<(BigInt, BigInt, BigInt, Binary, Binary)>(SELECT);
    assert_eq!(read.load::<Keys>(&mut with_diesel).unwrap(), expected);
    let read: Vec<Keys> = sqlx::query_as(SELECT).fetch_all(&mut with_sqlx).await.unwrap();
    assert_eq!(read, expected);
}

#[test]
fn rusqlite_scans_a_range_and_finds_nothing_in_an_empty_one() {
    let db = Connection::open_in_memory().unwrap();
    db.execute("CREATE TABLE t (k INTEGER PRIMARY KEY)", []).unwrap();
    let keys = WORDS.map(key::<Ordered>);
    for key in keys {
        db.execute("INSERT INTO t VALUES (?)", [key]).unwrap();
    }
    let mut scan = db.prepare("SELECT k FROM t WHERE k BETWEEN ? AND ? ORDER BY k").unwrap();
    for (low, high) in [(0, 3), (1, 2), (0, 0), (3, 0)] {
        let bounds = Ordered::range_by_value(WORDS[low]..=WORDS[high]).unwrap().sql_bounds();
        let found = scan.query_map(bounds, |row| row.get::<_, Key<Ordered>>(0)).unwrap();
        let found: Vec<_> = found.map(Result::unwrap).collect();
        assert_eq!(found, keys.get(low..=high).unwrap_or_default());
    }
}

#[test]
fn rusqlite_names_what_is_wrong_with_a_value() {
    for (value, words) in [
        ("NULL", "a key of `Month` is an integer, not Null"),
        ("'3'", "an integer, not Text"),
        ("3.0", "an integer, not Real"),
        ("x'03'", "an integer, not Blob"),
        ("-1", "never negative"),
        ("12", "`Month.month` has the code 12"),
        ("259", "0x103 is no key"),
    ] {
        assert_refused(select::<Key<Month>>(value), words);
    }
    for (value, words) in [
        ("NULL", "a key of `Sparse` is 16 bytes, not Null"),
        ("3", "16 bytes, not Integer"),
        ("'sixteen letters!'", "16 bytes, not Text"),
        ("zeroblob(17)", "has 16 bytes, not 17"),
        ("x'00000000000000000000000000000100'", "0x100 is no key"),
    ] {
        assert_refused(select::<Key<Sparse>>(value), words);
    }
    assert_eq!(select::<Option<Key<Month>>>("NULL"), Ok(None));

    let Err(rusqlite::Error::FromSqlConversionFailure(0, _, cause)) = select::<Key<Month>>("12")
    else {
        panic!("12 was read, or refused in another way")
    };
    assert_eq!(cause.downcast_ref::<DecodeError>(), Month::try_decode(12).err().as_ref());
}

#[test]
fn each_instance_of_a_generic_schema_reads_a_number_by_its_own_raw_fields() {
    assert_eq!(select::<Key<Slot<4>>>("0xbf").unwrap(), Slot([2, 3], -1).encode());
    assert_eq!(select::<Key<Slot<5>>>("0x16f").unwrap(), Slot([2, 3], 15).encode());
    assert_refused(select::<Key<Slot<5>>>("0xbf"), "`Slot.0[0]`");
    assert_refused(select::<Key<Slot<4>>>("0"), "`Slot.0[0]`");
}
