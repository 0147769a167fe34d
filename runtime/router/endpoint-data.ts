import type { Component } from "../element/component.js";
import { afterUpdate } from "../reactive/after-update.js";
import { effect } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { toText } from "../shared/text.js";
import { detailsFor } from "./addresses.js";
import { isRedirect } from "./outcomes.js";

export const BUSY = "aria-busy";

type Params = Record<string, string>;
type Loadable = Component & { load?(params: Params, details: object): unknown };

/**
 * Gives a function for an effect to call on each run. It tells whether this update has brought the component's data:
 * each required field has a value, and one of them is new.
 */
export const watchGiven = (element: Component, required: string[] = []): (() => boolean) => {
  let previous: unknown[] = [];
  return () => {
    const values = required.map((name) => (element.data as Fields)[name]);
    const isNew = values.some((value, index) => !Object.is(value, previous[index]));
    previous = values;
    return isNew && !values.includes(undefined);
  };
};

// The client context has no server to render the content, so there the component runs its own `load`.

const loadedByRouter = new WeakSet<Element>();

/** For a page, whose `load` starts from the route's parameters, as it would on a server. */
export const loadWithParameters = (Class: { prototype: Loadable }, getData: (params: Params) => Fields): void => {
  const { load } = Class.prototype;
  Class.prototype.load = function (params, details) {
    if (!this.isConnected) this.data = getData(params);
    loadedByRouter.add(this);
    return load?.call(this, params, details);
  };
};

/** Runs `load` for each value of the parameters, unless the data comes with it. */
export const loadInBrowser = (element: Loadable, parameters: string[], required?: string[]): void => {
  const isGiven = watchGiven(element, required);
  let wanted: string | undefined, request: AbortController | undefined, running: Promise<void> | undefined;

  const load = async (params: Params, { signal }: AbortController, earlier?: Promise<void>): Promise<void> => {
    element.setAttribute(BUSY, "true");
    // One at a time, so that a slow one cannot write over a later one's data.
    await earlier;
    try {
      if (!signal.aborted) await element.load!(params, detailsFor(new URL(location.href), params, signal));
    } catch (thrown) {
      if (isRedirect(thrown)) location.assign(thrown.location);
      else if (!signal.aborted) reportError(thrown);
    }
    if (!signal.aborted) element.removeAttribute(BUSY);
  };

  const cancel = (): void => {
    request?.abort();
    element.removeAttribute(BUSY);
  };

  effect(() => {
    const values = parameters.map((name) => (element.data as Fields)[name]);
    const params = Object.fromEntries(parameters.map((name, index) => [name, toText(values[index])]));
    const key = JSON.stringify(params);
    const hasData = isGiven() || (wanted === undefined && loadedByRouter.has(element));
    if (key == wanted) return;
    wanted = key;
    cancel();
    if (hasData || values.some((value) => value == null)) return;
    const controller = (request = new AbortController());
    afterUpdate(() => (running = load(params, controller, running)));
  })._cleanUp = cancel;
};
