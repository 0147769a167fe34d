import { isPassive } from "../attributes.js";
import { dataWithList, useComponent } from "../children.js";
import { EACH, typeBelow } from "../schema.js";
import { below } from "../scope.js";

/** A button whose title and handler have the same expression: what a click reports must be what the row showed. */
export function witness(scope, row, list) {
  if (isPassive(scope)) return "";
  const fields =
    row.type === "Item" ? ["name", "id"].map((key) => `${scope.read(row, key)}.${key}`) : [scope.read(row)];
  if (list && row.type === "Item") fields.push(`${scope.read(list, EACH)}.indexOf(${row.code})`);
  const text = `\`${fields.map((field) => `\${${field}}`).join("/")}\``;
  return `<button type="button" data-witness $title="${text}" @click="report(${text})"></button>`;
}

const rowOf = (scope, list) => below(list, EACH, typeBelow(list.type), `row${scope.loops}`);

/** Rows that a scenario may drag or reorder: `data-list` gives the path of their list in the root's data. */
export function movableRows(scope, random, content) {
  const list = scope.find(random, ({ type, code, paths }) => type === "Item[]" && paths[0]?.join(".") === code);
  if (!list || scope.component.type !== "Data") return undefined;
  const row = rowOf(scope, list);
  const rows = scope.with([row], scope.loops + 1);
  const shown = `{${scope.read(row, "name")}.name}${random.oneIn(2) ? witness(rows, row) : ""}`;
  return `<ul data-list="${scope.read(list, "length")}" #for="const ${row.code} of ${list.code}"><li>${shown}<input data-free>${content(rows)}</li></ul>`;
}

/** An expression for rows that depend on something that checks/sides.js makes different for the first render. */
function differing(scope, random, list) {
  const code = scope.read(list, EACH);
  const name = (item) => (list.type === "Item[]" ? `${item}.name` : item);
  return random.attempt([
    () => `${code}.filter((_, at) => at % 2 === (Date.now() ? 1 : 0))`,
    () => `${code}.slice(Date.now() ? 1 : 0)`,
    () => `${code}.slice(Math.random() < 1 ? 0 : 1)`,
    () => `(Math.random() < 1 ? ${code} : ${code}.toReversed())`,
    () => `[...${code}].sort((a, b) => String(${name("a")}).localeCompare(String(${name("b")})))`,
    () => `arrange(${code})`,
    () => {
      const { members, type } = scope.component;
      if (type !== "Data" || list.paths[0]?.join(".") !== code) return undefined;
      members.push(`get upcoming${members.length}() { return this.data.${code}.slice(Date.now() ? 1 : 0); }`);
      return `upcoming${members.length - 1}`;
    },
  ]);
}

/** `data-differs` marks content that is the server's until an event in it, and the browser's from then on. */
export function differingRows(scope, random, content) {
  const list = scope.find(random, ({ type }) => type === "Item[]" || type === "string[]");
  if (!list) return undefined;
  const isCopied = list.type === "Item[]" && random.oneIn(4);
  const row = { ...rowOf(scope, list), isWritable: !isCopied && list.isWritable };
  const rows = scope.with([row], scope.loops + 1);
  const items = differing(scope, random, list) + (isCopied ? ".map((x) => ({ ...x }))" : "");
  const key = row.type === "Item" && random.oneIn(3) ? ` #key="${scope.read(row, "id")}.id"` : "";
  const shown = witness(rows, row, !isCopied && random.oneIn(2) && list) + content(rows);
  return `<div data-differs #for="const ${row.code} of ${items}"${key}>${random.oneIn(2) ? `<div>${shown}</div>` : `${shown}<hr>`}</div>`;
}

/** The same, where the owner computes the rows and a child lists them. */
export function differingRowsOfChild(scope, random) {
  const { components } = scope.component.program;
  // A passive child never works its rows out again, so its owner is not sent the list.
  const isListing = (component) => component.listsKids && !isPassive({ component });
  const child = components.slice(components.indexOf(scope.component) + 1).find(isListing);
  const [item, list] = [scope.find(random, "Item"), scope.find(random, "Item[]")];
  if (!child || !item || !list) return undefined;
  const data = dataWithList(scope, child, item, "kids", list, differing(scope, random, list));
  return `<div data-differs><${useComponent(scope, child)} ${data} /></div>`;
}

/** What such a child starts with. */
export function kidsWithWitnesses(scope) {
  const row = rowOf(scope, { type: "Item[]", paths: [["kids"]] });
  scope.component.listsKids = true;
  return `<div #for="const ${row.code} of kids"><b>${witness(scope, row)}</b></div>`;
}
