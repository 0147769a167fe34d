import assert from "node:assert/strict";
import { test } from "node:test";
import { transformSync } from "oxc-transform";
import { browserTest } from "../../tests/support/browser.js";
import { CLI, eventually, node, prism, startServer, succeed } from "../../tests/support/cli.js";
import { createProject, readFolder } from "../../tests/support/project.js";

const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"/>`;
const manifest = (name, rest) => JSON.stringify({ name, version: "1.0.0", ...rest });

const FILES = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } }, "include": ["lib"] }',
  "prism.config.json": '{ "relativeBasePath": "/app" }',
  "prism.config.ts": `import { shouting } from "./plugins.ts";
    export default { plugins: [shouting(), false] satisfies unknown[] };`,
  "plugins.ts": `export const shouting = () => ({
      name: "shouting",
      resolveId: (id: string) => (id === "virtual:motto" ? "\\0motto" : null),
      load: (id: string) => (id === "\\0motto" ? 'export default "virtual";' : null),
      transform: (code: string, id: string) => (id.endsWith(".shout") ? { code: "export default " + JSON.stringify(code.toUpperCase()), map: null } : null),
    });`,
  ".env":
    "\ufeffPLACE=quay\r\nPUBLIC_NAME=overruled\r\nVITE_OLD=old\r\nPUBLIC_SET=file\r\nPRIVATE_WORD=from-${PLACE}\r\n",
  ".env.local": 'PUBLIC_NAME="Shop on the ${PLACE}" # a remark\n',
  "lib/factor.txt": "1",
  "lib/note.txt": "raw text",
  "lib/word.shout": "quiet",
  "lib/data.json": '{ "size": 3 }',
  "lib/dot.svg": svg(3),
  "lib/parts/a.ts": 'export default "a";',
  "lib/look.module.css": ".wide { order: 8 }",
  "lib/facts.ts": `import { twice } from "common-js";
    import motto from "virtual:motto";
    import word from "./word.shout";
    import text from "@lib/note.txt?raw";
    import data from "./data.json";
    const { PUBLIC_NAME, VITE_OLD } = import.meta.env;
    const parts = Object.keys(import.meta.glob("./parts/*.ts", { eager: true }));
    export const facts = [PUBLIC_NAME, VITE_OLD, import.meta.env.PUBLIC_SET, \`\${import.meta.env.PRIVATE_WORD}\`, twice(data.size), motto, word, text, parts].join();`,
  "lib/rows.server.ts": `import { createClient } from "@libsql/client";
    import { readFileSync } from "node:fs";
    const factor = readFileSync(new URL("./factor.txt", import.meta.url), "utf8");
    if (readFileSync(import.meta.dirname + "/factor.txt", "utf8") !== factor) throw new Error("Another file");
    export const answer = async () => (await createClient({ url: ":memory:" }).execute("select 6 * 7 * " + factor + " as n")).rows[0].n;`,
  "node_modules/common-js/package.json": manifest("common-js"),
  "node_modules/common-js/index.js": "exports.twice = (n) => 2 * n;",
  "node_modules/inner-ui/package.json": manifest("inner-ui", { type: "module", exports: "./index.js" }),
  "node_modules/inner-ui/index.js": 'export * from "./parts/index.js";',
  "node_modules/inner-ui/parts/index.js": 'export { InfoBadge } from "./info-badge.prism";',
  "node_modules/inner-ui/parts/pin.svg": svg(9),
  "node_modules/inner-ui/parts/info-badge.prism": `<template><b @click="n = twice(n)">{n}</b><img id="pin" src="pin.svg"></template>
    <script>import { twice } from "common-js"; @Default({ n: 1 }) export class InfoBadge extends Component<{ n: number }> {}</script>
    <style>b { order: 6 }</style>`,
  "node_modules/outer-ui/package.json": manifest("outer-ui", { type: "module", exports: "./index.js" }),
  "node_modules/outer-ui/index.js": 'export { InfoBadge } from "inner-ui";',
  "views/assets/styles/_sizes.scss": "$order: 2;",
  "views/assets/styles/site.scss": '@use "sizes"; body { order: sizes.$order }',
  "views/page.scss": 'h1 { order: 1 + 2; background: url("../lib/dot.svg") }',
  "views/my #1.svg": svg(4),
  "views/wide.svg": svg(10),
  "views/home.prism": `<template>
      <h1>{facts}</h1><p>{server}</p><InfoBadge /><i $class="look.wide"></i>
      <img id="imported" $src="dot"><img id="beside" src="my%20%231.svg?v=1"><img id="set" srcset="./wide.svg 1x, missing.png 9x">
      <button @click="compare">{result}</button><img id="fresh" #if="result" src="./wide.svg">
    </template>
    <script>
      import { InfoBadge } from "outer-ui";
      import dot from "@lib/dot.svg?url";
      import { facts } from "@lib/facts";
      import look from "../lib/look.module.css";
      import { answer } from "../lib/rows.server.js";
      import "./page.scss";
      @Page("/") export class HomePage extends Component<{ server: string; result?: string }> {
        @Server async load() { this.data.server = [await answer(), process.env.PRIVATE_WORD, import.meta.env.SSR, import.meta.env.PROD].join(); }
        async compare() {
          await import("../lib/late.ts");
          this.data.result = [facts, dot === this.querySelector("#imported")!.getAttribute("src"), import.meta.env.DEV].join();
        }
      }
    </script>`,
  "lib/late.ts": 'import "./late.css";',
  "lib/late.css": "button { order: 7 }",
};

