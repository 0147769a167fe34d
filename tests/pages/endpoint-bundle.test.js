import assert from "node:assert/strict";
import { test } from "node:test";
import { buildWithRollup } from "../support/bundlers.js";
import { component } from "../support/components.js";
import { createProject } from "../support/project.js";

test("a bundle with an endpoint and no page has none of the router's requests or history", async (t) => {
  const project = createProject(t, {
    "main.prism": component("StoryCard", {
      head: '@RenderFromEndpoint("/story/:id")',
      type: "{ id: number; title: string }",
      template: "<h2>{title}</h2>",
    }),
  });
  const code = (await buildWithRollup(project, { entry: "main.prism" })).files["main.js"];
  assert.match(code, /has no content/);
  assert.deepEqual(code.match(/prism-router|parseHTMLUnsafe|pushState/g), null);
});
