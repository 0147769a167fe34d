//! Values as text and attributes. It mirrors runtime/server/escape.ts and runtime/shared.

use super::{data, string, value::Value};

/// The one buffer of a render.
pub struct Html {
    pub text: String,
    /// Counts the values that HTML could not show as they are.
    pub alterations: usize,
    /// How many elements deep the component or the slot is that is being written.
    pub depth: usize,
    /// Whether that is in a form that works without a script.
    pub is_in_form: bool,
    /// Holds carried values until they are moved to their place in the text.
    pub(super) spare: String,
}

/// A parent's content for the slots that it fills.
pub struct Slots<'a> {
    pub names: &'a [&'a str],
    pub render: &'a mut dyn FnMut(&mut Html, &str),
}

/// As in runtime/server/nesting.ts.
const MAX_DEPTH: usize = 400;

fn is_special(byte: u8) -> bool {
    matches!(byte, b'&' | b'<' | b'"' | b'\r' | 0)
}

/// Without an early exit, so that it compiles to a few vector instructions.
#[inline(always)]
fn any_special<const COUNT: usize>(bytes: &[u8]) -> bool {
    bytes[..COUNT].iter().fold(false, |found, &byte| {
        found | (byte == b'&') | (byte == b'<') | (byte == b'"') | (byte == b'\r') | (byte == 0)
    })
}

#[inline]
fn has_special(bytes: &[u8]) -> bool {
    match bytes.len() {
        0..=7 => bytes.iter().any(|&byte| is_special(byte)),
        length @ 8..=15 => any_special::<8>(bytes) | any_special::<8>(&bytes[length - 8..]),
        length => bytes.chunks_exact(16).any(any_special::<16>) || any_special::<16>(&bytes[length - 16..]),
    }
}

impl Html {
    pub fn with_capacity(capacity: usize) -> Html {
        Html {
            text: String::with_capacity(capacity),
            alterations: 0,
            depth: 0,
            is_in_form: false,
            spare: String::new(),
        }
    }

    /// Goes down to the element of a component.
    #[inline(always)]
    pub fn descend(&mut self, elements: usize, tag: &str) {
        self.depth += elements;
        assert!(
            self.depth <= MAX_DEPTH,
            "<{}> would be nested more than {} elements deep, near where browsers stop parsing a page as \
             it is written. Render fewer levels of the data, and link to the rest.",
            tag,
            MAX_DEPTH
        );
    }

    #[inline(always)]
    pub fn markup(&mut self, markup: &str) {
        self.text.push_str(markup);
    }

    /// Takes back a slot's label and content, and gives the content, if that holds only comments and white space.
    pub fn take_blank(&mut self, start: usize, label_length: usize) -> Option<String> {
        let content = self.text.get(start + label_length..)?;
        let mut rest = content.trim_start_matches(|letter: char| letter.is_ascii_whitespace());
        while !rest.is_empty() {
            let (_, after) = rest.strip_prefix("<!--")?.split_once("-->")?;
            rest = after.trim_start_matches(|letter: char| letter.is_ascii_whitespace());
        }
        let content = content.to_owned();
        self.text.truncate(start);
        Some(content)
    }

    /// For text, and for attribute values in double quotes.
    pub fn escape(&mut self, text: &str) {
        if has_special(text.as_bytes()) {
            self.escape_special(text)
        } else {
            self.text.push_str(text)
        }
    }

    fn escape_special(&mut self, text: &str) {
        let mut copied = 0;
        for (index, byte) in text.bytes().enumerate().filter(|&(_, byte)| is_special(byte)) {
            self.text.push_str(&text[copied..index]);
            self.text.push_str(match byte {
                b'&' => "&amp;",
                b'<' => "&lt;",
                b'"' => "&quot;",
                b'\r' => "&#13;",
                _ => "\u{fffd}",
            });
            self.alterations += usize::from(byte == 0);
            copied = index + 1;
        }
        self.text.push_str(&text[copied..]);
    }

    /// A hole in the template.
    #[inline(always)]
    pub fn show(&mut self, value: Value) {
        match value {
            Value::String(text) => self.escape(text),
            Value::Number(number) => super::number::write(&mut self.text, number),
            Value::Undefined | Value::Null => {}
            _ => self.show_other(value),
        }
    }

    fn show_other(&mut self, value: Value) {
        if value.is_container() {
            self.escape(&value.shown())
        } else {
            value.write_shown(&mut self.text)
        }
    }

    /// A hole in a template literal, which spells out null and undefined.
    #[inline(always)]
    pub fn interpolate(&mut self, value: Value) {
        if value.is_nullish() {
            value.write(&mut self.text)
        } else {
            self.show(value)
        }
    }

    /// HTML has no empty text node, so a comment keeps the place of one that began at start.
    #[inline]
    pub fn keep_place(&mut self, start: usize) {
        if self.text.len() == start {
            self.markup("<!---->");
        }
    }

