import assert from "node:assert/strict";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { compile, seal } from "../dist/core/tooling.js";
import { browserTest } from "../tests/support/browser.js";
import { eventually } from "../tests/support/cli.js";
import { createHost } from "../tests/support/in-memory.js";
import { PACKAGE_ROOT, readFolder, temporaryFolder } from "../tests/support/project.js";
import { serve } from "../tests/support/server.js";

const ROOT = join(PACKAGE_ROOT, "playground");
const RUNNING = "Server-rendered, then hydrated";

function fragmentOf(texts) {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text }));
  return `#source=${gzipSync(JSON.stringify({ files, sealed: false })).toString("base64url")}`;
}

/** The playground, as a visitor uses it. */
function visitorOf(page) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const tab = (name) => page.getByRole("tab", { name, exact: true });
  const result = page.frameLocator("iframe[title='The running result']");
  const settle = (status = RUNNING) => page.getByRole("status").getByText(status).waitFor();
  /** CodeMirror draws only the lines in view, so this asks it for the text. */
  const textOf = (selector) =>
    page.locator(`${selector} .cm-content`).evaluate((content) => content.cmTile.root.view.state.doc.toString());
  return {
    button,
    tab,
    result,
    settle,
    source: () => textOf("source-pane"),
    output: (name) =>
      tab(name)
        .click()
        .then(() => textOf("code-view")),
    async scriptSize() {
      const size = await page.locator("dt:text-is('JavaScript') + dd", { hasText: "B" }).textContent();
      return Number(size.replace(/\D/g, ""));
    },
    async openExample(folder) {
      await page.getByLabel("Example").selectOption(folder);
      await button("Open").click();
    },
    async write(text) {
      await page.getByLabel(/^Source of/).focus();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
    async name(action, name) {
      await button(action).click();
      await page.getByLabel("File name").fill(name);
      await page.keyboard.press("Enter");
    },
  };
}

