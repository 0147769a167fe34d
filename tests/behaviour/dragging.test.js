// The manual's drag-and-drop advice, with SortableJS and a real pointer.
import assert from "node:assert/strict";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { samplesOf } from "../support/docs.js";
import { openSite } from "./site.js";

const withSortable = { packages: ["sortablejs"], plugins: [nodeResolve()] };
const items = (names) => [...names].map((title) => ({ title }));

/** Drops an element on the upper or the lower edge of another. */
async function drag(page, source, target, edge) {
  const [from, to] = await Promise.all([source, target].map((locator) => locator.boundingBox()));
  await page.mouse.move(from.x + 5, from.y + from.height / 2);
  await page.mouse.down();
  await page.mouse.move(from.x + 15, from.y + from.height / 2, { steps: 2 });
  await page.waitForSelector(".sortable-ghost");
  const y = to.y + (edge === "top" ? 2 : to.height - 2);
  for (const x of [5, 8, 11]) await page.mouse.move(to.x + x, y);
  await page.mouse.up();
  await page.waitForSelector(".sortable-ghost", { state: "detached" });
}

const row = (page, title) => page.getByText(title, { exact: true }).first();

browserTest("the manual's list follows drags to either end", async (page, t) => {
  const { code } = samplesOf("docs/controls.md").find((sample) => sample.code.includes("Sortable"));
  const files = { "main.prism": code.replace("TaskList", "Main") };
  const errors = await openSite(page, t, { ...withSortable, files, data: { tasks: items("abc") } });
  const state = () =>
    page.$eval("main-component", ({ data, textContent }) => [
      textContent,
      data.tasks.map(({ title }) => title).join(""),
    ]);
  await drag(page, row(page, "a"), row(page, "c"), "bottom");
  assert.deepEqual(await state(), ["bca", "bca"]);
  await drag(page, row(page, "c"), row(page, "b"), "top");
  await page.$eval("main-component", ({ data }) => data.tasks.push({ title: "d" }));
  assert.deepEqual([await state(), errors], [["cbad", "cbad"], []]);
});

const ROWS = {
  element: "<li @click=\"item.title += '!'\">{item.title}</li>",
  branch: '<li #if="item.title" @click="item.title += \'!\'">{item.title}</li>',
  component: '<Card $data="item" />',
};

// The library is set up from outside, so the component sleeps until the drop changes its data.
const main = `import Sortable from "sortablejs";
  import "./main.prism";
  const element = document.querySelector("main-component");
  for (const list of element.children) {
    const isPalette = list.id == "palette";
    Sortable.create(list, {
      draggable: ">*",
      group: { name: "all", pull: isPalette ? "clone" : true },
      onEnd({ from, to, oldIndex, newIndex, item, clone }) {
        const [source, target] = [element.data[from.id], element.data[to.id]];
        if (isPalette) clone.replaceWith(item);
        target.splice(newIndex, 0, isPalette ? { ...source[oldIndex] } : source.splice(oldIndex, 1)[0]);
      },
    });
  }`;

for (const [kind, content] of Object.entries(ROWS)) {
  browserTest(`rows of one ${kind} are dragged within and across lists, asleep and awake`, async (page, t) => {
    const names = ["left", "right", "palette"];
    const files = {
      "main.js": main,
      "main.prism": component("Main", {
        template: names.map((name) => `<ul id="${name}" #for="const item of ${name}">${content}</ul>`).join(""),
        head: 'import { Card } from "./card.prism";',
        type: 'Record<"left" | "right" | "palette", { title: string }[]>',
        style:
          "& { display: flex; align-items: start } ul { width: 150px; padding: 0 } ul > * { display: block; line-height: 40px }",
      }),
      "card.prism": component("Card", {
        template: "<div @click=\"title += '!'\">{title}</div>",
        type: "{ title: string }",
      }),
    };
    const data = { left: items("abc"), right: items("xy"), palette: items("p") };
    const errors = await openSite(page, t, { ...withSortable, files, data });
    const expectLists = async (expected) => {
      const [shown, held] = await page.$eval("main-component", ({ children, data }) => [
        [...children].map((list) => list.textContent).join(" "),
        [...children].map((list) => data[list.id].map(({ title }) => title).join("")).join(" "),
      ]);
      assert.deepEqual({ shown, held }, { shown: expected, held: expected });
    };
    const drags = [
      ["a", "c", "bottom", "bca xy p", "bca xy p"],
      ["b", "x", "top", "ac bxy p", "ca bxy p"],
      ["p", "y", "bottom", "abc xyp p", "ca bxyp p"],
    ];
    for (const [source, target, edge, alone] of drags) {
      await drag(page, row(page, source), row(page, target), edge);
      await expectLists(alone);
      await page.reload();
    }
    await expectLists("abc xy p");
    for (const [source, target, edge, , inTurn] of drags) {
      await drag(page, row(page, source), row(page, target), edge);
      await expectLists(inTurn);
    }
    for (const title of "abp") await row(page, title).click();
    await page.$eval("main-component", ({ data }) => data.left.reverse().push(data.right.splice(1, 1)[0]));
    await expectLists("a!cx b!yp! p");
    assert.deepEqual(errors, []);
  });
}
