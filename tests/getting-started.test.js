import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { browserTest } from "./support/browser.js";
import { eventually, startServer } from "./support/cli.js";
import { filesOf } from "./support/docs.js";
import { PACKAGE_ROOT, temporaryFolder } from "./support/project.js";

const run = (cwd, command, ...rest) =>
  execFileSync(command, rest, { cwd, encoding: "utf8", stdio: "pipe", shell: process.platform === "win32" });

/** Packs a copy with no `prepare`, which would rebuild dist/ under the tests that are running. */
function pack(t) {
  const manifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  const folder = temporaryFolder(t);
  for (const entry of manifest.files) cpSync(join(PACKAGE_ROOT, entry), join(folder, entry), { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  return join(folder, run(folder, "npm", "pack", "--silent").trim());
}

browserTest("from an empty folder to an app that reloads hot: install, prism init, prism dev", async (page, t) => {
  const root = temporaryFolder(t);
  run(root, "npm", "install", "--prefix", ".", "--prefer-offline", "--engine-strict", "--no-audit", pack(t));
  cpSync(join(PACKAGE_ROOT, "node_modules/@types/node"), join(root, "node_modules/@types/node"), { recursive: true });
  run(root, "npx", "--no", "prism", "init");
  const { url } = await startServer(t, { root }, ["node_modules/prism-sfc/dist/cli/index.js", "dev", "--port", "0"]);

  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on(
    "console",
    (line) =>
      ["warning", "error"].includes(line.type()) &&
      !line.location().url.includes("favicon") &&
      problems.push(line.text()),
  );
  const [response] = await Promise.all([
    page.goto(url),
    page.waitForEvent("console", (line) => line.text().includes("connected")),
  ]);
  assert.match(await response.text(), /<h1>Your app is running<\/h1>/);
  await page.evaluate(() => (window.isSameDocument = true));

  await page.getByRole("link", { name: "Greeting" }).click();
  await page.getByRole("heading", { name: "Hello, world" }).waitFor();
  assert.equal(page.url(), `${url}hello/world`);
  await page.goBack();
  await page.getByRole("button", { name: "Count: 0" }).click();

  const edit = (name, from, to) =>
    writeFileSync(join(root, "views", name), readFileSync(join(root, "views", name), "utf8").replace(from, to));
  edit("click-counter.prism", "Count:", "Clicks:");
  await page.getByRole("button", { name: "Clicks: 1" }).click();
  edit("index.page.prism", "Your app is running", "It has changed");
  await page.getByRole("heading", { name: "It has changed" }).waitFor();
  edit("main.layout.prism", "Greeting", "Welcome");
  await page.getByRole("link", { name: "Welcome" }).waitFor();
  assert.equal(await page.getByRole("button").textContent(), "Clicks: 2");
  assert.equal(await page.evaluate(() => window.isSameDocument), true);
  assert.deepEqual(problems, []);

  await t.test("the guide's reading list works", async () => {
    const guide = readFileSync(join(PACKAGE_ROOT, "docs/getting-started.md"), "utf8");
    await page.goto("about:blank");
    for (const [, file, source] of guide.matchAll(/`(views\/[\w.-]+)`[^|\n]*\n?.*\n\n```(?:prism|ts).*\n([^]*?)```/g))
      writeFileSync(join(root, file), source);
    await eventually(async () => {
      await page.goto(`${url}books`);
      await page.getByLabel("Moby-Dick").check({ timeout: 5000 });
      await page.getByText("0 left to read").waitFor({ timeout: 5000 });
    });
  });

  await t.test("the starter's form and the guide's both save", async () => {
    await page.goto(`${url}notes`, { waitUntil: "networkidle" });
    await page.getByLabel("New note").fill("Buy ink");
    await page.getByRole("button", { name: "Add" }).click();
    await page.getByRole("listitem").getByText("Buy ink").waitFor();

    await page.goto(`${url}shelf`, { waitUntil: "networkidle" });
    for (const shown of [page.getByRole("listitem"), page.getByText("That one is on the shelf.")]) {
      await page.getByLabel("Title").fill("Persuasion");
      await page.getByRole("button", { name: "Save" }).click();
      await shown.waitFor();
    }
    assert.equal(readFileSync(join(root, "shelf.json"), "utf8"), '["Persuasion"]');
  });

  await t.test("the app passes its type check, and its build runs where nothing is installed", async () => {
    run(root, "npx", "--no", "prism", "check");
    writeFileSync(join(root, "prism.config.js"), filesOf("docs/command-line.md")["prism.config.js"]);
    writeFileSync(
      join(root, "views/version.route.ts"),
      'export const path = "/version"; export const GET = () => new Response(APP_VERSION);',
    );
    assert.match(run(root, "npx", "--no", "prism", "compile-app", "--generateServer", "fetch"), /^Built/);

    const machine = { root: temporaryFolder(t) };
    cpSync(join(root, "out"), join(machine.root, "out"), { recursive: true });
    writeFileSync(join(machine.root, ".env"), "SITE_URL=https://example.com\n");
    const deployed = await startServer(t, machine, ["out/server/server.js"], { PORT: "0" });
    const body = new URLSearchParams({ title: "Emma" });
    const saved = await fetch(`${deployed.url}shelf?/add`, {
      method: "POST",
      body,
      headers: { origin: "https://example.com" },
      redirect: "manual",
    });
    assert.equal(saved.status, 303);
    assert.match(await (await fetch(`${deployed.url}shelf`)).text(), /<li>Emma/);
    assert.equal(await (await fetch(`${deployed.url}version`)).text(), "1.4");
    assert.equal(await deployed.stop(), 0);
  });
});
