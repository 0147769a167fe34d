import assert from "node:assert/strict";
import { test } from "node:test";
import { component } from "../../../tests/support/components.js";
import { buildInMemory } from "../../../tests/support/in-memory.js";
import { loadModules } from "../../../tests/support/load-modules.js";

test("a value in two holes is written by the rules of each, beside attributes that may be absent", () => {
  const template = '<a $title="`by ${name}`" $href="link" $hidden="!name" $lang="link">{name}!</a>';
  const { server } = buildInMemory({ "main.prism": component("Main", { template, head: "@Passive" }) });
  const { renderMainContent } = loadModules(server)("main.prism");
  for (const [data, html] of [
    [{ name: "a<b", link: "/x" }, '<a title="by a&lt;b" href="/x" lang="/x">a&lt;b!</a>'],
    [{ name: null }, '<a title="by null" hidden>!</a>'],
    [{ name: 1, link: "javascript:x" }, '<a title="by 1" lang="javascript:x">1!</a>'],
  ])
    assert.equal(renderMainContent(data), html);
});

function serverOf(parts, others = {}) {
  const { server } = buildInMemory({ "main.prism": component("Main", parts), ...others });
  return loadModules(server)("main.prism");
}

test("every row is closed, in a list that is empty, nested, or emptied as it is shown", () => {
  const template =
    '<ul #for="const row of rows"><li $class="row.kind"><p #for="const cell of row.cells"><b>{row.cells.pop()}</b></p></li></ul>.';
  const { renderMainContent } = serverOf({ template, head: "@Passive" });
  const render = (...rows) => renderMainContent({ rows }).replace(/<!--.*?-->/g, "");
  assert.equal(render(), "<ul></ul>.");
  assert.equal(
    render({ cells: [] }, { kind: "a", cells: [1] }, { cells: [2, 3, 4] }),
    '<ul><li><p></p></li><li class="a"><p><b>1</b></p></li><li><p><b>4</b><b>3</b></p></li></ul>.',
  );
});

test("controls are disabled early wherever static HTML is joined, unless a form around them works", () => {
  const button = '<button @click="n++">+</button>';
  const long = "x".repeat(300);
  const template = `${button}<i #if="n">${button}</i>${button}${long}${button}<p #for="const x of xs">${button}</p><a $title="n">${button}</a>`;
  const { renderMainContent } = serverOf(
    {
      template: '<Inner $data="a"></Inner><form method="post" action="?/save"><Inner $data="b"></Inner></form>',
      head: 'import { Inner } from "./inner.prism";',
    },
    { "inner.prism": component("Inner", { template, head: '@TagName("x-inner")' }) },
  );
  const given = () => ({ n: 1, xs: [1, 2] });
  const [outside, inside] = renderMainContent({ a: given(), b: given() }).match(/<x-inner.*?<\/x-inner>/g);
  assert.equal(outside.match(/<button disabled="x-inner">/g).length, 7);
  assert.equal(outside.replaceAll(' disabled="x-inner"', ""), inside);
});

const carriedBy = (html) => JSON.parse(html.match(/ssr='\w{4}([^']*)'/)[1]);

test("carried strings and dates come back, and cannot end an attribute or a comment", () => {
  const { renderMainComponent } = serverOf({ template: '<p @click="console.log(value)"></p>' });
  const low = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).join("");
  for (const value of ["", "plain", low, "😀'😀", "\ud83d", "\ude00\ud83d'", "\ud83d😀\ude00", "é\u2028"]) {
    const html = renderMainComponent({ value });
    assert.deepEqual(carriedBy(html), { value });
    assert.doesNotMatch(html.split("'")[1], /[&<>\p{Surrogate}]/u);
  }
  for (const time of [0, -1, -8.64e15, 2 ** 31 - 1, 2 ** 31, 1.7e12, 1.7e12 - 1, 1.7e12 + 5, 8.64e15 - 1, 8.64e15])
    assert.deepEqual(carriedBy(renderMainComponent({ value: new Date(time) })), { value: [4, time] });
});

test("rows beside a carried field are not read again, unless the markup may not hold them", () => {
  const { renderMainComponent } = serverOf({
    type: "{ rows: { name: string }[]; cursor: number }",
    template: '<ul #for="const row of rows"><li>{row.name}</li></ul><p @click="console.log(cursor)"></p>',
  });
  const carried = (rows) => carriedBy(renderMainComponent({ rows, cursor: 1 }));
  let reads = 0;
  const counted = Object.defineProperty({}, "name", { get: () => `${reads++}` });
  const count = (data) => {
    reads = 0;
    renderMainComponent(data);
    return reads;
  };
  assert.equal(count({ rows: [counted], cursor: 1 }), count({ rows: [counted] }));
  assert.deepEqual(carried([{ name: "a" }]), { cursor: 1 });
  for (const name of [7, "\0"]) assert.deepEqual(carried([{ name }]), { cursor: 1, rows: [0, { name }] });
  const twice = { name: "a" };
  assert.match(JSON.stringify(carried([twice, twice]).rows), /\[9,0,\{"name":"a"\}\].*\[9,0\]/);
});

test("one object in two places is found among few rows and many, without running a getter that nothing reads", () => {
  const { renderMainComponent } = serverOf({
    type: "{ rows: { name: string }[]; groups: { top: { name: string } }[] }",
    template: '<b #for="const row of rows">{row.name}</b><i #for="const group of groups">{group.top.name}</i>',
  });
  const row = (id) => ({
    get owner() {
      return assert.fail("It was read.");
    },
    id,
    name: "a",
  });
  const isShared = (data) => renderMainComponent(data).includes("[9,0]");
  for (const length of [3, 200]) {
    for (const idOf of [(index) => index, (index) => index % 2, String]) {
      const rows = Array.from({ length }, (_, index) => row(idOf(index)));
      const groups = rows.map(() => ({ top: row(0) }));
      assert.equal(isShared({ rows, groups }), false);
      assert.equal(isShared({ rows: [...rows, rows.at(-2)], groups }), true);
      assert.equal(isShared({ rows, groups: [...groups, { top: rows.at(-2) }] }), true);
    }
  }
});
