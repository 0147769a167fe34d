// A sealed build finds its live nodes by pins, and leaves some tags undefined. The guarantees of hydration still hold.
import assert from "node:assert/strict";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { browserTest } from "./support/browser.js";
import { buildWithRollup } from "./support/bundlers.js";
import { createProject } from "./support/project.js";
import { files, sealed } from "./support/sealed-leaves.js";
import { serve } from "./support/server.js";
import { tamperWith } from "./support/tamper.js";
import { twoBrowserTest } from "./support/two-browsers.js";

async function buildApp(options) {
  const project = createProject({ after }, files);
  const settings = { sealed: sealed.map((name) => project.path(name)), clientSideRouting: false, ...options };
  const { js } = await buildWithRollup(project, { options: settings, output: { format: "iife" } });
  await buildWithRollup(project, { entry: "server.js", outDir: "server", options: { ...settings, target: "server" } });
  return { js, server: await import(pathToFileURL(project.path("server/main.mjs"))) };
}
const { js, server } = await buildApp();

const SCRIPT = '<script src="/main.js"></script>';
const serveApp = (t, html, script = js) =>
  serve(t, { "main.js": script, "index.html": `<!doctype html><meta charset=utf-8>${html}` });

async function open(page, t, html, script) {
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  await page.goto(await serveApp(t, html, script));
  return errors;
}

const vote = {
  title: "High tide",
  canVote: true,
  score: 120,
  views: 34,
  note: "a note",
  hint: "a hint",
  author: "Ada L",
};
const poll = {
  ...{ title: "High tide", hint: "", picked: "" },
  options: ["a", "b"].map((id) => ({ id, name: `option ${id}`, isOpen: id === "b", score: 120 })),
};
const board = {
  ...{ title: "High tide", isNew: false, tags: ["tag a", "tag b"], score: 120, isOpen: true },
  ...{ tasks: [{ name: "task a" }, { name: "task b" }], terms: [10, 20].map((count) => ({ word: "a word", count })) },
};

for (const [name, html, expected] of [
  [
    "a lone leaf",
    server.renderVoteBoxComponent(vote),
    "High tide122Seen 136 timesa note!!by Ada L!! agoup|a hint!!|true|0",
  ],
  [
    "a lone leaf with branches",
    server.renderStepBoxComponent({ title: "High tide", step: 0, score: 120, note: "a note", isDone: false }),
    "High tideAt step 2is done122next|a note!!|true|0",
  ],
  [
    "a lone leaf with rows",
    server.renderPollBoxComponent(poll),
    "High tideis pickedoption aoption b122is highup|!!|true|0",
  ],
  [
    "a component with static and live blocks",
    server.renderTaskBoardComponent(board),
    "High tidetag atag btask atask bnewnewa word10a word22122High tide has 122 points add|||0",
  ],
]) {
  browserTest(`other code's changes are not data in ${name}`, async (page, t) => {
    await open(page, t, "");
    const results = Object.entries(await page.evaluate(tamperWith, [html, js]));
    assert.ok(results.length > 50);
    assert.deepEqual(
      results.filter(([, shown]) => shown !== expected),
      [],
    );
  });
}

browserTest("a lone leaf's values come back exactly, whatever their declared types", async (page, t) => {
  const values = [1e21, -1.5, NaN, -0, Infinity, null, undefined, "", "7", " a\r\n\0", 10n ** 30n, true, new Date(1)];
  await open(
    page,
    t,
    values.map((value) => server.renderValueProbeComponent({ count: value, text: value })).join("") + SCRIPT,
  );
  const seen = await page.evaluate(() =>
    [...document.querySelectorAll("value-probe")].map((probe) => {
      probe.querySelector("button").click();
      return [...window.seen, probe.textContent];
    }),
  );
  assert.deepEqual(
    seen,
    values.map((value) => [value, value, "0see"]),
  );
  assert.equal(await page.evaluate(() => customElements.get("value-probe")), undefined);
});

browserTest("a lone leaf reads nothing on load, and a click reads one element", async (page, t) => {
  const spy = `<script>
    window.readers = new Set();
    const { get } = Object.getOwnPropertyDescriptor(Node.prototype, "textContent");
    Object.defineProperty(Node.prototype, "textContent", { get() { readers.add(this.parentNode.closest("vote-box")); return get.call(this); } });
  </script>`;
  // The script is in the head, and runs before the elements are parsed.
  await open(page, t, spy + SCRIPT + server.renderVoteBoxComponent(vote).repeat(50));
  assert.deepEqual(
    await page.evaluate(() => [window.readers.size, document.querySelectorAll(":disabled").length]),
    [0, 0],
  );
  await page.locator("button").nth(20).click();
  assert.equal(await page.evaluate(() => window.readers.size), 1);
  assert.deepEqual((await page.locator("b").allInnerTexts()).slice(19, 22), ["120", "121", "120"]);
});

