import { isAbsolute, normalize, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { OutputBundle } from "rollup";
import { PUBLIC_PREFIXES } from "../adapter/environment.js";
import { isFile } from "../adapter/files.js";
import { publicPathFrom } from "../adapter/pages/assets.js";
import { mayBeListed } from "../adapter/pages/find.js";
import { createViteStyles } from "./css/vite.js";
import { findLibraries } from "./libraries.js";
import { serveTemplateFiles, type Middleware } from "./template-files.js";

export { STYLE_QUERY, styleOwner } from "./css/vite.js";

/** The CSS files that Vite made of a chunk. */
export const viteStylesheetsOf = (chunk: object): string[] => [
  ...((chunk as { viteMetadata?: { importedCss: Set<string> } }).viteMetadata?.importedCss ?? []),
];

/** The one stylesheet that Vite makes where it does not split CSS. No chunk claims it. */
export const viteSharedStylesheets = (bundle: OutputBundle): string[] =>
  Object.values(bundle).flatMap((file) =>
    file.type === "asset" && [file.name, ...(file.originalFileNames ?? [])].includes("style.css") ? file.fileName : [],
  );

interface ResolvedConfig {
  logger: Pick<Console, "warn">;
  isProduction: boolean;
  root: string;
  base: string;
  build: { ssr: unknown; cssCodeSplit?: boolean; cssTarget?: string | string[] | false };
}

interface DevServer {
  moduleGraph: { onFileChange(file: string): void; getModulesByFile(file: string): Set<object> | undefined };
  reloadModule(module: object): Promise<void>;
  middlewares: { use(middleware: Middleware): void };
  watcher: { add(path: string): void };
  ws: { send(message: { type: "full-reload" }): void };
}

/** For 50 ms after it reports a change, Vite's watcher drops any other to that file, such as the rest of a save. */
export const endOfSave = (): Promise<void> => setTimeout(55);

export type ViteSupport = ReturnType<typeof createViteSupport>["vite"];

/** The hooks that only Vite calls, and what they find out. */
export function createViteSupport() {
  const vite = {
    isActive: false,
    dev: false,
    isServing: false,
    /** A component with `@Server` or `@Action` has been compiled. */
    hasSeenServerCode: false,
    root: undefined as string | undefined,
    base: "/",
    splitsCss: true,
    styles: createViteStyles(),
    watcher,
    watchFolder,
    watchAnyway,
    recompile,
    noteChange,
    buildsServer,
    /** The browser's modules in the development server. */
    moduleGraph: (context: object): object =>
      (context as { environment?: DevServer }).environment?.moduleGraph ?? server!.moduleGraph,
    publicPath,
    /** Vite would take a path with backslashes for a second module. */
    idOf: (path: string): string => (vite.isActive ? path.replaceAll(sep, "/") : path),
    /** The files that templates link to, for the development server, by their names below `base`. */
    templateFiles: new Map<string, string>(),
  };
  /** The folders that pages are collected from, each with the module that lists them. */
  const folders = new Map<string, string>();
  const dependents = new Map<string, Set<string>>();
  let server: DevServer | undefined;
  let isServerBuild = false;

  /** Vite 5 has no environments: a whole build is for one side. */
  function buildsServer(context: object): boolean {
    const { environment } = context as { environment?: { config: { consumer: string } } };
    return environment ? environment.config.consumer === "server" : isServerBuild;
  }

  /** Watches the files that `component` was compiled from. */
  function watcher(context: { addWatchFile(path: string): void }, component: string) {
    return (path: string): void => {
      dependents.set(path, (dependents.get(path) ?? new Set<string>()).add(component));
      // The development server takes a watched file for an import, and fails if it is missing.
      if (!server || isFile(path)) context.addWatchFile(path.replaceAll(sep, "/"));
    };
  }

  function watchFolder(context: { addWatchFile(path: string): void }, folder: string, list: string): void {
    folders.set(folder + sep, list);
    if (server) server.watcher.add(folder);
    else context.addWatchFile(folder);
  }

  /** Watches a file or a folder that is no one module's concern. */
  function watchAnyway(context: { addWatchFile(path: string): void }, path: string): void {
    if (server) server.watcher.add(path);
    else if (isAbsolute(path)) context.addWatchFile(path);
  }

  /** Has the development server compile some components again, and the list of pages, which may speak for them. */
  async function recompile(components: string[]): Promise<void> {
    if (components.length === 0) return;
    const files = components.map((path) => path.replaceAll(sep, "/"));
    for (const file of [...folders.values(), ...files]) server!.moduleGraph.onFileChange(file);
    const modules = files.flatMap((file) => [...(server!.moduleGraph.getModulesByFile(file) ?? [])]);
    await Promise.all(modules.map((module) => server!.reloadModule(module)));
  }

  /** Vite's default says nothing of where the site is. */
  function publicPath(relativeBasePath: string): string {
    return publicPathFrom(vite.base === "/" ? "" : vite.base, relativeBasePath);
  }

  const hooks = {
    async config(config: { root?: string; envPrefix?: unknown }, env: { command: string; mode: string }) {
      const libraries = findLibraries(config.root);
      return {
        ...(await vite.styles.config(config, env)),
        // Vite's scanner cannot see the imports of compiled code, and would reload the page on meeting them.
        optimizeDeps: { exclude: ["prism-sfc", ...libraries] },
        ssr: { noExternal: libraries },
        envPrefix: config.envPrefix === undefined ? PUBLIC_PREFIXES : undefined,
      };
    },
    configResolved(config: ResolvedConfig): void {
      isServerBuild = !!config.build.ssr;
      vite.splitsCss = config.build.cssCodeSplit !== false;
      vite.styles.configResolved(config);
      vite.root = config.root;
      vite.base = config.base;
      vite.isActive = true;
      vite.dev = !config.isProduction;
    },
    configureServer(started: DevServer): void {
      server = started;
      vite.isServing = true;
      server.middlewares.use(serveTemplateFiles(vite.templateFiles));
    },
  };

  /** Left to itself, the server keeps the compiled code of a changed file's importers. */
  function noteChange(path: string, event: string): void {
    for (const component of dependents.get(normalize(path)) ?? []) server?.moduleGraph.onFileChange(component);
    if (event === "update" || !mayBeListed(path)) return;
    for (const [folder, list] of folders) {
      if (!normalize(path).startsWith(folder)) continue;
      server?.moduleGraph.onFileChange(list);
      server?.ws.send({ type: "full-reload" });
    }
  }
  return { vite, hooks };
}
