// Each row is code that the browser runs, and the fields that it makes the server send.
import { describe, test } from "node:test";
import { DECLARED, assertSends, userNumber } from "./sent.js";

const type = `{
  user: User; users: User[]; chosen?: User; by: "name" | "role"; word: string; byId: Map<string, User>; team: Set<User>;
  scores: Map<User, number>; table: Record<string, User>; tree: Tree; pair: [number, User];
  author: string | User; loose: any;
}`;
const TREE = "interface Tree { user: User; next?: Tree; branches: Tree[] }\n";

function data() {
  let count = 0;
  const user = () => userNumber(count++);
  const tree = (depth) => ({
    user: user(),
    next: depth ? tree(depth - 1) : undefined,
    branches: depth ? [tree(depth - 1)] : [],
  });
  return {
    ...{
      user: user(),
      users: [user(), user(), user()],
      by: "name",
      word: "name",
      tree: tree(5),
      pair: [1, user()],
      author: user(),
      loose: [user()],
    },
    ...{
      byId: new Map([["a", user()]]),
      team: new Set([user()]),
      scores: new Map([[user(), 3]]),
      table: { a: user() },
    },
  };
}

function table(title, rows, files) {
  describe(title, () => {
    for (const [code, sends, { head = "", members = "" } = {}] of rows) {
      const body = `${members}
        async run() {
          const { user, users, by, word, byId, team, scores, table, tree, pair, author, loose } = this.data;
          const { report } = window;
          ${code.includes("report(") ? code : `report(${code});`}
        }`;
      const template = '<button @click="run"></button>';
      test(code, () => assertSends(sends, { template, type, data, files, body, head: TREE + head }));
    }
  });
}

table("variables and objects that code makes", [
  ["user", DECLARED],
  ["let best; for (const u of users) if (!best || u.role > best.role) best = u; report(best.name)", "name role"],
  ["let a, b, out; for (const u of users) { out = b?.id; b = a; a = u; } report(out)", "id"],
  ["const out = []; for (const u of users) if (u.role) out.push(u); report(out.map((u) => u.name))", "name role"],
  ["const show = () => held.name; var held = user; report(show())", "name"],
  ["`${user && user.name}`", "name"],
  ["`${typeof author === 'string' ? author : author.name}`", "name"],
  ["new Intl.DateTimeFormat('en', user.address).format(0), user.address.city", "city street"],
  ["(await new Promise((resolve) => setTimeout(() => resolve(user)))).id", "id"],
  ["for (const [index, one] of loose.entries()) report(`${index}`, one.id)", "id"],
  ["(await Promise.all(users.map(async (u) => u)))[0].id, new Array(2).fill(user)[1].name", "id name"],
  ["const box = {}; box.inner = { user }; report(box.inner.user.address.city)", "city"],
  ["const box = { user, label() { return this.user.name; } }; report(box.label())", "name"],
  ["const box = { user, get label() { return this.user.name; } }; report(box.label)", DECLARED],
  ["const list = []; report(list.length); list.push(user); window.kept = list", DECLARED],
  ["let [a, b] = [user, user.address]; [a, b] = [b, a]; report(a.city, b.id)", "city id"],
  ["const both = [user.address, user]; both.reverse(); report(both[0].name)", "name"],
  ["users.reduce((a, b) => (a.role > b.role ? a : b)).name", "name role"],
  ["users.reduce((all, u) => ({ ...all, [u.id]: u }), {})['~id~1'].name", "id name"],
  ["Object.values(users.reduce((all, u) => ((all[u.role] ??= []).push(u), all), {})).flat()[0].id", "id role"],
  ["try { throw user.address; } catch (user) { report(user.city) }", "city street"],
  ["switch (by) { case 'name': const u = user; report(u.id) }", "id"],
  ["const get = async () => user; report((await get()).name, await get().then((u) => u.id))", "id name"],
  ["function* all() { yield user.address; } report([...all()][0].city)", "city street"],
  ["const o = { list: [] }; this.data.chosen = o; this.data.chosen.list.push(user); report(o.list[0].id)", "id"],
  ["const o = {}; this.data.chosen = o; this.data.chosen.address = user.address; report(o.address.city)", "city"],
]);

table("records that are moved about in the data", [
  ["this.data.chosen = user; report(this.data.chosen.name)", "name"],
  ["this.data.chosen = user; this.data.chosen.address = users[0].address; report(user.address.city)", "city"],
  [
    "this.data.chosen = user; Object.assign(this.data.chosen, { address: users[0].address }); report(user.address.city)",
    "city",
  ],
  ["this.data.table = { ...table, [word]: user }; report(this.data.table.name.id)", "id"],
]);

