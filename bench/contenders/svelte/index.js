import { benchPath } from "../../harness/paths.js";

async function compiler() {
  const { compile } = await import("svelte/compiler");
  return {
    path: (component) => benchPath("contenders/svelte", `${component}.svelte`),
    compile: (source, filename, generate) => compile(source, { filename, generate, discloseVersion: false }).js.code,
  };
}

export default {
  name: "svelte",
  role: "peer",
  packages: ["svelte"],
  compiler,
  async plugins(mode) {
    const { compile } = await compiler();
    const target = mode === "server" ? "server" : "client";
    return [{ name: "svelte", transform: (code, id) => (id.endsWith(".svelte") ? compile(code, id, target) : null) }];
  },
  entries: {
    client: (app) => `
      import { mount } from "svelte";
      import App from "./${app}.svelte";
      mount(App, { target: document.getElementById("app") });`,
    hydrate: (app) => `
      import { hydrate } from "svelte";
      import { readState } from "../state.js";
      import App from "./${app}.svelte";
      hydrate(App, { target: document.getElementById("app"), props: readState() });`,
    server: (app) => `
      import { render as renderApp } from "svelte/server";
      import { withState } from "../state.js";
      import App from "./${app}.svelte";
      export const render = (props) => withState(renderApp(App, { props }).body, props);`,
  },
};
