import type * as ES from "@oxc-project/types";
import type { DataType } from "../../project/data-type.js";
import type { Decorators } from "../decorators.js";
import type { Fragment, Input, Loop } from "../model.js";
import type { Names } from "../names.js";
import type { ScriptInfo } from "../script.js";
import { literalFields, unwrap } from "../syntax.js";
import { allNodes, loopsAround } from "../view/traverse.js";
import { Need } from "./need.js";
import { TemplateTracer, type Remade } from "./template.js";
import { Tracer } from "./tracer.js";
import { THIS, dataAt } from "./values.js";

export interface Code {
  script: ScriptInfo;
  decorators: Decorators;
  dataType: DataType;
  names: Names;
  view: Fragment;
  /** Expressions outside the template that the browser shows, such as a page's title. */
  shown: ES.Expression[];
}

/** What the browser can read of a component's data. */
export function findNeed(code: Code): Need {
  const [whole, { usedMembers }] = traceAll(code, "all", []);
  const hasPassiveChild = allNodes(code.view).some((node) => node.type === "child" && node.summary.decorators.passive);
  // The browser may have to render a shadow root from scratch, and a passive component is traced only for that case.
  if (!hasPassiveChild || code.decorators.passive || code.decorators.shadow) return whole;

  const [need, , spared] = traceAll(code, "conditional", usedMembers);
  if (!spared) return need;
  const mayReturn = (item: Need | undefined): boolean =>
    !!item && (item.isStored || item.isWhole || mayReturn(item.parent));
  const root = spared.some(mayReturn) ? traceAll(code, "repeated", usedMembers)[0] : need;
  root.ifRemade = whole;
  return root;
}

/** @param usedMembers Those that the template uses, perhaps only for a child whose data is left out. */
function traceAll(code: Code, remade: Remade, usedMembers: Iterable<string>): [Need, Tracer, spared?: Need[]] {
  const { script, decorators, dataType, names, view, shown } = code;
  const root = new Need(dataType);
  const tracer = new Tracer(root, script, names);
  for (const name of usedMembers) tracer.usedMembers.add(name);
  const template = new TemplateTracer(tracer, true, remade);
  const field = (name: string): Need[] =>
    tracer.member(dataAt(root), name).flatMap((possible) => (possible.kind === "data" ? possible.need : []));

  follow(tracer, () => {
    for (const [reason, fields] of [
      ["@Carry names it", decorators.carry],
      ["@Attributes exposes it", decorators.attributes],
    ] as const) {
      tracer.reason = reason;
      for (const { name } of fields) tracer.escape(field(name).flatMap(dataAt));
    }
    template.trace(view.nodes);
    template.traceChoices(allNodes(view));
    tracer.reason = "the page shows it";
    for (const expression of shown) tracer.escape(tracer.evaluate(expression));
    for (const {
      field: { name },
      method,
    } of decorators.onSet) {
      const value = field(name).flatMap(dataAt);
      tracer.reason = "@onSet watches it";
      tracer.touch(value);
      tracer.call(tracer.member(THIS, method), [value]);
    }
    tracer.traceClass();
  });
  widenMoves(root);
  markDefaults(root, decorators.defaults);
  return [root, tracer, template.spared];
}

/** What rendering a row reads besides its own item: of the data, and of the items of the loops around it. */
export function findOuterNeeds(loop: Loop, { script, dataType, names }: Code): { need: Need; loop?: Loop }[] {
  const tracer = new Tracer(new Need(dataType), script, names);
  const outer: { need: Need; loop?: Loop }[] = [{ need: tracer.root }];
  follow(tracer, () => {
    for (let around = loop.content.parent?.region.loop; around; around = around.content.parent?.region.loop) {
      // Its parent makes it a field like any other, and not the whole of a component's data.
      const need = new Need(around.itemType, new Need(dataType));
      outer.push({ need, loop: around });
      tracer.enterLoop(around, dataAt(need));
    }
    tracer.enterLoop(loop, []);
    new TemplateTracer(tracer, false, "conditional").trace(loop.content.nodes);
  });
  return outer.filter(({ need }) => need.isUsed);
}

/** What some expressions in a fragment read, with all that their values hold. */
export function findInputs(
  expressions: ES.Expression[],
  fragment: Fragment,
  { script, dataType, names }: Code,
): Input[] {
  const tracer = new Tracer(new Need(dataType), script, names);
  const inputs: Input[] = [{ need: tracer.root }];
  follow(tracer, () => {
    for (const loop of loopsAround(fragment)) {
      const need = new Need(loop.itemType, new Need(dataType));
      inputs.push({ need, loop });
      tracer.enterLoop(loop, dataAt(need));
    }
    for (const expression of expressions) tracer.escape(tracer.evaluate(expression));
  });
  return inputs.filter(({ need }) => need.isUsed);
}

/** What a row, with its key and its handlers, reads of its item. */
export function findRowNeed(loop: Loop, { script, dataType, names }: Code): Need {
  const tracer = new Tracer(new Need(dataType), script, names);
  const item = new Need(loop.itemType, new Need(dataType));
  follow(tracer, () => {
    for (const around of loopsAround(loop.content)) tracer.enterLoop(around, around === loop ? dataAt(item) : []);
    if (typeof loop.key === "object") tracer.touch(tracer.evaluate(loop.key));
    new TemplateTracer(tracer, true, "all").trace(loop.content.nodes);
  });
  return item;
}

function follow(tracer: Tracer, trace: () => void): void {
  try {
    trace();
    tracer.finish();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    Object.assign(tracer.root, { isRead: true, isWhole: true, reason: "the code is too tangled to follow" });
  }
}

/** A value stored inside an object that has itself been moved can be read along either path. */
function widenMoves(root: Need): void {
  const needs = root.all();
  const targets = new Set(needs.flatMap(({ movesTo }) => [...movesTo]));
  const isInsideTarget = ({ parent }: Need): boolean => !!parent && (targets.has(parent) || isInsideTarget(parent));
  for (const need of needs) if ([...need.movesTo].some(isInsideTarget)) need.isWhole = true;
}

function markDefaults(root: Need, defaults: ES.Expression | undefined): void {
  if (!defaults) return;
  const node = unwrap(defaults);
  const named = literalFields(defaults);
  const isAllNamed = node.type === "ObjectExpression" && node.properties.length === named.size;
  for (const [name, need] of root.fields) need.isDefaulted = !isAllNamed || named.has(name);
}
