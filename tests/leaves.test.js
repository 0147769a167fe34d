// The tests that load the runtime's modules one by one always have its full form. Only a bundle can leave that out.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { browserTest } from "./support/browser.js";
import { buildWithRollup } from "./support/bundlers.js";
import { component } from "./support/components.js";
import { createProject } from "./support/project.js";
import { serve } from "./support/server.js";

const files = {
  "leaf.prism": component("ScoreBox", {
    template: '<b $title="name" $hidden="isOff">{name}</b><i>Score: {score}</i><button @click="score++">+</button>',
    head: "@Default({ score: 0 })",
    type: "{ name?: string; score: number; isOff?: boolean }",
  }),
  "owner.prism": component("MainView", {
    template: '<ScoreBox $data="player" /><h1>{player.score * 2}</h1>',
    head: 'import { ScoreBox } from "./leaf.prism";',
    type: "{ player: { score: number } }",
  }),
  "alone.js": 'import "./leaf.prism"; import { batch } from "prism-sfc/runtime"; window.batch = batch;',
  "lazy.js": 'import "./leaf.prism"; window.loadOwner = () => import("./owner.prism");',
  "server.js": 'export * from "./leaf.prism"; export * from "./owner.prism";',
};

async function open(page, t, entry, render) {
  const project = createProject(t, files);
  const client = await buildWithRollup(project, { entry });
  await buildWithRollup(project, { entry: "server.js", outDir: "server", options: { target: "server" } });
  const html = render(await import(pathToFileURL(project.path("server/main.mjs"))));
  await page.goto(
    await serve(t, {
      ...client.files,
      "index.html": `<!doctype html>${html}<script type="module" src="/main.js"></script>`,
    }),
  );
  return client;
}

browserTest("a leaf on its own keeps the promises of any component", async (page, t) => {
  const { js } = await open(page, t, "alone.js", (server) =>
    server.renderScoreBoxComponent({ name: "a\0", score: -0 }),
  );
  assert.doesNotMatch(js, /WeakRef/);
  const seen = await page.evaluate(() => {
    const errors = [];
    addEventListener("error", (event) => errors.push(event.error.name));
    const element = document.querySelector("score-box");
    const seen = { carried: [element.data.name, Object.is(element.data.score, -0)] };
    const observer = new MutationObserver(() => {});
    observer.observe(element, { subtree: true, childList: true, characterData: true, attributes: true });
    element.data.name = "b";
    observer.takeRecords();
    window.batch(() => [element.data.score++, element.data.score++]);
    seen.batched = [observer.takeRecords().length, element.textContent];
    delete element.data.name;
    seen.deleted = element.querySelector("b").outerHTML;
    element.data = { name: Symbol(), score: 7 };
    seen.afterError = [errors[0], element.querySelector("i").textContent];

    const made = Object.assign(document.createElement("score-box"), { data: { score: undefined, isOff: true } });
    document.body.append(made);
    made.querySelector("button").click();
    return { ...seen, made: [made.textContent, made.querySelector("b").hidden] };
  });
  assert.deepEqual(seen, {
    carried: ["a\0", true],
    batched: [1, "bScore: 2+"],
    deleted: "<b></b>",
    afterError: ["TypeError", "Score: 7"],
    made: ["Score: 1+", true],
  });
});

browserTest("a leaf that was used before its owner's code loaded then shares its data", async (page, t) => {
  await open(page, t, "lazy.js", (server) => server.renderMainViewComponent({ player: { name: "a", score: 5 } }));
  const texts = () => page.locator("i, h1").allTextContents();
  await page.click("button");
  await page.evaluate(() => window.loadOwner().then(() => {}));
  assert.deepEqual(await texts(), ["Score: 6", "12"]);
  await page.click("button");
  assert.deepEqual(await texts(), ["Score: 7", "14"]);
  await page.evaluate(() => (document.querySelector("main-view").data.player.score = 1));
  assert.deepEqual(await texts(), ["Score: 1", "2"]);
});
