/** @jest-environment ./tests/behaviour/environment.js */
import { fixture } from "./fixture.js";

const tick = () => new Promise((done) => setTimeout(done));
const add = ({ window: { document } }, id) =>
  document.body.appendChild(Object.assign(document.createElement("aside"), { id }));

/** Also as a development build, whose checks must find nothing to say. */
function portalFixture(name, spec) {
  fixture(name, { writesOnLoad: true, ...spec });
  fixture(`${name}, in development`, { writesOnLoad: true, ...spec, options: { dev: true }, modes: ["hydration"] });
}

portalFixture("a portal's values are read back, and its blocks, refs, handlers and children work", {
  children: { VoteBox: { template: '<b @click="votes++">{votes}</b>', type: "{ votes: number }" } },
  template: `a<template #portal="document.body">{title}<h2 #ref="heading" #if="open">{title}</h2>
    <ul #for="const row of rows"><li @click="row.name += '!'">{row.name}<VoteBox $data="row" /></li></ul></template>z`,
  type: "{ title: string; open: boolean; rows: { name: string; votes: number }[] }",
  data: () => ({
    title: "Tides",
    open: true,
    rows: [
      { name: "Ann", votes: 1 },
      { name: "Bob", votes: 2 },
    ],
  }),
  html: { once: ["Ann", "Bob"] },
  check: (element, { $, $$, texts, html }) => {
    expect([html(), element.heading]).toEqual(["az", $("body > h2")]);
    $$("b")[1].click();
    expect(texts("body > ul > li")).toEqual(["Ann1", "Bob!3"]);
    element.data = { title: "Winds", open: false };
    element.data.rows.reverse();
    expect($("body").textContent).toBe("azWindsBob!3Ann1");
    element.data.open = true;
    expect(texts("body > h2")).toEqual(["Winds"]);
  },
});

portalFixture("a portal follows its target, and is at home while there is none", {
  template: '<p #portal="target">{n}</p>',
  type: "{ target: any; n: number }",
  data: () => ({ target: "#late", n: 1 }),
  check: async (element, tools) => {
    const p = tools.$("p");
    expect(p.parentNode).toBe(element);
    const late = add(tools, "late");
    await tick();
    expect(p.parentNode).toBe(late);
    const other = add(tools, "other");
    element.data.target = other;
    expect([p.parentNode, late.childNodes.length]).toEqual([other, 0]);
    other.replaceChildren();
    await tick();
    element.data.n++;
    expect(other.textContent).toBe("2");
    other.remove();
    await tick();
    expect(p.parentNode).toBe(element);
    element.data.target = "#late";
    element.data.target = null;
    expect(p.parentNode).toBe(element);
    element.data.target = "p";
    expect(tools.errors.splice(0).map(({ message }) => message)).toEqual([expect.stringMatching(/inside that portal/)]);
  },
});

portalFixture("portals leave and return with their owner, their branch and their row", {
  children: {
    NoteBox: {
      template: "<i>{text}</i>",
      type: "{ text: string }",
      body: "connected() { window.log.push('in'); } disconnected() { window.log.push('out'); }",
    },
  },
  template: `<div #if="open"><template #for="const row of rows"><p #portal="'body'"><NoteBox $data="row" /></p></template></div>`,
  type: "{ open: boolean; rows: { text: string }[] }",
  data: () => ({ open: true, rows: [{ text: "a" }, { text: "b" }] }),
  check: (element, { texts, $, log }) => {
    const { data } = element;
    const shown = () => texts("body > p").join("");
    const body = $("body");
    expect(shown()).toBe("ab");
    const first = data.rows.shift();
    expect(shown()).toBe("b");
    data.rows.push(first);
    expect(shown()).toBe("ba");
    element.remove();
    expect(body.childNodes.length).toBe(0);
    data.rows[0].text = "c";
    body.append(element);
    expect([...shown()].sort()).toEqual(["a", "c"]);
    data.open = false;
    expect([...body.childNodes]).toEqual([element]);
    log.length = 0;
    data.open = true;
    expect([shown(), log]).toEqual(["ca", ["in", "in"]]);
  },
});

portalFixture("a slot in a portal, and a portal in a slot", {
  children: {
    ModalBox: {
      template: `<section #if="open" #portal="'body'"><slot></slot></section>`,
      type: "{ open: boolean }",
    },
  },
  template: `<ModalBox $data="{ open }"><b @click="n++">{n}</b><u #portal="'body'">{n}</u></ModalBox>`,
  type: "{ open: boolean; n: number }",
  data: () => ({ open: true, n: 1 }),
  check: async (element, { $, texts }) => {
    $("b").click();
    expect([element.textContent, texts("section b"), texts("body > u")]).toEqual(["", ["2"], ["2"]]);
    element.data.open = false;
    await tick();
    expect(texts("b, u")).toEqual([]);
    element.data = { open: true, n: 5 };
    await tick();
    expect([texts("section b"), texts("body > u")]).toEqual([["5"], ["5"]]);
  },
});

fixture("a portal that the server did not render wakes nothing", {
  template: `<p #if="open" #portal="'body'">{count()}</p><i>{count()}</i>`,
  type: "{ open: boolean }",
  body: "count() { if (typeof window == 'object') window.log.push('run'); return 1; }",
  data: () => ({ open: false }),
  modes: ["hydration"],
  check: (_, { log }) => expect(log).toEqual([]),
});

fixture("a portal in a portal is placed by the time that the write ends", {
  template: `<div #if="open" #ref="outer"><p #portal="outer"><b #ref="inner"></b><i #portal="inner">in</i></p></div>`,
  type: "{ open: boolean }",
  data: () => ({ open: false }),
  check: ({ data }, { texts }) => {
    data.open = true;
    expect(texts("div > p > b > i")).toEqual(["in"]);
  },
});
