import chrono from "./chrono.js";
import data from "./data.js";
import date from "./date.js";
import document from "./document.js";
import encoder from "./encoder.js";
import html from "./html.js";
import json from "./json.js";
import number from "./number.js";
import plan from "./plan.js";
import string from "./string.js";
import style from "./style.js";
import value from "./value.js";

const MODULES = { data, date, document, encoder, html, json, number, plan, string, style, value };

const EXPORTS = `pub use self::data::{Map, Set};
pub use self::date::Date;
pub use self::document::Assets;
pub use self::encoder::Carrier;
pub use self::html::{Html, Slots};
pub use self::plan::{Codec, Mark, UNMARKED};
pub use self::value::{fail, keep, slots, Data, Null, Nulls, Object, Value};
`;

/** The `prism` module, which does for generated Rust what the server's runtime does for generated JavaScript. */
export function supportFiles(usesChrono: boolean): [path: string, code: string][] {
  const modules = Object.entries(usesChrono ? { chrono, ...MODULES } : MODULES);
  const declarations = modules.map(([name]) => `pub mod ${name};\n`).join("");
  return [
    ["prism/mod.rs", `${declarations}\n${EXPORTS}`],
    ...modules.map(([name, code]): [string, string] => [`prism/${name}.rs`, code]),
  ];
}
