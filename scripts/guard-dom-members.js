import { readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import MagicString from "magic-string";

const GUARDED = /^runtime[\\/](?!server[\\/]|shared[\\/]|typing[\\/]|markup[\\/](?!index)|element[\\/]dom\.)/;

/** Turns `node.append` into `dom(node).append` in the browser runtime. runtime/element/dom.ts gives the reason. */
export function guardDomMembers() {
  const [, list] = /DOM_MEMBERS = `(.*?)`/s.exec(readFileSync("core/analyze/dom-members.ts", "utf8"));
  const names = new Set(list.trim().split(/\s+/));
  return {
    name: "guard-dom-members",
    transform(code, id) {
      if (!GUARDED.test(relative(".", id))) return null;
      const text = new MagicString(code);
      for (const { object, optional } of uses(this.parse(code), names)) {
        // A minifier leaves a call in a loop as it is, so a bundle that never needs `dom` would still hold it.
        if (isPath(object) && !isInOptionalChain(object)) {
          const path = code.slice(object.start, object.end);
          text.prependRight(object.start, "(hasHiders ? dom(");
          text.appendLeft(object.end, `) : ${path})`);
          continue;
        }
        text.prependRight(object.start, "dom(");
        // The parentheses end an optional chain, so it has to start again.
        const restartsChain = !optional && isInOptionalChain(object);
        text.appendLeft(object.end, restartsChain ? ")?" : ")");
      }
      if (!text.hasChanged()) return null;
      const folder = relative(dirname(id), "runtime/element").replaceAll("\\", "/");
      text.prepend(
        `import { dom, hasHiders } from "${folder.startsWith(".") ? folder : `./${folder}`.replace(/\/$/, "")}/dom.js";\n`,
      );
      return { code: text.toString(), map: null };
    },
  };
}

const isPath = (node) => node.type === "Identifier" || (node.property?.name === "target" && isPath(node.object));

function isInOptionalChain(node) {
  const inner = node.object ?? node.callee;
  return node.optional || (!!inner && isInOptionalChain(inner));
}

/** Inner uses first. */
function* uses(node, names) {
  for (const child of Object.values(node).flat()) {
    if (child?.type) yield* uses(child, names);
  }
  if (node.type === "MemberExpression" && !node.computed && names.has(node.property.name)) yield node;
}
