//! Carried values. It mirrors runtime/server/carry/encoder.ts, less shared objects, which owned data cannot have.

use super::plan::{JointNeed, Mark, Place, Plan};
use super::value::{Value, INHERITED};
use super::{data, html::Html, json};

#[derive(Clone, Copy, PartialEq)]
enum Encoded {
    Written,
    /// The browser gets the value from the markup, or from a child.
    Recovered,
    Absent,
}

use Encoded::{Absent, Recovered, Written};

/// Where the browser can get a value without being sent it: the tops of the encoder's two stacks, from these heights.
#[derive(Clone, Copy, Default)]
struct Coverage {
    places: usize,
    children: usize,
    child_count: usize,
}

#[derive(Clone, Copy)]
enum Step<'a> {
    Field(&'a str),
    Item(usize),
}

struct Encoder<'a> {
    out: &'a mut String,
    places: Vec<Place<'a>>,
    /// What the children that were given a value, or an object above it, recover of it.
    children: Vec<&'static JointNeed>,
    has_function: bool,
    /// How many objects have been carried complete.
    ids: usize,
}

impl Html {
    /// Writes what the browser reads and cannot get from the markup, at a position in the text. The given data is that
    /// before its defaults.
    pub fn carry(&mut self, plan: &Plan, data: Value, given: Value, marks: &[Mark], at: usize) {
        self.spare.clear();
        let places = vec![Place { shown: plan.shown, marks }];
        let mut encoder = Encoder { out: &mut self.spare, places, children: Vec::new(), has_function: false, ids: 0 };
        let coverage = encoder.with_children(Coverage::default());
        if encoder.record(data, plan.need, coverage, true, Some((plan, given))) == Written {
            self.text.insert_str(at, &self.spare);
        }
    }
}

