import assert from "node:assert/strict";
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DECORATORS, DIRECTIVES } from "../dist/core/tooling.js";
import { check } from "../tests/support/check.js";
import { openEditor } from "../tests/support/editor.js";
import { createProject, temporaryFolder } from "../tests/support/project.js";

const FILES = {
  "package.json": '{ "dependencies": { "prism-sfc": "*" } }',
  "tsconfig.json": '{ "compilerOptions": { "types": [], "lib": ["es2022"], "noImplicitAny": false } }',
  "types.ts": "export interface User {\n  /** As printed on the badge. */\n  name: string;\n  age: number;\n}\n",
  "format.ts": "export const formatAge = (age: number, unit?: string) => `${age}${unit}`;\n",
  "main.ts": `import { UserCard, renderUserCardComponent } from "./user-card.prism";
export const html = renderUserCardComponent({ title: "a", maxItems: 1 });
export const read = (card: UserCard) => [card.data.title, card.maxItems, card.reset()];
`,
  "user-card.prism": `<template>
  <h2 $title $class="{ open }">{title} {maxItems}</h2>
  <input #ref="field" #bind="title" @click="reset">
  <slot></slot><slot name="footer"></slot>
</template>
<script>
  @Attributes(maxItems)
  @Default({ open: false })
  class UserCard extends Component<{ title: string; open: boolean; maxItems: number }> {
    reset() {
      this.field.value = this.data.title;
    }
  }
</script>
`,
  "user-list.prism": `<template>
  <div #for="const user of users">
    <UserCard $data-title="user.name" max-items="2">😀 {user.name}</UserCard>
  </div>
  <UserCard $data-title $data-maxItems="1" />
  <UserCard $data="{ title, maxItems: 3 }" />
</template>
<script>
  import { UserCard } from "./user-card.prism";
  import { User } from "./types";
  export class UserList extends Component<{ users: User[]; title: string }> {}
</script>
`,
  "parts/info-box.prism": "<template><slot></slot></template>\n",
  "wrong.prism": `\ufeff<template>{nope}\r
  😀 {user.nme} <p #iff="user" $title="user.age.length"></p>\r
  <UserCard $data-title="user.age" $data-maxItems="1" />\r
</template>\r
<script>\r
  import { UserCard } from "./user-card.prism";\r
  import { User } from "./types";\r
  export class Wrong extends Component<{ user: User }> { count: number = "1"; }\r
</script>`,
  "unparsed.prism": "<template>{a}</template><script>class A extends Component { m() { this. } }</script>",
  "half.prism": `<template>\n{a.}\n{a.b}\n</template><script>class Half extends Component<{ a: 1 }> {}</script>`,
  "unread.prism": Buffer.from("<template>\xe9</template>", "latin1"),
  "reader.ts": 'import { Unread } from "./unread.prism";\nexport const made = new Unread();\n',
  "styled.prism": '<template></template><style lang="scss">p { top: $nope }</style>',
  "z/info-box.prism": "<template>Twice</template>",
  "feed.route.ts": 'export const path = "/feed";\nexport const GET = () => "text";\n',
};

const page = (template, { head = "", body = "", style = "" } = {}) => `<template>
  ${template}
</template>
<script>
  import { UserCard } from "./user-card.prism";
  import { User } from "./types";
  const shout = (text: string, times?: number) => text;
  ${head}
  export class Scratch extends Component<{ user: User; users: User[] }> {
    save() {}
    ${body}
  }
</script>
${style}`;

