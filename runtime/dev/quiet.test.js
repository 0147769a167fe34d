// A warning about a sound component teaches people to ignore the rest.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { JSDOM } from "jsdom";
import { printProgram, programs } from "../../tests/properties/generators/program.js";
import { printScenario, scenarios } from "../../tests/properties/generators/scenario.js";
import { browserTest } from "../../tests/support/browser.js";
import { buildInMemory } from "../../tests/support/in-memory.js";
import { loadModules } from "../../tests/support/load-modules.js";
import { buildSite } from "../../tests/support/site.js";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 60) };

/** The generator does repeat keys, and hand children values of other types. */
const EARNED = /duplicate-key|type-mismatch[^]*in <[^]*in </;

test("generated components hydrate with no warning", async (t) => {
  const warnings = [];
  t.mock.method(console, "warn", (_, text) => EARNED.test(text) || warnings.push(text));
  for (const [raw, scenario] of fc.sample(fc.tuple(programs(), scenarios), settings)) {
    const program = printProgram(raw);
    // Some programs have types that lie.
    if (program.typing === "wrong") continue;
    const { data } = printScenario(program, { ...scenario, isLoose: false, steps: [] });
    const built = buildInMemory(program.files, { dev: true, declarativeShadowDOM: scenario.seed % 2 === 0 });
    const html = loadModules(built.server)("main.prism").renderMainComponent(new Function(`return ${data}`)());
    const { window } = new JSDOM(`<!doctype html><body>${html}`);
    window.reportError = (error) => warnings.push(error);
    await new Promise((resolve) => window.addEventListener("load", resolve));
    loadModules(built.client, window)("main.prism");
    assert.ok(window.document.querySelector("x-main").data);
    await new Promise(setImmediate);
    window.close();
    assert.deepEqual(warnings, [], `${warnings.join("\n")}\n${program.files["main.prism"]}\n${data}\n${html}`);
  }
});

const FEATURES = {
  "main.prism": `<template>
    <Framed $data="{ size }">{label}<b slot="end" #if="size">!</b></Framed><Once $data="{ size }" /><Blank /><Drafted />
    <Sealed size="2"><i>{label}</i></Sealed>
    <div #html="html"></div><div #markup="html"></div><div #ref="chart"></div><x-other .size="size">a</x-other>
    <select #bind="label"><option>a</option><option>b</option></select><noscript><p>a</p></noscript><pre>\n\n{label}</pre>
    <svg><linearGradient $id="label" /></svg>
  </template>
  <script>
    import Blank from "./blank.prism";
    import Drafted from "./drafted.prism";
    import Framed from "./framed.prism";
    import Once from "./once.prism";
    import Sealed from "./sealed.prism";
    globalThis.customElements?.define("x-other", class extends HTMLElement {
      set size(value) { this.setAttribute("size", value); this.append(value); }
    });
    export class Main extends Component<{ size: number; label: string; html: string }> {
      connected() { this.chart.append(document.createElement("canvas")); }
    }
  </script>`,
  "framed.prism":
    '<template><slot #if="size > 5"></slot><slot name="end">.</slot><slot name="other">{size}</slot></template>',
  "once.prism":
    "<template>{size}</template><script>@Passive export class Once extends Component<{ size: number }> {}</script>",
  "blank.prism":
    "<template>{size}</template><script>@NoSSRData export class Blank extends Component<{ size: number }> {}</script>",
  "drafted.prism": `<template>{text}</template><script>export class Drafted extends Component<{ text: string }> {
    @onGet(text) restore() { return "saved"; }
  }</script>`,
  "sealed.prism": `<template>{size}<slot></slot></template>
    <script>@Shadow @Attributes(size) export class Sealed extends Component<{ size: number }> {}</script>`,
};

for (const declarativeShadowDOM of [false, true]) {
  browserTest(
    `what rightly changes on waking gets no warning (declarativeShadowDOM: ${declarativeShadowDOM})`,
    async (page, t) => {
      const { server, open } = await buildSite(t, FEATURES, { options: { dev: true, declarativeShadowDOM } });
      const messages = await open(page, server.renderMainComponent({ size: 1, label: "b", html: "<B>a</b>" }));
      assert.equal(await page.locator("[ssr]").evaluateAll((all) => all.filter(({ data }) => data).length), 6);
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
      assert.deepEqual([await page.textContent("drafted-component"), messages], ["saved", []]);
    },
  );
}

browserTest("pages, a layout and fetched content get no warning", async (page, t) => {
  const files = {
    "main.js": 'export * from "./home.prism"; export * from "./story.prism"; import "./user.prism";',
    "frame.prism": `<template><h1>{site}</h1><slot></slot></template>
      <script>@Layout export class Frame extends Component<{ site: string }> {}</script>`,
    "home.prism": `<template><a relative href="/user/ada">Ada</a><Story $data="{ id: 1 }" /></template>
      <script>import Frame from "./frame.prism"; import Story from "./story.prism";
      @Page("/") @UseLayout(Frame) export class Home extends Component {}</script>`,
    "story.prism": `<template><p>{text}</p></template>
      <script>@RenderFromEndpoint("/story/:id") export class Story extends Component<{ id: number; text: string }> {}</script>`,
    "user.prism": `<template><h2>{name}</h2></template><script>import Frame from "./frame.prism";
      @Page("/user/:name") @UseLayout(Frame) export class User extends Component<{ name: string }> {
        async load({ name }) { this.data.name = await name; }
      }</script>`,
  };
  const { server, served, open } = await buildSite(t, files, { entry: "main.js", options: { dev: true } });
  served["story/1"] = server.renderStoryContent({ id: 1, text: "Fetched" });
  const [body] = /<router-component[^]*<\/router-component>/.exec(
    server.renderHomePage({}, { layout: { site: "News" } }),
  );
  const messages = await open(page, body);
  await page.waitForSelector("p:text-is('Fetched')");
  await page.click("a");
  await page.waitForSelector("h2:text-is('ada')");
  assert.deepEqual([await page.locator("frame-component").evaluate(({ data }) => data.site), messages], ["News", []]);
});
