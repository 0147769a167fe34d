/** @jest-environment ./tests/behaviour/environment.js */
// What extensions, advertisements, translators and drag libraries do to a page is never taken for data.
import { describe, expect } from "@jest/globals";
import { descendantsOf } from "../support/markup.js";
import { build, fixture } from "./fixture.js";

const component = {
  children: {
    NoteCard: { template: '<h4 $title="hint">{label}</h4><slot>none</slot>', type: "{ label: string; hint: string }" },
    VoteBox: { head: "@Shadow", template: '<q @click="votes++">{votes}</q><slot></slot>', type: "{ votes: number }" },
  },
  options: { declarativeShadowDOM: true },
  template: `<h2>{title}</h2><p class="lead" $class="kind">Call {phone} today <b #if="open">{status}</b></p>
    <div class="pair">{first}{empty}{second}</div>
    <ul #for="const row of rows"><li @click="hit = row.name">{row.name}</li></ul>
    <dl #for="const term of terms"><dt>{term.word}</dt><dd>{term.count}</dd></dl>
    <NoteCard $data="note">By {author}</NoteCard><VoteBox $data="box"><s>{light}</s></VoteBox>
    <article #html="html"></article><button @click="likes++"><i class="icon"></i>{likes}</button><output>{hit}</output>`,
  type: `{ title: string; kind: string; phone: string; open: boolean; status: string; first: string; empty: string; second: string;
    rows: { name: string }[]; terms: { word: string; count: number }[]; note: { label: string; hint: string }; author: string;
    box: { votes: number }; light: string; html: string; likes: number; hit: string }`,
  data: () => ({
    ...{ title: "High tide", kind: "note", phone: "555 0100", open: true, status: "is open" },
    ...{ first: "one two", empty: "", second: "three four", author: "Ada L", light: "lit up", html: "raw", hit: "" },
    rows: [{ name: "row a" }, { name: "row b" }, { name: "row c" }],
    terms: [1, 2].map((count) => ({ word: `word ${count}`, count: count * 100 })),
    ...{ note: { label: "a label", hint: "a hint" }, box: { votes: 70 }, likes: 1234 },
  }),
};
let built;

const ownNodes = ({ $ }) =>
  descendantsOf($("main-component")).filter((node) => !node.parentElement?.closest("article"));
const ownTexts = (tools) => ownNodes(tools).filter((node) => node.nodeType === 3 && node.data.trim().length > 1);
const ownElements = (tools) => ownNodes(tools).filter((node) => node.nodeType === 1);
const create = ({ window }, name, properties) => Object.assign(window.document.createElement(name), properties);
const advert = (tools, name) => create(tools, name, { className: "ad", textContent: "Advert" });

function wrap(node, wrapper) {
  node.replaceWith(wrapper);
  wrapper.append(node);
}

/** Seen through whenever they happen. */
const early = {
  "an element before and after each element"(tools) {
    for (const element of ownElements(tools)) {
      element.before(advert(tools, "ins"));
      element.after(advert(tools, "div"));
    }
  },
  "an element of the same kind beside each"(tools) {
    for (const element of tools.$$("h2, p, li, dt, h4, output")) element.before(advert(tools, element.localName));
  },
  "an icon at both ends of each element"(tools) {
    for (const element of ownElements(tools).filter(({ localName }) => localName !== "article")) {
      element.prepend(create(tools, "vault-icon", { className: "ad" }));
      element.append(create(tools, "vault-icon", { className: "ad" }));
    }
  },
  "an anchor at the end of a heading": (tools) => tools.$("h2").append(advert(tools, "a")),
  comments(tools) {
    for (const node of ownNodes(tools))
      node.before?.(new tools.window.Comment("[if IE]"), new tools.window.Comment("x"));
  },
  "split texts": (tools) => ownTexts(tools).forEach((text) => text.splitText(1)),
  "wrapped texts": (tools) => ownTexts(tools).forEach((text) => wrap(text, create(tools, "span"))),
  "wrapped ends of texts": (tools) => ownTexts(tools).forEach((text) => wrap(text.splitText(1), create(tools, "mark"))),
  "a link in the middle of each text"(tools) {
    for (const text of ownTexts(tools)) {
      const middle = text.splitText(1);
      middle.splitText(1);
      wrap(middle, create(tools, "a", { href: "tel:1" }));
    }
  },
  "wrapped elements": (tools) =>
    tools.$$("h2, .pair, li, b, button").forEach((each) => wrap(each, create(tools, "div"))),
  "a replaced icon": (tools) => tools.$("i").replaceWith(create(tools, "img"), new tools.window.Comment("<i>")),
  "split and merged texts"(tools) {
    ownTexts(tools).forEach((text) => text.splitText(1));
    tools.$("main-component").normalize();
  },
};

