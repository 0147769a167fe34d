import { pathToFileURL } from "node:url";
import { createHandler } from "prism-sfc/server";
import { buildWithRollup } from "../support/bundlers.js";
import { createProject } from "../support/project.js";
import { prism } from "./support.js";

export const SITE = "http://localhost";

const component = (template, imports, decorators, name, type, members = "") =>
  prism(
    template,
    `import { script } from "./script.server.js"; ${imports}
     ${decorators} export class ${name} extends Component<${type}> { ${members} }`,
  );
const load = (name) => `@Server load(_, visit) { return script.${name}?.(visit, this); }`;
const action = (name) => `@Action ${name}(form, visit) { return script.${name}?.(form, visit, this); }`;
const [OUTER, INNER] = ['import { Outer } from "./outer.prism";', 'import { Inner } from "./inner.prism";'];
const NOTE = "{ note?: string }";

/** An app with one of everything, whose server code does what a test's `script` says. */
const files = {
  "script.server.js": "export const script = {};",
  "outer.prism": component(
    "<header>{note}</header><slot></slot>",
    "",
    "@Layout",
    "Outer",
    NOTE,
    load("outer") + action("leave"),
  ),
  "inner.prism": component(
    "<aside>{note}</aside><slot></slot>",
    OUTER,
    "@Layout @UseLayout(Outer)",
    "Inner",
    NOTE,
    load("inner"),
  ),
  "story.prism": component(
    "<h1>{title}</h1><p>{note}</p><address>{Router.url.href}</address>",
    INNER,
    '@Page("/story/:id") @UseLayout(Inner)',
    "Story",
    "{ title?: string; note?: string }",
    `${load("story")} ${action("save")} helper() { script.save?.(); }`,
  ),
  "item.prism": prism("<h1>{id}</h1>", '@Page("/item/:id") export class Item extends Component<{ id: number }> {}'),
  "gate.prism": prism(
    "<h1>Gate</h1>",
    `@Page("/gate/:how") export class Gate extends Component {
       async load({ how }) {
         await new Promise((resolve) => setTimeout(resolve));
         if (how === "awaited") await Router.goTo("/story/1");
         if (how === "dropped") void Router.goTo("/story/2");
         try {
           await Router.goTo("/story/3");
         } catch {}
       }
     }`,
  ),
  "missing.prism": component(
    "<h1>Missing</h1>",
    OUTER,
    '@Page("*") @UseLayout(Outer)',
    "Missing",
    "{}",
    load("missing"),
  ),
  "oops.prism": prism(
    "<h1>{status}: {message}</h1>",
    `${OUTER} @ErrorPage @UseLayout(Outer) export class Oops extends Component<{ status: number; message: string }> {}`,
  ),
  "api.route.js": `import { script } from "./script.server.js";
    export const path = "/api/:name";
    export const GET = (visit) => script.route(visit);
    export const POST = GET;`,
  "feed.route.js": 'export const path = "/story/feed"; export const GET = () => new Response("feed");',
  "hooks.server.js": `import { script } from "./script.server.js";
    export const handle = (visit, next) => (script.hook ? script.hook(visit, next) : next());`,
};

/** Builds the app, and gives a function that makes a handler of it. Its `without` leaves pages out, by tag. */
export async function buildApp(t, options = {}) {
  const project = createProject(t, {
    ...Object.fromEntries(
      Object.entries(files).map(([name, text]) => [
        `pages/${name.replace(/(route|hooks\.server)\.js/, "$1.ts")}`,
        text,
      ]),
    ),
    "server.js":
      'export { default as pages } from "prism-sfc/pages"; export { script } from "./pages/script.server.js";',
  });
  const built = { target: "server", pages: project.path("pages"), ...options };
  await buildWithRollup(project, { entry: "server.js", outDir: "server", options: built });
  const { pages, script } = await import(pathToFileURL(project.path("server/main.mjs")));
  const tagOf = (entry) => entry[Symbol.for("prism-sfc.component")]?.tag;

  return (steps = {}, { without = [], ...settings } = {}) => {
    for (const name of Object.keys(script)) delete script[name];
    Object.assign(script, steps);
    const errors = [];
    const handler = createHandler({
      pages: pages.filter((entry) => !without.includes(tagOf(entry))),
      onError: (error) => errors.push(error.message),
      ...settings,
    });
    const get = (path, headers, init) =>
      handler(new Request(path.startsWith("/") ? SITE + path : path, { headers, ...init }));
    const post = (path, body = new URLSearchParams(), headers = { origin: SITE }) =>
      get(path, headers, { method: "POST", body, duplex: "half" });
    return { handler, errors, get, post };
  };
}

/** The status, and the text of each heading, layout and paragraph, or else the whole of a plain answer. */
export async function shown(pending) {
  const response = await pending;
  const text = await response.text();
  if (!response.headers.get("content-type")?.includes("html")) return [response.status, text.trim()];
  const parts = text.replace(/<!--.*?-->/g, "").matchAll(/<(header|aside|h1|p)\b[^>]*>([^<]+)/g);
  return [response.status, ...Array.from(parts, (part) => part[2])];
}

/** A `load` that gives these fields. */
export const giving = (fields) => (_, self) => void (self.data = fields);

export const failing = (message) => () => {
  throw new Error(message);
};
