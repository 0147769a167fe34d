//! Dates, without chrono, so that a project that has none needs no crate.

use std::fmt::Write;

const DAY: i64 = 86_400_000;

/// Milliseconds since 1970, or NaN for an invalid date.
#[derive(Clone, Copy)]
pub struct Date(pub f64);

#[derive(Clone, Copy)]
pub enum Part {
    FullYear,
    Month,
    Date,
    Day,
    Hours,
    Minutes,
    Seconds,
    Milliseconds,
}

impl Date {
    pub fn new(time: f64) -> Date {
        Date(if time.abs() <= 8.64e15 { time.trunc() + 0.0 } else { f64::NAN })
    }

    /// In the order of Part. Years are counted from March, which puts the leap day last.
    fn parts(self) -> [i64; 8] {
        let (days, time) = ((self.0 as i64).div_euclid(DAY), (self.0 as i64).rem_euclid(DAY));
        let since_year_zero = days + 719_468;
        let (mut year, mut day) = (since_year_zero.div_euclid(146_097) * 400, since_year_zero.rem_euclid(146_097));
        for (years, length, most) in [(100, 36_524, 3), (4, 1461, 24), (1, 365, 3)] {
            let count = (day / length).min(most);
            year += count * years;
            day -= count * length;
        }
        let mut month = 2;
        for length in [31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 31] {
            if day < length {
                break;
            }
            day -= length;
            month += 1;
        }
        let (weekday, seconds) = ((days + 4).rem_euclid(7), time / 1000);
        [year + month / 12, month % 12, day + 1, weekday, seconds / 3600, seconds / 60 % 60, seconds % 60, time % 1000]
    }

    pub fn utc(self, part: Part) -> f64 {
        if self.0.is_nan() {
            f64::NAN
        } else {
            self.parts()[part as usize] as f64
        }
    }

    /// The ISO form, or nothing for an invalid date.
    pub fn write(self, out: &mut String) {
        if self.0.is_nan() {
            return;
        }
        let [year, month, day, _, hours, minutes, seconds, milliseconds] = self.parts();
        let _ = if (0..=9999).contains(&year) { write!(out, "{:04}", year) } else { write!(out, "{:+07}", year) };
        let _ =
            write!(out, "-{:02}-{:02}T{:02}:{:02}:{:02}.{:03}Z", month + 1, day, hours, minutes, seconds, milliseconds);
    }

    pub fn to_iso_string(self) -> String {
        assert!(!self.0.is_nan(), "toISOString() was called on an invalid date");
        let mut text = String::new();
        self.write(&mut text);
        text
    }
}
