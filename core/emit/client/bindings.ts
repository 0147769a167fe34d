import type { AttributeBinding, Binding, ChildNode, ElementNode } from "../../analyze/model.js";
import { isFunction, unwrap } from "../../analyze/syntax.js";
import { call, lines, origin, quote } from "../code.js";
import { bindMarkup } from "../markup.js";
import { checkedCall } from "./checks.js";
import type { Body } from "./fragment.js";
import type { ClientPrinter } from "./printer.js";
import { readFlag, readText } from "./reading.js";

const ATTRIBUTE_NAMESPACES = new Map([
  ["xlink", "http://www.w3.org/1999/xlink"],
  ["xml", "http://www.w3.org/XML/1998/namespace"],
]);

/** Binds an element or a component's host, and through `bindContent` what is inside it. */
export function bindTag(body: Body, node: ElementNode | ChildNode, element: string, bindContent: () => void): void {
  // A property such as a select's `value`, and a control's own state, can depend on the content.
  const isLate = ({ type }: Binding): boolean => type === "bind" || type === "property";
  const isListener = ({ type }: Binding): boolean => type === "event";
  const bind = (binding: Binding): unknown => body.binds.push(origin(node) + bindOne(body, node, binding, element));
  node.bindings.filter((binding) => !isLate(binding) && !isListener(binding)).forEach(bind);
  bindContent();
  node.bindings.filter(isLate).forEach(bind);
  // After `#bind`, so that a handler sees the new value.
  node.bindings.filter(isListener).forEach(bind);
}

function bindOne(body: Body, node: ElementNode | ChildNode, binding: Binding, element: string): string {
  const { printer } = body;
  switch (binding.type) {
    case "attribute":
      return bindAttribute(body, node, binding, element);
    case "property":
      return `${printer.use("property", ".property", element, quote(binding.name), `() => ${printer.expression(binding.value)}`)};`;
    case "event":
      return `${element}.addEventListener(${quote(binding.name)}, ${printHandler(printer, binding, element)});`;
    case "choice":
      return `${printer.use("choiceValue", "#bind", element, `() => ${printer.expression(binding.value)}`)};`;
    case "ref":
      return `${printer.use("ref", "#ref", printer.self, quote(binding.name), element)};`;
    case "html":
      readText(body, binding.source, `${element}.innerHTML`);
      if (!binding.trusted) return bindMarkup(printer, node as ElementNode, binding, element);
      return `${printer.use("html", "#html", element, `() => ${printer.expression(binding.value)}`)};`;
    case "bind": {
      const { target, itemOf, parse } = binding;
      const value = printer.output.name("value");
      const place = itemOf
        ? `${printer.expression(itemOf.list)}[${printer.indexOf(itemOf)}]`
        : printer.expression(target);
      const parser = parse && printer.output.helper(parse === "number" ? "parseNumberInput" : "toText", "#bind");
      const update = printer.use(
        "writeBack",
        "#bind",
        element,
        `() => ${printer.expression(target)}`,
        `(${value}) => ${place} = ${value}`,
        parser,
      );
      return `${printer.hydrates ? printer.use("keepEdit", "hydrating #bind", element, update) : update};`;
    }
  }
}

function bindAttribute(body: Body, node: ElementNode | ChildNode, binding: AttributeBinding, element: string): string {
  const { printer } = body;
  const { isBoolean, source } = binding;
  const name = quote(binding.name);
  if (isBoolean) readFlag(body, source, () => `${element}.hasAttribute(${name})`);
  else readText(body, source, `${element}.getAttribute(${name})`);

  if (!printer.isLeaf) return `${attributeEffect(printer, node, binding, element)};`;
  const value = printer.attributeValue(binding);
  body.updates.push(
    isBoolean
      ? `${element}.toggleAttribute(${name}, !!${value})`
      : printer.use("setAttribute", "an attribute", element, name, value),
  );
  return "";
}

function attributeEffect(
  printer: ClientPrinter,
  node: ElementNode | ChildNode,
  binding: AttributeBinding,
  element: string,
): string {
  const { isBoolean, isLive } = binding;
  const name = quote(binding.name);
  const getValue = `() => ${printer.attributeValue(binding)}`;
  if (isLive)
    return isBoolean
      ? printer.use("liveFlag", `$${binding.name}`, element, name, getValue)
      : printer.use("liveValue", "$value", element, getValue);
  if (isBoolean) return printer.use("booleanAttribute", "a boolean attribute", element, name, getValue);
  if (binding.name === "style") return printer.use("style", "$style", element, getValue);
  const isForeign = node.type === "element" && node.namespace !== "html";
  const namespace = isForeign && ATTRIBUTE_NAMESPACES.get(binding.name.slice(0, binding.name.indexOf(":")));
  if (namespace)
    return printer.use("namespacedAttribute", `$${binding.name}`, element, name, getValue, quote(namespace));
  return printer.use("attribute", "an attribute", element, name, getValue);
}

function printHandler(printer: ClientPrinter, binding: Binding & { type: "event" }, element: string): string {
  const { body, callee } = binding;
  const event = printer.output.name("event");
  if (!callee) return `(${event}) => {\n${lines(body.map((statement) => `${printer.code(statement)};`))}\n}`;
  const invocation = call(printer.expression(callee), event);
  return `(${event}) => ${isFunction(unwrap(callee)) ? invocation : checkedCall(printer, binding, element, invocation)}`;
}
