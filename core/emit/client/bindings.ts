import type { AttributeBinding, Binding, ChildNode, ElementNode } from "../../analyze/model.js";
import { isFunction, unwrap } from "../../analyze/syntax.js";
import { call, lines, origin, quote } from "../code.js";
import { bindMarkup } from "../markup.js";
import { updateAttribute } from "./attributes.js";
import { checkedCall } from "./checks.js";
import { bindLiveState, bindOptions } from "./controls.js";
import type { Body } from "./fragment.js";
import type { ClientPrinter } from "./printer.js";
import { readFlag, readText } from "./reading.js";

/** Binds an element or a component's host, and through `bindContent` what is inside it. */
export function bindTag(body: Body, node: ElementNode | ChildNode, element: string, bindContent: () => void): void {
  // A property such as a select's `value`, and a control's own state, can depend on the content.
  const isLate = ({ type }: Binding): boolean => type === "bind" || type === "property";
  const isContent = ({ type }: Binding): boolean => type === "html";
  // A range's limits are bound with its value.
  const isElsewhere = (binding: Binding): boolean => isContent(binding) || "isLimit" in binding;
  const isListener = ({ type }: Binding): boolean => type === "event";
  const bind = (binding: Binding): unknown => body.binds.push(origin(node) + bindOne(body, node, binding, element));
  const isEarly = (binding: Binding): boolean => !isLate(binding) && !isListener(binding) && !isElsewhere(binding);
  node.bindings.filter(isEarly).forEach(bind);
  bindOptions(body, node, element, () => {
    node.bindings.filter(isContent).forEach(bind);
    bindContent();
  });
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
      return `${printer.dom(element, node)}.addEventListener(${quote(binding.name)}, ${printHandler(printer, binding, element)});`;
    case "choice":
      return `${printer.use("choiceValue", "#bind", element, `() => ${printer.expression(binding.value)}`)};`;
    case "ref":
      if (printer.analysis.isLone)
        return `Object.defineProperty(${printer.self}, ${quote(binding.name)}, { value: ${element} });`;
      return `${printer.use("ref", "#ref", printer.self, quote(binding.name), element)};`;
    case "html":
      readText(body, binding.source, () => printer.use("htmlOf", "hydrating #html", element));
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
  const { isBoolean, source } = binding;
  const name = quote(binding.name);
  const shown = (): string => body.printer.use("attributeOf", "hydration", element, name);
  if (isBoolean) readFlag(body, source, () => `${shown()} != null`);
  else readText(body, source, shown);

  if (!binding.isLive) return updateAttribute(body, node, binding, element);
  const bindLimit = (limit: Binding): unknown => body.binds.push(bindOne(body, node, limit, element));
  return `${bindLiveState(body, node, binding, element, bindLimit)};`;
}

function printHandler(printer: ClientPrinter, binding: Binding & { type: "event" }, element: string): string {
  const { body, callee } = binding;
  const event = printer.output.name("event");
  // Damage may show only after some listeners have been added.
  const guard =
    printer.hydrates && !printer.analysis.isLone
      ? `if (${printer.use("isInert", "hydration", printer.self)}) return;\n`
      : "";
  if (!callee) return `(${event}) => {\n${guard}${lines(body.map((statement) => `${printer.code(statement)};`))}\n}`;
  const invocation = call(printer.expression(callee), event);
  const checked = isFunction(unwrap(callee)) ? invocation : checkedCall(printer, binding, element, invocation);
  return `(${event}) => ${guard ? `{\n${guard}${checked};\n}` : checked}`;
}
