import { readdirSync } from "node:fs";
import { benchPath } from "../../harness/paths.js";

// Shortens the ids in the HTML, as Marko's Vite plugin does in production. Marko numbers them per array, so all builds
// must share this one.
const optimizeKnownTemplates = readdirSync(benchPath("contenders/marko"))
  .sort()
  .map((file) => benchPath("contenders/marko", file));

export default {
  name: "marko",
  role: "peer",
  packages: ["marko"],
  async plugins(mode) {
    const { compileSync } = await import("@marko/compiler");
    const config = {
      translator: benchPath("node_modules/marko/dist/translator/index.js"),
      output: mode === "server" ? "html" : "dom",
      optimize: true,
      optimizeKnownTemplates,
    };
    const transform = (source, id) => (id.endsWith(".marko") ? compileSync(source, id, config).code : null);
    return [{ name: "marko", transform }];
  },
  entries: {
    client: (app) => `
      import App from "./${app}.marko";
      App.mount({}, document.getElementById("app"));`,
    hydrate: (app) => `
      import { init } from "marko/dom";
      import "./${app}.marko";
      init();`,
    // Outside a page, Marko emits the heavier code for an island that is embedded in another app.
    server: (app) => `
      import Page from "./${app}-page.marko";
      export const render = (data) => Page.render(data).toString();`,
  },
};
