import { HOLDS_SECRETS, RECORDS, fieldsOf, required } from "./schema.js";

const LIES = {
  string: "number",
  number: "boolean",
  boolean: "string",
  Date: "string",
  "string[]": "number[]",
  "Map<string, number>": "Record<string, number>",
  "Set<string>": "string[]",
  Money: "number",
  Code: "string",
  URL: "string",
};

/** Ways to say that a type has the members but not the stowaway. Files in memory have no type checker, so types that need one are in tests/privacy/. */
const STYLES = {
  plain: (name, members) => `export interface ${name} { ${members} }`,
  derived: (name, members) => `interface ${name}Row { ${members}; stowaway: string }
export type ${name} = Omit<${name}Row, "stowaway">;`,
};

/** types.ts, for a root that has these fields. `extraMembers` are those that no scenario gives or writes. */
export function declarations(rootFields, typing, extraMembers) {
  const declare = (name) => {
    const members = Object.entries(fieldsOf(name))
      .filter(([field]) => name !== "Data" || rootFields.includes(field))
      .map(([field, type]) => {
        const declared = (typing === "wrong" && LIES[required(type)]) || required(type);
        return `${field}${type.endsWith("?") ? "?" : ""}: ${declared}`;
      });
    if (HOLDS_SECRETS.includes(name)) members.push("secret: string");
    if (name === "Item") members.push("badge?: string");
    if (name === "Data") members.push(...extraMembers);
    return ((name === "Item" && STYLES[typing]) || STYLES.plain)(name, members.join("; "));
  };
  const hasGoods = rootFields.includes("goods");
  const isUsed = (name) => (name === "Shop" ? rootFields.includes("shop") : name !== "Goods" || hasGoods);
  const imports = hasGoods ? ['import type { Code, Money } from "./classes";'] : [];
  return [...imports, ...Object.keys(RECORDS).filter(isUsed).map(declare)].join("\n");
}
