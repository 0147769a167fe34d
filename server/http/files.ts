import { failedCondition, rangeOf } from "./conditions.js";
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
  const wrong = options.files.findIndex((file) => typeof file?.name !== "string");
  if (wrong >= 0)
    throw new TypeError(`createFileHandler: files[${wrong}] must be an object such as { name: "app.js" }.`);
  const { open, base = "/", next, onError } = options;
  const folder = decoded(base.replace(/\/?$/, "/"));
  const files = new Map(options.files.map((file) => [folder + file.name, file]));

  return guarded(async (request) => {
    const file = files.get(decoded(new URL(request.url).pathname));
    if (!file) return next?.(request) ?? textResponse(404, "Not found");
    if (!isRead(request)) return methodNotAllowed("GET, HEAD");

    const headers = new Headers({ "cache-control": file.hashed ? "public, max-age=31536000, immutable" : "no-cache" });
    const etag = file.version ? `"${file.version}"` : undefined;
    if (etag) headers.set("etag", etag);
    const failed = failedCondition(request.headers, etag);
    if (failed)
      return failed === 304 ? new Response(null, { status: 304, headers }) : textResponse(412, "Precondition failed");

    let content: Blob;
    try {
      content = await open(file.name);
    } catch (error) {
      // A later build may have removed it while this server was running.
      if (isMissing(error)) return textResponse(404, "Not found");
      throw error;
    }
    const range = rangeOf(request, etag, content.size);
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

/** Node's `openAsBlob` gives no cause but this message. */
const isMissing = (error: unknown): boolean => {
  const { code, name, message } = Object(error) as Record<string, string | undefined>;
  return code === "ENOENT" || code === "ENOTDIR" || name === "NotFound" || message === "Unable to open file as blob";
};
