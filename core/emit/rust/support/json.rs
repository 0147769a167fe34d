//! The JSON of carried values. It mirrors runtime/server/carry/json.ts.

use super::{data, number, value::Value};
use std::fmt::Write;

pub const UNDEFINED: &str = "[1]";
pub const HOLE: &str = "[8]";

/// Safe as it is, both in an attribute in single quotes and in a comment.
pub fn quote(out: &mut String, text: &str) {
    quote_as(out, text, true);
}

fn quote_as(out: &mut String, text: &str, is_for_html: bool) {
    out.push('"');
    let mut copied = 0;
    for (index, byte) in text.bytes().enumerate() {
        let escaped = match byte {
            b'"' => "\\\"",
            b'\\' => "\\\\",
            b'\n' => "\\n",
            b'\r' => "\\r",
            b'\t' => "\\t",
            8 => "\\b",
            12 => "\\f",
            0..=31 => "",
            b'&' | b'\'' | b'<' | b'>' if is_for_html => "",
            _ => continue,
        };
        out.push_str(&text[copied..index]);
        out.push_str(escaped);
        if escaped.is_empty() {
            let _ = write!(out, "\\u{:04x}", byte);
        }
        copied = index + 1;
    }
    out.push_str(&text[copied..]);
    out.push('"');
}

pub fn scalar(out: &mut String, value: Value) {
    let mut between = |before: &str, value: Value, after: &str| {
        out.push_str(before);
        value.write(out);
        out.push_str(after);
    };
    match value {
        Value::Number(number) if number == 0.0 && number.is_sign_negative() => out.push_str("[2,\"-0\"]"),
        Value::Number(number) if !number.is_finite() => between("[2,\"", value, "\"]"),
        Value::BigInt(_) => between("[3,\"", value, "\"]"),
        Value::Date(date) if date.0.is_nan() => out.push_str("[4]"),
        Value::Date(date) => between("[4,", Value::Number(date.0), "]"),
        Value::String(text) => quote(out, text),
        Value::Undefined => out.push_str(UNDEFINED),
        _ => value.write(out),
    }
}

/// JSON.stringify()
pub fn stringify(value: Value) -> Option<String> {
    let mut out = String::new();
    write_plain(&mut out, value);
    has_json(value).then(|| out)
}

fn has_json(value: Value) -> bool {
    !matches!(value, Value::Undefined | Value::Function)
}

fn write_plain(out: &mut String, value: Value) {
    match value {
        Value::Boolean(_) => value.write(out),
        Value::Number(number) if number.is_finite() => value.write(out),
        Value::String(text) => quote_as(out, text, false),
        Value::Date(date) if !date.0.is_nan() => quote_as(out, &value.shown(), false),
        Value::Map(..) | Value::Set(..) => out.push_str("{}"),
        Value::Array(..) => {
            out.push('[');
            for (index, item) in value.items().enumerate() {
                out.push_str(if index > 0 { "," } else { "" });
                write_plain(out, item);
            }
            out.push(']');
        }
        Value::Object(object, _) => {
            out.push('{');
            for (index, key) in data::keys(object).into_iter().filter(|key| has_json(value.field(key))).enumerate() {
                out.push_str(if index > 0 { "," } else { "" });
                quote_as(out, key, false);
                out.push(':');
                write_plain(out, value.field(key));
            }
            out.push('}');
        }
        _ => out.push_str("null"),
    }
}

pub fn index(out: &mut String, index: usize) {
    number::write(out, index as f64);
}