    /// The opening is the attribute up to its first quote.
    #[inline(always)]
    pub fn attribute(&mut self, opening: &str, value: Value) {
        if !value.is_nullish() {
            self.markup(opening);
            self.show(value);
            self.markup("\"");
        }
    }

    #[inline(always)]
    pub fn url_attribute(&mut self, opening: &str, value: Value) {
        if is_script_url(&value.shown()) {
            self.alterations += 1
        } else {
            self.attribute(opening, value)
        }
    }

    /// For the values of an SVG animation, any of which could become an href.
    pub fn url_list_attribute(&mut self, opening: &str, value: Value) {
        if !value.shown().split(';').any(is_script_url) {
            self.attribute(opening, value);
        }
    }

    /// For the content of a meta refresh: a delay, and then a URL that may have "url=" and a quote before it.
    pub fn refresh_attribute(&mut self, opening: &str, value: Value) {
        let content = value.shown().to_ascii_lowercase();
        let rest = content.trim_start_matches(|c: char| c <= ' ' || c.is_ascii_digit() || ".;,".contains(c));
        let url = rest.strip_prefix("url").unwrap_or(rest);
        if !is_script_url(url.trim_start_matches(|c: char| c <= ' ' || "='\"".contains(c))) {
            self.attribute(opening, value);
        }
    }

    pub fn raw(&mut self, value: Value) {
        value.write_shown(&mut self.text);
    }

    /// For a string, an object of name to condition, or an array of those.
    pub fn class_names(&mut self, value: Value) {
        match value {
            Value::Array(..) => value.items().for_each(|item| self.class_names(item)),
            Value::Object(object, nulls) => {
                for name in data::keys(object).into_iter().filter(|name| object.field(name, nulls).is_truthy()) {
                    self.class_name(Value::String(name));
                }
            }
            Value::Date(_) | Value::Map(..) | Value::Set(..) => {}
            _ if value.is_truthy() || value.equals(Value::Number(0.0)) => self.class_name(value),
            _ => {}
        }
    }

    /// Each name is followed by a space, which end_class() takes off the last.
    #[inline]
    pub fn class_name(&mut self, name: Value) {
        self.show(name);
        self.markup(" ");
    }

    #[inline]
    pub fn end_class(&mut self, start: usize) {
        if self.text.len() > start {
            self.text.pop();
        }
        self.markup("\"");
    }

    /// Closes the attribute that began at start, or takes it back if it has no value.
    pub fn end_unless_empty(&mut self, start: usize, opening: &str) {
        if self.text.len() == start + opening.len() {
            self.text.truncate(start)
        } else {
            self.markup("\"")
        }
    }
}

/// Browsers skip control characters before a scheme, and tabs and line breaks inside it.
#[inline]
pub fn is_script_url(url: &str) -> bool {
    let mut bytes = url.bytes().skip_while(|&byte| byte <= b' ').filter(|byte| !matches!(byte, b'\t' | b'\n' | b'\r'));
    b"javascript:".iter().all(|&wanted| bytes.next().map(|byte| byte.to_ascii_lowercase()) == Some(wanted))
}

/// Whether an option, a radio button or a checkbox with this value is among those chosen.
pub fn is_chosen(chosen: Value, value: Value) -> bool {
    let is_same = |left: Value, right: Value| {
        left.equals(right)
            || (left.type_of() != "object" && right.type_of() != "object" && left.shown() == right.shown())
    };
    let defined = |value| if let Value::Null = value { Value::Undefined } else { value };
    match chosen {
        Value::Array(..) => chosen.items().any(|item| is_same(item, value)),
        _ => is_same(defined(chosen), defined(value)),
    }
}

pub fn is_ticked(chosen: Value, value: Value) -> bool {
    if let Value::Array(..) = chosen {
        is_chosen(chosen, value)
    } else {
        chosen.is_truthy()
    }
}

pub fn joined_text(parts: &[Value]) -> String {
    parts.iter().map(|part| part.shown()).collect()
}

/// The value of an option that has only text.
pub fn option_text(parts: &[Value]) -> String {
    joined_text(parts).split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

/// A parameter of a #to link.
pub fn path_segment(value: Value) -> String {
    keep_in_place(&string::encode_uri_component(&value.shown())).to_string()
}

/// A URL takes "." and ".." for steps, escaped or not. A comma keeps them in the route.
fn keep_in_place(segment: &str) -> &str {
    match segment {
        "." => ".,",
        ".." => "..,",
        _ => segment,
    }
}

/// The parameter for the * of a route, which keeps its slashes. Leading ones could turn the path into a host.
pub fn path_rest(value: Value) -> String {
    path_segment(value).trim_start_matches("%2F").split("%2F").map(keep_in_place).collect::<Vec<_>>().join("/")
}

pub fn starts_at_root(url: Value) -> bool {
    url.shown().strip_prefix('/').map_or(false, |rest| !rest.starts_with(&['/', '\\'][..]))
}
