// What a visitor would see of a component, as text: markers and other code's changes left out, controls by live state.
import { mayBePrivate } from "./controls.js";
import { ADDED_CLASS, ADDED_STYLE, differs, ownChildren } from "./own-nodes.js";
import { quote } from "./same.js";

/** These give a control's state after a reset, not its present one. */
const DEFAULT_STATE = { input: ["value", "checked"], option: ["selected"] };

const styles = new Map();

function normalStyle(text, document) {
  if (!styles.has(text)) {
    const { style } = document.createElement("p");
    style.cssText = text;
    style.removeProperty(ADDED_STYLE);
    // Twice, because jsdom rejects some numbers as it writes them.
    style.cssText = `${style.cssText}`;
    styles.set(text, style.cssText.split(/; ?/).filter(Boolean).sort().join("; "));
  }
  return styles.get(text);
}

const normalClass = (text) =>
  [...new Set(text.split(/[ \t\n\f\r]/))]
    .filter((name) => name && name !== ADDED_CLASS)
    .sort()
    .join(" ");

function attributesOf(element, tag, withDefaults) {
  let description = "";
  for (const name of element.getAttributeNames().sort()) {
    if (/^(ssr|passive|prism-load)$/.test(name) || (!withDefaults && DEFAULT_STATE[tag]?.includes(name))) continue;
    let value = element.getAttribute(name);
    if (name === "disabled" && value.includes("-")) continue;
    if (name === "style" || name === "class") {
      value = name === "style" ? normalStyle(value, element.ownerDocument) : normalClass(value);
      if (!value) continue;
    }
    description += ` ${name}=${quote(value)}`;
  }
  return description;
}

function stateOf(control, tag, { isFromServer }) {
  if (tag === "select") {
    // Unlike Chromium, jsdom loses the choice when an option moves.
    if (!globalThis.CSS && control.firstChild?.nodeType === 8) return "";
    // HTML has no way to say that no option is chosen.
    return ` :chosen=${isFromServer && !control.querySelector("[selected]") ? -1 : control.selectedIndex}`;
  }
  if (tag !== "input" && tag !== "textarea") return "";
  return `${control.checked ? " :checked" : ""} :value=${quote(control.value)}`;
}

function describeElement(element, options) {
  const { localName: tag, namespaceURI, shadowRoot } = element;
  const name = namespaceURI.endsWith("xhtml") ? tag : `${namespaceURI.split("/").pop()}:${tag}`;
  const withDefaults = options.withDefaults && !mayBePrivate(element);
  const start = `<${name}${attributesOf(element, tag, withDefaults)}${stateOf(element, tag, options)}>`;
  if (options.differing && differs(element)) {
    options.differing.push(element);
    return `${start}…</>`;
  }
  if (tag === "textarea" && !withDefaults) return `${start}</>`;
  return `${start}${shadowRoot ? `<#shadow>${describe(shadowRoot, options)}</>` : ""}${describe(element, options)}</>`;
}

/**
 * @param options `withDefaults` adds what a reset would restore. `isFromServer` is for markup that no script has seen.
 *   Given `differing`, the content of `data-differs` elements is left out, and they are added to that list.
 */
export function describe(parent, options = {}) {
  let description = "";
  let text = "";
  for (const child of ownChildren(parent)) {
    const { nodeType } = child;
    if (nodeType === 3) text += child.data;
    if (nodeType !== 1) continue;
    description += (text && quote(text)) + describeElement(child, options);
    text = "";
  }
  return description + (text && quote(text));
}
