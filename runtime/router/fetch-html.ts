// How pages, form results, refreshes and endpoints get their HTML. A bundle takes only the functions that it calls.

import { VIEW, type Component } from "../element/component.js";
import { declaredShadowOf } from "../element/shadow.js";
import { redirect } from "./outcomes.js";

/** The HTML of an answer. The styles in its shadow roots are subject to this document's policy, so they get its nonce. */
const readHtml = async (response: Response, findNonce: (html: string) => RegExpExecArray | null): Promise<string> => {
  const html = await response.text();
  const own = document.querySelector<HTMLElement>("head [nonce]")?.nonce;
  const given = own && findNonce(html)?.[1];
  return given ? html.replaceAll(` nonce="${given}"`, ` nonce="${own}"`) : html;
};

/**
 * Asks for a document. A server that knows the header tells of a redirect in `Prism-Location`, since `fetch` would hide
 * its fragment and could not follow it to another origin. To "ask" it may answer 204, for the browser to run `load`.
 */
export const requestPage = (url: URL, init?: RequestInit, kind: "1" | "ask" = "1"): Promise<Response> =>
  fetch(url, { ...init, headers: { accept: "text/html", "prism-router": kind } });

/** A component of a sealed app may have no code to do this for itself. */
const attachShadows = (root: ParentNode): void => {
  for (const declared of root.querySelectorAll("template[shadowrootmode]"))
    attachShadows(declaredShadowOf(declared.parentElement!));
};

/** An empty document where the answer is not HTML, which is then not downloaded. */
export const readDocument = async (response: Response): Promise<Document> => {
  const isHtml = /^text\/html/i.test(response.headers.get("content-type")!);
  // The head has the first nonce.
  const html = isHtml ? await readHtml(response, (text) => / nonce="([^"]+)"/.exec(text)) : "";
  // Only the first makes shadow roots. Without an object of options, Chromium 156 drops comments from its result.
  const parse = Document.parseHTMLUnsafe as ((html: string, options: object) => Document) | undefined;
  const parsed = parse?.(html, {}) ?? new DOMParser().parseFromString(html, "text/html");
  attachShadows(parsed);
  // It was parsed as if scripts were off, and what is meant for that case would come alive.
  for (const fallback of parsed.querySelectorAll("noscript")) fallback.textContent = fallback.innerHTML;
  return parsed;
};

/** An endpoint's content, from a plain request: any server or cache may answer it. A redirect or a failure is thrown. */
export const fetchContent = async (element: Component, url: string, init?: RequestInit): Promise<string> => {
  const response = await fetch(url, init);
  // Content has no head, and its first nonce could be one that a visitor wrote.
  const html = await readHtml(response, () => /'nonce-(.+?)'/.exec(response.headers.get("content-security-policy")!));
  const isDocument = /^\s*<(!doctype|html)\b/i.test(html);
  // A redirect to another endpoint gives content, and one to a page is meant for the visitor.
  if (isDocument && response.redirected) redirect(response.url);
  if (response.ok && !isDocument) {
    // Another build's content may be a cache's. If the server's is so too, reading it has the document reloaded.
    const isSettled = init?.cache || html.includes(`<!--${element[VIEW]._fingerprint}`);
    return isSettled ? html : fetchContent(element, url, { ...init, cache: "reload" });
  }
  const answer = response.ok ? "with a whole document" : response.status;
  throw Error(`<${element.localName}> has no content: ${url} answered ${answer}`);
};
