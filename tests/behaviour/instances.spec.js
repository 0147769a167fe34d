/** @jest-environment ./tests/behaviour/environment.js */
import { describe, expect, test } from "@jest/globals";
import { transport } from "prism-sfc/runtime";
import { build, fixture, renderOnServer } from "./fixture.js";

class Money {
  secret = "SECRET";
  constructor(cents) {
    this.cents = cents;
  }
  get euros() {
    return this.cents / 100;
  }
  times(factor) {
    return new Money(this.cents * factor);
  }
  format({ sign }) {
    return sign + this.euros;
  }
  valueOf() {
    return this.cents;
  }
  toString() {
    return `${this.euros} EUR`;
  }
}

class Id {
  #hex;
  constructor(hex) {
    this.#hex = hex;
  }
  toString() {
    return this.#hex;
  }
}

const MONEY = `declare class Money { cents: number; secret: string; get euros(): number; times(factor: number): Money;
  format(options: { sign: string }): string }`;

/** The content is what it was once the component has woken, and has run all of its bindings. */
function stays(name, { check, ...spec }) {
  fixture(name, {
    head: MONEY,
    ...spec,
    html: { lacks: ["SECRET"], ...spec.html },
    check(element, tools) {
      void element.data;
      for (const row of element.data.rows ?? []) void row;
      expect(tools.html()).toBe(spec.shows);
      check?.(element, tools);
    },
  });
}

describe.each([
  ["declared", "{ price: Money; rows: Money[]; open: boolean }"],
  ["unknown", ""],
])("an instance whose type is %s", (_, type) => {
  const data = () => ({ price: new Money(250), rows: [new Money(100)], open: false });
  stays("is shown through conversions, getters and methods", {
    ...{ type, data },
    template: `{price}|{price + 1}|{price.euros}|{price.times(2).times(2)}|{price.format({ sign: "€" })}<b #for="const row of rows">{row}{row.cents}</b><i #if="open">{price.times(3).euros}</i>`,
    shows: "2.5 EUR|251|2.5|10 EUR|€2.5<b>1 EUR100</b>",
    check({ data }, { texts, $ }) {
      data.open = true;
      expect(texts("i")).toEqual(["7.5"]);
      data.price = new Money(1);
      expect($("main-component").textContent).toMatch(/^0.01 EUR\|2\|/);
    },
  });

  stays("is converted where the markup holds every field that is read", {
    ...{ type, data },
    template: '<b #for="const row of rows">{row}{row.cents}</b>',
    shows: "<b>1 EUR100</b>",
  });

  const PriceTag = { template: "{amount.times(2)}", head: MONEY, type: type && "{ amount: Money }" };
  stays("is shown by a child, rendered or not", {
    ...{ type, data, children: { PriceTag } },
    template:
      '<PriceTag $data="{ amount: price }" />{price}<i #if="open" #for="const row of rows"><PriceTag $data-amount="row" /></i>',
    shows: "<price-tag>5 EUR</price-tag>2.5 EUR",
    check({ data }, { texts }) {
      data.open = true;
      expect(texts("i")).toEqual(["2 EUR"]);
    },
  });

  test.each([
    ["{price.times(rows.length)}", "data.price"],
    ['<b @click="price.times(2)"></b>', "data.price"],
    ["{price instanceof Object}", "data.price"],
    ["{JSON.stringify(rows)}", "data.rows[0]"],
    ["{JSON.stringify(price.times(2))}", "data.price.times(2)"],
  ])("is refused where the browser needs more: %s", (template, path) => {
    const render = () => renderOnServer(build({ template, type, head: MONEY }), data());
    expect(render).toThrow(`cannot send ${path} to the browser: it is an instance of Money`);
    expect(render).toThrow("transport(Money, { encode, decode })");
  });
});

