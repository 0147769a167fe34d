import { asComment, carry, type Plan } from "../carry/index.js";
import type { Data, ServerComponent } from "../component.js";
import { instanceOf, type Component } from "../instance.js";
import type { Load } from "./page.js";
import type { Params } from "./routes.js";

type Loadable = new () => Component<object> & { load?(params: never, details: never): unknown };

/** `getData` gives the data that `load` starts from. */
export const loaderFor =
  (Class: Loadable, getData: (params: Params) => Data): Load =>
  async (params, details, context) => {
    const data = getData(params);
    const instance = instanceOf(Class, data, context);
    // As in the browser, assigning merges.
    Object.defineProperty(instance, "data", {
      get: () => data,
      set: (fields: Data) => void Object.assign(data, fields),
    });
    await instance.load?.(params as never, details as never);
    return data;
  };

/** A `@RenderFromEndpoint` component as its owner renders it: empty but for the parameters that the browser fetches with. */
export function unloaded(component: ServerComponent, { tag, shape }: Plan, parameters: string[]): ServerComponent {
  const plan: Plan = { tag, shape, shown: {} };
  return {
    ...component,
    render(given, _context, attributes = "", _slots, computed) {
      const data = Object.fromEntries(
        parameters.flatMap((name) => (given?.[name] === undefined ? [] : [[name, given[name]]])),
      );
      return `<${tag}${attributes} aria-busy="true" ssr>${asComment(carry(plan, data, data, [], false, computed))}</${tag}>`;
    },
  };
}
