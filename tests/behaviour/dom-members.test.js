// In a real browser, as jsdom's own selectors would trip over these classes.
import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { buildSite } from "../support/site.js";

/** A field for every member that an element has. */
function listFields() {
  const prototypes = [EventTarget, Node, Element, HTMLElement].map(({ prototype }) => prototype);
  const names = new Set(["host", ...prototypes.flatMap(Object.getOwnPropertyNames)]);
  names.delete("constructor");
  return [...names].map((name) => `${name} = "mine";`).join("\n");
}

const filesWith = (body) => ({
  "chunk.prism": component("FeedChunk", {
    template: '<b @click="count++">{count}</b><slot name="note">none</slot>',
    type: "{ count: number }",
    body: `${body}\nconnected() { (window as any).seen = this.after; }`,
  }),
  "box.prism": component("ShadedBox", {
    head: "@Shadow",
    template: "<q>{text}</q><slot></slot>",
    type: "{ text: string }",
    body,
  }),
  "leaf.prism": component("PlainLeaf", { template: "<u>{text}</u>", type: "{ text: string }", body }),
  "main.prism": component("MainView", {
    head: 'import { FeedChunk } from "./chunk.prism"; import { ShadedBox } from "./box.prism"; import { PlainLeaf } from "./leaf.prism";',
    template: `<div #for="const chunk of chunks">
        <FeedChunk $data="chunk" $class="kind" $style="color: kind" $hidden="!open" @click="clicks++"><PlainLeaf slot="note" $data-text="kind" /></FeedChunk>
      </div><p><PlainLeaf #if="open" $data-text="kind" /><PlainLeaf $data-text="kind" />{clicks}</p><ShadedBox $data-text="kind">{kind}</ShadedBox>`,
    type: "{ chunks: { count: number }[]; kind: string; open: boolean; clicks: number }",
    body,
  }),
});

const data = { chunks: [{ count: 1 }, { count: 5 }], kind: "red", open: true, clicks: 0 };

function use(given) {
  const $ = (selector) => document.querySelector(selector);
  if (given) document.body.append(Object.assign(document.createElement("main-view"), { data: given }));
  $("p").prepend(document.createElement("ins"));
  $("p").lastChild.replaceWith(Object.assign(document.createElement("font"), { textContent: "null" }));
  $("b").click();
  const { data, firstChild } = $("main-view");
  data.chunks.push({ count: 7 });
  data.chunks.reverse();
  data.chunks.splice(1, 1);
  Object.assign(data, { kind: "tan", open: false });
  return [document.body.textContent, !!$("feed-chunk.tan[hidden][style*=tan]"), firstChild, window.seen];
}

for (const options of [{ declarativeShadowDOM: true }, { context: "client" }, { dev: true }]) {
  browserTest(`members named like the DOM's break nothing, with ${JSON.stringify(options)}`, async (page, t) => {
    const site = await buildSite(t, filesWith(await page.evaluate(listFields)), { options });
    for (const isHydrated of options.context ? [false] : [false, true]) {
      const messages = await site.open(page, isHydrated ? site.server.renderMainViewComponent(data) : "");
      const seen = await page.evaluate(use, !isHydrated && data).catch(String);
      assert.deepEqual([seen, messages], [["7tan2tantan1tan", true, "mine", "mine"], []]);
    }
  });
}
