//! A component's hydration plan. It mirrors runtime/server/carry/{joint-need,shown}.ts.

use super::{html::is_script_url, number, value::Value};

pub struct Plan {
    pub need: &'static JointNeed,
    pub shown: &'static Shown,
    /// Fields whose default the browser can make again, and of which the markup shows nothing.
    pub constants: &'static [&'static str],
    /// Whether a field's default is an object of a module, which the browser has too.
    pub is_module_object: fn(&str) -> bool,
    /// Fields that @onGet supplies.
    pub supplied: &'static [&'static str],
}

/// What browser code reads of one value. The compiler has already followed the links between components.
pub struct JointNeed {
    /// Identifies it by the readers that it merges.
    pub parts: &'static [u32],
    pub fields: &'static [(&'static str, Option<&'static JointNeed>)],
    /// The fields that no code names.
    pub implied: &'static [&'static str],
    pub each: Option<&'static JointNeed>,
    /// Of a Map's values or a Set's members.
    pub members: &'static JointNeed,
    pub map_keys: &'static JointNeed,
    pub lists_keys: bool,
    pub is_defaulted: bool,
}

/// All of a value, whatever it holds.
pub static EVERYTHING: JointNeed = JointNeed {
    parts: &[0],
    fields: &[],
    implied: &[],
    each: Some(&EVERYTHING),
    members: &EVERYTHING,
    map_keys: &EVERYTHING,
    lists_keys: true,
    is_defaulted: false,
};

impl JointNeed {
    pub fn field(&self, key: &str) -> Option<&'static JointNeed> {
        self.fields.iter().find(|(name, _)| *name == key).map_or(self.each, |(_, need)| *need)
    }

    pub fn item(&self, index: usize) -> Option<&'static JointNeed> {
        let is_named = |name: &str| super::data::array_index(name).map(|named| named as usize) == Some(index);
        self.fields.iter().find(|(name, _)| is_named(name)).map_or(self.each, |(_, need)| *need)
    }

    pub fn field_names(&self) -> impl Iterator<Item = &'static str> {
        self.fields.iter().map(|&(name, _)| name)
    }

    pub fn reads_items(&self) -> bool {
        self.lists_keys || !self.fields.is_empty()
    }

    pub fn is_union_of(&self, others: &[&JointNeed]) -> bool {
        self.parts.iter().all(|part| others.iter().any(|other| other.parts.contains(part)))
            && others.iter().all(|other| other.parts.iter().all(|part| self.parts.contains(part)))
    }
}

/// Where the markup holds one value and the values below it.
pub struct Shown {
    pub values: &'static [(When, Source)],
    pub fields: &'static [(&'static str, Shown)],
    pub lists: &'static [(When, Rows)],
    pub children: &'static [(When, Child)],
}

/// An index into the marks, or None for markup that is always rendered.
pub type When = Option<usize>;

pub struct Source {
    pub codec: Codec,
    /// Showing nothing is read as absence.
    pub is_optional: bool,
    /// The static text around a value in a URL.
    pub url: Option<(&'static str, &'static str)>,
}

pub struct Rows {
    pub row: &'static Shown,
    /// The mark that holds the rows' own, and how many each row has.
    pub mark: Option<(usize, usize)>,
}

pub struct Child {
    pub need: Option<&'static JointNeed>,
    /// The child is given the value as its data.
    pub is_object: bool,
}

/// The ways in which the browser parses text.
#[derive(Clone, Copy)]
pub enum Codec {
    String,
    Number,
    Boolean,
    Bigint,
    Date,
    Any,
    Html,
}

/// What one render chose at a branch or a slot, or in the rows of a list.
pub struct Mark {
    pub is_rendered: bool,
    pub rows: Vec<Mark>,
}

pub const UNMARKED: Mark = Mark { is_rendered: false, rows: Vec::new() };

impl Codec {
    /// Whether the browser would read this very value back, if HTML lets all its characters through.
    #[inline(always)]
    pub fn fits(self, value: Value, is_optional: bool) -> bool {
        match (self, value) {
            (_, Value::Undefined) => is_optional,
            (_, Value::String("")) if is_optional => false,
            (Codec::String | Codec::Html, Value::String(_)) => true,
            (Codec::Any, Value::String(text)) => !looks_like_another_type(text),
            (Codec::Number | Codec::Any, Value::Number(number)) => number != 0.0 || number.is_sign_positive(),
            (Codec::Boolean | Codec::Any, Value::Boolean(_)) | (Codec::Bigint, Value::BigInt(_)) => true,
            (Codec::Date, Value::Date(date)) => !date.0.is_nan(),
            _ => false,
        }
    }
}

fn looks_like_another_type(text: &str) -> bool {
    let may_be_number = text.starts_with(|first: char| first.is_ascii_digit() || "-IN".contains(first));
    text == "true" || text == "false" || (may_be_number && Value::Number(number::parse(text)).shown() == text)
}

impl Source {
    pub fn is_exact(&self, value: Value) -> bool {
        let has_nul = !matches!(self.codec, Codec::Html) && matches!(value, Value::String(text) if text.contains('\0'));
        let is_dropped = |(prefix, suffix)| {
            is_script_url(&super::string::concat(&[Value::String(prefix), value, Value::String(suffix)]))
        };
        let may_be_dropped = |&(prefix, _): &(&str, &str)| !prefix.starts_with('/') && !value.is_undefined();
        self.codec.fits(value, self.is_optional)
            && !has_nul
            && !self.url.filter(may_be_dropped).map_or(false, is_dropped)
    }
}

/// A position in the markup of one render.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub shown: &'static Shown,
    pub marks: &'a [Mark],
}

impl<'a> Place<'a> {
    pub fn rendered<T>(self, all: &'static [(When, T)]) -> impl Iterator<Item = &'static T> + 'a {
        all.iter()
            .filter(move |(when, _)| when.map_or(true, |index| self.marks[index].is_rendered))
            .map(|(_, item)| item)
    }

    pub fn shows_value(self) -> bool {
        self.rendered(self.shown.values).next().is_some()
    }

    /// Whether reading the markup makes an array here.
    pub fn builds_array(self) -> bool {
        self.rendered(self.shown.lists).next().is_some()
    }

    pub fn builds_object(self) -> bool {
        self.rendered(self.shown.children).any(|child| child.is_object)
            || self.shown.fields.iter().any(|(_, shown)| {
                let below = Place { shown, ..self };
                below.shows_value()
                    || below.builds_array()
                    || below.builds_object()
                    || below.rendered(shown.children).next().is_some()
            })
    }

    /// Whether a child gets the value in an object of its own, so that what the child adds there is not the owner's.
    pub fn is_given_as_field(self) -> bool {
        self.rendered(self.shown.children).any(|child| !child.is_object)
    }

    pub fn field(self, key: &str) -> Option<Place<'a>> {
        self.shown.fields.iter().find(|(name, _)| *name == key).map(|(_, shown)| Place { shown, ..self })
    }

    pub fn rows(self, index: usize) -> impl Iterator<Item = Place<'a>> {
        self.rendered(self.shown.lists).map(move |rows| {
            let marks = rows.mark.map_or(&[][..], |(at, count)| &self.marks[at].rows[index * count..][..count]);
            Place { shown: rows.row, marks }
        })
    }
}
