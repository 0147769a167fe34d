import type * as ES from "@oxc-project/types";
import { unwrap } from "../syntax.js";
import { isOnly, mayBe } from "../types.js";
import { callArrayMethod, mayBeArray } from "./array-methods.js";
import { allArguments, argumentAt } from "./caller.js";
import { callCollectionMethod, callPromiseMethod, formOf } from "./collection-methods.js";
import { evaluate, keysOf, testKey } from "./expressions.js";
import { keysIn } from "./keys.js";
import type { Need } from "./need.js";
import type { Call, Locals } from "./locals.js";
import type { Tracer } from "./tracer.js";
import {
  NOTHING,
  OPAQUE,
  OUTSIDER,
  PRIMITIVE,
  dataAt,
  each,
  forced,
  isNullish,
  isPlain,
  needsIn,
  union,
  unionOf,
} from "./values.js";
import type { Callable, Possible, Value } from "./values.js";

/** The platform's methods that take a node and read none of its properties. */
const TAKES_A_NODE = new Set(
  `observe unobserve contains compareDocumentPosition isSameNode includes indexOf append appendChild prepend before
  after insertBefore removeChild replaceChild replaceWith replaceChildren insertAdjacentElement selectNode
  selectNodeContents getComputedStyle`.split(/\s+/),
);

const ADDS = /^(?:push|unshift|splice|add|set|includes|indexOf|has|delete)$/;

const PRIMITIVE_METHODS = new Set(
  [String, Number, Date].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
);

export function evaluateCall(tracer: Tracer, node: ES.CallExpression, scope: Locals): Value {
  const callee = unwrap(node.callee);
  if (callee.type !== "MemberExpression")
    return tracer.call(evaluate(tracer, callee, scope), argumentsOf(tracer, node, scope));

  const receiver = tracer.orUnknown(evaluate(tracer, callee.object, scope));
  const names = keysOf(tracer, callee, scope, receiver);
  const call = argumentsOf(tracer, node, scope);
  if (names) return unionOf(names.map((name) => callMethod(tracer, receiver, name, call)));
  return each(receiver, (possible) =>
    possible.kind === "made" && possible.form === "object"
      ? tracer.call(tracer.anyMember([possible]), call, [possible])
      : tracer.callUnknown(call, [possible]),
  );
}

export function argumentsOf(tracer: Tracer, node: ES.CallExpression | ES.NewExpression, scope: Locals): Call {
  const values = node.arguments.map((argument) =>
    argument.type === "SpreadElement"
      ? tracer.items(evaluate(tracer, argument.argument, scope))
      : evaluate(tracer, argument, scope),
  );
  if (tracer.isOwn(scope)) tracer.at = node;
  const spreadAt = node.arguments.findIndex(({ type }) => type === "SpreadElement");
  if (spreadAt < 0) return { node, scope, values };
  return { node, scope, values: values.slice(0, spreadAt), rest: unionOf(values.slice(spreadAt)) };
}

function callMethod(tracer: Tracer, receivers: Value, name: string, call: Call): Value {
  return each(receivers, (receiver) => {
    if (isNullish(receiver)) return NOTHING;
    if (receiver === OUTSIDER[0] && ADDS.test(name)) return OUTSIDER;
    if (receiver.kind === "data") tracer.noteMethod?.(receiver.need, name);
    if (receiver.kind === "deferred") {
      if (allArguments(call).every(isPlain)) return tracer.call(tracer.member([receiver], name), call);
      return callMethod(tracer, tracer.orUnknown(forced([receiver])), name, call);
    }
    return callPlatformMethod(tracer, receiver, name, call) ?? callOwnMethod(tracer, receiver, name, call);
  });
}

/** Gives nothing where the method is not one that is known. */
function callPlatformMethod(tracer: Tracer, receiver: Possible, name: string, call: Call): Value | undefined {
  const form = formOf(receiver);
  if (receiver.kind === "function") return callFunctionMethod(tracer, receiver, name, call);
  if (form === "map" || form === "set") return callCollectionMethod(tracer, [receiver], form, name, call);
  if (form === "promise") return callPromiseMethod(tracer, [receiver], name, call);
  if (name === "hasOwnProperty" && (receiver.kind === "data" || form === "object")) {
    testKey(tracer, [receiver], argumentAt(call, 0));
    return PRIMITIVE;
  }
  if (receiver.kind === "data" || receiver.kind === "made") {
    const isRoot = receiver.kind === "data" && !receiver.need.parent;
    return mayBeArray(receiver) && !isRoot ? callArrayMethod(tracer, [receiver], name, call) : undefined;
  }
  if (receiver.kind === "this" && tracer.code.script.members.has(name)) return undefined;
  return callElementMethod(tracer, receiver, name, call);
}

