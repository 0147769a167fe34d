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

const queryParts = ({ search }: URL): string[] => search.slice(1).split("&");
const ownQuery = (url: URL): string =>
  queryParts(url)
    .filter((part) => part && !ACTION_KEY.test(part))
    .join("&");

/** Takes `/name` out of the query, and leaves the rest of it as it was written. */
export function takeActionName(url: URL, request: Request): string | undefined {
  // The last, since a form's own comes after any that an earlier post left in the address.
  const key = queryParts(url).findLast((part) => ACTION_KEY.test(part));
  if (key === undefined) return undefined;
  url.search = ownQuery(url) || queryOfPostingPage(url, request);
  return [...new URLSearchParams(key).keys()][0].slice(1);
}

/** A browser drops the page's query from `action="?/name"`. The router puts it back, and with no router this does. */
function queryOfPostingPage(url: URL, { method, headers }: Request): string {
  const referrer = headers.get("referer") ?? "";
  if (method !== "POST" || headers.has("prism-router") || !URL.canParse(referrer)) return "";
  const page = new URL(referrer);
  return page.host === url.host && page.pathname === url.pathname ? ownQuery(page) : "";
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