table("keys", [
  ["'address' in user, 'missing' in user, Object.hasOwn(user, 'address'), user.hasOwnProperty('address')", ""],
  ["user[by]", "name role"],
  ["user[Column.Role]", "role", { head: 'enum Column { Name = "name", Role = "role" }' }],
  ["user[word]", DECLARED],
  ["['id', 'name'].map((key) => user[key])", "id name"],
  ["COLUMNS.map(({ key }) => user[key])", "id role", { head: "const COLUMNS = [{ key: 'id' }, { key: 'role' }];" }],
  ["KEYS.map((key) => user[key])", "id role", { head: "const KEYS = ['id']; KEYS.push('role');" }],
  ["KEYS.map((key) => user[key])", DECLARED, { head: "export const KEYS = ['id'];" }],
  ["this.pick('id')", "id name", { members: "pick(key: 'id' | 'name') { return this.data.user[key]; }" }],
  ["user[String(word) as Key]", "id name", { head: "type Key = 'id' | 'name';" }],
  ["user[String(word) as 'id']", DECLARED],
  ["const { hash, address, ...safe } = user; report(safe)", "id name role"],
  ["const { id, ...others } = user; report(others.name)", "name"],
  ["users.map(({ hash, role, address, ...safe }) => ({ ...safe }))", "id name"],
  ["const { hash, ...safe } = user; this.data.chosen = safe; report(this.data.chosen)", "city id name role street"],
  ["{ ...user, hash: undefined }", "city id name role street"],
  ["Object.entries(user.address), Object.values(table).map((u) => u.id)", "city id street"],
  ["Object.values(user).filter((value) => /id/.test(value))", DECLARED],
  ["pair", DECLARED],
]);

table("the standard collections", [
  ["users.filter(Boolean).map((u) => u.name).join()", "name"],
  ["[user, undefined].filter(Boolean).concat(users).flatMap((u) => [u.address]).at(-1).city", "city"],
  ["[...users].sort((a, b) => a.role.localeCompare(b.role)).slice(1).findLast((u) => u.id).name", "id name role"],
  ["[[users]].flat(2).map((u) => u.id)", "id"],
  ["Array.from(users.entries(), ([index, u]) => index + u.id)", "id"],
  ["byId.get('a').name, byId.size, byId.has('b'), [...byId.keys()]", "name"],
  ["for (const [key, u] of byId) report(key, u.id)", "id"],
  ["byId.forEach((u, key) => report(key, u.role))", "role"],
  ["byId.set('b', user); report([...byId.values()].map((u) => u.address.city))", "city"],
  ["team.size, team.has(user)", ""],
  ["team.add(user); report([...team].map((u) => u.name))", "name"],
  ["[...scores.keys()].map((u) => u.id)", "id"],
  ["[...scores]", DECLARED],
  ["window.kept = scores; report(1)", DECLARED],
  ["new Map(users.map((u) => [u.id, u])).get('~id~1').name", "id name"],
  ["[...new Set(users)].map((u) => u.role), new Set(users).values().next().value.id", "id role"],
  ["Object.fromEntries(users.map((u) => [u.id, u]))['~id~1'].role", "id role"],
  ["Object.assign({}, user, { a: 1 }).name", "name"],
  [
    "snapshot(user).name, batch(() => user.id)",
    "id name",
    { head: 'import { batch, snapshot } from "prism-sfc/runtime";' },
  ],
]);

table("functions and state of the script", [
  ["label(user)", "name role", { head: "function label({ name, ...u }: User) { return `${name} (${u.role})`; }" }],
  ["first(users).id, first([user.address]).city", "city id", { head: "const first = (list) => list[0];" }],
  [
    "users.toSorted(byKey('role'))[0].id",
    "id role",
    { head: "const byKey = (k) => (a, b) => (a[k] < b[k] ? 1 : -1);" },
  ],
  [
    "all(user, ...users)",
    "id name",
    { head: "function all(a, ...rest) { return [a.id, arguments[2].name, rest.length]; }" },
  ],
  ["label.call(null, user), label.apply(null, [user])", "id", { head: "function label(u) { return u.id; }" }],
  ["keep(user); report(kept.name)", "name", { head: "let kept; function keep(u) { kept = u; }" }],
  ["keep(user); report(1)", DECLARED, { head: "export let kept; function keep(u) { kept = u; }" }],
  [
    "keep(user); report(1)",
    DECLARED,
    { head: "let kept; const keep = (u) => (kept = u); export const get = () => kept;" },
  ],
  ["hooks.forEach((hook) => hook(user))", "", { head: "const hooks = []; hooks.push(() => 1);" }],
  [
    "COLUMNS.map((c) => c.of(user))",
    "city name",
    { head: "const COLUMNS = [{ of: (u) => u.name }, { of: (u) => u.address.city }];" },
  ],
  ["this.#held = user; report(this.#held.name)", "name", { members: "#held?: User;" }],
  ["this.held = user; report(this.held.name)", DECLARED, { members: "held?: User;" }],
  [
    "this.held = user; report(this.name)",
    "name",
    { members: "#held; set held(u) { this.#held = u; } get name() { return this.#held.name; }" },
  ],
  [
    "const all = []; this.addTo(all); report(all[0].id)",
    "id",
    { members: "addTo(list) { list.push(this.data.user); }" },
  ],
  ["this.label(user)", "id", { members: "label = (u: User) => u.id;" }],
  ["this.onPick(user)", DECLARED, { members: "onPick = (u: User) => {};" }],
  ["this.sink?.save(user)", DECLARED, { members: "private sink?: { save(u: User): void };" }],
  ["document.body.contains(this), window.watcher?.observe(this), user.id", "id"],
]);

