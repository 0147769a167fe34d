//! The bridge to chrono, written only for a project whose data has a date.

use super::date::Date;
use super::value::{Data, Nulls, Value};
use ::chrono::{DateTime, TimeZone, Utc};

impl Data for DateTime<Utc> {
    fn value(&self, _: Nulls) -> Value<'_> {
        Value::Date(Date::from_chrono(self))
    }
}

impl Date {
    #[inline]
    pub fn from_chrono(date: &DateTime<Utc>) -> Date {
        Date(date.timestamp_millis() as f64)
    }

    pub fn to_chrono(self) -> DateTime<Utc> {
        let date = Utc.timestamp_millis_opt(self.0 as i64).single().filter(|_| !self.0.is_nan());
        date.expect("chrono has no form for an invalid date")
    }
}
