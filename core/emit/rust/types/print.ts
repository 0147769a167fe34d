import { block, numberLiteral, stringLiteral } from "../syntax.js";
import { absenceBits, enumKinds, partsOf, storedName } from "./type.js";
import type { Definition, Enum, Struct, Type, Variants } from "./type.js";

const DERIVE = /#\[derive\(([^)]*)\)\]/g;

const lastSegment = (path: string): string => path.replace(/^.*::/, "");

const derivedBy = ({ annotations }: Definition): string[] =>
  [...annotations.join("\n").matchAll(DERIVE)].flatMap(([, list]) => list.split(/[\s,]+/).filter(Boolean));

/** What each type derives. Deriving a trait needs it of the fields too, and a type without a name cannot be annotated. */
export function findDerives(definitions: Definition[]): Map<Definition, string[]> {
  const derives = new Map(definitions.map((definition) => [definition, derivedBy(definition)]));
  for (const definition of definitions) {
    const common = ["Clone", "Debug", "PartialEq", ...(definition.kind === "enum" ? ["Copy", "Eq"] : [])];
    for (const trait of [...derivedBy(definition), ...common]) {
      const needing = new Set<Type>([definition]);
      for (const type of needing) {
        const traits = derives.get(type as Definition);
        if (traits?.every((other) => lastSegment(other) !== lastSegment(trait))) traits.push(trait);
        // An `Option` or a collection has a default whatever it holds.
        const isSettled =
          common.includes(trait) || (trait === "Default" && type.kind !== "struct" && type.kind !== "tuple");
        if (!isSettled) for (const part of partsOf(type)) needing.add(part);
      }
    }
  }
  return derives;
}

export function printDefinition(definition: Definition, derives: string[]): string[] {
  const own = derivedBy(definition);
  const added = derives.filter((trait) => !own.includes(trait));
  const hasSerde = derives.some((trait) => /^(Serialize|Deserialize)$/.test(lastSegment(trait)));
  /** An attribute for serde, unless the user's annotations have settled the matter. */
  const serde = (setting: string, overriddenBy: RegExp, annotations = definition.annotations): string[] =>
    hasSerde && !overriddenBy.test(annotations.join()) ? [`#[serde(${setting})]`] : [];
  const derive = added.length ? [`#[derive(${added.join(", ")})]`] : [];
  // A derive must come before the attributes that it reads, but after an item such as a `use`.
  const { annotations } = definition;
  const head = annotations.some((text) => /^\s*(pub )?(use|impl|fn)\b/m.test(text))
    ? [...annotations, ...derive]
    : [...derive, ...annotations];
  if (definition.kind === "struct") return [...head, ...printStruct(definition, serde, hasSerde)];
  if (definition.kind === "enum") return [...head, ...printEnum(definition, serde, derives.includes("Default"))];
  return [...head, ...serde("untagged", /\b(un)?tag/), ...printVariants(definition)];
}

type Serde = (setting: string, overriddenBy: RegExp, annotations?: string[]) => string[];

/** How the encoder of carried values sees a type. `body` is an expression of type `Value`. */
export function dataImpl(type: string, body: string[]): string[] {
  return block(`impl prism::Data for ${type}`, block("fn value(&self, _: prism::Nulls) -> Value<'_>", body));
}

export function valueOfPlace(reference: string, type: Type): string {
  return `prism::Data::value(${reference}, ${absenceBits(type)})`;
}

export function objectImpl(
  type: string,
  fields: { key: string; name: string; type: Type; isOptional: boolean }[],
): string[] {
  const arms = fields.map(({ key, name, type }) => `${stringLiteral(key)} => ${valueOfPlace(`&self.${name}`, type)},`);
  const names = (list: typeof fields): string => `&[${list.map(({ key }) => stringLiteral(key)).join(", ")}]`;
  return [
    ...dataImpl(type, ["Value::Object(self, 0)"]),
    "",
    ...block(`impl prism::Object for ${type}`, [
      ...block(
        "fn field(&self, key: &str, _: prism::Nulls) -> Value<'_>",
        block("match key", [...arms, "_ => Value::Undefined,"]),
      ),
      "",
      ...block("fn keys(&self) -> Vec<&str>", [
        `prism::data::present_keys(self, ${names(fields)}, ${names(fields.filter((field) => field.isOptional))})`,
      ]),
    ]),
  ];
}

function printStruct({ name, fields }: Struct, serde: Serde, hasSerde: boolean): string[] {
  const lines = [...fields].flatMap(([key, field]) => [
    // A field can be inherited by a type that does not derive what its base does.
    ...field.annotations.filter((text) => hasSerde || !text.trim().startsWith("#[serde")),
    ...(field.name.replace("r#", "") === key
      ? []
      : serde(`rename = ${stringLiteral(key)}`, /rename/, field.annotations)),
    `pub ${field.name}: ${storedName(field.type, field.isBoxed)},`,
  ]);
  return [
    ...block(`pub struct ${name}`, lines),
    "",
    ...objectImpl(
      name,
      [...fields].map(([key, field]) => ({ key, ...field })),
    ),
  ];
}

function printEnum(type: Enum, serde: Serde, hasDefault: boolean): string[] {
  const { name, members } = type;
  const literal = (value: string | number): string =>
    typeof value === "string" ? stringLiteral(value) : numberLiteral(value);
  const variants = members.flatMap((member, index) => [
    ...(hasDefault && index === 0 ? ["#[default]"] : []),
    ...(typeof member.value === "string" ? serde(`rename = ${literal(member.value)}`, /rename/) : []),
    `${member.name},`,
  ]);
  const arms = members.map((member) => `Self::${member.name} => Value::from(${literal(member.value)}),`);
  const asNumber = enumKinds(type).includes("string") ? [] : serde('try_from = "f64", into = "f64"', /from|into/);
  const search = `[${members.map((member) => `Self::${member.name}`).join(", ")}].iter().copied()`;
  const conversions = [
    "",
    ...block(`impl From<${name}> for f64`, block(`fn from(member: ${name}) -> f64`, ["member.to_value().to_number()"])),
    "",
    ...block(`impl ::std::convert::TryFrom<f64> for ${name}`, [
      "type Error = &'static str;",
      "",
      ...block("fn try_from(number: f64) -> Result<Self, &'static str>", [
        `${search}.find(|&member| f64::from(member) == number).ok_or("not a member of ${name}")`,
      ]),
    ]),
  ];
  return [
    ...asNumber,
    ...block(`pub enum ${name}`, variants),
    "",
    ...block(`impl ${name}`, block("pub fn to_value(self) -> Value<'static>", block("match self", arms))),
    "",
    ...dataImpl(name, ["self.to_value()"]),
    ...(asNumber.length ? conversions : []),
  ];
}

function printVariants({ name, members }: Variants): string[] {
  const arms = members.map((member) => `Self::${member.name}(value) => ${valueOfPlace("value", member.type)},`);
  return [
    ...block(
      `pub enum ${name}`,
      members.map((member) => `${member.name}(${storedName(member.type, member.isBoxed)}),`),
    ),
    "",
    ...dataImpl(name, arms.length ? block("match self", arms) : ["Value::Undefined"]),
  ];
}
