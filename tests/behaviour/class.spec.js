/** @jest-environment ./tests/behaviour/environment.js */
import { fixture } from "./fixture.js";

fixture("dates, maps, sets and keys are reactive", {
  template: "{when.getUTCFullYear()} {prices.get('a')?.n} {tags.has('x')} {Object.keys(flags)} {'b' in flags}",
  type: "{ when: Date; prices: Map<string, { n: number }>; tags: Set<string>; flags: Record<string, boolean> }",
  data: () => ({ when: new Date(0), prices: new Map([["a", { n: 1 }]]), tags: new Set(), flags: { a: true } }),
  shows: "1970 1 false a false",
  check: ({ data }, { html }) => {
    data.when.setUTCFullYear(2000);
    data.prices.get("a").n++;
    data.tags.add("x");
    data.flags.b = true;
    delete data.flags.a;
    expect(html()).toBe("2000 2 true b true");
  },
});

fixture("one data assignment, array method or batch is one update", {
  head: "const seen = (value: string) => (globalThis.updates?.push(value), value);",
  template: "{seen(`${a}${b}${list}`)}",
  type: "{ a: number; b: number; list: number[] }",
  data: () => ({ a: 1, b: 1, list: [2, 1, 3] }),
  check: (element, { batch }) => {
    const { data } = element;
    const updates = (globalThis.updates = []);
    element.data = { a: 2, b: 2 };
    data.list.sort();
    data.list.splice(0, 2, 9);
    batch(() => batch(() => data.a++) + data.b++);
    delete globalThis.updates;
    expect(updates).toEqual(["222,1,3", "221,2,3", "229,3", "339,3"]);
  },
});

fixture("only the nodes that depend on a write are touched", {
  template: '<p $title="a">{b}</p><ul #for="const row of rows"><li>{row.n}</li></ul>',
  type: "{ a: string; b: string; rows: { n: number }[] }",
  data: () => ({ a: "a", b: "b", rows: [{ n: 1 }, { n: 2 }] }),
  check: (element, { changesIn }) => {
    const kinds = (action) => changesIn(action).map((change) => change.type);
    expect(kinds(() => (element.data.b = "b"))).toEqual([]);
    expect(kinds(() => (element.data.a = "c"))).toEqual(["attributes"]);
    expect(kinds(() => element.data.rows[1].n++)).toEqual(["characterData"]);
    expect(kinds(() => element.data.rows.push({ n: 3 }))).toEqual(["childList"]);
  },
});

fixture("data that is assigned before the upgrade is merged", {
  modes: ["hydration"],
  template: "{a}{b}",
  data: () => ({ a: "a", b: "b" }),
  writesOnLoad: true,
  beforeLoad: ({ $ }) => {
    $("main-component").data = { b: "B" };
    $("body").appendChild($("body").ownerDocument.createElement("main-component")).data = { a: "new" };
  },
  check: (_, { texts }) => expect(texts("main-component")).toEqual(["aB", "new"]),
});

fixture("snapshot gives a plain deep copy", {
  template: '<p #for="const row of rows">{row.at}{row.tags.size}</p>',
  data: () => ({ rows: [{ at: new Date(5), tags: new Set(["a"]) }] }),
  check: ({ data }, { snapshot, texts }) => {
    const copy = snapshot(data.rows);
    expect(copy).toStrictEqual([{ at: new Date(5), tags: new Set(["a"]) }]);
    copy[0].tags.clear();
    expect(texts("p")).toEqual(["1970-01-01T00:00:00.005Z1"]);
  },
});

fixture("moving an element calls its lifecycle, keeps its nodes and doubles nothing", {
  template: '<p @click="n++">{n}</p>',
  body: "connected() { window.log.push(`in ${this.textContent}`); }\ndisconnected() { window.log.push('out'); }",
  data: () => ({ n: 1 }),
  check: (element, { $, log }) => {
    const paragraph = $("p");
    element.remove();
    element.data.n++;
    $("body").append(element);
    paragraph.click();
    expect([log, element.textContent, $("p") === paragraph]).toEqual([["in 1", "out", "in 2"], "3", true]);
  },
});

fixture("a child's lifecycle follows its branch, and it has its data by then", {
  children: {
    LiveBox: {
      template: "",
      type: "{ id: number }",
      body: "connected() { window.log.push(this.data.id); }\ndisconnected() { window.log.push(-this.data.id); }",
    },
  },
  template: '<LiveBox #if="open" $data="{ id: n + 1 }" />',
  data: () => ({ open: true, n: 1 }),
  check: ({ data }, { log }) => {
    data.open = false;
    data.n = 5;
    data.open = true;
    expect(log).toEqual([2, -2, 6]);
  },
});

fixture("getters, methods and the fields that they use run on both sides", {
  template: "{total} {format(prices[0])}",
  type: "{ prices: number[] }",
  body: "#unit = '€';\nstatic digits = 1;\nget total() { return this.format(this.data.prices.reduce((a, b) => a + b)); }\nformat(n: number) { return this.#unit + n.toFixed(Main.digits); }",
  data: () => ({ prices: [1, 2] }),
  shows: "€3.0 €1.0",
  check: ({ data }, { html }) => {
    data.prices.unshift(4);
    expect(html()).toBe("€7.0 €4.0");
  },
});

fixture("a static method that the template calls runs on both sides", {
  template: "{Main.label(n)}",
  type: "{ n: number }",
  body: 'static unit = "kg"; static label(n: number) { return n + Main.unit; }',
  data: () => ({ n: 1 }),
  shows: "1kg",
  check: ({ data }, { html }) => {
    data.n++;
    expect(html()).toBe("2kg");
  },
});
