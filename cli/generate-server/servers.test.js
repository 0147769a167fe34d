import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { node, startServer, succeed } from "../../tests/support/cli.js";
import { PACKAGE_ROOT, createProject } from "../../tests/support/project.js";

const TSC = join(PACKAGE_ROOT, "node_modules/typescript/bin/tsc");
const STRICT = [
  "--strict",
  "--module",
  "nodenext",
  "--target",
  "es2022",
  "--types",
  "node",
  "--verbatimModuleSyntax",
  "--skipLibCheck",
];

// The binary itself: the package's launcher would leave it running when it is stopped.
const DENO = (
  existsSync(join(PACKAGE_ROOT, "node_modules/@deno")) ? readdirSync(join(PACKAGE_ROOT, "node_modules/@deno")) : []
)
  .flatMap((name) => ["deno", "deno.exe"].map((file) => join(PACKAGE_ROOT, "node_modules/@deno", name, file)))
  .find((file) => existsSync(file));
const needsDeno = { skip: !DENO && process.env.CI !== "true" && "The deno package has no binary for this platform" };

const files = {
  "package.json": '{ "type": "module", "dependencies": { "express": "*", "@oakserver/oak": "*", "prism-sfc": "*" } }',
  "views/assets/robots.txt": "User-agent: *",
  "views/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "views/words.json": '{ "hello": "Hello" }',
  "views/shout.js": "export const shout = (text) => `${text}!`;",
  "views/browser.ts": "export const track = () => location.href;\nlocation.hash;",
  "views/parts/index.ts": 'export { Badge } from "./badge.prism";',
  "shared/types.ts":
    'export interface Post { title: string; tags: string[]; at?: Date }\nexport enum Mood { Calm = "calm" }',
  "views/parts/badge.prism": `<template><b #if="tags.length" $class="{ many: tags.length > 1 }">{tags.map(tag => "#" + tag).join(" ")}</b><slot></slot></template>
    <script>import { Post } from "../../shared/types"; export class Badge extends Component<Pick<Post, "tags">> {}</script>`,
  "views/frame.prism": `<template><img $src="logo" alt=""><p>{site}</p><slot></slot></template>
    <script>import logo from "./logo.svg"; @Layout @Default({ site: "Site" }) export class Frame extends Component<{ site: string }> {}</script>`,
  "views/hello.page.prism": `<template>
      <h1 @click="clicked">{greeting}</h1>
      <ul #for="const [index, { title, tags }] of posts.entries()"><li>{index} {title}<Badge $data="{ tags }">{Mood.Calm}</Badge></li></ul>
    </template>
    <script>
      import type { ServerVisit } from "prism-sfc/router";
      import { Post, Mood } from "../shared/types";
      import { track } from "./browser";
      import { Frame } from "./frame.prism";
      import { Badge } from "./parts";
      import { shout } from "./shout.js";
      import words from "./words.json";
      @Page("/hello/:name") @UseLayout(Frame) @Title(\`Hi \${name}\`) @Metadata({ description: name }) @Default({ posts: [] })
      export class Hello extends Component<{ name: string; posts: Post[] }> {
        get greeting() { return shout(\`\${words.hello}, \${this.data.name}\`); }
        clicked() { track(); }
        @Action sign(form: FormData, { cookies }: ServerVisit) {
          for (const name of ["first", "second"]) cookies.set(name, String(form.get(name)));
          void Promise.reject(new Error("dropped"));
        }
        load({ name }) {
          if (name === "broken") throw new Error("hunter2");
          const posts = new Promise((resolve) => setTimeout(resolve, 50, [{ title: "First", tags: ["a", "b"] }]));
          this.data = { name, posts: posts as never };
        }
      }
    </script>
    <style>h1 { color: teal; }</style>`,
};

async function build(t, settings, more = {}) {
  const packages = ["express", "@oakserver/oak", "@types"];
  const project = createProject(
    t,
    { ...files, ...more, "prism.config.json": JSON.stringify({ relativeBasePath: "/app", ...settings }) },
    { packages },
  );
  await succeed(project, "compile-app");
  return project;
}

async function checkSite(url) {
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/app\/?$/);
  const get = (path, init) => fetch(new URL(path, url), init);
  const html = await (await get("/app/hello/Ada")).text();
  assert.match(html, /Hello, Ada!.*#a #b.*calm/s);
  for (const [pattern, type] of [
    [/src="([^"]+\.js)"/, /javascript/],
    [/href="([^"]+\.css)"/, /css/],
    [/src="([^"]+\.svg)"/, /svg/],
  ]) {
    const response = await get(pattern.exec(html)[1]);
    assert.match(response.headers.get("content-type"), type);
    assert.match(response.headers.get("cache-control"), /max-age=31536000, immutable/);
    assert.ok(await response.text());
  }
  const robots = await get("/app/robots.txt");
  assert.deepEqual([await robots.text(), robots.headers.get("cache-control")], ["User-agent: *", "no-cache"]);
  assert.equal(
    (await get("/app/robots.txt", { headers: { "if-none-match": robots.headers.get("etag") } })).status,
    304,
  );
  for (const path of ["/app/nothing", "/app/server/server.js", "/hello/Ada"])
    assert.equal((await get(path)).status, 404, path);
  assert.equal((await get("/app/hello/Ada", { method: "HEAD" })).status, 200);
  assert.equal((await get("/app/hello/Ada", { method: "POST", body: "x" })).status, 405);
  const post = (origin) =>
    get("/app/hello/Ada?/sign", {
      method: "POST",
      body: new URLSearchParams("first=1&second=2"),
      headers: { origin },
      redirect: "manual",
    });
  const signed = await post(new URL(url).origin);
  assert.deepEqual(
    [signed.status, signed.headers.get("location"), ...signed.headers.getSetCookie().map((line) => line.split(";")[0])],
    [303, "/app/hello/Ada", "first=1", "second=2"],
  );
  assert.equal((await post("http://127.0.0.1:1")).status, 403);
  const broken = await get("/app/hello/broken");
  assert.deepEqual([broken.status, await broken.text()], [500, "Internal server error\n"]);
}

