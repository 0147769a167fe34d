import assert from "node:assert/strict";
import { test } from "node:test";
import { sealAsync } from "../../../dist/core/tooling.js";
import {
  FROM_PACKAGE,
  PACKAGE,
  ROWS,
  VOTE,
  click,
  component,
  describeVerdicts,
  main,
  row,
  sealFiles,
  withShared,
} from "../../../tests/properties/sealed/written.js";
import { buildInMemory } from "../../../tests/support/in-memory.js";
import { loadModules } from "../../../tests/support/load-modules.js";

test("a verdict names the write, and rests on its file", async () => {
  const files = { ...main(`{best.score}<Row $data="best" />`), ...row(`\n${VOTE}`) };
  const { verdicts, dependencies, host } = sealFiles(files);
  const [part] = verdicts["main.prism"].live;
  assert.deepEqual(part, {
    part: "{best.score}",
    line: 1,
    reason: "score is written",
    cause: { file: "row.prism", line: 2 },
  });
  assert.deepEqual(dependencies.toSorted(), ["main.prism", "row.prism", "types.ts"]);
  assert.notEqual(sealFiles({ ...files, ...row() }).verdicts["main.prism"].key, verdicts["main.prism"].key);

  const slow = {
    resolve: async (...question) => host.resolve(...question),
    readFile: async (path) => host.readFile(path),
  };
  assert.deepEqual((await sealAsync(["row.prism", "main.prism"], { host: slow, target: "server" })).verdicts, verdicts);
});

test("what only static markup needs of a script is left out, and what loading it does is not", () => {
  const head = `import { format } from "./format"; import { track } from "./track"; import logo from "./logo.png";
    const table = new Map([[1, "only static"]]);`;
  const files = {
    ...main(`{format(heading)}{track}{label}<img $src="logo">{best.score}${click("best.score++")}`, {
      head,
      body: "get label() { return table.get(this.data.best.id); }",
    }),
    "format.ts": "export const format = (text) => text;",
    "track.ts": 'export const track = 1; addEventListener("click", () => {});',
    "logo.png": "",
  };
  const { code } = sealFiles(files).build("main.prism");
  assert.deepEqual(code.match(/only static|label|\.\/(?:format|track|logo)/g), ["./track", "./logo"]);
});

test("a static string that a handler needs is read back, and not sent twice", () => {
  const files = withShared({ ...main(`<h1>{heading}</h1>{best.title}${click("alert(heading)")}`) });
  const { server } = buildInMemory(files, { verdicts: sealFiles(files).verdicts });
  const html = loadModules(server)("main.prism").renderMainComponent({ heading: "News", best: { title: "Best" } });
  assert.deepEqual(html.match(/News|Best/g), ["News", "Best"]);
});

test("a static part sees no more of a record than an open build's does", () => {
  const files = withShared({
    ...main("{JSON.stringify(best.author)}<Loose $data='{ ...best.author }' />"),
    ...component("Loose", "any", "{nickname}"),
  });
  const data = { best: { author: { name: "Ann", nickname: "A", passwordHash: "secret" } } };
  const [open, sealed] = [{}, { verdicts: sealFiles(files).verdicts }].map((options) =>
    loadModules(buildInMemory(files, options).server)("main.prism").renderMainComponent(data),
  );
  assert.equal(sealed.replace(/<[^>]*>/g, ""), open.replace(/<[^>]*>/g, ""));
  assert.match(sealed, /Ann.*>A</);
  assert.doesNotMatch(sealed, /secret/);
});

test("the server warns of one item in two rows that would wake apart, unless the row is open", (t) => {
  const warn = t.mock.method(console, "warn", () => {});
  const story = { title: "", score: 0 };
  const render = (head, ...lists) => {
    const files = withShared({ ...main(ROWS), ...row(VOTE, { head }) });
    const { server } = buildInMemory(files, { verdicts: sealFiles(files).verdicts });
    const { renderMainComponent } = loadModules(server)("main.prism");
    warn.mock.resetCalls();
    for (const stories of lists) renderMainComponent({ stories });
    return warn.mock.calls.map((call) => call.arguments[0]).join();
  };
  const many = (make) => Array.from({ length: 100 }, (_, index) => ({ ...story, ...make(index) }));
  // Told apart by a number, by one that is soon the same, by a string, and by nothing.
  const lists = [(id) => ({ id }), (id) => ({ id: Math.min(id, 1) }), (id) => ({ title: `${id}` }), () => ({})].map(
    many,
  );
  assert.equal(render("", ...lists, [], [story]), "");
  assert.equal(render("@Open", [story, story]), "");
  for (const list of lists) {
    const twice = [...list, list[40]];
    assert.match(
      render("", list, twice, twice),
      /^[^,]*repeated-item: Rows 40 and 100 of "stories" in <main-component>/,
    );
    assert.equal(warn.mock.callCount(), 1);
  }
});

