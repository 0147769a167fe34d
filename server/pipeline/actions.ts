import { isInvalid, redirect } from "../../runtime/router/outcomes.js";
import { layoutsOf, type ServerLayout, type ServerPage } from "../../runtime/server/pages/index.js";
import { badInput } from "./bad-input.js";
import type { PageTarget } from "./app.js";
import type { Exchange } from "./exchange.js";
import { readForm } from "./incoming.js";
import type { PageRenderer } from "./pages.js";

const ACTION_KEY = /^(\/|%2f)/i;

/** A page and its layouts, from the inside out, where they have actions. */
export const actionOwners = (page: ServerPage): ServerLayout[] =>
  [page, ...layoutsOf(page)].filter(({ actions }) => actions);

/** Takes `/name` out of the query, and leaves the rest of it as it was written. */
export function takeActionName(url: URL): string | undefined {
  const parts = url.search.slice(1).split("&");
  // The last, since a form's own comes after any that an earlier post left in the address.
  const key = parts.filter((part) => ACTION_KEY.test(part)).at(-1);
  if (key === undefined) return undefined;
  url.search = parts.filter((part) => part && !ACTION_KEY.test(part)).join("&");
  return [...new URLSearchParams(key).keys()][0].slice(1);
}

export async function runAction(
  exchange: Exchange,
  pages: PageRenderer,
  target: PageTarget,
  name: string,
): Promise<Response> {
  const { visit, url, match } = exchange;
  const owner = actionOwners(target.page).find(({ actions }) => Object.hasOwn(actions!, name));
  if (!owner) throw badInput(404, "This page has no such action.");
  const form = await readForm(visit.request);
  const result = await owner.actions![name](form, visit, await pages.context());
  if (result instanceof Response) return result;
  // Two slashes would start a host's name.
  if (result == null) redirect(url.pathname.replace(/^\/\//, "/.//") + url.search);

  const fields: unknown = isInvalid(result) ? (result.fields ?? {}) : result;
  if (typeof fields !== "object" || Array.isArray(fields)) {
    throw new TypeError(
      `The action "${name}" of <${owner.component.tag}> returned ${Array.isArray(fields) ? "an array" : `a ${typeof fields}`}. Return an object of fields, invalid(fields) or nothing.`,
    );
  }
  pages.showFields(owner, fields!);
  if (!match || match.isNotFound) return pages.notFound();
  return pages.page(target, isInvalid(result) ? 422 : 200);
}
