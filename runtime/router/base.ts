import { withBase } from "../shared/paths.js";
import { extensions } from "./navigation.js";

/** Has `Router.goTo` and `redirect` pass their addresses through a function. */
export const setHrefResolver = (toHref: (url: string) => string): unknown => (extensions._toHref = toHref);

/** Makes `Router.goTo("/x")` lead below `base`. A path that is there already, such as `location.pathname`, is kept. */
export const useBase = (base: string): void => {
  setHrefResolver((url) => (`${url.split(/[?#]/)[0]}/`.startsWith(`${base}/`) ? url : (withBase(url, base) as string)));
};
