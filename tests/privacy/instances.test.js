// Instances that hold records, instances under a wrong type, and stores that start differently on the two sides.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { JSDOM } from "jsdom";
import { component } from "../support/components.js";
import { buildInMemory } from "../support/in-memory.js";
import { loadModules } from "../support/load-modules.js";
import { openFrame, parseInto } from "../support/markup.js";
import { sentIn, userNumber } from "./sent.js";

const { document } = new JSDOM("", { runScripts: "outside-only" }).window;

/** Renders what `data` makes of main.prism's exports, hydrates it, and clicks its button if it has one. */
async function hydrate(files, data = () => ({})) {
  const built = buildInMemory(files);
  const server = loadModules(built.server)("main.prism");
  const html = server.renderMainComponent(data(server));
  const frame = openFrame(document);
  const reports = [];
  frame.window.report = (value) => void reports.push(value);
  parseInto(frame.window.document.body, html);
  loadModules(built.client, frame.window)("main.prism");
  frame.window.document.querySelector("button")?.click();
  await new Promise((done) => setTimeout(done));
  const text = frame.window.document.body.textContent;
  assert.deepEqual(frame.errors, []);
  frame.close();
  return { html, reports, text, warnings: built.client.warnings, client: built.client };
}

test("an instance that can travel does so from a field that is declared to be a string", async () => {
  const address = "https://example.com/a?b=1";
  for (const [type, data, handed] of [
    ["{ site: string }", (site) => ({ site }), "site"],
    ["{ user: { site?: string | null } }", (site) => ({ user: { site } }), "window.identity(user).site"],
    ["{ sites: string[] }", (site) => ({ sites: [site] }), "sites[0]"],
  ]) {
    const template = `<button @click="window.identity = (value) => value; window.report(${handed})"></button>`;
    for (const site of [new URL(address), new URLSearchParams("a=1"), /a/g, new RangeError("Too far")]) {
      const { reports } = await hydrate({ "main.prism": component("Main", { template, type }) }, () => data(site));
      assert.deepEqual([reports[0].constructor.name, `${reports[0]}`], [site.constructor.name, `${site}`], type);
    }
  }
  const template = '<button @click="window.report(site.toString())">{site}</button>';
  const files = { "main.prism": component("Main", { template, type: "{ site: string }" }) };
  assert.deepEqual((await hydrate(files, () => ({ site: new URL(address) }))).reports, [address]);
});

describe("the records in a transported instance keep within their type", () => {
  const bag = (members, encode) => `import { transport } from "prism-sfc/runtime";
    export class Bag<T> { ${members} size() { return this.all().length; } }
    transport(Bag, { encode: (bag) => ${encode}, decode: (items) => new Bag(items) });`;
  const OPEN = "constructor(public items: T[]) {} all() { return this.items; }";
  const CLOSED = "#items: T[]; constructor(items: T[]) { this.#items = items; } all() { return [...this.#items]; }";
  const GETTER = `${CLOSED} get items(): T[] { return [...this.#items]; }`;
  const HANDS_ON = '<button @click="window.report(JSON.stringify(bag.all()))"></button>';
  const run = (source, template, head = "") =>
    hydrate(
      {
        "bag.ts": source,
        "loose.prism": component("Loose", {
          template: HANDS_ON,
          head: 'import "./bag.ts"; @Carry(bag)',
          type: "{ bag: any }",
        }),
        "main.prism": component("Main", {
          template,
          head: `import { Bag } from "./bag.ts"; import { Loose } from "./loose.prism"; export { Bag };\n${head}`,
          type: "{ bag: Bag<{ id: string; name: string }> }",
        }),
      },
      ({ Bag }) => ({ bag: new Bag([userNumber(1)]) }),
    );

  for (const [title, source] of Object.entries({
    "a field": bag(OPEN, "bag.items"),
    "a field that encode copies": bag(OPEN, "bag.all().map((item) => ({ ...item }))"),
    "a getter": bag(GETTER, "bag.items"),
    "a getter that encode does not use": bag(GETTER, "bag.all()"),
    "a static method": bag(`${GETTER} static open(bag) { return bag.#items; }`, "Bag.open(bag)"),
    "a getter that makes ever more": bag(
      `${OPEN} get reversed(): Bag<T> { return new Bag(this.items.toReversed()); }`,
      "bag.items",
    ),
  }))
    test(title, async () => {
      for (const template of [HANDS_ON, '<Loose $data-bag="bag" />']) {
        const { html, reports } = await run(source, template);
        assert.equal(sentIn(html), "id name", html);
        assert.deepEqual(reports, ['[{"id":"~id~1","name":"~name~1"}]']);
      }
    });

  test("one that is in the data too comes back as one object", async () => {
    const main = component("Main", {
      template: '<button @click="window.report(bag.all().indexOf(chosen))"></button>',
      head: 'import { Bag } from "./bag.ts"; export { Bag };',
      type: "{ bag: Bag<{ id: string }>; chosen: { id: string } }",
    });
    const users = [userNumber(1), userNumber(2)];
    for (const source of [bag(OPEN, "bag.items"), bag(GETTER, "bag.all()")]) {
      const files = { "bag.ts": source, "main.prism": main };
      const { html, reports } = await hydrate(files, ({ Bag }) => ({ bag: new Bag(users), chosen: users[1] }));
      assert.deepEqual([sentIn(html), reports], ["id", [1]]);
    }
  });

  test("where the instance is only shown", async () => {
    assert.equal(sentIn((await run(bag(OPEN, "bag.items"), "<button>{bag.size()}</button>")).html), "id name");
    const { html, text, warnings } = await run(bag(CLOSED, "bag.all()"), "<button>{bag.size()}</button>");
    assert.deepEqual([sentIn(html), text, warnings], ["", "1", []]);
  });

  test("the build warns where no field or getter leads to them", async () => {
    assert.deepEqual((await run(bag(CLOSED, "bag.all()"), HANDS_ON)).warnings, ["sent-whole"]);
    assert.deepEqual((await run(bag(CLOSED, "bag.all()"), HANDS_ON, "@Carry(bag)")).warnings, []);
    assert.deepEqual((await run(bag(GETTER, "bag.all()"), HANDS_ON)).warnings, []);
  });
});

