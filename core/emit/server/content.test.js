import assert from "node:assert/strict";
import { test } from "node:test";
import { component } from "../../../tests/support/components.js";
import { buildInMemory } from "../../../tests/support/in-memory.js";
import { loadModules } from "../../../tests/support/load-modules.js";

test("a value in two holes is written by the rules of each, beside attributes that may be absent", () => {
  const template = '<a $title="`by ${name}`" $href="link" $hidden="!name" $lang="link">{name}!</a>';
  const { server } = buildInMemory({ "main.prism": component("Main", { template, head: "@Passive" }) });
  const { renderMainContent } = loadModules(server)("main.prism");
  for (const [data, html] of [
    [{ name: "a<b", link: "/x" }, '<a title="by a&lt;b" href="/x" lang="/x">a&lt;b!</a>'],
    [{ name: null }, '<a title="by null" hidden>!</a>'],
    [{ name: 1, link: "javascript:x" }, '<a title="by 1" lang="javascript:x">1!</a>'],
  ])
    assert.equal(renderMainContent(data), html);
});
