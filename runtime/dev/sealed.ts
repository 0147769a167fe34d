// A sealed app promises that only its components use their data and create each other. In production nothing would
// answer other code that tries, so development says so.

import { Component, ROOT } from "../element/component.js";
import { isFromServer } from "../hydrate/start.js";
import { batchDepth, current } from "../reactive/effects.js";
import { parentOf } from "./warn.js";

let isTrusted = false;

/** Runs code of the app's own, or of the development runtime's, which may use any component's data. */
export function trusted<Result>(action: () => Result): Result {
  const before = isTrusted;
  isTrusted = true;
  try {
    return action();
  } finally {
    isTrusted = before;
  }
}

/** Takes the place of `this` in a component's `this.data`. */
export const inside = (self: { data: unknown }): { data: unknown } => ({
  get data() {
    return trusted(() => self.data);
  },
  set data(fields) {
    trusted(() => (self.data = fields));
  },
});

const isOutsideCode = (): boolean => !isTrusted && !batchDepth && !current;

const broken = (name: string, what: string): Error =>
  Error(
    `[prism] sealed-component: Code outside the app's components ${what}, which a sealed build does not allow.\n` +
      `Add @Open to ${name}, or do this from a component.`,
  );

/** @param isRouted The router creates it in development, and gives it data before connecting it. */
export function guardData({ name, prototype }: typeof Component<object>, isRouted?: boolean): void {
  const check = (element: Component, verb: string): void => {
    if (isOutsideCode() && (!isRouted || element.isConnected))
      throw broken(name, `${verb} the data of <${element.localName}>`);
  };
  Object.defineProperty(prototype, "data", {
    get(this: Component): unknown {
      check(this, "reads");
      return Reflect.get(Component.prototype, "data", this);
    },
    set(this: Component, fields: unknown) {
      check(this, "writes");
      Reflect.set(Component.prototype, "data", fields, this);
    },
  });
}

/** A component that the browser has rendered may be connected later, with all that its template made. */
function isInRenderedComponent(node: Node | null): boolean {
  return !!node && (node instanceof Component ? !isFromServer(node) : isInRenderedComponent(parentOf(node)));
}

export function guardCreation({ name, prototype }: typeof Component<object>): void {
  const methods = prototype as { connectedCallback?(this: Component): void };
  const { connectedCallback } = methods;
  methods.connectedCallback = function () {
    const isOwn = isFromServer(this) || this[ROOT] || !isOutsideCode() || isInRenderedComponent(parentOf(this));
    if (!isOwn) throw broken(name, `creates <${this.localName}>`);
    connectedCallback?.call(this);
  };
}
