import { mediaTypeOf } from "./media-types.js";
import { checkOptions } from "./options.js";
import { guarded, isRead, methodNotAllowed, textResponse, type ErrorListener, type Handler } from "./responses.js";

export interface PublicFile {
  /** Its path below `base`, with forward slashes. */
  name: string;
  /** The name changes whenever the content does. */
  hashed?: boolean;
  /** Changes whenever the content does. Sent as the `ETag`. */
  version?: string;
}

export interface FileHandlerOptions {
  /** The only files that are served. No part of a request ever becomes part of a file's path. */
  files: PublicFile[];
  open(name: string): Blob | Promise<Blob>;
  /** Default `/`. */
  base?: string;
  /** Gets every other request. */
  next?: Handler;
  onError?: ErrorListener;
}

/** Serves the files of a build: hashed ones to be cached for good, the others to be checked on each use. */
export const createFileHandler = (options: FileHandlerOptions): Handler => {
  checkOptions(
    "createFileHandler",
    options,
    { files: "array", open: "function" },
    { base: "string", next: "function", onError: "function" },
  );
  const { open, base = "/", next, onError } = options;
  const folder = decoded(base.replace(/\/?$/, "/"));
  const files = new Map(options.files.map((file) => [folder + file.name, file]));

  return guarded(async (request) => {
    const file = files.get(decoded(new URL(request.url).pathname));
    if (!file) return next?.(request) ?? textResponse(404, "Not found");
    if (!isRead(request)) return methodNotAllowed("GET, HEAD");

    const headers = new Headers({ "cache-control": file.hashed ? "public, max-age=31536000, immutable" : "no-cache" });
    const etag = file.version && `"${file.version}"`;
    if (etag) headers.set("etag", etag);
    // By inclusion, because the header is a list, and a proxy that compresses puts `W/` in front.
    if (etag && request.headers.get("if-none-match")?.includes(etag))
      return new Response(null, { status: 304, headers });

    const content = await open(file.name);
    const isSameVersion = (request.headers.get("if-range") ?? etag) === etag;
    const range = isSameVersion ? rangeOf(request.headers.get("range"), content.size) : undefined;
    if (range && range.start >= range.end) {
      return textResponse(416, "Range not satisfiable", { "content-range": `bytes */${content.size}` });
    }
    const part = range ? content.slice(range.start, range.end) : content;
    if (range) headers.set("content-range", `bytes ${range.start}-${range.end - 1}/${content.size}`);
    headers.set("accept-ranges", "bytes");
    headers.set("content-length", `${part.size}`);
    headers.set("content-type", mediaTypeOf(file.name));
    headers.set("x-content-type-options", "nosniff");
    return new Response(part, { status: range ? 206 : 200, headers });
  }, onError);
};

const decoded = (path: string): string => {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
};

/** One range, which is what media elements ask for. Any other form is answered with the whole file. */
const rangeOf = (header: string | null, size: number): { start: number; end: number } | undefined => {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (first) return { start: +first, end: last ? Math.min(+last + 1, size) : size };
  return last ? { start: Math.max(size - +last, 0), end: size } : undefined;
};