const windows = (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`;

test("prism lsp", async (t) => {
  const project = createProject(t, FILES);
  const editor = await openEditor(t, project);
  const step = (name, run) =>
    t.test(name, async () => {
      editor.closeAll();
      editor.complaints = "";
      await run();
      assert.equal(editor.complaints, "");
    });
  const itemsAt = async (text) => (await editor.ask("completion", editor.type("scratch.prism", text))).items;
  const codesIn = async (file) => (await editor.diagnostics(file)).map(({ code }) => code);

  async function assertOffers(text, wanted, unwanted = []) {
    const labels = (await itemsAt(text)).map(({ label }) => label.replace(/\?$/, ""));
    const wrong = [...wanted.filter((name) => !labels.includes(name)), ...unwanted.filter((n) => labels.includes(n))];
    assert.deepEqual(wrong, [], `${wrong} in ${labels.slice(0, 20)} for:\n${text}`);
  }

  /** The text after choosing a completion. */
  async function accept(text, label) {
    const found = (await itemsAt(text)).find((item) => item.label === label);
    assert.ok(found, `No ${label} for:\n${text}`);
    const { textEdit, additionalTextEdits = [] } = await editor.send("completionItem/resolve", found);
    return editor.edited("scratch.prism", [textEdit, ...additionalTextEdits]);
  }

  await step("reports what prism check does", async () => {
    const places = [];
    for (const file of Object.keys(FILES).filter((name) => /\.(prism|ts)$/.test(name) && name !== "unread.prism")) {
      for (const { range, code, severity } of await editor.diagnostics(file)) {
        const column = range.start.character + (range.start.line === 0 && FILES[file][0] === "\ufeff" ? 0 : 1);
        if (severity === 1) places.push(`${file}:${range.start.line + 1}:${column} ${code}`);
      }
    }
    const expected = (await check(project)).places.filter((place) => !place.startsWith("unread"));
    assert.deepEqual(places.sort(), expected.sort());
    for (const code of ["TS2551", "TS2322", "duplicate-tag", "script-syntax", "unknown-directive", "feed.route.ts"])
      assert.ok(String(expected).includes(code), code);
    const shown = (await editor.diagnostics("wrong.prism")).map(({ range }) =>
      editor.show({ uri: editor.uriOf("wrong.prism"), range }),
    );
    assert.match(String(shown), /\{\[nope\]\}/);
    assert.match(String(shown), /😀 \{user\.\[nme\]\}/);
  });

  await step("completes names in the template, and only those that it can use", async () => {
    const inReach = ["user", "users", "save", "shout", "Math"];
    for (const hole of ["{‸}", "{us‸}", "{shout‸}", "{shout(‸)}", "{1 + ‸}", '<p $title="‸"></p>'])
      await assertOffers(page(hole), inReach, ["window", "event", "innerHTML", "class", "div"]);
    await assertOffers(page('<p @click="‸"></p>'), [...inReach, "event", "window"]);
    await assertOffers(page('<p @click="event.‸"></p>'), ["clientX"]);
    await assertOffers(page('<p #for="const [index, row] of users.entries()">{r‸}</p>'), ["row", "index", "user"]);
    await assertOffers(page('<UserCard $data="{ ti‸ }" />'), ["title", "maxItems", "user"]);
    assert.equal(await accept(page("{us‸}"), "users"), page("{users}"));
    assert.equal(await accept(page("{‸}"), "save"), page("{save}"));
    const item = (await itemsAt(page("{‸}"))).find(({ label }) => label === "users");
    assert.equal((await editor.send("completionItem/resolve", item)).detail, "users: User[]");
  });

  await step("completes in a file that is half typed", async () => {
    const templates = [
      "{user.‸}",
      "😀{user?.‸}",
      "<p>{user.‸</p>",
      "{user.‸\n  <p>{users.length}</p>",
      "<p>{shout(user.‸}</p>",
      '<p $title="user.‸">',
      '<p $title="user.‸>a</p><p class="b"></p>',
      '<p #if="user.‸',
      '<p @click="save(); shout(user.‸"></p>',
      '<p $style="color: user.‸; top: 0"></p>',
      '<p $class="{ old: user.‸ }"></p>',
      '<ul #for="const row of users"><li>{row.‸</ul>',
      '<template #if="user"><b <i>{user.‸}',
    ];
    const bodies = ["m() { this.data.user.‸ }", "m() {\n shout(this.data.user.‸\n }", "m() {\n if (this.data.user.‸"];
    const texts = [
      ...templates.map((template) => page(template)),
      ...bodies.map((body) => page("", { body })),
      ...["const", "import x fr", "import { a", "let a = `", "@", "let a = 'b"].map((head) =>
        page("{user.‸}", { head }),
      ),
      page("{user.‸}", { body: "m() { const = ) 1 }\n @" }),
      page("{user.‸}").replace("</template>", ""),
      page("{user.‸}").replace("</script>", ""),
      page("{user.‸}", { style: "<style>p {" }),
    ];
    for (const text of texts) await assertOffers(text, ["name", "age"], ["users"]);
    assert.equal(await accept(windows(page("😀 {user.‸")), "age"), windows(page("😀 {user.age")));
  });

  await step("answers for every beginning of a file", async () => {
    const text = FILES["user-card.prism"];
    for (let end = 0; end < text.length; end += 23) {
      await itemsAt(`${text.slice(0, end)}‸`);
      if (end < text.indexOf("</template>")) assert.notDeepEqual(await codesIn("scratch.prism"), []);
    }
  });

  await step("completes tags, attributes, directives and decorators", async () => {
    await assertOffers(page("<‸"), ["UserCard", "This", "InfoBox", "div"]);
    await assertOffers(page("<UserCard $‸ />"), ["$data", "$data-title", "$data-open", "$max-items", "$class"]);
    await assertOffers(page('<UserCard $data-title="1" ‸'), ["$data-open", "max-items"], ["$data-title"]);
    await assertOffers(page("<input ‸>"), [...DIRECTIVES, "@input", "$disabled", "type"], ["oninput", "$data"]);
    await assertOffers(page("<input .‸>"), [".valueAsNumber"], [".focus", ".form"]);
    await assertOffers(page('<input type="‸">'), ["checkbox"]);
    await assertOffers(page('<UserCard><p slot="‸"></p></UserCard>'), ["footer"]);
    await assertOffers(page('<form #action="‸"></form>', { body: "@Action send() {}" }), ["send"], ["save"]);
    await assertOffers(page('<UserCard #load="‸" />'), ["visible", "idle", "interaction"]);
    await assertOffers(page('<p #try></p><p #catch="problem">{pro‸}</p>'), ["problem", "retry"]);
    await assertOffers(page('<p #try></p><p #catch="problem">{problem.‸}</p>'), ["message"]);
    const named = (isOfMethod) => DECORATORS.filter((each) => each.isOfMethod === isOfMethod).map(({ name }) => name);
    await assertOffers(page("", { head: "@‸" }), named(false), named(true));
    await assertOffers(page("", { body: "@on‸\n m() {}" }), named(true), named(false));
    await assertOffers(page("", { head: "@Attributes(‸)" }), ["user", "users"], ["Math"]);
    assert.equal(await accept(page("<p #e‸></p>"), "#else"), page("<p #else></p>"));
    assert.equal(await accept(page("<UserCard $d‸ />"), "$data-title"), page('<UserCard \\$data-title="$1" />'));
  });

  await step("imports what is chosen", async () => {
    const importing = (text, statement) => text.replace('"./types";', `$&\n  ${statement}`);
    const format = 'import { formatAge } from "./format";';
    assert.equal(await accept(page("{formatA‸}"), "formatAge"), importing(page("{formatAge}"), format));
    assert.equal(await accept(windows(page("{form‸")), "formatAge"), windows(importing(page("{formatAge"), format)));
    assert.equal(
      await accept(page("", { body: "m() { batc‸ }" }), "batch"),
      importing(page("", { body: "m() { batch }" }), 'import { batch } from "prism-sfc/runtime";'),
    );
    assert.match(await accept(page("", { head: "UserLi‸" }), "UserList"), /import UserList from ".\/user-list.prism";/);
    assert.equal(
      await accept("<template><UserC‸ /></template>\n", "UserCard"),
      '<template><UserCard /></template>\n<script>\n  import { UserCard } from "./user-card.prism";\n</script>\n',
    );
    await assertOffers(page("{fre‸}"), [], ["freshly"]);
    editor.type("format.ts", "export const freshly = 1;");
    await assertOffers(page("{fre‸}"), ["freshly"]);
    await assertOffers(page("", { head: 'import "./‸"' }), ["user-list.prism", "format"]);
  });

  await step("fixes spelling and missing imports", async () => {
    const cases = [
      ["{usrs}", /\{users\}/],
      ["{user.nme}", /\{user\.name\}/],
      ["{formatAge(1)}", /import { formatAge } from ".\/format";/],
      ["<UserList />", /import { UserList } from ".\/user-list.prism";/],
    ];
    for (const [template, expected] of cases) {
      const { textDocument } = editor.type("scratch.prism", page(template));
      const diagnostics = await editor.diagnostics("scratch.prism");
      const actions = await editor.ask("codeAction", {
        textDocument,
        range: diagnostics[0].range,
        context: { diagnostics },
      });
      assert.match(editor.apply(actions.at(-1).edit)["scratch.prism"], expected);
    }
  });

  await step("explains what is under the cursor", async () => {
    const cases = [
      [page("{user.na‸me}"), /name: string.*As printed on the badge/s],
      [windows(page('😀<p #for="const row of users">{r‸ow}</p>')), /row: User/],
      [page('<p @click="shout(ev‸ent.type)"></p>'), /event: .*PointerEvent/s],
      [page("<User‸Card />"), /class UserCard/],
      [page('<UserCard $data-ti‸tle="user.name" />'), /title\W*: string/],
      [page('<p #i‸f="user"></p>'), /while the condition holds/],
      [page("", { head: "@Sha‸dow" }), /in a shadow root/],
      [page("<na‸v></nav>"), /navigation/],
      [page("", { style: "<style>p { co‸lor: red }</style>" }), /color of an element/],
    ];
    for (const [text, expected] of cases)
      assert.match(JSON.stringify(await editor.ask("hover", editor.type("scratch.prism", text))), expected);
    const help = (template) => editor.ask("signatureHelp", editor.type("scratch.prism", page(template)));
    assert.equal((await help("{shout(user.name, ‸}")).activeParameter, 1);
    assert.equal(await help("{user.na‸me}"), null);
    const whole = { textDocument: editor.type("user-card.prism").textDocument };
    assert.match(JSON.stringify(await editor.ask("documentSymbol", whole)), /"UserCard".*"reset"/);
    assert.ok((await editor.ask("semanticTokens/full", whole)).data.length > 0);
    assert.ok((await editor.ask("foldingRange", whole)).length > 0);
    assert.deepEqual(await editor.send("workspace/symbol", { query: "prism_" }), []);
  });

  await step("closes a tag that is typed, but not at a sign in code", async () => {
    const closing = (marked) => {
      const { textDocument, position } = editor.type("scratch.prism", marked);
      const change = { rangeOffset: marked.indexOf("‸") - 1, rangeLength: 0, text: ">" };
      return editor.send("volar/client/autoInsert", { textDocument, selection: position, change });
    };
    assert.equal(await closing(page("<UserCard>‸")), "$0</UserCard>");
    assert.equal(await closing(page('<p #if="user.age >‸"></p>')), null);
  });

  await step("helps with CSS and SCSS", async () => {
    await assertOffers(windows(page("", { style: "<style>\np { disp‸ }\n</style>" })), ["display"]);
    await assertOffers(page("", { style: '<style lang="scss">$gap: 1px; p { color: $‸; }' }), ["$gap"]);
  });

  await step("goes to definitions and finds references", async () => {
    const cases = [
      ["user-list.prism", "{user.na‸me}", /^types.ts: \[name\]/],
      ["user-list.prism", "{us‸er.name}", /const \[user\] of/],
      ["user-list.prism", "</User‸Card>", /^user-card.prism: class \[UserCard\]/],
      ["user-list.prism", "$data-max‸Items", /^user-card.prism.*\[maxItems\]: number/],
      ["user-list.prism", "max-it‸ems", /^user-card.prism.*\[maxItems\]: number/],
      ["user-list.prism", '"./user-‸card.prism"', /^user-card.prism/],
      ["user-card.prism", "this.fi‸eld", /#ref="\[field\]"/],
      ["user-card.prism", '"re‸set"', /\[reset\]\(\) \{/],
      ["main.ts", "data.ti‸tle", /^user-card.prism.*\[title\]: string/],
    ];
    for (const [file, marked, expected] of cases) {
      const found = await editor.ask("definition", editor.point(file, marked));
      assert.match(found.map((each) => editor.show(each)).join("\n"), expected);
    }
    const context = { includeDeclaration: true };
    const found = await editor.ask("references", editor.point("user-card.prism", "re‸set() {"), { context });
    assert.deepEqual(
      found.map((each) => editor.show(each).replace(/:.*(.\[reset\].).*/, " $1")).sort(),
      ["main.ts .[reset](", 'user-card.prism "[reset]"', "user-card.prism  [reset]("].sort(),
    );
  });

  await step("renames across files, and spells shorthands out", async () => {
    const cases = [
      ["user-card.prism", "{ti‸tle}", "heading", '$title="heading"', '#bind="heading"', '$data-heading="title"', '$data-heading="user', "{ heading: title,", "data.heading", "({ heading: "],
      ["user-list.prism", "$data-ti‸tle $", "label", '$data-title="label"', "{ title: label,"],
      ["user-card.prism", "{ op‸en }", "isOpen", "{ open: isOpen }", "{ isOpen: false }"],
      ["main.ts", "card.max‸Items", "rowLimit", "@Attributes(rowLimit)", 'row-limit="2"', "$data-rowLimit=", "card.rowLimit"],
      ["user-card.prism", '"fi‸eld"', "box", '#ref="box"', "this.box.value"],
      ["user-card.prism", "class User‸Card", "Badge", "</Badge>", "<Badge $data=", "import { Badge, renderBadgeComponent }"],
      ["types.ts", "na‸me:", "nick", '"user.nick"', "😀 {user.nick}"],
      ["user-list.prism", "<d‸iv", "ul", "<ul #for", "</ul>"],
    ]; // prettier-ignore
    for (const [file, marked, newName, ...expected] of cases) {
      editor.closeAll();
      editor.type("user-list.prism", windows(FILES["user-list.prism"]));
      const place = editor.point(file, marked);
      assert.ok(await editor.ask("prepareRename", place));
      const all = Object.values(editor.apply(await editor.ask("rename", place, { newName }))).join("\n");
      for (const text of expected) assert.ok(all.includes(text), `No ${text} in:\n${all}`);
      for (const each of ["user-card.prism", "user-list.prism", "main.ts"])
        assert.deepEqual(await editor.diagnostics(each), [], all);
    }
    await assert.rejects(editor.ask("prepareRename", editor.point("user-card.prism", "this.da‸ta")), /part of prism/);
    editor.type("scratch.prism", page("", { head: "const = ) age" }));
    await assert.rejects(editor.ask("prepareRename", editor.point("types.ts", "a‸ge:")), /scratch.prism:8 .*not parse/);

    editor.closeAll();
    const files = [{ oldUri: editor.uriOf("user-card.prism"), newUri: editor.uriOf("parts/badge.prism") }];
    const moved = editor.apply(await editor.send("workspace/willRenameFiles", { files }));
    for (const file of ["main.ts", "user-list.prism"]) assert.match(moved[file], /from ".\/parts\/badge.prism"/);
  });

  await step("follows unsaved edits, and files made or deleted on the disk", async () => {
    editor.type(
      "scratch.prism",
      "<template>{nick}</template><script>import { User } from './types'; class Scratch extends Component<User> {}</script>",
    );
    await editor.published("scratch.prism", ["unknown-name"]);
    editor.type("types.ts", "export interface User { nick: string }");
    await editor.published("scratch.prism", []);
    editor.closeAll();

    editor.type("scratch.prism", page('<Late $data-count="1" />', { head: 'import Late from "./new/late.prism";' }));
    await editor.published("scratch.prism", ["unresolved-import"]);
    const late = (type) => `<template></template><script>class Late extends Component<{ count: ${type} }> {}</script>`;
    project.write({ "new/late.prism": late("string") });
    await editor.published("scratch.prism", ["TS2322"]);
    project.write({ "new/late.prism": late("number") });
    await editor.published("scratch.prism", []);
    rmSync(project.path("new"), { recursive: true });
    await editor.published("scratch.prism", ["unresolved-import"]);
  });

  await step("ends when it is told to", async () => {
    await editor.send("shutdown");
    editor.connection.sendNotification("exit");
    assert.deepEqual(await editor.exited, [0, null]);
  });
});

test("beside another server for TypeScript, with no tsconfig, in a folder that is opened through a link", async (t) => {
  const { "tsconfig.json": _, ...files } = FILES;
  const project = createProject(t, { ...files, "main.ts": `${FILES["main.ts"]}const own: string = 1;` });
  const root = join(temporaryFolder(t), "my link");
  symlinkSync(project.root, root, "junction");
  const linked = { ...project, root, path: (file) => join(root, file) };
  const editor = await openEditor(t, linked, { besideTypeScript: true });
  const rename = (marked) => editor.ask("rename", editor.point("main.ts", marked), { newName: "clear" });

  assert.deepEqual(await editor.diagnostics("main.ts"), []);
  assert.equal(await editor.ask("hover", editor.point("main.ts", "card.re‸set")), null);
  assert.equal(await rename("const o‸wn"), null);
  assert.deepEqual(Object.keys(editor.apply(await rename("card.re‸set"))).sort(), ["main.ts", "user-card.prism"]);
  assert.notDeepEqual(await editor.diagnostics("wrong.prism"), []);
  assert.equal(editor.complaints, "");
});
