// The names that a component's script may use without importing them, for tools that look at the script alone.
// Add "prism-sfc/globals" to `types` in tsconfig.json.

type Component<Data extends object = object> = import("prism-sfc/runtime").Component<Data>;
declare const Component: typeof import("prism-sfc/runtime").Component;
declare const Router: typeof import("prism-sfc/router").Router;

declare const TagName: typeof import("prism-sfc/runtime").TagName;
declare const Default: typeof import("prism-sfc/runtime").Default;
declare const Attributes: typeof import("prism-sfc/runtime").Attributes;
declare const Shadow: typeof import("prism-sfc/runtime").Shadow;
declare const Passive: typeof import("prism-sfc/runtime").Passive;
declare const Open: typeof import("prism-sfc/runtime").Open;
declare const Carry: typeof import("prism-sfc/runtime").Carry;
declare const Globals: typeof import("prism-sfc/runtime").Globals;
declare const ClientGlobals: typeof import("prism-sfc/runtime").ClientGlobals;
declare const Page: typeof import("prism-sfc/runtime").Page;
declare const Layout: typeof import("prism-sfc/runtime").Layout;
declare const UseLayout: typeof import("prism-sfc/runtime").UseLayout;
declare const ErrorPage: typeof import("prism-sfc/runtime").ErrorPage;
declare const Server: typeof import("prism-sfc/runtime").Server;
declare const Action: typeof import("prism-sfc/runtime").Action;
declare const Title: typeof import("prism-sfc/runtime").Title;
declare const Metadata: typeof import("prism-sfc/runtime").Metadata;
declare const NoSSRData: typeof import("prism-sfc/runtime").NoSSRData;
declare const RenderFromEndpoint: typeof import("prism-sfc/runtime").RenderFromEndpoint;
declare const WithCapacity: typeof import("prism-sfc/runtime").WithCapacity;
declare const Markup: typeof import("prism-sfc/runtime").Markup;
declare const onSet: typeof import("prism-sfc/runtime").onSet;
declare const onGet: typeof import("prism-sfc/runtime").onGet;
declare const useRustStatement: typeof import("prism-sfc/runtime").useRustStatement;
