import { relay } from "./families/helpers.js";
import { EACH, isList, typeBelow } from "./schema.js";
import { below } from "./scope.js";

/** The `#for` (and `#key`) of a loop over something in scope, and the scope of its rows. */
export function loop(scope, random) {
  const { isPortable } = scope.component.program;
  const source = scope.find(random, ({ type }) => isList(type) || /^(Map|Set|Record)/.test(type));
  const [row, index] = [`row${scope.loops}`, `at${scope.loops}`];
  const local = (code, type) => ({ code, type, paths: [] });
  const header = (pattern, items, references, key) => ({
    directive: `#for="const ${pattern} of ${items}"${key ? ` #key="${key}"` : ""}`,
    rows: scope.with(references, scope.loops + 1),
  });

  if (!source) return isPortable ? undefined : header(row, "[1, 2]", [local(row, "number")]);
  const { code, type } = source;
  if (type.startsWith("Set")) return header(row, scope.read(source), [local(row, "string")]);
  if (type.startsWith("Map")) {
    const entries = `${scope.read(source)}${random.pick(["", ".entries()"])}`;
    const value = { ...below(source, EACH, /\w+(?=>)/.exec(type)[0], row), isWritable: false };
    return header(`[${index}, ${row}]`, entries, [local(index, "string"), value]);
  }

  const item = below(source, EACH, typeBelow(type), row);
  if (type.startsWith("Record")) {
    scope.read(source, EACH);
    if (random.oneIn(2)) return header(row, `Object.values(${code})`, [item]);
    return header(`[${index}, ${row}]`, `Object.entries(${code})`, [item, local(index, "string")]);
  }

  scope.read(source, "length");
  const holdsItems = item.type === "Item";
  const field = (name, local) => ({ ...below(item, name, typeBelow("Item", name), local), isWritable: false });
  const plain = () => header(row, code, [item]);
  const portable = [
    plain,
    plain,
    plain,
    () => header(`[${index}, ${row}]`, `${code}.entries()`, [item, local(index, "number")]),
    () => holdsItems && header(row, code, [item], (scope.read(item, "id"), `${row}.id`)),
    () => holdsItems && header(`{ name: ${row}, meta: ${index} }`, code, [field("name", row), field("meta", index)]),
  ];
  const others = [
    () => item.type === "string" && header(row, code, [item], scope.read(item)),
    () =>
      header(
        row,
        random.pick([`${code}.slice(1)`, `[...${code}].reverse()`, `${code} ?? []`, `${code}.concat(${code})`]),
        [item],
      ),
    () => holdsItems && header(row, `${scope.read(source, EACH, "on")}.filter((x) => x.on)`, [item]),
    () => holdsItems && header(row, `${code}.map((x) => x.meta)`, [field("meta", row)]),
    () => holdsItems && scope.has("helpers") && header(row, `${code}.map((x) => ${relay(scope, random, "x")})`, [item]),
    () => holdsItems && header(`{ note: ${row} = 'none' }`, code, [field("note", row)]),
  ];
  return random.attempt(isPortable ? portable : [...portable, ...others]);
}
