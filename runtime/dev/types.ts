import type { Component } from "../element/component.js";
import { kindOf } from "../reactive/deep.js";
import { effect, within } from "../reactive/effects.js";
import type { TableType as Type } from "../shared/type-table.js";
import { readsAt, type Description, type DescribedNeed } from "./description.js";
import { isStandIn } from "./unsent.js";
import { entriesOf, pathTo, typeAt, typeText, typesFor } from "./values.js";
import { show, warn } from "./warn.js";

/** Keeps a check quick, and off the end of the stack, whatever the data's size. */
const MAX_VALUES = 20_000;
const MAX_DEPTH = 100;

/** Gives a sentence for the first value that contradicts its type. */
function findContradiction(
  data: object,
  { types: table, reads: rootReads, isSuppliedLater }: Description,
): string | undefined {
  const open = new Set<unknown>();
  let budget = MAX_VALUES;

  function check(value: unknown, type: Type, path: string, reads?: DescribedNeed): string | undefined {
    const candidates = typesFor(value, type, table);
    if (!candidates.length) return `${path} is ${show(value)}, but is declared as ${typeText(type, table)}.`;
    if (typeof value != "object" || !value || open.has(value) || open.size > MAX_DEPTH || budget < 0) return;
    open.add(value);
    const faults = candidates.map((candidate) => checkInside(value, candidate, path, reads));
    open.delete(value);
    if (!faults.every(Boolean)) return;
    return faults.length == 1
      ? faults[0]
      : `${path} fits none of the types in its union. ${[...new Set(faults)].join(" Or: ")}`;
  }

  function checkInside(value: object, type: Type, path: string, reads?: DescribedNeed): string | undefined {
    if (type.kind == "unknown") return;
    if (type.kind == "object" && kindOf(value) != "Object" && !Array.isArray(value)) return;
    for (const [key, inner] of entriesOf(value)) {
      if (--budget < 0) return;
      const declared = Array.isArray(value) && isStandIn(inner) ? undefined : typeAt(type, key, table);
      const fault = declared && inner !== undefined && check(inner, declared, pathTo(path, key), readsAt(reads, key));
      if (fault) return fault;
    }
    if (type.kind != "object" || (isSuppliedLater && value == data)) return;
    // A field that nothing here reads may well have stayed on the server.
    for (const { name, type: index, optional } of type.fields) {
      const isMissing =
        !optional && readsAt(reads, name)?.isRead && (value as Record<string, unknown>)[name] === undefined;
      const fault = isMissing && check(undefined, table[index], pathTo(path, name));
      if (fault) return fault;
    }
  }

  return check(data, table[0], "data", rootReads);
}

/** Checks the data after each burst of writes, so that the steps between two sound states go unremarked. */
export function watchTypes(element: Component, description: Description): void {
  let isDue = false;
  const check = (): void => {
    const message = findContradiction(element.data, description);
    const fix = "Correct the value where it is made, or widen the type.";
    if (message) warn(element, { code: "type-mismatch", message, fix });
  };
  const scope = effect(() => {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      // As this effect, so that the next write to anything that it reads runs it again.
      if (scope._update) within(scope, check);
    });
  });
}
