import type { Declarations } from "../../project/scope.js";
import { claim, snakeCase } from "./syntax.js";

export interface RustModule {
  name: string;
  /** Of its source, from the project's folder. */
  path: string;
  /** The lines of each function. */
  items: string[][];
  /** Present where the source's `@useRustStatement`s belong in it. */
  source?: Declarations;
}

const segmentsOf = (path: string): string[] => path.split(/[\\/]/).filter(Boolean);

/** One Rust module for each file that has a component, a type or Rust text. */
export class Modules {
  private readonly byFile = new Map<string, RustModule>();
  private readonly taken = new Set<string>();

  constructor(private readonly root: string) {}

  get all(): RustModule[] {
    return [...this.byFile.values()].sort((left, right) => (left.name < right.name ? -1 : 1));
  }

  /** `story.page.prism` is `story_page_prism`. Of two files with one name, the later is named with its folders. */
  of(file: string): RustModule {
    if (!this.byFile.has(file)) {
      const path = this.pathOf(file);
      const short = moduleName(segmentsOf(path).at(-1)!);
      this.byFile.set(file, {
        name: claim(this.taken, this.taken.has(short) ? moduleName(path) : short),
        path,
        items: [],
      });
    }
    return this.byFile.get(file)!;
  }

  pathOf(file: string): string {
    const [root, segments] = [segmentsOf(this.root), segmentsOf(file)];
    const shared = root.findIndex((segment, index) => segment !== segments[index]);
    return [
      ...(shared < 0 ? [] : root.slice(shared).map(() => "..")),
      ...segments.slice(shared < 0 ? root.length : shared),
    ].join("/");
  }
}

/** In ASCII, as rustc finds no other file by a module's name. */
function moduleName(path: string): string {
  const plain = snakeCase(path.normalize("NFKD").replace(/\p{M}/gu, ""));
  const name = plain.replace(/[^\w]/gu, (letter) => `u${letter.codePointAt(0)!.toString(16)}`);
  // Every name has an underscore, which keeps it from being a keyword or one of the shared modules.
  return /^\d|^[^_]*$/.test(name) ? `file_${name}` : name;
}
