/** @jest-environment ./tests/behaviour/environment.js */
// Markup from another build, or damaged beyond recognition, stays plain HTML and is reported once.
import { describe, expect, test } from "@jest/globals";
import { loadModules } from "../support/load-modules.js";
import { openFrame, parseInto } from "../support/markup.js";
import { build, renderOnServer } from "./fixture.js";

const line = (template) => ({ template, type: "{ price: number; count: number }" });
const order = {
  children: { OrderLine: line('<i @click="count++">{price}</i><u>{count}</u>') },
  template: `<button @click="buy">Buy</button><input #bind="user.name"><h2>Total: {total}</h2><p #if="open">{note}</p>{a}{b}
    <div #for="const line of lines"><OrderLine $data="line" /></div><ol #for="const tag of tags"><li>{tag.rank}</li></ol>`,
  type: `{ total: number; open: boolean; note: string; a: string; b: string; id: number; user: { name: string };
    lines: { price: number; count: number }[]; tags: { rank: number }[] }`,
  body: "buy() { window.log.push(this.data.id); }",
};
const data = () => ({
  ...{ total: 500, open: true, note: "soon", a: "x", b: "y", id: 7, user: { name: "Ada" } },
  lines: [1, 2].map((count) => ({ price: 250, count })),
  tags: [{ rank: 1 }, { rank: 2 }],
});

let current;
const currentBuild = () => (current ??= build(order));

async function open(html, action, built = currentBuild()) {
  const { window, errors, close } = openFrame(document);
  const $ = (selector) => window.document.querySelector(selector);
  window.log = [];
  try {
    parseInto(window.document.body, html);
    loadModules(built.client, window)("main.prism");
    await new Promise((done) => setTimeout(done));
    await action({ $, window, messages: () => errors.map(({ message }) => message) });
  } finally {
    close();
  }
}

const refusal = (tag) => [`<${tag}> stays plain HTML: its markup is damaged, or from another build`];

function expectPlainHtml({ $, window, messages }) {
  const before = $("body").innerHTML;
  for (const selector of ["button", "button", "i"]) $(selector).click();
  $("input").dispatchEvent(new window.Event("input", { bubbles: true }));
  expect({ ...$("main-component").data }).toEqual({});
  $("main-component").data.total = 1;
  expect([$("body").innerHTML, window.log, messages()]).toEqual([before, [], refusal("main-component")]);
}

test("sound markup is read", () =>
  open(renderOnServer(currentBuild(), data()), ({ $, window, messages }) => {
    $("button").click();
    expect([window.log, messages()]).toEqual([[7], []]);
  }));

describe("markup from a build with", () => {
  const builds = {
    "another template": { template: order.template.replace("{a}{b}", "{b}{a}") },
    "another template in a child": { children: { OrderLine: line('<i @click="count++">{count}</i><u>{price}</u>') } },
  };
  test.each(Object.keys(builds))("%s is refused on load", (name) =>
    open(renderOnServer(build({ ...order, ...builds[name] }), data()), (tools) => {
      expect(tools.messages()).toEqual(refusal("main-component"));
      expectPlainHtml(tools);
    }),
  );
});

describe("markup with", () => {
  const damages = {
    "no comments": (html) => html.replace(/<!--.*?-->/g, ""),
    "no separators": (html) => html.replaceAll("<!---->", ""),
    "a bound element missing": (html) => html.replace(/<h2>.*<\/h2>/, ""),
    "an element missing from a branch": (html) => html.replace(/<p>.*<\/p>/, ""),
    "a stranger that cannot be told from an element": (html) => html.replace("<h2>", "<h2>Total: 1</h2>$&"),
    "a row missing": (html) => html.replace("<li>1</li>", ""),
    "a stranger that cannot be told from a row": (html) => html.replace("<li>", "<li>3</li>$&"),
    "a number in another language": (html) => html.replace("500", "5,00"),
    "static text in another language": (html) => html.replace("Total", "Summe"),
    "carried data that is cut short": (html) => html.replace("7}", ""),
    "no fingerprint": (html) => html.replace(/ssr='..../, "ssr='"),
  };
  test.each(Object.keys(damages))("%s is refused", (name) =>
    open(damages[name](renderOnServer(currentBuild(), data())), expectPlainHtml),
  );

  test("a translation that came before the script is refused", () =>
    open(renderOnServer(currentBuild(), data()).replace("soon", "<font><font>bald</font></font>"), (tools) => {
      tools.$("html").className = "translated-ltr";
      expectPlainHtml(tools);
    }));

  test("a child whose carried data is cut short gives its owner no value", () =>
    open(renderOnServer(currentBuild(), data()).replace(/(<order-line ssr=.....)/, "$1{"), ({ $, messages }) => {
      expect([$("main-component").data.lines[0]?.price, messages()]).toEqual([undefined, refusal("main-component")]);
    }));

  test("a damaged row stops its component when that row is read", () =>
    open(renderOnServer(currentBuild(), data()).replace("<u>2</u>", ""), ({ $, window, messages }) => {
      $("button").click();
      expect(messages()).toEqual([]);
      $("order-line:last-of-type i").click();
      $("button").click();
      expect([window.log, messages()]).toEqual([[7], refusal("main-component")]);
    }));
});

test("stale leaves give one error between them, run no hook, and leave new ones working", () => {
  const leaf = (template) => build({ ...line(template), body: "connected() { window.log.push(this.data.price); }" });
  const html = renderOnServer(leaf("<i>{count}</i><u>{price}</u>"), { price: 250, count: 2 });
  const check = ({ $, window, messages }) => {
    const made = Object.assign(window.document.createElement("main-component"), { data: { price: 1, count: 3 } });
    $("main-component").append(made);
    expect([made.textContent, window.log, messages()]).toEqual(["13", [1], refusal("main-component")]);
  };
  return open(html.repeat(3), check, leaf("<i>{price}</i><u>{count}</u>"));
});

test("a component that turns out to be unreadable keeps what its slot shows", async () => {
  const built = build({
    children: {
      FoldBox: { template: '<slot></slot><p #if="open"><b>{note}</b></p>', type: "{ open: boolean; note: string }" },
    },
    template: '<FoldBox $data="box">{title}</FoldBox>',
    type: "{ title: string; box: { open: boolean; note: string } }",
  });
  const html = renderOnServer(built, { title: "Given", box: { open: true, note: "soon" } }).replace(/<\/?b>/g, "");
  const action = ({ $, messages }) => {
    const before = $("body").innerHTML;
    void $("main-component").data;
    expect([$("body").innerHTML, messages().length]).toEqual([before, 1]);
  };
  await open(html, action, built);
});

test("markup that is cut short in a dormant list is refused", () => {
  const built = build({
    template: '<ol #for="const tag of tags"><li>{tag.rank}</li></ol>{note}',
    type: "{ tags: { rank: number }[]; note: string }",
  });
  const html = renderOnServer(built, { tags: [{ rank: 1 }], note: "soon" }).replace(/<!--]-->.*/, "");
  const check = ({ $, messages }) =>
    expect([$("main-component").data.note, messages()]).toEqual([undefined, refusal("main-component")]);
  return open(html, check, built);
});
