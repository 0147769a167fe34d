import { pathToFileURL } from "node:url";
import { buildWithRollup } from "../support/bundlers.js";
import { createProject } from "../support/project.js";
import { serve } from "../support/server.js";

/**
 * Builds main.prism with Rollup for both sides, and opens its server-rendered page. `files["main.js"]` can replace the
 * browser's entry. Gives the errors that the page reports.
 */
export async function openSite(page, t, { files, data, context, options, headers }) {
  const project = createProject(t, { "main.js": 'import "./main.prism";', ...files });
  const client = await buildWithRollup(project, { options });
  const server = await buildWithRollup(project, {
    entry: "main.prism",
    outDir: "server",
    options: { ...options, target: "server" },
  });
  const { renderMainComponent } = await import(pathToFileURL(`${server.dir}/main.mjs`));
  const head =
    '<!doctype html><link rel="icon" href="icon.png"><link rel="stylesheet" href="main.css"><script type="module" src="main.js"></script>';
  const site = {
    "index.html": `${head}<body>${renderMainComponent(data, context)}`,
    "main.js": client.js,
    "main.css": client.css,
    "icon.png": "",
  };
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(await serve(t, site, headers));
  return errors;
}