const FACTS = "Shop on the quay,old,shell,undefined,6,virtual,QUIET,raw text,./parts/a.ts";
const ENV = { PUBLIC_SET: "shell", PORT: "0" };

async function checkPage(page, url, isBuilt) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  const each = (selectors, read) => Promise.all(selectors.map((selector) => page.locator(selector).evaluate(read)));
  // The development server reloads the page once it has bundled the packages.
  await eventually(async () => {
    errors.length = 0;
    await page.goto(url, { waitUntil: "networkidle" });
    await page.click("b");
    await page.click("button", { timeout: 10_000 });
    await page.locator("#fresh").waitFor({ timeout: 10_000 });
    assert.deepEqual(await each(["h1", "p", "b", "button"], (node) => node.textContent), [
      FACTS,
      `42,from-quay,true,${isBuilt}`,
      "2",
      `${FACTS},true,${!isBuilt}`,
    ]);
  });
  assert.deepEqual(await each(["body", "h1", "b", "button", "i"], (node) => getComputedStyle(node).order), [
    "2",
    "3",
    "6",
    "7",
    "8",
  ]);
  const widths = await each(["#imported", "#beside", "#set", "#pin", "#fresh"], (image) =>
    image.decode().then(() => image.naturalWidth),
  );
  assert.deepEqual(widths, [3, 4, 10, 9, 10]);
  assert.match(await page.getAttribute("#set", "srcset"), /^\/app\/\S+ 1x, missing\.png 9x$/);
  const [, background] = /"(.*)"/.exec(
    await page.locator("h1").evaluate((node) => getComputedStyle(node).backgroundImage),
  );
  assert.equal(await (await fetch(background)).text(), svg(3));
  assert.deepEqual(errors, []);
}

const project = (t, files) => createProject(t, { ...FILES, ...files }, { packages: ["sass", "@libsql/client"] });

browserTest("modules under prism dev, and edits of what only the server reads", async (page, t) => {
  const app = project(t);
  const { url } = await startServer(t, app, [CLI, "dev", "--port", "0"], ENV);
  await checkPage(page, url, false);

  const edit = (file, from, to) => app.write({ [file]: app.read(file).replace(from, to) });
  edit("lib/rows.server.ts", "6 * 7", "6 * 8");
  await page.getByText("48,from-quay").waitFor();
  await page.waitForLoadState("networkidle");
  edit("views/home.prism", "await answer()", '"edited"');
  await page.getByText("edited,from-quay").waitFor();
  // The edits to come would keep it reloading.
  await page.goto("about:blank");
  const serves = (text) => eventually(async () => assert.match(await (await fetch(url)).text(), text));
  edit(".env", "quay", "pier");
  await serves(/Shop on the pier[^]*from-pier/);
  edit("plugins.ts", '"virtual";', '"changed";');
  await serves(/changed,QUIET/);
  edit("lib/facts.ts", "import data", 'import "./rows.server.ts";\nimport data');
  await serves(/server-only-import[^]*home\.prism\n +imports lib.facts\.ts\n +imports lib.rows\.server\.ts/);
  edit("lib/facts.ts", '"./rows.server.ts"', '"node:os"');
  await serves(/node-import[^]*imports node:os/);
});

