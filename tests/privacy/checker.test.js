// Types that only TypeScript's checker can work out, under each tool.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { JSDOM } from "jsdom";
import { buildWithRollup, buildWithWebpack, bundlers, readOutput } from "../support/bundlers.js";
import { buildProgram, withoutRust } from "../support/cargo.js";
import { node, succeed } from "../support/cli.js";
import { component } from "../support/components.js";
import { createProject, readFolder } from "../support/project.js";
import { watchers } from "../support/watch.js";
import { PACKAGES, SCHEMAS } from "./schemas.js";
import { sentIn, userNumber } from "./sent.js";

const SAVES = '<button @click="window.saved = JSON.stringify(user)">{user.name}</button>';
const saver = (name, head, type, template = SAVES) => component(name, { template, head, type: `{ user: ${type} }` });
const from = (names, file) => `import type { ${names} } from "${file}";`;

const ZOD_SAVER = saver("UserCard", from("User", "./zod"), 'Omit<User, "hash" | "address">');

let loads = 0;
const load = (path) => import(`${pathToFileURL(path)}?${loads++}`);

/** Hydrates the HTML with the script, and gives the fields that the button then saves. */
async function savedBy(script, html) {
  const { window } = new JSDOM(html, { runScripts: "outside-only" });
  await once(window, "load");
  window.eval(script);
  window.document.querySelector("button").click();
  return sentIn(window.saved);
}

