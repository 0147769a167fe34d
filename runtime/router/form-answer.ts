import type { Prepared } from "./navigation.js";
import { countKept, createStandIn, putInside } from "./outlet.js";

/** A browser would start a download in its own time, and the file must last until then. */
const DOWNLOAD_MS = 60_000;

/** Does with an answer that is no page what the browser would have done, since the form cannot be posted again. */
export const prepareAnswer = async (response: Response, tags: string[]): Prepared => {
  const type = response.headers.get("content-type") ?? "";
  const disposition = response.headers.get("content-disposition") ?? "";
  const isHtml = /^text\/html/i.test(type);
  const isText = /^(text\/plain|application\/json)/i.test(type);
  if (response.status == 204) return () => {};
  if (response.ok && !isHtml && (!isText || /^attachment/i.test(disposition))) {
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: fileNameIn(disposition) }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
    return () => {};
  }
  const notice = createStandIn();
  notice.textContent = (isText && (await response.text())) || `${response.status} ${response.statusText}`;
  notice.setAttribute("role", "alert");
  notice.setAttribute("routed", "");
  return () => putInside(countKept(tags), notice);
};

const fileNameIn = (disposition: string): string => {
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition);
  return encoded ? decodeURIComponent(encoded[1]) : (/filename="?([^";]+)/i.exec(disposition)?.[1] ?? "");
};
