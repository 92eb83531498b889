//! Filters that make skipping hard, against testing every key with the same filter.

use std::collections::BTreeMap;

use rnck::{EncodeError, Fields, Filter, Key, Rnck};
use rnck_tests::random::Random;
use rnck_tests::study::report::Table;

use crate::rows::race;

#[derive(Rnck)]
struct Customer {
    #[rnck(bits = 24)]
    id: u32,
    tier: u8,
}

#[derive(Rnck)]
struct Order {
    day: u16,
    customer: Key<Customer>,
    item: u16,
}

/// Tier 9 has one customer and tier 8 has three, far apart. Tier 7 has long stretches of them.
fn customer(id: u32) -> Key<Customer> {
    let tier = match id {
        5000 => 9,
        1 | 4999 | 9999 => 8,
        _ if id % 625 < 100 => 7,
        _ => id as u8 % 4,
    };
    Customer { id, tier }.encode()
}

fn filters() -> Result<Vec<(&'static str, Filter<Order>)>, EncodeError> {
    let (f, c) = (Order::FIELDS, Customer::FIELDS);
    let (id, tier) = (f.customer.then(c.id), f.customer.then(c.tier));
    let listed = Filter::all().and_any(f.customer, (0..10_000).map(customer))?;
    let mut thinned = Filter::all().and_any(id, (0..10_000).step_by(2))?;
    for dropped in (0..10_000).step_by(2).filter(|id| id % 1000 != 0) {
        thinned = thinned.and_not(id, dropped)?;
    }
    Ok(vec![
        ("10,000 customers, and a tier that one has", listed.clone().and(tier, 9)?),
        ("the same, and a tier that three have", listed.clone().and(tier, 8)?),
        ("the same, and a tier that stretches have", listed.and(tier, 7)?),
        ("5,000 IDs, less 4,990 one by one", thinned),
        (
            "every 50th ID, and one item",
            Filter::all().and_any(id, (0..10_000).step_by(50))?.and(f.item, 7)?,
        ),
        ("one tier and one item", Filter::all().and(tier, 9)?.and(f.item, 7)?),
    ])
}

pub fn compare(is_bench: bool) {
    let (len, rounds) = if is_bench { (1_000_000, 15) } else { (5000, 1) };
    let random = &mut Random(1);
    for days in [20, 1000] {
        let mut order = |_| {
            let [day, id, item] = [days, 10_000, 1000].map(|limit| random.below(limit));
            Order { day: day as u16, customer: customer(id as u32), item: item as u16 }.encode()
        };
        let map = BTreeMap::from_iter((0..len).map(&mut order).zip(0_u64..));
        let sorted = Vec::from_iter(map.keys().copied());
        let title = format!("{len} orders on {days} days");
        let table = Table::new(&title, &["skipping", "reading every key"]);
        for (name, filter) in filters().unwrap() {
            let (_, times) = race(
                rounds,
                len,
                &[&|| filter.find_sorted(&sorted).count(), &|| filter.find(&sorted).count()],
            );
            table.row(&format!("`find_sorted`: {name}"), "ns a row", &times);
            let (_, times) = race::<u64>(
                rounds,
                len,
                &[&|| filter.scan(|range| map.range(range)).map(|(_, value)| value).sum(), &|| {
                    map.iter()
                        .filter(|(key, _)| filter.matches(**key))
                        .map(|(_, value)| value)
                        .sum()
                }],
            );
            table.row(&format!("`scan`: {name}"), "ns a row", &times);
        }
    }
}
