import { JSDOM } from "jsdom";

/** The text of a component file. The template is on line 1, `head` on line 3, and the style's rules on line 7. */
export function component(name, { template = `<p>${name}</p>`, head = "", type, body = "", style } = {}) {
  const base = type ? `Component<${type}>` : "Component";
  const script = `<script>\n${head}\nexport class ${name} extends ${base} {${body}}\n</script>\n`;
  return `<template>${template}</template>\n${script}${style ? `<style>\n${style}\n</style>\n` : ""}`;
}

/** A component that shows `Child`, imported from `from`. */
export function parentOf(Child, from, { name = "MainView", ...parts } = {}) {
  return component(name, { template: `<${Child}></${Child}>`, head: `import { ${Child} } from "${from}";`, ...parts });
}

/** Runs a bundle that has no imports in jsdom, adds the element `tag`, and gives the document. */
export function runInJsdom(script, tag = "main-view") {
  const { window } = new JSDOM("", { runScripts: "outside-only", url: "http://localhost/" });
  window.eval(script);
  window.document.body.append(window.document.createElement(tag));
  return window.document;
}
