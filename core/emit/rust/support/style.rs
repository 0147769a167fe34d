//! The `style` attribute. It mirrors runtime/shared/style-text.ts.

use super::{data, html::Html, string, value::Value};

/// The length of the CSS string that the text starts with, if it is closed.
fn string_length(text: &str, quote: char) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (at, character) if character == quote => return Some(at + 1),
            (_, '\n' | '\r' | '\x0c') => return None,
            (_, '\\') if matches!(characters.next()?.1, '\n' | '\r' | '\u{2028}' | '\u{2029}') => return None,
            _ => {}
        }
    }
}

fn starts_unquoted_url(text: &str) -> bool {
    text.get(..4).map_or(false, |start| start.eq_ignore_ascii_case("url("))
        && !string::trim_start(&text[4..]).starts_with(&['"', '\''][..])
}

/// True where CSS reads the text as one value that ends where the text does.
fn is_one_value(text: &str) -> Option<bool> {
    let (mut closers, mut at) = (Vec::new(), 0);
    while let Some(character) = text[at..].chars().next() {
        let rest = &text[at..];
        let mut length = character.len_utf8();
        match character {
            '"' | '\'' => length = string_length(rest, character)?,
            'u' | 'U' if starts_unquoted_url(rest) => {
                length = 5 + rest[4..].find(&['"', '\'', '(', ')', '\\'][..])?;
                // After other name characters this is not a URL to CSS, and its content is read by other rules.
                let is_apart =
                    text[..at].chars().last().map_or(true, |last| string::is_space(last) || ",(/".contains(last));
                if !is_apart || !rest[..length].ends_with(')') {
                    return None;
                }
            }
            '(' => closers.push(')'),
            '[' => closers.push(']'),
            ')' | ']' if closers.pop() != Some(character) => return None,
            ';' | '!' | '{' | '}' | '\\' => return None,
            '/' if rest.starts_with("/*") => return None,
            _ => {}
        }
        at += length;
    }
    Some(closers.is_empty())
}

fn property_name(key: &str) -> String {
    if key.starts_with("--") {
        return key.to_owned();
    }
    let dashed = key.chars().flat_map(|letter| letter.is_ascii_uppercase().then(|| '-').into_iter().chain([letter]));
    dashed.collect::<String>().to_lowercase()
}

impl Html {
    /// One declaration, or nothing where the value is empty or would reach beyond it.
    pub fn declaration(&mut self, property: &str, value: Value) {
        let is_fit = match value {
            Value::Undefined | Value::Null | Value::Boolean(false) | Value::String("") => false,
            Value::Number(_) => true,
            _ => is_one_value(&value.shown()) == Some(true),
        };
        if is_fit {
            self.escape(property);
            self.markup(": ");
            self.show(value);
            self.markup(";");
        }
    }

    /// A whole declaration list, or an object of property to value.
    pub fn style(&mut self, value: Value) {
        if let Value::Object(object, nulls) = value {
            for key in data::keys(object) {
                let property = property_name(key);
                if !property.is_empty()
                    && property.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
                {
                    self.declaration(&property, object.field(key, nulls));
                }
            }
        } else if value.is_truthy() {
            self.show(value);
        }
    }
}
