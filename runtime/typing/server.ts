// Types only: what `prism check` holds loads, actions, routes and the hook to.

import type { Invalid, ServerVisit } from "../router/outcomes.js";

export type { ServerVisit };

type Awaitable<Value> = Value | PromiseLike<Value>;

/** What an action returns goes on top of the data, so it can have no field that the data lacks. */
type Fields<Given, Data> = { [Key in keyof Given]: Key extends keyof Data ? Data[Key] | undefined : never };

/** What an action may return, given what it does. */
export type ActionResult<Given, Data> = Given extends Response | null | void
  ? Given
  : Given extends Invalid<infer Inner>
    ? Invalid<Fields<Inner, Data>>
    : Given extends readonly unknown[] | string | number | boolean
      ? Partial<Data> & object
      : Fields<Given, Data>;

export type Action<Params> = (form: FormData, visit: ServerVisit<Params>) => unknown;

export type ServerLoad<Params> = (params: Params, visit: ServerVisit<Params>) => unknown;

/** Each export of a `*.route.ts` that is named after an HTTP method. */
export type RouteMethod<Params> = (visit: ServerVisit<Params>) => Awaitable<Response>;

/** `handle` in `hooks.server.ts`. */
export type Hook = (visit: ServerVisit, next: () => Promise<Response>) => Awaitable<Response>;
