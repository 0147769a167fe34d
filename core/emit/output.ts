import type { ComponentInfo } from "../result.js";
import { quote } from "./code.js";
import type { HelperIn, RuntimeModule, SharedHelper } from "./helpers.js";

/** The names and imports of one generated module. `Helper` is what its own side of the runtime exports. */
export class Output<in Helper extends string = SharedHelper> {
  readonly #prefix: string;
  readonly #imports = new Map<string, Map<string, string>>();
  readonly #counts = new Map<string, number>();

  /** @param runtime The module that helpers come from, unless one says otherwise. */
  constructor(
    source: string,
    private readonly runtime: string,
  ) {
    // Longer than any run of dollar signs in the file, so that no name of the user's can start with it.
    this.#prefix = "$".repeat(
      (source.match(/\$+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 1) + 1,
    );
  }

  get helpers(): ComponentInfo["helpers"] {
    return [...this.#imports.values()].flatMap((names) => [...names].map(([name, feature]) => ({ name, feature })));
  }

  /** A name that cannot collide with one of the user's. It is the same each time. */
  name(name: string): string {
    return this.#prefix + name;
  }

  /** A name that is new each time. */
  fresh(hint: string): string {
    const stem = hint.replace(/[^A-Za-z]/g, "");
    const count = this.#counts.get(stem) ?? 0;
    this.#counts.set(stem, count + 1);
    return `${this.#prefix}${stem}_${count}`;
  }

  /** Imports a function of the runtime. `feature` says what needs it, for the size report. */
  helper(name: Helper, feature?: string): string;
  helper<Module extends RuntimeModule>(name: HelperIn<Module>, feature: string, from: Module): string;
  helper(name: string, feature = "every component", from = this.runtime): string {
    const names = this.#imports.get(from) ?? new Map<string, string>();
    this.#imports.set(from, names);
    if (!names.has(name)) names.set(name, feature);
    return `${this.#prefix}_${name}`;
  }

  printImports(): string {
    const statements = [...this.#imports].map(([from, names]) => {
      const specifiers = [...names.keys()].map((name) => `${name} as ${this.#prefix}_${name}`);
      return `import { ${specifiers.join(", ")} } from ${quote(from)};`;
    });
    return statements.join("\n");
  }
}
