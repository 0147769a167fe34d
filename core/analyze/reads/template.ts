import { unhandled } from "../../unhandled.js";
import type { Binding, ChildNode, ElementNode, Fragment, Loop, Value as Shown, ViewNode } from "../model.js";
import { mayBe } from "../types.js";
import { expressionsOf } from "../view/traverse.js";
import { mayBeArray } from "./array-methods.js";
import { formOf } from "./collection-methods.js";
import type { Need } from "./need.js";
import type { Tracer } from "./tracer.js";
import { NOTHING, OPAQUE, PRIMITIVE, isPlain, needsIn, union, unionOf, type Possible, type Value } from "./values.js";

/**
 * Which passive children the browser may have to make again from the server's data: those in branches and computed
 * lists, those in any row too, or all of them.
 */
export type Remade = "conditional" | "repeated" | "all";

/** Follows everything that the template evaluates. */
export class TemplateTracer {
  /** The loops around the node in hand, outermost first, each with its item. */
  readonly #loops: [Loop, item: Value, index: Value][] = [];
  #branchDepth = 0;
  /** Whether the `select` around the node in hand can have several options chosen. */
  #isMultiple = false;
  /** Present once a passive child's data has been left out: the items of the rows that hold such children. */
  spared?: Need[];

  constructor(
    private readonly tracer: Tracer,
    private readonly remade: Remade,
  ) {}

  trace(nodes: ViewNode[]): void {
    for (const node of nodes) {
      this.tracer.reason = "the template reads it";
      this.tracer.isRendering = true;
      this.#node(node);
    }
  }

