import { compile, type CompileOptions } from "./compile.js";
import type { AsyncHost, Host } from "./host.js";
import { createCache } from "./project/index.js";
import type { CompileResult } from "./result.js";

/**
 * For a host that answers with promises. The compiler is synchronous, so it runs with the answers that there are,
 * and again once those that it asked for have come. Each round reaches one import further.
 */
export async function compileAsync(
  input: string | Uint8Array,
  options: Omit<CompileOptions, "host"> & { host: AsyncHost },
): Promise<CompileResult> {
  const { host: given, cache = createCache() } = options;
  const answers = new Map<string, unknown>();
  for (;;) {
    const waiting: Promise<unknown>[] = [];
    const ask = <Answer>(question: string[], request: () => Promise<Answer> | Answer): Answer | undefined => {
      const key = JSON.stringify(question);
      if (!answers.has(key)) {
        const answer = request();
        answers.set(key, answer instanceof Promise ? undefined : answer);
        if (answer instanceof Promise) waiting.push(answer.then((value) => answers.set(key, value)));
      }
      return answers.get(key) as Answer | undefined;
    };
    const asked = new Set<string>();
    const host: Host = {
      resolve(specifier, importer, kind) {
        // An unanswered request looks like a miss, after which the compiler tries other spellings. They can wait.
        if (asked.has(`${importer}\0${stemOf(specifier)}`)) return undefined;
        const count = waiting.length;
        const path = ask([specifier, importer, kind], () => given.resolve(specifier, importer, kind));
        if (waiting.length > count) asked.add(`${importer}\0${stemOf(specifier)}`);
        return path;
      },
      readFile: (path) => ask([path], () => given.readFile(path)),
    };
    const result = compile(input, { ...options, host, cache });
    if (!waiting.length) return result;
    await Promise.all(waiting);
  }
}

/** What the spellings of one import have in common. */
function stemOf(specifier: string): string {
  return specifier.replace(/(?:\/index)?(?:\.d)?\.[cm]?[jt]sx?$/, "");
}
