import type * as ES from "@oxc-project/types";
import { hoistedIn } from "../free-names.js";
import { namesIn, walk } from "../syntax.js";
import { UNKNOWN } from "../types.js";
import { callGlobal } from "./built-ins.js";
import { evaluate } from "./expressions.js";
import { Mover } from "./mover.js";
import { Need } from "./need.js";
import type { Arguments, Call, Locals, Site } from "./locals.js";
import { bindPattern, execute } from "./statements.js";
import type { Tracer } from "./tracer.js";
import {
  Cell,
  NOTHING,
  OPAQUE,
  THIS,
  UNDEFINED,
  dataAt,
  each,
  forced,
  isPlain,
  later,
  union,
  unionOf,
} from "./values.js";
import type { Callable, Made, Possible, Value } from "./values.js";

/** The calls of one function from one place, or all of those that give it no records. */
interface Activation {
  callable: Callable;
  scope: Locals;
  /** The scope that it was called from, or where that makes no difference the one that it was made in. */
  holder: Locals;
  /** How many calls with records in them lead to it. */
  depth: number;
  given: Cell[];
  /** All of its arguments. */
  all: Made;
  isRendering: boolean;
  ranIn: number;
}

/** What a function in the data is given, and what is read of its result. */
export interface Callback extends Arguments {
  result: Need;
}

/** Below this, calls from one place are not told apart by their callers, as their number could double with each level. */
const MAX_DEPTH = 4;

const RETURNED = "return";

export const argumentAt = ({ values, rest }: Arguments, index: number): Value => values[index] ?? rest ?? UNDEFINED;

export const allArguments = ({ values, rest = NOTHING }: Arguments): Value => unionOf([...values, rest]);

/** Gives a value back from the function that `scope` is in. */
export function returnFrom(tracer: Tracer, scope: Locals, value: Value): void {
  const returned = scope.find(RETURNED);
  if (returned) tracer.hold(returned.cell, value);
}

/** Follows calls. */
export abstract class Caller extends Mover {
  /** What code passes to each function that it finds in the data. */
  readonly callbacks = new Map<Need, Callback>();
  /** All that each function gives, in any call of it. */
  readonly results = new Map<ES.Node, Value>();
  /** Set once more rounds would find nothing, so that what is still empty can be taken to be unknown. */
  protected isSettled = false;
  protected hasCalledNothing = false;
  readonly #activations = new Map<Locals, Activation>();

  /** Whether code in the scope is in the component's own file. */
  abstract isOwn(scope: Locals): boolean;

  /** @param self The receiver, for a method. */
  call(callee: Value, call: Call, self?: Value): Value {
    return each(this.orUnknown(callee), (possible) => this.#callOne(possible, call, self));
  }

  /** A call of something that nothing was found to reach must not pass for harmless. */
  orUnknown(value: Value): Value {
    if (value.length) return value;
    this.hasCalledNothing = true;
    return this.isSettled ? OPAQUE : NOTHING;
  }

  /** Of code that is not followed. It can do anything with its arguments, and call those that are functions. */
  callUnknown(call: Call, self: Value = NOTHING): Value {
    const given = union(self, allArguments(call));
    const result = this.derived(call, given);
    this.escape(given);
    if (result !== OPAQUE)
      for (const possible of given)
        if (possible.kind === "function") this.handedOut.push([possible, this.occasion, result]);
    return result;
  }

  /** Records what a function in the data is given, for the owner that put it there. Gives its result. */
  noteCallback(need: Need, args: Arguments): Value {
    if (!need.isInData) return NOTHING;
    need.isCalled = true;
    const known = this.callbacks.get(need);
    const { values = [], rest, result = new Need(UNKNOWN, new Need(UNKNOWN), null, false) } = known ?? {};
    const positions = values.length > args.values.length ? values : args.values;
    this.callbacks.set(need, {
      values: positions.map((_, index) => union(values[index] ?? rest ?? NOTHING, argumentAt(args, index))),
      rest: rest || args.rest ? union(rest ?? NOTHING, args.rest ?? NOTHING) : undefined,
      result,
    });
    return dataAt(result);
  }

  /** Follows the functions that were handed out. */
  finish(): void {
    const followed = new Map<Callable, Set<unknown>>();
    for (let next = this.handedOut.pop(); next; next = this.handedOut.pop()) {
      const [callable, occasion, given] = next;
      const ways = followed.get(callable) ?? new Set();
      const way = given?.[0] ?? occasion.isRendering;
      if (ways.has(way)) continue;
      followed.set(callable, ways.add(way));
      Object.assign(this, occasion);
      this.escape(this.invoke(callable, { ...callable, values: [], rest: given ?? OPAQUE }));
    }
  }

  invoke(callable: Callable, call: Call, self?: Value): Value {
    this.step();
    const { node } = callable;
    const activation = this.#activationFor(callable, call, self);
    const { scope, given, all } = activation;
    given.forEach((cell, index) => this.hold(cell, argumentAt(call, index)));
    if (node.type !== "ArrowFunctionExpression" && callable.name === undefined) {
      // Any other function of the script may have been bound to the component.
      this.hold(scope.declare("this").cell, self ?? (this.isOwn(scope) ? union(THIS, OPAQUE) : OPAQUE));
    }
    call.values.forEach((value, index) => index >= given.length && this.hold(all.others, value));
    if (call.rest) this.hold(all.others, call.rest);
    if (activation.ranIn !== this.rounds.current) this.#run(activation);

    const result = scope.declare(RETURNED).cell.get();
    if (!result.every(isPlain)) this.results.set(node, union(this.results.get(node) ?? NOTHING, result));
    if (node.generator) return this.callUnknown({ ...call, values: [result] });
    if (!node.async) return result;
    const promise = this.make({ node, scope }, "promise");
    this.hold(promise.others, this.awaited(result));
    return [promise];
  }

  awaited(value: Value): Value {
    this.touch(value);
    return each(value, (possible) =>
      possible.kind === "made" && possible.form === "promise" ? possible.others.get() : [possible],
    );
  }

  #callOne(callee: Possible, call: Call, self?: Value): Value {
    if (callee.kind === "function") return this.invoke(callee, call, self);
    if (callee.kind === "literal") return NOTHING;
    if (callee.kind === "global")
      return callGlobal(this as Caller as Tracer, callee.name, call) ?? this.callUnknown(call);
    if (callee.kind === "made" && callee.form === "method") return union(this.callUnknown(call), callee.others.get());
    if (callee.kind === "made" && callee.form === "resolver") {
      this.hold(callee.others, argumentAt(call, 0));
      return UNDEFINED;
    }
    if (callee.kind === "deferred") {
      const given = union(allArguments(call), self ?? NOTHING);
      if (!given.every(isPlain)) return this.call(forced([callee]), call, self);
      this.escape(given);
      return later(callee, call.node, (found) => this.call(found, call, self && forced(self)));
    }
    if (callee.kind === "data") {
      this.touch([callee]);
      return union(this.noteCallback(callee.need, call), this.callUnknown(call));
    }
    // A function that is not followed can read its receiver.
    const receiver = self?.filter((possible) => possible.kind === "made" && possible.form === "object") ?? NOTHING;
    return this.callUnknown(call, union(receiver, [callee]));
  }

