import type * as ES from "@oxc-project/types";
import type { ResolvedOptions } from "../../options.js";
import type { Span } from "../../parse/ast.js";
import { unhandled } from "../../unhandled.js";
import type { Decorators } from "../decorators.js";
import type { Binding, ChildNode, ElementNode, Fragment, Loop, SlotNode, ViewNode } from "../model.js";
import { expressionsOf, holesOf } from "../view/traverse.js";

/** One thing in a view that is kept or pruned as a whole. */
export type Part = PartBase &
  (
    | { use: "shown" | "tested" }
    | { use: "list"; loop: Loop }
    /** What a child is given: one field, or without one all of its data. */
    | { use: "given"; child: ChildNode; field?: string }
    /** It works only with a script, whatever is written. */
    | { use: "active"; what: string }
  );

interface PartBase {
  expressions: ES.Expression[];
  at: Span;
  /** What it lies in, outermost first. */
  around: Holder[];
}

/** Markup that the browser may have to make. */
export type Holder =
  | { kind: "block"; part: Part }
  | { kind: "projection"; child: ChildNode; name: string; isInElement?: boolean }
  | { kind: "fallback"; name: string };

export interface Placed<Node> {
  node: Node;
  around: Holder[];
}

const CONTROL = /^(?:input|select|textarea|option)$/;

/** What a view is made of, in document order. */
export class Parts {
  readonly all: Part[] = [];
  readonly children: Placed<ChildNode>[] = [];
  readonly slots: Placed<SlotNode>[] = [];
  /** The elements with `#markup` or `#html`, each with its part. */
  readonly markup: Part[] = [];

  constructor(
    { view, shown }: { view: Fragment; shown: ES.Expression[] },
    private readonly followsUrl: boolean,
  ) {
    this.#nodes(view.nodes, []);
    this.#show(shown, []);
  }

  #nodes(nodes: ViewNode[], around: Holder[]): void {
    for (const node of nodes) this.#node(node, around);
  }

  #node(node: ViewNode, around: Holder[]): void {
    switch (node.type) {
      case "separator":
      case "static":
        return;
      case "text":
        return holesOf(node.text).forEach((hole) => this.#show([hole], around));
      case "element":
        this.#element(node, around);
        return this.#nodes(node.children, around);
      case "child":
        return this.#child(node, around);
      case "branch": {
        const { portal, boundary } = node;
        if (portal)
          return this.#block({ use: "active", what: "#portal", expressions: [portal], at: portal, around }, node.cases);
        if (boundary)
          return this.#block({ use: "active", what: "#try", expressions: [], at: boundary.at, around }, node.cases);
        const expressions = node.cases.flatMap(({ test }) => test ?? []);
        const part: Part = { use: "tested", expressions, at: expressions[0], around };
        return this.#block(part, node.cases);
      }
      case "loop":
        return this.#block({ use: "list", loop: node, expressions: [node.list], at: node.list, around }, [node]);
      case "slot":
        this.slots.push({ node, around });
        return this.#nodes(node.fallback.nodes, [...around, { kind: "fallback", name: node.name }]);
      default:
        return unhandled(node);
    }
  }

  #block(part: Part, cases: { content: Fragment }[]): void {
    this.all.push(part);
    for (const { content } of cases) this.#nodes(content.nodes, [...part.around, { kind: "block", part }]);
  }

  #show(expressions: ES.Expression[], around: Holder[]): void {
    if (expressions.length) this.all.push({ use: "shown", expressions, at: expressions[0], around });
  }

  #activate(what: string, at: Span, around: Holder[], expressions: ES.Expression[] = []): void {
    this.all.push({ use: "active", what, expressions, at, around });
  }

  #element(node: ElementNode, around: Holder[]): void {
    const holes = node.text ? holesOf(node.text) : [];
    // HTML cannot say that no option is selected.
    if (node.chosen) this.#activate("a select's value", node, around, [node.chosen]);
    if (!CONTROL.test(node.name)) {
      if (node.content === "normal") for (const hole of holes) this.#show([hole], around);
      else this.#show(holes, around);
      return this.#bindings(node, around);
    }
    // A control's state follows from all of its attributes together.
    const state = [...node.bindings.flatMap(expressionsIn), ...holes];
    const isBound = node.bindings.some(({ type }) => type === "bind" || type === "choice");
    if (isBound) this.#activate("#bind", node, around, state);
    else this.#show(state, around);
    this.#bindings({ ...node, bindings: node.bindings.filter(({ type }) => type !== "attribute") }, around);
  }

  #bindings(tag: ElementNode | ChildNode, around: Holder[]): void {
    for (const binding of tag.bindings) {
      const expressions = expressionsIn(binding);
      const what = activityOf(binding, this.followsUrl);
      if (what) this.#activate(what, expressions[0] ?? tag, around, expressions);
      else this.#show(expressions, around);
      if (binding.type === "html") this.markup.push(this.all.at(-1)!);
    }
  }

  #child(child: ChildNode, around: Holder[]): void {
    this.children.push({ node: child, around });
    // Its owner finds it by its tag, whatever it lies in.
    if (child.load) this.#activate("#load", child, []);
    this.#bindings(child, around);
    for (const { name, values } of giftsOf(child))
      this.all.push({ use: "given", child, field: name, expressions: values, at: values[0], around });
    this.#nodes(child.children, around);
    for (const { name, content } of child.projections)
      for (const node of content.nodes)
        this.#node(node, [...around, { kind: "projection", child, name, isInElement: "bindings" in node }]);
  }
}

/** Fields are independent of each other, unless a spread may override them. */
function giftsOf({ data }: ChildNode): { name?: string; values: ES.Expression[] }[] {
  if (!data) return [];
  if (data.kind === "shared") return [{ values: [data.value] }];
  if (data.parts.some(({ name }) => name === undefined)) return [{ values: data.parts.map(({ value }) => value) }];
  return data.parts.map(({ name, value }) => ({ name, values: [value] }));
}

/** Those that give it a value. A handler has none. */
export function expressionsIn(binding: Binding): ES.Expression[] {
  switch (binding.type) {
    case "attribute":
      return expressionsOf(binding.value);
    case "html":
    case "property":
    case "choice":
      return [binding.value];
    case "bind":
      return [binding.target];
    case "event":
    case "ref":
      return [];
  }
}

/** How a binding is written, if it needs a script whatever its value. */
export function activityOf(binding: Binding, followsUrl: boolean): string | undefined {
  switch (binding.type) {
    case "attribute":
      return binding.value.kind === "action" && followsUrl ? "#action" : undefined;
    case "html":
      return undefined;
    case "property":
      return `.${binding.name}`;
    case "event":
      return `@${binding.name}`;
    case "bind":
    case "choice":
      return "#bind";
    case "ref":
      return "#ref";
  }
}

export const blocksAround = ({ around }: Pick<Part, "around">): Part[] =>
  around.flatMap((holder) => (holder.kind === "block" ? holder.part : []));

export const loopsOver = (placed: Pick<Part, "around">): Loop[] =>
  blocksAround(placed).flatMap((part) => (part.use === "list" ? part.loop : []));

/** Names the content that a child is given for one slot, within the owner's file. */
export const projectionId = (child: ChildNode, name: string): string => `${child.start} ${name}`;

/** Whether the component stays while the address changes, which a form's action holds. */
export const followsUrl = ({ layout }: Decorators, options: ResolvedOptions): boolean =>
  layout && options.clientSideRouting;
