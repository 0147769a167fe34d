//! String methods, which in JavaScript count UTF-16 code units.

use super::{data, value::Value};

pub fn is_space(character: char) -> bool {
    character == '\u{feff}' || (character.is_whitespace() && character != '\u{85}')
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

pub fn trim_start(text: &str) -> &str {
    text.trim_start_matches(is_space)
}

pub fn trim_end(text: &str) -> &str {
    text.trim_end_matches(is_space)
}

pub fn length(text: &str) -> f64 {
    text.chars().map(char::len_utf16).sum::<usize>() as f64
}

fn units(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

pub fn concat(parts: &[Value]) -> String {
    let mut text = String::new();
    for part in parts {
        part.write(&mut text);
    }
    text
}

pub fn join(list: Value, separator: &str) -> String {
    let mut text = String::new();
    list.write_joined(&mut text, separator);
    text
}

/// Half a surrogate pair becomes U+FFFD, as it does when JavaScript's HTML is encoded.
pub fn slice(text: &str, start: f64, end: f64) -> String {
    String::from_utf16_lossy(data::slice(&units(text), start, end))
}

pub fn substring(text: &str, start: f64, end: f64) -> String {
    let (start, end) = (start.max(0.0), end.max(0.0));
    slice(text, start.min(end), start.max(end))
}

/// text[index]
pub fn unit(text: &str, index: f64) -> Option<String> {
    data::item(&units(text), index).map(|&unit| String::from_utf16_lossy(&[unit]))
}

pub fn at(text: &str, index: f64) -> Option<String> {
    data::at(&units(text), index).map(|&unit| String::from_utf16_lossy(&[unit]))
}

pub fn char_at(text: &str, index: f64) -> String {
    unit(text, if index.is_nan() { 0.0 } else { index.trunc() }).unwrap_or_default()
}

pub fn char_code_at(text: &str, index: f64) -> f64 {
    let unit = if index <= -1.0 { None } else { text.encode_utf16().nth(index as usize) };
    unit.map_or(f64::NAN, f64::from)
}

pub fn index_of(text: &str, part: &str) -> f64 {
    text.find(part).map_or(-1.0, |at| length(&text[..at]))
}

pub fn last_index_of(text: &str, part: &str) -> f64 {
    text.rfind(part).map_or(-1.0, |at| length(&text[..at]))
}

pub fn repeat(text: &str, count: f64) -> String {
    assert!(!(count <= -1.0 || count == f64::INFINITY), "repeat() takes a finite count that is not negative");
    text.repeat(count as usize)
}

fn padding(text: &str, width: f64, filler: &str) -> String {
    let missing = (width - length(text)) as usize;
    String::from_utf16_lossy(&units(filler).into_iter().cycle().take(missing).collect::<Vec<_>>())
}

pub fn pad_start(text: &str, width: f64, filler: &str) -> String {
    padding(text, width, filler) + text
}

pub fn pad_end(text: &str, width: f64, filler: &str) -> String {
    text.to_owned() + &padding(text, width, filler)
}

pub fn split(text: &str, separator: &str) -> Vec<String> {
    if separator.is_empty() {
        return text.encode_utf16().map(|unit| String::from_utf16_lossy(&[unit])).collect();
    }
    text.split(separator).map(String::from).collect()
}

pub fn replace(text: &str, pattern: &str, replacement: &str) -> String {
    replace_some(text, pattern, replacement, 1)
}

pub fn replace_all(text: &str, pattern: &str, replacement: &str) -> String {
    replace_some(text, pattern, replacement, usize::MAX)
}

fn replace_some(text: &str, pattern: &str, replacement: &str, count: usize) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for (start, _) in text.match_indices(pattern).take(count) {
        out.push_str(&text[copied..start]);
        copied = start + pattern.len();
        let mut rest = replacement;
        while let Some((before, after)) = rest.split_once('$') {
            let (inserted, skipped) = match after.bytes().next() {
                Some(b'$') => ("$", 1),
                Some(b'&') => (pattern, 1),
                Some(b'\x60') => (&text[..start], 1),
                Some(b'\'') => (&text[copied..], 1),
                _ => ("$", 0),
            };
            out.push_str(before);
            out.push_str(inserted);
            rest = &after[skipped..];
        }
        out.push_str(rest);
    }
    out + &text[copied..]
}

fn percent_encode(text: &str, kept: &[u8]) -> String {
    let mut out = String::with_capacity(text.len());
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || kept.contains(&byte) {
            out.push(char::from(byte));
        } else {
            out.push('%');
            out.extend([byte >> 4, byte & 15].map(|digit| char::from(b"0123456789ABCDEF"[usize::from(digit)])));
        }
    }
    out
}

pub fn encode_uri_component(text: &str) -> String {
    percent_encode(text, b"-_.!~*'()")
}

pub fn encode_uri(text: &str) -> String {
    percent_encode(text, b"-_.!~*'();/?:@&=+$,#")
}
