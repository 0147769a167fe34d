/** @jest-environment ./tests/behaviour/environment.js */
// Types are erased, so any value may stand where another was declared. The browser must still get what the server had.
import { afterEach, expect, jest, test } from "@jest/globals";
import { loadModules } from "../support/load-modules.js";
import { openFrame, parseInto } from "../support/markup.js";
import { build, fixture, renderOnServer } from "./fixture.js";

const RECORD = "{ a: string; n: number }";

/** A declared type for `v`, and some markup that reads it. */
const USES = [
  ["string", "<i>{v}</i>"],
  ["string", '<i $title="v">{v?.length}</i>'],
  ["number", "<i>{v}</i>"],
  ["number", "<i>{v + 1} {typeof v}</i>"],
  ["boolean", '<i $hidden="v"></i><b #if="v">{`${v}`}</b>'],
  ["Date", "<i>{v}</i>"],
  ["any", "<i>{v}</i><b>{v?.a}</b>"],
  [RECORD, "<i>{v}</i>"],
  [RECORD, "<i>{v?.a}</i><b>{v?.n}</b>"],
  [RECORD, "<i>{v}</i><b>{v?.a}</b>"],
  [RECORD, '<i $title="`${v}`">{v?.a}</i>'],
  [RECORD, "<i>{JSON.stringify(v)}</i>"],
  [RECORD, "<i>{v?.a} {Object.keys(v ?? {}).join()}</i>"],
  [RECORD, "<i>{v?.a} {Array.isArray(v)}</i>"],
  [RECORD, '<Part $data="v" /><b>{v}</b>'],
  ["Record<string, string>", "<i>{v}</i><b>{v?.a}</b>"],
  ["Record<string, string>", '<ul #for="const x of Object.values(v ?? {})"><li>{x}</li></ul>'],
  ["string[]", "<i>{v}</i>"],
  ["string[]", '<ul #for="const x of v"><li>{x}</li></ul>'],
  ["string[]", '<ul #for="const x of v"><li>{x}</li></ul><b>{v}</b>'],
  ["string[]", "<i>{v?.[0]}</i><b>{v?.length}</b>"],
  [`${RECORD}[]`, '<ul #for="const x of v"><li>{x?.a}</li></ul>'],
  [`${RECORD}[]`, '<ul #for="const x of v"><li>{x} {x?.a}</li></ul>'],
  [`${RECORD}[]`, "<i>{v}</i>"],
  ["[string, number]", "<i>{v}</i><b>{v?.[0]}</b>"],
  [`${RECORD}[]`, "<i>{JSON.stringify(v)}</i>"],
  [`${RECORD}[]`, '<ul #for="const x of v"><li><Part $data="x" /></li></ul><b>{v?.length}</b>'],
  ["string[]", '<ul #for="const x of v"><li>{x}</li></ul><b>{typeof v} {Array.isArray(v)}</b>'],
  ["string[]", "<i>{v?.[0]}</i><b>{`${v}`}</b>"],
  ["string[][]", '<ul #for="const x of v"><li>{x?.[0]} {x?.length}</li></ul>'],
  ["number[]", '<ul #for="const x of v"><li>{x}</li></ul>'],
  [`string | ${RECORD}`, "<i>{typeof v === 'string' ? v : v?.a}</i><b>{`${v}`}</b>"],
  [RECORD, '<i #if="v">{v.a}</i><b #else>{`${v}`}</b>'],
  [RECORD, '<i #if="v">{v.a}</i>'],
  [RECORD, '<i $title="v">{v?.n}</i>'],
  [RECORD, '<i $class="v"></i>'],
  ["string", '<i $class="v"></i>'],
  ["string", '<input $value="v"><b>{typeof v}</b>'],
  ["string", "<i>{JSON.stringify(v)}</i>"],
  ["string", '<Part $data="{ a: v }" /><b>{typeof v}</b>'],
  ["Date", "<i>{v?.getTime?.()} {`${v}`}</i>"],
  ["Set<string>", "<i>{v?.has?.('a')} {`${v}`}</i>"],
  ["Set<string>", '<ul #for="const x of v"><li>{x}</li></ul><b>{v?.size}</b>'],
  ["Map<string, string>", "<i>{v}</i><b>{v?.size}</b>"],
];

const VALUES = [
  ...[undefined, null, "", "ab", "7", 0, 7, NaN, true, false, 7n],
  ...[new Date(5), new Set(["a", "b"]), new Map([["a", "b"]])],
  ...[[], ["x"], ["x", 2], [["x", "y"], null], [{ a: "x", n: 1 }], [new Date(5)]],
  ...[{}, { a: "x", n: 1 }, { a: 1, n: "x" }, { a: ["x", "y"], n: null }],
];

