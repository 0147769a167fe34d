import * as problems from "../../diagnostics/analyze.js";
import type { Element, Slot, TemplateNode } from "../../parse/ast.js";
import type { Context } from "../context.js";
import type { Fragment, ViewNode } from "../model.js";
import { buildBoundary, buildPortal, guardedSlotsOf } from "./boundaries.js";
import { buildChild } from "./child.js";
import { buildElement, buildText } from "./element.js";
import { buildLoop } from "./loop.js";
import { buildFragment, resolved, type Place } from "./place.js";

/** Turns the template into the nodes that both sides render, with every name resolved. */
export function buildView(template: TemplateNode[], context: Context): Fragment {
  const fragment: Fragment = { nodes: [], region: { sources: [], markCount: 0 } };
  let loops = 0;
  let boundaries = 0;
  const place: Place = {
    context,
    fragment,
    variables: [],
    later: [],
    guardedSlots: new Set(context.summary.decorators.shadow ? [] : guardedSlotsOf(context.summary, context)),
    nextLoopId: () => loops++,
    nextBoundaryId: () => boundaries++,
    build,
  };
  fragment.nodes = build(template, place);
  for (const finish of place.later) finish();
  if (context.summary.slots.size && !context.summary.decorators.shadow) slotsShownBy(template, context);
  return fragment;
}

function build(nodes: TemplateNode[], place: Place): ViewNode[] {
  const built = nodes.map((node): ViewNode | undefined => {
    switch (node.type) {
      case "Text":
        return { type: "text", text: buildText(node, place) };
      case "Element":
        return buildElement(node, place);
      case "ComponentUse":
        return buildChild(node, place);
      case "ForBlock":
        return buildLoop(node, place);
      case "Slot":
        return buildSlot(node, place);
      case "IfBlock":
        if (node.portal) return buildPortal(node, node.portal, place);
        if (node.boundary) return buildBoundary(node, node.boundary, place);
        return {
          type: "branch",
          cases: node.branches.map(({ test, children }) => ({
            test: test && resolved(test, place),
            content: buildFragment(children, place),
          })),
        };
    }
  });
  return built.filter((node) => node !== undefined);
}

function buildSlot(slot: Slot, place: Place): ViewNode {
  if (place.context.summary.decorators.shadow) return buildElement(asNativeSlot(slot), place);
  if (place.fragment.region.loop) place.context.report(problems.slotInLoop(), slot);
  return {
    type: "slot",
    name: slot.name,
    fallback: buildFragment(slot.fallback, place),
    isInWorkingForm: place.isInWorkingForm,
    isGuarded: place.guardedSlots.has(slot.name) || undefined,
  };
}

function asNativeSlot({ name, attributes, fallback, start, end }: Slot): Element {
  const named = name ? [{ type: "Static" as const, name: "name", value: name, start, end }] : [];
  return {
    type: "Element",
    name: "slot",
    namespace: "html",
    attributes: [...named, ...attributes],
    content: "normal",
    children: fallback,
    start,
    end,
  };
}

/** The slots among some nodes. Reports any that can be shown together with another of its name. */
function slotsShownBy(nodes: TemplateNode[], context: Context): Map<string, Slot> {
  const shown = new Map<string, Slot>();
  for (const node of nodes) {
    if (node.type === "Text") continue;
    const alternatives =
      node.type === "IfBlock"
        ? node.branches.map(({ children }) => children)
        : [node.type === "Slot" ? node.fallback : node.children];
    const inside = new Map(alternatives.flatMap((children) => [...slotsShownBy(children, context)]));
    if (node.type === "Slot") inside.set(node.name, node);
    for (const [name, slot] of inside) {
      if (shown.has(name)) context.report(problems.duplicateSlot(name), slot);
      shown.set(name, slot);
    }
  }
  return shown;
}
