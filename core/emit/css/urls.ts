import { escape, valueOf, type Token } from "./tokens.js";
import type { Replace } from "./writer.js";

export interface StyleUrl {
  /** Stands between double quotes in the CSS. */
  placeholder: string;
  /** An import specifier, relative to the `.prism` file unless it names a package or an alias. */
  url: string;
}

/** Whether a URL names a file of the project, and not something that the browser finds by itself. */
export function isLocal(url: string): boolean {
  return !/^([a-z][a-z\d+.-]*:|[/#?]|$)/i.test(url);
}

export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The path from the folder of the file `from` to the file `to`, with forward slashes. */
export function relativePath(from: string, to: string): string {
  const folders = segments(from).slice(0, -1);
  const target = segments(to);
  let shared = 0;
  while (shared < folders.length && folders[shared] === target[shared]) shared++;
  const path = "../".repeat(folders.length - shared) + target.slice(shared).join("/");
  return path.startsWith("../") ? path : `./${path}`;
}

function segments(path: string): string[] {
  const kept: string[] = [];
  for (const segment of path.split(/[\\/]/)) {
    if (segment === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (segment !== "." && segment !== "") kept.push(segment);
  }
  return kept;
}

/** The file that a token names, if any. `parent` is the function that holds it. */
export function localUrlOf(token: Token, parent: Token | undefined): string | undefined {
  const isImage = token.type === "string" && parent?.opening?.endsWith("image-set(");
  if (!isImage && token.type !== "url" && token.opening !== "url(") return undefined;
  const written = valueOf(token);
  return isLocal(written) ? written : undefined;
}

/** Gives what goes between the quotes of a local URL in the sheet `file`, or nothing to leave it. */
export type Link = (url: string, file: string) => string | undefined;

export function replaceUrls(link: Link | undefined, file: string): Replace {
  return (token, parent) => {
    const url = link && localUrlOf(token, parent);
    const linked = url && link(url, file);
    return linked && (/^[\w./%#?=-]+$/.test(linked) ? `url(${linked})` : `url("${linked}")`);
  };
}

/** Swaps the URLs of local files for placeholders. */
export class Urls {
  private readonly placeholders = new Map<string, string>();
  private marker = "prism-url";

  constructor(
    private readonly file: string,
    source: string,
  ) {
    while (source.includes(this.marker)) this.marker += "-";
  }

  get all(): StyleUrl[] {
    return [...this.placeholders].map(([url, placeholder]) => ({ placeholder, url }));
  }

  readonly link: Link = (written, sheetFile) => {
    const [, path, query, fragment] = /^([^?#]*)([^#]*)(.*)$/s.exec(written) ?? [];
    const url = this.specifierOf(decodePath(path), sheetFile) + (query === "?" ? "" : query);
    // The parentheses keep the quotes on, also in a fallback of lightningcss's: the URL that goes here may need them.
    const placeholder = this.placeholders.get(url) ?? `${this.marker}((${this.placeholders.size}))`;
    this.placeholders.set(url, placeholder);
    return placeholder + (fragment && `#${escape(fragment.slice(1))}`);
  };

  private specifierOf(path: string, sheetFile: string): string {
    if (/^[@~].*\//.test(path)) return path.replace(/^~(?!\/)/, "");
    return relativePath(this.file, `${sheetFile}/../${path}`);
  }
}
