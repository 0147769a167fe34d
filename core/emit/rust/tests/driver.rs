// Reads calls from the input, one a line, with their arguments as the words that differential.js writes.
use std::collections::BTreeMap;

pub enum Js {
    Absent,
    Boolean(bool),
    Number(f64),
    BigInt(i128),
    String(String),
    Date(i64),
    List(Vec<Js>),
    Object(BTreeMap<String, Js>),
}

fn text_of(hex: &str) -> String {
    String::from_utf8((0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()).unwrap()
}

fn read(words: &mut std::str::Split<char>) -> Js {
    let (kind, rest) = words.next().unwrap().split_at(1);
    match kind {
        "b" => Js::Boolean(rest == "true"),
        "n" => Js::Number(rest.parse().unwrap()),
        "i" => Js::BigInt(rest.parse().unwrap()),
        "s" => Js::String(text_of(rest)),
        "d" => Js::Date(rest.parse().unwrap()),
        "l" => Js::List((0..rest.parse().unwrap()).map(|_: usize| read(words)).collect()),
        "o" => Js::Object((0..rest.parse().unwrap()).map(|_: usize| (text_of(words.next().unwrap()), read(words))).collect()),
        _ => Js::Absent,
    }
}

pub trait FromJs: Sized {
    fn from_js(js: &Js) -> Option<Self>;
}

macro_rules! from_js {
    ($([$($name:ident),*] $type:ty, $pattern:pat => $value:expr;)*) => {$(
        impl<$($name: FromJs),*> FromJs for $type {
            #[allow(irrefutable_let_patterns)]
            fn from_js(js: &Js) -> Option<Self> {
                if let $pattern = js { Some($value) } else { None }
            }
        }
    )*};
}

from_js! {
    [] bool, Js::Boolean(value) => *value;
    [] f64, Js::Number(value) => *value;
    [] i128, Js::BigInt(value) => *value;
    [] String, Js::String(value) => value.clone();
    [] chrono::DateTime<chrono::Utc>, Js::Date(time) => chrono::TimeZone::timestamp_millis_opt(&chrono::Utc, *time).single()?;
    [T] Box<T>, js => Box::new(T::from_js(js)?);
    [T] Option<T>, js => if let Js::Absent = js { None } else { Some(T::from_js(js)?) };
    [T] Vec<T>, Js::List(items) => items.iter().map(T::from_js).collect::<Option<_>>()?;
    [T] crate::prism::Set<T>, js => Self(FromJs::from_js(js)?);
    [K, V] crate::prism::Map<K, V>, js => Self(FromJs::from_js(js)?);
    [A, B] (A, B), Js::List(items) => (A::from_js(&items[0])?, B::from_js(&items[1])?);
    [T] BTreeMap<String, T>, Js::Object(fields) => fields.iter().map(|(key, js)| Some((key.clone(), T::from_js(js)?))).collect::<Option<_>>()?;
}

pub fn field<T: FromJs>(js: &Js, key: &str) -> Option<T> {
    if let Js::Object(fields) = js { T::from_js(fields.get(key).unwrap_or(&Js::Absent)) } else { None }
}

pub fn argument<T: FromJs>(js: &Js, key: &str) -> T {
    field(js, key).unwrap_or_else(|| {
        eprintln!("The test's {} does not fit {}.", key, std::any::type_name::<T>());
        std::process::exit(2)
    })
}

/// Answers each call with its HTML in hexadecimal, or with the message of its panic after a "!".
pub fn serve(call: fn(usize, &Js) -> String) {
    std::panic::set_hook(Box::new(|_| {}));
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let mut words = line.split(' ');
        let (function, arguments) = (words.next().unwrap().parse().unwrap(), read(&mut words));
        match std::panic::catch_unwind(|| call(function, &arguments)) {
            Ok(html) => println!("{}", html.bytes().map(|byte| format!("{:02x}", byte)).collect::<String>()),
            Err(panic) => println!("!{:?}", panic.downcast_ref::<String>()),
        }
    }
}