const doubling = Array.from(
  { length: 30 },
  (_, n) => `const f${n} = (o) => (o.u.id ? o.u.name : f${n + 1}(o) + f${n + 1}({ ...o }));`,
);

table("recursion", [
  ["f0({ u: user })", "id name", { head: `${doubling.join("\n")} const f30 = () => 0;` }],
  ["let last = tree; while (last.next) last = last.next; report(last.user.name)", "name"],
  ["names(tree)", "name", { head: "const names = (t) => [t.user.name, ...t.branches.flatMap(names)];" }],
  ["const todo = [tree]; for (const t of todo) todo.push(...t.branches); report(todo.map((t) => t.user.id))", "id"],
  ["find(tree).user.role", "role", { head: "function find(t) { return t.next ? find(t.next) : t; }" }],
  ["let t = tree; while (t.next) t = t.next; t.user = user; report(tree.next.next.next.next.next.user.id)", DECLARED],
  [
    "poll(user, 1); report(user.id)",
    "id role",
    { head: "function poll(u, n) { if (u.role && !n) setTimeout(() => poll(u, n)); }" },
  ],
  ["let list = null; for (const u of users) list = { u, list }; report(list.list.u.name)", "name"],
]);

const imports = (clause, from = "./helpers.ts") => ({ head: `import ${clause} from "${from}";` });

table(
  "the project's own modules",
  [
    ["label(user)", "city name", imports("{ label }")],
    ["shown(user)", "city name", imports("{ shown }", "./barrel.ts")],
    ["idOf(user)", "id", imports("idOf")],
    ["helpers.label(user), helpers.default(user)", "city id name", imports("* as helpers")],
    ["users.map(label)", "city name", imports("{ label }")],
    ["users.toSorted(byKey('role'))[0].id", "id role", imports("{ byKey }")],
    ["KEYS.map((key) => user[key])", "id role", imports("{ KEYS }")],
    ["OPEN_KEYS.map((key) => user[key])", DECLARED, imports("{ OPEN_KEYS }")],
    ["fixed.label(user)", "id", imports("{ fixed }")],
    ["open.label(user)", DECLARED, imports("{ open }")],
    ["remember(user)", DECLARED, imports("{ remember }")],
    ["replaceable(user)", DECLARED, imports("{ replaceable }")],
    ["store.set(user)", DECLARED, imports("{ store }")],
    ["label(user)", DECLARED, imports("{ label }", "./node_modules/labels/index.ts")],
  ],
  {
    "helpers.ts": `
      import { cityOf } from "./places.ts";
      export function label(u) { return u.name + cityOf(u.address); }
      export default (u) => u.id;
      export const byKey = (k) => (a, b) => (a[k] < b[k] ? 1 : -1);
      export const KEYS = ["id", "role"] as const;
      export const OPEN_KEYS = ["id"];
      export const fixed = { label: (u) => u.id } as const;
      export const open = { label: (u) => u.id };
      const seen = [];
      export const remember = (u) => seen.push(u);
      export let replaceable = (u) => u.id;
      export const store = (() => { let held; return { set: (u) => void (held = u), get: () => held }; })();`,
    "places.ts": "export const cityOf = ({ city }) => city;",
    "barrel.ts": 'export { label as shown } from "./helpers.ts";',
    "node_modules/labels/index.ts": "export const label = (u) => u.name;",
  },
);

describe("what the template writes", () => {
  const spec = { type, data, head: TREE };
  test("a control can put any key in a private field", () =>
    assertSends(DECLARED, {
      ...spec,
      template: '<input #bind="state.key"><button @click="window.report(user[state.key])"></button>',
      body: 'private state = { key: "name" };',
    }));
  for (const declared of ["{ users: User[]; many: User[]; one?: User }", undefined]) {
    test(`choosing a record sends what is read of the choice, ${declared ? "with" : "without"} types`, () =>
      assertSends("id name role", {
        type: declared,
        data: () => {
          const { users } = data();
          return { users, many: [], one: users[0] };
        },
        template: `<p #for="const u of users">{u.name}
          <input type="checkbox" #bind="many" $value="u"><input type="radio" #bind="one" $value="u"></p>
          <button @click="window.report(many[0].id, one.role)"></button>`,
        clicks: ["[type=checkbox]", "[type=radio]", "button"],
      }));
  }
  test("a ref is an element, whatever its field starts as", () =>
    assertSends(DECLARED, {
      ...spec,
      template: '<b #ref="chart"></b><button @click="window.report(chart.draw?.(user))"></button>',
      body: "private chart: Element | null = null;",
    }));
});
