const PROPERTY = { counter: "count", todo: "todos", list: "stories" };

export default {
  name: "lit",
  role: "peer",
  packages: ["lit", "@lit-labs/ssr"],
  mountPoint: (app) => `<x-${app}></x-${app}>`,
  entries: {
    client: (app) => `import "./${app}.js";`,
    // The first update is a microtask, so it sees the state that is assigned after the element is defined.
    hydrate: (app) => `
      import "@lit-labs/ssr-client/lit-element-hydrate-support.js";
      import { readState } from "../state.js";
      import "./${app}.js";
      Object.assign(document.querySelector("x-${app}"), readState());`,
    server: (app) => `
      import { renderThunked } from "@lit-labs/ssr";
      import { collectResultSync } from "@lit-labs/ssr/lib/render-result.js";
      import { html } from "lit";
      import { withState } from "../state.js";
      import "./${app}.js";
      const page = (data) => html\`<x-${app} .${PROPERTY[app]}=\${data.${PROPERTY[app]}}></x-${app}>\`;
      export const render = (data) => withState(collectResultSync(renderThunked(page(data))), data);`,
  },
};
