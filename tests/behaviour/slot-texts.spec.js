/** @jest-environment ./tests/behaviour/environment.js */
// A slot's content outlives the markers that it is shown between, and its texts must still be found.
import { expect } from "@jest/globals";
import { descendantsOf } from "../support/markup.js";
import { fixture } from "./fixture.js";

const type = "{ open: boolean }";
const children = {
  FoldBox: { type, template: '<p #if="open">(<slot>none</slot>)</p>' },
  BareBox: { type, template: '<template #if="open">(<slot>none</slot>)</template>' },
  PassBox: {
    type,
    head: 'import { FoldBox } from "./FoldBox.prism";',
    template: '<FoldBox $data-open="open"><slot></slot></FoldBox>',
  },
};

function translate({ $, window }) {
  for (const text of descendantsOf($("main-component"))) {
    if (text.nodeType !== 3 || !/\d/.test(text.data)) continue;
    const font = window.document.createElement("font");
    font.innerHTML = "<font>übersetzt</font>";
    text.replaceWith(font);
  }
}

/** Each letter is a step: hide, show, translate, write, or empty the texts and have the browser drop their nodes. */
const STORIES = ["thsw", "hstw", "thws", "hshstw", "thstwtw", "ew", "ehswtw", "hewstw"];

for (const context of ["isomorphic", "client"]) {
  for (const [content, shows] of [
    ["{a}", (a) => a],
    ["{a}<br>{a}<br>{a}", (a) => a.repeat(3)],
  ]) {
    for (const [open, a] of [
      [true, "0"],
      [true, ""],
      [false, "0"],
    ]) {
      const boxes = Object.keys(children).map((name) => `<${name} $data-open="open">${content}</${name}>`);
      const spec = {
        children,
        options: { context },
        template: STORIES.map((_, index) =>
          `<div>${boxes.join("")}</div>`.replaceAll('"open"', `"open${index}"`).replaceAll("{a}", `{a${index}}`),
        ).join(""),
        data: () => Object.assign({}, ...STORIES.map((_, index) => ({ [`open${index}`]: open, [`a${index}`]: a }))),
        modes: context === "client" ? ["client"] : ["client", "hydration"],
        check({ data }, tools) {
          const results = STORIES.map((story, index) => {
            const box = tools.$$("div")[index];
            let count = 0;
            const steps = {
              h: () => (data[`open${index}`] = false),
              s: () => (data[`open${index}`] = true),
              t: () => translate({ ...tools, $: () => box }),
              w: () => (data[`a${index}`] = `${++count}`),
              e() {
                data[`a${index}`] = "";
                box.normalize();
              },
            };
            for (const letter of `s${story}`) steps[letter]();
            return [`${story} ${box.textContent}`, `${story} ${`(${shows(data[`a${index}`])})`.repeat(boxes.length)}`];
          });
          expect(results.map(([actual]) => actual)).toEqual(results.map(([, wanted]) => wanted));
        },
      };
      fixture(`${content} in a slot follows its data (${context}, first ${open ? "shown" : "hidden"} as "${a}")`, spec);
    }
  }
}
