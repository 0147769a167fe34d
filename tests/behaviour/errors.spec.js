/** @jest-environment ./tests/behaviour/environment.js */
import { fixture } from "./fixture.js";

const takeMessages = (errors) => errors.splice(0).map(({ message }) => message);
const FAIL = "function check(n: number) { if (n === 2) throw new Error('two'); return n; }";

fixture("a binding that throws is reported, stops no other, and recovers", {
  head: FAIL,
  template:
    '<p>{n}</p><p $title="check(n)">{check(n)}</p><p #if="check(n)">if</p><p #for="const x of [check(n)]">{x}</p><p>{n}</p>',
  type: "{ n: number }",
  data: () => ({ n: 1 }),
  check: ({ data }, { errors, texts }) => {
    data.n = 2;
    expect([texts("p"), takeMessages(errors)]).toEqual([["2", "1", "if", "1", "2"], Array(4).fill("two")]);
    data.n = 3;
    expect(texts("p")).toEqual(["3", "3", "if", "3", "3"]);
  },
});

fixture("a row or a child that throws leaves the others whole", {
  children: { CheckedBox: { head: FAIL, template: "{check(n)}", type: "{ n: number }" } },
  head: FAIL,
  template: '<ul #for="const row of rows"><li>{check(row.n)}<CheckedBox $data="row" /></li></ul>',
  type: "{ rows: { n: number }[] }",
  data: () => ({ rows: [{ n: 1 }] }),
  check: ({ data }, { errors, texts, $$ }) => {
    data.rows.push({ n: 2 }, { n: 3 });
    expect([$$("li")[2].textContent, takeMessages(errors)]).toEqual(["33", ["two", "two"]]);
    data.rows[1].n = 4;
    expect(texts("li")).toEqual(["11", "44", "33"]);
  },
});

fixture("a key that throws loses no row", {
  head: FAIL,
  template: '<ul #for="const row of rows" #key="check(row.n)"><li>{row.n}</li></ul>',
  type: "{ rows: { n: number }[] }",
  data: () => ({ rows: [{ n: 1 }] }),
  check: ({ data }, { errors, texts }) => {
    data.rows = [{ n: 2 }];
    expect(takeMessages(errors)).toEqual(["two"]);
    data.rows = [{ n: 3 }, { n: 1 }];
    expect(texts("li")).toEqual(["3", "1"]);
  },
});

fixture("a handler that throws is reported, and its writes and other handlers stand", {
  template: '<div @click="n += 10"><p @click="fail">{n}</p></div>',
  body: "fail() { this.data.n++; throw new Error('handler'); }",
  data: () => ({ n: 0 }),
  check: (element, { $, errors }) => {
    $("p").click();
    expect([element.textContent, takeMessages(errors)]).toEqual(["11", ["handler"]]);
  },
});

fixture("a batch that throws still shows its writes, and later ones", {
  template: "{n}",
  data: () => ({ n: 0 }),
  check: (element, { batch }) => {
    const fail = () => {
      element.data.n++;
      throw new Error("batch");
    };
    expect(() => batch(fail)).toThrow("batch");
    expect(element.textContent).toBe("1");
    element.data.n++;
    expect(element.textContent).toBe("2");
  },
});

fixture("hooks that throw stop neither each other nor the update", {
  children: { BadBox: { template: "{n}", body: "connected() { throw new Error('connected'); }" } },
  template: '<BadBox #if="n" $data="{ n }" />{n}',
  body: "@onSet(n)\nfirst() { throw new Error('hook'); }\n@onSet(n)\nsecond(n) { window.log.push(n); }",
  data: () => ({ n: 0 }),
  check: (element, { errors, log }) => {
    element.data.n = 1;
    expect([element.textContent, log, takeMessages(errors).sort()]).toEqual(["11", [1], ["connected", "hook"]]);
  },
});

for (const [cause, parts] of Object.entries({
  "a binding that writes what it reads": { template: "<p>{other}</p>{runs ? n++ : 0}" },
  "two bindings that feed each other": { template: "<p>{other}</p>{runs && (n = m + 1)}{runs && (m = n + 1)}" },
  "a hook that writes its own field": {
    template: "<p>{other}</p>",
    body: "@onSet(runs)\nstart() { this.data.n++; }\n@onSet(n)\nagain() { if (this.data.runs) this.data.n++; }",
  },
  "a hook that writes its own field twice": {
    template: "<p>{other}</p>",
    body: "@onSet(runs)\nstart() { this.data.n++; }\n@onSet(n)\nagain() { if (this.data.runs) { this.data.n++; this.data.n++; } }",
  },
})) {
  fixture(`an update loop is cut off: ${cause}`, {
    ...parts,
    modes: ["client", "hydration"],
    type: "{ runs: boolean; n: number; m: number; other: string }",
    data: () => ({ runs: false, n: 0, m: 0, other: "a" }),
    check: (element, { errors, texts }) => {
      element.data = { runs: true, other: "b" };
      expect([texts("p"), takeMessages(errors)]).toEqual([["b"], [expect.stringMatching(/update loop/)]]);
      element.data = { runs: false, other: "c" };
      expect(texts("p")).toEqual(["c"]);
    },
  });
}
