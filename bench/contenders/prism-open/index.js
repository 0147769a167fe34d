import { browserEntry, host, prismPlugins, serverEntry, workloadPath } from "../prism.js";

export default {
  name: "prism-open",
  role: "subject",
  packages: ["prism-sfc"],
  plugins: (mode) => prismPlugins(mode),
  entries: { client: browserEntry, hydrate: browserEntry, server: serverEntry },
  mountPoint: (app) => `<x-${app}></x-${app}>`,
  async compiler() {
    const { compile } = await import("prism-sfc");
    return {
      path: workloadPath,
      compile(source, filename, target) {
        const { code, diagnostics } = compile(source, { filename, target, host });
        if (!code) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
        return code;
      },
    };
  },
};
