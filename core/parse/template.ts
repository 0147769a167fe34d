import type * as ES from "@oxc-project/types";
import * as problems from "../diagnostics/parse.js";
import type { Attribute, ForBlock, IfBlock, TemplateNode, Text } from "./ast.js";
import { type Attributes, readAttributes } from "./attributes.js";
import { addCatch, addTry, inPortal, requireCatches } from "./boundaries.js";
import { expressionOf, requireValue } from "./directives.js";
import { checkElement, checkInert } from "./element-checks.js";
import { identifier, type Input, parseExpression, parseLoop } from "./expression.js";
import { preformattedElements, textlessElements } from "./html.js";
import type { RawElement, RawNode } from "./markup.js";
import { type RawAttribute, valueText } from "./tag.js";
import { finishText, isBlank, type Spacing } from "./whitespace.js";

/** Turns the markup as written into the template tree. */
export function buildTemplate(input: Input, root: RawElement): TemplateNode[] {
  return buildChildren(input, root, "collapse");
}

function buildChildren(input: Input, parent: RawElement, spacing: Spacing): TemplateNode[] {
  const nodes: TemplateNode[] = [];
  for (const raw of parent.children) {
    if ("tag" in raw) addElement(input, nodes, raw, spacing);
    else addText(input, nodes, raw);
  }
  requireCatches(input, nodes);
  // Whitespace between children for named slots would otherwise fill the default slot, and hide its fallback.
  const onlyNamed = parent.kind === "component" && nodes.every((node) => isBlank(node) || hasSlotName(node));
  return finishText(nodes, onlyNamed ? "none" : spacing);
}

/** Strings stay encoded until `finishText`. */
function addText(input: Input, nodes: TemplateNode[], { kind, start, end }: RawNode): void {
  const written = input.source.slice(start, end);
  const encoded = kind === "literal" ? written.replaceAll("&", "&amp;") : written;
  const part = kind === "hole" ? readHole(input, start, end) : encoded;
  let text = nodes.at(-1);
  if (text?.type !== "Text") nodes.push((text = { type: "Text", parts: [], start, end }));
  const last = text.parts.at(-1);
  if (typeof part === "string" && typeof last === "string") text.parts[text.parts.length - 1] = last + part;
  else text.parts.push(part);
  text.end = end;
}

function readHole(input: Input, start: number, end: number): ES.Expression {
  const expression = parseExpression(input, { start: start + 1, end: end - 1 });
  if (expression?.type !== "ObjectExpression") return expression ?? placeholder(start);
  input.report(problems.doubleBraces(), { start, end });
  return placeholder(start);
}

/** Stands in for an expression that has been reported, so that the tree around it can still be checked. */
function placeholder(start: number): ES.Expression {
  return { ...identifier("undefined", start), end: start };
}

function addElement(input: Input, nodes: TemplateNode[], raw: RawElement, inherited: Spacing): void {
  const attributes = readAttributes(input, raw);
  const { control } = attributes;
  checkElement(input, raw);
  const own = buildElement(raw, attributes, buildContent(input, raw, attributes, spacingOf(raw, inherited)));
  const block = { start: raw.start, end: raw.end, slot: fragmentSlot(raw, attributes) };
  const [portal, attempt, fallback] = ["#portal", "#try", "#catch"].map((name) => control.get(name));
  const built = portal ? [inPortal(input, portal, { ...block, children: own })] : own;
  if (attempt) return addTry(input, nodes, attempt, { ...block, children: built });
  if (fallback) return addCatch(input, nodes, fallback, { ...block, children: built });
  const condition = control.get("#if") ?? control.get("#else-if") ?? control.get("#else");
  if (condition) return addBranch(input, nodes, raw, condition, built, block.slot);
  // A fragment with no block has been reported. Its text is final, and must not be decoded again.
  for (const node of built) if (node.type !== "Text") nodes.push(node);
}

function spacingOf({ kind, name, namespace, childNamespace, content }: RawElement, inherited: Spacing): Spacing {
  if (kind === "fragment") return inherited;
  if (namespace === "html") {
    if (content === "raw" || preformattedElements.has(name)) return "preserve";
    return textlessElements.has(name) ? "none" : inherited === "preserve" ? inherited : "collapse";
  }
  if (name === "script" || name === "style") return "preserve";
  if (childNamespace === "html" || /^(?:text|tspan|textPath)$/.test(name)) return "collapse";
  return name === "a" ? inherited : "none";
}