impl<'a> Encoder<'a> {
    fn any_place(&self, coverage: Coverage, test: impl Fn(Place<'a>) -> bool) -> bool {
        self.places[coverage.places..].iter().any(|&place| test(place))
    }

    fn with_children(&mut self, coverage: Coverage) -> Coverage {
        let height = self.children.len();
        for &place in &self.places[coverage.places..] {
            self.children.extend(place.rendered(place.shown.children).filter_map(|child| child.need));
        }
        Coverage { child_count: coverage.child_count + self.children.len() - height, ..coverage }
    }

    fn below(&mut self, step: Step, value: Value, need: &JointNeed, above: Coverage) -> Encoded {
        let coverage = Coverage { places: self.places.len(), children: self.children.len(), ..above };
        for at in above.places..coverage.places {
            let place = self.places[at];
            match step {
                Step::Field(key) => self.places.extend(place.field(key)),
                Step::Item(index) => self.places.extend(place.rows(index)),
            }
        }
        for at in above.children..coverage.children {
            let child = self.children[at];
            self.children.extend(match step {
                Step::Field(key) => child.field(key),
                Step::Item(index) => child.item(index),
            });
        }
        let coverage = self.with_children(coverage);
        let encoded = if value.is_container() {
            self.container(value, need, coverage)
        } else {
            self.scalar(value, need, coverage)
        };
        self.places.truncate(coverage.places);
        self.children.truncate(coverage.children);
        encoded
    }

    fn scalar(&mut self, value: Value, need: &JointNeed, coverage: Coverage) -> Encoded {
        let children = &self.children[coverage.children..];
        let is_misread = self.any_place(coverage, |place| {
            place.builds_object()
                || place.builds_array()
                || place.rendered(place.shown.values).any(|source| !source.is_exact(value))
        }) || (value.is_undefined()
            && children.iter().any(|child| child.is_defaulted)
            && (!need.is_union_of(children)
                || coverage.child_count > 1
                || self.any_place(coverage, Place::is_given_as_field)));
        if !is_misread && value.is_undefined() {
            return Absent;
        }
        if !is_misread && (!children.is_empty() || self.any_place(coverage, Place::shows_value)) {
            return Recovered;
        }
        self.has_function |= matches!(value, Value::Function);
        json::scalar(self.out, value);
        Written
    }

    fn container(&mut self, value: Value, need: &JointNeed, coverage: Coverage) -> Encoded {
        let children = &self.children[coverage.children..];
        let is_left_to_child = coverage.child_count < 2
            && need.is_union_of(children)
            && !self.any_place(coverage, |Place { shown, .. }| {
                shown.values.len() + shown.fields.len() + shown.lists.len() > 0
            });
        // A child that is given an array or a collection as its whole data reads nothing into it.
        if is_left_to_child && (coverage.places == self.places.len() || matches!(value, Value::Object(..))) {
            return Recovered;
        }
        // Something must stand here where the markup would be read as a primitive.
        let is_misread = self.any_place(coverage, Place::shows_value);
        let (builds_array, builds_object) =
            (self.any_place(coverage, Place::builds_array), self.any_place(coverage, Place::builds_object));
        match value {
            Value::Object(..) => {
                let exists = !is_misread && !builds_array && (builds_object || !children.is_empty());
                self.record(value, need, coverage, exists, None)
            }
            Value::Array(..) => {
                let exists =
                    !is_misread && !builds_object && (builds_array || children.iter().any(|child| child.reads_items()));
                self.array(value, need, coverage, exists)
            }
            _ => self.collection(value, need),
        }
    }

    fn record(
        &mut self,
        value: Value,
        need: &JointNeed,
        coverage: Coverage,
        exists: bool,
        root: Option<(&Plan, Value)>,
    ) -> Encoded {
        // Defaults come after the keys that were given.
        let own = if need.lists_keys {
            data::keys_of_both(root.map_or(Value::Undefined, |(_, given)| given), value)
        } else {
            Vec::new()
        };
        let keys = own.iter().map(|&key| (key, true));
        let named = need.fields.iter().map(|&(key, _)| (key, false)).filter(|(key, _)| !own.contains(key));
        let (start, mut entries, mut holes) = (self.out.len(), 0, 0);
        let ids = self.ids;
        self.out.push('{');
        for (key, is_listed) in keys.chain(named) {
            let field = value.field(key);
            let field_need = match need.field(key) {
                Some(field_need) if is_listed || !field.is_undefined() || !INHERITED.contains(&key) => field_need,
                _ => continue,
            };
            let entry = self.out.len();
            self.out.push_str(if entries > 0 { "," } else { "" });
            json::quote(self.out, key);
            self.out.push(':');
            let encoded = match root {
                Some((plan, given)) => self.top_level(plan, given, key, field, field_need, coverage),
                None => self.below(Step::Field(key), field, field_need, coverage),
            };
            match encoded {
                // That would keep the markup from being read as its value, but would make it a key.
                Written if need.lists_keys && !is_listed && field.is_undefined() && root.is_none() => {
                    self.out.truncate(start);
                    self.ids = ids;
                    return self.complete(value, need);
                }
                Written => {}
                Recovered if is_listed => self.out.push_str(json::HOLE),
                Absent if is_listed && field.is_undefined() => self.out.push_str(json::UNDEFINED),
                _ => self.out.truncate(entry),
            }
            entries += usize::from(self.out.len() > entry);
            holes += usize::from(encoded == Recovered && is_listed);
        }
        // One key has no order to keep.
        if exists && entries == holes && holes < 2 {
            self.out.truncate(start);
            return Recovered;
        }
        self.out.push('}');
        Written
    }

    /// The browser adds nothing from the markup to such an object.
    fn complete(&mut self, value: Value, need: &JointNeed) -> Encoded {
        self.out.push_str("[9,");
        json::index(self.out, self.ids);
        self.out.push(',');
        self.ids += 1;
        self.record(value, need, self.uncovered(), false, None);
        self.out.push(']');
        Written
    }

    fn uncovered(&self) -> Coverage {
        Coverage { places: self.places.len(), children: self.children.len(), child_count: 0 }
    }

    fn top_level(
        &mut self,
        plan: &Plan,
        given: Value,
        key: &str,
        value: Value,
        need: &JointNeed,
        coverage: Coverage,
    ) -> Encoded {
        if plan.supplied.contains(&key) || (plan.constants.contains(&key) && given.field(key).is_undefined()) {
            return Absent;
        }
        if value.is_container() && given.field(key).is_undefined() && (plan.is_module_object)(key) {
            self.out.push_str("[11,0,");
            json::quote(self.out, key);
            self.out.push(']');
            return Written;
        }
        let (start, ids) = (self.out.len(), self.ids);
        let encoded = self.below(Step::Field(key), value, need, coverage);
        // Only an owner's expression can give a function, and the owner computes it again in the browser.
        if std::mem::take(&mut self.has_function) {
            self.out.truncate(start);
            self.ids = ids;
            return Absent;
        }
        encoded
    }

    fn array(&mut self, value: Value, need: &JointNeed, coverage: Coverage, exists: bool) -> Encoded {
        let (start, mut length, mut written) = (self.out.len(), 0, Vec::new());
        self.out.push_str("[0");
        for (index, item) in value.items().enumerate() {
            length += 1;
            let (entry, ids) = (self.out.len(), self.ids);
            self.out.push(',');
            match need.item(index).map(|item_need| self.below(Step::Item(index), item, item_need, coverage)) {
                Some(Written) => {}
                // An unread row stands for an object, so here absence has to be said.
                Some(Absent) => self.out.push_str(json::UNDEFINED),
                _ => self.out.truncate(entry),
            }
            if self.ids > ids {
                self.out.insert_str(entry + 1, "[10,");
                self.out.push(']');
            }
            if self.out.len() > entry {
                written.push((index, entry + 1 - start..self.out.len() - start));
            }
        }
        if exists && written.is_empty() {
            self.out.truncate(start);
            return Recovered;
        }
        if written.len() < length && need.reads_items() {
            let dense = self.out.split_off(start);
            self.out.push_str("[7,{\"length\":");
            json::index(self.out, length);
            for (index, item) in written {
                self.out.push_str(",\"");
                json::index(self.out, index);
                self.out.push_str("\":");
                self.out.push_str(&dense[item]);
            }
            self.out.push('}');
        }
        self.out.push(']');
        Written
    }

    fn collection(&mut self, value: Value, need: &JointNeed) -> Encoded {
        let is_map = matches!(value, Value::Map(..));
        self.out.push_str(if is_map { "[5" } else { "[6" });
        for member in value.items() {
            if is_map {
                self.out.push_str(",[0");
                member
                    .items()
                    .zip([need.map_keys, need.members])
                    .for_each(|(half, half_need)| self.whole(half, half_need));
                self.out.push(']');
            } else {
                self.whole(member, need.members);
            }
        }
        self.out.push(']');
        Written
    }

    fn whole(&mut self, value: Value, need: &JointNeed) {
        self.out.push(',');
        if self.below(Step::Item(0), value, need, self.uncovered()) == Absent {
            self.out.push_str(json::UNDEFINED);
        }
    }
}
