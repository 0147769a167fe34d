import {
  literalFields,
  unwrap,
  type Analysis,
  type Attribute,
  type Element,
  type Summary,
  type TemplateNode,
} from "../../core/tooling.js";

/** A component as the checker needs it. */
export interface CheckedComponent {
  analysis: Analysis;
  /** The component that the script imports under a name. */
  imported(name: string): Summary | undefined;
}

/** Every node of a template, and whether it comes and goes. */
export function* nodesOf(nodes: TemplateNode[], isConditional = false): Generator<[TemplateNode, boolean]> {
  for (const node of nodes) {
    yield [node, isConditional];
    if (node.type === "IfBlock") for (const { children } of node.branches) yield* nodesOf(children, true);
    else if (node.type === "Slot") yield* nodesOf(node.fallback, true);
    else if (node.type !== "Text") yield* nodesOf(node.children, isConditional || node.type === "ForBlock");
  }
}

export function staticValue({ attributes }: { attributes: Attribute[] }, name: string): string | undefined {
  return attributes.flatMap((found) => (found.type === "Static" && found.name === name ? found.value : []))[0];
}

export function hasAttribute({ attributes }: Pick<Element, "attributes">, name: string): boolean {
  return attributes.some((found) => (found.type === "Static" || found.type === "Dynamic") && found.name === name);
}

/** The type of the names of the fields that a component need not be given, with `others`. */
export function optionalFields({ decorators }: Summary, others: string[] = []): string {
  const { defaults, endpoint, noSSRData, onGet } = decorators;
  const literal = defaults && unwrap(defaults);
  const isListed =
    !literal || (literal.type === "ObjectExpression" && literal.properties.length === literalFields(literal).size);
  if (!isListed || endpoint || noSSRData) return "PropertyKey";
  const names = new Set([...literalFields(defaults).keys(), ...onGet.map(({ field }) => field.name), ...others]);
  return [...names].map((name) => JSON.stringify(name)).join(" | ") || "never";
}