stays("an instance that is declared to be a primitive is its text, sent once", {
  type: "{ id: string; rows: { id: string }[] }",
  template: '<a $href="`/a/${id}`"></a><b #for="const row of rows" #key="row.id">x</b>',
  data: () => ({ id: new Id("65ab"), rows: [{ id: new Id("1") }] }),
  shows: '<a href="/a/65ab"></a><b>x</b>',
  html: { once: ["65ab"] },
});

stays("one that is declared to be a number keeps what its method gave", {
  type: "{ price: number }",
  template: "{price.toFixed(2)} {price}",
  data: () => ({ price: Object.assign(new Id("1.005"), { toFixed: () => "1.01" }) }),
  shows: "1.01 1.005",
});

stays("a record of an ORM travels as its declared fields", {
  type: "{ user: { name: string } }",
  template: "<b @click='window.log.push(JSON.stringify(user))'>{user.name}</b>",
  data: () => ({ user: Object.assign(new (class User {})(), { name: "Ann", secret: "SECRET" }) }),
  shows: "<b>Ann</b>",
});

class Refusal extends RangeError {
  name = "Refusal";
  status = 403;
  query = "SECRET";
}

stays("the platform's classes travel", {
  type: "{ link: URL; query: URLSearchParams; pattern: RegExp; error: Error; own: Error; quiet: Error & { status: number } }",
  head: "@Carry(link, query, pattern, error, own)",
  template: "{link.host} {query.get('a')} {pattern.test('A')} {error instanceof TypeError} {own} {quiet.status}",
  data: () => ({
    ...{ link: new URL("https://example.com/?<'"), query: new URLSearchParams("a=1&a=2"), pattern: /a'/iu },
    ...{ error: new TypeError("bad"), own: new Refusal("no"), quiet: new Refusal("SECRET") },
  }),
  shows: "example.com 1 false true Refusal: no 403",
  html: { lacks: ["SECRET", "spec.js"] },
  check({ data: { link, query, pattern, error, own } }) {
    expect([link instanceof URL, query.getAll("a"), `${pattern}`]).toEqual([true, ["1", "2"], "/a'/iu"]);
    expect([error.message, own instanceof RangeError]).toEqual(["bad", true]);
  },
});

test("an error of a class that the browser tests for needs a transport", () => {
  const built = build({ template: "{error instanceof Refusal}", head: "class Refusal extends Error {}" });
  expect(() => renderOnServer(built, { error: new Refusal() })).toThrow("transport(Refusal");
});

const TRANSPORTED = `import { transport } from "prism-sfc/runtime";
  export class Span { constructor(public from: Date, public link: URL) {} get year() { return this.from.getUTCFullYear(); } }
  transport(Span, { encode: ({ from, link }) => ({ from, link }), decode: ({ from, link }) => new Span(from, link) });
  export const made = () => { const span = new Span(new Date(0), new URL("https://example.com")); return [span, span]; };`;

fixture("a transported instance holds other instances, and is one object in two places", {
  files: { "span.ts": TRANSPORTED },
  head: 'import { Span, made } from "./span.ts";\nexport { Span };\n@Default({ spans: made() })',
  type: "{ spans: Span[] }",
  template: '<template #for="const span of spans"><b>{span.year}</b></template>',
  shows: "<b>1970</b><b>1970</b>",
  check({ data: { spans } }, { exports }) {
    expect([spans[0] instanceof exports.Span, spans[0] === spans[1], spans[0].link.host]).toEqual([
      true,
      true,
      "example.com",
    ]);
  },
});

fixture("a component's own script can give a class its transport", {
  head: `import { transport } from "prism-sfc/runtime";
    class Count { constructor(public n: number) {} next() { return new Count(this.n + 1); } }
    transport(Count, { encode: ({ n }) => n, decode: (n) => new Count(n) });
    @Default({ count: new Count(1) })`,
  children: { CountView: { template: "{n} {this.data.next().n}" } },
  type: "{ count: Count }",
  template: '<b @click="count = count.next()"><CountView $data="count" /></b>',
  check(_, { $, texts }) {
    $("b").click();
    expect(texts("b")).toEqual(["2 3"]);
  },
});

stays("a transport that only the server has loaded is not needed for what is only shown", {
  type: "{ price: Money }",
  template: "{price} {price.cents}",
  data() {
    class Coins extends Money {}
    transport(Coins, { encode: ({ cents }) => cents, decode: (cents) => new Coins(cents) });
    return { price: new Coins(5) };
  },
  shows: "0.05 EUR 5",
});

test("a bundle has the decoders of instances only if its data can hold one", () => {
  const decodersOf = (spec) => build(spec).client.modules["main.prism"].body.match(/revive[A-Z]\w+/g);
  expect(
    decodersOf({ template: "{user.name.toUpperCase()} {JSON.stringify(user)}", type: "{ user: { name: string } }" }),
  ).toEqual(["reviveBuiltIns"]);
  expect(
    decodersOf({ template: "{name.trim()} {JSON.stringify(count)}", type: "{ name: string; count: number }" }),
  ).toBe(null);
  expect(decodersOf({ template: "{price}", type: "{ price: Money }", head: MONEY })).toEqual(["reviveShown"]);
});

describe("an instance in everyday code", () => {
  const head = `${MONEY}\ndeclare class Id { toString(): string }\ninterface Line { id: Id; price: Money }`;
  const lines = () => [1, 2].map((number) => ({ id: new Id(`id${number}`), price: new Money(number) }));

  stays("is a row's key, and text in a handler, while its row is moved and removed", {
    ...{ head, type: "{ rows: Line[] }", data: () => ({ rows: lines() }) },
    template: `<ul #for="const row of rows" #key="row.id"><li $id="row.id.toString()" @click="drop(row)">{row.price}</li></ul>`,
    body: "drop(row: Line) { window.log.push(`/lines/${row.id}`); this.data.rows.splice(this.data.rows.indexOf(row), 1); }",
    shows: '<ul><li id="id1">0.01 EUR</li><li id="id2">0.02 EUR</li></ul>',
    check({ data }, { $, log, texts }) {
      data.rows.reverse();
      $("li").click();
      expect([log, texts("li")]).toEqual([["/lines/id2"], ["0.01 EUR"]]);
    },
  });

  stays("is sorted, summed, joined and formatted", {
    ...{ head, type: "{ rows: Line[]; ids: Id[] }", data: () => ({ rows: lines(), ids: [new Id("a"), new Id("b")] }) },
    template: `<b #for="const row of rows.toSorted((a, b) => b.price - a.price)">{row.id}</b>
      {rows.reduce((sum, row) => sum + Number(row.price), 0)} {ids.join("+")} {ids} {new Intl.NumberFormat("en").format(rows[0].price)}`,
    shows: "<b>id2id1</b> 3 a+b a,b 1",
  });

  stays("is in a map, in two places, optional, or shown by a function of the script", {
    head: `${head}\nconst label = (price: Money) => price.format({ sign: "$" });`,
    type: "{ prices: Map<string, Money>; best: Money; none?: Money }",
    data: () => ((best) => ({ prices: new Map([["a", best]]), best }))(new Money(100)),
    template: `{prices.get("a")} {best === prices.get("a")} {label(best)}{none?.times(2)}`,
    shows: "1 EUR true $1",
  });

  stays("is a link, or an error that may be absent", {
    type: "{ link: URL; error: Error | null }",
    data: () => ({ link: new URL("https://example.com/a"), error: new TypeError("Too long") }),
    template: '<a $href="link"></a><p #if="error">{error.message}</p>',
    shows: '<a href="https://example.com/a"></a><p>Too long</p>',
    check: ({ data }) => expect([data.link instanceof URL, data.error instanceof TypeError]).toEqual([true, true]),
  });
});
