import type { Schema } from "hast-util-sanitize";
import type { AllowedMarkup } from "./allowed.js";
import type { MarkupElement, MarkupNode } from "./tree.js";

export interface Extension {
  /** Lets the names through the sanitiser. */
  widen(schema: Required<Schema>): Schema;
  /** Holds what came through to the allowed values. */
  restrict(nodes: MarkupNode[], builtIn: Required<Schema>): MarkupNode[];
}

const matches = (value: string, patterns: string[]): boolean =>
  patterns.some((pattern) => (pattern.endsWith("*") ? value.startsWith(pattern.slice(0, -1)) : value == pattern));

/** The compiler has checked `allowed`: it names nothing that can run. */
export const extendAllowList = (allowed: AllowedMarkup): Extension => {
  const widen = (schema: Required<Schema>): Schema => {
    const attributes = { ...schema.attributes };
    for (const element in allowed)
      attributes[element] = [...(attributes[element] ?? []), ...Object.keys(allowed[element])];
    const { src } = schema.protocols!;
    return {
      ...schema,
      tagNames: [...schema.tagNames!, ...Object.keys(allowed).filter((name) => name != "*")],
      attributes,
      protocols: { ...schema.protocols, cite: src, poster: src },
    };
  };

  const allowedValue = (
    element: string,
    name: string,
    value: string,
    builtIn: Required<Schema>,
  ): string | undefined => {
    const owners = [element, "*"];
    const rules = owners.map((owner) => builtIn.attributes![owner]?.includes(name) || allowed[owner]?.[name]);
    if (rules.includes(true)) return value;
    const patterns = rules.filter(Array.isArray).flat();
    const parts = name == "class" || name == "rel" ? value.split(/[ \t\n\f\r]+/) : [value];
    const kept = parts.filter((part) => matches(part, patterns));
    return kept.length ? kept.join(" ") : undefined;
  };

  const restrict = (nodes: MarkupNode[], builtIn: Required<Schema>): MarkupNode[] =>
    nodes.flatMap((node): MarkupNode | [] => {
      if (node.type == "text") return node;
      const properties: MarkupElement["properties"] = {};
      for (const name in node.properties) {
        const value = allowedValue(node.tagName, name, node.properties[name], builtIn);
        if (value != null) properties[name] = value;
      }
      if (node.tagName == "input") {
        // Only a task list's box: any other control could pose as part of the page's own form.
        if (properties.type != "checkbox") return [];
        properties.disabled = "";
      }
      return { ...node, properties, children: restrict(node.children, builtIn) };
    });

  return { widen, restrict };
};
