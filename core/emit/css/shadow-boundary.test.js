import assert from "node:assert/strict";
import { browserTest } from "../../../tests/support/browser.js";
import { buildWithRollup } from "../../../tests/support/bundlers.js";
import { createProject } from "../../../tests/support/project.js";

const FILES = {
  "main.js": 'import "./outer-box.prism";',
  "inner-note.prism": "<template><p>Note</p></template><style>p { order: 7 }</style>",
  "outer-box.prism": `<template><InnerNote /></template>
    <script>import InnerNote from "./inner-note.prism"; @Shadow class OuterBox extends Component {}</script>
    <style>p { z-index: 3 }</style>`,
};

for (const [css, order] of [
  ["extract", "0"],
  ["inline", "7"],
]) {
  browserTest(`with css: "${css}", a light-DOM component in a shadow root gets order ${order}`, async (page, t) => {
    const built = await buildWithRollup(createProject(t, FILES), { options: { css }, output: { format: "iife" } });
    await page.setContent(`<style>${built.css}</style><inner-note></inner-note><outer-box></outer-box>`);
    await page.addScriptTag({ content: built.js });
    const stylesOf = (selector) =>
      page.locator(selector).evaluate((p) => [getComputedStyle(p).order, getComputedStyle(p).zIndex]);
    assert.deepEqual(await stylesOf("body > inner-note p"), ["7", "auto"]);
    assert.deepEqual(await stylesOf("outer-box p"), [order, "3"]);
  });
}
