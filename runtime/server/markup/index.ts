import { clean, sourceOf } from "../../markup/clean.js";
import { holdsBlocks, type Container } from "../../markup/fit.js";
import { fingerprint, type MarkupElement, type MarkupNode } from "../../markup/tree.js";
import type { FromAttribute } from "../../shared/attribute-values.js";
import type { Data, RenderContext, ServerComponent, Slots } from "../component.js";
import { escape } from "../escape.js";
import { withinDepth } from "../nesting.js";
import { VOID_ELEMENT, parse, parsesAsWritten } from "./parse.js";

/** A component that `@Markup` lists, with the field that each of its observed attributes sets. */
export interface ListedComponent {
  component: ServerComponent;
  attributes: Record<string, [field: string, parse: FromAttribute]>;
  hasShadow?: boolean;
}

/** Gives the HTML of an element that is a component, and nothing for any other. */
type Expand = (element: MarkupElement, depth: number) => string | undefined;

const printAttributes = ({ properties }: MarkupElement): string =>
  Object.entries(properties)
    .map(([name, value]) => ` ${name}="${escape(value)}"`)
    .join("");

/** @param depth That of the nodes' parent. */
function print(nodes: MarkupNode[], parent: string, depth: number, expand?: Expand): string {
  let html = "";
  for (const node of nodes)
    html +=
      node.type === "text" ? escape(node.value) : (expand?.(node, depth + 1) ?? printElement(node, depth + 1, expand));
  // The parser drops the first line break in a `pre`.
  return parent === "pre" && html[0] === "\n" ? `\n${html}` : html;
}

function printElement(element: MarkupElement, depth: number, expand?: Expand): string {
  const { tagName, children } = element;
  const start = `<${tagName}${printAttributes(element)}>`;
  return VOID_ELEMENT.test(tagName) ? start : `${start}${print(children, tagName, depth, expand)}</${tagName}>`;
}

/** Shares out the children as the browser does for a component written in plain HTML. */
function slotsOf({ children }: MarkupElement, { hasShadow }: ListedComponent, expand: Expand): Slots {
  if (hasShadow) return { "": (depth) => print(children, "", depth, expand) };
  const groups = new Map<string, MarkupNode[]>();
  for (const node of children) {
    const name = node.type === "element" ? (node.properties.slot ?? "") : "";
    if (groups.has(name)) groups.get(name)!.push(node);
    else if (node.type === "element" || node.value.trim()) groups.set(name, [node]);
  }
  return Object.fromEntries(
    [...groups].map(([name, nodes]) => [name, (depth: number) => print(nodes, "", depth, expand)]),
  );
}

function dataOf({ properties }: MarkupElement, { attributes }: ListedComponent): Data {
  const given = Object.entries(attributes).filter(([name]) => Object.hasOwn(properties, name));
  return Object.fromEntries(given.map(([name, [field, parse]]) => [field, parse(properties[name])]));
}

/** The author of the markup chooses a component's data, and must not be able to fail the page with it. */
function expander(listed: ListedComponent[], context?: RenderContext): Expand {
  const expand: Expand = (element, depth) => {
    const match = listed.find(({ component }) => component.tag === element.tagName);
    try {
      return match?.component.render(
        dataOf(element, match),
        context,
        printAttributes(element),
        slotsOf(element, match, expand),
        undefined,
        withinDepth(depth, element.tagName),
      );
    } catch (error) {
      console.error(`[prism] <${element.tagName}> in #markup is left for the browser to render: ${error}`);
    }
  };
  return expand;
}

/** The content of an element with `#markup`. */
export function renderMarkup(
  value: unknown,
  container: Container,
  listed?: ListedComponent[],
  context?: RenderContext,
  depth = 0,
): string {
  const allowed =
    listed && Object.fromEntries(listed.map(({ component, attributes }) => [component.tag, Object.keys(attributes)]));
  const nodes = clean(sourceOf(value), parse, container, allowed);
  const plain = print(nodes, container.name, depth);
  // Text has its `<` escaped, so this finds only tags.
  if (!listed?.some(({ component }) => plain.includes(`<${component.tag}`))) return plain;

  // A component's own markup may not suit the place that it was given: a `div` in a `p`, or a link in a link.
  const expanded = print(nodes, container.name, depth, expander(listed, context));
  const fits = parsesAsWritten(surround(expanded, container));
  return `${fits ? expanded : plain}<!--${fingerprint(nodes)}-->`;
}

/** Puts the content in those of the page's elements that it could end. */
function surround(html: string, container: Container): string {
  const outer = [...(container.around ?? []), holdsBlocks(container) ? "div" : "p"];
  return outer.reduceRight((inner, name) => `<${name}>${inner}</${name}>`, html);
}
