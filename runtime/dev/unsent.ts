import { DeepObserver, kindOf, unwrap } from "../reactive/deep.js";
import { current } from "../reactive/effects.js";
import { FlatObserver } from "../reactive/flat.js";
import type { Fields } from "../reactive/observer.js";
import type { TableType as Type } from "../shared/type-table.js";
import { readsAt, type Description, type DescribedNeed } from "./description.js";
import { entriesOf, pathTo, typeAt, typesFor } from "./values.js";
import { warn } from "./warn.js";

/** One component's view of an object that came from the server. Components that share an object each have one. */
interface View {
  element: Element;
  path: string;
  types: Type[];
  reads?: DescribedNeed;
}

const views = new WeakMap<object, View[]>();

function checkRead(target: Fields, key: PropertyKey): void {
  // A template reads an unsent field only to hand it to a child that has no use for it.
  const all = !current && views.get(target);
  if (!all || typeof key != "string" || key in target || all.some(({ reads }) => readsAt(reads, key))) return;
  const view = all.find(({ types }) =>
    types.some((type) => type.kind == "object" && type.fields.some(({ name }) => name == key)),
  );
  if (!view) return;
  const path = pathTo(view.path, key);
  warn(view.element, {
    code: "field-not-sent",
    message: `${path} was read, but the server did not send it, as neither the template nor the class reads it.`,
    fix: `To have it in the browser, add @Carry(${/\.([^.[]+)/.exec(path)?.[1]}) to the class. That makes it public.`,
  });
}

/** An item of a list that nothing reads comes back as an empty object, whatever it was. */
export const isStandIn = (item: unknown): boolean =>
  views.has(unwrap(item) as object) && !Object.keys(item as object).length;

let isListening = false;

function listenToReads(): void {
  isListening = true;
  for (const { prototype } of [FlatObserver, DeepObserver]) {
    const { get } = prototype;
    prototype.get = function (target, key) {
      checkRead(target, key);
      return get.call(this, target, key);
    };
  }
}

/** Notes every object in the data that a component has just read back. This wakes all of its rows. */
export function markAsFromServer(element: Element, data: Fields, raw: Fields, description: Description): void {
  if (!isListening) listenToReads();
  const table = description.types;
  const seen = new Set<unknown>();
  const pending = [
    {
      value: data as unknown,
      path: "data",
      declared: [table[0]],
      reads: description.reads as DescribedNeed | undefined,
    },
  ];
  for (const { value, path, declared, reads } of pending) {
    if (typeof value != "object" || !value) continue;
    const types = declared.flatMap((type) => typesFor(value, type, table));
    const target = value == data ? raw : unwrap(value);
    if (kindOf(target) == "Object") views.set(target, [...(views.get(target) ?? []), { element, path, types, reads }]);
    if (seen.has(value)) continue;
    seen.add(value);
    for (const [key, inner] of entriesOf(value)) {
      const below = types.flatMap((type) => typeAt(type, key, table) ?? []);
      pending.push({ value: inner, path: pathTo(path, key), declared: below, reads: readsAt(reads, key) });
    }
  }
}
