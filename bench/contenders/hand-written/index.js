export default {
  name: "hand-written",
  role: "floor",
  packages: [],
  entries: {
    client: (app) => `import { mount } from "./${app}.js"; mount(document.getElementById("app"));`,
    hydrate: (app) => `import { hydrate } from "./${app}.js"; hydrate(document.body);`,
    server: (app) => `export { ${app} as render } from "./server.js";`,
  },
};
