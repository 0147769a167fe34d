import type { AttributeBinding, Binding, ChildNode, ElementNode, Text } from "../../analyze/model.js";
import { lines, quote } from "../code.js";
import type { Body } from "./fragment.js";
import type { ClientPrinter } from "./printer.js";

// The bindings of a control's live state.

const isBound = ({ bindings }: ElementNode | ChildNode): string | false =>
  bindings.some(({ type }) => type === "bind") && "true";

/** Takes the statements that `bind` adds to the body, and gives them as a function. */
function asFunction({ binds }: Body, bind: () => void): string {
  const { length } = binds;
  bind();
  return `() => {\n${lines(binds.splice(length))}\n}`;
}

/** @param bindLimit Binds one of the attributes that a range's value depends on. */
export function bindLiveState(
  body: Body,
  node: ElementNode | ChildNode,
  binding: AttributeBinding,
  element: string,
  bindLimit: (binding: Binding) => void,
): string {
  const { printer } = body;
  const { name, isBoolean, value } = binding;
  const getValue = `() => ${printer.attributeValue(binding)}`;
  if (name === "selected" && value.kind === "isChosen")
    return printer.use("liveOption", "a select's value", element, getValue);
  if (isBoolean) return printer.use("liveFlag", `$${name}`, element, quote(name), getValue, isBound(node));
  const limits = node.bindings.filter((other) => other.type === "attribute" && other.isLimit);
  if (!limits.length) return printer.use("liveValue", "$value", element, getValue, isBound(node));
  const bindLimits = asFunction(body, () => limits.forEach(bindLimit));
  return printer.use("liveRange", "a range's value", element, bindLimits, getValue, isBound(node));
}

export function bindLiveText({ printer, binds }: Body, node: ElementNode, text: Text, element: string): void {
  const [only, second] = text.parts;
  // As a number, so that "2.0" is known to show it.
  const value = typeof only === "object" && second === undefined ? printer.expression(only) : printer.text(text);
  binds.push(`${printer.use("liveValue", "a control's value", element, `() => ${value}`, isBound(node))};`);
}

/** Binds an element's content, which a `select` that has a value must follow. */
export function bindOptions(body: Body, node: ElementNode | ChildNode, element: string, bindContent: () => void): void {
  const { printer, binds } = body;
  if (node.type !== "element" || !node.chosen) return bindContent();
  const options = asFunction(body, bindContent);
  const getValue = `() => ${printer.expression(node.chosen)}`;
  binds.push(`${printer.use("liveSelect", "a select's value", element, options, getValue)};`);
}

/** HTML has no way to say that none of a `select`'s options is selected, so the script does on load. */
export function printUnmatchedSelects(printer: ClientPrinter, host: string): string | false {
  const hasSelect = printer.analysis.nodes.some((node) => node.type === "element" && node.chosen);
  return hasSelect && `${printer.use("wakeUnmatchedSelects", "a select's value", host)};`;
}
