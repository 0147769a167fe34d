import { jsx } from "../jsx.js";

// The list is the same source as Preact's, with React's hooks.
const reactHooks = { name: "react-hooks", resolveId: (id) => (id === "preact/hooks" ? externalReact : null) };
const externalReact = { id: "react", external: true };

export default {
  name: "react-dom",
  role: "peer",
  packages: ["react-dom"],
  plugins: () => [reactHooks, jsx("react")],
  entries: {
    server: (app) => `
      import { createElement } from "react";
      import { renderToString } from "react-dom/server";
      import App from "../preact/${app}.jsx";
      import { withState } from "../state.js";
      export const render = (data) => withState(renderToString(createElement(App, data)), data);`,
  },
};
