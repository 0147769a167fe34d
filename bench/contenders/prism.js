// What the contenders made with prism-sfc share.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { benchPath } from "../harness/paths.js";

const OPTIONS = { client: { context: "client" }, hydrate: {}, server: { target: "server" } };

export const workloadPath = (name) => benchPath("workloads", `${name}.prism`);

export const host = {
  resolve: (specifier, importer) => (specifier.endsWith(".prism") ? resolve(dirname(importer), specifier) : undefined),
  readFile: (path) => readFileSync(path, "utf8"),
};

export async function prismPlugins(mode, options) {
  const { default: prism } = await import("prism-sfc/rollup");
  return [prism({ ...OPTIONS[mode], ...options })];
}

const rendererName = (app) => `render${app[0].toUpperCase()}${app.slice(1)}Component`;

export const browserEntry = (app) => `import "../../workloads/${app}.prism";`;
export const serverEntry = (app) => `export { ${rendererName(app)} as render } from "../../workloads/${app}.prism";`;
