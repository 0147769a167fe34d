import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { openSite } from "./site.js";

const modal = (name, { head = "", style = "" }) => `<template>
    <p #portal="document.body" id="${name}"><input><slot></slot></p>
  </template>
  <style ${style}>
    :host { display: block; border: 5px solid; font-size: 31px }
    :host::before { content: "host" }
    p { color: green }
    :host(.dark) p { color: white }
  </style>
  <script>${head} export class ${name} extends Component<{}> {}</script>`;

const files = {
  "light.prism": modal("LightBox", {}),
  "isolated.prism": modal("IsolatedBox", {
    style: "isolated",
    head: 'import { LightBox } from "./light.prism";',
  }).replace("<template>", '<template><LightBox #if="false" />'),
  "shadow.prism": modal("ShadowBox", { head: "@Shadow" }).replace("<slot></slot>", ""),
  "main.prism": `<template><LightBox><b @click="n++">{n}</b></LightBox><IsolatedBox /><ShadowBox /></template>
    <style>b { color: blue }</style>
    <script>
      import { LightBox } from "./light.prism";
      import { IsolatedBox } from "./isolated.prism";
      import { ShadowBox } from "./shadow.prism";
      export class Main extends Component<{ n: number }> {}
    </script>`,
};

for (const declarativeShadowDOM of [true, false]) {
  browserTest(
    `a portal keeps its styles and its focus, with declarativeShadowDOM ${declarativeShadowDOM}`,
    async (page, t) => {
      const errors = await openSite(page, t, {
        files: {
          ...files,
          "focus.js": 'document.querySelector("input").focus();',
          "main.js": 'import "./focus.js"; import "./main.prism";',
        },
        data: { n: 1 },
        options: { declarativeShadowDOM },
      });
      const styleOf = (selector) =>
        page
          .locator(selector)
          .evaluate((node) => [getComputedStyle(node).color, getComputedStyle(node).fontSize, node.offsetLeft]);
      for (const id of ["LightBox", "IsolatedBox", "ShadowBox"])
        assert.deepEqual([id, await styleOf(`body > [prism-portal] #${id}`)], [id, ["rgb(0, 128, 0)", "31px", 8]]);
      assert.equal(await page.evaluate("document.activeElement.parentNode.id"), "LightBox");
      await page.click("b");
      assert.deepEqual([await page.textContent("b"), (await styleOf("b"))[0]], ["2", "rgb(0, 0, 255)"]);

      const added = await page.$$eval("[prism-portal]", (all) =>
        all.map((node) => getComputedStyle(node, "::before").content),
      );
      assert.deepEqual([...new Set(added)], ["none"]);
      await page.$$eval("main-component:not([prism-portal]) > *", (all) =>
        all.forEach((node) => node.classList.add("dark")),
      );
      for (const id of ["LightBox", "ShadowBox"]) assert.equal((await styleOf(`#${id}`))[0], "rgb(255, 255, 255)", id);

      const left = await page.evaluate(
        "document.querySelector('main-component').remove(), document.body.childNodes.length",
      );
      assert.deepEqual([left, errors], [0, []]);
    },
  );
}
