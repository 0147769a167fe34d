/** The data types of every generated program. A type that ends in `?` is an optional field's. */
export const RECORDS = {
  Data: {
    title: "string",
    label: "string",
    count: "number",
    ratio: "number",
    open: "boolean",
    done: "boolean",
    hint: "string?",
    limit: "number?",
    owner: "string | null",
    mixed: "string | number",
    when: "Date",
    big: "bigint",
    user: "Item",
    chosen: "Item?",
    stats: "Meta",
    items: "Item[]",
    others: "Item[]",
    words: "string[]",
    grid: "number[][]",
    prices: "Map<string, number>",
    lookup: "Map<string, Meta>",
    marks: "Set<string>",
    byName: "Record<string, Meta>",
  },
  Item: {
    name: "string",
    id: "number",
    on: "boolean",
    note: "string?",
    meta: "Meta",
    tags: "string[]",
    kids: "Item[]",
  },
  Meta: { score: "number", text: "string", born: "Date" },
  Shop: { options: "Item[]", chosen: "Item?" },
  Goods: { price: "Money", code: "Code", link: "URL", query: "URLSearchParams", pattern: "RegExp", failure: "Error" },
};

/** With the fields that only a family adds to the root's data. */
export const ROOT_FIELDS = { ...RECORDS.Data, shop: "Shop", goods: "Goods", stock: "Goods[]", total: "Money" };

export const fieldsOf = (type) => (type === "Data" ? ROOT_FIELDS : RECORDS[type]);

/** No generated code names either field. The first is declared, so it may be sent where an object escapes. */
export const SECRETS = { secret: "DECLARED-SECRET", stowaway: "UNDECLARED-SECRET" };
export const HOLDS_SECRETS = ["Data", "Item"];

/** In a path, any item of an array, or any value of a record or a map. */
export const EACH = "*";

export const required = (type) => type.replace(/\?$/, "");
export const isList = (type) => type.endsWith("[]");
export const isScalar = (type) => !/Item|Meta|Data|Shop|Goods|Money|Code|URL|RegExp|Error|[[<]/.test(type);
export const isPortable = (type) => !/[<|]|bigint/.test(type);

export function typeBelow(type, key) {
  if (isList(type)) return type.slice(0, -2);
  return type.startsWith("Record") ? "Meta" : fieldsOf(required(type))?.[key];
}
