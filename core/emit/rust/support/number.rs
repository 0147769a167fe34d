//! Numbers as JavaScript writes, reads and rounds them.

use super::string::trim;
use std::fmt::Write;

const MAX_SAFE_INTEGER: u64 = (1 << 53) - 1;

#[inline]
pub fn write(out: &mut String, value: f64) {
    let whole = value as i64;
    if whole as f64 != value || whole.unsigned_abs() > MAX_SAFE_INTEGER {
        return write_shortest(out, value);
    }
    if whole < 0 {
        out.push('-');
    }
    write_digits(out, whole.unsigned_abs());
}

const PAIRS: &str =
    "00010203040506070809101112131415161718192021222324252627282930313233343536373839404142434445464748\
                     49505152535455565758596061626364656667686970717273747576777879808182838485868788899091929394959697\
                     9899";

#[inline]
fn write_pair(out: &mut String, pair: u64) {
    out.push_str(&PAIRS[pair as usize * 2..][..2]);
}

fn write_digits(out: &mut String, value: u64) {
    if value >= 10_000 {
        write_digits(out, value / 10_000);
        write_pair(out, value / 100 % 100);
    } else if value >= 1000 {
        write_pair(out, value / 100);
    } else if value >= 100 {
        out.push(char::from(b'0' + (value / 100) as u8));
    } else if value < 10 {
        return out.push(char::from(b'0' + value as u8));
    }
    write_pair(out, value % 100);
}

pub fn write_big(out: &mut String, value: i128) {
    let _ = write!(out, "{}", value);
}

fn write_shortest(out: &mut String, value: f64) {
    if value.is_nan() {
        return out.push_str("NaN");
    }
    if value < 0.0 {
        out.push('-');
    }
    let value = value.abs();
    if value.is_infinite() {
        return out.push_str("Infinity");
    }
    let start = out.len();
    if (1e-6..1e21).contains(&value) {
        let _ = write!(out, "{}", value);
    } else {
        let _ = write!(out, "{:e}", value);
        if value > 1.0 {
            out.insert(out.rfind('e').map_or(start, |at| at + 1), '+');
        }
    }
    round_tie_to_even(out, start, value);
}

/// Midway between two equally short forms, Rust takes the higher and JavaScript the even one.
fn round_tie_to_even(out: &mut String, start: usize, value: f64) {
    let mantissa = out[start..].split('e').next().unwrap_or("").trim_end_matches('0');
    if mantissa.len() < 16 || !mantissa.ends_with(&['1', '3', '5', '7', '9'][..]) {
        return;
    }
    let last = start + mantissa.len() - 1;
    let digits = mantissa.trim_start_matches(&['0', '.'][..]).bytes().filter(u8::is_ascii_digit).count();
    // A tie has 18 digits at most, and no other double comes within 40 digits of one.
    let exact = format!("{:.40e}", value);
    let (kept, rest) = exact[..42].split_at(digits + 1);
    let lower = &kept[digits..];
    if rest.trim_end_matches('0') == "5" && lower != &out[last..=last] {
        let higher = out[last..=last].to_owned();
        out.replace_range(last..=last, lower);
        if out[start..].parse() != Ok(value) {
            out.replace_range(last..=last, &higher);
        }
    }
}

/// Number(text)
pub fn parse(text: &str) -> f64 {
    let text = trim(text);
    let radix = match text.as_bytes() {
        [] => return 0.0,
        [b'0', b'x' | b'X', _, ..] => 16,
        [b'0', b'o' | b'O', _, ..] => 8,
        [b'0', b'b' | b'B', _, ..] => 2,
        _ => return parse_decimal(text),
    };
    // The leading bits, of which the last remembers any that were dropped, so that there is a single rounding.
    let (mut leading, mut scale) = (0u128, 1.0);
    for digit in text[2..].chars().map(|digit| digit.to_digit(radix)) {
        match digit {
            None => return f64::NAN,
            Some(digit) if leading >> 100 == 0 => leading = leading * u128::from(radix) + u128::from(digit),
            Some(digit) => {
                leading |= u128::from(digit != 0);
                scale *= f64::from(radix);
            }
        }
    }
    leading as f64 * scale
}

fn parse_decimal(text: &str) -> f64 {
    let unsigned = text.strip_prefix(&['+', '-'][..]).unwrap_or(text);
    let is_number =
        unsigned == "Infinity" || unsigned.starts_with(|first: char| first == '.' || first.is_ascii_digit());
    if is_number {
        text.parse().unwrap_or(f64::NAN)
    } else {
        f64::NAN
    }
}

pub fn to_fixed(value: f64, digits: f64) -> String {
    assert!(!(digits <= -1.0 || digits >= 101.0), "toFixed() takes 0 to 100 digits");
    let digits = digits as usize;
    let mut text = String::new();
    if !(value.abs() < 1e21) {
        write(&mut text, value);
        return text;
    }
    let sign = if value < 0.0 { "-" } else { "" };
    let is_tie = value.abs() * (1u128 << (digits + 1)) as f64 % 2.0 == 1.0;
    if !is_tie {
        return format!("{}{:.*}", sign, digits, value.abs());
    }
    // Rust would round to even, and JavaScript rounds up. A tie with decimals ends in 25 or 75, so nothing carries.
    if digits == 0 {
        return format!("{}{}", sign, value.abs().ceil());
    }
    let exact = format!("{}{:.*}", sign, digits + 1, value.abs());
    format!("{}{}", &exact[..exact.len() - 2], if exact.ends_with("25") { '3' } else { '8' })
}

pub fn round(value: f64) -> f64 {
    let floor = value.floor();
    (if value - floor >= 0.5 { floor + 1.0 } else { floor }).copysign(value)
}

pub fn sign(value: f64) -> f64 {
    if value == 0.0 {
        value
    } else {
        value.signum()
    }
}

pub fn max(left: f64, right: f64) -> f64 {
    if left.is_nan() || left > right || (left == right && left.is_sign_positive()) {
        left
    } else {
        right
    }
}

pub fn min(left: f64, right: f64) -> f64 {
    -max(-left, -right)
}

/// What the bitwise operators work on.
pub fn to_int32(value: f64) -> i32 {
    (value % 4294967296.0) as i64 as i32
}
