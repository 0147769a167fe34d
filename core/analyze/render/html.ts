import { PIN } from "../../../runtime/shared/pins.js";
import type { ElementNode, Tag } from "../model.js";
import { preformattedElements } from "../../parse/html.js";
import { servedBindingsOf } from "../view/traverse.js";

// The static HTML that every target writes alike.

export const SEPARATOR = "<!---->";
export const PINNED_SEPARATOR = `<!--${PIN}-->`;
export const BLOCK_END = "<!--]-->";

export const BEFORE_LABEL = "<!--[";
export const AFTER_LABEL = "-->";

/** The label is what the server rendered: a branch's index, a list's length, or whether a slot was filled. */
export const blockStart = (label: number | "." = "."): string => `${BEFORE_LABEL}${label}${AFTER_LABEL}`;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", '"': "&quot;", "\r": "&#13;" };

export const escapeText = (text: string): string => text.replace(/[&<\r]/g, (special) => ENTITIES[special]);

export const escapeAttribute = (text: string): string => text.replace(/[&<"\r]/g, (special) => ENTITIES[special]);

export function staticAttributes({ attributes }: Tag): string {
  return attributes.map(({ name, value }) => (value ? ` ${name}="${escapeAttribute(value)}"` : ` ${name}`)).join("");
}

export const pinAttribute = ({ pin }: Tag): string => (pin === undefined ? "" : ` ${PIN}${pin && `=${pin}`}`);

export const endTag = ({ name, content }: ElementNode): string => (content === "void" ? "" : `</${name}>`);

/** The parser drops a line break that comes first in `pre` and `textarea`, so one is added for it to drop. */
export function leadingBreak(node: ElementNode, showsData: boolean): string {
  if (node.namespace !== "html" || !preformattedElements.has(node.name)) return "";
  const [first] = node.children;
  const [start] = (node.text ?? (first?.type === "text" ? first.text : undefined))?.parts ?? [];
  const isUnmarked = first?.type === "static" || (first?.type === "branch" && !!first.isUnmarked);
  const isData = typeof start === "object" || isUnmarked || servedBindingsOf(node).some(({ type }) => type === "html");
  return (isData && showsData) || (typeof start === "string" && start.startsWith("\n")) ? "\n" : "";
}
