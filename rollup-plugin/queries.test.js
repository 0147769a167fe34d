import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildWithRollup } from "../tests/support/bundlers.js";
import { createProject } from "../tests/support/project.js";

test("?raw, ?url, variables and a template's files follow edits through Rollup's cache", async (t) => {
  const project = createProject(t, {
    "note.txt": "one",
    "a.prism": '<template><video poster="note.txt#t"></video></template>',
    "b.prism": '<template><img src=" ./note.txt "><img src="/note.txt"><img src=".env"></template>',
    ".env": "",
    "main.js": `export { default as text } from "./note.txt?raw"; export { default as url } from "./note.txt?url";
      export { renderAComponent as a } from "./a.prism"; export { renderBComponent as b } from "./b.prism";
      export const env = [import.meta.env.PUBLIC_WORD, import.meta.env?.SSR, import.meta.env.PATH, "PATH" in import.meta.env];`,
  });
  t.after(() => delete process.env.PUBLIC_WORD);
  let cache;
  for (const word of ["one", "two"]) {
    project.write({ "note.txt": word });
    process.env.PUBLIC_WORD = word;
    const built = await buildWithRollup(project, { options: { target: "server" }, outDir: word, cache });
    ({ cache } = built);
    const { text, url, a, b, env } = await import(pathToFileURL(`${built.dir}/main.mjs`));
    const [, poster] = /poster="\/(.*?)#t"/.exec(a());
    assert.deepEqual([text, built.files[url.slice(1)], built.files[poster]], [word, word, word]);
    assert.ok(b().includes(`<img src="/${poster}"><img src="/note.txt"><img src=".env">`));
    assert.deepEqual([env, built.warnings], [[word, true, undefined, false], []]);
  }
});
