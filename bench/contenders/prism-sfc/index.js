import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { benchPath } from "../../harness/paths.js";

const OPTIONS = { client: { context: "client" }, hydrate: {}, server: { target: "server" } };

const importComponent = (app) => `import "../../workloads/${app}.prism";`;
const rendererName = (app) => `render${app[0].toUpperCase()}${app.slice(1)}Component`;

const host = {
  resolve: (specifier, importer) => (specifier.endsWith(".prism") ? resolve(dirname(importer), specifier) : undefined),
  readFile: (path) => readFileSync(path, "utf8"),
};

export default {
  name: "prism-sfc",
  role: "subject",
  packages: ["prism-sfc"],
  async plugins(mode) {
    const { default: prism } = await import("prism-sfc/rollup");
    return [prism(OPTIONS[mode])];
  },
  entries: {
    client: importComponent,
    hydrate: importComponent,
    server: (app) => `export { ${rendererName(app)} as render } from "../../workloads/${app}.prism";`,
  },
  mountPoint: (app) => `<x-${app}></x-${app}>`,
  async compiler() {
    const { compile } = await import("prism-sfc");
    return {
      path: (component) => benchPath("workloads", `${component}.prism`),
      compile(source, filename, target) {
        const { code, diagnostics } = compile(source, { filename, target, host });
        if (!code) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
        return code;
      },
    };
  },
};