/** Seen through once the script has loaded. */
const late = {
  "a translation that replaces texts"(tools) {
    for (const text of [...ownTexts(tools), tools.$("article").firstChild]) {
      const font = create(tools, "font");
      font.append(create(tools, "font", { textContent: /\w/.test(text.data) ? "übersetzt" : text.data }));
      text.replaceWith(font);
    }
  },
  "a translation in place": (tools) => ownTexts(tools).forEach((text) => (text.data = "übersetzt")),
  "a translation into elements of its own"(tools) {
    for (const text of ownTexts(tools)) text.replaceWith(create(tools, "x-translation", { textContent: "übersetzt" }));
  },
  "removed texts": (tools) => ownTexts(tools).forEach((text) => text.remove()),
  "elements that look just like its own": (tools) =>
    tools.$$("h2, li").forEach((element) => element.before(create(tools, element.localName))),
  "classes and attributes"(tools) {
    for (const element of ownElements(tools)) element.classList.add("in-view");
    tools.$("h4").title = "übersetzt";
  },
  "a row that is dragged to the end": ({ $ }) => $("ul").append($("li")),
};

/** All text but the adverts', that of a shadow root first. */
function textOf(node) {
  if (node.nodeType !== 1) return node.nodeType === 3 ? node.data : "";
  return node.matches(".ad") ? "" : [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes].map(textOf).join("");
}

function checkReadsAndWrites({ data }, tools) {
  const adverts = descendantsOf(tools.$("body")).filter((node) => node.matches?.(".ad"));
  const lasting = adverts.filter((node) => !node.parentElement?.closest("b, li"));
  expect(JSON.parse(JSON.stringify(data))).toEqual(component.data());

  tools.$("button").click();
  Object.assign(data, {
    title: "T",
    phone: "P",
    status: "S",
    first: "F",
    empty: "E",
    second: "",
    author: "A",
    light: "L",
  });
  data.rows = [data.rows[2], data.rows[0], { name: "" }];
  data.rows.forEach((row, index) => (row.name = `r${index}`));
  data.terms.forEach((term) => Object.assign(term, { word: "w", count: 5 }));
  Object.assign(data, { note: { label: "N", hint: "" }, box: { votes: 9 }, html: "H", hit: "." });
  expect(textOf(tools.$("body"))).toBe("TCall P today SFEr0r1r2w5w5NBy A9LH1235.");
  data.open = false;
  expect(tools.$("b")).toBe(null);
  expect(lasting.filter((node) => !node.isConnected)).toEqual([]);
}

function tampered(name, tamper, isEarly) {
  const spec = { ...component, built: () => (built ??= build(component)) };
  const check = (wakes) => (element, tools) => {
    if (wakes) JSON.stringify(element.data);
    tamper(tools);
    checkReadsAndWrites(element, tools);
  };
  describe(name, () => {
    if (isEarly)
      fixture("before load", { ...spec, modes: ["hydration"], beforeLoad: tamper, check: checkReadsAndWrites });
    fixture("asleep", { ...spec, modes: ["hydration"], check: check(false) });
    fixture("awake", { ...spec, modes: ["client", "hydration"], check: check(true) });
  });
}

for (const [name, tamper] of Object.entries(early)) tampered(name, tamper, true);
for (const [name, tamper] of Object.entries(late)) tampered(name, tamper, false);

const once = (name, spec) =>
  fixture(name, { ...component, built: () => (built ??= build(component)), modes: ["hydration"], ...spec });

once("waking leaves a translation as it is", {
  async check(element, tools) {
    late["a translation that replaces texts"](tools);
    await Promise.resolve();
    expect(tools.changesIn(() => JSON.stringify(element.data))).toEqual([]);
  },
});

once("an event reaches a row that was dragged while it slept", {
  check(element, { $, $$ }) {
    $("ul").append($("li"));
    $$("li")[2].click();
    expect(element.data.hit).toBe("row a");
  },
});

once("events reach a list and a button that were moved out of a sleeping component", {
  check(element, { $, $$ }) {
    $("body").append($("ul"), $("button"));
    $("button").click();
    $$("li")[1].click();
    expect([element.data.likes, element.data.hit]).toEqual([1235, "row b"]);
  },
});

once("a branch that was moved out of its component follows its data, and leaves with its condition", {
  check(element, { $ }) {
    $("body").append($("b"));
    element.data.status = "S";
    expect($("body > b").textContent).toBe("S");
    element.data.open = false;
    expect($("b")).toBe(null);
  },
});

once("a child that was moved out of its sleeping owner still gets its data", {
  check(element, { $ }) {
    $("body").append($("note-card"));
    $("note-card").data.label = "moved";
    expect(element.data.note.label).toBe("moved");
  },
});

once("copies that `innerHTML +=` makes of sleeping nodes are bound in their place", {
  check(element, { $, $$ }) {
    for (const element of $$("ul, p")) element.innerHTML += '<ins class="ad">Advert</ins>';
    $$("li")[1].click();
    element.data.status = "S";
    expect([element.data.hit, element.data.phone, $("b").textContent]).toEqual(["row b", "555 0100", "S"]);
  },
});