const LOOPBACK = { PORT: "0", HOST: "" };

for (const kind of ["fetch", "express", "oak"]) {
  test(`the ${kind} server runs on Node, and says why when it cannot`, async (t) => {
    const project = await build(t, { generateServer: kind });
    const { url, stop } = await startServer(t, project, ["out/server/server.js"], LOOPBACK);
    await checkSite(url);
    await assert.rejects(
      startServer(t, project, ["out/server/server.js"], { ...LOOPBACK, PORT: new URL(url).port }),
      /Cannot listen on 127\.0\.0\.1.*Set PORT/,
    );
    if (kind === "fetch")
      await assert.rejects(
        startServer(t, project, ["out/server/server.js"], { PORT: "eighty" }),
        /PORT must be a number/,
      );
    assert.equal(await stop(), 0);
  });
}

const denoOptions = (project) => ({
  cwd: project.root,
  env: { ...process.env, ...LOOPBACK, DENO_DIR: project.path(".deno"), DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" },
});

for (const [kind, language] of [
  ["fetch", "js"],
  ["oak", "js"],
  ["fetch", "ts"],
]) {
  test(`the ${kind} server in ${language} runs on Deno`, needsDeno, async (t) => {
    const project = await build(t, { generateServer: kind, backendLanguage: language, deno: true });
    const entry = `out/server/server.${language}`;
    if (language === "ts") {
      // Deno reads a package's declarations only where the package is really inside node_modules.
      unlinkSync(project.path("node_modules/prism-sfc"));
      for (const part of ["package.json", "dist/runtime", "dist/server"])
        cpSync(join(PACKAGE_ROOT, part), project.path("node_modules/prism-sfc", part), { recursive: true });
      const { status, stderr } = spawnSync(DENO, ["check", "--no-remote", entry], denoOptions(project));
      assert.equal(status, 0, `${stderr}`);
    }
    const server = spawn(
      DENO,
      ["run", "--cached-only", "--allow-net=127.0.0.1", "--allow-read", "--allow-env", entry],
      denoOptions(project),
    );
    t.after(() => server.kill("SIGKILL"));
    let errors = "";
    server.stderr.on("data", (chunk) => (errors += chunk));
    const [line] = await Promise.race([once(server.stdout, "data"), once(server, "close").then(() => [errors])]);
    assert.match(`${line}`, /^Listening/);
    await checkSite(/http:\S+/.exec(line)[0]);
  });
}

const usage = `
  import { renderHelloPage, streamHelloPage } from "./out/server/hello.page.prism.js";
  import { renderFrameComponent } from "./out/server/frame.prism.js";
  export const html: string = renderHelloPage({ name: "Ada" }, { layout: { site: "Mine" } }) + renderFrameComponent();
  export const stream: ReadableStream<Uint8Array> = streamHelloPage({
    name: Promise.resolve("Ada"),
    posts: [Promise.resolve({ title: "T", tags: [Promise.resolve("a")], at: new Date(0) })],
  });
  export const mistakes = () => [
    // @ts-expect-error: a required field is missing
    renderHelloPage({ posts: [] }),
    // @ts-expect-error: a wrong type, from another file
    renderHelloPage({ name: "Ada", posts: [{ title: 1, tags: [] }] }),
    // @ts-expect-error: only the stream takes a promise
    renderHelloPage({ name: Promise.resolve("Ada") }),
    // @ts-expect-error: a promise of the wrong type
    streamHelloPage({ name: Promise.resolve(1) }),
    // @ts-expect-error: the layout's data is typed too
    renderHelloPage({ name: "Ada" }, { layout: { site: 1 } }),
  ];`;

test("TypeScript output passes tsc --strict, types its callers, and renders what JavaScript output does", async (t) => {
  const project = await build(t, { backendLanguage: "ts", generateServer: "express" }, { "usage.ts": usage });
  assert.deepEqual(await node(project, TSC, ...STRICT, "usage.ts", "out/server/server.ts"), {
    code: 0,
    stdout: "",
    stderr: "",
  });
  await checkSite((await startServer(t, project, ["out/server/server.js"], LOOPBACK)).url);

  const plain = await build(t, {});
  const render = async ({ path }) =>
    (await import(pathToFileURL(path("out/server/hello.page.prism.js")))).renderHelloPage({ name: "<Ada>" });
  assert.equal(await render(project), await render(plain));
});
