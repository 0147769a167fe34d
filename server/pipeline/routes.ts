import type { ServerVisit } from "../../runtime/router/outcomes.js";
import { methodNotAllowed } from "../http/responses.js";
import type { RouteTarget } from "./app.js";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

/** Answers with the function that a `*.route.ts` exports for the request's method. */
export async function runRoute({ file, module }: RouteTarget, visit: ServerVisit): Promise<Response> {
  const exported = module as Record<string, ((visit: ServerVisit) => unknown) | undefined>;
  const functionFor = (method: string) => exported[method] ?? (method === "HEAD" ? exported.GET : undefined);
  const allowed = METHODS.filter(functionFor);
  const { method } = visit.request;
  if (!allowed.includes(method)) return methodNotAllowed(allowed.join(", "));
  return expectResponse(await functionFor(method)!(visit), `${method} in ${file}`, "Response.json(value)");
}

export function expectResponse(result: unknown, source: string, example: string): Response {
  if (result instanceof Response) return result;
  throw new TypeError(
    `${source} must return a Response, such as ${example}, and not ${result === null ? "null" : typeof result}.`,
  );
}
