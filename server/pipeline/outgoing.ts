import { editable, isRedirection, isUpgrade } from "../http/responses.js";
import { tooLate } from "./cookies.js";
import type { Exchange } from "./exchange.js";

/** Headers to which each source adds. Of any other, the response's own stands. */
const LISTS = ["set-cookie", "vary", "link", "server-timing"];

/** The last step of every request: it adds the visit's headers and cookies, and puts a redirect as the router needs it. */
export function finish({ visit, jar, router }: Exchange, answer: Response): Response {
  if (isUpgrade(answer)) return answer;
  const response = editable(answer);
  const { headers } = response;
  for (const [name, value] of visit.headers) {
    if (LISTS.includes(name)) headers.append(name, value);
    else if (!headers.has(name)) headers.set(name, value);
  }
  const own = headers.getSetCookie();
  const cookies = jar.send();
  for (const change of cookies) if (!own.includes(change)) headers.append("set-cookie", change);
  // Some shared caches keep whatever does not forbid it.
  if ((jar.isUsed || cookies.length > 0) && !headers.has("cache-control")) headers.set("cache-control", "private");
  visit.headers.set = visit.headers.append = (name) => {
    throw tooLate(`The header "${name}"`);
  };
  return router !== null && isRedirection(response) ? forRouter(response) : response;
}

/** `fetch` would follow a redirect unseen: it would lose the fragment, fail at another origin, and use up a link that works once. */
function forRouter({ headers: given, body }: Response): Response {
  body?.cancel().catch(() => {});
  const headers = new Headers([...given].filter(([name]) => name !== "location" && !name.startsWith("content-")));
  headers.set("prism-location", given.get("location")!);
  headers.set("cache-control", "no-store");
  return new Response(null, { status: 204, headers });
}
