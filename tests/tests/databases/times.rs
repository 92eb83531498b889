//! Columns of times, and the manual's ways between them and ticks.

use chrono::DateTime;
use rnck::Rnck;
use rnck::sql::{Dialect, Expressions};
use rnck::timestamp::{Millis, Seconds};

use crate::engine::{Engine, Row, cell};
use crate::hazards::assert_no_key;

/// The type of the column `seen`, the ticks of `seen`, and the time of `ticks`.
fn conversions(dialect: Dialect) -> [&'static str; 3] {
    let mut lines = include_str!("../../../rnck/docs/databases.md").lines();
    let row = lines.find(|line| line.starts_with(&format!("| {dialect} |"))).unwrap();
    row.split('`').skip(1).step_by(2).collect::<Vec<_>>().try_into().unwrap()
}

#[derive(Rnck)]
struct Event {
    ticks: Millis,
}

pub fn the_manuals_conversions_give_ticks_and_times(engine: &mut dyn Engine) {
    let dialect = engine.dialect();
    let [ty, to_ticks, to_time] = conversions(dialect);
    let sql = Expressions::new(Event::LAYOUT, dialect).unwrap();
    let key = sql.with_expression("ticks", to_ticks).unwrap().key().unwrap();
    let zone = if dialect == Dialect::Sqlite { "" } else { "+00:00" };
    let rows = |times: &[&str]| -> Vec<Row> {
        let row = |time: &&str| {
            let parsed = DateTime::parse_from_rfc3339(&format!("{time}Z")).unwrap();
            vec![cell(format!("{time}{zone}")), cell(parsed.timestamp_millis())]
        };
        times.iter().map(row).collect()
    };
    if dialect != Dialect::Sqlite {
        engine.run("SET TIME ZONE 'America/St_Johns'");
    }

    let exact = rows(&[
        "0001-01-01 00:00:00.001",
        "1582-10-10 12:00:00.777",
        "1969-07-20 20:17:40.123",
        "1969-12-31 23:59:59.999",
        "1970-01-01 00:00:00.000",
        "2016-04-30 11:18:25.796",
        // The session's clocks show these two alike.
        "2023-11-05 04:00:00.001",
        "2023-11-05 05:00:00.001",
        "9999-12-31 23:59:59.999",
    ]);
    engine.load(&[("seen", ty), ("ticks", "BIGINT")], &exact);
    let expected: Vec<Row> = exact.iter().map(|row| vec![row[1].clone(), cell(1)]).collect();
    assert_eq!(engine.select(&format!("{key}, {to_time} = seen")), expected);

    let between = rows(&[
        "1969-12-31 23:59:59.9983",
        "1969-12-31 23:59:59.9987",
        "2016-04-30 11:18:25.7963",
        "2016-04-30 11:18:25.7967",
    ]);
    engine.load(&[("seen", ty), ("ticks", "BIGINT")], &between);
    let excess = if dialect == Dialect::Sqlite { [0, 1, 0, 1] } else { [0; 4] };
    assert_eq!(engine.select(&format!("{key} - ticks")).concat(), excess.map(cell));

    if dialect == Dialect::Postgres {
        engine.load(&[("seen", ty)], &[vec![cell("1969-12-31 23:59:59Z")], vec![cell("infinity")]]);
        engine.run(&format!("ALTER TABLE t ADD g BIGINT GENERATED ALWAYS AS ({key}) STORED"));
        assert_eq!(engine.select("g"), [[cell(-1000)], [None]]);
    }
}

pub fn a_column_of_times_is_never_taken_for_ticks(engine: &mut dyn Engine) {
    #[derive(Rnck)]
    struct Sale(Seconds);

    for (ty, time) in [("TIMESTAMP", "2016-04-30 11:18:25"), ("DATE", "2016-04-30")] {
        engine.load(&[("0", ty)], &[vec![cell(time)]]);
        assert_no_key::<Sale>(engine);
    }
}
