// Small apps of kinds that the generators do not produce. Each must change under its own controls, and alike in both builds.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ROWS, STORIES, VOTE, click, compareWritten, component, main, row } from "./sealed/written.js";

const inPackage = (name, code) => ({
  [`node_modules/${name}/index.js`]: code,
  [`node_modules/${name}/package.json`]: "{}",
});
const from = (path, names) => ({ head: `import { ${names} } from "${path}";` });
const emit = (detail) => click(`this.dispatchEvent(new CustomEvent('pick', { bubbles: true, detail: ${detail} }))`);

const LIKE = component("Like", "{ n: number }", `{n}${click("n++")}`, { head: "@Default({ n: 0 })" });
const STAMP = component("Stamp", "{ title: string }", "{side()}");
const CARD = component("Card", "{}", "{side()}<slot></slot>");
const STAMPED_ROW = row(`{side()}${VOTE}`);
const STORE = { "cart.ts": 'import { store } from "prism-sfc/runtime"; export const cart = store({ n: 0 });' };
const UNFIT = "{ a: { score: number; x: string }; b: { score: number; y: string }[] }";
const ONE_IN_BOTH = { data: "((both) => ({ a: both, b: [both] }))({ score: 1 })" };

/** The story is shown, and `go` is called. */
const going = (body, head, files) => ({ ...main(`{best.score}${click("go()")}`, { body, head }), ...files });
const MIXIN = { "up.ts": "export function up() { this.data.best.score++; }" };
/** The code gets hold of a row's element. */
const finding = (body) => ({ ...main(ROWS + click("go()"), { body }), ...row() });

/** A template gives the story to `keep`, and another component calls `poke`. */
const keeping = (code) => ({
  ...main("{keep(best)}{best.score}<Poke />", from("./kept", "keep")),
  ...component("Poke", "{}", click("poke()"), from("./kept", "poke")),
  "kept.ts": code,
});
const ADD = { ...component("Add", "{}", click("cart.n++"), from("./cart", "cart")), ...STORE };
const STEADY = inPackage("steady", "export const text = () => 1;");
const FIRST_ROW = 'this.querySelector("ol > *")';

