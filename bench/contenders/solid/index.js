export default {
  name: "solid",
  role: "peer",
  packages: ["solid-js"],
  async plugins(mode) {
    const [babel, { default: plugin }] = await Promise.all([import("@babel/core"), import("@solidjs/babel-plugin")]);
    const plugins = [[plugin, { generate: mode === "server" ? "ssr" : "dom", hydratable: mode !== "client" }]];
    const compile = (source, filename) => babel.transformSync(source, { filename, plugins, configFile: false }).code;
    return [{ name: "solid", transform: (source, id) => (id.endsWith(".jsx") ? compile(source, id) : null) }];
  },
  entries: {
    client: (app) => `
      import { createComponent, render } from "@solidjs/web";
      import App from "./${app}.jsx";
      render(() => createComponent(App, {}), document.getElementById("app"));`,
    hydrate: (app) => `
      import { createComponent, hydrate } from "@solidjs/web";
      import { readState } from "../state.js";
      import App from "./${app}.jsx";
      hydrate(() => createComponent(App, readState()), document.getElementById("app"));`,
    server: (app) => `
      import { createComponent, generateHydrationScript, renderToString } from "@solidjs/web";
      import { withState } from "../state.js";
      import App from "./${app}.jsx";
      const bootstrap = generateHydrationScript();
      export const render = (data) => bootstrap + withState(renderToString(() => createComponent(App, data)), data);`,
  },
};
