import type * as ES from "@oxc-project/types";
import { isAlteredByHtml } from "../../parse/html.js";
import type { AttributeBinding, Binding, ElementNode, Tag, Text } from "../model.js";
import { unwrap } from "../syntax.js";
import { holesOf, servedBindingsOf } from "../view/traverse.js";
import { escapeAttribute, escapeText, pinAttribute, staticAttributes } from "./html.js";
import type { Html, Piece } from "./model.js";

export const html = (text: string): Html => ({ kind: "html", html: text });

/** @param needsNode The browser must find a node even if the text is empty. */
export function textPieces(text: Text, needsNode: boolean): Piece[] {
  const holes = holesOf(text);
  if (needsNode && holes.length === text.parts.length) return [{ kind: "optionalText", holes }];
  return text.parts.flatMap((part): Piece[] =>
    typeof part === "string" ? [html(escapeText(part))] : (templatePieces(part) ?? [{ kind: "text", value: part }]),
  );
}

/** @param disabledEarly Written where the tag would otherwise be enabled. */
export function attributePieces(tag: Tag, disabledEarly?: Piece): Piece[] {
  const bindings = servedBindingsOf(tag).filter((binding) => binding.type === "attribute");
  return [
    html(staticAttributes(tag) + pinAttribute(tag)),
    ...bindings.flatMap((binding) => boundAttribute(binding, disabledEarly)),
    ...(disabledEarly && !bindings.some(({ name }) => name === "disabled") ? [disabledEarly] : []),
  ];
}

/** What a binding writes as its element's content. */
export function contentPieces(element: ElementNode, binding: Binding, depth: number): Piece[] {
  switch (binding.type) {
    case "html":
      return [
        binding.trusted ? { kind: "rawHtml", value: binding.value } : { kind: "markup", element, binding, depth },
      ];
    case "attribute":
    case "property":
    case "event":
    case "bind":
    case "choice":
    case "ref":
      return [];
  }
}

function boundAttribute(binding: AttributeBinding, disabledEarly?: Piece): Piece[] {
  const { name, value, isBoolean, guard } = binding;
  if (isBoolean)
    return [{ kind: "toggle", value, on: ` ${name}`, off: name === "disabled" ? disabledEarly : undefined }];
  const opening = ` ${name}="`;
  const joined = !guard && value.kind === "expression" && templatePieces(value.expression);
  return joined ? [html(opening), ...joined, html('"')] : [{ kind: "attribute", opening, binding }];
}

/** The static parts of a template literal are escaped once, here. */
function templatePieces(expression: ES.Expression): Piece[] | undefined {
  const node = unwrap(expression);
  if (node.type !== "TemplateLiteral" || node.quasis.some(({ value }) => isAlteredByHtml(value.cooked ?? "")))
    return undefined;
  return node.quasis.flatMap(({ value }, index): Piece[] => {
    const text = html(escapeAttribute(value.cooked ?? ""));
    const hole = node.expressions[index];
    return hole ? [text, { kind: "interpolated", value: hole }] : [text];
  });
}
