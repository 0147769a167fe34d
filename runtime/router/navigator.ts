// The half of the router that deferred.ts loads: all that only a navigation or a form needs.

import { useErrorPages } from "./error-pages.js";
import { send } from "./forms.js";
import { goTo } from "./go-to.js";
import { takeLayouts } from "./layouts.js";
import { follow } from "./navigate.js";
import { extensions } from "./navigation.js";
import { useDeployCheck } from "./outdated.js";
import { refresh } from "./refresh.js";
import { useServerPages } from "./server-pages.js";

export interface Navigator {
  _follow: typeof follow;
  _send: typeof send;
  _goTo: typeof goTo;
  _refresh: typeof refresh;
}

export const startNavigator = (): Navigator => {
  useServerPages();
  useErrorPages();
  useDeployCheck();
  extensions._takeLayouts = takeLayouts;
  return { _follow: follow, _send: send, _goTo: goTo, _refresh: refresh };
};