  #activationFor(callable: Callable, call: Call, self: Value = NOTHING): Activation {
    const { isRendering } = this;
    const isShared = allArguments(call).every(isPlain) && self.every(isPlain);
    const callers = this.#callersOf(call.scope);
    const isTooDeep = callers.some(({ depth }) => depth >= MAX_DEPTH);
    const site: Site = isShared ? callable : isTooDeep ? { node: call.node, scope: callable.scope } : call;
    const recurring = callers.find((caller) => caller.callable === callable && caller.isRendering === isRendering);
    if (recurring && (!isShared || recurring.ranIn === this.rounds.current)) return recurring;
    return site.scope.once([site.node, callable, isRendering], () => {
      const scope = callable.scope.inner();
      const parameters = parametersOf(callable.node);
      const given = parameters.filter(({ type }) => type !== "RestElement").map(() => new Cell(this.rounds));
      const all = this.make({ node: callable.node, scope }, "array");
      const depth = isShared ? 0 : Math.max(0, ...callers.map((caller) => caller.depth)) + 1;
      const activation = { callable, scope, holder: site.scope, depth, given, all, isRendering, ranIn: -1 };
      const { node } = callable;
      const names = [...parameters.flatMap(namesIn), ...(node.body ? hoistedIn(node.body) : []), RETURNED];
      for (const name of names) scope.declare(name);
      if (callable.scope.once([node, "arguments"], () => mentionsArguments(node))) scope.declare("arguments");
      this.#activations.set(scope, activation);
      return activation;
    });
  }

  /** The calls that lead to a scope, innermost first. */
  #callersOf(from: Locals): Activation[] {
    const callers: Activation[] = [];
    for (let scope: Locals | undefined = from; scope;) {
      const activation = this.#activations.get(scope);
      if (activation) callers.push(activation);
      scope = activation?.holder ?? scope.parent;
    }
    return callers;
  }

  #run(activation: Activation): void {
    const tracer = this as Caller as Tracer;
    const { callable, scope, given, all } = activation;
    const { node, name } = callable;
    activation.ranIn = this.rounds.current;
    const { reason } = this;
    if (name !== undefined) this.reason = `${name}() reads it`;
    const declare = (variable: string, value: Value): void => this.hold(scope.declare(variable).cell, value);
    const parameters = parametersOf(node);
    if (node.type === "FunctionExpression" && node.id && !parameters.flatMap(namesIn).includes(node.id.name))
      declare(node.id.name, [callable]);
    if (scope.find("arguments") && node.type !== "ArrowFunctionExpression") {
      const list = this.make({ node, scope }, "array", "arguments");
      this.hold(list.others, unionOf([...given.map((cell) => cell.get()), all.others.get()]));
      declare("arguments", [list]);
    }
    parameters.forEach((parameter, index) => bindPattern(tracer, parameter, given[index]?.get() ?? [all], scope, true));
    if (node.body?.type === "BlockStatement") execute(tracer, node.body.body, scope);
    else if (node.body) returnFrom(tracer, scope, evaluate(tracer, node.body, scope));
    this.reason = reason;
  }
}

function mentionsArguments(node: Callable["node"]): boolean {
  let mentions = false;
  if (node.type !== "ArrowFunctionExpression")
    walk(node, (inner) => void (mentions ||= inner.type === "Identifier" && inner.name === "arguments"));
  return mentions;
}

function parametersOf({ params }: Callable["node"]): ES.ParamPattern[] {
  return params.filter((parameter) => parameter.type !== "Identifier" || parameter.name !== "this");
}
