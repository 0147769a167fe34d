import { goTo } from "./go-to.js";
import { createRouter } from "./public-router.js";
import { refresh } from "./refresh.js";

export { setHrefResolver } from "./base.js";
export type { GoToOptions, LoadDetails } from "./navigation.js";
export { error, invalid, redirect } from "./outcomes.js";
export type { CookieOptions, Cookies, Locals, ServerVisit } from "./outcomes.js";

export const Router = /* @__PURE__ */ createRouter(goTo, refresh);
