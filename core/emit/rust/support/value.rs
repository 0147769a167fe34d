//! A borrowed view of any data, with the semantics of a JavaScript value.

use super::{date::Date, number};
use std::{borrow::Cow, cmp::Ordering, slice::IterMut};

/// JavaScript's null. Its undefined is the unit type.
#[derive(Clone, Copy)]
pub struct Null;

/// One bit for each level of nesting, lowest first: whether None stands for null there, and not for undefined.
pub type Nulls = u64;

/// What every JavaScript object has from its prototype.
pub const INHERITED: [&str; 12] = [
    "__defineGetter__",
    "__defineSetter__",
    "__lookupGetter__",
    "__lookupSetter__",
    "__proto__",
    "constructor",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
];

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Undefined,
    Null,
    Boolean(bool),
    Number(f64),
    BigInt(i128),
    String(&'a str),
    Date(Date),
    /// A callback that an owner hands to a child, for the browser to call.
    Function,
    Object(&'a dyn Object, Nulls),
    Array(&'a dyn List, Nulls),
    Set(&'a dyn List, Nulls),
    /// A list of pairs.
    Map(&'a dyn List, Nulls),
}

pub trait Data {
    fn value(&self, nulls: Nulls) -> Value<'_>;
}

pub trait Object {
    fn field(&self, key: &str, nulls: Nulls) -> Value<'_>;
    /// The keys that are present, in the order in which they were added.
    fn keys(&self) -> Vec<&str>;
}

pub trait List {
    fn length(&self) -> usize;
    fn item(&self, index: usize, nulls: Nulls) -> Value<'_>;
}

impl<'a> Value<'a> {
    #[inline]
    pub fn is_undefined(self) -> bool {
        matches!(self, Value::Undefined)
    }

    #[inline]
    pub fn is_nullish(self) -> bool {
        matches!(self, Value::Undefined | Value::Null)
    }

    #[inline]
    pub fn is_container(self) -> bool {
        matches!(self, Value::Object(..) | Value::Array(..) | Value::Set(..) | Value::Map(..))
    }

    #[inline]
    pub fn is_truthy(self) -> bool {
        match self {
            Value::Undefined | Value::Null => false,
            Value::Boolean(value) => value,
            Value::Number(value) => value != 0.0 && !value.is_nan(),
            Value::BigInt(value) => value != 0,
            Value::String(value) => !value.is_empty(),
            _ => true,
        }
    }

    #[inline]
    pub fn type_of(self) -> &'static str {
        match self {
            Value::Undefined => "undefined",
            Value::Boolean(_) => "boolean",
            Value::Number(_) => "number",
            Value::BigInt(_) => "bigint",
            Value::String(_) => "string",
            Value::Function => "function",
            _ => "object",
        }
    }

    #[inline]
    pub fn to_number(self) -> f64 {
        match self {
            Value::Null => 0.0,
            Value::Boolean(value) => f64::from(u8::from(value)),
            Value::Number(value) => value,
            Value::BigInt(value) => value as f64,
            Value::String(value) => number::parse(value),
            Value::Date(date) => date.0,
            _ => f64::NAN,
        }
    }

    /// As a template literal writes it. The compiler lets no date or collection come here.
    #[inline]
    pub fn write(self, out: &mut String) {
        match self {
            Value::Undefined => out.push_str("undefined"),
            Value::Null => out.push_str("null"),
            Value::Boolean(value) => out.push_str(if value { "true" } else { "false" }),
            Value::Number(value) => number::write(out, value),
            Value::BigInt(value) => number::write_big(out, value),
            Value::String(value) => out.push_str(value),
            Value::Array(..) => self.write_joined(out, ","),
            _ => out.push_str("[object Object]"),
        }
    }

    pub fn write_joined(self, out: &mut String, separator: &str) {
        for (index, item) in self.items().enumerate() {
            if index > 0 {
                out.push_str(separator);
            }
            if !item.is_nullish() {
                item.write(out);
            }
        }
    }

    /// As a hole in the template shows it, before escaping.
    #[inline]
    pub fn write_shown(self, out: &mut String) {
        match self {
            Value::Undefined | Value::Null => {}
            Value::Date(date) => date.write(out),
            _ => self.write(out),
        }
    }

    #[inline]
    pub fn shown(self) -> Cow<'a, str> {
        if let Value::String(text) = self {
            return Cow::Borrowed(text);
        }
        let mut text = String::new();
        self.write_shown(&mut text);
        Cow::Owned(text)
    }

    pub fn items(self) -> impl Iterator<Item = Value<'a>> {
        let list = match self {
            Value::Array(list, nulls) | Value::Set(list, nulls) | Value::Map(list, nulls) => Some((list, nulls)),
            _ => None,
        };
        list.into_iter().flat_map(|(list, nulls)| (0..list.length()).map(move |index| list.item(index, nulls)))
    }

    pub fn field(self, key: &str) -> Value<'a> {
        if let Value::Object(object, nulls) = self {
            object.field(key, nulls)
        } else {
            Value::Undefined
        }
    }

    /// The in operator, for an object.
    pub fn has_key(self, key: &str) -> bool {
        matches!(self, Value::Object(object, _) if object.keys().contains(&key) || INHERITED.contains(&key))
    }

    /// The === operator, for two values of which one at least is a primitive.
    #[inline]
    pub fn equals(self, other: Value) -> bool {
        match (self, other) {
            (Value::Undefined, Value::Undefined) | (Value::Null, Value::Null) => true,
            (Value::Boolean(left), Value::Boolean(right)) => left == right,
            (Value::Number(left), Value::Number(right)) => left == right,
            (Value::BigInt(left), Value::BigInt(right)) => left == right,
            (Value::String(left), Value::String(right)) => left == right,
            _ => false,
        }
    }

    /// The == operator, for two primitives.
    #[inline]
    pub fn loosely_equals(self, other: Value) -> bool {
        if self.is_nullish() || other.is_nullish() {
            return self.is_nullish() && other.is_nullish();
        }
        self.compare(other) == Some(Ordering::Equal)
    }

    /// How includes() compares, which finds NaN.
    #[inline]
    pub fn is_same(self, other: Value) -> bool {
        self.equals(other) || matches!((self, other), (Value::Number(a), Value::Number(b)) if a.is_nan() && b.is_nan())
    }

    #[inline]
    pub fn compare(self, other: Value) -> Option<Ordering> {
        match (self, other) {
            (Value::String(left), Value::String(right)) => Some(left.encode_utf16().cmp(right.encode_utf16())),
            (Value::BigInt(left), Value::BigInt(right)) => Some(left.cmp(&right)),
            _ => self.to_number().partial_cmp(&other.to_number()),
        }
    }
}

macro_rules! scalars {
    ($($type:ty => $variant:ident, $getter:ident;)*) => {$(
        impl<'a> From<$type> for Value<'a> {
            #[inline]
            fn from(value: $type) -> Self {
                Value::$variant(value)
            }
        }

        impl<'a> Value<'a> {
            #[inline]
            pub fn $getter(self) -> Option<$type> {
                if let Value::$variant(value) = self { Some(value) } else { None }
            }
        }
    )*};
}

scalars! {
    bool => Boolean, as_boolean;
    f64 => Number, as_number;
    i128 => BigInt, as_bigint;
    &'a str => String, as_string;
    Date => Date, as_date;
}

/// Where JavaScript would throw.
#[cold]
#[track_caller]
pub fn fail<T>(message: &str) -> T {
    panic!("{}", message)
}

/// Room for one computed value for each round of a loop, so that its results can borrow them.
pub fn slots<T>(count: usize) -> Vec<Option<T>> {
    (0..count).map(|_| None).collect()
}

pub fn keep<'a, T>(slots: &mut IterMut<'a, Option<T>>, value: T) -> &'a mut T {
    slots.next().expect("one slot for each round").insert(value)
}
