import assert from "node:assert/strict";
import { test } from "node:test";
import { check, markedProject } from "../tests/support/check.js";

test("a member may have the name of one of the DOM's, but must still fit an interface", async (t) => {
  const project = markedProject(t, {
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "noImplicitOverride": true, "target": "es2022" } }',
    "chunk.prism": `<template><button @click="remove(3)">{title}</button></template>
      <script>
        interface Sized { size: number }
        export class FeedChunk extends Component<{ label: string }> implements Sized {
          after: string | null = null;
          firstChild = 1;
          private append(count: number) { return count; }
          remove(id: number) { this.append(id); }
          get title() { return this.data.label; }
          «TS2416»size = "large";
        }
      </script>`,
    "feed.prism": `<template><FeedChunk #ref="chunk" $data-label="'a'" @click="chunk.remove(«TS2345»'1')" /></template>
      <script>
        import { FeedChunk } from "./chunk.prism";
        export class FeedPage extends Component<{}> {}
      </script>`,
  });
  const { places, output } = await check(project);
  assert.deepEqual(places, project.expected, output);
});
