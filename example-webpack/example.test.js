import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { browserTest } from "../tests/support/browser.js";
import { fitsPhone, scriptBytesOf, watchForErrors } from "../tests/support/page-checks.js";

const START = fileURLToPath(new URL("start.js", import.meta.url));
const { stories } = JSON.parse(readFileSync(new URL("data/news.json", import.meta.url), "utf8"));

let server;
let origin;
let printed = "";

before(async () => {
  server = spawn(process.execPath, [START], { env: { ...process.env, PORT: "0" } });
  origin = await new Promise((resolve, reject) => {
    const listen = (text) => {
      const address = /(http:\/\/127\.0\.0\.1:\d+)\//.exec((printed += text));
      if (address) resolve(address[1]);
    };
    server.stdout.on("data", listen);
    server.stderr.on("data", listen);
    server.on("close", () => reject(new Error(`start.js ended:\n${printed}`)));
  });
});
after(() => server.kill());

/** Opens a page, and gives a check that nothing has failed or loaded another document since. */
async function open(page, path) {
  const errors = watchForErrors(page);
  await page.goto(origin + path);
  await page.evaluate(() => (window.isFirstDocument = true));
  return async () => assert.deepEqual([errors, await page.evaluate(() => window.isFirstDocument)], [[], true]);
}

const post = (path, fields, headers) => {
  return fetch(origin + path, { method: "POST", body: new URLSearchParams(fields), headers });
};

test("the build prints its sizes and no warning", () => {
  assert.match(printed, /main\.\w+\.js +[\d,]+ B +[\d,]+ B +[\d,]+ B/);
  assert.doesNotMatch(printed, /warning/i);
});