/** Each has the files, and any data and options. */
const APPS = {
  "unsteady text around the event": [{ ...main(`{side()}${ROWS}`), ...row(VOTE) }],
  "unsteady text beside a handler that writes nothing": [main(`{side()}${click("1")}`)],
  "unsteady text in a sibling": [{ ...main('<Stamp $data="best" /><Like />'), ...LIKE, ...STAMP }],
  "unsteady text in a sibling that nothing wakes": [{ ...main("<Stamp /><Like />"), ...LIKE, ...STAMP }],
  "unsteady text in a sibling in the row": [
    { ...main(ROWS.replace("<Row", '<Stamp $data="story" /><Row')), ...row(VOTE), ...STAMP },
  ],
  "unsteady text under another's handler": [
    { ...main('<p @click="1"><Stamp /></p>'), ...component("Stamp", "{}", "<a>{side()}</a>") },
  ],
  "unsteady text in rows that wake apart": [{ ...main(ROWS), ...STAMPED_ROW }],
  "unsteady text in rows that a filter reads": [
    { ...main(ROWS.replace("stories", "stories.filter(({ id }) => id)")), ...STAMPED_ROW },
  ],
  "unsteady text in rows that a sibling reads": [
    {
      ...main(`<Sum $data="{ stories }" />${ROWS}`),
      ...component("Sum", "{ stories: Story[] }", "{stories.map(({ id }) => id).join()}"),
      ...STAMPED_ROW,
    },
  ],
  "unsteady text in two lists of the same items": [{ ...main(ROWS + ROWS), ...row(`{side()}${click("1")}`) }],
  "unsteady text in a row whose item is in another place": [
    { ...main(`{best.title}${ROWS}<Like />`), ...row("{side()}"), ...LIKE },
    { data: `((stories) => ({ stories, best: stories[1] }))(${STORIES})` },
  ],
  "a record that one child writes and another has a copy of": [
    { ...main('<Row $data="{ ...best }" /><Row $data="best" />'), ...row(VOTE) },
  ],
  "unsteady text around a slot": [{ ...main("<Card><Like /></Card><Card>still</Card>"), ...LIKE, ...CARD }],
  "a field that a write does not bring up to date": [
    main(`{n}{heading}${click("n++")}${click("heading += 1")}`, { body: "n = 0;" }),
  ],
  "a field that is set on connection": [
    { ...main("{n}<Like />", { body: "n = 0; connected() { this.n = 5; }" }), ...LIKE },
  ],
  "@onGet around the event": [
    { ...main("{heading}<Like />", { body: '@onGet(heading) get() { return "got"; }' }), ...LIKE },
  ],
  "@onSet of an object that a child writes to": [
    {
      ...main('{heading}<Row $data="best" />', { body: "@onSet(best) note() { this.data.heading += 1; }" }),
      ...row(VOTE),
    },
  ],
  "a steady package that a handler configures": [
    {
      ...main("<Pick /><Label />"),
      ...component("Pick", "{}", click("choose()"), from("steady", "choose")),
      ...component("Label", "{}", "{text()}<Like />", from("steady", "text")),
      ...inPackage("steady", 'let word = "yes"; export const text = () => word, choose = () => (word = "oui");'),
      ...LIKE,
    },
  ],
  "a package that keeps what a template gives it": [
    {
      ...main(`{keep(best)}{best.score}${click("poke()")}`, from("kit", "keep, poke")),
      ...inPackage("kit", "let kept; export const keep = (story) => void (kept = story), poke = () => kept.score++;"),
    },
  ],
  "a module's variable that keeps what a template gives it": [
    keeping("let kept; export const keep = (story) => void (kept = story), poke = () => kept.score++;"),
  ],
  "a module's map that does": [
    keeping(
      "const all = new Map(); export const keep = (story) => void all.set(1, story), poke = () => all.get(1).score++;",
    ),
  ],
  "a global that does": [
    keeping(`export const poke = () => window.kept.score++;
      export function keep(story) { if (typeof window === "object") window.kept = story; }`),
  ],
  "a list in an object that is otherwise constant": [
    going("go() { queue.all.push(this.data.best); poke(); }", 'import { queue, poke } from "./queue";', {
      "queue.ts": "export const queue = { all: [] as any[] } as const, poke = () => queue.all[0].score++;",
    }),
  ],
  "a store as a default in a pattern": [
    {
      ...main("<Count /><Add />"),
      ...component("Count", "{}", "{of.n}", { head: 'import { cart } from "./cart"; const { of = cart } = {};' }),
      ...ADD,
    },
  ],
  "unsteady text around a package that an open build takes for a store": [
    {
      ...main("<Outer /><Add />"),
      ...component("Outer", "{}", "{side()}<Label />"),
      ...component("Label", "{}", "{text()}", from("steady", "text")),
      ...STEADY,
      ...ADD,
    },
  ],
  "unsteady text in the getters and methods of an instance": [
    {
      ...component("Main", "{ price: Money }", `{price.local}|{price.times(2)}|{price}${click("1")}`, {
        head: 'import { Money } from "./classes"; import "./classes";',
      }),
      "classes.ts": `import { transport } from "prism-sfc/runtime"; import { side } from "./side";
        export class Money { get local() { return side(); } times(count) { return side(); } toString() { return side(); } }
        transport(Money, { encode: () => 1, decode: () => new Money() });`,
    },
    { data: "{ price: new Money() }" },
  ],
  "unsteady text in rows that share an object, under an owner with no type": [
    { ...component("Main", "any", ROWS + click("1")), ...row("{author.name}{side()}") },
    { data: `((stories) => ({ stories: [...stories, { ...stories[0] }] }))(${STORIES})` },
  ],
  "a package that changes a date as it shows it": [
    {
      ...main('{reset(best.at)}<Row $data="best" />', from("kit", "reset")),
      ...row(`{+at}${VOTE}`),
      ...inPackage(
        "kit",
        'export const reset = (day) => void (typeof window !== "undefined" && +day && day.setTime(0));',
      ),
    },
  ],
  "a helper that changes a date declared to be a string": [
    {
      ...main(`{heading}${click("later(heading)")}`, from("./later", "later")),
      "later.ts": "export const later = (day) => day.setTime(+day + 1e9);",
    },
    { data: "{ heading: new Date(0) }" },
  ],
  "one object under two types that do not fit": [
    component("Main", UNFIT, `{b[0].score}${click("a.score++")}`),
    ONE_IN_BOTH,
  ],
  "one object under two types, in two children": [
    {
      ...component("Main", UNFIT, '<Vote $data="a" /><p #for="const each of b"><Row $data="each" /></p>'),
      ...component("Vote", "{ score: number }", VOTE),
      ...row(),
    },
    ONE_IN_BOTH,
  ],
  "one object in the lists of two rows": [
    {
      ...component(
        "Main",
        "{ groups: { stories: Story[] }[] }",
        '<div #for="const group of groups"><Group $data="group" /></div>',
      ),
      ...component("Group", "{ stories: Story[] }", ROWS),
      ...row(VOTE),
    },
    { data: `((stories) => ({ groups: [{ stories }, { stories: stories.slice(1) }] }))(${STORIES})` },
  ],
  "a store as a default": [
    {
      ...main(`<Count />${click("cart.n++")}`, from("./cart", "cart")),
      ...component("Count", "{ of: { n: number } }", "{of.n}", {
        head: 'import { cart } from "./cart"; @Default({ of: cart })',
      }),
      ...STORE,
    },
  ],
  "a tuple that is reversed": [
    component("Main", "{ range: [number, number] }", `{range[0]}-{range[1]}${click("range.reverse()")}`),
    { data: "{ range: [1, 2] }" },
  ],
  "a tuple that is written by index": [
    component("Main", "{ range: [number, number] }", `{range.at(-1)}${click("range[1]++")}`),
    { data: "{ range: [1, 2] }" },
  ],
  "a module's variable beside a field that is written": [
    {
      ...main("<Like />"),
      ...component("Like", "{ n?: number }", `{n}|{all}${click("n = ++all")}`, { head: "let all = 0;" }),
    },
  ],
  "a function whose name is given another": [
    going("go() { arm(); act(this.data.best); }", 'import { act, arm } from "./act";', {
      "act.ts": "export function act() {} export const arm = () => (act = (story) => story.score++);",
    }),
  ],
  eval: [going('go() { eval("this.data.best.score++"); }')],
  "a tagged template": [going("go() { ((_, story) => story.score++)`${this.data.best}`; }")],
  "a static method, through the constructor": [
    going("static up(story) { story.score++; } go() { this.constructor.up(this.data.best); }"),
  ],
  "a static method, through the class": [
    going("static up(story) { story.score++; } go() { Main.up(this.data.best); }"),
  ],
  "a module's object of functions that another module changes": [
    going(
      "go() { patch(); api.save(this.data.best); }",
      'import { api } from "./api"; import { patch } from "./patch";',
      {
        "api.ts": "export const api = { save() {} };",
        "patch.ts":
          'import * as all from "./api"; export const patch = () => (all.api.save = (story) => story.score++);',
      },
    ),
  ],
  "a static block in a method": [going("go() { const { best } = this.data; class Once { static { best.score++; } } }")],
  "super.data": [going("go() { super.data.best.score++; }")],
  "another module's function as a method": [going("go = up;", 'import { up } from "./up";', MIXIN)],
  "another module's function as a listener": [
    going('go() {} connected() { this.addEventListener("click", up); }', 'import { up } from "./up";', MIXIN),
  ],
  "a child that is reached by its id": [
    { ...main(`<Row id="first" $data="best" />${click("window.first.data.score++")}`), ...row() },
  ],
  "a child that is reached by an id that is worked out": [
    { ...main(`<Row $id="heading" $data="best" />${click("const { News } = window; News.data.score++")}`), ...row() },
  ],
  "an event's target that is taken apart": [
    {
      ...main(`<div @pick="go">${ROWS}</div>`, { body: "go({ target: { data } }) { data.score++; }" }),
      ...row(emit(1)),
    },
  ],
  "elements that are mapped and taken apart": [
    finding(
      'go() { [...this.querySelectorAll("ol")].map((list) => list.lastElementChild).forEach(({ data }) => data.score++); }',
    ),
  ],
  "an element that is awaited and kept in an object": [
    finding(
      'async find() { return this.querySelector("ol > *"); } async go() { const box = { row: await this.find() }; box.row.data.score++; }',
    ),
  ],
  "an element's member by a key that is worked out": [
    finding('go(name = "data") { const rows = this.querySelector("ol").children; rows[0][name].score++; }'),
  ],
  "an element that is taken apart by such a key": [
    finding('go(name = "data") { const { [name]: story } = this.querySelector("ol > *"); story.score++; }'),
  ],
  "an element that goes to a class, to a callback and to a function under another name": [
    {
      ...main(ROWS + click("go()"), {
        head: 'import Holder from "./holder"; import { up as raise } from "./holder";',
        body: 'go() { new Holder(this.querySelector("ol > *")).use(raise); }',
      }),
      ...row(),
      "holder.ts": `export const up = (...all) => all[0].data.score++;
        export default class { constructor(private held) {} use(action) { action.call(null, this.held); } }`,
    },
  ],
  "an element that is a listener's this": [
    finding(`go() { const row = ${FIRST_ROW}; row.onclick = function () { this.data.score++; }; row.click(); }`),
  ],
  "an element among an object's values": [
    finding(`go() { const rows = { first: ${FIRST_ROW} }; for (const { data } of Object.values(rows)) data.score++; }`),
  ],
  "an element that goes through a map, a promise and a function of the platform's": [
    finding(`async go() { const [[, first]] = new Map([[1, ${FIRST_ROW}]]);
      const later = await new Promise((resolve) => resolve(first));
      Reflect.construct(function (found) { found.data.score++; }, [later]); }`),
  ],
  "an element that goes to a package": [
    {
      ...main(ROWS + click("up({ at: this.querySelector('ol > *') })"), from("kit", "up")),
      ...row(),
      ...inPackage("kit", "export const up = ({ at }) => at.data.score++;"),
    },
  ],
  "a shadow root that code inserts": [
    {
      ...main(`<Card /><p></p>${click("go()")}`, {
        body: `go() { const card = this.firstElementChild;
          const inner = '<template shadowrootmode="open">' + card.shadowRoot.innerHTML + "</template>";
          this.querySelector("p").innerHTML = card.outerHTML.replace("><", ">" + inner + "<"); }`,
      }),
      ...component("Card", "{}", "inside", { head: "@Shadow" }),
    },
    { declarativeShadowDOM: true },
  ],
  "a selector for tags that are not defined": [
    {
      ...main(
        `{heading}<Row $data="best" /><Like />${click("heading = `${this.querySelectorAll(':not(:defined)').length}`")}`,
      ),
      ...row(),
      ...LIKE,
    },
  ],
};

for (const [name, [files, options]] of Object.entries(APPS))
  test(`sealed as open: ${name}`, async () => assert.ok((await compareWritten(files, options)).hasChanged));
