/** Rust: the JSON of carried values. It mirrors runtime/server/carry/json.ts. */
export default String.raw`use super::{number, value::Value};
use std::fmt::Write;

pub const UNDEFINED: &str = "[1]";
pub const HOLE: &str = "[8]";

/// Safe as it is, both in an attribute in single quotes and in a comment.
pub fn quote(out: &mut String, text: &str) {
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
            0..=31 | b'&' | b'\'' | b'<' | b'>' => "",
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

pub fn index(out: &mut String, index: usize) {
    number::write(out, index as f64);
}
`;
