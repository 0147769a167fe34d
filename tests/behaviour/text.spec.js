/** @jest-environment ./tests/behaviour/environment.js */
import { fixture } from "./fixture.js";

fixture("text is escaped, whatever its declared type", {
  template: "<p>{n}</p>",
  type: "{ n: number }",
  data: () => ({ n: "<b>&amp;</b>" }),
  shows: "<p>&lt;b&gt;&amp;amp;&lt;/b&gt;</p>",
  check: (element, { $ }) => {
    element.data.n = { toString: () => "<i>" };
    expect([$("p").textContent, $("i")]).toEqual(["<i>", null]);
  },
});

fixture("null and undefined show nothing, and a date its ISO string", {
  template: "<p>{a}|{b}|{c}|{d}|{e}</p>",
  data: () => ({ a: null, c: new Date(0), d: false, e: 0 }),
  shows: "<p>||1970-01-01T00:00:00.000Z|false|0</p>",
  check: (element, { html }) => {
    element.data = { a: 1, b: 2, c: null };
    expect(html()).toBe("<p>1|2||false|0</p>");
  },
});

fixture("any TypeScript expression, and a literal brace", {
  template: "<p>{n < 2 ? JSON.stringify({ a: { n } }) : `}${(n as number)!}`} &#123;n}</p>",
  type: "{ n: number }",
  data: () => ({ n: 1 }),
  shows: '<p>{"a":{"n":1}} {n}</p>',
  check: (element, { html }) => {
    element.data.n++;
    expect(html()).toBe("<p>}2 {n}</p>");
  },
});

fixture("whitespace collapses as in HTML, but not in pre, textarea or data", {
  template:
    "\n <div>\n  <b>a</b>\n  <b>b   c</b>\n </div>\n <pre>  x\n y</pre>\n <p>{s}</p><textarea>  z </textarea>\n",
  data: () => ({ s: "  s  " }),
  shows: "<div><b>a</b> <b>b c</b></div><pre>  x\n y</pre><p>  s  </p><textarea>  z </textarea>",
});

fixture("braces in a nested script or style are not expressions", {
  template: '<div><style>p { color: red }</style><script type="application/json">{"a": 1}</script>{a}</div>',
  data: () => ({ a: 2 }),
  shows: '<div><style>p { color: red }</style><script type="application/json">{"a": 1}</script>2</div>',
});

fixture("#html sets trusted content, which comes back as the browser writes it", {
  template: '<div #html="body"></div><p>{after}</p>',
  type: "{ body: string; after: string }",
  data: () => ({ body: "<B class=x>bold</B>", after: "z" }),
  shows: '<div><b class="x">bold</b></div><p>z</p>',
  html: { once: ["bold"] },
  check: (element, { $, html, mode }) => {
    const bold = $("b");
    expect(element.data.body).toBe(mode === "client" ? "<B class=x>bold</B>" : '<b class="x">bold</b>');
    expect($("b")).toBe(bold);
    element.data.body = null;
    expect(html()).toBe("<div></div><p>z</p>");
  },
});

fixture("updates go on after a translator has wrapped the text", {
  template: "<p>{word}</p><b>{n}</b>",
  type: "{ word: string; n: number }",
  data: () => ({ word: "hello", n: 1 }),
  check: (element, { $, texts }) => {
    $("p").innerHTML = "<font><font>hallo</font></font>";
    element.data = { word: "bye", n: 2 };
    expect(texts("p, b")).toEqual(["bye", "2"]);
  },
});

fixture("SVG and MathML get their namespaces in branches and rows", {
  template:
    '<svg><use #if="icon" $xlink:href="icon" /><foreignObject><p #if="icon">x</p></foreignObject></svg><math #for="const n of terms"><mn>{n}</mn></math>',
  data: () => ({ icon: null, terms: [] }),
  check: (element, { $ }) => {
    element.data = { icon: "#a", terms: [1] };
    expect(["use", "p", "mn"].map((name) => $(name).namespaceURI.split("/").pop())).toEqual(["svg", "xhtml", "MathML"]);
    expect($("use").getAttributeNS("http://www.w3.org/1999/xlink", "href")).toBe("#a");
  },
});
