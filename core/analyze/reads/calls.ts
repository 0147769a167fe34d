import type * as ES from "@oxc-project/types";
import { keyName, unwrap } from "../syntax.js";
import { isOnly } from "../types.js";
import { callArrayMethod, mayBeArray } from "./array-methods.js";
import { evaluate, evaluateMember } from "./expressions.js";
import type { Tracer } from "./tracer.js";
import { NOTHING, OPAQUE, arrayOf, union, type Possible, type Locals, type Value } from "./values.js";

/** After a spread, any argument could be in any position. No function that is followed takes more than this many. */
const POSITIONS_AFTER_SPREAD = 16;

export function evaluateCall(tracer: Tracer, node: ES.CallExpression, scope: Locals): Value {
  const callee = unwrap(node.callee);
  const receiver = callee.type === "MemberExpression" ? evaluate(tracer, callee.object, scope) : NOTHING;
  const values = argumentsOf(tracer, node, scope);
  if (callee.type !== "MemberExpression") return tracer.call(evaluate(tracer, callee, scope), values);

  const name = keyName(callee);
  if (name === undefined) {
    tracer.escape(receiver);
    return tracer.call(evaluateMember(tracer, callee, receiver, scope), values);
  }
  const object = unwrap(callee.object);
  const isGlobal = object.type === "Identifier" && receiver === OPAQUE;
  const builtIn = isGlobal && values.length > 0 && callBuiltIn(tracer, `${object.name}.${name}`, values);
  return (
    builtIn ||
    union(...(receiver.length ? receiver : OPAQUE).map((possible) => callMethod(tracer, possible, name, values)))
  );
}

function argumentsOf(tracer: Tracer, node: ES.CallExpression, scope: Locals): Value[] {
  const values = node.arguments.map((argument) => evaluate(tracer, argument, scope));
  const spreadAt = node.arguments.findIndex(({ type }) => type === "SpreadElement");
  if (spreadAt < 0) return values;
  return [...values.slice(0, spreadAt), ...Array<Value>(POSITIONS_AFTER_SPREAD).fill(union(...values.slice(spreadAt)))];
}

function callMethod(tracer: Tracer, receiver: Possible, name: string, values: Value[]): Value {
  if (receiver.kind === "function" && /^(?:bind|call|apply)$/.test(name)) {
    tracer.escape(values[0]?.filter(({ kind }) => kind !== "this") ?? NOTHING);
    if (name === "call") return tracer.call([receiver], values.slice(1));
    tracer.escape([receiver, ...values.slice(1).flat()]);
    return OPAQUE;
  }
  const isRecord =
    receiver.kind === "object" ||
    (receiver.kind === "data" && (!receiver.need.parent || isOnly(receiver.need.type, "object")));
  if (receiver.kind === "this" || (isRecord && !(name in Object.prototype)))
    return tracer.call(tracer.member([receiver], name), values);

  const result = mayBeArray(receiver) && callArrayMethod(tracer, [receiver], name, values);
  if (result) return result;
  tracer.escape([receiver, ...values.flat()]);
  return OPAQUE;
}

function callBuiltIn(tracer: Tracer, name: string, [first, ...rest]: Value[]): Value | undefined {
  switch (name) {
    case "Array.isArray":
      tracer.touch(first);
      return NOTHING;
    case "Array.from":
      return callArrayMethod(tracer, first, rest.length ? "map" : "slice", rest);
    case "Object.keys":
    case "Object.hasOwn":
      tracer.listKeys(first);
      tracer.escape(rest.flat());
      return OPAQUE;
    case "Object.values":
      return callArrayMethod(tracer, first, "values", []);
    case "Object.entries":
      return arrayOf(tracer.entries(first));
    case "Object.assign":
      tracer.touch(first);
      tracer.store(tracer.copy(rest.flat()), first);
      return first;
    default:
      return undefined;
  }
}