export function callElementMethod(tracer: Tracer, receiver: Possible, name: string, call: Call): Value | undefined {
  const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
  if (name === "dispatchEvent") tracer.children.dispatch(first, receiver.kind !== "this");
  else if (name === "addEventListener") {
    const listeners = second.filter(({ kind }) => kind === "function");
    const event = tracer.children.eventsNamed(
      keysIn(tracer, first),
      receiver.kind === "child" ? receiver.node : undefined,
    );
    if (listeners.length && event.length) tracer.call(listeners, { ...call, values: [event] });
  } else if (name === "querySelector" || name === "closest") {
    const found = tracer.children.selectedBy(first);
    if (found.length) return union(found, OPAQUE);
  } else if (TAKES_A_NODE.has(name) && allArguments(call).some(({ kind }) => kind === "this")) {
    return tracer.callUnknown({
      ...call,
      rest: undefined,
      values: [allArguments(call).filter(({ kind }) => kind !== "this")],
    });
  }
  return undefined;
}

function callFunctionMethod(tracer: Tracer, callable: Callable, name: string, call: Call): Value | undefined {
  const self = argumentAt(call, 0);
  if (name === "call") return tracer.invoke(callable, { ...call, values: call.values.slice(1) }, self);
  if (name === "apply")
    return tracer.invoke(callable, { ...call, values: [], rest: tracer.items(argumentAt(call, 1)) }, self);
  const isOnlyBound = call.values.length === 1 && !call.rest && self.every(({ kind }) => kind === "this");
  if (name !== "bind" || !tracer.isOwn(callable.scope)) return undefined;
  if (isOnlyBound) return [callable];
  const others = [self.filter(({ kind }) => kind !== "this"), ...call.values.slice(1)];
  return tracer.callUnknown({ ...call, values: others }, [callable]);
}

function callOwnMethod(tracer: Tracer, receiver: Possible, name: string, call: Call): Value {
  if (receiver.kind === "data") return callDataMethod(tracer, receiver.need, name, call);
  if (receiver.kind === "child") tracer.children.lend(receiver.node, allArguments(call));
  const form = formOf(receiver);
  const hasMembers = form ? form === "object" || form === "event" : ["this", "child", "global"].includes(receiver.kind);
  if (!hasMembers) return tracer.callUnknown(call, [receiver]);
  return tracer.call(tracer.member([receiver], name), call, form ? [receiver] : undefined);
}

/** It may be a primitive's method, an instance's, or a function that an owner has put in the data. */
function callDataMethod(tracer: Tracer, need: Need, name: string, call: Call): Value {
  const receiver = dataAt(need);
  if (!need.parent && !(name in Object.prototype)) return tracer.call(tracer.member(receiver, name), call);

  if (!PRIMITIVE_METHODS.has(name) && !(name in Object.prototype)) need.takeForObject();
  const isDeclared = isOnly(need.type, "object") && !(name in Object.prototype);
  const isOfPrimitive = !isDeclared && (need.isScalar || PRIMITIVE_METHODS.has(name));
  if (isDeclared) tracer.touch(tracer.member(receiver, name));
  const fields = isOfPrimitive ? [] : needsIn(tracer.quietly(() => tracer.member(receiver, name)));
  const returned = unionOf(fields.map((field) => tracer.noteCallback(field, call)));
  if (isOfPrimitive) tracer.read(need).isWhole = true;
  const args = tracer.isRendering && !call.rest ? constantsIn(call.values) : undefined;
  const { escapes } = need;
  if (!isDeclared && !isOfPrimitive) tracer.escape(receiver);
  need.escapes = escapes || !args;
  need.isLost ||= !args && /^(?:toString|valueOf)$/.test(name) && mayBe(need.type, "string");
  if (args) return union(returned, dataAt(need.resultOf(name, args)));
  return union(returned, tracer.callUnknown(call), tracer.derived(call, receiver));
}

/** The values, if each is the same in every call. */
function constantsIn(values: Value[]): unknown[] | undefined {
  const constants = values.map((value) => constantIn(value, 0));
  return constants.includes(undefined) ? undefined : constants;
}

function constantIn([possible, other]: Value, depth: number): unknown {
  if (!possible || other || depth > 3) return undefined;
  if (possible.kind === "literal") return possible.value;
  if (possible.kind !== "made" || possible.others.get().length || possible.spreads.get().length) return undefined;
  const entries = possible.entries().map(([key, value]) => [key, constantIn(value, depth + 1)] as const);
  if (entries.some(([, value]) => value === undefined)) return undefined;
  if (possible.form === "array") return entries.map(([, value]) => value);
  return possible.form === "object" ? Object.fromEntries(entries) : undefined;
}
