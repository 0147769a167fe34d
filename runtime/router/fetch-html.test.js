import assert from "node:assert/strict";
import { test } from "node:test";
import { JSDOM } from "jsdom";

test("a fetched page gets its shadow roots in a browser that has only DOMParser", async () => {
  const { document, Document, DOMParser, HTMLElement } = new JSDOM().window;
  assert.equal(Document.parseHTMLUnsafe, undefined);
  Object.assign(globalThis, { document, Document, DOMParser, HTMLElement });
  const { readDocument } = await import("../../dist/runtime/router/fetch-html.js");
  const host = (tag, content) => `<${tag}><template shadowrootmode="open">${content}</template></${tag}>`;
  const headers = { "content-type": "text/html" };
  const page = await readDocument(new Response(host("x-outer", host("x-inner", "text")), { headers }));
  assert.equal(page.querySelector("x-outer").shadowRoot.firstChild.shadowRoot.textContent, "text");
});
