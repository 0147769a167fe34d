import { marked } from "marked";

/** Not safe by itself: show it with `#markup`. */
export const markdownToHtml = (source: string) => marked.parse(source, { async: false });