test("the server warns of data that is not what the declared types let the build assume, in a stream too", async (t) => {
  const warn = t.mock.method(console, "warn", () => {});
  const type = "{ todo: { id: number; text: string }[]; box: { links: { url: string }[] }; day: string }";
  const template = `{box.links.length}{day}${click("todo.pop(); kit.shift(day)")}`;
  const files = withShared({
    ...component("Main", type, template, { head: `${FROM_PACKAGE.head} @Page("/")` }),
    ...PACKAGE("{}"),
  });
  const { server } = buildInMemory(files, { verdicts: sealFiles(files).verdicts });
  const ways = [
    (page, data) => page.renderMainComponent(data),
    (page, data) => new Response(page.streamMainPage({ ...data, box: Promise.resolve(data.box) })).text(),
  ];
  for (const render of ways) {
    const page = loadModules(server)("main.prism");
    const list = [];
    warn.mock.resetCalls();
    await render(page, { todo: [], box: { links: [] }, day: "Monday" });
    assert.equal(warn.mock.callCount(), 0);
    for (let times = 2; times--;) await render(page, { todo: list, box: { links: list }, day: new Date() });
    assert.deepEqual(
      warn.mock.calls.map(({ arguments: [text] }) => text.split(" <main")[0]),
      ["[prism] object-as-primitive: data.day of", "[prism] shared-object: data.todo and data.box.links of"],
    );
  }
});

test("the server warns of an object that is shared by rows which show the clock, or which lend it to a package", (t) => {
  const warn = t.mock.method(console, "warn", () => {});
  const warningFor = (files, stories) => {
    const { server } = buildInMemory(withShared(files), { verdicts: sealFiles(files).verdicts });
    warn.mock.resetCalls();
    loadModules(server)("main.prism").renderMainComponent({ stories });
    return warn.mock.calls.map(({ arguments: [text] }) => text.split(" of <")[0]).join();
  };
  const story = () => ({ title: "", score: 0, at: new Date(0), author: { name: "" } });
  const first = story();
  const [apart, alike] = [story(), { ...first }].map((second) => [first, second]);
  const timed = { ...main(ROWS), ...row(`{author.name}{Date.now()}${VOTE}`) };
  assert.equal(warningFor(timed, apart), "");
  assert.equal(warningFor({ ...timed, ...row(`{author.name}${VOTE}`) }, alike), "");
  assert.equal(warningFor(timed, alike), "[prism] shared-by-row: data.stories[].author and that of another row");
  const lending = {
    ...main(`<p #for="const story of stories">{Object.keys(kit, kit.f?.(story.at))}${click("1")}</p>`, FROM_PACKAGE),
    ...PACKAGE("{}"),
  };
  assert.equal(warningFor(lending, apart), "");
  assert.equal(warningFor(lending, alike), "[prism] shared-by-row: data.stories[].at and that of another row");
});

test("a page needs no script for a layout that only another page's events can wake", () => {
  const framed = (route) => ({ head: `import { Frame } from "./frame.prism"; @UseLayout(Frame) @Page("${route}")` });
  const files = {
    ...main(click("1"), framed("/")),
    ...component("Still", "{}", "still", framed("/still")),
    ...component("Frame", "{}", "<slot></slot>{new Date().getFullYear()}", { head: "@Layout" }),
  };
  const { verdicts } = sealFiles(files, {}, ["main.prism", "still.prism"]);
  assert.equal(describeVerdicts(verdicts).frame, "{new Date().getFullYear()}");
  assert.deepEqual([verdicts["main.prism"].needsScript, verdicts["still.prism"].needsScript], [true, false]);
});

test("a branch that cannot change has no comments in a leaf, though a live element is in it", () => {
  const files = withShared({ ...component("Main", "Story", `<p #if="id"><b>{score}</b>${VOTE}</p>`) });
  const { server } = buildInMemory(files, { verdicts: sealFiles(files).verdicts });
  assert.match(loadModules(server)("main.prism").renderMainComponent({ id: 1, score: 2 }), /^[^!]*>2<[^!]*$/);
});

test("a component that no root reaches is open, and so is what it renders", () => {
  const files = { ...main("<Row />"), ...row(), ...component("Other", "{}", "<Row />") };
  assert.deepEqual(describeVerdicts(sealFiles(files, { others: ["other.prism"] }).verdicts), {
    main: "none",
    other: "open",
    row: "open",
  });
});
