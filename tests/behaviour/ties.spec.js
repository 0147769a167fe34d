/** @jest-environment ./tests/behaviour/environment.js */
import { describe, expect, test } from "@jest/globals";
import { build, fixture, renderOnServer } from "./fixture.js";

const TYPE = "{ users: User[]; teams: { users: User[] }[]; byId: Map<number, User>; picked?: User | string }";
const USER = "interface User { id: number; name: string; secret?: string }";
/** Stands for the clock, the locale or chance: the browser drops the first item and reverses the rest. */
const files = {
  "vary.ts": `export const inBrowser = typeof window != "undefined";
    export const vary = <Item>(items: Item[]): Item[] => inBrowser ? items.slice(1).reverse() : [...items];`,
};
const head = `import { inBrowser, vary } from "./vary.ts";\n${USER}`;
const users = () => ["Ann", "Bo", "Bo", "Cy"].map((name, id) => ({ id, name }));
const data = () => ({ users: users(), teams: [{ users: [] }, { users: users() }], byId: new Map(users().entries()) });

/** Clicks each of the server's rows as the first event of a page of its own. */
function tied(name, spec, check) {
  for (const position of [0, 1, 3]) {
    fixture(`${name}: row ${position}`, {
      ...{ type: TYPE, files, head, data, modes: ["hydration"] },
      ...spec,
      check(element, tools) {
        spec.before?.(element);
        tools.$$("li")[position].click();
        check(tools.log, position, element.data);
        expect(tools.texts("li")).toEqual(spec.after ?? ["Cy", "Bo", "Bo"]);
      },
    });
  }
}

const isRecordIn = (getList) => (log, position, data) => {
  expect(log).toHaveLength(1);
  expect(log[0]).toBe(getList(data)[position]);
};
const rowsOf = (list) => `<ul #for="const user of ${list}"><li @click="window.log.push(user)">{user.name}</li></ul>`;

describe("an event belongs to its row in a child that is given", () => {
  const children = { Names: { template: rowsOf("users"), type: "{ users: { name: string }[] }" } };
  tied(
    "a volatile list",
    { children, template: '<Names $data="{ users: vary(users) }" />' },
    isRecordIn(({ users }) => users),
  );
  tied(
    "a volatile object",
    { children, template: '<Names $data="view" />', body: "get view() { return { users: vary(this.data.users) }; }" },
    isRecordIn(({ users }) => users),
  );
  tied(
    "a volatile limit for its own list",
    {
      children: { Names: { template: rowsOf("users.slice(first)") } },
      template: '<Names $data="{ users, first: inBrowser ? 1 : 0 }" />',
      after: ["Bo", "Bo", "Cy"],
    },
    isRecordIn(({ users }) => users),
  );
});

fixture("a child that was used before its owner had loaded gets the browser's rows too", {
  ...{ type: TYPE, files, head, data, modes: ["hydration"], writesOnLoad: true },
  children: { Names: { template: rowsOf("users"), type: "{ users: { name: string }[] }" } },
  template: '<Names $data="{ ...teams[0], users: vary(users) }" />',
  beforeLoad({ load, $ }) {
    load("Names.prism");
    void $("names-component").data.users.length;
  },
  check(_, { texts }) {
    expect(texts("li")).toEqual(["Cy", "Bo", "Bo"]);
  },
});