  #node(node: ViewNode): void {
    switch (node.type) {
      case "text":
        return this.#show(node.text);
      case "separator":
      case "static":
        return;
      case "loop":
        return this.#loop(node);
      case "slot":
        return this.trace(node.fallback.nodes);
      case "branch":
        if (node.portal && this.tracer.purpose !== "rendering") this.tracer.touch(this.tracer.evaluate(node.portal));
        for (const { test, content } of node.cases) {
          if (test) this.tracer.touch(this.tracer.evaluate(test));
          this.#conditional(content);
        }
        return;
      case "element":
      case "child": {
        if (node.name === "select")
          this.#isMultiple = [...node.attributes, ...node.bindings].some(
            (each) => "name" in each && each.name === "multiple",
          );
        const isChoice = node.bindings.some(({ type }) => type === "choice");
        for (const binding of node.bindings) this.#binding(binding, node, isChoice);
        if (node.type === "child") this.#child(node);
        else if (node.text) this.#show(node.text);
        this.trace(node.children);
        if (node.name === "select") this.#isMultiple = false;
        return;
      }
      default:
        return unhandled(node);
    }
  }

  #conditional({ nodes }: Fragment): void {
    this.#branchDepth++;
    this.trace(nodes);
    this.#branchDepth--;
  }

  #show(shown: Shown): void {
    const { tracer } = this;
    if (shown.kind === "isChosen" || shown.kind === "isTicked") {
      this.#choice(shown);
    } else {
      const values = unionOf(expressionsOf(shown).map((expression) => tracer.evaluate(expression)));
      if (shown.kind === "style") this.#style(values);
      else tracer.convert(values);
    }
  }

  #binding(binding: Binding, owner: ElementNode | ChildNode, isChoice: boolean): void {
    const { tracer } = this;
    switch (binding.type) {
      case "attribute": {
        const { value, isBoolean, name } = binding;
        // A choice's value may be an object, which shows nothing of itself.
        const isOnlyTested = isBoolean || (name === "value" && isChoice);
        if (isOnlyTested && value.kind === "expression") return tracer.touch(tracer.evaluate(value.expression));
        return value.kind === "class" ? this.#classNames(tracer.evaluate(value.expression)) : this.#show(value);
      }
      case "html":
        return tracer.convert(tracer.evaluate(binding.value));
      case "property": {
        const value = tracer.evaluate(binding.value);
        if (owner.type === "child") tracer.children.lend(owner, value);
        return tracer.escape(value);
      }
      case "bind":
        tracer.overwrite(binding.target);
        return tracer.touch(tracer.evaluate(binding.target));
      case "event":
        return tracer.purpose === "rendering" ? undefined : this.#handler(binding, owner);
      // A choice's value is also its `value` attribute, and a ref reads nothing.
      case "choice":
      case "ref":
        return;
      default:
        return unhandled(binding);
    }
  }

  #handler(binding: Binding & { type: "event" }, owner: ElementNode | ChildNode): void {
    const { tracer } = this;
    const { occasion } = tracer;
    Object.assign(tracer, { reason: `the @${binding.name} handler reads it`, isRendering: false });
    const event = union(OPAQUE, tracer.children.eventsNamed([binding.name], owner));
    if (binding.callee) tracer.call(tracer.evaluate(binding.callee), tracer.callBy(binding, event));
    else tracer.execute(binding.body, event);
    Object.assign(tracer, occasion);
  }

  #style(value: Value): void {
    this.tracer.consume(value);
    for (const need of needsIn(value)) this.tracer.styling.add(need);
  }

  /** In an object of name to condition, the conditions are only tested. */
  #classNames(value: Value): void {
    const { tracer } = this;
    for (const possible of value) {
      if (possible.kind !== "made") this.#style([possible]);
      else if (possible.form === "object") tracer.listKeys([possible]);
      else tracer.within(possible, () => this.#classNames(tracer.items([possible])));
    }
  }

  /** An option, a radio button or a checkbox. Objects are compared by identity, and nothing inside them is read. */
  #choice({ kind, chosen, value }: Shown & { kind: "isChosen" | "isTicked" }): void {
    const { tracer } = this;
    const target = tracer.evaluate(chosen);
    // Where the type does not say whether the bound place is a list, the control does.
    const isList = (possible: Possible): boolean =>
      mayBeArray(possible) && (kind === "isTicked" || this.#isMultiple || !isUntyped(possible));
    const items = tracer.items(target.filter(isList));
    const values = unionOf(expressionsOf(value).map((node) => tracer.evaluate(node)));
    tracer.compare(union(target, items, values));
    if (value.kind !== "expression" || tracer.purpose === "rendering") return;

    // Choosing it stores its value in the bound place.
    const records = values.filter((possible) => !isPlain(possible));
    const isOnlyList = (possible: Possible): boolean =>
      isList(possible) && !(possible.kind === "data" && mayBe(possible.need.type, "object"));
    tracer.insert(target.filter(isList), records);
    tracer.store(
      records,
      tracer.orUnknown(target).filter((possible) => !isOnlyList(possible)),
    );
  }

  #loop(loop: Loop): void {
    const { tracer } = this;
    const [item, index] = rowsOf(tracer, loop, tracer.evaluate(loop.list));
    tracer.enterLoop(loop, item, index);
    tracer.rows.set(loop, item);
    if (typeof loop.key === "object") tracer.compare(tracer.evaluate(loop.key));
    this.#loops.push([loop, item, index]);
    // The rows of a computed list come and go as branches do.
    if (tracer.code.names.pathOf(loop.list)) this.trace(loop.content.nodes);
    else this.#conditional(loop.content);
    this.#loops.pop();
  }

  #child(child: ChildNode): void {
    const { tracer } = this;
    const isRemade =
      this.#branchDepth > 0 || this.remade === "all" || (this.remade === "repeated" && this.#loops.length > 0);
    const isOnlyInNewRows = child.summary.decorators.passive && !isRemade;
    if (isOnlyInNewRows) (this.spared ??= []).push(...this.#loops.flatMap(([, item]) => needsIn(item)));
    if (isOnlyInNewRows) for (const [loop] of this.#loops) tracer.enterLoop(loop, NOTHING);
    if (!isOnlyInNewRows || this.#loops.length) this.#data(child);
    if (isOnlyInNewRows) for (const row of this.#loops) tracer.enterLoop(...row);
    for (const { content } of child.projections) this.#conditional(content);
  }

  #data(child: ChildNode): void {
    const { tracer } = this;
    const { data } = child;
    tracer.reason = `<${child.className}> reads it`;
    if (!data) return;
    if (data.kind === "shared") {
      const value = tracer.evaluate(data.value);
      tracer.link(value, { child, steps: [] });
      return tracer.children.give(child, value);
    }
    const literal = tracer.make(tracer.callBy(data), "object");
    data.parts.forEach(({ name, value: expression }, index) => {
      const value = tracer.evaluate(expression);
      const without = data.parts.slice(index + 1).flatMap((later) => later.name ?? []);
      tracer.link(value, name === undefined ? { child, steps: [], without } : { child, steps: [name] });
      tracer.hold(name === undefined ? literal.spreads : literal.written(name), value);
    });
    tracer.children.give(child, [literal]);
  }
}

/** What a loop's item and index can be. A loop over `x.entries()` goes through `x`, which may be a map. */
export function rowsOf(tracer: Tracer, { mode }: Loop, list: Value): [item: Value, index: Value] {
  if (mode === "items") return [tracer.items(list), PRIMITIVE];
  const collections = list.filter((possible) => /map|set/.test(formOf(possible) ?? ""));
  return [tracer.members(list), union(PRIMITIVE, tracer.keys(collections))];
}

function isUntyped(possible: Possible): boolean {
  return possible.kind === "data" && mayBe(possible.need.type, "unknown");
}
