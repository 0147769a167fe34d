import { browserEntry, prismPlugins, serverEntry, workloadPath } from "../prism.js";

// The roots of a sealed build arrive as HTML, so it has no client-only apps.
export default {
  name: "prism-sealed",
  role: "subject",
  packages: ["prism-sfc"],
  plugins: (mode, app) => prismPlugins(mode, { sealed: [workloadPath(app)] }),
  entries: { hydrate: browserEntry, server: serverEntry },
};
