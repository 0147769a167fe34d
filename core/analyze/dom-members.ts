import type { Analysis } from "./model.js";

/**
 * The members of the DOM that the runtime and generated code may use on a component's element. The package's build
 * reads this list too, and sends each of the runtime's uses through `dom`.
 */
const DOM_MEMBERS = `
  addEventListener append appendChild attachShadow childNodes children classList closest compareDocumentPosition contains firstChild
  firstElementChild getAttribute getAttributeNames getRootNode hasAttribute hasAttributes host innerHTML insertBefore
  isConnected isEqualNode lastChild localName matches nextSibling nodeName nodeType nodeValue outerHTML parentElement
  parentNode previousSibling querySelector querySelectorAll removeAttribute removeChild replaceChildren replaceWith
  setAttribute shadowRoot slot style textContent toggleAttribute
`;
const domMembers = new Set(DOM_MEMBERS.trim().split(/\s+/));

/** Whether the class has a member of its own, a `#ref` or an `@Attributes` field under one of those names. */
export function hidesDomMember({ script, summary, nodes }: Analysis): boolean {
  const bindings = nodes.flatMap((node) => ("bindings" in node ? node.bindings : []));
  const names = [
    ...script.members.keys(),
    ...summary.attributes.map(({ field }) => field),
    ...bindings.flatMap((binding) => (binding.type === "ref" ? binding.name : [])),
  ];
  return names.some((name) => domMembers.has(name));
}