browserTest("lone leaves that arrive later work, and follow a store", async (page, t) => {
  const badge = (factor) => server.renderCartBadgeComponent({ factor });
  const errors = await open(page, t, `<main>${badge(1)}${badge(10)}</main>${SCRIPT}`);
  await page.locator("button").first().click();
  await page.evaluate(
    (html) => document.querySelector("main").insertAdjacentHTML("beforeend", html),
    badge(100) + server.renderVoteBoxComponent({ ...vote, isNew: true }),
  );
  await page.click("vote-box button");
  assert.deepEqual([await page.locator("b, em").allTextContents(), errors], [["2", "20", "200", "121", "122"], []]);
  assert.equal(await page.evaluate(() => customElements.get("cart-badge")), undefined);
});

twoBrowserTest(
  "a lone leaf's class works as any other does, and a reload leaves its control as the server had it",
  async (page, t) => {
    await page.goto(await serveApp(t, server.renderHostBoxComponent({ a: 1 }) + SCRIPT));
    await page.focus("input");
    await page.click("button");
    const state = () =>
      page.evaluate(() => [
        window.log ?? [],
        document.querySelector("button").disabled,
        !customElements.get("host-box"),
      ]);
    assert.deepEqual(await state(), [["input", "1", "3", "none1host-box"], true, true]);
    await page.reload();
    assert.deepEqual(await state(), [[], false, true]);
  },
);

twoBrowserTest(
  "a lone leaf's branch goes while it has the focus, and takes what stands in for its element",
  async (page, t) => {
    await page.goto(await serveApp(t, server.renderEditBoxComponent({ isOpen: true, blurs: 0 }) + SCRIPT));
    const shown = () =>
      page.evaluate(() => [...document.querySelectorAll("edit-box *")].map((each) => each.constructor.name).join(" "));
    await page.evaluate(() => {
      addEventListener("error", ({ message }) => document.body.append(message));
      document.querySelector(".icon").replaceWith(document.createElement("img"));
    });
    await page.focus("input");
    await page.keyboard.press("Enter");
    assert.match(await shown(), /^HTMLAnchorElement SVGSVGElement( SVGCircleElement)?$/);
    await page.click("a");
    assert.equal(await shown(), "HTMLFormElement HTMLInputElement HTMLElement");
    await page.focus("input");
    await page.evaluate(() => document.activeElement.blur());
    assert.equal(await shown(), "HTMLAnchorElement SVGSVGElement SVGCircleElement");
    assert.match(await page.evaluate(() => document.body.textContent), /^edit [12]$/);
    assert.equal(await page.evaluate(() => !customElements.get("edit-box")), true);
  },
);

browserTest(
  "the rows of a lone leaf come back exactly, each by itself, and a repeated item is one",
  async (page, t) => {
    const twin = { id: 2, count: 20 };
    const rows = [{ id: 1, count: 10 }, twin, { id: NaN, count: "7" }, twin, { id: 5, count: 50 }];
    const html = server.renderRowsBoxComponent({ tags: new Set(["a", "", null, 7]), rows });
    const errors = await open(page, t, html + server.renderRowsBoxComponent({ tags: ["b", " c"], rows: [] }) + SCRIPT);
    const [seen, shown, isRead] = await page.evaluate(() => {
      const items = [...document.querySelectorAll("li")];
      let isRead = false;
      Object.defineProperty(items[0].firstChild, "textContent", { get: () => (isRead = true) });
      // As a drag library would.
      items[0].before(items[4]);
      for (const element of [...document.querySelectorAll("a"), ...items.slice(1)]) element.click();
      return [window.seen, items.map(({ innerText }) => innerText), isRead];
    });
    const clicked = [
      [1, 2, 20],
      [2, NaN, 7],
      [3, 2, 21],
      [4, 5, 50],
    ];
    assert.deepEqual(seen, [["a"], [""], [null], [7], ["b"], [" c"], ...clicked]);
    assert.deepEqual([shown, isRead, errors], [["10", "22", "8", "22", "51"], false, []]);
    assert.equal(await page.evaluate(() => customElements.get("rows-box")), undefined);
  },
);

twoBrowserTest(
  "a lone leaf's rows follow its data, and a reload leaves their controls as the server had them",
  async (page, t) => {
    const options = [125, 120, 120].map((score, id) => ({ id: `${id}`, name: "", isOpen: true, score }));
    await page.goto(
      await serveApp(t, server.renderPollBoxComponent({ title: "", hint: "", picked: "2", options }) + SCRIPT),
    );
    const state = () =>
      page.evaluate(() =>
        [...document.querySelectorAll("li")].map((row) => row.className + row.lastChild.disabled).join(),
      );
    await page.click("button");
    assert.equal(await state(), "ontrue,false,false");
    await page.reload();
    assert.equal(await state(), "false,false,onfalse");
    assert.equal(await page.evaluate(() => !customElements.get("poll-box")), true);
  },
);

