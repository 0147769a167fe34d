// What is checked of a request before the app's own code reads it.

import { isRead } from "../http/responses.js";
import { badInput } from "./bad-input.js";

const URL_ENCODED = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data";
const FORM_TYPES = [URL_ENCODED, MULTIPART];

const mediaTypeOf = ({ headers }: Request): string =>
  (headers.get("content-type") ?? "").split(/[;,]/)[0].trim().toLowerCase();

/** Whether a page on any site could have had a browser send this, with no preflight. */
export const needsNoPreflight = (request: Request): boolean =>
  request.method === "POST" && ["", "text/plain", ...FORM_TYPES].includes(mediaTypeOf(request));

/** A request with neither header is not a browser's, and so carries nobody else's cookies. */
export function isFromAnotherOrigin({ headers }: Request, url: URL): boolean {
  const origin = headers.get("origin");
  const site = headers.get("sec-fetch-site");
  // The browser's own verdict also holds behind a proxy, and where a referrer policy makes the origin "null".
  if (site === "same-origin") return false;
  if (origin === null) return site !== null && site !== "none";
  // A proxy that ends TLS hides the scheme.
  return origin !== url.origin && (site !== null || origin !== `https://${url.host}`);
}

/** A request as the app's code gets it: at the site's own address, and with a body that cannot outgrow the limit. */
export class LimitedRequest {
  readonly request: Request;
  /** Set as soon as the body is known to be too large. */
  refusal?: unknown;

  constructor(original: Request, url: URL, limit: number) {
    const { method, headers, signal } = original;
    const refuse = (): unknown => (this.refusal ??= badInput(413, `The body is larger than ${limit} bytes.`));
    if (isRead(original) && original.url === url.href) {
      this.request = original;
      return;
    }
    if (Number(headers.get("content-length")) > limit) refuse();
    const body = original.body && limited(original.body, limit, refuse);
    this.request = blamingClient(new Request(url, { method, headers, signal, body, duplex: "half" } as RequestInit));
  }
}

/** Reads nothing until it is read itself. */
function limited(body: ReadableStream<Uint8Array>, limit: number, refuse: () => unknown): ReadableStream<Uint8Array> {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let size = 0;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const { done, value } = await (reader ??= body.getReader()).read();
    if (done) return controller.close();
    size += value.byteLength;
    if (size <= limit) return controller.enqueue(value);
    reader.cancel().catch(() => {});
    throw refuse();
  };
  return new ReadableStream({ pull, cancel: (reason) => (reader ?? body).cancel(reason) }, { highWaterMark: 0 });
}

/** Makes a body that does not parse a 400, unless the app catches the failure itself. */
function blamingClient(request: Request): Request {
  const { clone } = request;
  const parser = (method: "json" | "formData", what: string) => async (): Promise<unknown> => {
    if (request.bodyUsed)
      throw new TypeError("The request's body has been read already. To read it twice, read request.clone() first.");
    const bytes = await request.arrayBuffer();
    try {
      checkEncoding(bytes, mediaTypeOf(request));
      return await new Response(bytes, { headers: request.headers })[method]();
    } catch (error) {
      throw badInput(400, `The body is not ${what} in UTF-8.`, error);
    }
  };
  return Object.defineProperties(request, {
    json: { value: parser("json", "valid JSON") },
    formData: { value: parser("formData", "a valid form") },
    clone: { value: () => blamingClient(clone.call(request)) },
  });
}

/** Throws where the platform's parsers would put replacement characters, and the app would then save those. */
function checkEncoding(bytes: ArrayBuffer, type: string): void {
  if (type === MULTIPART) return;
  const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  // A percent sign that starts no escape stands for itself.
  if (type === URL_ENCODED) decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, " "));
}

export async function readForm(request: Request): Promise<FormData> {
  const type = mediaTypeOf(request);
  if (FORM_TYPES.includes(type)) return request.formData();
  if (type === "" && (await request.arrayBuffer()).byteLength === 0) return new FormData();
  throw badInput(415, `An action takes ${FORM_TYPES.join(" or ")}.`);
}
