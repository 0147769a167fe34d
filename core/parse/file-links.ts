import { unhandled } from "../unhandled.js";
import type { Attribute, TemplateNode } from "./ast.js";

/** The public address of the file that a relative URL in `importer` names, or nothing where it names none. */
export type LinkFile = (url: string, importer: string) => string | undefined;

/** An address in a `srcset`, and what follows it. An address may hold commas, but does not end in one. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)(\s[^,]*)?/g;

/** Gives each static `src`, `srcset` and `poster` the address of the file that it names. The attribute stays static. */
export function linkFiles(nodes: TemplateNode[], link: (url: string) => string | undefined): void {
  for (const node of nodes) {
    switch (node.type) {
      case "Element":
      case "ComponentUse":
        for (const attribute of node.attributes) linkAttribute(attribute, link);
        linkFiles(node.children, link);
        break;
      case "Slot":
        linkFiles(node.fallback, link);
        break;
      case "IfBlock":
        for (const { children } of node.branches) linkFiles(children, link);
        break;
      case "ForBlock":
        linkFiles(node.children, link);
        break;
      case "Text":
        break;
      default:
        unhandled(node);
    }
  }
}

function linkAttribute(attribute: Attribute, link: (url: string) => string | undefined): void {
  if (attribute.type !== "Static") return;
  const { name, value } = attribute;
  if (name === "src" || name === "poster") attribute.value = link(value.trim()) ?? value;
  if (name === "srcset") attribute.value = value.replace(CANDIDATE, (_, url, rest = "") => (link(url) ?? url) + rest);
}
