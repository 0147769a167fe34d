import { parse, type DefaultTreeAdapterTypes as Html } from "parse5";
import { BuildError } from "../../../adapter/report.js";
import { warn } from "../../terminal.js";
import type { Files } from "../output.js";
import { fileNameOf, pageFileOf, redirectPage } from "./files.js";

export interface Answer {
  status: number;
  isHtml: boolean;
  location: string | null;
  body: Buffer;
}

/** Throws where the server fails. */
export type Visitor = (url: URL) => Promise<Answer>;

export interface StaticSite {
  base: string;
  origin: string;
  /** The other public files. */
  served: Files;
}

/** Pages that each link to a new one, as a calendar's do, never end. */
const MOST_PAGES = 100_000;
const MOST_SEGMENTS = 50;

const LISTED = "the prerender setting";

/** Visits the given paths, which are below the base, and every page that their links reach. */
export async function crawl(
  visit: Visitor,
  site: StaticSite,
  paths: { listed: string[]; routes: string[] },
): Promise<Files> {
  const { base, origin, served } = site;
  const files: Files = new Map();
  const pending = new Map<string, { url: URL; source: string }>();

  function add(url: URL | null, source: string, isLink: boolean): void {
    if (url?.origin !== origin || !`${url.pathname}/`.startsWith(new URL(base, origin).pathname)) return;
    const name = fileNameOf(url.pathname, base);
    if (name === undefined)
      return warn(`${url.pathname}, from ${source}, is not prerendered, as no file can have that name.`);
    if (url.search && isLink) warn(`A static host ignores the query of ${url.pathname}${url.search}, from ${source}.`);
    if (pending.has(name) || served.has(name) || (isLink && served.has(pageFileOf(name)))) return;
    if (pending.size >= MOST_PAGES || name.split("/").length > MOST_SEGMENTS) {
      throw new BuildError(
        `The links seem to have no end, at ${url.pathname} from ${source}. Give such a link rel="external", and it is not followed.`,
      );
    }
    pending.set(name, { url: new URL(url.pathname, origin), source });
  }

  function save(name: string, content: string | Buffer, url: URL): void {
    if (served.has(name) || files.has(name))
      throw new BuildError(
        `${url.pathname} would be prerendered as ${name}, which the build has already. Rename one of them.`,
      );
    files.set(name, content);
  }

  const belowBase = (path: string): URL => new URL(`${path}/`.startsWith(base) ? path : base + path.slice(1), origin);
  for (const path of paths.listed) add(belowBase(path), LISTED, false);
  for (const path of paths.routes) add(new URL(base + path.slice(1), origin), "its route", false);

  for (const [name, { url, source }] of pending) {
    const { status, isHtml, location, body } = await visit(url);
    const target = location !== null && status >= 300 && status < 400 ? toUrl(location, url) : null;
    if (target && /^https?:$/.test(target.protocol)) {
      const address = target.origin === origin ? target.href.slice(origin.length) : target.href;
      save(pageFileOf(name), redirectPage(address), url);
      add(target, url.pathname, true);
    } else if (status === 200) {
      save(isHtml ? pageFileOf(name) : name || pageFileOf(name), body, url);
      if (isHtml) for (const href of linksIn(parse(body.toString()))) add(toUrl(href, url), url.pathname, true);
    } else {
      const problem = `${url.pathname}, from ${source}, has the status ${status}`;
      if (source === LISTED) throw new BuildError(`${problem}. Correct the path, or take it off the list.`);
      warn(`${problem}, and is not prerendered.`);
    }
  }
  return files;
}

const toUrl = (address: string, from: URL): URL | null => (URL.canParse(address, from) ? new URL(address, from) : null);

function linksIn(node: Html.Node): string[] {
  if (!("childNodes" in node)) return [];
  const below = ("content" in node ? node.content : node).childNodes.flatMap(linksIn);
  if (!("attrs" in node) || !["a", "area", "link"].includes(node.tagName)) return below;
  const attribute = (name: string): string | undefined => node.attrs.find((each) => each.name === name)?.value;
  const href = attribute("href");
  return href === undefined || /\bexternal\b/i.test(attribute("rel") ?? "") ? below : [href, ...below];
}
