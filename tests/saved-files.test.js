// A file as an editor or a person might save it gives the clean file's result, or a message that names the cause.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { bundlers } from "./support/bundlers.js";
import { runInJsdom } from "./support/components.js";
import { createProject } from "./support/project.js";

const clean = (name) => `<template>
  <ul class="menu" #for="const dish of dishes">
    <li $title="dish">Café {dish}</li>
  </ul>
  <pre>one
two</pre>
  <p>{closing}</p>
</template>
<script>
  const closing = \`a
<\` + "/script>";
  @Default({ dishes: ["crème", "寿司"] })
  export class ${name} extends Component<{ dishes: string[] }> {}
</script>
<style>
  li::after { content: "é"; }
</style>
`;

const utf16 = (text) => Buffer.from(text, "utf16le");

const VARIANTS = {
  Clean: String,
  Mark: (text) => `\ufeff${text}`,
  Crlf: (text) => text.replaceAll("\n", "\r\n"),
  Cr: (text) => text.replaceAll("\n", "\r"),
  Tabs: (text) => text.replaceAll("  ", "\t"),
  LittleEndian: (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  BigEndian: (text) => utf16(`\ufeff${text}`).swap16(),
  UpperCase: (text) =>
    text.replace(/(?<=<\/?)(template|script|style|ul|li|pre|p)\b|class(?==)/g, (word) => word.toUpperCase()),
  Unquoted: (text) => text.replace(/="(\w+)"/g, "=$1"),
  SingleQuoted: (text) => text.replace(/="(.+?)"/g, "='$1'"),
  OmittedEndTags: (text) => text.replace(/<\/(li|p)>/g, ""),
  Lang: (text) => text.replace("<script>", '<script lang="ts">').replace("<style>", '<style lang="css">'),
  EndTagInString: (text) => text.replace('<` + "/script>"', '` + "</script>"'),
  Reordered: (text) =>
    text
      .split(/^(?=<(?:script|style))/m)
      .reverse()
      .join(""),
  Größe: (text) => text.replace(/\bdish(es)?\b/g, "料理$1"),
};
const names = Object.keys(VARIANTS);
const pathOf = (name) => `Menüs für 2 #1/${name} é.prism`;

const REFUSED = [
  ["invalid-encoding", Buffer.from(clean("Latin").replace("寿司", ""), "latin1"), /:3:26/],
  ["unsupported-encoding", utf16(clean("Unmarked")), /UTF-16/],
  ["missing-template", "", /<template>/],
];

for (const [bundler, build] of Object.entries(bundlers)) {
  test(`${bundler}: every way of saving a file gives the same HTML, DOM and CSS`, async (t) => {
    const files = Object.fromEntries(names.map((name) => [pathOf(name), VARIANTS[name](clean(`${name}Menu`))]));
    for (const name of names.slice(1)) assert.notEqual(files[pathOf(name)], clean(`${name}Menu`));
    // The parent reads its children's files too.
    const imports = names.map((name) => `import { ${name}Menu } from "./${pathOf(name)}";`).join("\n");
    const main = `<template>${names.map((name) => `<${name}Menu />`).join("")}</template><script>${imports}</script>`;
    const project = createProject(
      t,
      { ...files, "main-view.prism": main, "main.js": 'import "./main-view.prism";' },
      { prefix: "prism é 名 " },
    );

    const client = await build(project, { output: bundler === "rollup" ? { format: "iife" } : {} });
    const { dir } = await build(project, { entry: "main-view.prism", options: { target: "server" }, outDir: "server" });
    const document = runInJsdom(client.js);
    const fromServer = document.createElement("template");
    fromServer.innerHTML = (await import(pathToFileURL(`${dir}/main.mjs`))).renderMainViewContent({});

    const expected =
      '<ul class="menu"><li title="crème">Café crème</li><li title="寿司">Café 寿司</li></ul><pre>one\ntwo</pre><p>a\n&lt;/script&gt;</p>';
    for (const parent of [document.body.firstChild, fromServer.content]) {
      const shown = [...parent.children].map((menu, index) => [
        names[index],
        menu.innerHTML.replace(/<!--.*?-->/g, ""),
      ]);
      assert.deepEqual(
        shown,
        names.map((name) => [name, expected]),
      );
    }
    assert.equal(client.css.match(/-menu li:+after/g).length, names.length);
    assert.deepEqual([...new Set(client.css.match(/(?<=content:\s*)".*?"/g))], ['"é"']);
    assert.deepEqual(client.warnings, []);
  });

  for (const [code, content, detail] of REFUSED) {
    test(`${bundler}: ${code} is refused by name`, async (t) => {
      await assert.rejects(build(createProject(t, { "a.prism": content }), { entry: "a.prism" }), ({ message }) => {
        assert.match(message, new RegExp(`a.prism:\\d+:\\d+.*${code}`));
        assert.match(message, detail);
        return true;
      });
    });
  }
}
