import type * as ES from "@oxc-project/types";
import type { DataType } from "../../project/data-type.js";
import type { Module, Project } from "../../project/index.js";
import type { Decorators } from "../decorators.js";
import type { Fragment, Input, Loop } from "../model.js";
import type { Names } from "../names.js";
import type { ScriptInfo } from "../script.js";
import type { Summary } from "../summary.js";
import { literalFields, unwrap } from "../syntax.js";
import { isScalar, presentMembersOf } from "../types.js";
import { loopsAround } from "../view/traverse.js";
import { findDoubts, type Doubts } from "./doubts.js";
import type { Landmarks } from "./landmarks.js";
import { Need } from "./need.js";
import { outputsOf, unknownOutputs, type Outputs } from "./outputs.js";
import { TemplateTracer, type Remade } from "./template.js";
import { Tracer, type Purpose } from "./tracer.js";
import { typeOfValue } from "./value-types.js";
import { NOTHING, OPAQUE, THIS, dataAt, type Value } from "./values.js";

export interface Code {
  module: Module;
  project: Project;
  script: ScriptInfo;
  decorators: Decorators;
  dataType: DataType;
  names: Names;
  view: Fragment;
  /** Expressions outside the template that the browser shows, such as a page's title. */
  shown: ES.Expression[];
  outputsOf(child: Summary): Outputs;
  /** Of the view as it is now. It spares each tracer a search. */
  landmarks?: Landmarks;
  /** Once the whole has been traced: the type of a loop's items, though its list be computed. */
  itemTypeOf?(loop: Loop): DataType;
}

export interface ReadAnalysis {
  need: Need;
  doubts: Doubts;
  itemTypeOf(loop: Loop): DataType;
}

interface Trace {
  tracer: Tracer;
  isTangled: boolean;
  spared?: Need[];
}

/** What the browser can read of a component's data, and where that rests on types that are not known. */
export function findNeed(code: Code): ReadAnalysis {
  const { tracer, isTangled } = traceAll(code, "browser", "all");
  const whole = {
    need: tracer.root,
    doubts: findDoubts(tracer, isTangled),
    itemTypeOf: (loop: Loop) => typeOfValue(tracer.rows.get(loop) ?? OPAQUE),
  };
  const hasPassiveChild = tracer.children.all.some(({ summary }) => summary.decorators.passive);
  // The browser may have to render a shadow root from scratch, and a passive component is traced only for that case.
  if (!hasPassiveChild || code.decorators.passive || code.decorators.shadow) return whole;

  const retrace = (remade: Remade): Trace => traceAll(code, "browser", remade, tracer.usedMembers);
  const partial = retrace("conditional");
  if (!partial.spared) return whole;
  const mayReturn = (item: Need): boolean => item.lineage.some(({ isStored, isWhole }) => isStored || isWhole);
  const { root } = (partial.spared.some(mayReturn) ? retrace("repeated") : partial).tracer;
  root.ifRemade = whole.need;
  return { ...whole, need: root };
}

/** What a component can give back to its owner, and what it takes in whole. */
export function findOutputs(code: Code): { outputs: Outputs; doubts: Doubts } {
  const { tracer, isTangled } = traceAll(code, "owners", "all");
  return { outputs: isTangled ? unknownOutputs() : outputsOf(tracer), doubts: findDoubts(tracer, isTangled) };
}

/** What rendering a row reads besides its own item: of the data, and of the items of the loops around it. */
export function findOuterNeeds(loop: Loop, code: Code): Input[] {
  const outer = loop.content.parent ? loopsAround(loop.content.parent) : [];
  const inputs = tracePart(code, "rendering", outer, (tracer) => {
    tracer.enterLoop(loop, NOTHING);
    new TemplateTracer(tracer, "conditional").trace(loop.content.nodes);
  });
  return inputs.filter(({ need }) => need.isUsed);
}

/** What some expressions in a fragment read, with all that their values hold. */
export function findInputs(expressions: ES.Expression[], fragment: Fragment, code: Code): Input[] {
  const inputs = tracePart(code, "rendering", loopsAround(fragment), (tracer) => {
    for (const expression of expressions) tracer.escape(tracer.evaluate(expression));
  });
  return inputs.filter(({ need }) => need.isUsed);
}

/** What a row, with its key and its handlers, reads of its item. */
export function findRowNeed(loop: Loop, code: Code): Need {
  const inputs = tracePart(code, "row", loopsAround(loop.content), (tracer) => {
    if (typeof loop.key === "object") tracer.compare(tracer.evaluate(loop.key));
    new TemplateTracer(tracer, "all").trace(loop.content.nodes);
  });
  return inputs.find((input) => input.loop === loop)!.need;
}

