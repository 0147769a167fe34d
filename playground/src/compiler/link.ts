import { rollup, type ModuleJSON, type Plugin, type RollupError } from "@rollup/browser";
import { exports as entries } from "../../../package.json";
import { DATA } from "../project.ts";
import type { Generated } from "./model.ts";

export type LinkError = Pick<RollupError, "id" | "binding" | "exporter" | "message">;
type Side = "client" | "server";

const ENTRY = "the entry";
const PACKAGE = "../../..";
const RUNTIME = import.meta.glob<string>("../../../dist/runtime/**/*.js", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The runtime's modules as Rollup last parsed them. The project's are not kept, as their imports may come to differ. */
const parsed: Record<Side, ModuleJSON[]> = { client: [], server: [] };

/** The project has no folders. As in TypeScript, an import may leave out `.ts` or write it as `.js`. */
export function resolveFile(specifier: string, files: Map<string, unknown>): string | undefined {
  if (!specifier.startsWith("./")) return undefined;
  const name = specifier.slice(2);
  return [name, `${name}.ts`, `${name}.js`, name.replace(/\.js$/, ".ts")].find((each) => files.has(each));
}

/** Gives a path from the package's root, such as `/dist/runtime/index.js`. */
function resolveRuntime(specifier: string, importer: string, side: Side): string | undefined {
  const found = (path: string): string | undefined => (PACKAGE + path in RUNTIME ? path : undefined);
  if (importer.startsWith("/")) return found(new URL(specifier, `file://${importer}`).pathname);
  if (!specifier.startsWith("prism-sfc/")) return undefined;
  if (specifier === "prism-sfc/runtime" && side === "server") return entries["./runtime"].node.default.slice(1);
  const entry = specifier.replace("prism-sfc", ".");
  const named = (entries as Record<string, { default?: string }>)[entry]?.default;
  return found((named ?? entries["./internal/*"].default.replace("*", entry.replace("./internal/", ""))).slice(1));
}

/** Bundles one side with the part of the runtime that it uses. `files` are those that it imports, in order of running. */
export async function link(
  entry: string,
  side: Side,
  generated: Map<string, Generated>,
): Promise<{ code: string; files: string[] }> {
  const files: string[] = [];
  const plugin: Plugin = {
    name: "playground",
    resolveId(specifier, importer) {
      if (!importer) return ENTRY;
      const runtime = resolveRuntime(specifier, importer, side);
      if (runtime) return { id: runtime, moduleSideEffects: false };
      const file = resolveFile(specifier, generated);
      if (file && (side === "server" || file !== DATA)) return file;
      const message = file ? `Only the server may import ${DATA}.` : `There is no "${specifier}" in the playground.`;
      return this.error({ message, id: importer, binding: specifier });
    },
    load: (id) => (id === ENTRY ? entry : (generated.get(id)?.[side] ?? RUNTIME[PACKAGE + id])),
    resolveImportMeta: (name) =>
      name === "env" ? `(${JSON.stringify({ SSR: side === "server", DEV: false, PROD: true })})` : null,
    buildEnd(error) {
      if (error) return;
      const seen = new Set<string>();
      const visit = (id: string): void => {
        if (seen.has(id)) return;
        seen.add(id);
        const { importedIds, dynamicallyImportedIds } = this.getModuleInfo(id)!;
        [...importedIds, ...dynamicallyImportedIds].forEach(visit);
        if (generated.has(id)) files.push(id);
      };
      visit(ENTRY);
    },
  };
  const bundle = await rollup({
    input: ENTRY,
    plugins: [plugin],
    cache: { modules: parsed[side] },
    logLevel: "silent",
  });
  parsed[side] = bundle.cache!.modules.filter(({ id }) => id.startsWith("/"));
  const { output } = await bundle.generate({ inlineDynamicImports: true });
  return { code: output[0].code, files };
}
