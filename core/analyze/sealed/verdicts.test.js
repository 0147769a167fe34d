import assert from "node:assert/strict";
import { test } from "node:test";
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
} from "../../../tests/properties/sealed/written.js";

const page = (body, head = "") => main("{heading}<Row $data='best' />", { head: `${head} @Page("/")`, body });

/** Each has the files, what is expected of them, and any options. */
const CASES = {
  "nothing is written": [
    { ...main(ROWS), ...row() },
    { main: "none", row: "none" },
  ],
  "a row writes its own item": [
    { ...main(ROWS), ...row(VOTE) },
    { main: "none", row: "{score}" },
  ],
  "rows that are picked from the list": [
    { ...main(ROWS.replace("stories", "stories.filter((story) => story.id)")), ...row(VOTE) },
    { main: "none", row: "{score}" },
  ],
  "the owner shows what a row writes": [
    { ...main(`{heading}{stories[0].score}${ROWS}`), ...row(VOTE) },
    { main: "{stories[0].score} <Row> with story", row: "{score}" },
  ],
  "another field may hold a row's item": [
    { ...main(`<Row $data="best" />${ROWS}`), ...row(VOTE) },
    { main: "<Row> with best <Row> with story", row: "{score}" },
  ],
  "rows may share an object below their items": [
    { ...main(ROWS), ...row(`{author.isFollowed}${click("author.isFollowed = true")}`) },
    { main: "<Row> with story", row: "{author.isFollowed}" },
  ],
  "a write counts for the fields of its name in other records, and for no others": [
    component(
      "Main",
      "{ best: Story; team: { id: number; city: string } }",
      `{team.id}{team.city}${click("best.id++; Reflect.set(best, 'title', '')")}`,
    ),
    { main: "{team.id}" },
  ],
  "a field that only a child declares is not that of another record": [
    {
      ...component("Main", "{ best: Story; refused: { problem: string } }", '{refused.problem}<Row $data="best" />'),
      ...component("Row", "{ problem?: string }", `{problem}${click("problem = ''")}`),
    },
    { main: "none", row: "{problem}" },
  ],
  "a child's copy is its own": [
    { ...main('{best.score}<Row $data="{ title: heading, score: 0 }" />'), ...row(VOTE) },
    { main: "none", row: "{score}" },
  ],
  "one field of a literal changes": [
    { ...main(`<Row $data="{ title: heading, score: best.score }" />${click("heading = ''")}`), ...row() },
    { main: "<Row> with heading", row: "{title}" },
  ],
  "a list of another type is pushed to": [
    { ...main(`${ROWS}<i #for="const tag of best.tags">{tag}</i>${click("best.tags.push('')")}`), ...row() },
    { main: "#for over best.tags", row: "none" },
  ],
  "the list changes": [
    { ...main(ROWS + click("stories.pop()")), ...row() },
    { main: "#for over stories", row: "open" },
  ],
  "a helper in another module writes": [
    {
      ...main(`{best.id}{best.score}${click("vote(best)")}`, { head: 'import { vote } from "./vote";' }),
      "vote.ts": "export const vote = (story) => story.score++;",
    },
    { main: "{best.score}" },
  ],
  "a date that is declared to be a string is set": [
    main(`{heading}{best.title}${click("heading.setTime(0)")}`),
    { main: "{heading}" },
  ],
  "an object escapes": [
    main(`{heading}{best.title}{best.author.name}${click("Reflect.set(best.author, 'name', '')")}`),
    { main: "{best.author.name}" },
  ],
  "an object is only logged and sent": [
    main(`{best.score}${click("console.log(best); fetch('/', { body: JSON.stringify(best) })")}`),
    { main: "" },
  ],
  "a row hands its item to its owner": [
    { ...main(ROWS), ...row(click("this.dispatchEvent(new CustomEvent('pick', { detail: this.data }))")) },
    { main: "<Row> with story", row: "{title} {score}" },
  ],
  "live rows of a list that an owner hands over": [
    {
      ...main('{best.score}<Rows $data="{ stories }" />'),
      ...component("Rows", "{ stories: Story[] }", `<p #for="const story of stories">${click("story.score++")}</p>`),
    },
    { main: "{best.score} <Rows> with stories", rows: "#for over stories" },
  ],
  "a child compares a field that changes with one that does not": [
    {
      ...main(`<Pick $data="{ options: stories, chosen: best, label: heading }" />${click("best = stories[0]")}`),
      ...component("Pick", "{ options: Story[]; chosen: Story; label: string }", "{label}{options.indexOf(chosen)}"),
    },
    { main: "<Pick> with stories <Pick> with best", pick: "{options.indexOf(chosen)}" },
  ],
  "a child calls its owner's function": [
    {
      ...main("<Pick $data='{ label: best.title, onPick: () => console.log(1) }' />"),
      ...component("Pick", "{ label: string; onPick(): void }", `{label}${click("onPick()")}`),
    },
    { main: "<Pick> with () => console.log(1)", pick: "" },
  ],
  "a child calls a function that is bound to an object": [
    {
      ...main("{best.score}<Pick $data='{ onPick: vote.bind(this, best) }' />", {
        body: "vote(story) { story.score++; }",
      }),
      ...component("Pick", "{ onPick(): void }", click("onPick()")),
    },
    { main: "{best.score} <Pick> with vote.bind(this, best)", pick: "" },
  ],
  "a child calls a function that a package has made of an object": [
    {
      ...main("{heading}{best.score}<Pick $data='{ onPick: kit.voter(best) }' />", FROM_PACKAGE),
      ...component("Pick", "{ onPick(): void }", click("onPick()")),
      ...PACKAGE("{}"),
    },
    { main: "{best.score} <Pick> with kit.voter(best)", pick: "" },
  ],
  "a module that is imported for what it does": [
    { ...main("{heading}", { head: 'import "./setup";' }), "setup.ts": "export const app = start();" },
    { main: "the script" },
  ],
  "a slot holds a live text": [
    { ...main(`<Card>{heading}${click("heading = ''")}</Card>`), ...component("Card", "{}", "<slot></slot>") },
    { main: "{heading}", card: "the script" },
  ],
  "a slot holds a live element": [
    {
      ...main(`<Card><b>{heading}</b>${click("heading = ''")}</Card>`),
      ...component("Card", "{}", "<p><slot></slot></p>"),
    },
    { main: "{heading}", card: "none" },
  ],
  "a slot is in a branch that changes": [
    {
      ...main("<Card><Row $data='best' /></Card>"),
      ...row(),
      ...component("Card", "{ on?: boolean }", `<p #if="on"><slot></slot></p>${click("on = true")}`),
    },
    { main: "the script", card: '#if="on"', row: "open" },
  ],
  "the clock, with no script": [main("{Date.now()}"), { main: "none" }],
  "the clock and a field of the class, with a script": [
    main(`{heading}{Date.now()}{count}${click("count++")}`, { body: "count = 0;" }),
    { main: "{Date.now()} {count}" },
  ],
  "a field and an object that nothing changes, and a locale that is given": [
    main(`{limit}{SIZES.a.b}{days.format(best.at)}{best.id.toLocaleString("en")}${click("alert(limit)")}`, {
      head: 'const SIZES = { a: { b: 1 } }; const days = new Intl.DateTimeFormat("en", { timeZone: "UTC" });',
      body: "limit = 5;",
    }),
    { main: "" },
  ],
  "a locale or a time zone that is not given": [
    main(`{best.id.toLocaleString()}{best.at.toLocaleString("en")}{new Intl.NumberFormat().format(1)}${click("1")}`),
    { main: '{best.id.toLocaleString()} {best.at.toLocaleString("en")} {new Intl.NumberFormat().format(1)}' },
  ],
  "a date that is made a string, which is in local time": [
    main(`{best.at}{+best.at}{best.at.toISOString() + ""}{best.at + ""}{String(best.at)}${click("1")}`),
    { main: '{best.at + ""} {String(best.at)}' },
  ],
  "the clock in rows that only their own events wake": [
    { ...main(ROWS), ...row(`{Date.now()}${VOTE}`) },
    { main: "none", row: "{score} {Date.now()}" },
  ],
  "the clock in a passive child": [
    {
      ...main(`<Time $data="best" /><Row $data="best" />`),
      ...row(VOTE),
      ...component("Time", "{}", "{Date.now()}", { head: "@Passive" }),
    },
    { main: "none", time: "none", row: "{score}" },
  ],
  "a steady package that its own module sets up": [
    {
      ...main(`{render(heading)}{best.score}${click("best.score++")}`, { head: 'import { render } from "./text";' }),
      "text.ts":
        'import { kit } from "kit"; kit.use({ breaks: true }); export const render = (text) => kit.parse(text);',
      ...PACKAGE("{}"),
    },
    { main: "{best.score}" },
    { readPackage: () => ({ isSteady: true, usesData: false, tags: new Set() }) },
  ],
  "a primitive that goes to a package": [
    {
      ...main(`{best.id}<Row $data="best" />`),
      ...row(click("kit.track(id, { title })"), FROM_PACKAGE),
      ...PACKAGE("{}"),
    },
    { main: "none", row: "" },
  ],
  "a selector that asks whether one tag is defined": [
    { ...main("<Row />", { style: "row-component:not(:defined), x-other:defined { order: 1 }" }), ...row() },
    { main: "none", row: "the script" },
  ],
  "a sheet, behind two others, that asks it of any": [
    {
      ...main("<Row />", { head: 'import "./a.css";' }),
      ...row(),
      "a.css": '@import "b.css";',
      "b.css": '@use "./c";',
      "_c.scss": ".card :not(:defined) { order: 1 }",
    },
    { main: "the script", row: "the script" },
  ],
  "a comment that mentions it": [main("", { style: "/* :not(:defined) */" }), { main: "none" }],
  "code that asks it of any": [
    { ...main(`<Row />${click("customElements.whenDefined(heading)")}`), ...row() },
    { main: "", row: "the script" },
  ],
  "a shadow root that #html may insert": [
    { ...main(`<Row /><p #html="heading"></p>${click("heading = ''")}`), ...row("", { head: "@Shadow" }) },
    { main: "{heading}", row: "the script" },
    { declarativeShadowDOM: true },
  ],
  "a component in @Markup": [
    { ...main('<p #markup="heading"></p>', { head: 'import { Row } from "./row.prism"; @Markup(Row)' }), ...row() },
    { main: "none", row: "open" },
  ],
  "a global that is not a child's id": [
    { ...main(`<Row id="first" />${click("window.second.data.push(1)")}`, { head: '@Page("/")' }), ...row() },
    { main: "", row: "none" },
  ],
  "a global that is": [
    { ...main(`<Row id="first" />${click("go()")}`, { head: '@Page("/")', body: "go() { start(first); }" }), ...row() },
    { main: "", row: "open" },
  ],
  "a constructor, a static member, a log of the component and a setting": [
    {
      ...main(ROWS),
      ...row(`{import.meta.env.PUBLIC_NAME}${click("up()")}`, {
        body: "static STEP = 2; constructor() { super(); } up() { console.log(this); this.data.score += Row.STEP; }",
      }),
    },
    { main: "none", row: "{score}" },
  ],
  "a record goes to a module's object of functions, and a copy of it to a package": [
    {
      ...main(ROWS),
      ...row(click("api.save(this.data); kit.track(snapshot(this.data))"), {
        head: `${FROM_PACKAGE.head} import { api } from "./api"; import { snapshot } from "prism-sfc/runtime";`,
      }),
      "api.ts": 'export const api = { save: (story) => fetch("/", { body: JSON.stringify(story) }) };',
      ...PACKAGE("{}"),
    },
    { main: "none", row: "" },
  ],
  "a package formats each row's date": [
    { ...main(ROWS), ...row(`{kit.format(at)}${VOTE}`, FROM_PACKAGE), ...PACKAGE("{}") },
    { main: "none", row: "{score} {kit.format(at)}" },
  ],
  "a store and a variable, through another module": [
    {
      ...main("{count()}{last}{LABELS.a}", { head: 'import { count, last, LABELS } from "./state";' }),
      "state.ts": `import { store } from "prism-sfc/runtime"; const cart = store([]);
        export const count = () => cart.length; export let last = 0; export const LABELS = { a: "A" };`,
    },
    { main: "{count()} {last}" },
  ],
  "the router's state": [main("{heading}{Router.url.pathname}"), { main: "{Router.url.pathname}" }],
  "a package that cannot hold a store": [{ ...main("{kit.count}", FROM_PACKAGE), ...PACKAGE("{}") }, { main: "none" }],
  "a package that can": [
    { ...main("{kit.count}", FROM_PACKAGE), ...PACKAGE('{ "peerDependencies": { "prism-sfc": "*" } }') },
    { main: "{kit.count}" },
  ],
  "@Open": [
    { ...main("<Row $data='best' />", { head: "@Open" }), ...row() },
    { main: "open", row: "open" },
  ],
  "a name of the user's that is Open": [
    { ...main("<Open />"), ...component("Open", "{}", "open") },
    { main: "none", open: "none" },
  ],
  "@Attributes": [
    { ...main("<Row $data='best' />"), ...row("", { head: "@Attributes(score)" }) },
    { main: "none", row: "{score}" },
  ],
  "a ref to a child": [
    { ...main("<Row #ref='first' />"), ...row() },
    { main: "#ref", row: "open" },
  ],
  "a tag in a module's string": [
    {
      ...main(`<Row />${click("add()")}`, { head: 'import { add } from "./add";' }),
      ...row(),
      "add.ts": 'export const add = () => document.createElement("row-component");',
    },
    { main: "", row: "open" },
  ],
  "a class that is constructed": [
    { ...main(`<Row />${click("new Row()")}`), ...row() },
    { main: "", row: "open" },
  ],
  "the data of an element that is found by walking": [
    { ...main("{heading}<Row />"), ...row(click("const owner = this.parentElement; owner.data.heading = ''")) },
    { main: "open", row: "open" },
  ],
  "elements that are picked from a collection by number": [
    main(`{heading}${click("go()")}`, {
      body: "go(at = 0) { const all = [...this.children]; all[at].focus(); this.children[at + 1].remove(); }",
    }),
    { main: "" },
  ],
  "a response's data beside an event's target": [
    main(`{heading}${click("fetch(event.target.href).then((answer) => answer.data)")}`),
    { main: "" },
  ],
  "the component escapes": [
    main(`{heading}${click("register(this)")}`, { head: "declare const register: any; @Globals(register)" }),
    { main: "open" },
  ],
  "a statement at the top of a script": [main("{heading}", { head: "console.log(1);" }), { main: "the script" }],
  "a stylesheet's import": [{ ...main("{heading}", { head: 'import "./a.css";' }), "a.css": "" }, { main: "none" }],
  "connected()": [main("{heading}", { body: "connected() {}" }), { main: "the script" }],
  "a load on the server": [
    { ...page("@Server load() { this.data.heading = ''; }"), ...row() },
    { main: "none", row: "none" },
  ],
  "a load in the browser": [
    { ...page("load() { this.data.heading = ''; }"), ...row() },
    { main: "open", row: "open" },
  ],
  "a shadow root that the browser renders": [main("{heading}", { head: "@Shadow" }), { main: "open" }],
  "a declared shadow root": [main("{heading}", { head: "@Shadow" }), { main: "none" }, { declarativeShadowDOM: true }],
  "a component that holds itself": [
    component("Main", "Tree", '{text}<div #for="const kid of kids"><Main $data="kid" /></div>', {
      head: "interface Tree { text: string; kids: Tree[] }",
    }),
    { main: "none" },
  ],
};

for (const [name, [files, expected, options]] of Object.entries(CASES)) {
  test(`what a sealed app keeps: ${name}`, () => {
    const { verdicts, build } = sealFiles(files, options);
    assert.deepEqual(
      describeVerdicts(verdicts),
      expected,
      JSON.stringify(Object.values(verdicts).map(({ live }) => live)),
    );
    for (const file of Object.keys(verdicts))
      for (const target of ["client", "server"]) assert.ok(build(file, { target }).code, file);
  });
}