browserTest("the playground", async (page, t) => {
  const site = temporaryFolder(t);
  const { build } = await import("vite");
  await build({ root: ROOT, logLevel: "error", build: { outDir: join(site, "any/path") } });
  const home = `${await serve(t, site)}/any/path/`;

  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  const { button, tab, result, settle, source, output, scriptSize, openExample, write, name } = visitorOf(page);
  const notice = (text) => page.getByRole("alert").getByText(text).waitFor();
  const logged = (text) => page.getByLabel("Console").getByText(text).first().waitFor();
  const receive = (files) => page.goto(home + fragmentOf(files));

  async function assertOutputIsNodes(folder, isSealed = false) {
    const files = readFolder(join(ROOT, "examples", folder));
    const shared = { host: createHost(files), minify: true, sourceMap: false };
    const verdicts = isSealed ? seal(["main.prism"], shared).verdicts : {};
    for (const filename of Object.keys(files).filter((file) => file.endsWith(".prism"))) {
      const options = { ...shared, filename, verdict: verdicts[filename] };
      const [client, server] = ["client", "server"].map((target) => compile(files[filename], { ...options, target }));
      await tab(filename).click();
      const shown = [await output("Client"), await output("Server"), await output("CSS")];
      assert.deepEqual(shown, [client.code, server.code, client.css?.code ?? ""]);
    }
  }

  await t.test("explains a damaged address, then renders, marks what is carried and hydrates", async () => {
    await page.goto(home + fragmentOf({ "main.prism": "<template>Cut short</template>" }).slice(0, -6));
    await notice("damaged or cut short");
    await settle();
    const marked = await page.locator("code-view mark").allTextContents();
    assert.deepEqual(marked, ['{"details":"A coast turns through each bulge once a day."}']);
    await page.getByText(/Carried data is 58 of its \d+ bytes/).waitFor();
    assert.doesNotMatch(await output("HTML"), /desk@example/);
    await result.getByText("41 votes").click();
    await result.getByText("42 votes").waitFor();
    await assertOutputIsNodes("sent-once");
  });

  await t.test("runs the other examples, open and sealed, with the code that Node gives", async () => {
    await openExample("lossless");
    await result.getByText("What does the browser have?").click();
    await result.getByText("code is the string 007").waitFor();

    await openExample("to-do");
    await result.getByLabel("New task").fill("Cast off");
    await result.getByText("Add").click();
    await result.getByText("3 left").waitFor();
    await assertOutputIsNodes("to-do");

    await openExample("long-list");
    await result.getByText("▲ 87", { exact: true }).waitFor();
    const open = await scriptSize();
    await page.getByLabel("Sealed build").check();
    await settle();
    assert.ok((await scriptSize()) < open / 4);
    await result.getByRole("button").first().click();
    assert.equal(await result.getByRole("button").first().textContent(), "▲ 88");
    await assertOutputIsNodes("long-list", true);
  });

  await t.test("adds, renames and removes files, and shows mistakes where they are", async () => {
    await receive({ "main.prism": "<template>Start</template>" });
    await result.getByText("Start").waitFor();
    await name("Add", "main.prism");
    await notice("There is already a file named main.prism");
    await page.keyboard.press("Escape");
    await name("Add", "word.ts");
    await write('export const word: string = "é😀";');
    await tab("word.ts").press("ArrowLeft");
    await write(
      '<template>{wrod}</template>\n<script>import { word } from "./word.ts";\nclass SayIt extends Component<{ n?: number }> {}</script>',
    );
    await settle("The source has errors");
    assert.equal(await page.locator(".cm-lintRange-error").textContent(), "wrod");
    await button("main.prism:1:12").click();
    await page.keyboard.press("Shift+End");
    await page.keyboard.insertText("word}</template>");
    await result.getByText("é😀").waitFor();

    await tab("word.ts").click();
    await name("Rename", "term.ts");
    await page.getByLabel("Problems").getByText('main.prism:2:31 error import: There is no "./word.ts"').waitFor();
    await button("Remove").click();
    await notice("Removed term.ts");
    await settle("The source has errors");
    await page.goBack();
    await tab("term.ts").click();
    assert.equal(await source(), 'export const word: string = "é😀";');
  });

  await t.test("marks the data in a page's comments, applies a style sheet, and places other mistakes", async () => {
    const main = `<template><p @click="alert(id)">Styled</p></template>
<script>import "./look.css"; @Page("/") class FrontPage extends Component<{ id: string }> {}</script>`;
    await receive({
      "main.prism": main,
      "look.css": 'p { order: 3; content: "</style>" }',
      "data.ts": 'export default { id: "-->\'" };',
    });
    assert.equal(await result.getByText("Styled").evaluate((p) => getComputedStyle(p).order), "3");
    await tab("HTML").click();
    assert.deepEqual(JSON.parse(await page.locator("code-view mark").textContent()), { id: "-->'" });

    const problem = (text) => page.getByLabel("Problems").getByText(text).waitFor();
    await receive({ "main.prism": main, "look.css": "", "data.ts": "export const id = 1;" });
    await problem("data.ts has no default export");
    await receive({ "main.prism": main, "copy.prism": main, "look.css": "", "data.ts": '"😀é"; let a = ;' });
    await problem("<front-page> is also the tag of main.prism");
    await problem("data.ts:1:16 error script-syntax");
  });

  await t.test("runs both sides of a shared source in another origin, with no network", async () => {
    const report = `console.log("origin", origin, "storage", await (async () => indexedDB.databases())().then(() => "open", () => "closed"),
      "fetch", await fetch("${home}asked-by-the-source").then(() => "sent", () => "refused"));`;
    const main =
      '<template><a href="/away">Away</a></template><script>import "./report.ts"; class TellAll extends Component {}</script>';
    await receive({ "main.prism": main, "report.ts": report, "data.ts": 'import "./report.ts"; export default {};' });
    await logged(/^Server: origin null storage closed fetch refused$/);
    await logged(/^origin null storage closed fetch refused$/);
    await result.getByText("Away").click();
    await logged("Links and forms lead nowhere");
    assert.equal(await page.locator("iframe").getAttribute("sandbox"), "allow-scripts allow-forms");
  });

  await t.test("stops an endless loop on either side, and keeps the text", async () => {
    const spinning = `<template><button @click="spin">Spin</button></template>
<script>class SpinTop extends Component { spin() { for (;;) try { while (true) this.id = "a"; } catch {} } }</script>`;
    await receive({
      "main.prism": "<template>Still</template>",
      "data.ts": "do self.turn = 1; while (Date); export default {};",
    });
    await logged("The server's render failed. RangeError: A loop ran for over 2 seconds");
    await tab("data.ts").click();
    await button("Remove").click();
    await write(spinning);
    // A click is lost if the result is replaced just after it.
    await eventually(async () => {
      await result.getByText("Spin").click();
      await page
        .getByLabel("Console")
        .getByText(/^RangeError: A loop ran/)
        .first()
        .waitFor({ timeout: 10_000 });
    });

    // A frozen page would not get to remove this note.
    await page.evaluate(() => {
      const note = Object.entries(sessionStorage)[0];
      addEventListener("pagehide", () => sessionStorage.setItem(...note));
    });
    await page.reload();
    await notice("may have frozen the page");
    assert.deepEqual([await source(), await page.locator("iframe").count()], [spinning, 0]);
  });

  await t.test("fits a narrow screen, and has asked no other origin for anything", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    assert.ok(requests.some((url) => url.endsWith(".wasm")));
    const isOwn = (url) => url.startsWith("data:") || url === home || url.startsWith(`${home}assets/`);
    assert.deepEqual(
      requests.filter((url) => !isOwn(url)),
      [],
    );
  });
});
