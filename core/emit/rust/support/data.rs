//! The types that data is made of, as values.

use super::date::Date;
use super::value::{Data, List, Null, Nulls, Object, Value};
use std::collections::BTreeMap;

/// A JavaScript Map: entries with distinct keys, in the order in which they were added.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Map<K, V>(pub Vec<(K, V)>);

/// A JavaScript Set: distinct members, in the order in which they were added.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Set<T>(pub Vec<T>);

macro_rules! data {
    ($([$($generics:tt)*] $type:ty, |$this:ident, $nulls:pat_param| $value:expr;)*) => {$(
        impl<$($generics)*> Data for $type {
            #[inline]
            fn value(&self, $nulls: Nulls) -> Value<'_> {
                let $this = self;
                $value
            }
        }
    )*};
}

data! {
    [] (), |_this, _| Value::Undefined;
    [] Null, |_this, _| Value::Null;
    [] bool, |this, _| Value::Boolean(*this);
    [] f64, |this, _| Value::Number(*this);
    [] i128, |this, _| Value::BigInt(*this);
    [] str, |this, _| Value::String(this);
    [] String, |this, _| Value::String(this);
    [] Date, |this, _| Value::Date(*this);
    [] Value<'_>, |this, _| *this;
    [T: Data + ?Sized] &T, |this, nulls| T::value(this, nulls);
    [T: Data] Box<T>, |this, nulls| T::value(this, nulls);
    [T: Data] Vec<T>, |this, nulls| Value::Array(this, nulls >> 1);
    [T: Data] &[T], |this, nulls| Value::Array(this, nulls >> 1);
    [T: Data] Set<T>, |this, nulls| Value::Set(&this.0, nulls >> 1);
    [K: Data, V: Data] Map<K, V>, |this, nulls| Value::Map(&this.0, nulls);
    [T: Data] BTreeMap<String, T>, |this, nulls| Value::Object(this, nulls >> 1);
    [T: Data] Option<T>, |this, nulls| match this {
        Some(value) => value.value(nulls),
        None if nulls & 1 == 1 => Value::Null,
        None => Value::Undefined,
    };
}

macro_rules! lists {
    ($($type:ty),*) => {$(
        impl<T: Data> List for $type {
            fn length(&self) -> usize {
                self.len()
            }

            fn item(&self, index: usize, nulls: Nulls) -> Value<'_> {
                self[index].value(nulls)
            }
        }
    )*};
}

lists!(Vec<T>, &[T]);

macro_rules! tuples {
    ($($length:literal: [$($index:tt $name:ident)+])*) => {$(
        data! { [$($name: Data),+] ($($name,)+), |this, nulls| Value::Array(this, nulls >> 1); }

        impl<$($name: Data),+> List for ($($name,)+) {
            fn length(&self) -> usize {
                $length
            }

            fn item(&self, index: usize, nulls: Nulls) -> Value<'_> {
                match index {
                    $($index => self.$index.value(nulls),)+
                    _ => Value::Undefined,
                }
            }
        }
    )*};
}

tuples! {
    1: [0 A]
    2: [0 A 1 B]
    3: [0 A 1 B 2 C]
    4: [0 A 1 B 2 C 3 D]
    5: [0 A 1 B 2 C 3 D 4 E]
    6: [0 A 1 B 2 C 3 D 4 E 5 F]
}

impl<T: Data> Object for BTreeMap<String, T> {
    fn field(&self, key: &str, nulls: Nulls) -> Value<'_> {
        self.get(key).map_or(Value::Undefined, |value| value.value(nulls))
    }

    fn keys(&self) -> Vec<&str> {
        BTreeMap::keys(self).map(String::as_str).collect()
    }
}

/// A key that JavaScript lists before the others, in rising order.
pub fn array_index(key: &str) -> Option<u32> {
    let is_canonical = key == "0" || key.starts_with(|first| ('1'..='9').contains(&first));
    key.parse().ok().filter(|&index| is_canonical && index < u32::MAX)
}

/// Object.keys()
pub fn keys(object: &dyn Object) -> Vec<&str> {
    let mut keys = object.keys();
    keys.sort_by_key(|key| array_index(key).unwrap_or(u32::MAX));
    keys
}

/// The keys of the first value, and then those that only the second has.
pub fn keys_of_both<'a>(first: Value<'a>, second: Value<'a>) -> Vec<&'a str> {
    let keys_of = |value| if let Value::Object(object, _) = value { object.keys() } else { Vec::new() };
    let (mut keys, mut others) = (keys_of(first), keys_of(second));
    others.retain(|key| !keys.contains(key));
    keys.append(&mut others);
    keys.sort_by_key(|key| array_index(key).unwrap_or(u32::MAX));
    keys
}

/// The declared keys, less the optional ones that have no value.
pub fn present_keys(object: &dyn Object, all: &[&'static str], optional: &[&str]) -> Vec<&'static str> {
    all.iter().copied().filter(|key| !optional.contains(key) || !object.field(key, 0).is_undefined()).collect()
}

/// 0, 1, 2 and so on, as many as an array of this length has items.
pub fn range(length: f64) -> Vec<f64> {
    assert!(!(length > f64::from(u32::MAX)), "An array cannot be that long.");
    (0..length as u32).map(f64::from).collect()
}

/// Object.entries()
pub fn entries<T>(record: &BTreeMap<String, T>) -> Vec<(&str, &T)> {
    let mut entries: Vec<_> = record.iter().map(|(key, value)| (key.as_str(), value)).collect();
    entries.sort_by_key(|(key, _)| array_index(key).unwrap_or(u32::MAX));
    entries
}

/// list[index]
#[inline]
pub fn item<T>(list: &[T], index: f64) -> Option<&T> {
    if index >= 0.0 && index.fract() == 0.0 {
        list.get(index as usize)
    } else {
        None
    }
}

pub fn at<T>(list: &[T], index: f64) -> Option<&T> {
    let index = if index.is_nan() { 0.0 } else { index.trunc() };
    item(list, if index < 0.0 { index + list.len() as f64 } else { index })
}

pub fn slice<T>(list: &[T], start: f64, end: f64) -> &[T] {
    let position = |index: f64| {
        let index = index.trunc();
        (if index < 0.0 { index + list.len() as f64 } else { index } as usize).min(list.len())
    };
    list.get(position(start)..position(end)).unwrap_or(&[])
}

#[inline]
pub fn position(found: Option<usize>) -> f64 {
    found.map_or(-1.0, |index| index as f64)
}