browserTest("a lone leaf's records are observed at any depth, and one in several places is one", async (page, t) => {
  const [ada, bo] = [{ name: "Ada" }, { name: "Bo" }];
  const post = { stats: { likes: 1 }, author: ada, draft: true };
  const pages = [
    { post, editor: ada, replies: [{ by: bo }, { by: ada }] },
    { post, replies: [{ by: { ...ada } }] },
  ];
  const errors = await open(page, t, pages.map((data) => server.renderPostBoxComponent(data)).join("") + SCRIPT);
  for (const button of await page.locator("button").all()) await button.click();
  assert.deepEqual(
    [await page.locator("post-box").allTextContents(), errors],
    [["2AdatrueAdatrueBoAdatruelike", "2AdafalseAdalike"], []],
  );
  assert.equal(await page.evaluate(() => customElements.get("post-box")), undefined);
});

const stale = (html) => html.replaceAll(/ssr=(["'])\w{4}/g, "ssr=$10000");

browserTest("stale or damaged markup stays plain HTML, with one error", async (page, t) => {
  const [leaf, whole] = [server.renderVoteBoxComponent(vote), server.renderTaskBoardComponent(board)];
  const rows = server.renderPollBoxComponent(poll);
  const steps = server.renderStepBoxComponent({ title: "", step: 0, score: 1, note: "a", isDone: false });
  const errors = await open(page, t, "");
  for (const [html, errorsOnLoad] of [
    [stale(leaf).repeat(2), 1],
    [leaf.replace("120", "1 20"), 0],
    [leaf.replace(/<b _p=\d>/, "<b>"), 0],
    [leaf.replaceAll("<!--_p-->", ""), 0],
    [leaf.replace(/<b _p.*?<\/b>/, "$&$&"), 0],
    [steps.replace("<!--[0-->", ""), 0],
    [steps.replace("<!--]-->", ""), 0],
    [steps.replace(/<i _p=\d>/, "<i>"), 0],
    [rows.replace("<li _p=r", "<li"), 0],
    [rows.replace(/<li _p=r.*?<\/li>/, "$&$&"), 0],
    [rows.replace("120", "1 20"), 0],
    [stale(whole).repeat(2), 1],
    [whole.replace("<li _p>task a</li>", ""), 0],
    [whole.replace("<!--_p-->", ""), 0],
    [whole.replace("<ul _p>", "<ul _p></ul><ul _p>"), 0],
  ]) {
    await page.goto(await serveApp(t, html + SCRIPT));
    const before = await page.innerText("body");
    assert.equal(errors.length, errorsOnLoad, html);
    await page.evaluate(() =>
      document.querySelectorAll("button").forEach((button) => [button.click(), button.click()]),
    );
    assert.deepEqual([await page.innerText("body"), errors.length], [before, 1], html);
    assert.match(errors.pop(), /vote-box|task-board|step-box|poll-box/);
  }
});

browserTest("a lone page reads its carried data, and is loaded afresh once if it is stale", async (page, t) => {
  const html = server.renderCountPageComponent({ count: 1, step: 5, items: [{ count: 7, text: "a" }] });
  await open(page, t, html + SCRIPT);
  await page.click("count-page > button");
  assert.deepEqual(await page.locator("b").allTextContents(), ["7", "6"]);

  let loads = 0;
  page.on("request", (request) => (loads += request.isNavigationRequest()));
  const reported = page.waitForEvent("pageerror");
  await page.goto(await serveApp(t, stale(server.renderCountPageComponent({ count: 1, items: [] })) + SCRIPT), {
    waitUntil: "commit",
  });
  assert.deepEqual([(await reported).message, loads], ["Unreadable markup in count-page", 2]);
});

browserTest("a page with no code of its own is loaded afresh once if a component in it is stale", async (page, t) => {
  let loads = 0;
  page.on("request", (request) => (loads += request.isNavigationRequest()));
  const reported = page.waitForEvent("pageerror");
  const html = `<router-component>${stale(server.renderStaticPageComponent({}))}</router-component>${SCRIPT}`;
  await page.goto(await serveApp(t, html), { waitUntil: "commit" });
  assert.match((await reported).message, /<more-box> stays plain HTML/);
  assert.equal(loads, 2);
});

browserTest("in development, outside code that breaks the promise is told of @Open", async (page, t) => {
  const app = await buildApp({ dev: true });
  const html = app.server.renderVoteBoxComponent(vote) + app.server.renderTaskBoardComponent(board);
  const errors = await open(page, t, html + SCRIPT, app.js);
  for (const button of await page.locator("button").all()) await button.click();
  assert.deepEqual([await page.locator("b").allTextContents(), errors], [["121", "121"], []]);

  const box = page.locator("vote-box");
  await assert.rejects(
    box.evaluate((element) => element.data),
    /reads the data of <vote-box>.*Add @Open to VoteBox/s,
  );
  await assert.rejects(
    box.evaluate((element) => (element.data = { score: 1 })),
    /writes the data of <vote-box>/,
  );
  const reported = page.waitForEvent("pageerror");
  await page.evaluate(() => document.body.append(document.createElement("task-board")));
  assert.match((await reported).message, /creates <task-board>.*Add @Open to TaskBoard/s);
});
