import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { existsSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import Ajv from "ajv";
import { runCheck } from "../dist/check/index.js";
import { check, markedProject, placesIn } from "../tests/support/check.js";
import { component } from "../tests/support/components.js";

const require = createRequire(import.meta.url);
const tsconfig = (compilerOptions, rest) =>
  JSON.stringify({ compilerOptions: { skipLibCheck: true, ...compilerOptions }, ...rest });

const RATING = `<template><button part="star" #ref="button" @click="rate(1)">{maxStars}{label}</button><slot name="hint"></slot></template>
<script>
  interface Data {
    /** The top of the scale. */
    maxStars: number;
    label: string;
  }
  /**
   * Lets a person give stars.
   * @slot hint - Shown after the stars.
   * @cssprop --star-color - The fill.
   */
  @Attributes(maxStars) @Default({ maxStars: 5 }) @Page("/rate")
  class StarRating extends Component<Data> {
    private hidden1 = 0;
    /** Gives a rating. */
    rate(stars: number) { this.dispatchEvent(new CustomEvent("rated", { detail: stars + this.hidden1 })); }
  }
</script>`;

test("a strict tsconfig is followed, and finds nothing in generated code", async (t) => {
  const strict = {
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noImplicitReturns: true,
    allowUnreachableCode: false,
  };
  const more = {
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    verbatimModuleSyntax: true,
    noPropertyAccessFromIndexSignature: true,
  };
  const project = markedProject(t, {
    "base.json": tsconfig({
      ...strict,
      ...more,
      module: "nodenext",
      lib: ["es2022"],
      baseUrl: ".",
      paths: { "~/*": ["ui/*"] },
    }),
    "tsconfig.json": '// A comment\n{ "extends": "./base.json", "compilerOptions": { «TS5025»"strct": true } }',
    "env.d.ts": "declare const VERSION: string;",
    "ui/types.ts": "export interface Data { label: string }",
    "ui/rating.prism": RATING,
    "ui/index.ts": 'export { StarRating } from "./rating.prism"; export const n: «TS2304»Component = 1;',
    "plain.prism": "<template>{a}</template>",
    "main.prism": `\ufeff${component("MainView", {
      template: '<StarRating $data="{ label }" #ref="stars" @click="if (label) return; go(1)" />',
      head: 'import { StarRating } from "~/index"; import { Data } from "~/types"; import { Passive } from "prism-sfc/runtime"; const «TS6133»spare = 1; @Passive',
      type: "Data",
      body: "stars: StarRating; go(«TS7006»x) { return x + VERSION; }",
    }).replaceAll("\n", "\r\n")}`,
  });
  const { places, output } = await check(project);
  assert.deepEqual(places.sort(), project.expected.sort(), output);
});

test("declarations give tsc the components' types, and the manifest is valid", async (t) => {
  const project = markedProject(t, {
    "ui/rating.prism": RATING,
    "ui/old.prism": component("Old"),
    "ui/mine.d.prism.ts": "export {};",
    "package.json": '{ "type": "module" }',
    "tsconfig.json": tsconfig({
      module: "nodenext",
      allowArbitraryExtensions: true,
      noEmit: true,
      skipLibCheck: false,
      types: ["prism-sfc/globals"],
    }),
    "use.ts": `import Rating, { renderStarRatingPage, streamStarRatingPage } from "./ui/rating.prism";
      import * as prism from "prism-sfc/runtime";
      import { render } from "prism-sfc/testing";
      const rating: Rating = document.createElement("star-rating");
      rating.rate(rating.maxStars + rating.data.label.length + rating.button.tabIndex);
      renderStarRatingPage({ label: "a" });
      streamStarRatingPage({ label: Promise.resolve("a") });
      (await render(Rating, { data: { label: "a" } })).element.rate(1);
      // @ts-expect-error
      rating.data.label = 1;
      // @ts-expect-error
      renderStarRatingPage({ maxStars: 1 });
      // @ts-expect-error
      render(Rating, { data: { label: 1 } });
      @TagName("a-b") @Shadow @prism.Default({ n: 1 })
      export class Ambient extends Component<{ n: number }> { @onSet("n") go() { return Router.goTo(\`/\${this.data.n}\`); } }
      // @ts-expect-error
      TagName("nohyphen");`,
  });
  const options = { paths: ["ui"], declarations: true, manifest: "meta/custom-elements.json" };
  assert.equal((await check(project, options)).output, "Checked 2 components: 0 errors, 0 warnings.\n");
  const tsc = spawnSync(process.execPath, [require.resolve("typescript/bin/tsc")], {
    cwd: project.root,
    encoding: "utf8",
  });
  assert.deepEqual([tsc.stdout, tsc.status], ["", 0]);

  const manifest = JSON.parse(project.read(options.manifest));
  const validate = new Ajv().compile(require("custom-elements-manifest/schema.json"));
  assert.ok(validate(manifest), JSON.stringify(validate.errors));
  assert.equal(manifest.modules[1].path, "../ui/rating.prism");
  const [rating] = manifest.modules[1].declarations;
  assert.deepEqual([rating.tagName, rating.description], ["star-rating", "Lets a person give stars."]);
  assert.deepEqual(rating.attributes, [
    {
      name: "max-stars",
      fieldName: "maxStars",
      description: "The top of the scale.",
      type: { text: "number" },
      default: "5",
    },
  ]);
  assert.deepEqual(
    rating.members.map(({ name }) => name),
    ["data", "maxStars", "rate"],
  );
  assert.deepEqual(rating.events, [{ name: "rated", type: { text: "CustomEvent<number>" } }]);
  assert.deepEqual(rating.slots, [{ name: "hint", description: "Shown after the stars." }]);
  assert.deepEqual(
    [rating.cssParts, rating.cssProperties],
    [[{ name: "star" }], [{ name: "--star-color", description: "The fill." }]],
  );

  await t.test("an error leaves them as they are", async () => {
    const before = project.read("ui/rating.d.prism.ts");
    project.write({ "ui/rating.prism": RATING.replace("stars: number", "stars: string") });
    assert.match((await check(project, options)).output, /1 error, 0 warnings\. Nothing was written/);
    assert.equal(project.read("ui/rating.d.prism.ts"), before);
  });

  await t.test("only files that it wrote are removed or replaced", async () => {
    project.write({ "ui/rating.prism": RATING });
    rmSync(project.path("ui/old.prism"));
    await check(project, options);
    assert.equal(existsSync(project.path("ui/old.d.prism.ts")), false);
    project.write({ "ui/mine.prism": component("Mine") });
    await assert.rejects(check(project, options), /mine\.d\.prism\.ts was not written by prism check/);
    assert.equal(project.read("ui/mine.d.prism.ts"), "export {};");
  });
});

test("a path with nothing to check is an error", async (t) => {
  const project = markedProject(t, { "empty/a.txt": "", "a.prism": component("A") });
  await assert.rejects(check(project, { paths: ["absent"] }), /nothing to check at .*absent/);
  await assert.rejects(check(project, { paths: ["empty"], watch: true }), /no \.prism file in .*empty/);
  await assert.rejects(check(project, { paths: ["empty/a.txt"] }), /is not a component/);
  await assert.rejects(check(project, { tsconfig: "absent.json" }), /no tsconfig at .*absent\.json/);
});

test("watch mode follows imported types, new folders and the tsconfig", { timeout: 180_000 }, async (t) => {
  const main = component("MainView", {
    template: "{n.toFixed()}",
    head: 'import { Data } from "../lib/types";',
    type: "Data",
    body: "go(x) {}",
  });
  const project = markedProject(t, { "views/main.prism": main, "lib/types.ts": "export type Data = { n: number };" });
  const [runs, stop] = [new EventEmitter(), new AbortController()];
  t.after(() => stop.abort());
  let output = "";
  const print = (text) => {
    output = text === "Checking…" ? "" : `${output}${text}\n`;
    if (text.startsWith("Watching")) runs.emit("end");
  };
  const until = async (...places) => {
    while (placesIn(output, project.root).join() !== places.join()) await once(runs, "end", { signal: t.signal });
  };
  const finished = runCheck({ root: project.root, paths: ["views"], watch: true, signal: stop.signal }, print);
  assert.match(output, /0 errors/);

  project.write({ "lib/types.ts": "export type Data = { n: boolean };" });
  await until("views/main.prism:1:14 TS2339");
  project.write({
    "lib/types.ts": "export type Data = { n: number };",
    "views/new/a.prism": "<template>{Math.x}</template>",
  });
  await until("views/new/a.prism:1:17 TS2339");
  project.write({ "views/new/a.prism": "<template></template>", "tsconfig.json": tsconfig({ strict: true }) });
  await until("views/main.prism:4:51 TS7006");
  stop.abort();
  assert.equal(await finished, 1);
});

test("it follows links as a build does, and reports duplicate tags and routes", async (t) => {
  const page = (name, route) =>
    `<template></template><script>${route} export class ${name} extends Component {}</script>`;
  const project = markedProject(t, {
    "shared/card.prism": `<template></template><script>import "./sum"; const «TS2322»n: number = ""; export class Card extends Component {}</script>`,
    "shared/sum.ts": 'export const «TS2322»sum: number = "";',
    "views/a.prism": page("SamePage", '@Page("/user/:id")'),
    "views/b.prism": page("«duplicate-tag»SamePage", '@Page("/b")'),
    "views/c.prism": page("OtherPage", '@Page(«duplicate-route»"/user/:name")'),
  });
  for (const [target, link] of [
    ["shared", "views/linked"],
    ["shared", "views/again"],
    ["views", "shared/back"],
    ["views/loop", "views/loop"],
  ])
    symlinkSync(project.path(target), project.path(link), "junction");
  const { places, output } = await check(project, { paths: ["views"] });
  assert.deepEqual(places.sort(), project.expected.sort());
  assert.match(output, /Checked 4 components/);
});

test("import.meta.env has the public variables", async (t) => {
  const project = markedProject(t, {
    "tsconfig.json": tsconfig({ strict: true }),
    "shop.prism": `<template>{import.meta.env.PUBLIC_SHOP.trim()}{import.meta.env.«TS2339»TOKEN}</template>
      <script>const «TS2322»side: string = import.meta.env.SSR; export class ShopView extends Component {}</script>`,
  });
  assert.deepEqual((await check(project)).places, project.expected);
});
