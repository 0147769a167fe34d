import { styleSheet } from "../element/styles.js";

const sheets = new Map<string, CSSStyleSheet>();

/** `styleSheet`, where a second call for a tag changes the styles wherever they have been applied. */
export function hotStyleSheet(tag: string, css: string): (root: Node) => void {
  const applyForGood = styleSheet(css);
  if (!document.adoptedStyleSheets) return applyForGood;
  const sheet = sheets.get(tag) ?? new CSSStyleSheet();
  sheets.set(tag, sheet);
  sheet.replaceSync(css);
  return (node) => {
    const root = node as ShadowRoot;
    if (!root.adoptedStyleSheets || (node.ownerDocument ?? node) != document) applyForGood(root);
    else if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  };
}
