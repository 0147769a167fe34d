/**
 * Asks for a document. A server that knows the header tells of a redirect in `Prism-Location`, since `fetch` would hide
 * its fragment and could not follow it to another origin. To "ask" it may answer 204, for the browser to run `load`.
 */
export const requestPage = (url: URL, init?: RequestInit, kind: "1" | "ask" = "1"): Promise<Response> =>
  fetch(url, { ...init, headers: { accept: "text/html", "prism-router": kind } });

/** An empty document where the answer is not HTML, which is then not downloaded. */
export const readDocument = async (response: Response): Promise<Document> => {
  let html = /^text\/html/i.test(response.headers.get("content-type")!) ? await response.text() : "";
  // The styles in its shadow roots are subject to this document's policy. The head has the first nonce.
  const nonce = document.querySelector<HTMLElement>("head [nonce]")?.nonce;
  if (nonce) html = html.replaceAll(/ nonce="[^"]+"|$/.exec(html)![0] || "\0", ` nonce="${nonce}"`);
  // Only the first makes shadow roots. Without an object of options, Chromium 156 drops comments from its result.
  const parse = Document.parseHTMLUnsafe as ((html: string, options: object) => Document) | undefined;
  const parsed = parse?.(html, {}) ?? new DOMParser().parseFromString(html, "text/html");
  // It was parsed as if scripts were off, and what is meant for that case would come alive.
  for (const fallback of parsed.querySelectorAll("noscript")) fallback.textContent = fallback.innerHTML;
  return parsed;
};
