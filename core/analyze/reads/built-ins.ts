import { arrayOf, callArrayMethod, pairsOf } from "./array-methods.js";
import { allArguments, argumentAt } from "./caller.js";
import { callElementMethod } from "./calls.js";
import { addKeys } from "./collection-methods.js";
import { testKey } from "./expressions.js";
import type { Call } from "./locals.js";
import type { Tracer } from "./tracer.js";
import { OPAQUE, PRIMITIVE, each, globalNamed, isPlain, needsIn, union, type Value } from "./values.js";

/** The functions and classes that only turn their arguments into primitives. */
const CONVERTS =
  /^(?:(?:Math|Intl|Number|String|Date)(?:\.|$)|(?:BigInt|RegExp|URL|parse(?:Int|Float)|is(?:NaN|Finite)|(?:en|de)codeURI(?:Component)?|JSON\.parse|atob|btoa|alert|confirm|prompt|(?:local|session)Storage\.\w+|(?:Type|Range)?Error)$)/;

/** Follows a function of the platform's. Gives nothing for one that it does not know. */
export function callGlobal(tracer: Tracer, name: string, call: Call): Value | undefined {
  const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
  const later: Call = { ...call, values: call.values.slice(1) };
  if (CONVERTS.test(name)) {
    if (/^(?:String|Number)$/.test(name)) tracer.convert(first);
    else tracer.consume(allArguments(call));
    if (name === "JSON.parse")
      return tracer.derived(
        call,
        each(first, (text) => (text.kind === "primitive" && text.jsonOf?.get()) || []),
      );
    // The methods of a formatter convert too.
    return name.startsWith("Intl") ? globalNamed("Intl") : OPAQUE;
  }
  switch (name) {
    case "Boolean":
    case "Array.isArray":
      tracer.touch(first);
      return PRIMITIVE;
    case "Object.is":
      tracer.compare(union(first, second));
      return PRIMITIVE;
    // What is read of a copy is read of the original.
    case "structuredClone":
    case "prism.snapshot":
    case "Object.freeze":
    case "Object.seal":
      tracer.touch(first);
      return first;
    case "prism.batch":
      return tracer.call(first, { ...call, values: [] });
    case "JSON.stringify":
      tracer.callUnknown(call);
      return second.some(({ kind }) => kind === "made") ? PRIMITIVE : jsonOf(tracer, call, first);
    case "Array.of":
      return arrayOf(tracer, call, allArguments(call));
    case "Array.from":
      return callArrayMethod(tracer, first, later.values.length ? "map" : "slice", later);
    case "Object.keys":
      tracer.listKeys(first);
      return arrayOf(tracer, call, PRIMITIVE);
    case "Object.getOwnPropertyNames":
    case "Reflect.ownKeys":
      for (const need of tracer.isRendering ? needsIn(first) : []) tracer.reflected.set(need, tracer.occasion);
      return undefined;
    case "Object.hasOwn":
      testKey(tracer, first, second);
      return PRIMITIVE;
    case "Object.values":
      tracer.listKeys(first);
      return arrayOf(tracer, call, tracer.anyMember(first));
    case "Object.entries":
      tracer.listKeys(first);
      return pairsOf(tracer, call, PRIMITIVE, tracer.anyMember(first));
    case "Object.fromEntries": {
      const object = tracer.make(call, "object");
      const pairs = tracer.items(first);
      tracer.convert(tracer.member(pairs, "0"));
      tracer.hold(object.others, tracer.member(pairs, "1"));
      return [object];
    }
    case "Object.groupBy":
    case "Map.groupBy": {
      const groups = tracer.make(call, name === "Map.groupBy" ? "map" : "object");
      const keys = tracer.items(callArrayMethod(tracer, first, "map", later)!);
      const group = tracer.make(call, "array", "group");
      tracer.hold(group.others, tracer.items(first));
      groups.others.add([group]);
      if (groups.form === "map") addKeys(tracer, [groups], keys);
      else tracer.convert(keys);
      return [groups];
    }
    case "Object.assign":
      assignAll(tracer, first, tracer.copy(allArguments(later)));
      return first;
    case "Promise.resolve":
      return promiseOf(tracer, call, tracer.awaited(first));
    case "Promise.all":
      return promiseOf(tracer, call, arrayOf(tracer, call, tracer.awaited(tracer.items(first))));
    case "Promise.race":
    case "Promise.any":
      return promiseOf(tracer, call, tracer.awaited(tracer.items(first)));
    default:
      return name.includes(".") ? undefined : callElementMethod(tracer, OPAQUE[0], name, call);
  }
}

function jsonOf(tracer: Tracer, call: Call, value: Value): Value {
  const cell = tracer.cell(call, "written as JSON");
  cell.add(value.filter((possible) => !isPlain(possible)));
  return [call.scope.once([call.node, "json"], () => ({ kind: "primitive" as const, jsonOf: cell }))];
}

function promiseOf(tracer: Tracer, call: Call, value: Value): Value {
  const promise = tracer.make(call, "promise");
  tracer.hold(promise.others, value);
  return [promise];
}

function assignAll(tracer: Tracer, targets: Value, sources: Value): void {
  tracer.touch(targets);
  for (const target of tracer.orUnknown(targets)) {
    if (target.kind === "made" && target.form === "object") tracer.hold(target.spreads, sources);
    else if (target.kind === "made") tracer.hold(target.others, tracer.anyMember(sources));
    else tracer.store(sources, [target]);
    if (target.kind === "data") tracer.merged.add(target.need);
    if (target.kind === "this") tracer.lostThis.add([target]);
  }
}

/** Follows `new`. */
export function construct(tracer: Tracer, classes: Value, call: Call): Value {
  return each(tracer.orUnknown(classes), (possible) => {
    const known = possible.kind === "global" ? constructGlobal(tracer, possible.name, call) : undefined;
    return known ?? tracer.callUnknown(call, [possible]);
  });
}

function constructGlobal(tracer: Tracer, name: string, call: Call): Value | undefined {
  const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
  if (CONVERTS.test(name)) return callGlobal(tracer, name, call);
  switch (name) {
    case "Array":
      tracer.touch(first);
      return arrayOf(tracer, call, allArguments(call));
    case "Map":
    case "WeakMap": {
      const map = tracer.make(call, "map");
      const pairs = tracer.items(first);
      addKeys(tracer, [map], tracer.member(pairs, "0"));
      tracer.hold(map.others, tracer.member(pairs, "1"));
      return [map];
    }
    case "Set":
    case "WeakSet": {
      const set = tracer.make(call, "set");
      tracer.hold(set.others, tracer.items(first));
      tracer.compare(set.others.get());
      return [set];
    }
    case "Promise": {
      const resolve = tracer.make(call, "resolver");
      tracer.call(first, { ...call, values: [[resolve], OPAQUE] });
      return promiseOf(tracer, call, tracer.awaited(resolve.others.get()));
    }
    case "Event":
    case "CustomEvent": {
      const event = tracer.make(call, "event");
      tracer.convert(first);
      tracer.hold(event.written("type"), first);
      tracer.hold(event.written("detail"), tracer.member(second, "detail"));
      tracer.hold(event.written("bubbles"), tracer.member(second, "bubbles"));
      tracer.touch(union(...["bubbles", "composed", "cancelable"].map((option) => tracer.member(second, option))));
      return [event];
    }
    default:
      return undefined;
  }
}
