import type { Component } from "../element/component.js";

export type ComponentClass = typeof Component<object>;

type Callbacks = Record<string, ((...values: unknown[]) => void) | undefined>;

const CALLBACKS = [
  ..."connected disconnected adopted attributeChanged".split(" "),
  ..."formAssociated formReset formDisabled formStateRestore".split(" "),
].map((name) => `${name}Callback`);

/**
 * A tag's class can never be replaced, and the browser keeps the callbacks that it had at first. So the tag gets an
 * empty class, which inherits from the latest version of the real one and looks each callback up anew.
 */
export function createStandIn(Class: ComponentClass, onCreate: (element: Component) => void): ComponentClass {
  const StandIn = class extends Class {
    constructor() {
      super();
      onCreate(this);
    }
  };
  for (const name of CALLBACKS) {
    (StandIn.prototype as unknown as Callbacks)[name] = function (this: Component, ...values: unknown[]): void {
      (Object.getPrototypeOf(StandIn.prototype) as Callbacks)[name]?.apply(this, values);
    };
  }
  return Object.defineProperty(StandIn, "name", { value: Class.name });
}

export function inherit(StandIn: ComponentClass, Class: ComponentClass): void {
  Object.setPrototypeOf(StandIn, Class);
  Object.setPrototypeOf(StandIn.prototype, Class.prototype);
}

/** Gives an existing element a class's fields, private ones too, by having `super()` return that element. */
export function construct(Class: ComponentClass, element: Component): void {
  const Base = Object.getPrototypeOf(Class);
  Object.setPrototypeOf(Class, function () {
    return element;
  });
  try {
    new Class();
  } finally {
    Object.setPrototypeOf(Class, Base);
  }
}

export const callBack = (element: Component, name: "connected" | "disconnected"): void =>
  (element as unknown as Callbacks)[`${name}Callback`]!();
