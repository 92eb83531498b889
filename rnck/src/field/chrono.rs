//! `chrono::NaiveDate`.

use chrono::NaiveDate;

use crate::layout::Domain;
use crate::layout::scalar::{Scalar, ScalarType};

scalar!(
    impl[] NaiveDate as u32,
    Domain::whole(Scalar::of(ScalarType::Date)),
    |date| (date.to_epoch_days() ^ i32::MIN) as u32,
    |ordinal| match NaiveDate::from_epoch_days(ordinal as i32 ^ i32::MIN) {
        Some(date) => date,
        None => NaiveDate::MIN,
    }
);
