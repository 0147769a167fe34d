import { renew } from "../hydrate/renew.js";
import { extensions } from "./navigation.js";

/** For a layout that has code, which holds on to its markup. */
export const useLiveLayouts = (): void => {
  extensions._renew = renew;
};
