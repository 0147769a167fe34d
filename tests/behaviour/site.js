import { pathToFileURL } from "node:url";
import { buildWithRollup } from "../support/bundlers.js";
import { createProject } from "../support/project.js";
import { serve } from "../support/server.js";

const STYLES = '<!doctype html><link rel="icon" href="icon.png"><link rel="stylesheet" href="main.css">';

/**
 * Builds main.prism with Rollup for both sides, and serves its server-rendered page at `/`, and with no script at
 * `/unloaded.html`. `files["main.js"]` can replace the browser's entry. Gives the origin.
 */
export async function serveSite(t, { files, packages, plugins, data, context, options, headers }) {
  const project = createProject(t, { "main.js": 'import "./main.prism";', ...files }, { packages });
  const client = await buildWithRollup(project, { options, plugins });
  const server = await buildWithRollup(project, {
    entry: "main.prism",
    outDir: "server",
    options: { ...options, target: "server" },
    plugins,
  });
  const { renderMainComponent } = await import(pathToFileURL(`${server.dir}/main.mjs`));
  const body = `<body>${renderMainComponent(data, context)}`;
  const site = {
    "index.html": `${STYLES}<script type="module" src="main.js"></script>${body}`,
    "unloaded.html": STYLES + body,
    "main.js": client.js,
    "main.css": client.css,
    "icon.png": "",
  };
  return serve(t, site, headers);
}

/** Opens such a site. Gives the errors that the page reports. */
export async function openSite(page, t, site) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(await serveSite(t, site));
  return errors;
}
