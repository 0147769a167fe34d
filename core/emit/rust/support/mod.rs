//! Does for generated Rust what the server's runtime does for generated JavaScript.

pub mod chrono;
pub mod data;
pub mod date;
pub mod document;
pub mod encoder;
pub mod html;
pub mod json;
pub mod number;
pub mod plan;
pub mod string;
pub mod style;
pub mod ties;
pub mod value;

pub use self::data::{Map, Set};
pub use self::date::Date;
pub use self::document::Assets;
pub use self::html::{Html, Slots};
pub use self::plan::{Codec, Mark, UNMARKED};
pub use self::value::{fail, keep, slots, Data, Null, Nulls, Object, Value};