test("a page's source says each thing once, with no JSON state", async () => {
  const pages = {
    "/": stories.map(({ title }) => title),
    "/story/7": stories[0].comments.map(({ text }) => text),
    "/user/tidepool": [stories[2].title],
  };
  for (const [path, texts] of Object.entries(pages)) {
    const html = await (await fetch(origin + path)).text();
    for (const text of texts) assert.equal(html.split(text).length, 2, text);
    assert.deepEqual(html.match(/<script(?![^>]* src=)[^>]*>/g), null);
    assert.deepEqual(html.match(/( ssr='|<!--)\w{4}\{[^>]*/g), null, "nothing is carried");
  }
});

test("what does not exist is a 404 with the not-found page", async () => {
  for (const path of ["/nowhere", "/story/999", "/user/nobody", "/assets/prism-assets.json"]) {
    const response = await fetch(origin + path);
    assert.equal(response.status, 404, path);
    assert.match(await response.text(), /Nothing at this address/);
  }
});

test("the actions refuse bad posts, and say why", async () => {
  const refusals = [
    [post("/?/publish", { title: " ", topic: "Web" }), 422, /title cannot be blank/],
    [post("/?/publish", { title: "x".repeat(121), topic: "Web" }), 422, /at most 120/],
    [post("/?/publish", { title: "x", topic: "Gossip" }), 422, /Choose a topic/],
    [post("/story/7?/comment", { text: " " }), 422, /comment cannot be blank/],
    [post("/story/7?/comment", { text: "x", parent: "999" }), 404, /Nothing at this address/],
    [post("/?/vote", { upvote: "7" }, { "sec-fetch-site": "cross-site" }), 403, /another origin/],
  ];
  for (const [request, status, message] of refusals) {
    const response = await request;
    assert.equal(response.status, status);
    assert.match(await response.text(), message);
  }
});

test("no browser file has the store's content, or markup that cannot change", () => {
  const folder = new URL("dist/client/", import.meta.url);
  const files = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
  assert.ok(files.some((text) => text.includes("Not saved")));
  assert.ok(!files.some((text) => text.includes(stories[0].title) || text.includes("Front page")));
});

test("a PORT that is no port is refused", () => {
  const { status, stderr } = spawnSync(process.execPath, [START], {
    env: { ...process.env, PORT: "web" },
    encoding: "utf8",
  });
  assert.deepEqual([status, stderr], [1, 'PORT must be a number from 0 to 65535, not "web".\n']);
});

browserTest("the front page loads only the start of the router", async (page) => {
  const bytes = await scriptBytesOf(page, origin);
  assert.ok(bytes > 0 && bytes <= 4550, `${bytes} bytes of script`);
});

browserTest("the feed takes an upvote on the server's own nodes, and a post, and both last", async (page) => {
  const assertSmooth = await open(page, "/");
  const row = page.getByRole("listitem").filter({ hasText: "coin cell" });
  const served = await row.elementHandle();

  await Promise.all([page.waitForResponse(/vote$/), row.getByRole("button").click()]);
  assert.equal((await row.getByRole("button", { pressed: true }).innerText()).trim(), "97");
  assert.ok(await served.evaluate((node) => node.isConnected));

  const title = 'Is <b>this</b> & "that" escaped?';
  await page.getByText("New post").click();
  await page.getByLabel("Title").fill(title);
  await page.getByLabel("Topic").selectOption("Ask");
  await page.getByRole("button", { name: "Publish" }).click();
  await page.locator("story-form").waitFor({ state: "hidden" });
  const first = page.getByRole("listitem").first();
  assert.equal(await first.getByRole("heading").innerText(), title);
  await assertSmooth();

  const shown = await page.locator("story-list").innerText();
  assert.match(shown, /Ask\s+guest/);
  await page.reload();
  assert.equal(await page.locator("story-list").innerText(), shown);
});

browserTest("links change the page inside a layout that stays, and Back returns", async (page) => {
  const assertSmooth = await open(page, "/");
  const masthead = await page.$(".masthead");

  await page.getByRole("link", { name: /rock pool/ }).click();
  await page.getByRole("heading", { name: "Discussion" }).waitFor();
  assert.equal(await page.title(), `${stories[2].title} - Prism News`);
  assert.equal(await page.locator("story-byline time").innerText(), "10 Mar 2026");
  assert.equal(await page.locator(".headline").evaluate((node) => getComputedStyle(node).display), "flex");

  await page.getByRole("link", { name: "tidepool" }).click();
  await page.getByText("Joined 23 Apr 2023 · 74 points").waitFor();
  assert.equal(page.url(), `${origin}/user/tidepool`);

  await page.goBack();
  await page.getByRole("heading", { name: "Discussion" }).waitFor();
  assert.ok(await masthead.evaluate((node) => node.isConnected));
  await assertSmooth();
});

browserTest("a user's total follows a vote in the list below it", async (page) => {
  const assertSmooth = await open(page, "/user/kerning-crow");
  await page.getByRole("button", { name: "Upvote" }).click();
  await page.getByText("Joined 9 Oct 2020 · 62 points").waitFor();
  await assertSmooth();
});

browserTest("comments nest, fold, and take a reply at any depth", async (page) => {
  const assertSmooth = await open(page, "/story/7");
  const deepest = page.locator("comment-thread comment-thread comment-thread").first();

  await deepest.getByText("Reply", { exact: true }).click();
  await deepest.getByLabel("Your reply").fill("Four levels down");
  await page.getByRole("button", { name: "Post reply" }).click();
  await deepest.locator("comment-thread").getByText("Four levels down").waitFor();

  await page.getByLabel("Your comment").fill("At the top");
  await page.getByRole("button", { name: "Post comment" }).click();
  await page.locator("section > comment-thread").last().getByText("At the top").waitFor();
  assert.equal(await page.getByLabel("Your comment").inputValue(), "");
  assert.equal(await page.locator("story-byline a").last().innerText(), "7 comments");

  await page.getByRole("button", { name: "Hide" }).first().click();
  assert.equal(await deepest.isVisible(), false);
  await assertSmooth();
});

browserTest("every page fits a phone, and links and forms work with JavaScript off", async (page, t) => {
  const context = await page.context().browser().newContext({ javaScriptEnabled: false });
  t.after(() => context.close());
  const plain = await context.newPage();
  await plain.goto(`${origin}/nowhere`);
  for (const name of ["Back to the front page", /data twice/, "nullbyte"]) {
    assert.ok(await fitsPhone(plain), plain.url());
    assert.equal(await plain.locator("[routed]").evaluate((node) => getComputedStyle(node).display), "grid");
    await plain.getByRole("link", { name }).first().click();
    await plain.waitForLoadState();
  }
  assert.equal(await plain.title(), "nullbyte - Prism News");
  assert.ok(await fitsPhone(plain));

  await plain.goto(`${origin}/story/7`);
  await plain.getByRole("button", { name: "Upvote", pressed: false }).click();
  await plain.getByRole("button", { name: "Upvote", pressed: true }).waitFor();
  await plain.getByLabel("Your comment").fill("With no script");
  await plain.getByRole("button", { name: "Post comment" }).click();
  await plain.locator("comment-thread").getByText("With no script").waitFor();
});
