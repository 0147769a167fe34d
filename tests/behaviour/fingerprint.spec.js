/** @jest-environment ./tests/behaviour/environment.js */
import { expect, jest, test } from "@jest/globals";
import { build, renderOnServer, sfc } from "./fixture.js";

const ORDER = { template: "<p>{price}</p>\n<p>{count}</p>", type: "{ price: number; count: number; id: number }" };

const fingerprintOf = (spec, data = {}) => /ssr='(\w{4})/.exec(renderOnServer(build(spec), data))[1];

test("a fingerprint changes wherever the markup could be misread", () => {
  const withDefault = (id) => ({ head: `@Default({ id: ${id} })`, body: "buy() { return this.data.id; }" });
  const variants = [
    {},
    { template: "<p>{count}</p>\n<p>{price}</p>" },
    { template: "<p>£{price}</p>\n<p>{count}</p>" },
    { template: "<p>{price}</p>\n<p><b>{count}</b></p>" },
    { type: "{ price: string; count: number; id: number }" },
    { body: "buy() { return this.data.id; }" },
    { head: "@Carry(price)" },
    withDefault(1),
    withDefault(2),
  ];
  expect(new Set(variants.map((variant) => fingerprintOf({ ...ORDER, ...variant }))).size).toBe(variants.length);
});

test("it does not depend on line endings, paths, positions, methods or options that leave the markup alone", () => {
  const source = sfc({ ...ORDER, template: "<p>{price +\n1}</p>\n<pre>a\n{count}</pre>" });
  const of = (text, options) => fingerprintOf({ ...ORDER, options, files: { "main.prism": text } });
  const same = [
    of(source.replaceAll("\n", "\r\n")),
    of(`<style>p { color: red }</style>\n${source}`),
    of(source.replace("{\n\n}", "{ wave() { return 1; } }")),
    of(source, { dev: true, css: "inline" }),
  ];
  expect(same).toEqual(same.map(() => of(source)));
  const owner = { template: "<Order />", head: 'import { Order } from "./a/b.prism";' };
  expect(
    renderOnServer(build({ ...owner, files: { "a/b.prism": source.replace("class Main", "class Order") } }), {}),
  ).toContain(of(source));
});

test("an owner's changes with what is read by a child, or a child's child, that it did not render", () => {
  const owner = (template) => ({
    template: '<Panel #if="open" $data="{ user }" />',
    children: {
      Panel: { template: '<Card $data="user" />', head: 'import { Card } from "./Card.prism";' },
      Card: {
        template: `${template}<Panel #if="boss" $data="{ user: boss }" />`,
        head: 'import { Panel } from "./Panel.prism";',
      },
    },
  });
  const [before, after] = ["{name}", "{name}{role}"].map((template) => fingerprintOf(owner(template), { open: false }));
  expect(before).not.toBe(after);
});

test("recursive data is refused before a browser's parser would flatten it, slots included", () => {
  const thread = (levels) => ({ replies: levels > 1 ? [thread(levels - 1)] : [] });
  const replies = '<ul #for="const reply of replies"><This $data="reply" /></ul>';
  const plain = build({ template: replies });
  expect(renderOnServer(plain, thread(201)).split("<ul>")).toHaveLength(202);
  expect(() => renderOnServer(plain, thread(202))).toThrow(/<main-component> would be nested more than 400 elements/);

  const framed = build({
    template: `<Frame>${replies}</Frame>`,
    children: { Frame: { template: "<div><slot></slot></div>" } },
  });
  expect(renderOnServer(framed, thread(100))).toContain("<ul>");
  expect(() => renderOnServer(framed, thread(101))).toThrow(/<frame-component> would be nested/);
});

test("the elements around a component in #markup count too", () => {
  const built = build({
    template: '<ul #for="const reply of replies"><This $data="reply" /></ul><div #if="text" #markup="text"></div>',
    head: 'import { NoteBox } from "./NoteBox.prism"; @Markup(NoteBox)',
    files: {
      "NoteBox.prism":
        "<template><hr><slot></slot></template><script>export class NoteBox extends Component {}</script>",
    },
  });
  const text = "<note-box><b><note-box></note-box></b></note-box>";
  const thread = (levels) => (levels > 1 ? { replies: [thread(levels - 1)] } : { replies: [], text });
  const report = jest.spyOn(console, "error").mockImplementation(() => {});
  const rendered = [199, 200, 201].map((levels) => renderOnServer(built, thread(levels)).split("<hr>").length - 1);
  expect(rendered).toEqual([2, 1, 0]);
  expect(report.mock.calls.join()).toMatch(/<note-box> would be nested more than 400/);
  report.mockRestore();
});
