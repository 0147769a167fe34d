import { VIEW, type Component } from "../element/component.js";
import { observe } from "../reactive/deep.js";
import type { Fields } from "../reactive/observer.js";
import { PATH_TAG } from "../shared/carried-format.js";
import { plainRevivers } from "./carried.js";
import { whenOwned } from "./load.js";
import { follow } from "./paths.js";
import { wake } from "./wake.js";

// For a component whose defaults may hold objects of a module. The server sends each as its path among the defaults.

let hasFound: boolean;

export const withModuleObjects =
  (decode: (element: Element) => Fields) =>
  (element: Element): Fields => {
    let defaults: Fields | undefined;
    plainRevivers[PATH_TAG] = (steps: unknown[]) => {
      hasFound = true;
      return observe(follow([(defaults ??= (element as Component)[VIEW]._defaults!())], steps));
    };
    return decode(element);
  };

/** Any other code may write to a module's object, and may have done so already, so what shows one cannot sleep. */
export const wakeIfShared = (element: Component): void =>
  whenOwned(element, () => {
    hasFound = false;
    try {
      element[VIEW]._carried!(element);
    } catch {
      // Waking reports markup that cannot be read.
      hasFound = true;
    }
    if (hasFound) wake(element);
  });
