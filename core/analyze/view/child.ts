import type * as ES from "@oxc-project/types";
import * as problems from "../../diagnostics/analyze.js";
import { closest } from "../../diagnostics/suggest.js";
import type { ComponentUse, TemplateNode } from "../../parse/ast.js";
import { isBlank } from "../../parse/whitespace.js";
import type { ChildNode, DataPart } from "../model.js";
import { keyName, unwrap } from "../syntax.js";
import { buildTag } from "./attributes.js";
import { guardedSlotsOf } from "./boundaries.js";
import { planLoad } from "./late.js";
import { buildFragment, resolved, type Place } from "./place.js";

export function buildChild(use: ComponentUse, place: Place): ChildNode | undefined {
  const { components, summary: own, report } = place.context;
  const summary = components.require(use.name, use);
  const tag = buildTag(use, summary?.tag ?? use.name, place);
  const given = readData(use, place);
  // An endpoint's response replaces the child's fields, which must not reach the owner's object.
  const data: ChildNode["data"] =
    summary?.decorators.endpoint && given?.kind === "shared"
      ? { kind: "literal", parts: [{ value: given.value }] }
      : given;
  // The content is still built, for the errors in it.
  if (!summary) return void place.build(use.children, place);

  const className = summary === own ? own.className : use.name;
  const child: ChildNode = { type: "child", ...tag, className, summary, data, projections: [], children: [] };
  child.isInWorkingForm = place.isInWorkingForm;
  if (summary.decorators.shadow) {
    // A real slot counts white space as content, which would hide its fallback.
    const given = use.children.filter((node) => !isBlank(node) || fillsDefaultSlot(use));
    child.children = place.build(
      given.map((node) => withSlot(node)),
      place,
    );
    planLoad(use, child, place.context);
    return child;
  }
  for (const [name, nodes] of groupBySlot(use.children, place)) {
    const content = buildFragment(nodes, place);
    const isGuarded = guardedSlotsOf(summary, place.context).includes(name) || undefined;
    if (summary.slots.has(name)) child.projections.push({ name, content, isGuarded });
    else report(problems.unknownSlot(use.name, name, closest(name, summary.slots)), nodes[0]);
  }
  planLoad(use, child, place.context);
  return child;
}

function readData({ data, fields }: ComponentUse, place: Place): ChildNode["data"] {
  const named = fields.map(({ name, value }) => ({ name, value: resolved(value, place) }));
  if (!data) return named.length ? { kind: "literal", parts: named } : undefined;
  const node = unwrap(resolved(data, place));
  if (node.type !== "ObjectExpression" && !named.length) return { kind: "shared", value: data };
  const parts = [...((node.type === "ObjectExpression" && partsOf(node)) || [{ value: data }]), ...named];
  const isOverridden = (part: DataPart, index: number): boolean =>
    part.name !== undefined && parts.slice(index + 1).some(({ name }) => name === part.name);
  return { kind: "literal", parts: parts.filter((part, index) => !isOverridden(part, index)) };
}

/** Nothing where a key is computed or a member is a method, so that the literal is evaluated as a whole. */
function partsOf({ properties }: ES.ObjectExpression): DataPart[] | undefined {
  const parts: DataPart[] = [];
  for (const property of properties) {
    if (property.type === "SpreadElement") {
      parts.push({ value: property.argument });
      continue;
    }
    const name = keyName(property);
    if (name === undefined || name === "__proto__" || property.method || property.kind !== "init") return undefined;
    parts.push({ name, value: property.value });
  }
  return parts;
}

function groupBySlot(nodes: TemplateNode[], place: Place): Map<string, TemplateNode[]> {
  const groups = new Map<string, TemplateNode[]>();
  for (const node of nodes) {
    const [name = "", other] = new Set(slotsNamedBy(node, place));
    if (other !== undefined) place.context.report(problems.computedSlot(), node);
    const group = groups.get(name) ?? [];
    const last = group.at(-1);
    // Taking a named child out can leave two texts side by side.
    if (node.type === "Text" && last?.type === "Text")
      group[group.length - 1] = { ...last, parts: [...last.parts, ...node.parts] };
    else group.push(node);
    groups.set(name, group);
  }
  if (groups.get("")?.every(isBlank)) groups.delete("");
  return groups;
}

function slotsNamedBy(node: TemplateNode, place: Place): string[] {
  if (node.type === "Text") return isBlank(node) ? [] : [""];
  if (node.type === "IfBlock" || node.type === "ForBlock") {
    return node.slot === undefined ? contentOf(node).flatMap((child) => slotsNamedBy(child, place)) : [node.slot];
  }
  for (const attribute of node.attributes) {
    if (attribute.type === "Static" && attribute.name === "slot") return [attribute.value];
    if (attribute.type === "Dynamic" && attribute.name === "slot")
      place.context.report(problems.computedSlot(), attribute);
  }
  return [""];
}

function fillsDefaultSlot({ children }: ComponentUse): boolean {
  const isUnnamed = (node: TemplateNode): boolean => {
    if (node.type === "Text") return !isBlank(node);
    if (node.type === "IfBlock" || node.type === "ForBlock") return !node.slot && contentOf(node).some(isUnnamed);
    return !node.attributes.some((attribute) => attribute.type === "Static" && attribute.name === "slot");
  };
  return children.some(isUnnamed);
}

/** A real slot goes by each element's own attribute, so a `<template slot>` hands its name down. */
function withSlot(node: TemplateNode, inherited?: string): TemplateNode {
  if (node.type === "Text") return node;
  if (node.type === "IfBlock" || node.type === "ForBlock") {
    const handDown = (children: TemplateNode[]): TemplateNode[] =>
      children.map((child) => withSlot(child, node.slot ?? inherited));
    if (node.type === "ForBlock") return { ...node, children: handDown(node.children) };
    return { ...node, branches: node.branches.map(({ test, children }) => ({ test, children: handDown(children) })) };
  }
  if (!inherited || node.attributes.some((attribute) => "name" in attribute && attribute.name === "slot")) return node;
  return {
    ...node,
    attributes: [
      ...node.attributes,
      { type: "Static", name: "slot", value: inherited, start: node.start, end: node.end },
    ],
  };
}

function contentOf(block: TemplateNode & { type: "IfBlock" | "ForBlock" }): TemplateNode[] {
  return block.type === "IfBlock" ? block.branches.flatMap(({ children }) => children) : block.children;
}
