/** Whether a URL names a file of the project: it has no scheme, and is neither root-relative nor a bare fragment. */
export const isLocalUrl = (url: string): boolean => !/^([a-z][a-z\d+.-]*:|[/#?]|$)/i.test(url);

/** `my%20font.eot?#iefix` is the file `my font.eot`, and a suffix to keep. */
export function splitUrl(url: string): { path: string; suffix: string } {
  const end = url.search(/[?#]|$/);
  return { path: decode(url.slice(0, end)), suffix: url.slice(end) };
}

/** `./notes.txt?raw` is a path and a query. */
export function splitQuery(specifier: string): { path: string; query: string } {
  const start = specifier.search(/\?[^/\\]*$|$/);
  return { path: specifier.slice(0, start), query: specifier.slice(start) };
}

export const encodePath = (path: string): string => path.split("/").map(encodeURIComponent).join("/");

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A lone `%` stands for itself.
    return path;
  }
}
