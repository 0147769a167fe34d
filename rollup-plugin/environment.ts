import type { Plugin } from "rollup";
import { metaEnv, PUBLIC_PREFIXES, replaceMetaEnv } from "../adapter/environment.js";
import type { ResolvedOptions } from "../core/tooling.js";

/** Gives Rollup `import.meta.env`, where no other plugin has replaced it. */
export function environment({ dev, target, relativeBasePath: base }: ResolvedOptions): Plugin {
  let env: Record<string, unknown> | undefined;
  return {
    name: "prism:environment",
    buildStart() {
      env = undefined;
    },
    transform: {
      order: "post",
      async handler(code, id) {
        if (!/import\.meta\s*\??\.\s*env\b/.test(code) || id.endsWith("?raw")) return null;
        const { loadEnv } = await import("vite");
        env ??= metaEnv(loadEnv(dev ? "development" : "production", process.cwd(), PUBLIC_PREFIXES), {
          dev,
          isServer: target === "server",
          base,
        });
        const text = replaceMetaEnv(code, "js", env);
        return {
          code: text.toString(),
          map: text.generateMap({ hires: "boundary" }).toString(),
          meta: { prismReadsEnv: true },
        };
      },
    },
    // The variables may have changed since.
    shouldTransformCachedModule: { order: "pre", handler: ({ meta }) => meta.prismReadsEnv ?? null },
  };
}
