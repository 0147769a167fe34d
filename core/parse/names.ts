import { foreignContent, html, type Token } from "parse5";
import type { Element, Namespace } from "./ast.js";
import { htmlElements, mathElements, rawTextElements, svgElements, textElements, voidElements } from "./html.js";
import { findAttribute, type StartTag, valueText } from "./tag.js";

/** Tells whether the script imports a name. */
export type IsImported = (name: string) => boolean;

/** The HTML parser leaves letters outside ASCII alone. */
export function lowerCase(name: string): string {
  return /[A-Z]/.test(name) ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : name;
}

export function isComponent(tag: StartTag, isImported: IsImported): boolean {
  const { name } = tag;
  if (/^[a-z]|-/.test(name)) return false;
  const lower = lowerCase(name);
  if (!htmlElements.has(lower) && !svgElements.has(lower) && !mathElements.has(lower)) return true;
  if (isImported(name)) return true;
  // `<Button $data>` is a forgotten import, not a button with a `data` attribute.
  return /[a-z]/.test(name) && !!findAttribute(tag, "$data");
}

export function namespaceOf(name: string, parent: string, inherited: Namespace): Namespace {
  if (name === "svg" && parent === "annotation-xml") return name;
  return inherited === "html" && (name === "svg" || name === "math") ? name : inherited;
}

/** The namespace that an element's children get. Some SVG and MathML elements hold HTML. */
export function namespaceWithin(source: string, tag: StartTag, name: string, namespace: Namespace): Namespace {
  if (namespace === "svg") return /^(?:foreignObject|desc|title)$/.test(name) ? "html" : "svg";
  if (namespace === "html" || /^(?:m[ions]|mtext)$/.test(name)) return "html";
  const encoding = name === "annotation-xml" ? valueText(source, findAttribute(tag, "encoding")) : "";
  return /^(?:text\/html|application\/xhtml\+xml)$/i.test(encoding) ? "html" : "math";
}

export function contentOf(name: string, namespace: Namespace): Element["content"] {
  if (namespace !== "html") return "normal";
  if (voidElements.has(name)) return "void";
  if (rawTextElements.has(name)) return "raw";
  if (textElements.has(name)) return "text";
  return name === "noscript" || name === "template" ? "inert" : "normal";
}

/** An element's name in the case that the HTML parser gives it. */
export function elementName(written: string, namespace: Namespace): string {
  const name = lowerCase(written);
  return namespace === "svg" ? (foreignContent.SVG_TAG_NAMES_ADJUSTMENT_MAP.get(name) ?? name) : name;
}

/** An attribute's name in the case that the HTML parser gives it. */
export function attributeName(written: string, namespace: Namespace): string {
  const name = lowerCase(written);
  if (namespace === "html") return name;
  const token = { tagID: html.TAG_ID.UNKNOWN, attrs: [{ name, value: "" }] } as Token.TagToken;
  if (namespace === "svg") foreignContent.adjustTokenSVGAttrs(token);
  else foreignContent.adjustTokenMathMLAttrs(token);
  return token.attrs[0].name;
}