test("the declared type bounds what is sent, however it is written", async (t) => {
  const zod = `import type { z } from "zod"; import type { publicUser, User, Column } from "./zod";`;
  const prisma = from("User, Prisma", "@prisma/client");
  const cases = [
    [zod, 'Omit<User, "hash">', "city id name role street"],
    [zod, "z.infer<typeof publicUser>", "city id name role"],
    [zod, '{ id: string; address: User["address"] }', "city id name street"],
    [`${zod} interface Shown extends Omit<User, "hash" | "address"> { more?: Date }`, "Shown", "id name role"],
    [
      `${zod} declare const key: Column;`,
      "User & { by: Column }",
      "id name",
      '<button @click="window.saved = user[user.by] + user.id + user.name"></button>',
    ],
    [
      zod,
      'Pick<User, "name">',
      "name",
      '<button $style="user" @click="window.saved = this.firstChild.outerHTML"></button>',
    ],
    [from("User", "./drizzle"), 'Omit<User, "hash">', "city id name role"],
    ['import { users } from "./drizzle";', 'Omit<typeof users.$inferSelect, "hash" | "role">', "city id name"],
    ['import type { listUsers } from "./queries";', "Awaited<ReturnType<typeof listUsers>>[number]", "id name"],
    [prisma, 'Omit<User, "hash">', "id name role"],
    [prisma, "Prisma.UserGetPayload<{ select: { name: true; hash: false; address: true } }>", "city name"],
    [prisma, "Prisma.UserGetPayload<{ include: { address: true }; omit: { hash: true } }>", "city id name role"],
    [
      `${zod} type Public<T> = { [K in keyof T as K extends "hash" | "street" ? never : K]: T[K] extends string | undefined ? T[K] : Public<T[K]> };`,
      "Public<User>",
      "city id name role",
    ],
    ['import type { Visitor } from "./visitors";', 'Exclude<Visitor, { kind: "admin" }>', "id name role"],
    ["", "{ name: string; hash?: never }", "name"],
    ["", "GlobalUser", "id name"],
    [from("Aliased", "@/other.prism"), "Aliased", "name role"],
    ['import sample from "./sample.json";', "typeof sample", "id name"],
  ];
  const project = createProject(
    t,
    {
      ...SCHEMAS,
      ...Object.fromEntries(
        cases.map(([head, type, , template], index) => [`${index}.prism`, saver(`Card${index}`, head, type, template)]),
      ),
      "queries.ts": `
        import { drizzle } from "drizzle-orm/libsql";
        import { users } from "./drizzle";
        export const listUsers = () => drizzle(":memory:").select({ id: users.id, name: users.name }).from(users);`,
      "other.prism": component("OtherCard", {
        head: `${zod} export type Aliased = Omit<User, "id" | "hash" | "address">;`,
      }),
      "visitors.ts": `
        import { z } from "zod";
        const kind = <Name extends string>(name: Name) => z.object({ kind: z.literal(name), name: z.string() });
        const [id, role, hash] = [z.string(), z.string(), z.string()];
        const visitor = z.union([kind("guest").extend({ id }), kind("member").extend({ role }), kind("admin").extend({ hash })]);
        export type Visitor = z.infer<typeof visitor>;`,
      "sample.json": '{ "id": "", "name": "" }',
      "types/global.d.ts": "interface GlobalUser { id: string; name: string }",
      "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } }, "include": ["**/*"] }',
      "main.js": cases.map((_, index) => `export { renderCard${index}Component } from "./${index}.prism";`).join("\n"),
    },
    { packages: PACKAGES },
  );
  const alias = { resolveId: (id) => (id.startsWith("@/") ? project.path(id.slice(2)) : null) };
  const server = await buildWithRollup(project, { options: { target: "server" }, outDir: "server", plugins: [alias] });
  assert.deepEqual(server.warnings, []);
  project.write({ "main.js": cases.map((_, index) => `import "./${index}.prism";`).join("\n") });
  const client = await buildWithRollup(project, { plugins: [alias] });
  const renderers = await load(project.path("server/main.mjs"));
  for (const [index, [, type, sends]] of cases.entries()) {
    const html = renderers[`renderCard${index}Component`]({ user: { ...userNumber(0), by: "id" } });
    assert.deepEqual([type, sentIn(html)], [type, sends]);
    // A script whose plan differed from the server's would refuse the markup.
    assert.match(await savedBy(client.js, html), /name/, type);
  }
});

const ENTRIES = { "main.js": 'import "./card.prism";', "server.js": 'export * from "./card.prism";' };
const zodProject = (t, files) =>
  createProject(
    t,
    { "zod.ts": SCHEMAS["zod.ts"], "card.prism": ZOD_SAVER, ...ENTRIES, ...files },
    { packages: ["zod", "jest-environment-jsdom"] },
  );

async function buildWithVite(project, { entry = "main.js", options = {}, outDir = "out" } = {}) {
  const [{ build }, { default: prism }] = await Promise.all([import("vite"), import("prism-sfc/rollup")]);
  const ssr = options.target === "server";
  const rollupOptions = { input: project.path(entry), output: { entryFileNames: ssr ? "main.mjs" : "main.js" } };
  await build({
    root: project.root,
    configFile: false,
    logLevel: "silent",
    plugins: [prism()],
    build: { ssr, outDir, rollupOptions },
  });
  return readOutput(project.path(outDir));
}

for (const [name, build] of Object.entries({ webpack: buildWithWebpack, Vite: buildWithVite })) {
  test(`${name} builds both sides by the checked type`, async (t) => {
    const project = zodProject(t);
    await build(project, { entry: "server.js", options: { target: "server" }, outDir: "server" });
    const html = (await load(project.path("server/main.mjs"))).renderUserCardComponent({ user: userNumber(0) });
    assert.equal(sentIn(html), "id name role");
    assert.equal(await savedBy((await build(project)).js, html), "id name role");
  });
}

test("jest does", async (t) => {
  const project = zodProject(t, {
    "package.json": '{ "jest": { "preset": "prism-sfc", "cacheDirectory": "<rootDir>/node_modules/.cache" } }',
    "card.test.js": `
      const { hydrate } = require("prism-sfc/testing");
      test("saves", async () => {
        const { html, getByRole } = await hydrate(require("./card.prism").UserCard, { data: { user: ${JSON.stringify(userNumber(0))} } });
        getByRole("button").click();
        expect(html).not.toMatch(/~hash|~extra/);
        expect(window.saved).toMatch(/~role/);
      });`,
  });
  const { code, stderr } = await node(project, createRequire(import.meta.url).resolve("jest/bin/jest"));
  assert.equal(code, 0, stderr);
});

test("the command does, and Rust writes the same bytes", async (t) => {
  const page = saver(
    "UserPage",
    `${from("User", "../zod")} import { UserLine } from "./line.prism";\n@Page("/")`,
    'Omit<User, "hash">',
    `${SAVES}<UserLine $data-user="user" />`,
  );
  const line = saver("UserLine", from("User", "../zod"), 'Pick<User, "name">', "<b>{user.name}</b>");
  const project = zodProject(t, { "views/user.prism": page, "views/line.prism": line });
  await succeed(project, "compile-app");
  const html = (await load(project.path("out/server/user.prism.js"))).renderUserPageComponent({ user: userNumber(0) });
  assert.equal(sentIn(html), "city id name role street");
  if (withoutRust) return t.diagnostic(withoutRust);

  await succeed(project, "compile-app", "--backendLanguage", "rust", "--serverOutputPath", "src/templates");
  const text = (name) => `${name}: "~${name}~0".into()`;
  const main = `mod templates;
    use templates::user_prism::*;
    fn main() {
      let address = UserPageDataUserAddress { ${text("city")}, ${text("street")} };
      let user = UserPageDataUser { ${text("id")}, ${text("name")}, role: Some("~role~0".into()), address };
      print!("{}", render_user_page_component(&UserPageData { user }));
    }`;
  const program = await buildProgram("checked", { ...readFolder(project.path("src")), "main.rs": main });
  assert.equal(execFileSync(program, { encoding: "utf8" }), html);
});

const inferred = (fields) => ({
  "schema.ts": `import { shape } from "shapes"; import { fields } from "./fields"; export type User = ReturnType<typeof shape<typeof fields>>;`,
  "fields.ts": `export const fields = { name: () => "", ${fields} };`,
  "card.prism": saver("UserCard", from("User", "./schema"), "User"),
  "main.js": ENTRIES["main.js"],
});
const library = (more) => ({
  "node_modules/shapes/index.d.ts": 'export * from "./shape.js";',
  "node_modules/shapes/shape.d.ts": `export declare function shape<T>(of: T): { [K in keyof T]: T[K] extends () => infer V ? V : never } & { ${more} };`,
});

test("a cached build follows the files that the checker read", async (t) => {
  const project = createProject(t, { ...inferred(""), ...library("id: string"), ...ENTRIES });
  let cache;
  const sent = async () => {
    ({ cache } = await buildWithRollup(project, { entry: "server.js", options: { target: "server" }, cache }));
    return sentIn((await load(project.path("out/main.mjs"))).renderUserCardComponent({ user: userNumber(0) }));
  };
  assert.equal(await sent(), "id name");
  project.write(inferred('role: () => ""'));
  assert.equal(await sent(), "id name role");
  project.write(library("name: string"));
  assert.equal(await sent(), "name role");
});

for (const [name, build] of Object.entries(bundlers)) {
  test(`${name}'s watch mode follows them, and a helper's`, async (t) => {
    const project = createProject(t, {
      ...inferred(""),
      ...library("id: string"),
      "card.prism": saver(
        "UserCard",
        `${from("User", "./schema")} import { pick } from "./pick.js";`,
        "User",
        '<b @click="window.saved = pick(user)"></b>',
      ),
      "pick.js": "export const pick = (user) => user.name;",
    });
    await watchers[name](project, async (until) => {
      let { js } = await until(({ error }) => !error);
      for (const edit of [
        { "pick.js": "export const pick = (user) => user;" },
        { "fields.ts": inferred("seen: () => new Date()")["fields.ts"] },
      ]) {
        project.write(edit);
        const expected = (await build(project, { outDir: "fresh" })).js;
        assert.notEqual(expected, js);
        ({ js } = await until((built) => built.js === expected));
      }
    });
  });
}

test("TypeScript is loaded only where a value of such a type escapes", async (t) => {
  const shows = `<p #for="const one of [user]"><b @click="window.saved = one.id + label(one)">{one.name.trim()} {one.address.city}</b></p>`;
  const project = zodProject(t, {
    "shown.prism": saver(
      "ShownCard",
      `${from("User", "./zod")} const label = (user: User) => \`\${user.role}\`;`,
      "User",
      shows,
    ),
    "plain.prism": saver("PlainCard", "", "{ name: string; site: URL; more: Record<string, number> }"),
    "build.mjs": `
      import { createRequire } from "node:module";
      import prism from "prism-sfc/rollup";
      const require = createRequire(import.meta.resolve("prism-sfc"));
      for (const input of ["shown.prism", "plain.prism", "card.prism"]) {
        await require("rollup").rollup({ input, plugins: [prism()] });
        console.log(input, Object.keys(require.cache).some((path) => /typescript[.]c?js$/.test(path) && !path.includes("adapter")));
      }`,
  });
  const { stdout, stderr } = await node(project, "build.mjs");
  assert.deepEqual([stdout, stderr], ["shown.prism false\nplain.prism false\ncard.prism true\n", ""]);
});

test("the build warns where a method that only the checker knows may give records", async (t) => {
  const head = `const model = () => class { name = ""; label() { return this.name; } members() { return [{ name: "" }]; } };
    type Team = InstanceType<ReturnType<typeof model>>;`;
  const warningsFor = async (template) => {
    const project = createProject(t, {
      "main.js": 'export * from "./card.prism";',
      "card.prism": saver("UserCard", head, "Team", template),
    });
    const { warnings } = await buildWithRollup(project, { options: { target: "server" } });
    return warnings.join();
  };
  assert.match(await warningsFor("<p>{JSON.stringify(user.members())}</p>"), /sent-whole/);
  assert.equal(await warningsFor("<p>{JSON.stringify(user.label())}</p>"), "");
});
