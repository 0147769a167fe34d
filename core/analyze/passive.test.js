import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "../../dist/core/index.js";
import { component } from "../../tests/support/components.js";

function warningsOf(parts, options) {
  const source = component("StoryCard", { head: "@Passive", type: "{ id: number; tags: string[] }", ...parts });
  const { diagnostics } = compile(source, { filename: "/story.prism", ...options });
  return diagnostics.map(
    ({ code, severity, message }) => `${severity} ${code}: ${message.replace(/ in the browser.*/, "")}`,
  );
}

test("code that needs a passive component's data in the browser gets a warning", () => {
  const cases = [
    [{ template: '<b @click="alert(id)"></b>' }, "This handler reads data"],
    [{ template: '<p #for="const tag of tags"><b @click="alert(tag)"></b></p>' }, "This handler reads data"],
    [
      {
        template: '<b @click="vote">{url}</b>',
        body: "get url() { return this.data.id; } vote() { fetch(this.url); }",
      },
      "url reads data",
    ],
    [{ body: "connected() { alert(this.data.id); }" }, "connected reads data"],
    [{ template: '<x-map .zoom="id"></x-map>' }, ".zoom is set"],
    [{ head: "@Passive @Carry(id)" }, "@Carry is for code that reads the field"],
  ];
  for (const [parts, message] of cases) {
    assert.deepEqual(warningsOf(parts), [`warning passive-reads-data: ${message}`]);
    assert.deepEqual(warningsOf(parts, { context: "client" }), []);
  }
});

test("what only renders a passive component may read its data", () => {
  const body = "get url() { return this.path(); } path() { return this.data.id; } close() { this.remove(); }";
  assert.deepEqual(warningsOf({ template: '<b @click="close">{url}</b>', body }), []);
});
