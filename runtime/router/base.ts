import { withBase } from "../shared/paths.js";
import { setHrefResolver } from "./index.js";

/** Makes `Router.goTo("/x")` lead below `base`. A path that is there already, such as `location.pathname`, is kept. */
export const useBase = (base: string): unknown =>
  setHrefResolver((url) => (`${url.split(/[?#]/)[0]}/`.startsWith(`${base}/`) ? url : (withBase(url, base) as string)));
