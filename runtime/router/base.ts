import { withBase } from "../shared/paths.js";
import { extensions } from "./navigation.js";

/** Makes `Router.goTo("/x")` lead below `base`. A path that is there already, such as `location.pathname`, is kept. */
export const useBase = (base: string): void => {
  extensions._toHref = (url) =>
    `${url.split(/[?#]/)[0]}/`.startsWith(`${base}/`) ? url : (withBase(url, base) as string);
};
