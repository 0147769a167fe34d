import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { openSite } from "./site.js";

const files = {
  "row.prism": component("RowView", { template: '<b @click="n++">{n}</b><slot></slot>', type: "{ n: number }" }),
  "main.prism": component("Main", {
    head: 'import { RowView } from "./row.prism";',
    type: "{ open: boolean; unit: string; shared: { n: number }; rows: { n: number }[] }",
    template: `
      <ul #for="const row of rows"><li @click="row.n++">{unit}<RowView $data="row" /></li></ul>
      <ol #for="const row of rows"><li>{row.n}</li></ol>
      <p #if="open" #ref="panel"><input #bind="unit"><RowView $data="shared"><i>{unit}</i></RowView></p>`,
  }),
};
const data = { open: true, unit: "m", shared: { n: 0 }, rows: [{ n: 1 }, { n: 2 }, { n: 3 }] };

/** Each gets the element, and gives what should be collectable once it has run. */
const REMOVALS = {
  "a row's nodes and item": (main) => [
    main.querySelector("ul li"),
    main.querySelector("ol li"),
    main.data.rows.shift(),
  ],
  "a row that was never read": (main) => {
    const nodes = [main.querySelector("ul li"), main.querySelector("ol li")];
    main.data.rows.splice(0, 1);
    return nodes;
  },
  "the rows of a replaced list": (main) => {
    const old = [...main.querySelectorAll("li"), main.data.rows];
    main.data.rows = [];
    return old;
  },
  "rows whose items live on": (main) => {
    const nodes = [...main.querySelectorAll("li")];
    window.kept = [...main.data.rows];
    main.data.rows.length = 0;
    return nodes;
  },
  "rows that were removed beside one that is kept unread": (main) => {
    const nodes = [...main.querySelectorAll("ul li")].slice(1);
    window.kept = main.data.rows.splice(0, 1);
    main.data.rows = [];
    return nodes;
  },
  "a branch, with its child, slotted content and reference": (main) => {
    const nodes = [main.panel, ...main.panel.querySelectorAll("*")];
    main.data.open = false;
    return nodes;
  },
  "a component whose data lives on": (main) => {
    window.kept = [main.data.shared, ...main.data.rows, main.data];
    main.remove();
    return [main, ...main.querySelectorAll("*")];
  },
};

browserTest("removed rows, branches and components can be collected", async (page, t) => {
  const errors = await openSite(page, t, { files, data });
  const survivors = async (remove) => {
    await page.evaluate(
      `void (window.references = (${remove})(document.querySelector("main-component")).map((held) => new WeakRef(held)))`,
    );
    let count;
    // Rendering holds removed nodes until the next frame, and one collection can leave work for another.
    for (let attempt = 0; attempt < 5 && count !== 0; attempt++) {
      await page.evaluate(() => new Promise(requestAnimationFrame));
      await page.requestGC();
      count = await page.evaluate(() => window.references.filter((reference) => reference.deref()).length);
    }
    return count;
  };
  assert.equal(await survivors((main) => [...main.querySelectorAll("li")]), 6, "what is still shown survives");

  const leaks = [];
  for (const mode of ["hydrated", "created"]) {
    for (const [name, remove] of Object.entries(REMOVALS)) {
      await page.reload();
      if (mode === "created") {
        await page.evaluate(
          (data) => document.body.replaceChildren(Object.assign(document.createElement("main-component"), { data })),
          data,
        );
      }
      if (await survivors(remove)) leaks.push(`${name} (${mode})`);
    }
  }
  assert.deepEqual([leaks, errors], [[], []]);
});