describe("the server ties", () => {
  const htmlOf = (list, more = "", body = "") =>
    renderOnServer(build({ template: rowsOf(list), type: TYPE, files, head: head + more, body }), data());
  const isTied = (...parameters) => /<!--\[\d+\[/.test(htmlOf(...parameters));

  test("no list that follows from the data alone", () => {
    expect([
      isTied("users.filter((user) => user.id > 0).slice(0, 3)"),
      isTied("[...byId.values()]"),
      isTied(
        "sorted",
        "",
        "get sorted() { return this.data.users.toSorted(this.order); }\norder(a, b) { return Math.sign(b.id - a.id); }",
      ),
      isTied("users.filter(isLate)", "\nconst LIMIT = 1;\nconst isLate = (user) => user.id > LIMIT;"),
      isTied("GUESTS", '\nconst GUESTS = [{ name: "Di" }];'),
    ]).not.toContain(true);
  });

  test("any other", () => {
    expect([
      isTied("users.filter((user) => user.id < Date.now())"),
      isTied("users.filter(() => Math.random() < 2)"),
      isTied("users.toSorted((a, b) => a.name.localeCompare(b.name))"),
      isTied("users.toSorted((a, b) => new Intl.Collator().compare(a.name, b.name))"),
      isTied("users.slice(this.first)", "", "first = 0;"),
      isTied("users.slice(first)", "\nlet first = 0;"),
      isTied("users.slice(0)", "", "@onGet(users) stored() { return []; }"),
      isTied("GUESTS", '\nconst GUESTS = [{ name: "Di" }];', 'add() { GUESTS.unshift({ name: "Ed" }); }'),
    ]).not.toContain(false);
  });

  test("a computed object by what its row reads, and by nothing else that it holds", () => {
    const template =
      '<ul #for="const row of users.map((user) => ({ ...user, at: Date.now() }))"><li @click="console.log(row)">{row.name}</li></ul>';
    const built = build({ template, type: "{ users: { name: string }[] }" });
    expect(renderOnServer(built, { users: [{ name: "Ann", secret: "SECRET" }] })).toMatch(
      /^(?!.*SECRET).*<!--\[1\[0,\{"at":\d+,"name":"Ann"\}\]-->/,
    );
  });
});

describe("an event belongs to its row in a volatile list of", () => {
  tied(
    "records",
    { template: rowsOf("vary(users)") },
    isRecordIn(({ users }) => users),
  );
  tied(
    "a map's records",
    { template: rowsOf("vary([...byId.values()])") },
    isRecordIn(({ byId }) => [...byId.values()]),
  );
  tied(
    "an outer row's records, after that row has moved in its sleep",
    {
      template: `<div #for="const team of teams">${rowsOf("vary(team.users)")}</div>`,
      before: ({ data }) => data.teams.reverse(),
    },
    isRecordIn(({ teams }) => teams[0].users),
  );
  tied(
    "primitives",
    {
      template: rowsOf("vary(users.map((user) => user.name)).concat(inBrowser ? 'Di' : [])").replace(
        "user.name}",
        "user}",
      ),
      after: ["Cy", "Bo", "Bo", "Di"],
    },
    (log, position) => expect(log).toEqual([users()[position].name]),
  );
  tied(
    "computed objects",
    {
      template: rowsOf("vary(users.map((user) => ({ ...user, at: inBrowser })))").replace(
        "push(user)",
        "push(user.id, user.at)",
      ),
    },
    (log, position) => expect(log).toEqual([position, false]),
  );
  tied(
    "pairs",
    { template: rowsOf("vary([...users.entries()])").replace("const user", "const [, user]") },
    isRecordIn(({ users }) => users),
  );
  tied(
    "computed groups, each with a list",
    {
      template: `<div #for="const group of vary(users.map((user) => ({ members: [user] })))">${rowsOf("group.members")}</div>`,
    },
    isRecordIn(({ users }) => users),
  );
});

describe("an event belongs to its row where an instance's getter", () => {
  const rota = `import { transport } from "prism-sfc/runtime";
    import { inBrowser, vary } from "./vary.ts";
    ${USER}
    export class Rota {
      constructor(public users: User[]) {}
      get first(): number { return inBrowser ? 1 : 0; }
      get due(): User[] { return vary(this.users); }
    }
    transport(Rota, { encode: ({ users }) => users, decode: (users) => new Rota(users) });`;
  const spec = {
    files: { ...files, "rota.ts": rota },
    head: `import { Rota } from "./rota.ts";\n${USER}\n@Default({ rota: new Rota(${JSON.stringify(users())}) })`,
    type: "{ users: User[]; rota: Rota }",
  };
  const isAt = (log, position) => expect(log.map(({ id }) => id)).toEqual([position]);
  tied("limits the list", { ...spec, template: rowsOf("users.slice(rota.first)"), after: ["Bo", "Bo", "Cy"] }, isAt);
  tied("returns the list", { ...spec, template: rowsOf("rota.due") }, isAt);
});
