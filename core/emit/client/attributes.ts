import type { AttributeBinding, ChildNode, ElementNode } from "../../analyze/model.js";
import { ownClassNames, ownProperties, showsOnlyOwnData } from "../../analyze/view/ownership.js";
import { expressionsOf } from "../../analyze/view/traverse.js";
import { quote } from "../code.js";
import { keepUpToDate, type Body } from "./fragment.js";
import type { ClientPrinter } from "./printer.js";

const ATTRIBUTE_NAMESPACES = new Map([
  ["xlink", "http://www.w3.org/1999/xlink"],
  ["xml", "http://www.w3.org/XML/1998/namespace"],
]);

/** The statement that keeps an attribute up to date. */
export const updateAttribute = (
  body: Body,
  node: ElementNode | ChildNode,
  binding: AttributeBinding,
  element: string,
): string => keepUpToDate(body, printUpdate(body.printer, node, binding, element), expressionsOf(binding.value));

function printUpdate(
  printer: ClientPrinter,
  node: ElementNode | ChildNode,
  binding: AttributeBinding,
  element: string,
): string {
  const { hydrates, analysis } = printer;
  const { name, value } = binding;
  const getValue = `() => ${printer.attributeValue(binding)}`;
  const ifHydrating = (own: string | undefined): string | false => hydrates && own !== undefined && quote(own);

  if (name === "open" && hydrates && showsOnlyOwnData(analysis, printer.lookups.fragmentOf(node), value))
    return printer.use("openAttribute", "$open", printer.self, element, getValue);
  if (binding.isBoolean) return printer.use("booleanAttribute", "a boolean attribute", element, quote(name), getValue);
  if (name === "class")
    return printer.use("classAttribute", "$class", element, getValue, ifHydrating(ownClassNames(value)));
  if (name === "style")
    return printer.use("styleAttribute", "$style", element, getValue, ifHydrating(ownProperties(value)));
  const isForeign = node.type === "element" && node.namespace !== "html";
  const namespace = isForeign && ATTRIBUTE_NAMESPACES.get(name.slice(0, name.indexOf(":")));
  if (namespace)
    return printer.use("namespacedAttribute", `$${name}`, element, quote(name), getValue, quote(namespace));
  return printer.use("attribute", "an attribute", element, quote(name), getValue);
}
