import type { Output, RuntimeModuleReport } from "./model.js";
import { exportsName, modulesBehind, type Binding } from "./runtime-graph.js";

const PUBLIC_ENTRIES = {
  index: "prism-sfc/runtime",
  "router/index": "prism-sfc/router",
  "router/lazy": "prism-sfc/pages",
  "router/start": "prism-sfc/pages",
  "router/deferred": "prism-sfc/pages",
  "router/layout-markup": "prism-sfc/pages",
  "router/outdated": "prism-sfc/pages",
  "router/base": "prism-sfc/pages",
  "../server/index": "prism-sfc/server",
};

type Reasons = RuntimeModuleReport["neededBy"];

/** Why each of the `bundled` runtime modules is there. */
export function explainRuntime(bundled: string[], components: Output["components"]): Map<string, Reasons> {
  const users = new Map(bundled.map((module) => [module, new Map<string, Set<string>>()]));
  const behindHelper = new Map<string, Set<string>>();

  for (const { tag, helpers } of components) {
    for (const { name, feature } of helpers) {
      if (!behindHelper.has(name)) behindHelper.set(name, modulesBehind(findHelper(name, bundled)));
      for (const module of behindHelper.get(name)!) {
        const features = users.get(module);
        features?.set(feature, (features.get(feature) ?? new Set<string>()).add(tag));
      }
    }
  }

  const reasons = (module: string, features: Map<string, Set<string>>): Reasons => {
    if (features.size === 0) return importedDirectly(module);
    const all = [...features].map(([feature, tags]) => ({ feature, components: [...tags].sort() }));
    return all.sort((a, b) => b.components.length - a.components.length);
  };
  return new Map([...users].map(([module, features]) => [module, reasons(module, features)]));
}

/** Most helpers come from their side's index. Opt-in ones are imported straight from their module. */
function findHelper(name: string, bundled: string[]): Binding {
  const index = bundled.some((module) => module.startsWith("server/")) ? "server/internal" : "internal";
  return { name, module: [index, ...bundled].find((module) => exportsName({ module, name })) ?? index };
}

/** No template asked for the module, so a script did. */
function importedDirectly(module: string): Reasons {
  const reaches = (index: string): boolean => modulesBehind({ module: index, name: "*" }).has(module);
  const entry = Object.entries(PUBLIC_ENTRIES).find(([index]) => reaches(index));
  return entry ? [{ feature: `import of ${entry[1]}`, components: [] }] : [];
}
