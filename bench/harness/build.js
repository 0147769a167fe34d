import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rollup } from "rollup";
import { minify } from "terser";
import { benchPath, writeFile } from "./paths.js";

export const gzipSize = (text) => gzipSync(text, { level: 9 }).length;

const builds = new Map();

/** The production bundle of one app, as `{ code, path }`. Suites share them. */
export function build(contender, app, mode) {
  const file = `${contender.name}/${app}.${mode}.js`;
  if (!builds.has(file)) {
    const save = (code) => ({ code, path: writeFile(benchPath("out", file), code) });
    builds.set(file, bundle(contender, app, mode).then(save));
  }
  return builds.get(file);
}

export async function renderOnServer(contender, app, data) {
  const { path } = await build(contender, app, "server");
  return (await import(pathToFileURL(path))).render(data);
}

async function bundle(contender, app, mode) {
  const input = benchPath("contenders", contender.name, "entry.js");
  const entry = {
    name: "entry",
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? contender.entries[mode](app) : null),
  };
  const packages = mode === "server" ? leavePackagesToNode : browserPackages();
  const plugins = [entry, ...((await contender.plugins?.(mode, app)) ?? []), packages];
  const built = await rollup({ input, plugins, onwarn: failIfUnresolved });
  // Code that would be fetched later counts too.
  const [{ code }] = (await built.generate({ format: "es", inlineDynamicImports: true })).output;
  await built.close();
  return mode === "server" ? code : (await minify(code, { module: true, compress: { passes: 2 } })).code;
}

const browserPackages = () => nodeResolve({ browser: true, exportConditions: ["production"] });

const leavePackagesToNode = {
  name: "leave-packages-to-node",
  resolveId: (id) => (/^[@a-z][^:]*$/.test(id) ? { id, external: true } : null),
};

/** Rollup would leave the import in, and the bundle would look smaller than it is. */
function failIfUnresolved({ code, message }) {
  if (code === "UNRESOLVED_IMPORT") throw new Error(message);
}
