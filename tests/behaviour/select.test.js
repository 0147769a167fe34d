// jsdom and browsers differ in which option is selected after options have moved.
import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { openSite } from "./site.js";

browserTest("a select keeps its choice while its options are reordered", async (page, t) => {
  const template =
    '<select #bind="chosen" #for="const option of options"><option $value="option.id">{option.id}</option></select>';
  const options = [1, 2, 3].map((id) => ({ id }));
  const errors = await openSite(page, t, {
    files: { "main.prism": component("Main", { template }) },
    data: { chosen: 1, options },
  });
  const shown = await page.evaluate(() => {
    const { data, firstChild: select } = document.querySelector("main-component");
    const rotate = () => (data.options = [...data.options.slice(1), data.options[0]]);
    const reverse = () => data.options.reverse();
    return [1, 2, 3].map((id) => {
      data.chosen = id;
      return [reverse, reverse, rotate, rotate, rotate].map((reorder) => (reorder(), select.value)).join("");
    });
  });
  assert.deepEqual([shown, errors], [["11111", "22222", "33333"], []]);
});
