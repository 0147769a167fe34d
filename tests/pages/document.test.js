import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { JSDOM } from "jsdom";
import { buildWithRollup } from "../support/bundlers.js";
import { component } from "../support/components.js";
import { createProject } from "../support/project.js";

const project = createProject(
  { after },
  {
    // The layout comes first, and imports the page that imports it.
    "main.js":
      'export * from "./frame.prism"; export * from "./post.prism"; export * from "./plain.prism"; export * from "prism-sfc/internal/server/pages/index";',
    "frame.prism": component("MainFrame", {
      head: 'import { PostView } from "./post.prism"; @Layout @ClientGlobals(site as string)',
      type: "{ latest: string }",
      template: '<a #to="PostView(latest)">{site}</a><slot></slot>',
    }),
    "post.prism": component("PostView", {
      head: `import { MainFrame } from "./frame.prism";
      @Page("/post/:slug") @UseLayout(MainFrame) @Default({ section: "News" }) @Title(\`\${heading} - \${section}\`)
      @Metadata({ description: summary, image, robots: "noindex", "article:author": author })`,
      type: "{ name: string; section: string; summary?: string; image?: string; author?: string; link?: string }",
      template: '<a id="link" relative $href="link">Link</a>',
      body: "get heading() { return this.data.name.toUpperCase(); }",
    }),
    "plain.prism": component("PlainView", { head: '@Page("/a+b/(c).d", "/100%25/:part", "*")' }),
  },
);
await buildWithRollup(project, { options: { target: "server", relativeBasePath: "/my app/" } });
const server = await import(pathToFileURL(project.path("out/main.mjs")));

const parse = (html) => new JSDOM(html).window.document;
const post = (data, context) => server.renderPostViewPage({ name: "n", ...data }, context);
const AWKWARD = `</title><b>"$&'&amp;`;

test("a page is a whole document, inside its layout", () => {
  const document = parse(post({}, { layout: { latest: "a/b\ud800" }, globals: { site: "Site" } }));
  assert.equal(document.compatMode, "CSS1Compat");
  assert.equal(document.title, "N - News");
  assert.ok(document.querySelector("body > router-component > main-frame > post-view"));
  assert.equal(
    document.querySelector("main-frame > a").outerHTML,
    '<a relative="" href="/my%20app/post/a%2Fb%EF%BF%BD">Site</a>',
  );
});

test("metadata gives the plain, Open Graph and Twitter tags, and its values stay text", () => {
  const document = parse(post({ section: AWKWARD, summary: AWKWARD, author: "Ann" }));
  const tags = [...document.querySelectorAll("meta[content]")]
    .slice(1)
    .map((tag) => [tag.attributes[0].name, tag.attributes[0].value, tag.content]);
  assert.deepEqual(tags, [
    ["name", "description", AWKWARD],
    ["property", "og:description", AWKWARD],
    ["name", "twitter:description", AWKWARD],
    ["name", "robots", "noindex"],
    ["property", "article:author", "Ann"],
  ]);
  assert.equal(document.title, `N - ${AWKWARD}`);
  assert.doesNotMatch(document.body.innerHTML, /Ann/, "what only the metadata reads is not carried");
});

test("a relative link gets the base path only where it starts at the root, and never a script URL", () => {
  const hrefs = ["/a", "a", "?a", "//example.com/a", "javascript:a", undefined].map((link) =>
    parse(post({ link })).getElementById("link").getAttribute("href"),
  );
  assert.deepEqual(hrefs, ["/my%20app/a", "a", "?a", "//example.com/a", null, null]);
});

test("the head links the shared assets and this page's, once each and with the nonce", () => {
  const pages = {
    "post-view": { styles: ["/a.css", "/post.css"], preloads: ["/post.js"] },
    "plain-view": { styles: ["/plain.css"] },
  };
  const document = parse(post({}, { assets: { scripts: ['/a.js?x="&y'], styles: ["/a.css"], pages }, nonce: 'n"' }));
  const tags = [...document.head.querySelectorAll("link, script")];
  assert.deepEqual(
    tags.map((tag) => [
      tag.rel ?? tag.type,
      tag.getAttribute("href") ?? tag.getAttribute("src"),
      tag.getAttribute("nonce"),
    ]),
    [
      ["stylesheet", "/a.css", 'n"'],
      ["stylesheet", "/post.css", 'n"'],
      ["module", '/a.js?x="&y', 'n"'],
      ["modulepreload", "/post.js", 'n"'],
    ],
  );
  assert.throws(() => post({}, { assets: { scripts: "/a.js" } }), /context\.assets\.scripts must be an array/);
});

test("a shell's title is for pages that have none, and slots in comments are not slots", () => {
  const shell = `\ufeff<!doctype html>\r\n<!-- <slot for="meta"> --><title>A &amp; B</title><SLOT for=meta /><body><svg><title>Logo</title></svg><slot for='content'></slot><hr>`;
  const titles = (html) => [...parse(html).querySelectorAll("title")].map((title) => title.textContent);
  assert.deepEqual(titles(post({}, { shell })), ["N - News", "Logo"]);
  assert.deepEqual(titles(server.renderPlainViewPage({}, { shell })), ["A & B", "Logo"]);
  assert.ok(parse(server.renderShell({ shell })).querySelector("svg + router-component:empty + hr"));
});

test("a faulty shell is refused with its cause", () => {
  assert.throws(() => post({}, { shell: '<slot for="meta"></slot>' }), /has no <slot for="content">/);
  assert.throws(
    () => post({}, { shell: '<slot for="content"></slot><slot for="meta"></slot>' }),
    /has the slots "content", "meta"/,
  );
  assert.throws(() => post({}, { shell: Buffer.from("") }), /must be the text/);
});

test("a route's text is matched literally, below the base, and a malformed escape is not found", () => {
  const match = (path) => {
    const found = server.matchRoute([server.PlainView, server.PostView].map(server.pageOf), path);
    return found && (found.isNotFound ? "not found" : found.params);
  };
  assert.deepEqual(
    ["/a+b/(c).d", "/a%2Bb/%28c).d", "/aab/(c).d", "/a+b/(c)xd", "/100%25/%2525", "/post/%E0%A4", "lication"].map(
      (path) => match(`/my%20app${path}`),
    ),
    [{}, {}, "not found", "not found", { part: "%25" }, "not found", undefined],
  );
});
