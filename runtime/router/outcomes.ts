// The ways in which a `load`, an action, a route or a hook can end early. The browser's router and the server share them.

export type { CookieOptions, Cookies, Locals, ServerVisit } from "./outcomes-visit.js";

/** Told apart by a registered symbol, since the thrower and the catcher may each have a copy of this module. */
const OUTCOME: unique symbol = /* @__PURE__ */ Symbol.for("prism-sfc.outcome");

export type RedirectStatus = 301 | 302 | 303 | 307 | 308;

export interface Redirect extends Error {
  [OUTCOME]: "redirect";
  location: string;
  status: RedirectStatus;
}

export interface HttpError extends Error {
  [OUTCOME]: "error";
  status: number;
}

export interface Invalid<Fields extends object = object> {
  [OUTCOME]: "invalid";
  fields: Fields;
}

/** Sends the visitor to `url`. It throws, so call it outside any `try` that would catch it. */
export function redirect(url: string | URL, status: RedirectStatus = 303): never {
  throw Object.assign(Error(`Redirect to ${url}`), { [OUTCOME]: "redirect", location: `${url}`, status });
}

/** Answers with a status from 400 to 599, and shows `message` to the visitor. It throws. */
export function error(status: number, message?: string): never {
  throw Object.assign(Error(message), { [OUTCOME]: "error", status });
}

/** What an action returns to show its page again with these fields, and the status 422. */
export const invalid = <Fields extends object>(fields: Fields): Invalid<Fields> => ({ [OUTCOME]: "invalid", fields });

const kindOf = (value: unknown): unknown => (value as Invalid | undefined)?.[OUTCOME];

export const isRedirect = (thrown: unknown): thrown is Redirect => kindOf(thrown) == "redirect";
export const isHttpError = (thrown: unknown): thrown is HttpError => kindOf(thrown) == "error";
export const isInvalid = (result: unknown): result is Invalid => kindOf(result) == "invalid";
