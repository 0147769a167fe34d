import type { Start } from "../hydrate/locate.js";
import { batch, observeTracked, runAll, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import type { Fingerprint } from "../shared/fingerprint.js";
import { template, type Template } from "./template.js";

// Symbols, so that no member of a user's class can collide with them.
export const VIEW = Symbol();
export const DATA = Symbol();
export const ROOT = Symbol();

/** What the compiler made of one component. */
export interface View {
  /** A leaf gives the HTML itself. */
  _template: Template | string;
  /** Finds the nodes and adds their effects. Given `unread`, it also fills that with the values that the nodes show. */
  _bind(element: Component, start: Start, unread?: Fields): void;
  /** A leaf has none. */
  _observe?(data: Fields): Fields;
  _defaults?(): Fields;
  /** Makes the data, when it is first touched. */
  _start(element: Component): Fields;
  _carried?(element: Component): Fields;
  _fingerprint?: Fingerprint;
  /** For a component that may wake before the code of an owner has loaded. */
  _noteWaking?(element: Element, data?: Fields): void;
  /** Where the content goes, if not in the element itself. It also takes the element's children aside, for slots. */
  _host?(element: Component): ParentNode;
}

/** The base class of every component. */
export class Component<Data extends object = object> extends HTMLElement {
  declare [VIEW]: View;
  declare [DATA]?: Fields;
  /** Set once the content has its bindings. */
  declare [ROOT]?: Scope;

  /** The component's reactive state. Assigning to it merges top-level fields. */
  get data(): Data {
    return (this[DATA] ?? this[VIEW]._start(this)) as Data;
  }

  set data(fields: Partial<Data>) {
    batch(() => Object.assign(this.data, fields));
  }
}

export const addDefaults = (element: Component, data: Fields): Fields => {
  const defaults = element[VIEW]._defaults?.();
  for (const name in defaults) if (data[name] === undefined) data[name] = defaults[name];
  return data;
};

export const setData = (element: Component, data: Fields): Fields => {
  const observe = element[VIEW]._observe ?? observeTracked!;
  return (element[DATA] = observe(addDefaults(element, data)));
};

export const hostOf = (element: Component): ParentNode => element[VIEW]._host?.(element) ?? element;

/** Gives the element its effects, which have yet to run. */
export const bind = (element: Component, start: Start, unread?: Fields): void => {
  const root = (element[ROOT] = { _children: [] });
  within(root, () => element[VIEW]._bind(element, start, unread));
};

export const createNodes = (element: Component): DocumentFragment => {
  const view = element[VIEW];
  if (typeof view._template == "string") view._template = template(view._template);
  return view._template();
};

export const render = (element: Component): unknown =>
  element[ROOT] ??
  batch(() => {
    // As on the server, a field that is undefined at the first render counts as not given.
    if (element[DATA]) addDefaults(element, element[DATA]);
    const host = hostOf(element);
    const content = createNodes(element);
    bind(element, content.firstChild);
    runAll(element[ROOT]!);
    host.replaceChildren(content);
  });

/** A property that was set before the element's upgrade hides the accessor. */
export const takeEarlyProperty = (element: Fields, name: string): void => {
  if (Object.hasOwn(element, name)) {
    const value = element[name];
    delete element[name];
    element[name] = value;
  }
};

/** The tag whose elements are being upgraded. */
export let upgrading: string | undefined;

export const createView = (
  _template: Template,
  _bind: View["_bind"],
  _observe: View["_observe"],
  _defaults?: View["_defaults"],
): View => ({ _template, _bind, _observe, _defaults, _start: (element) => setData(element, {}) });

export const withHost = (view: View, _host: View["_host"]): View => ({ ...view, _host });

export const define = (tag: string, Class: typeof Component<object>, view: View): void => {
  Class.prototype[VIEW] = view;
  upgrading = tag;
  if (!customElements.get(tag)) customElements.define(tag, Class);
  upgrading = undefined;
};
