import { describe, expect, test } from "@jest/globals";
import { PUBLIC_RUNTIME, loadModules } from "../support/load-modules.js";
import { descendantsOf, openFrame, parseInto } from "../support/markup.js";

/** The text of a component file. `head` goes before the class, so it holds imports and decorators. */
export function sfc({ name = "Main", template, type, head = "", body = "" }) {
  const base = type ? `Component<${type}>` : "Component";
  return `<template>${template}</template>\n<script>\n${head}\nexport class ${name} extends ${base} {\n${body}\n}\n</script>\n`;
}

/** `children` are components by class name, which the main one imports. */
export function build({ children = {}, files, options, head = "", ...main }) {
  const imports = Object.keys(children).map((name) => `import { ${name} } from "./${name}.prism";\n`);
  const childFiles = Object.entries(children).map(([name, child]) => [`${name}.prism`, sfc({ name, ...child })]);
  return globalThis.buildInMemory(
    { "main.prism": sfc({ ...main, head: imports.join("") + head }), ...Object.fromEntries(childFiles), ...files },
    options,
  );
}

export const renderOnServer = (built, data) => loadModules(built.server)("main.prism").renderMainComponent(data);

const withoutMarkers = (node) =>
  node.innerHTML.replace(/<!--.*?-->| (ssr|passive|_p)="[^"]*"| disabled="[^"]*-[^"]*"/gs, "");

/** What a check gets besides the element. Components can add to `log` through `window.log`. */
function createTools({ window, errors }) {
  const { document } = window;
  const $ = (selector) => document.querySelector(selector);
  const $$ = (selector) => [...document.querySelectorAll(selector)];
  const fire = (node, type, init) =>
    node.dispatchEvent(new window.CustomEvent(type, { bubbles: true, cancelable: true, ...init }));
  return {
    ...{ window, errors, $, $$, fire, log: (window.log = []) },
    html: (node = $("main-component")) => withoutMarkers(node),
    texts: (selector) => $$(selector).map((node) => node.textContent),
    type(selector, value) {
      $(selector).value = value;
      fire($(selector), "input");
    },
    /** The DOM mutations that `action` causes. */
    changesIn(action) {
      const observer = new window.MutationObserver(() => {});
      observer.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
      action();
      const records = observer.takeRecords();
      observer.disconnect();
      return records;
    },
  };
}

function checkServer(built, { data, shows, html: { has = [], lacks = [], once = [] } = {} }, tools) {
  const html = renderOnServer(built, data?.());
  parseInto(tools.window.document.body, html);
  expect(html).toMatch(/^<main-component\b.*<\/main-component>$/s);
  if (shows !== undefined) expect(tools.html()).toBe(shows);
  for (const text of has) expect(html).toContain(text);
  for (const text of lacks) expect(html).not.toContain(text);
  for (const text of once) expect([text, html.split(text).length - 1, html]).toEqual([text, 1, html]);
}

const loadClient = (tools) => Object.assign(tools, { exports: tools.load("main.prism") }, tools.load(PUBLIC_RUNTIME));

function create(_built, { data }, tools) {
  const { document } = tools.window;
  loadClient(tools);
  const element = document.createElement("main-component");
  if (data) element.data = data();
  return document.body.appendChild(element);
}

function hydrate(built, { data, beforeLoad, writesOnLoad }, tools) {
  const { body } = tools.window.document;
  parseInto(body, renderOnServer(built, data?.()));
  beforeLoad?.(tools);
  const nodes = descendantsOf(body);
  const changes = tools.changesIn(() => loadClient(tools));
  if (!writesOnLoad) {
    expect(changes.map((change) => change.attributeName ?? change.type).filter((kind) => kind !== "disabled")).toEqual(
      [],
    );
    expect(descendantsOf(body).every((node, index) => node === nodes[index])).toBe(true);
  }
  return body.firstChild;
}

/**
 * One component, tested three times: rendered on the server, made in the browser, and hydrated.
 *
 * @param spec The parts of `sfc` and `build`, and:
 *   `data`, a function that gives fresh data; `shows`, the first content in every mode, without markers;
 *   `html: { has, lacks, once }`, texts in the server's output; `check(element, tools)`, run in both browser modes;
 *   `beforeLoad(tools)`, run on the server's markup before the script; `writesOnLoad` where loading may change the DOM;
 *   `built`, a function that gives a build which several fixtures share;
 *   `modes`, for what only some of them can show. A reported error fails the test unless `check` takes it from `errors`.
 */
export function fixture(name, spec) {
  let built;
  describe(name, () => {
    test.each(spec.modes ?? ["server", "client", "hydration"])(
      "%s",
      async (mode) => {
        built ??= spec.built?.() ?? build(spec);
        const frame = openFrame(document);
        const tools = { ...createTools(frame), mode, load: loadModules(built.client, frame.window) };
        try {
          if (mode === "server") return checkServer(built, spec, tools);
          const element = (mode === "client" ? create : hydrate)(built, spec, tools);
          await new Promise((done) => setTimeout(done));
          expect(frame.errors).toEqual([]);
          if (spec.shows !== undefined) expect(tools.html()).toBe(spec.shows);
          await spec.check?.(element, tools);
          expect(frame.errors).toEqual([]);
        } finally {
          frame.close();
        }
      },
      30_000,
    );
  });
}
