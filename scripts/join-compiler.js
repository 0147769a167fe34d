import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "rolldown";

/** The engines differ by platform, and the Rust emitter is loaded on demand. */
const APART = /^(?:engines|emit\/rust)\//;

/**
 * Moves the code of a built `core/` into one file, as Node takes longer to load its hundreds of modules than to compile
 * a small app. Each module stays, and exports its names from there.
 */
export async function joinCompiler(dist) {
  const core = resolve(dist, "core");
  const files = readdirSync(core, { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".js") && !APART.test(file));
  const joined = new Set(files.map((file) => join(core, file)));
  await build({
    input: Object.fromEntries(files.map((file) => [file.slice(0, -".js".length), join(core, file)])),
    external: (id, importer) => !!importer && !joined.has(id.startsWith(".") ? resolve(importer, "..", id) : id),
    treeshake: false,
    preserveEntrySignatures: "strict",
    output: {
      dir: core,
      chunkFileNames: "[name].js",
      minifyInternalExports: false,
      codeSplitting: { groups: [{ name: "compiler" }] },
    },
  });
}
