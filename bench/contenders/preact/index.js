import { jsx } from "../jsx.js";

export default {
  name: "preact",
  role: "peer",
  packages: ["preact", "preact-render-to-string"],
  plugins: () => [jsx("preact")],
  entries: {
    client: (app) => `
      import { h, render } from "preact";
      import App from "./${app}.jsx";
      render(h(App), document.getElementById("app"));`,
    hydrate: (app) => `
      import { h, hydrate } from "preact";
      import { readState } from "../state.js";
      import App from "./${app}.jsx";
      hydrate(h(App, readState()), document.getElementById("app"));`,
    server: (app) => `
      import { h } from "preact";
      import { renderToString } from "preact-render-to-string";
      import { withState } from "../state.js";
      import App from "./${app}.jsx";
      export const render = (data) => withState(renderToString(h(App, data)), data);`,
  },
};
