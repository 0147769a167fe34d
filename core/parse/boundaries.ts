// `#portal` and `#try` make blocks of the same kind as `#if` does, so that whatever walks a template finds their content.

import * as problems from "../diagnostics/boundaries.js";
import { branchSlotMismatch } from "../diagnostics/parse.js";
import type { IfBlock, Span, TemplateNode } from "./ast.js";
import { expressionOf } from "./directives.js";
import { identifier, type Input, isVariableName } from "./expression.js";
import { type RawAttribute, valueText } from "./tag.js";
import { isBlank } from "./whitespace.js";

/** An element's span and content, as a block takes them over. */
export type Content = Span & Pick<IfBlock, "slot"> & { children: TemplateNode[] };

const spanOf = ({ start, end }: Span): Span => ({ start, end });

const blockOf = ({ children, ...rest }: Content): IfBlock => ({ type: "IfBlock", branches: [{ children }], ...rest });

export const inPortal = (input: Input, attribute: RawAttribute, content: Content): IfBlock => ({
  ...blockOf(content),
  portal: expressionOf(input, attribute) ?? { ...identifier("undefined", attribute.start), end: attribute.start },
});

export function addTry(input: Input, nodes: TemplateNode[], attribute: RawAttribute, content: Content): void {
  if (valueText(input.source, attribute)) input.report(problems.tryWithValue(), attribute);
  nodes.push({ ...blockOf(content), boundary: { at: spanOf(attribute) } });
}

export function addCatch(input: Input, nodes: TemplateNode[], attribute: RawAttribute, content: Content): void {
  if (!awaitsCatch(nodes.findLast((node) => !isBlank(node)))) {
    input.report(problems.catchWithoutTry(), attribute);
    nodes.push({ ...blockOf({ ...content, children: [] }), boundary: { at: spanOf(attribute) } });
  }
  nodes.length = nodes.findLastIndex(awaitsCatch) + 1;
  const block = nodes.at(-1) as IfBlock;
  if (content.slot !== undefined && content.slot !== block.slot) input.report(branchSlotMismatch(), attribute);
  block.branches.push({ children: content.children });
  block.end = content.end;

  const text = valueText(input.source, attribute);
  const name = text.trim();
  if (isVariableName(name) && name !== "retry")
    block.boundary!.error = identifier(name, attribute.value!.start + text.indexOf(name));
  else if (name) input.report(problems.invalidCatchName(), attribute);
}

/** Call it once all siblings are there. */
export function requireCatches({ report }: Input, nodes: TemplateNode[]): void {
  for (const block of nodes.filter(awaitsCatch)) {
    report(problems.tryWithoutCatch(), block.boundary!.at);
    block.branches.push({ children: [] });
  }
}

const awaitsCatch = (node?: TemplateNode): node is IfBlock =>
  node?.type === "IfBlock" && !!node.boundary && node.branches.length === 1;
