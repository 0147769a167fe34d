import { escape } from "../../../runtime/server/escape.js";
import { createFileHandler, type FileHandlerOptions, type Handler } from "../../../server/index.js";
import { HTML } from "../../../server/http/responses.js";

// How a static host maps paths to files.

export const NOT_FOUND_FILE = "404.html";

/** There `a:b` would be a hidden stream of the file `a`, and `nul` a device. */
const isRefusedByWindows = (name: string): boolean =>
  process.platform === "win32" && /[<>:"|?*]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);

/** What a URL's path names below the base, with no slash at either end. Nothing where no file could be it. */
export function fileNameOf(pathname: string, base: string): string | undefined {
  const partsOf = (path: string): string[] => path.split("/").filter(Boolean);
  try {
    const parts = partsOf(pathname).slice(partsOf(base).length).map(decodeURIComponent);
    const isName = (part: string): boolean => !/^\.\.?$|[/\\\p{Cc}]/u.test(part) && Buffer.byteLength(part) < 256;
    return parts.every((part) => isName(part) && !isRefusedByWindows(part)) ? parts.join("/") : undefined;
  } catch {
    return undefined;
  }
}

export const pageFileOf = (name: string): string => (/\.html?$/i.test(name) ? name : `${name && `${name}/`}index.html`);

export const plainPage = (title: string, head: string, body: string): string =>
  `<!doctype html><html><head><meta charset="utf-8"><title>${title}</title>${head}</head><body>${body}</body></html>`;

export function redirectPage(address: string): string {
  const href = escape(address);
  return plainPage("Moved", `<meta http-equiv="refresh" content="0;url=${href}">`, `<a href="${href}">${href}</a>`);
}

/** Serves a prerendered folder as a static host would. */
export function staticHost(options: FileHandlerOptions & { base: string }): Handler {
  const { files, base, open } = options;
  const names = new Set(files.map(({ name }) => name));
  const serveFile = createFileHandler(options);

  async function next(request: Request): Promise<Response> {
    const url = new URL(request.url);
    const name = `${url.pathname}/`.startsWith(new URL(base, url).pathname)
      ? fileNameOf(url.pathname, base)
      : undefined;
    if (name === undefined || !names.has(pageFileOf(name)))
      return new Response(await open(NOT_FOUND_FILE), { status: 404, headers: { "content-type": HTML } });
    url.pathname = base + pageFileOf(name).split("/").map(encodeURIComponent).join("/");
    return serveFile(new Request(url, { method: request.method, headers: request.headers }));
  }
  return createFileHandler({ ...options, next });
}
