/** @jest-environment ./tests/behaviour/environment.js */
import { jest } from "@jest/globals";
import { build, fixture, renderOnServer } from "./fixture.js";

const logged = jest.spyOn(console, "error").mockImplementation(() => {});

const CHECK = "function check(n: number) { if (n < 0) throw new RangeError(`${n} --> <low>`); return n; }";
const CATCH = '<p #catch="error" @click="retry">{error.name}: {error.message} {error instanceof RangeError}</p>';
const failure = (n) => `RangeError: ${n} --> <low> true`;
const CheckedBox = { head: CHECK, template: '<b @click="n = -n">{check(n)}</b>', type: "{ n: number }" };

for (const dev of [false, true]) {
  fixture(`what the server caught hydrates, and all that the block showed is carried${dev ? ", in development" : ""}`, {
    options: { dev },
    head: CHECK,
    template: `<template #try><h2 #if="open">{title}</h2><ul #for="const row of rows"><li>{row.name}</li></ul>{check(n)}</template>${CATCH}`,
    type: "{ title: string; open: boolean; rows: { name: string }[]; n: number }",
    data: () => ({ title: "Tides", open: true, rows: [{ name: "Ann" }], n: -1 }),
    html: { lacks: ["<h2", "<li", "main.prism"], once: ["Tides", "Ann"] },
    check: (element, { $ }) => {
      element.data.n = -2;
      expect(element.textContent).toBe(failure(-1));
      $("p").click();
      expect(element.textContent).toBe(failure(-2));
      element.data.n = 3;
      $("p").click();
      expect(element.textContent).toBe("TidesAnn3");
    },
  });
}

fixture("a throw in a row, a key or a child is caught, and no effect outlives its block", {
  children: { CheckedBox },
  head: `${CHECK} const note = (n) => { if (typeof window == "object") window.log.push(n); return n; };`,
  template: `<div #try>{note(tick)}<ul #for="const row of rows" #key="check(row.id)"><li><CheckedBox $data="row" /></li></ul></div>${CATCH}`,
  type: "{ tick: number; rows: { id: number; n: number }[] }",
  data: () => ({
    tick: 0,
    rows: [
      { id: 1, n: 1 },
      { id: 2, n: 2 },
    ],
  }),
  check: (element, { $, $$, log }) => {
    const { data } = element;
    $$("b")[1].click();
    expect(element.textContent).toBe(failure(-2));
    log.length = 0;
    data.tick++;
    data.rows.pop();
    expect(log).toEqual([]);
    $("p").click();
    expect([element.textContent, log]).toEqual(["11", [1]]);
    data.rows = [{ id: -5, n: 1 }];
    expect(element.textContent).toBe(failure(-5));
  },
});

fixture("a child that takes no data is covered, through another and through a portal", {
  files: {
    "own.prism": `<template><b @click="n = -1">{n.toFixed(n)}</b></template>
      <script>@Default({ n: 1 }) export class OwnBox extends Component<{ n: number }> {}</script>`,
  },
  children: { OuterBox: { head: 'import { OwnBox } from "./own.prism";', template: "<div><OwnBox /></div>" } },
  template: `<i #try></i><i #catch>wrong</i><template #try><OuterBox #portal="'body'" /></template><p #catch="e">{e.name}</p>`,
  writesOnLoad: true,
  check: (_, { $ }) => {
    $("b").click();
    expect($("body").textContent).toBe("RangeError");
  },
});

fixture("the nearest block catches, and a throw in #catch goes to the next", {
  head: CHECK,
  template: `<template #try><i #try>{check(a)}</i><u #catch="inner">{check(b)}</u></template>${CATCH}`,
  type: "{ a: number; b: number }",
  data: () => ({ a: -1, b: 1 }),
  shows: "<u>1</u>",
  check: (element, { $ }) => {
    element.data.b = -2;
    expect(element.textContent).toBe(failure(-2));
    $("p").click();
    expect(element.textContent).toBe(failure(-2));
    element.data.a = 4;
    $("p").click();
    expect(element.textContent).toBe("4");
  },
});

fixture("handlers, outcomes and a fallback with no block around it are reported as ever", {
  head: `${CHECK} import { error } from "prism-sfc/router"; const find = (n) => n == 404 ? error(404, "gone") : check(n);`,
  template: `<i #try @click="check(-9)">{find(a)}</i><u #catch>{check(a)}</u>`,
  type: "{ a: number }",
  data: () => ({ a: 1 }),
  check: ({ data }, { $, errors }) => {
    $("i").click();
    data.a = 404;
    expect($("u")).toBe(null);
    data.a = -1;
    expect(errors.splice(0).map(({ message }) => message)).toEqual(["-9 --> <low>", "gone", "-1 --> <low>"]);
  },
});

for (const n of [1, -1]) {
  fixture(`a component's block answers for what fills its slot, from ${n}`, {
    files: {
      "safe.prism": `<template><template #try><slot></slot></template>${CATCH}</template>
        <script>export class SafeBox extends Component<{}> {}</script>`,
    },
    children: {
      CardBox: { head: 'import { SafeBox } from "./safe.prism";', template: "<SafeBox><slot></slot></SafeBox>" },
    },
    head: CHECK,
    template: "<CardBox><h2>{title}</h2>{check(n)}</CardBox>",
    type: "{ title: string; n: number }",
    data: () => ({ title: "Tides", n }),
    check: (element, { $ }) => {
      element.data.n = -1;
      expect(element.textContent).toBe(failure(-1));
      element.data.n = -2;
      $("p").click();
      expect(element.textContent).toBe(failure(-2));
      element.data.n = 2;
      $("p").click();
      expect(element.textContent).toBe("Tides2");
    },
  });
}

test("the server sends only what the fallback reads of an error, logs it, and lets an outcome pass", () => {
  const built = build({
    head: `import { redirect } from "prism-sfc/router";
      const fail = (to) => { throw to ? redirect(to) : Object.assign(Error("hunter2"), { code: -7, query: "hunter3" }); };`,
    template: '<p #try>{fail(to)}</p><p #catch="error">{error.name} {error.code} {error.stack}</p>',
  });
  logged.mockClear();
  const html = renderOnServer(built, {});
  expect([html.includes("<p>Error -7 </p>"), html.includes("hunter")]).toEqual([true, false]);
  expect(logged.mock.calls.map(([, error]) => error.message)).toEqual(["hunter2"]);
  expect(() => renderOnServer(built, { to: "/in" })).toThrow("Redirect to /in");
});