/** Follows a part of the template, and gives what it reads of the data and of the item of each of the loops. */
function tracePart(code: Code, purpose: Purpose, loops: Loop[], trace: (tracer: Tracer) => void): Input[] {
  const tracer = new Tracer(new Need(code.dataType), code, purpose);
  const typeOf = (loop: Loop): DataType => (purpose === "row" && code.itemTypeOf?.(loop)) || loop.itemType;
  // Its parent makes an item a field like any other, and not the whole of a component's data.
  const items = loops.map((loop) => ({ loop, need: new Need(typeOf(loop), new Need(code.dataType)) }));
  const isFollowed = follow(tracer, () => {
    for (const { loop, need } of items) tracer.enterLoop(loop, dataAt(need));
    tracer.isRendering = true;
    trace(tracer);
  });
  if (!isFollowed) for (const { need } of items) Object.assign(need, { isRead: true, isWhole: true });
  const inputs = [{ need: tracer.root }, ...items];
  for (const { need } of inputs) complete(need, tracer);
  return inputs;
}

/** @param usedMembers Those that the template uses, perhaps only for a child whose data is left out. */
function traceAll(code: Code, purpose: Purpose, remade: Remade, usedMembers: Iterable<string> = []): Trace {
  const { decorators, dataType } = code;
  const root = new Need(dataType);
  const tracer = new Tracer(root, code, purpose);
  for (const name of usedMembers) tracer.usedMembers.add(name);
  const template = new TemplateTracer(tracer, remade);
  const isFollowed = follow(tracer, () => traceEverything(tracer, template));
  complete(root, tracer);
  markDefaults(root, decorators.defaults);
  return { tracer, isTangled: !isFollowed, spared: template.spared };
}

/** One round of all the code that the browser can run. */
export function traceEverything(tracer: Tracer, template: TemplateTracer): void {
  const { decorators, view, shown } = tracer.code;
  const field = (name: string): Value => tracer.member(dataAt(tracer.root), name);
  for (const [reason, fields] of [
    ["@Carry names it", decorators.carry],
    ["@Attributes exposes it", decorators.attributes],
  ] as const) {
    for (const named of fields) {
      Object.assign(tracer, { reason, at: named });
      tracer.escape(field(named.name));
    }
  }
  template.trace(view.nodes);
  tracer.reason = "the page shows it";
  for (const expression of shown) tracer.convert(tracer.evaluate(expression));
  for (const hook of decorators.onSet) {
    Object.assign(tracer, { reason: "@onSet watches it", isRendering: false });
    const value = field(hook.field.name);
    tracer.touch(value);
    tracer.call(tracer.member(THIS, hook.method), tracer.callBy(hook, value));
  }
  tracer.traceClass();
}

/** Gives false, and takes everything to be read, where the code is too tangled to follow. */
export function follow(tracer: Tracer, trace: () => void): boolean {
  try {
    tracer.settle(trace);
    return true;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const reason = "the code is too tangled to follow";
    Object.assign(tracer.root, {
      isRead: true,
      isWhole: true,
      escapes: true,
      isLost: true,
      isRenderedWhole: true,
      reason,
    });
    return false;
  }
}

function complete(root: Need, { provisional, children, escaped, consumed }: Tracer): void {
  tidy(root, provisional);
  for (const need of root.all())
    if (isNarrowed(need) && !escaped.has(need) && !consumed.has(need)) need.isWhole = false;
  markBounds(root, children.loosened);
  root.isRenderedWhole ||= children.loosened.size > 0;
}

/** As in `typeof author === "string" ? author : author.name`: what is converted is the primitive, and not the record. */
function isNarrowed(need: Need): boolean {
  const members = presentMembersOf(need.type).filter((member) => !isScalar(member));
  const isRecord = (type: DataType): boolean => type.kind === "object" && !type.fields.has("toString");
  return !!need.parent && need.hasNamedFields && members.length > 0 && members.every(isRecord);
}

/** Removes the places that were only looked up, and completes those that were then used. */
function tidy(root: Need, provisional: Set<Need>): void {
  const needs = root.all();
  const targets = new Set(needs.flatMap(({ movesTo }) => [...movesTo]));
  for (const need of needs.reverse()) {
    const { parent, key } = need;
    // A collection travels with its members, of which nothing more is sent than is read.
    if (need.isCollection && need.isRead) need.item().isRead = true;
    if (!parent || !provisional.has(need)) continue;
    if (need.isUsed) parent.listsKeys ||= key === null;
    else if (need.below.length || targets.has(need)) continue;
    else if (key === null) parent.each = undefined;
    else parent.fields.delete(key);
  }
}

/** Marks the links through which a child would take in more than is declared. */
function markBounds(root: Need, loosened: Map<object, Set<Need>>): void {
  for (const need of root.all()) {
    for (const link of need.links) {
      const values = [...(loosened.get(link.child) ?? [])];
      if (values.some(({ lineage }) => lineage.includes(need))) link.bound = need.type;
    }
  }
}

function markDefaults(root: Need, defaults: ES.Expression | undefined): void {
  if (!defaults) return;
  const node = unwrap(defaults);
  const named = literalFields(defaults);
  const isAllNamed = node.type === "ObjectExpression" && node.properties.length === named.size;
  for (const [name, need] of root.fields) need.isDefaulted = !isAllNamed || named.has(name);
}
