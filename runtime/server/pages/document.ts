import type { Data, RenderContext } from "../component.js";
import { text } from "../escape.js";
import { assetTags, type Assets } from "./assets.js";
import type { ServerPage } from "./page.js";
import { DEFAULT_SHELL, parseShell, type Shell } from "./shell.js";

export interface DocumentOptions {
  /** HTML with `<slot for="meta">` and `<slot for="content">`. */
  shell?: string;
  assets?: Assets;
  nonce?: string;
}

export type PageContext = RenderContext & DocumentOptions;

/** A document is `start`, `title(data)`, `middle`, the layout with the page in it, and `end`. */
export interface DocumentParts {
  start: string;
  /** The title and the metadata. */
  title(data: Data | undefined): string;
  middle: string;
  end: string;
}

/** The attribute by which the router finds the page on show. */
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
  return {
    start: shell.beforeMeta + assetTags(context?.assets ?? page.defaults.assets, page.component.tag, context?.nonce),
    title: (data) => title(data) + (page.metadata?.(data, context) ?? ""),
    // The router brings the shell's title back for a page that has none.
    middle: `${shell.beforeContent}<router-component${page.title ? ` data-title="${shell.title}"` : ""}>`,
    end: `</router-component>${shell.afterContent}`,
  };
}

export function renderPage(page: ServerPage, data?: Data, context?: PageContext): string {
  const { start, title, middle, end } = documentParts(page, context);
  const element = (): string => page.component.render(data, context, ROUTED);
  const body = page.layout?.component.render(context?.layout as Data, context, "", { "": element }) ?? element();
  return start + title(data) + middle + body + end;
}

/** The document with no page in it, for the browser's router to fill. */
export function renderShell({ shell: html, assets, nonce }: DocumentOptions = {}): string {
  const shell = shellOf(html);
  const head = shell.beforeMeta + assetTags(assets, undefined, nonce) + titleTag(shell);
  return `${head}${shell.beforeContent}<router-component></router-component>${shell.afterContent}`;
}
