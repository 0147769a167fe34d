import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "../../dist/core/index.js";
import { buildWithRollup } from "../support/bundlers.js";
import { component } from "../support/components.js";
import { createHost } from "../support/in-memory.js";
import { createProject } from "../support/project.js";
import { DECLARED, assertSends, userNumber } from "./sent.js";

const FILES = {
  "loose.prism": component("LooseCard", { template: '<b @click="window.save(value)"></b>', type: "{ value: any }" }),
};
const JSON_TYPE = "type Json = string | number | boolean | null | Json[] | { [key: string]: Json };";

/** Each warning, as the path that it names and the code that it points at. */
function warningsOf(code, type, { name = "MainView", options, ...parts } = {}) {
  const source = component(name, { template: `<b @click="${code}">{user.name}</b>`, type, ...parts });
  const { diagnostics } = compile(source, { filename: "main.prism", host: createHost(FILES), ...options });
  return diagnostics.map(({ code, message, line, column }) => {
    const place = source.split("\n")[line - 1].slice(column - 1);
    return `${code} ${/data[^\s.]*(\.\S+)?/.exec(message)[0]} at ${/^[<\w.]+/.exec(place)}`;
  });
}

test("the build warns where a value of an unknown type is sent whole", () => {
  const saves = "window.save(user)";
  for (const type of [
    undefined,
    "any",
    "{ user: any }",
    "{ user: unknown }",
    "{ user: object }",
    "{ user: {} }",
    "{ user: Missing }",
  ])
    assert.deepEqual(warningsOf(saves, type), ["sent-whole data.user at window.save"], type);
  assert.deepEqual(warningsOf(saves, "{ user: Record<string, unknown> }"), ["sent-whole data.user[] at window.save"]);
  assert.deepEqual(warningsOf(saves, "{ user: { name: string; posts: { meta: any }[] } }"), [
    "sent-whole data.user.posts[].meta at window.save",
  ]);
  assert.deepEqual(warningsOf("window.save(this, user)"), ["sent-whole data at window.save"]);
  assert.deepEqual(warningsOf("send(user)", undefined, { head: "const send = (value) => fetch(value);" }), [
    "sent-whole data.user at fetch",
  ]);
  assert.deepEqual(warningsOf("Object.values(user)", "{ user: Missing }"), ["sent-whole data.user at Object.values"]);
  assert.deepEqual(warningsOf("Object.entries(user)"), ["sent-whole data.user at Object.entries"]);
  assert.deepEqual(warningsOf("alert(user.name ?? user)", "{ user: any }"), ["sent-whole data.user at alert"]);
  const head = 'import { LooseCard } from "./loose.prism";';
  const template = '<LooseCard $data-value="user" />';
  assert.deepEqual(warningsOf("", "{ user: any }", { head, template }), ["sent-whole data.user at <LooseCard"]);
  assert.deepEqual(warningsOf("", "{ user: { name: string } }", { head, template }), []);
});

test("the build warns where rendering lists the hidden keys of a record", () => {
  const warningsFor = (list) => warningsOf("", "{ user: { name: string } }", { template: `{${list}(user)}` });
  for (const list of ["Reflect.ownKeys", "Object.getOwnPropertyNames"])
    assert.match(warningsFor(list).join(), /^sent-whole data\.user/);
  assert.deepEqual(warningsFor("Object.keys"), []);
});

test("and not where it is only shown, is bounded, or is asked for", () => {
  const saves = "window.save(user)";
  const quiet = [
    ["count++; user.name.trim(); list[count].id; Math.max(count, 1); new Date(user.at); `${user.id}`; list.push(user)"],
    [saves, "{ user: { name: string; site: URL; seen: Map<string, Date> } }"],
    [saves, "{ user: { name: string; settings: Json } }", { head: JSON_TYPE }],
    [saves, "{ user: any }", { head: "@Carry(user)" }],
    [saves, "{ user: T }", { name: "MainView<T>" }],
    [saves, "{ user: any }", { options: { context: "client" } }],
  ];
  for (const row of quiet) assert.deepEqual(warningsOf(...row), [], row.join());
});

test("a type that the checker cannot work out either gets a warning that says so", async (t) => {
  const card = (type) =>
    component("UserCard", {
      template: '<b @click="window.save(user)"></b>',
      head: `import type { Row } from "not-installed"; ${type}`,
      type: "{ user: User }",
    });
  for (const type of [
    'type User = Omit<Row, "hash">;',
    "interface User extends Row { name: string }",
    "type User = Row & { name: string };",
  ]) {
    const project = createProject(t, { "main.js": 'import "./card.prism";', "card.prism": card(type) });
    const { warnings } = await buildWithRollup(project);
    assert.match(warnings.join(), /card\.prism:1:\d+ warning sent-whole[^]*data\.user/, type);
  }
});

test("code that is too tangled to follow gets a warning, and all of its declared data", async () => {
  const steps = Array.from({ length: 3000 }, (_, n) => `const f${n} = (u) => (u.id ? u.name : f${n + 1}(u));`);
  const parts = {
    head: `${steps.join("\n")}\nconst f3000 = (u) => u.name;`,
    type: "{ user: User }",
    template: '<button @click="window.report(f0(user))"></button>',
  };
  const { diagnostics } = compile(component("MainView", parts), { filename: "main.prism" });
  assert.deepEqual(
    diagnostics.map(({ code, severity }) => [code, severity]),
    [["too-tangled", "warning"]],
  );
  await assertSends(DECLARED, { ...parts, data: () => ({ user: userNumber(0) }) });
});