const plain = (element) => element.innerHTML.replace(/<!--.*?-->| ssr="[^"]*"/gs, "");

/** The values that the markup's own code can take. */
function renderEach(built) {
  return VALUES.flatMap((v) => {
    try {
      return { v, html: renderOnServer(built, { v, again: false }) };
    } catch (error) {
      expect(error.message).toMatch(/iterable|BigInt/);
      return [];
    }
  });
}

test.each(USES)("%s in %s", (type, use) => {
  const built = build({
    type: `{ v: ${type}; again: boolean }`,
    template: `<div>${use}</div><section #if="again">${use}</section>`,
    children: { Part: { type: RECORD, template: "<u>{a}</u>" } },
  });
  const rendered = renderEach(built);
  expect(rendered.length).toBeGreaterThan(VALUES.length / 3);
  const frame = openFrame(document);
  try {
    const { body } = frame.window.document;
    parseInto(body, rendered.map(({ html }) => html).join(""));
    loadModules(built.client, frame.window)("main.prism");
    const shownBy = (side) => rendered.map(({ v }, index) => [v, plain(body.children[index][side])]);
    const byServer = shownBy("firstElementChild");
    for (const element of body.children) element.data.again = true;
    expect(shownBy("lastElementChild")).toEqual(byServer);
    expect(frame.errors).toEqual([]);
  } finally {
    frame.close();
  }
});

test("the records in an array keep within the record type that it stands for", () => {
  const built = build({ type: `{ v: ${RECORD} }`, template: "{JSON.stringify(v)}" });
  const html = renderOnServer(built, { v: [{ a: "shown", n: 1, hash: "undeclared" }] });
  expect(html).toContain("shown");
  expect(html).not.toContain("undeclared");
});

for (const type of ["{ rows: string[] & { total: number }; open: boolean }", ""]) {
  fixture(`an array's other properties travel (${type || "no type"})`, {
    type,
    template: '<p #for="const row of rows">{row}</p><b>{rows.total}</b><i #if="open">{rows.total + rows.length}</i>',
    data: () => ({ rows: Object.assign(["a", "b"], { total: 40, cursor: "unread" }), open: false }),
    html: { lacks: ["unread"] },
    check({ data }, { html }) {
      data.rows.push("c");
      data.open = true;
      expect(html()).toBe("<p>abc</p><b>40</b><i>43</i>");
    },
  });
}

fixture("a match keeps its groups where it escapes", {
  head: 'import { yearOf } from "dates";',
  files: { "node_modules/dates/index.js": "export const yearOf = (match) => match.groups.year + match.index;" },
  template: '<i #if="open">{yearOf(match)}</i>',
  data: () => ({ match: /(?<year>\d+)/.exec("in 1999"), open: false }),
  check({ data }, { html }) {
    data.open = true;
    expect(html()).toBe("<i>19993</i>");
  },
});

fixture("an object from a factory is shown through its own toString", {
  type: "{ price: { cents: number }; code: string; open: boolean }",
  template: '{price} {price.cents} {code}<i #if="open">{price} {code}</i>',
  data: () => ({ price: { cents: 250, toString: () => "2.50" }, code: { toString: () => "EUR" }, open: false }),
  check({ data }, { html }) {
    data.open = true;
    expect(html()).toBe("2.50 250 EUR<i>2.50 EUR</i>");
  },
});

class Flags {
  wide = true;
  dark = false;
}

for (const type of ["{ flags: { wide: boolean; dark: boolean }; open: boolean }", ""]) {
  fixture(`an instance keeps the fields that $class takes (${type || "no type"})`, {
    type,
    template: '<i #if="open" $class="flags"></i>',
    data: () => ({ flags: new Flags(), open: false }),
    check({ data }, { html }) {
      data.open = true;
      expect(html()).toBe('<i class="wide"></i>');
    },
  });
}

afterEach(() => jest.restoreAllMocks());

test("the server warns once of a method and of a gap that do not travel", () => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  const built = build({ type: `{ rows: ${RECORD}[] }`, template: "{JSON.stringify(rows)}" });
  const row = () => ({ a: "x", n: 1, toJSON: () => "x" });
  renderOnServer(built, { rows: Object.assign(new Array(3), [row(), row()]) });
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining("<main-component> sends data.rows[0] to the browser without its toJSON method"),
    expect.stringContaining("<main-component> sends data.rows to the browser with undefined in its gaps"),
  ]);
});
