/** The modules that generated code imports from. With their types, renaming a helper is an error where it is printed. */
interface Runtime {
  "prism-sfc/internal/client": typeof import("../../runtime/internal.js");
  "prism-sfc/internal/dev/index": typeof import("../../runtime/dev/index.js");
  "prism-sfc/internal/dev/sealed": typeof import("../../runtime/dev/sealed.js");
  "prism-sfc/internal/hot/index": typeof import("../../runtime/hot/index.js");
  "prism-sfc/internal/markup/extension": typeof import("../../runtime/markup/extension.js");
  "prism-sfc/internal/markup/index": typeof import("../../runtime/markup/index.js");
  "prism-sfc/internal/router/action-url": typeof import("../../runtime/router/action-url.js");
  "prism-sfc/internal/router/afresh": typeof import("../../runtime/router/afresh.js");
  "prism-sfc/internal/router/base": typeof import("../../runtime/router/base.js");
  "prism-sfc/internal/router/deferred": typeof import("../../runtime/router/deferred.js");
  "prism-sfc/internal/router/endpoint": typeof import("../../runtime/router/endpoint.js");
  "prism-sfc/internal/router/endpoint-data": typeof import("../../runtime/router/endpoint-data.js");
  "prism-sfc/internal/router/error-pages": typeof import("../../runtime/router/error-pages.js");
  "prism-sfc/internal/router/forms": typeof import("../../runtime/router/forms.js");
  "prism-sfc/internal/router/layout-markup": typeof import("../../runtime/router/layout-markup.js");
  "prism-sfc/internal/router/layouts": typeof import("../../runtime/router/layouts.js");
  "prism-sfc/internal/router/lazy": typeof import("../../runtime/router/lazy.js");
  "prism-sfc/internal/router/live-layouts": typeof import("../../runtime/router/live-layouts.js");
  "prism-sfc/internal/router/outdated": typeof import("../../runtime/router/outdated.js");
  "prism-sfc/internal/router/server-pages": typeof import("../../runtime/router/server-pages.js");
  "prism-sfc/internal/router/start": typeof import("../../runtime/router/start.js");
  "prism-sfc/internal/router/title": typeof import("../../runtime/router/title.js");
  "prism-sfc/internal/router/transitions": typeof import("../../runtime/router/transitions.js");
  "prism-sfc/internal/server": typeof import("../../runtime/server/internal.js");
  "prism-sfc/internal/server/markup/index": typeof import("../../runtime/server/markup/index.js");
  "prism-sfc/internal/server/pages/defaults": typeof import("../../runtime/server/pages/defaults.js");
  "prism-sfc/internal/server/pages/index": typeof import("../../runtime/server/pages/index.js");
  "prism-sfc/internal/server/stream/index": typeof import("../../runtime/server/stream/index.js");
  "prism-sfc/internal/server/stream/misplaced": typeof import("../../runtime/server/stream/misplaced.js");
  "prism-sfc/internal/shared/paths": typeof import("../../runtime/shared/paths.js");
}

export type RuntimeModule = keyof Runtime;

type Below<Folder extends string, Module> = Module extends `${Folder}${infer Name}` ? Name : never;
export type RouterModule = Below<"prism-sfc/internal/router/", RuntimeModule>;

export type HelperIn<Module extends RuntimeModule> = keyof Runtime[Module] & string;

export type ClientHelper = HelperIn<"prism-sfc/internal/client">;
export type ServerHelper = HelperIn<"prism-sfc/internal/server">;

/** What code that is printed for both sides may call. */
export type SharedHelper = ClientHelper & ServerHelper;
