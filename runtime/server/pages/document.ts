import type { Data, RenderContext } from "../component.js";
import { text } from "../escape.js";
import { assetTags, type Assets } from "./assets.js";
import { layoutsOf, type ServerPage } from "./page.js";
import { withinRequest } from "./scope.js";
import { DEFAULT_SHELL, parseShell, type Shell } from "./shell.js";

export interface DocumentOptions {
  /** HTML with `<slot for="meta">` and `<slot for="content">`. */
  shell?: string;
  assets?: Assets;
  nonce?: string;
  /** @internal Has the router fetch every page as HTML, or ask the server about each. */
  fetchPages?: "all" | "ask";
}

export interface PageContext extends RenderContext, Omit<DocumentOptions, "assets"> {
  assets?: Assets;
  /** The data of the layouts further out than `layout`, by tag. */
  layouts?: Record<string, object | undefined>;
  /** What `Router.url` gives. */
  url?: URL | string;
}

/** A document is `start`, `title(data)`, `middle`, the layout with the page in it, and `end`. */
export interface DocumentParts {
  start: string;
  /** The title and the metadata. */
  title(data: Data | undefined): string;
  middle: string;
  end: string;
}

/** The attribute by which the router finds the page on show, and each layout that is inside another. */
export const ROUTED = " routed";

// A server has one shell, or a few.
const MAX_SHELLS = 16;
const shells = new Map<string, Shell>();

function shellOf(html = DEFAULT_SHELL): Shell {
  if (shells.size > MAX_SHELLS) shells.clear();
  return shells.get(html) ?? shells.set(html, parseShell(html)).get(html)!;
}

const titleTag = (shell: Shell): string => shell.title && `<title>${shell.title}</title>`;

/** The tags for one value of `@Metadata`. Each opening ends with the quote before that value. */
export const metaTags = (value: unknown, ...openings: string[]): string =>
  value == null ? "" : openings.map((opening) => `${opening}${text(value)}">`).join("");

export function documentParts(page: ServerPage, context?: PageContext): DocumentParts {
  const shell = shellOf(context?.shell ?? page.defaults.shell);
  const title = (data: Data | undefined): string =>
    page.title ? `<title>${text(page.title(data, context))}</title>` : titleTag(shell);
  const fetchPages = context?.fetchPages ?? page.defaults.fetchPages;
  // The router brings the shell's title back for a page that has none.
  const notes = (page.title ? ` data-title="${shell.title}"` : "") + (fetchPages ? ` data-fetch="${fetchPages}"` : "");
  return {
    start: shell.beforeMeta + assetTags(context?.assets ?? page.defaults.assets, page.component.tag, context?.nonce),
    title: (data) => title(data) + (page.metadata?.(data, context) ?? ""),
    middle: `${shell.beforeContent}<router-component${notes}>`,
    end: `</router-component>${shell.afterContent}`,
  };
}

/** The page's layouts, one inside the other, around what `content` gives. */
export function renderLayouts(page: ServerPage, context: PageContext | undefined, content: () => string): string {
  const outermost = layoutsOf(page).reduce((inner, { component, layout }, depth) => {
    const data = (): unknown => (depth === 0 ? context?.layout : undefined) ?? context?.layouts?.[component.tag];
    return () => component.render(data() as Data, context, layout ? ROUTED : "", { "": inner });
  }, content);
  return outermost();
}

export const renderPage = (page: ServerPage, data?: Data, context?: PageContext): string =>
  withinRequest(context?.url, () => {
    const { start, title, middle, end } = documentParts(page, context);
    const body = renderLayouts(page, context, () => page.component.render(data, context, ROUTED));
    return start + title(data) + middle + body + end;
  });

/** The document with no page in it, for the browser's router to fill. */
export function renderShell({ shell: html, assets, nonce }: DocumentOptions = {}): string {
  const shell = shellOf(html);
  const head = shell.beforeMeta + assetTags(assets, undefined, nonce) + titleTag(shell);
  return `${head}${shell.beforeContent}<router-component></router-component>${shell.afterContent}`;
}
