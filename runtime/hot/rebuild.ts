import { DATA, ROOT, VIEW, render, setData, type Component } from "../element/component.js";
import { isFromServer } from "../hydrate/start.js";
import { OBSERVER, type MaybeObserved } from "../reactive/deep.js";
import type { Fields } from "../reactive/observer.js";
import { dispose } from "../reactive/scopes.js";
import { snapshot } from "../reactive/snapshot.js";
import { readData, restoreChildren, saveChildren } from "./children.js";
import { rebuiltFromServer } from "./server-data.js";
import { callBack, construct, type ComponentClass } from "./stand-in.js";

type Rebuild = (Class: ComponentClass) => void;

/** Ends the old version's work on these elements, and gives the functions that start the new one's. */
export function takeApart(elements: Component[]): Rebuild[] {
  elements.forEach(readData);
  // In a recursive component, the outermost element makes the others again.
  const owned = new Set(elements.map((element) => element[ROOT]));
  const isNested = (scope: Component[typeof ROOT]): boolean =>
    !!scope?._owner && (owned.has(scope._owner) || isNested(scope._owner));
  return elements.filter((element) => !isNested(element[ROOT])).map(takeOneApart);
}

function takeOneApart(element: Component): Rebuild {
  const children = saveChildren(element);
  const oldDefaults = element[VIEW]._defaults?.() ?? {};
  const oldRoot = element[ROOT];
  const owner = oldRoot?._owner;

  if (element.isConnected) callBack(element, "disconnected");
  // This also puts aside what fills its slots.
  if (oldRoot) dispose(oldRoot);
  (element.shadowRoot ?? element).replaceChildren();
  element[ROOT] = undefined;
  if (isFromServer(element)) rebuiltFromServer.add(element);
  element.removeAttribute("ssr");

  return (Class) => {
    construct(Class, element);
    renewData(element, oldDefaults);
    render(element);
    if (owner) {
      element[ROOT]!._owner = owner;
      element[ROOT]!._isComponent = true;
      owner._children!.splice(owner._children!.indexOf(oldRoot!), 1, element[ROOT]!);
    }
    restoreChildren(element, children);
    if (element.isConnected) callBack(element, "connected");
  };
}

/** A field that still has its old default takes the new one. */
function renewData(element: Component, oldDefaults: Fields): void {
  const data = element[DATA]!;
  for (const [field, value] of Object.entries(element[VIEW]._defaults?.() ?? {})) {
    const isUntouched = field in oldDefaults && isSame(snapshot(data[field]), oldDefaults[field]);
    if (data[field] === undefined || (isUntouched && !isSame(value, oldDefaults[field]))) data[field] = value;
  }
  // The new version may hold kinds of value that the old did not observe. A deep object may be shared, so it stays.
  setData(element, { ...data });
  if ((data as MaybeObserved)![OBSERVER]) element[DATA] = data;
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a != "object" || typeof b != "object" || !a || !b) return Object.is(a, b);
  if (a instanceof Date) return +a === +b;
  const [left, right] = [a, b].map((value) =>
    Object.entries(Symbol.iterator in value ? [...(value as Iterable<unknown>)] : value),
  );
  return (
    left.length === right.length &&
    left.every(([key, value], index) => key === right[index][0] && isSame(value, right[index][1]))
  );
}
