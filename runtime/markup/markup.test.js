import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { renderMarkup } from "../../dist/runtime/server/markup/index.js";
import { browserTest } from "../../tests/support/browser.js";
import { PACKAGE_ROOT } from "../../tests/support/project.js";
import { serve } from "../../tests/support/server.js";

const DIV = { name: "div" };
const SPAN = { name: "span" };
const LINK = { name: "a", around: ["a"] };
const REPEATED = `<p><b title=${"x".repeat(10_000)}>${"<p>a".repeat(1000)}`;

/** The container, the input, and what is shown if that is not the input. */
const CASES = [
  [DIV, '<p>A <a href="/x?a=1&amp;b#c" title="t">link</a><br><img src="/a.png" alt=""></p><ul><li>b</li></ul>'],
  [DIV, '<a href="Https://example.test/">a</a><a href="mailto:a@example.test">b</a>'],
  [DIV, "<pre>\n\na</pre>1 &lt; 2&#13;"],
  [DIV, null, ""],
  [DIV, 0, "0"],
  [DIV, "a\0b\ud800😀", "a\ufffdb\ufffd😀"],
  [DIV, "a<script>hit()</script><style>p{}</style><svg><script>hit()</script></svg>b", "ab"],
  [DIV, '<img src="x" onerror="hit()"><b id="a" class="b" style="color:red" is="x-y">c</b>', '<img src="x"><b>c</b>'],
  [
    DIV,
    '<a href="javascript:hit()">a</a><a href=" Java&#9;Script&colon;hit()">b</a><img src="data:,">',
    "<a>a</a><a>b</a><img>",
  ],
  [DIV, '<iframe srcdoc="x"></iframe><object>a</object><base href="/"><meta http-equiv="refresh" content="0">', ""],
  [DIV, '<noscript><p title="</noscript><img src=x onerror=hit()>"></p></noscript>', ""],
  [DIV, `<!--]--><!--[0--><b ssr='{"admin":true}' disabled="x-y">a</b><x-y ssr>b</x-y><!--{"a":1}-->`, "<b>a</b>b"],
  [DIV, '<template shadowrootmode="open">a</template><slot>b</slot>', "b"],
  [
    DIV,
    '<form><input name="firstChild"><input name="attributes"><input name="nextSibling">a</form><img name="body">',
    "a<img>",
  ],
  [DIV, '<b __proto__="a" constructor="b">c</b><constructor>d</constructor>', "<b>c</b>d"],
  [DIV, "</div></main></body><b>a", "<b>a</b>"],
  [DIV, "<li>a</li><dd>b</dd><p><button><div>c</div></button></p>", "a b <p>c</p>"],
  [DIV, "<table>a<tr><td>b", "a<table><tbody><tr><td>b</td></tr></tbody></table>"],
  [{ name: "ul" }, "<li>a<li>b", "<li>a</li><li>b</li>"],
  [{ name: "pre" }, "\na", "\n\na"],
  [SPAN, "<p>a</p><p><em>b</em></p>", "a <em>b</em>"],
  [LINK, '<a href="/a">a</a>', "a"],
  [DIV, `${"<b>".repeat(100)}a${"</b>".repeat(100)}`],
  [DIV, "<b>".repeat(101), "&lt;b>".repeat(101)],
  [DIV, "<div>".repeat(5000), "&lt;div>".repeat(5000)],
  [DIV, "<br>".repeat(25_001), "&lt;br>".repeat(25_001)],
  [DIV, REPEATED, REPEATED.replaceAll("<", "&lt;")],
  [DIV, `<b ${Array.from({ length: 500 }, (_, index) => `a${index}`).join(" ")} title=late>c</b>`, "<b>c</b>"],
];

for (const [container, input, expected = input] of CASES) {
  test(`in a ${container.name}: ${JSON.stringify(input).slice(0, 70)}`, () =>
    assert.equal(renderMarkup(input, container), expected));
}

const TAGS =
  `a b i p div li ul ol dl dd dt h1 h2 pre table tbody tr td th caption colgroup col ruby rt rp br hr img details summary
  button form nobr marquee object svg math mtext foreignObject script style textarea title template noscript xmp body frameset x-y`.split(
    /\s+/,
  );
const token = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...TAGS).map((name) => `<${name}>`) },
  { weight: 2, arbitrary: fc.constantFrom(...TAGS).map((name) => `</${name}>`) },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      "a",
      " ",
      "\n",
      "\r",
      "&#13;",
      "&amp",
      "<",
      ">",
      '"',
      "<!--",
      "-->",
      "<a href=/a>",
      "<img src=x onerror=hit()>",
      '<b title="',
      "\0",
    ),
  },
);
const containers = fc.constantFrom(
  DIV,
  SPAN,
  LINK,
  ...["p", "li", "ul", "dl", "h1", "pre", "ruby", "button"].map((name) => ({ name })),
);
const soup = fc.tuple(
  containers,
  fc.array(token, { maxLength: 30, size: "max" }).map((tokens) => tokens.join("")),
);

/** Runs in the page. Gives the cases in which the server's HTML, once parsed, is not what the browser builds. */
async function findDifferences(cases) {
  const [{ markup }, { Component, createView, define, observeFlat, render }] = await Promise.all([
    import("/markup/index.js"),
    import("/internal.js"),
  ]);
  let bind;
  const view = createView(
    () => new DocumentFragment(),
    () => bind(),
    observeFlat,
  );
  define("x-host", class extends Component {}, view);
  window.hit = () => (window.wasHit = true);
  return JSON.parse(cases).flatMap(([container, input, html]) => {
    const { name } = container;
    const page = document.createElement("main");
    page.innerHTML = `<ul><li><b>${name == "li" ? "<ul>" : ""}<${name} id="it">${html}</${name}><hr id="after">`;
    const parsed = page.querySelector("#it");
    const built = Object.assign(document.createElement(name), { id: "it" });
    const before = [...parsed.childNodes];
    for (const element of [built, parsed]) {
      bind = () => markup(element, () => input, container);
      render(document.createElement("x-host"));
    }
    const isKept = before.length == parsed.childNodes.length && before.every((node) => node.parentNode == parsed);
    return isKept && parsed.isEqualNode(built) && parsed.nextSibling?.id == "after"
      ? []
      : [{ name, input, html, built: built.innerHTML }];
  });
}

browserTest("the browser shows what the server does, inside its container, and runs none of it", async (page, t) => {
  const generated = fc.sample(soup, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 1500),
  });
  const cases = [...CASES, ...generated].map(([container, input]) => [
    container,
    input,
    renderMarkup(input, container),
  ]);
  await page.goto(`${await serve(t, `${PACKAGE_ROOT}/dist/runtime`)}/index.js`);
  await page.setContent("<!doctype html>");
  assert.deepEqual(await page.evaluate(findDifferences, JSON.stringify(cases)), []);
  await page.waitForLoadState("networkidle");
  assert.equal(await page.evaluate(() => window.wasHit), undefined);
});
