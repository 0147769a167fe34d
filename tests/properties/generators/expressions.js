import { helperCall } from "./families/helpers.js";
import { instanceUse } from "./families/instances.js";
import { EACH, RECORDS, isList, isScalar } from "./schema.js";

const anyScalar = ({ type }) => isScalar(type);
const anyList = ({ type }) => isList(type);

/** Makers of expressions by the type that they give. Each gives nothing where the scope lacks what it needs. */
function makers(scope, random) {
  const on = (accepts, make) => () => {
    const reference = scope.find(random, accepts);
    return reference && make(reference);
  };
  const plain = (accepts) => on(accepts, (reference) => scope.read(reference));
  const operand = (accepts, otherwise) => plain(accepts)() ?? otherwise;
  const [string, number, any] = [
    () => operand("string", "'s'"),
    () => operand("number", "2"),
    () => operand(anyScalar, "1"),
  ];
  const readAll = (meta, ...keys) => Object.keys(RECORDS.Meta).map((field) => scope.read(meta, ...keys, field))[0];
  const { isPortable } = scope.component.program;
  const forms = (portable, others) => (isPortable ? portable : [...portable, ...others]);

  return {
    plain: { any: plain(anyScalar), string: plain("string"), number: plain("number"), boolean: plain("boolean") },
    string: forms(
      [
        () => `\`${random.pick(["", "a", "/u/", " <&"])}\${${any()}}${random.pick(["", "z", " "])}\``,
        () => `\`\${${string()}}-\${${number()}}\``,
        () => `${string()} + ${string()}`,
        () => `${condition(scope, random)} ? ${string()} : 'no'`,
        on("string?", (text) => `${scope.read(text)} ?? 'none'`),
      ],
      [
        () => `${string()} || ${any()}`,
        () => `String(${any()}).toUpperCase()`,
        () => `shout(${any()})`,
        on(
          "string[]",
          (list) =>
            `${scope.read(list, EACH)}${random.pick([".join('|')", "[0]", ".at(-1)", "", ".toSorted().join()"])}`,
        ),
        on("Item", (item) => (scope.read(item, "name"), `describe(${scope.read(item, "meta", "score")})`)),
        on(
          "Item[]",
          (list) =>
            `${scope.read(list, EACH, "name")}${random.pick([".map((x) => x.name).join()", ".map(({ name }) => name).join()", "[0]?.name", "[1]?.name", ".at(-1)?.name"])}`,
        ),
        on(
          "Item[]",
          (list) => (
            scope.read(list, EACH, "on"),
            `${scope.read(list, EACH, "meta", "text")}.find((x) => x.on)?.meta.text`
          ),
        ),
        on("Item[]", (list) => `${scope.read(list, EACH, "tags", EACH)}.flatMap((x) => x.tags).join()`),
        on("Item[]", (list) => `${scope.read(list, EACH, "id")}[${number()}]?.id`),
        on("Item", (item) =>
          on(
            "Item",
            (other) =>
              `(${condition(scope, random)} ? ${scope.read(item, "name")} : ${scope.read(other, "name")}).name`,
          )(),
        ),
        on("Meta", (meta) => `JSON.stringify(${readAll(meta)})`),
        on("Record<string, Meta>", (record) => `Object.keys(${scope.read(record, EACH)}).join()`),
        on("Record<string, Meta>", (record) => `${scope.read(record, EACH, "text")}[${string()} + '']?.text`),
        on("Map<string, Meta>", (map) => `${scope.read(map, EACH, "text")}.get('b')?.text`),
        on("Item", (item) => scope.component.type === "Data" && `caption(${scope.read(item, "name")})`),
        on("Set<string>", (set) => `[...${scope.read(set)}].join()`),
      ],
    ),
    number: forms(
      [
        () => `${number()} + ${number()}`,
        () => `${number()} * 3`,
        () => `-${number()}`,
        on(anyList, (list) => `${scope.read(list, "length")}.length`),
      ],
      [
        on("string", (text) => `${scope.read(text)}?.length`),
        on("Date", (date) => `${scope.read(date)}.getUTCFullYear()`),
        on("Item[]", (list) => `${scope.read(list, EACH, "id")}.reduce((sum, x) => sum + x.id, 0)`),
        on("Item[]", (list) => `${scope.read(list, EACH, "on")}.filter((x) => x.on).length`),
        on("Item[]", (list) => on("Item", (item) => `${scope.read(list, EACH)}.indexOf(${scope.read(item)})`)()),
        on("Map<string, number>", (map) =>
          random.oneIn(2) ? `${scope.read(map, EACH)}.get('a')` : `${scope.read(map)}.size`,
        ),
      ],
    ),
    boolean: forms(
      [
        () => any(),
        () => `!${plain("boolean")() ?? any()}`,
        () => `${number()} > ${random.oneIn(2) ? number() : 2}`,
        () => `${string()} === ${random.oneIn(2) ? string() : "'a'"}`,
        () => `${operand("boolean", "true")} ${random.pick(["&&", "||"])} ${operand("boolean", "false")}`,
        on(anyList, (list) => `${scope.read(list, "length")}.length${random.pick(["", " > 1", " === 0"])}`),
      ],
      [
        on("Item", (item) =>
          on(
            ({ type }) => /^Item\??$/.test(type),
            (other) => `${scope.read(item)} === ${scope.read(other)}`,
          )(),
        ),
        on("string[]", (list) => `${scope.read(list, EACH)}.includes(${string()})`),
        on("Item[]", (list) => `${scope.read(list, EACH, "on")}.some((x) => x.on)`),
        on("Set<string>", (set) => `${scope.read(set)}.has(${string()})`),
        on("Record<string, Meta>", (record) => `'a' in ${scope.read(record, "a")}`),
      ],
    ),
  };
}

/** An expression of a type: "string", "number", "boolean" or "any". More than half are a bare path. */
export function expression(scope, random, type = "any") {
  const special =
    (type === "any" || type === "string") &&
    ((scope.has("instances") && random.oneIn(2) && instanceUse(scope, random, type)) ||
      (scope.has("helpers") && random.oneIn(3) && helperCall(scope, random)));
  if (special) return special;
  const all = makers(scope, random);
  const bare = random.below(5) < 3 && all.plain[type]();
  return bare || random.attempt(all[type === "any" ? random.pick(["string", "string", "number", "boolean"]) : type]);
}

export const condition = (scope, random) => expression(scope, random, "boolean");
