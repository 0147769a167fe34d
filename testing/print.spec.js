import { describe, expect, test } from "@jest/globals";
import { compactFormatter, hydrate, printMarkup, render } from "prism-sfc/testing";
import ShadowBadge from "./fixtures/shadow-badge.prism";
import TaskList from "./fixtures/task-list.prism";

const data = () => ({ owner: "<Ada>", tasks: [{ title: "Wash & dry", done: false }] });

describe("the server's HTML", () => {
  test.each([undefined, compactFormatter])("prints as the element does", async (formatter) => {
    const { html, element } = await hydrate(TaskList, { data: data() });
    const rendered = await render(TaskList, { data: data() });
    expect(html).toContain(" ssr");
    expect(printMarkup(html, formatter)).toBe(printMarkup(element, formatter));
    expect(printMarkup(html, formatter)).toBe(printMarkup(rendered.element, formatter));
  });

  test("stays inert, and loses its markers inside a declared shadow root", async () => {
    const tag = (await render(ShadowBadge, { globals: { viewer: "Ada" } })).element.localName;
    const html = `<${tag} ssr><template shadowrootmode="open"><input disabled="${tag}"></template></${tag}>`;
    expect(printMarkup(html, compactFormatter)).toBe(
      `<${tag}><template shadowrootmode="open"><input></template></${tag}>`,
    );
  });

  test("may be a whole page, a table's row, or empty", () => {
    const page = '<html lang="en"><head><title>a</title></head><body><p>b</p></body></html>';
    expect(printMarkup(`<!doctype html>${page}`, compactFormatter)).toBe(page);
    expect(printMarkup("<tr><td>1")).toBe("<tr>\n  <td>1</td>\n</tr>");
    expect(printMarkup("")).toBe("");
  });
});

describe("a formatter", () => {
  test("compact keeps the spaces that show", () => {
    const html = "<p><b>a</b>\n <i>&lt;b</i><br></p><pre> c\n  <b>d  </b></pre><style>a > b {}</style>";
    expect(printMarkup(html, compactFormatter)).toBe(html.replace("\n ", " "));
  });

  test("gets each piece in order, unescaped", () => {
    const formatter = {
      indent: null,
      openTag: (name, attributes) => `(${name}${attributes.join("")}`,
      attribute: (name, value, tag) => ` ${tag}.${name}=${value}`,
      text: (text, tag) => ` ${tag}:${text}`,
      closeTag: (name) => ` /${name})`,
    };
    expect(printMarkup('<p b="&quot;" a=1>x<!---->&lt;<br></p>', formatter)).toBe('(p p.a=1 p.b=" p:x<(br /p)');
  });

  test("has the indented form for what it leaves out", () => {
    const formatter = { indent: "\t", text: (text) => text.replace(/\d+/g, "N"), closeTag: undefined };
    expect(printMarkup("<ul><li>12 left</li></ul>", formatter)).toBe("<ul>\n\t<li>N left</li>\n</ul>");
    const withoutIds = {
      ...compactFormatter,
      attribute: (name, value, tag) => (name === "id" ? "" : compactFormatter.attribute(name, value, tag)),
    };
    expect(printMarkup('<p id="a1" lang="en">Hello</p>', withoutIds)).toBe('<p lang="en">Hello</p>');
  });

  test("may be a string, which starts each line", () => {
    const list = Object.assign(document.createElement("ul"), { innerHTML: "<li>a</li>" });
    expect(printMarkup(list, "> ")).toBe("> <ul>\n>   <li>a</li>\n> </ul>");
  });
});

test("mistakes are named", () => {
  expect(() => printMarkup(null)).toThrow("a DOM node or a string");
  expect(() => printMarkup("", { opentag() {} })).toThrow("opentag");
});