for (const context of ["isomorphic", "client"]) {
  fixture(`a translated text at the edge of a branch, a slot or a component follows its data (${context})`, {
    children: { PlainFrame: { template: "<u><slot></slot></u>" } },
    options: { context },
    template: '{a}<p><template #if="a">{a}</template></p><PlainFrame>{a}</PlainFrame>{a}',
    data: () => ({ a: "old" }),
    modes: context === "client" ? ["client"] : ["client", "hydration"],
    check(element, tools) {
      for (const text of ownTexts(tools)) text.replaceWith(create(tools, "font", { textContent: "alt" }));
      element.data.a = "new";
      expect(tools.html()).toBe("new<p>new</p><plain-frame><u>new</u></plain-frame>new");
    },
  });
}

fixture("a branch takes its own nodes with it, and leaves those of others", {
  template: '<p #if="open">static</p><template #if="open">{text}<hr></template>',
  data: () => ({ open: true, text: "some text" }),
  modes: ["client", "hydration"],
  check({ data }, tools) {
    tools.$("p").after(advert(tools, "p"));
    tools.$("hr").after(create(tools, "img"));
    wrap(tools.$("hr").previousSibling, create(tools, "mark"));
    wrap(tools.$("p"), create(tools, "div"));
    data.open = false;
    expect(tools.html()).toBe('<p class="ad">Advert</p><img>');
  },
});

fixture("an empty text is not taken from a stranger, and shows after its neighbour has gone", {
  template: '<b>go</b>{note}<template #if="!note"></template>',
  type: "{ note: string }",
  data: () => ({ note: "" }),
  modes: ["client", "hydration"],
  beforeLoad: (tools) => tools.$("b").after(create(tools, "span", { textContent: "7" })),
  check(element, { $ }) {
    $("body").append($("b"));
    expect(element.data.note).toBe("");
    $("span")?.remove();
    element.data.note = "x";
    expect(element.textContent).toBe("x");
  },
});

fixture("a branch takes an empty select with it", {
  template: '<template #if="open"><select #for="const name of names"><option>{name}</option></select></template>',
  data: () => ({ open: true, names: [] }),
  check({ data }, { html }) {
    data.open = false;
    expect(html()).toBe("");
  },
});

fixture("what is typed in a child before its owner has loaded stays the child's own", {
  children: { NameField: { template: '<input #bind="text">', type: "{ text: string }" } },
  template: '<NameField $data-text="user.name" /><i>{user.name + "!"}</i>',
  type: "{ user: { name: string } }",
  data: () => ({ user: { name: "Ada" } }),
  modes: ["hydration"],
  beforeLoad({ load, type }) {
    load("NameField.prism");
    type("input", "typed");
  },
  check({ data }, { $ }) {
    expect([data.user.name, $("i").textContent, $("name-field").data.text]).toEqual(["Ada", "Ada!", "typed"]);
    data.user.name = "Bo";
    expect($("input").value).toBe("Bo");
  },
});

fixture("a drag in an inner list of a sleeping row is followed by the data", {
  template: '<div #for="const a of items"><ul #for="const b of items"><li>{a.name}{b.name}</li></ul></div>',
  data: () => ({ items: [{ name: "f" }, { name: "g" }] }),
  modes: ["client", "hydration"],
  check({ data }, { $$, texts }) {
    $$("li")[3].after($$("li")[2]);
    data.items.reverse();
    expect(texts("li")).toEqual(["gg", "gf", "fg", "ff"]);
  },
});

fixture("wrappers with attributes are told from added elements", {
  template: '<p>{note}{empty}</p><h2>/u/{user} </h2><h3>1<span $title="user"></span></h3><h4>{empty}</h4>',
  type: "{ note: string; empty: string; user: string }",
  data: () => ({ note: "3!", empty: "", user: "ada" }),
  modes: ["hydration"],
  beforeLoad(tools) {
    wrap(tools.$("p").firstChild, create(tools, "mark", { className: "hit" }));
    wrap(tools.$("h2").firstChild.splitText(4), create(tools, "a", { href: "tel:1" }));
    wrap(tools.$("h3").firstChild, create(tools, "span"));
    tools.$("p").firstChild.after(create(tools, "aside", { textContent: "3" }));
    for (const element of tools.$$("h2, h4")) element.append(create(tools, "x-ad", { id: "ad", textContent: "7" }));
  },
  check({ data }, { texts }) {
    expect({ ...data }).toEqual({ note: "3!", empty: "", user: "ada" });
    Object.assign(data, { note: "n", empty: "e", user: "bo" });
    expect(texts("p, h2, h4")).toEqual(["n3e", "/u/bo 7", "e7"]);
  },
});

fixture("a list goes on after other code has removed its markers, or emptied it", {
  template: '<ul #for="const name of names"><li>{name}</li></ul><ol #for="const name of others"><li>{name}</li></ol>',
  data: () => ({ names: ["a"], others: [] }),
  modes: ["client", "hydration"],
  check(element, { $, html }) {
    for (const marker of [$("ul").firstChild, $("ul").lastChild]) marker.remove();
    $("ol").textContent = "blocked";
    element.data = { names: ["b", "a"], others: ["x"] };
    expect(html()).toBe("<ul><li>b</li><li>a</li></ul><ol>blocked</ol>");
  },
});
