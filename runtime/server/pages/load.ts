import { carry, fingerprintOf, type Plan } from "../carry/index.js";
import type { Data, ServerComponent } from "../component.js";
import { instanceOf, type Component } from "../instance.js";
import { OwnDefaults } from "./own-defaults.js";
import type { Action, Load } from "./page.js";
import { PromiseWatcher } from "./promise-watcher.js";
import type { Params } from "./routes.js";

type Loadable = new () => Component<object> & { load?(params: never, details: never): unknown };

/** `getData` gives the data that `load` starts from. `mayBeShared` where that can hold objects of a module. */
export const loaderFor =
  (Class: Loadable, getData: (params: Params) => Data, mayBeShared?: boolean): Load =>
  async (params, visit, context) => {
    const initial = getData(params);
    const own = mayBeShared ? new OwnDefaults(initial) : undefined;
    const data = own?.data ?? initial;
    const instance = instanceOf(Class, data, context);
    const watcher = new PromiseWatcher(data);
    // As in the browser, assigning merges.
    Object.defineProperty(instance, "data", {
      get: () => watcher.touch(),
      set: (fields: Data) => void Object.assign(watcher.touch(), fields),
    });
    await instance.load?.(params as never, visit as never);
    return own?.withOriginals() ?? data;
  };

/** The `@Action` methods of a class. Each call gets an instance of its own. */
export function actionsOf(Class: new () => Component<object>, names: string[]): Record<string, Action> {
  const actionOf =
    (name: string): Action =>
    async (form, visit, context) => {
      const refuse = (): never => {
        throw new TypeError(
          `The action "${name}" uses this.data, but runs before load. Read the form and the visit, and return the fields to show.`,
        );
      };
      const instance = Object.defineProperty(instanceOf(Class, {}, context), "data", { get: refuse, set: refuse });
      return (instance as unknown as Record<string, Action>)[name](form, visit);
    };
  return Object.fromEntries(names.map((name) => [name, actionOf(name)]));
}

/**
 * A `@RenderFromEndpoint` component as its owner renders it. Unless it is given all of the `required` fields, it is
 * empty but for what it was given, which holds the parameters that the browser fetches with.
 */
export function unloaded(
  component: ServerComponent,
  { tag, need, fingerprint }: Plan,
  required: string[],
): ServerComponent {
  const plan: Plan = { tag, need, fingerprint, shown: {} };
  return {
    ...component,
    render(given, context, attributes = "", slots, computed, ...position) {
      if (required.length && required.every((name) => given?.[name] !== undefined))
        return component.render(given, context, attributes, slots, computed, ...position);
      const data = given ?? {};
      const comment = `<!--${fingerprintOf(plan)}${carry(plan, data, data, [], false, computed)}-->`;
      return `<${tag}${attributes} aria-busy="true" ssr='${fingerprintOf(plan)}'>${comment}</${tag}>`;
    },
  };
}