describe("the records that a method gives", () => {
  const run = (declaration, template, childTemplate) =>
    hydrate(
      {
        "child.prism": component("Child", {
          template: childTemplate ?? "",
          type: "{ team: any }",
        }),
        "main.prism": component("Main", {
          template,
          head: `import { Child } from "./child.prism";
            type Member = { id: string; name: string };
            export class Team { #all: Member[]; constructor(all) { this.#all = all; } ${declaration} { return this.#all; } }`,
          type: "{ team: Team }",
        }),
      },
      ({ Team }) => ({ team: new Team([userNumber(1)]) }),
    );
  const ROWS = '<p #for="const user of team.members()"><button @click="window.report(user)">{user.name}</button></p>';

  test("keep within its declared result", async () => {
    const member = '{"id":"~id~1","name":"~name~1"}';
    const rows = await run("members(): Member[]", ROWS);
    assert.deepEqual([sentIn(rows.html), JSON.stringify(rows.reports), rows.warnings], ["id name", `[${member}]`, []]);
    const json = await run("members(): Member[]", "<p>{JSON.stringify(team.members())}</p>");
    assert.deepEqual([sentIn(json.html), json.text], ["id name", `[${member}]`]);
  });

  test("keep within it in a child with a looser type", async () => {
    const member = '{"id":"~id~1","name":"~name~1"}';
    const inChild = (template) => run("members(): Member[]", '<Child $data="{ team }" />', template);
    const rows = await inChild(ROWS);
    const json = await inChild("<p>{JSON.stringify(team.members())}</p>");
    assert.deepEqual([sentIn(rows.html), JSON.stringify(rows.reports)], ["id name", `[${member}]`]);
    assert.deepEqual([sentIn(json.html), json.text], ["id name", `[${member}]`]);
  });

  test("may be of a type that grows without end", async () => {
    const head = "interface Box<T> { name: string; wrap(): { box: Box<T[]> } }";
    const template = '<button @click="window.report(box)">{box.name}</button>';
    const files = { "main.prism": component("Main", { template, head, type: "{ box: Box<string> }" }) };
    assert.equal(sentIn((await hydrate(files, () => ({ box: userNumber(1) }))).html), "name");
  });

  test("get a warning where it declares none", async () =>
    assert.deepEqual((await run("members()", ROWS)).warnings, ["sent-whole"]));
});

test("a store that starts differently in the browser is shown as it is there", async () => {
  const run = (declarations) =>
    hydrate(
      {
        "theme.ts": `import { store } from "prism-sfc/runtime";\n${declarations}`,
        "main.prism": component("Main", {
          template: '<p #for="const n of numbers"><b #if="theme.isDark">dark</b><i #else>light</i>{n}</p>',
          head: 'import { theme } from "./theme.ts";',
        }),
      },
      () => ({ numbers: [1] }),
    );
  for (const declarations of [
    'export const theme = store({ isDark: typeof document !== "undefined" });',
    'const saved = () => typeof window === "object"; const make = (isDark) => store({ isDark }); export const theme = make(saved());',
    "let isDark = false; if (typeof window === 'object') isDark = true; export const theme = store({ isDark });",
  ])
    assert.equal((await run(declarations)).text, "dark1", declarations);

  const { text, client } = await run(
    "export const theme = store({ isDark: false, save() { localStorage.clear(); } });",
  );
  assert.equal(text, "light1");
  assert.doesNotMatch(client.modules["main.prism"].body, /noteStoreChange/, "a steady store wakes nothing");
});
