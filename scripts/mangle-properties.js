import { relative } from "node:path";
import MagicString from "magic-string";

const INTERNAL_NAME = /^_[^_]/;
const BROWSER_RUNTIME = /^runtime[\\/](?!server[\\/])/;
const MAY_SEE_INTERNALS = /^(runtime|testing)\//;

/**
 * Shortens the browser runtime's `_internal` properties, which a user's minifier must leave alone.
 * They become `_A`, `_B` and so on, the most used first: a bare letter could be a member of a user's component class.
 */
export function mangleProperties() {
  let shortNames;
  return {
    name: "mangle-properties",
    renderStart() {
      const names = [...this.getModuleIds()]
        .filter((id) => BROWSER_RUNTIME.test(relative(".", id)))
        .map((id) => this.getModuleInfo(id))
        .filter(({ isExternal }) => !isExternal)
        .flatMap(({ code }) => [...internalProperties(this.parse(code))].map(({ name }) => name));
      const uses = new Map();
      for (const name of names.sort()) uses.set(name, (uses.get(name) ?? 0) + 1);
      const byUse = [...uses.keys()].sort((left, right) => uses.get(right) - uses.get(left));
      shortNames = new Map(byUse.map((name, index) => [name, shortName(index)]));
    },
    renderChunk(code, { fileName }) {
      if (!MAY_SEE_INTERNALS.test(fileName)) return null;
      const text = new MagicString(code);
      for (const { name, start, end, shorthand } of internalProperties(this.parse(code))) {
        const short = shortNames.get(name);
        if (short) text.update(start, end, shorthand ? `${short}: ${name}` : short);
      }
      return { code: text.toString(), map: null };
    },
  };
}

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const shortName = (index) => `_${LETTERS[index % LETTERS.length]}${Math.floor(index / LETTERS.length) || ""}`;

function* internalProperties(node) {
  const property = propertyNamedBy(node);
  if (property && INTERNAL_NAME.test(property.name)) yield property;
  for (const child of Object.values(node).flat()) {
    if (child?.type) yield* internalProperties(child);
  }
}

function propertyNamedBy(node) {
  if (node.operator === "in" && typeof node.left.value === "string") {
    return { name: node.left.value, start: node.left.start + 1, end: node.left.end - 1 };
  }
  const key = node.type === "MemberExpression" ? node.property : node.key;
  if (key?.type !== "Identifier" || node.computed) return undefined;
  return { name: key.name, start: key.start, end: key.end, shorthand: node.shorthand };
}