browserTest("the same modules in a build", async (page, t) => {
  const app = project(t);
  const { code, stderr } = await node(
    { ...app, env: { ...ENV, NODE_ENV: "test" } },
    CLI,
    "compile-app",
    "--minify",
    "--generateServer",
    "fetch",
  );
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  const out = readFolder(app.path("out"));
  assert.deepEqual(
    Object.keys(out).filter((name) => out[name].includes("from-quay") || name.endsWith(".scss")),
    [],
  );
  await checkPage(page, (await startServer(t, app, ["out/server/server.js"], ENV)).url, true);
});

test("TypeScript output has routes, hooks, variables, queries and a template's files", async (t) => {
  const app = createProject(
    t,
    {
      ".env": "PUBLIC_NAME=Shop\nWORD=private",
      "views/note.txt": "raw text",
      "views/dot.svg": svg(3),
      "views/look.scss": "",
      "views/hooks.server.ts":
        "export const handle = (visit: any, next: any) => ((visit.locals.word = process.env.WORD), next());",
      "views/ping.route.ts":
        'export const path = "/ping"; export const GET = ({ locals }: any) => new Response(locals.word);',
      "views/home.prism": `<template><img src="dot.svg">{text} {import.meta.env.PUBLIC_NAME} {import.meta.env.SSR}</template>
      <script>import text from "./note.txt?raw"; import "./look.scss"; @Page("/") export class HomePage extends Component {}</script>`,
    },
    { packages: ["sass"] },
  );
  await succeed(app, "compile-app", "--backendLanguage", "ts", "--generateServer", "fetch");
  for (const [name, code] of Object.entries(readFolder(app.path("out/server"))))
    if (name.endsWith(".ts"))
      app.write({ [`out/server/${name.replace(/ts$/, "js")}`]: transformSync(name, code).code });
  const { url } = await startServer(t, app, ["out/server/server.js"], { PORT: "0" });
  const [, image, text] = /<img src="(.*?)">(.*?)<\/home-page/.exec(await (await fetch(url)).text());
  assert.equal(text.replace(/<!--.*?-->/g, ""), "raw text Shop true");
  assert.equal(await (await fetch(new URL(image, url))).text(), svg(3));
  assert.equal(await (await fetch(`${url}ping`)).text(), "private");

  const { code, stderr } = await prism(app, "compile-app", "--backendLanguage", "rust");
  assert.equal(code, 1);
  assert.match(stderr, /hooks\.server\.ts:1:1 error rust-request-code[^]*ping\.route\.ts:1:1 error rust-request-code/);
});

test("a mistake in any kind of module names its file, with no stack", async (t) => {
  const home = (imported) =>
    `<template></template><script>import ${JSON.stringify(imported)}; export class HomePage extends Component {}</script>`;
  const app = createProject(
    t,
    {
      "views/a.prism": home("./broken.ts"),
      "views/broken.ts": "const a: = 1;",
      "views/b.prism": home("./broken.scss").replace("HomePage", "SecondPage"),
      "views/broken.scss": "a { order: $none }",
      "views/c.prism": "<template></template><style>a { background: url(nowhere.png) }</style>",
    },
    { packages: ["sass"] },
  );
  const { code, stderr } = await prism(app, "compile-app");
  assert.equal(code, 1);
  for (const message of [
    /broken\.ts:1:10/,
    /Undefined variable[^]*broken\.scss/,
    /c\.prism:1:\d+ error css-file-not-found/,
  ])
    assert.match(stderr, message);
  assert.doesNotMatch(stderr, /^ +at /m);
});

test("a server-only file is public by no other way either", async (t) => {
  const home = (code) => `<template><a @click="use()"></a></template><script>const use = () => ${code};
    @Page("/") export class HomePage extends Component { @Server load() {} }</script>`;
  const app = createProject(t, {
    "views/keys.server.js": "export default 1;",
    "views/worker.js": 'import key from "./keys.server.js"; postMessage(key);',
  });
  for (const [code, flags, files] of [
    ['new URL("./keys.server.js", import.meta.url)', []],
    ['new Worker(new URL("./worker.js", import.meta.url))', []],
    ['import("./keys.server.js?raw")', []],
    ['import("./keys.server.js")', ["--bundleOutput", "false"]],
    ["0", [], { "views/assets/keys.server.js": "" }],
  ]) {
    app.write({ "views/home.prism": home(code), ...files });
    const { stderr } = await prism(app, "compile-app", ...flags);
    assert.match(stderr, /error server-only-import/, code);
    assert.deepEqual(readFolder(app.path("out")), {});
  }
});
