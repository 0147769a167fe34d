//! Which values the server had where the browser may compute others. It mirrors runtime/server/carry/{paths,ties}.ts.

use super::plan::{JointNeed, EVERYTHING};
use super::{data, html::Html, json, value::Value};
use std::collections::HashMap;

/// A copy stops here.
const DEEPEST_COPY: usize = 6;

/// A value that an expression starts from: the data, or the item of a row around it.
pub type Input<'a> = (Value<'a>, Option<&'static JointNeed>);

#[derive(Clone, Copy)]
enum Key<'a> {
    Name(&'a str),
    Index(usize),
}

#[derive(Clone, Copy)]
struct Trail<'a> {
    value: Value<'a>,
    key: Key<'a>,
    above: Option<usize>,
    need: &'static JointNeed,
}

/// Every container that an expression reads, nearest first.
struct Paths<'a> {
    trails: Vec<Trail<'a>>,
    by_address: HashMap<(usize, usize), Vec<usize>>,
    /// A function that is written in Rust gives clones where its JavaScript gives the records themselves.
    by_content: Option<HashMap<Option<String>, usize>>,
}

fn address_of(value: Value) -> Option<(usize, usize)> {
    match value {
        Value::Object(object, _) => Some((object as *const _ as *const () as usize, std::mem::size_of_val(object))),
        _ => None,
    }
}

fn keys_of(value: Value<'_>) -> Vec<&str> {
    match value {
        Value::Object(object, _) => data::keys(object),
        _ => Vec::new(),
    }
}

impl<'a> Paths<'a> {
    fn new(inputs: &[Input<'a>]) -> Self {
        let mut paths = Paths { trails: Vec::new(), by_address: HashMap::new(), by_content: None };
        for (position, &(value, need)) in inputs.iter().enumerate() {
            paths.add(value, Key::Index(position), need, None);
        }
        let mut next = 0;
        while next < paths.trails.len() {
            paths.open(next);
            next += 1;
        }
        paths
    }

    fn add(&mut self, value: Value<'a>, key: Key<'a>, need: Option<&'static JointNeed>, above: Option<usize>) {
        if let Some(need) = need.filter(|_| value.is_container()) {
            if let Some(address) = address_of(value) {
                self.by_address.entry(address).or_default().push(self.trails.len());
            }
            self.trails.push(Trail { value, key, above, need });
        }
    }

    fn open(&mut self, at: usize) {
        let Trail { value, need, .. } = self.trails[at];
        for (index, item) in value.items().enumerate() {
            match value {
                Value::Map(..) => {
                    for (half, (member, need)) in item.items().zip([&EVERYTHING, need.members]).enumerate() {
                        self.add(member, Key::Index(index * 2 + half), Some(need), Some(at));
                    }
                }
                Value::Set(..) => self.add(item, Key::Index(index), Some(need.members), Some(at)),
                _ => self.add(item, Key::Index(index), need.item(index), Some(at)),
            }
        }
        for key in if need.each.is_some() { keys_of(value) } else { need.field_names().collect() } {
            self.add(value.field(key), Key::Name(key), need.field(key), Some(at));
        }
    }

    fn find(&mut self, value: Value) -> Option<usize> {
        let trails = &self.trails;
        // A struct has the address of its first field, and if that is its only one, its size too.
        let same = self.by_address.get(&address_of(value)?).and_then(|found| {
            found.iter().copied().find(|&at| found.len() == 1 || keys_of(trails[at].value) == keys_of(value))
        });
        same.or_else(|| {
            let by_content = self.by_content.get_or_insert_with(|| {
                let records = trails.iter().enumerate().filter(|(_, trail)| matches!(trail.value, Value::Object(..)));
                records.rev().map(|(at, trail)| (json::stringify(trail.value), at)).collect()
            });
            by_content.get(&json::stringify(value)).copied()
        })
    }

    fn write_steps(&self, out: &mut String, at: usize) {
        let Trail { key, above, .. } = self.trails[at];
        if let Some(above) = above {
            self.write_steps(out, above);
        }
        out.push(',');
        match key {
            Key::Name(name) => json::quote(out, name),
            Key::Index(index) => json::index(out, index),
        }
    }

    /// Gives whether it wrote anything.
    fn tie(&mut self, out: &mut String, value: Value, need: Option<&JointNeed>, depth: usize) -> bool {
        if let Some(at) = self.find(value) {
            out.push_str("[11");
            self.write_steps(out, at);
            out.push(']');
            return true;
        }
        match (value, need) {
            (_, None) | (Value::Undefined | Value::Function | Value::Map(..) | Value::Set(..), _) => return false,
            (Value::Array(..) | Value::Object(..), _) if depth > DEEPEST_COPY => return false,
            (Value::Array(..), Some(need)) => self.tie_items(out, value, |index| need.item(index), depth + 1),
            (Value::Object(..), Some(need)) => {
                let named =
                    need.fields.iter().map(|&(key, below)| (key, below.filter(|_| !need.implied.contains(&key))));
                let others = keys_of(value).into_iter().filter(|key| need.field_names().all(|name| name != *key));
                self.tie_fields(out, value, named.chain(others.map(|key| (key, None))), depth + 1);
            }
            _ => json::scalar(out, value),
        }
        true
    }

    fn tie_items<'n>(
        &mut self,
        out: &mut String,
        list: Value,
        need_at: impl Fn(usize) -> Option<&'n JointNeed>,
        depth: usize,
    ) {
        out.push_str("[0");
        for (index, item) in list.items().enumerate() {
            out.push(',');
            if !self.tie(out, item, need_at(index), depth) {
                out.push_str(json::UNDEFINED);
            }
        }
        out.push(']');
    }

    fn tie_fields<'k>(
        &mut self,
        out: &mut String,
        record: Value,
        fields: impl Iterator<Item = (&'k str, Option<&'static JointNeed>)>,
        depth: usize,
    ) {
        out.push('{');
        let start = out.len();
        for (key, need) in fields {
            let entry = out.len();
            out.push_str(if entry > start { "," } else { "" });
            json::quote(out, key);
            out.push(':');
            if !self.tie(out, record.field(key), need, depth) {
                out.truncate(entry);
            }
        }
        out.push('}');
    }
}

impl Html {
    /// For a list's opening comment. The need is what a row reads of its item.
    pub fn tie_rows(&mut self, items: Value, need: &JointNeed, inputs: &[Input]) {
        if items.items().next().is_some() {
            Paths::new(inputs).tie_items(&mut self.text, items, |_| Some(need), 0);
        }
    }

    /// The comment for the volatile fields that a child's rows depend on.
    pub fn tie_fields(&mut self, data: Value, fields: &[(&str, Option<&'static JointNeed>)], inputs: &[Input]) {
        let start = self.text.len();
        self.markup("<!--=");
        Paths::new(inputs).tie_fields(&mut self.text, data, fields.iter().copied(), 0);
        if &self.text[start..] == "<!--={}" {
            self.text.truncate(start);
        } else {
            self.markup("-->");
        }
    }
}
