import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parseSync } from "oxc-parser";
import type { PluginContext, SourceDescription } from "rollup";
import { isComponentFile } from "../../adapter/files.js";
import { BuildError } from "../../adapter/report.js";
import { metaOf } from "../../rollup-plugin/meta.js";
import type { BundlerPlugin } from "../../rollup-plugin/public-types.js";
import { isShipped } from "../../rollup-plugin/resolve.js";
import { printRegistration } from "../registration.js";
import { componentIn, importsToFollow } from "../sides.js";

/** Marks the copy of a module that the server side gets. */
const SERVER = "?prism-server";

const originalOf = (id = ""): string | undefined => (id.endsWith(SERVER) ? id.slice(0, -SERVER.length) : undefined);

const BUILT_FILES = fileURLToPath(new URL("../..", import.meta.url)).replaceAll(sep, "/");
const SETUP = fileURLToPath(new URL("setup.js", import.meta.url));

interface Transformer {
  name: string;
  transform(
    this: PluginContext,
    text: string,
    id: string,
    options?: { ssr: boolean },
  ): Promise<SourceDescription> | null;
}

/** Lets Vitest run `prism-sfc/testing`. It goes beside the plugin of `prism-sfc/rollup`, and does nothing in a build. */
export default function prismTesting(): BundlerPlugin[] {
  return process.env.VITEST ? [setUp(), serverSide(), replaceEnvLater(), registration()] : [];
}

interface Config {
  plugins?: unknown[];
  test?: { environment?: string };
}

/**
 * Node loads its `fetch` at first use, and keeps the `File` that is global then. Before Vitest 4 that would be jsdom's,
 * and no posted file could be read.
 */
const EARLY_FETCH = { execArgv: ["--import=data:text/javascript,Response"] };

const isBeforeVitest4 = ({ plugins = [] }: Config): boolean =>
  plugins.flat().some((plugin) => (plugin as Transformer | undefined)?.name === "vitest:ssr-replacer");

const setUp = () => ({
  name: "prism:test-set-up",
  config: (config: Config) => ({
    test: {
      environment: config.test?.environment ?? "jsdom",
      setupFiles: [SETUP],
      ...(isBeforeVitest4(config) && { poolOptions: { forks: EARLY_FETCH, threads: EARLY_FETCH } }),
    },
  }),
  // A linked copy of this package lies outside the workspace.
  configResolved: ({ server }: { server: { fs: { allow: string[] } } }) => void server.fs.allow.push(BUILT_FILES),
});

function serverSide() {
  let compiler: Transformer | undefined;
  return {
    name: "prism:test-server-side",
    enforce: "pre",

    configResolved({ plugins }: { plugins: Transformer[] }): void {
      compiler = plugins.find(({ name }) => name === "prism");
      if (!compiler) throw new BuildError('prism-sfc/vitest needs prism() from "prism-sfc/rollup" among the plugins.');
    },

    async resolveId(this: PluginContext, specifier: string, importer?: string) {
      const [component, serverImporter] = [componentIn(specifier), originalOf(importer)];
      if (!component && !serverImporter) return null;
      const resolved = await this.resolve(component ?? specifier, serverImporter ?? importer, { skipSelf: true });
      return resolved && (await leadsToComponent(this, resolved.id)) ? resolved.id + SERVER : resolved;
    },

    async transform(this: PluginContext, text: string, id: string) {
      const file = originalOf(id);
      if (!file || !isComponentFile(file)) return null;
      const { code, map } = (await compiler!.transform.call(this, text, file, { ssr: true }))!;
      return { code: sayIsServer(code), map };
    },
  };
}

const registration = () => ({
  name: "prism:test-registration",
  enforce: "post",
  transform(this: PluginContext, code: string, id: string, options?: { ssr?: boolean }) {
    const component = isComponentFile(id) && !options?.ssr && metaOf(this.getModuleInfo(id))?.component;
    return component ? { code: code + printRegistration(component, id), map: null } : null;
  },
});

/**
 * Vitest rewrites `import.meta.env` before any other plugin, which for a component would be in its template. So its
 * plugin gets components only once they are compiled.
 */
function replaceEnvLater() {
  let replace: Transformer["transform"] | undefined;
  const isComponent = (id: string): boolean => isComponentFile(originalOf(id) ?? id);
  return {
    name: "prism:test-environment",
    enforce: "post",
    configResolved({ plugins }: { plugins: Transformer[] }): void {
      const replacer = plugins.find(({ name }) => /^vitest:(ssr|meta-env)-replacer$/.test(name));
      if (!replacer) return;
      replace = replacer.transform;
      replacer.transform = function (code, id) {
        return isComponent(id) ? null : replace!.call(this, code, id);
      };
    },
    transform(this: PluginContext, code: string, id: string) {
      return isComponent(id) ? replace?.call(this, code, id) : null;
    },
  };
}

/** Vitest has one `import.meta.env` for both sides. The lengths stay, and with them the source map. */
function sayIsServer(code: string): string {
  const starts = new Set(parseSync("module.js", code).module.importMetas.map(({ start }) => start));
  return code.replace(/import\.meta\.env\.SSR\b/g, (text, at) => (starts.has(at) ? "true".padEnd(text.length) : text));
}

async function leadsToComponent(context: PluginContext, start: string): Promise<boolean> {
  const reached = new Set([start]);
  for (const file of reached) {
    if (isComponentFile(file)) return true;
    for (const specifier of isShipped(file) ? [] : importsToFollow(file)) {
      const resolved = await context.resolve(specifier, file, { skipSelf: true }).catch(() => null);
      if (resolved) reached.add(resolved.id);
    }
  }
  return false;
}
