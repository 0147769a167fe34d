import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { LanguageServer } from "@volar/language-server";
import type ts from "typescript";
import type { URI as Uri } from "vscode-uri";
import { decodeText, readBytes } from "../adapter/files.js";
import { normalize } from "../check/files.js";
import { URI } from "./volar.library.js";

/** What a file holds. It stays the same object for as long as the text is the same. */
export interface Content extends ts.IScriptSnapshot {
  text: string;
  /** For the compiler, which judges a file's encoding for itself. */
  bytes(): Uint8Array;
}

export const snapshotOf = (text: string, bytes?: Uint8Array): Content => ({
  text,
  bytes: () => bytes ?? Buffer.from(text),
  getText: (start, end) => text.slice(start, end),
  getLength: () => text.length,
  getChangeRange: () => undefined,
});

/** The files as the editor has them: open documents over the disk. Each goes by its real path, as in `prism check`. */
export class Files {
  /** Grows with every change. */
  version = 0;
  /** Grows with every change on the disk. */
  diskVersion = 0;
  private readonly open = new Map<string, { uri: Uri; text: string }>();
  private readonly known = new Map<string, { content?: Content; stamp?: string; checkedAt: number }>();
  private readonly names = new Map<string, string>();
  /** Real folders, and the links to them through which the editor sees them. */
  private readonly aliases = new Map<string, string>();

  constructor(documents: LanguageServer["documents"]) {
    const change = (address: string, text?: string): void => {
      const uri = URI.parse(address);
      if (uri.scheme !== "file") return;
      const file = this.nameOf(uri);
      if (text === undefined) this.open.delete(file);
      else this.open.set(file, { uri, text });
      this.known.set(file, { content: this.known.get(file)?.content, checkedAt: -1 });
      this.version++;
    };
    documents.onDidChangeContent(({ document }) => change(document.uri, document.getText()));
    documents.onDidClose(({ document }) => change(document.uri));
  }

  get openFiles(): string[] {
    return [...this.open.keys()];
  }

  noteDiskChange(): void {
    this.version++;
    this.diskVersion++;
  }

  get(file: string): Content | undefined {
    const known = this.known.get(file);
    if (known?.checkedAt === this.diskVersion) return known.content;
    const typed = this.open.get(file)?.text;
    const stamp = typed === undefined ? stampOf(file) : undefined;
    let content = known?.content;
    if (!stamp || stamp !== known?.stamp) {
      const bytes = typed === undefined ? readBytes(file) : undefined;
      const text = typed ?? (bytes && decodeText(bytes));
      if (text !== content?.text) content = text === undefined ? undefined : snapshotOf(text, bytes);
    }
    this.known.set(file, { content, stamp, checkedAt: this.diskVersion });
    return content;
  }

  nameOf(uri: Uri): string {
    const given = normalize(uri.fsPath);
    if (!this.names.has(given)) {
      const real = realPathOf(given);
      this.names.set(given, real);
      let [from, to] = [real, given];
      while (from !== to && basename(from) === basename(to) && dirname(from) !== from)
        [from, to] = [dirname(from), dirname(to)];
      if (from !== to && !to.includes("/node_modules/")) this.aliases.set(from, to);
    }
    return this.names.get(given)!;
  }

  uriOf(file: string): Uri {
    const open = this.open.get(file);
    if (open) return open.uri;
    const [real, link] = [...this.aliases].find(([folder]) => file.startsWith(`${folder}/`)) ?? ["", ""];
    return URI.file(link + file.slice(real.length));
  }
}

function stampOf(file: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(file);
    return `${mtimeMs} ${ctimeMs} ${size}`;
  } catch {
    return "absent";
  }
}

/** A document may not have been saved yet. */
function realPathOf(path: string): string {
  try {
    return normalize(realpathSync(path));
  } catch {
    return dirname(path) === path ? path : normalize(join(realPathOf(dirname(path)), basename(path)));
  }
}
