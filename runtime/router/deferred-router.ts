// What `Router` is in a component whose router is deferred. The one in index.ts would bring the whole of that along.

import { withNavigator } from "./deferred.js";
import { leave } from "./history.js";
import { extensions } from "./navigation.js";
import { createRouter } from "./public-router.js";

export const Router = /* @__PURE__ */ createRouter(
  (url, options) =>
    withNavigator(
      ({ _goTo }) => _goTo(url, options),
      () => leave(new URL(extensions._toHref?.(`${url}`) ?? url, location.href), options),
    ),
  () =>
    withNavigator(
      ({ _refresh }) => _refresh(),
      () => location.reload(),
    ),
);
