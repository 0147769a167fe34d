import type { ServerVisit } from "prism-sfc/router";
import type { User } from "./server/schema.server.ts";
import { userOfSession } from "./server/sessions.server.ts";

declare module "prism-sfc/router" {
  interface Locals {
    user?: User;
  }
}

export async function handle(visit: ServerVisit, next: () => Promise<Response>) {
  visit.locals.user = await userOfSession(visit.cookies);
  visit.headers.set("content-security-policy", "script-src 'self'; base-uri 'none'; frame-ancestors 'none'");
  return next();
}
