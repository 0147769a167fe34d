import { pathToFileURL } from "node:url";
import { buildWithRollup } from "./bundlers.js";
import { createProject } from "./project.js";
import { serve } from "./server.js";

/**
 * Builds `entry` of some files, or of a project, for both sides. `open(page, body)` loads a document with that body and the client's script, and gives
 * the console's warnings and errors as they arrive. `window.changes` lists what scripts have done to the body.
 */
export async function buildSite(
  t,
  files,
  { entry = "main.prism", options, packages, build = buildWithRollup, ...settings } = {},
) {
  const project = files.root ? files : createProject(t, files, { packages });
  const client = await build(project, { entry, options, ...settings });
  const { dir } = await build(project, {
    entry,
    options: { ...options, target: "server" },
    outDir: "server",
    ...settings,
  });
  const served = { ...client.files };
  const origin = await serve(t, served);

  async function open(page, body) {
    const messages = [];
    page.removeAllListeners("console").removeAllListeners("pageerror");
    page.on(
      "console",
      (message) =>
        /warning|error/.test(message.type()) && !/Failed to load/.test(message.text()) && messages.push(message.text()),
    );
    page.on("pageerror", (error) => messages.push(error.message));
    served["index.html"] =
      `<!doctype html><script>${RECORD}</script><script type="module" src="/main.js"></script><body>${body}`;
    await page.goto(origin);
    return messages;
  }
  return { project, client, served, server: await import(pathToFileURL(`${dir}/main.mjs`)), open };
}

const RECORD = `window.changes = [];
document.addEventListener("readystatechange", () => {
  const observer = new MutationObserver((records) => {
    for (const { type, target, attributeName } of records) if (attributeName != "disabled") changes.push(type + " " + target.nodeName);
  });
  observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
}, { once: true });`;