function buildContent(input: Input, raw: RawElement, attributes: Attributes, spacing: Spacing): TemplateNode[] {
  if (attributes.attributes.some(({ type }) => type === "Html")) return [];
  if (raw.content === "inert") checkInert(input, raw);
  const children = buildChildren(input, raw, spacing);
  if (raw.kind === "element" && preformattedElements.has(raw.name)) dropFirstLineBreak(children, raw);
  const loop = attributes.control.get("#for");
  const key = attributes.control.get("#key");
  if (key && !loop) input.report(problems.keyWithoutFor(), key);
  if (!loop) return children;
  if (raw.content !== "normal") input.report(problems.misplacedFor(raw.name), loop);
  else if (!children.length && !raw.damaged) input.report(problems.emptyFor(raw.name), loop);
  const header = requireValue(input, loop);
  const parsed = header && parseLoop(input, header);
  // Without its variables, the rows would only add errors about unknown names.
  if (!parsed || raw.content !== "normal") return [];
  const block: ForBlock = { type: "ForBlock", ...parsed, children, start: raw.start, end: raw.end };
  if (key) block.key = expressionOf(input, key);
  const slot = fragmentSlot(raw, attributes);
  return [slot === undefined ? block : { ...block, slot }];
}

function dropFirstLineBreak(children: TemplateNode[], { tag }: RawElement): void {
  const [text] = children;
  if (text?.type !== "Text" || text.start !== tag.end) return;
  const [first, ...rest] = text.parts;
  if (typeof first !== "string" || first[0] !== "\n") return;
  text.parts = [first.slice(1), ...rest].filter(Boolean) as Text["parts"];
  if (!text.parts.length) children.shift();
}

function buildElement(raw: RawElement, read: Attributes, children: TemplateNode[]): TemplateNode[] {
  const { name, namespace, content, start, end } = raw;
  const { attributes, data, fields } = read;
  switch (raw.kind) {
    case "fragment":
      return children;
    case "component":
      return [{ type: "ComponentUse", name, attributes, data, fields, children, start, end }];
    case "element":
      return [{ type: "Element", name, namespace, attributes, content, children, start, end }];
    case "slot": {
      const others = attributes.filter((attribute) => attribute.type !== "Static" || attribute.name !== "name");
      const slotName = staticValue(attributes, "name") ?? "";
      return [{ type: "Slot", name: slotName, attributes: others, fallback: children, start, end }];
    }
  }
}

function addBranch(
  input: Input,
  nodes: TemplateNode[],
  { start, end }: RawElement,
  condition: RawAttribute,
  children: TemplateNode[],
  slot: string | undefined,
): void {
  const name = condition.name.toLowerCase();
  const branch: IfBlock["branches"][number] = { children };
  if (name !== "#else") branch.test = expressionOf(input, condition) ?? placeholder(condition.start);
  else if (valueText(input.source, condition)) input.report(problems.elseWithValue(), condition);
  if (name !== "#if") {
    const index = nodes.findLastIndex((node) => !isBlank(node));
    const block = nodes[index];
    if (block?.type === "IfBlock" && block.branches.at(-1)?.test) {
      if (slot !== undefined && slot !== block.slot) input.report(problems.branchSlotMismatch(), condition);
      nodes.length = index + 1;
      block.branches.push(branch);
      block.end = end;
      return;
    }
    input.report(problems.elseWithoutIf(condition.name), condition);
    branch.test ??= placeholder(condition.start);
  }
  nodes.push({ type: "IfBlock", branches: [branch], ...(slot !== undefined && { slot }), start, end });
}

function fragmentSlot({ kind }: RawElement, { attributes }: Attributes): string | undefined {
  return kind === "fragment" ? staticValue(attributes, "slot") : undefined;
}

function staticValue(attributes: Attribute[], name: string): string | undefined {
  for (const each of attributes) if (each.type === "Static" && each.name === name) return each.value;
}

function hasSlotName(node: TemplateNode): boolean {
  if (node.type === "Text") return false;
  if (node.type === "ForBlock") return !!node.slot || node.children.every(hasSlotName);
  if (node.type === "IfBlock") return !!node.slot || node.branches.every(({ children }) => children.every(hasSlotName));
  return !!staticValue(node.attributes, "slot");
}
