import type { AtRule, ChildNode, Container, Plugin, Rule } from "postcss";
import { OWN_RULES } from "../../core/tooling.js";

const GROUPING = /^(media|supports|layer|container|starting-style)$/i;
const KEYFRAMES = /^(-\w+-)?keyframes$/i;
/** An `&` that is not escaped or in a string. */
const PARENT = /\\.|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(&)/g;
const ALWAYS = `(${OWN_RULES}: layer)`;

/** Those that no style rule or unknown at-rule holds. */
function outermost(container: Container): ChildNode[] {
  return (container.nodes ?? []).flatMap((node) =>
    node.type === "atrule" && GROUPING.test(node.name) ? outermost(node) : node,
  );
}

const isKeyframes = (node: ChildNode): node is AtRule => node.type === "atrule" && KEYFRAMES.test(node.name);
const isRule = (node: ChildNode): node is Rule => node.type === "rule";
/** The same for a rule and its copies. */
const placeOf = ({ source }: Rule): string =>
  `${source?.input.css.length} ${source?.start?.line}:${source?.start?.column}`;

/** Two plugins to go around the project's, which know nothing of components. They keep apart what scoping treats apart. */
export function scopingPlugins(): [Plugin, Plugin] {
  const written = new Map<string, string[]>();
  const ownKeyframes = new Set<string>();
  let first: ChildNode["source"];

  const before: Plugin = {
    postcssPlugin: "prism-sfc",
    Once(root, { AtRule, Rule }) {
      first = root.first?.source;
      for (const { params } of outermost(root).filter(isKeyframes)) ownKeyframes.add(params);
      for (const rule of outermost(root).filter(isRule)) {
        // A plugin that lowers nesting would make `:scope` of it.
        rule.selector = rule.selector.replace(PARENT, (text, parent) => (parent ? ":host" : text));
        written.set(placeOf(rule), rule.selectors);
      }
      const firstBlock = root.nodes.findIndex((node) => "nodes" in node && node.nodes);
      const leading = firstBlock < 0 ? root.nodes : root.nodes.slice(0, firstBlock);
      const lastImport = leading.findLast((node) => node.type === "atrule" && /^import$/i.test(node.name));
      if (!lastImport) return;
      // A minifier would move a layer's rules up to the imported ones of that layer.
      for (const node of [...root.nodes]) {
        if (node.type !== "atrule" || node.name !== "layer" || !node.nodes) continue;
        const wrapper = new AtRule({ name: "supports", params: ALWAYS, source: node.source });
        node.replaceWith(wrapper);
        wrapper.append(node);
      }
      const { source } = lastImport;
      lastImport.after(new Rule({ selector: ":root:root", source }).append({ prop: OWN_RULES, value: "1", source }));
    },
  };

  const after: Plugin = {
    postcssPlugin: "prism-sfc",
    OnceExit(root) {
      root.walkAtRules(
        "supports",
        (rule) => void (rule.params.includes(OWN_RULES) && rule.replaceWith(rule.nodes ?? [])),
      );
      // Imported rules may use the keyframes that a plugin adds.
      for (const rule of outermost(root).filter(isKeyframes)) {
        if (!ownKeyframes.has(rule.params) && !rule.params.startsWith(":")) rule.params = `:global(${rule.params})`;
      }
      for (const rule of outermost(root).filter(isRule)) {
        const originals = written.get(placeOf(rule));
        if (originals) rule.selectors = rule.selectors.map((selector) => withGlobalAncestor(selector, originals));
      }
      // A plugin that printed the sheet and parsed it again has lost the places.
      root.walk((node) => {
        const input = node.source?.input;
        if (!input || (input.file === first?.input.file && input.css !== first?.input.css)) node.source = first;
      });
    },
  };
  return [before, after];
}

/** The `[dir="rtl"]` or `#app` that a plugin puts before a selector is an element of the page. */
function withGlobalAncestor(selector: string, originals: string[]): string {
  const original = originals.includes(selector) ? undefined : originals.find((each) => selector.endsWith(` ${each}`));
  const ancestor = original && selector.slice(0, -original.length).trim();
  return ancestor && !/[>+~]$/.test(ancestor) ? `:global(${ancestor}) ${original}` : selector;
}
