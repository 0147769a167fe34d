import { isHttpError, isInvalid, isRedirect, type Redirect } from "../../runtime/router/outcomes.js";
import { withBase } from "../../runtime/shared/paths.js";
import { textResponse } from "../http/responses.js";
import { asBadInput, badInput } from "./bad-input.js";
import type { Exchange } from "./exchange.js";
import type { PageRenderer } from "./pages.js";

const FAILED = "Internal server error";

/** For an `error(status)` with no message. */
const REASONS: Record<number, string> = {
  400: "Bad request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not found",
  409: "Conflict",
  410: "Gone",
  429: "Too many requests",
  500: FAILED,
  503: "Service unavailable",
};

/** Gives the response of `work`, or the one that stands for what it throws. */
export async function settle(
  exchange: Exchange,
  pages: PageRenderer,
  work: () => Promise<Response>,
): Promise<Response> {
  const { jar, body, match, site } = exchange;
  const earlierCookies = jar.changes;
  const isForPage = !match || match.target.kind === "page" || (match.target.kind === "route" && exchange.wantsHtml);
  const failure = async (status: number, message: string): Promise<Response> =>
    isForPage ? pages.errorPage(status, message) : textResponse(status, message);

  const answer = async (thrown: unknown, mayShowNotFound: boolean): Promise<Response> => {
    const mistake = asBadInput(body.refusal ?? thrown);
    if (mistake) {
      jar.changes = earlierCookies;
      return failure(mistake.status, mistake.message);
    }
    if (thrown instanceof Response && (thrown.status !== 404 || thrown.body)) return thrown;
    if (isRedirect(thrown)) return redirectResponse(thrown, site.app.base);
    if (!(thrown instanceof Response) && !isHttpError(thrown)) {
      exchange.report(
        isInvalid(thrown) ? new TypeError("invalid(fields) was thrown. Return it from an action.") : thrown,
      );
      return failure(500, (site.options.dev && (thrown as Error | undefined)?.message) || FAILED);
    }
    const { status } = thrown;
    if (!Number.isInteger(status) || status < 400 || status > 599)
      throw new TypeError(`error(status, message) takes a status from 400 to 599, not ${JSON.stringify(status)}.`);
    const message = (thrown as Error).message || (REASONS[status] ?? `Error ${status}`);
    return status === 404 && isForPage && mayShowNotFound ? pages.notFound(message) : failure(status, message);
  };

  /** An answer can throw in its turn: the `"*"` page may redirect or fail, and a redirect's address may be refused. */
  const answerAll = (thrown: unknown, mayShowNotFound: boolean): Promise<Response> =>
    answer(thrown, mayShowNotFound).catch((next: unknown) => answerAll(next, false));

  try {
    const response = await work();
    // The app's code may have caught the failure to read the body, and gone on as though it had none.
    if (!body.refusal || response.status === 413) return response;
    response.body?.cancel().catch(() => {});
    throw body.refusal;
  } catch (thrown) {
    return answerAll(thrown, !match?.isNotFound);
  }
}

function redirectResponse({ location, status }: Redirect, base: string): Response {
  if (![301, 302, 303, 307, 308].includes(status)) {
    throw new TypeError(
      `redirect(url, status) takes the status 301, 302, 303, 307 or 308, not ${JSON.stringify(status)}.`,
    );
  }
  // The address often comes from a query or a form.
  if (/\p{Cc}|\p{Surrogate}/u.test(location))
    throw badInput(400, "A redirect's address cannot hold a line break or a control character.");
  if (!URL.canParse(location, "http://localhost") || /^\s*(javascript|data|vbscript):/i.test(location))
    throw badInput(400, "A redirect cannot lead to that address.");
  const isBelowBase = `${location.split(/[?#]/)[0]}/`.startsWith(`${base}/`);
  const address = isBelowBase ? location : (withBase(location, base) as string);
  return new Response(null, { status, headers: { location: address.trim().replace(/[^!-~]+/g, encodeURI) } });
}
