import assert from "node:assert/strict";
import { JSDOM } from "jsdom";
import { component } from "../support/components.js";
import { buildInMemory } from "../support/in-memory.js";
import { loadModules } from "../support/load-modules.js";
import { openFrame, parseInto } from "../support/markup.js";

export const USER = `
  export interface Address { city: string; street: string }
  export interface User { id: string; name: string; role: string; hash: string; address: Address }`;

/** Each text says which field it is. No type declares `extra`. */
export function userNumber(number) {
  const texts = (...names) => Object.fromEntries(names.map((name) => [name, `~${name}~${number}`]));
  return { ...texts("id", "name", "role", "hash", "extra"), address: texts("city", "street") };
}

export const DECLARED = "city hash id name role street";

/** The fields whose texts are in the HTML. */
export const sentIn = (html) => [...new Set(html.match(/(?<=~)[a-z]+(?=~\d)/g))].sort().join(" ");

const { document } = new JSDOM("", { runScripts: "outside-only" }).window;

/** Clicks the last of each set of elements in turn, and gives what was passed to `window.report` and what then shows. */
async function play(built, { clicks = ["button"] }, start) {
  const frame = openFrame(document);
  const { window } = frame;
  const reports = [];
  window.report = (...values) =>
    void reports.push(JSON.stringify(values, (key, value) => (key === "extra" ? undefined : value)));
  try {
    start(window.document, () => loadModules(built.client, window)("main.prism"));
    for (const selector of clicks) {
      [...window.document.querySelectorAll(selector)].at(-1).click();
      await new Promise((done) => setTimeout(done));
    }
    assert.deepEqual(frame.errors, []);
    return { reports: reports.map((text) => sorted(JSON.parse(text))), text: window.document.body.textContent };
  } finally {
    frame.close();
  }
}

function sorted(value) {
  if (typeof value !== "object" || !value || Array.isArray(value))
    return Array.isArray(value) ? value.map(sorted) : value;
  return Object.fromEntries(
    Object.entries(value)
      .sort()
      .map(([key, inner]) => [key, sorted(inner)]),
  );
}

/**
 * Asserts that the server sends exactly the fields in `sends`, and that the hydrated component then does all that
 * one made in the browser does. `children` are components by class name. Each file can import the types in user.ts.
 */
export async function assertSends(sends, { children = {}, files, data, head = "", hydratedOnly, ...main }) {
  const types = 'import type { User, Address } from "./user.ts";\n';
  const importsOf = ({ template }, self) =>
    Object.keys({ ...children, Main: main })
      .filter((name) => name !== self && template.includes(`<${name}`))
      .map((name) => `import { ${name} } from "./${name.toLowerCase()}.prism";\n`);
  const sources = Object.entries({ ...children, Main: { ...main, head } }).map(([name, parts]) => [
    `${name.toLowerCase()}.prism`,
    parts.source ?? component(name, { ...parts, head: types + importsOf(parts, name).join("") + (parts.head ?? "") }),
  ]);
  const built = buildInMemory({ "user.ts": USER, ...Object.fromEntries(sources), ...files });
  const html = loadModules(built.server)("main.prism").renderMainComponent(data());
  assert.equal(sentIn(html), sends, html);

  const hydrated = await play(built, main, ({ body }, load) => {
    parseInto(body, html);
    load();
  });
  assert.ok(hydrated.reports.length > 0 || main.clicks, "the code ran");
  if (hydratedOnly) return hydrated;
  const made = await play(built, main, (page, load) => {
    load();
    page.body.append(Object.assign(page.createElement("main-component"), { data: data() }));
  });
  assert.deepEqual(hydrated, made);
  return hydrated;
}
