import { analyzeEntry, guardDepth, parseEntry, type AnalyzedFile } from "./analysis.js";
import { dataTypeOf } from "./analyze/summary.js";
import { findTransportImports } from "./analyze/transports.js";
import { emitFile, type CompileOptions } from "./compile.js";
import type { AsyncHost, Host } from "./host.js";
import { Project, createCache, type Module } from "./project/index.js";
import type { CompileResult } from "./result.js";

/** For a host that answers with promises. The file is parsed once, and only the last round emits. */
export async function compileAsync(
  input: string | Uint8Array,
  options: Omit<CompileOptions, "host"> & { host: AsyncHost },
): Promise<CompileResult> {
  const { cache = createCache() } = options;
  const entry = parseEntry(input, options);
  let hasImports = false;
  return untilAnswered(options.host, (host, isWaiting) => {
    if (!hasImports && entry.module) askForImports(entry.module, new Project(host, cache, entry.module));
    hasImports = !isWaiting();
    if (!hasImports) return undefined;
    const round = { ...options, host, cache };
    const analyzed = analyzeEntry(entry, round);
    askForEmitters(analyzed);
    return isWaiting() ? undefined : emitFile(analyzed, round, isWaiting);
  });
}

/**
 * The compiler is synchronous, so it works with the answers that there are, and again once those that it asked for
 * have come. Each round reaches one import further.
 */
export async function untilAnswered<Result>(
  given: AsyncHost,
  attempt: (host: Host, isWaiting: () => boolean) => Result | undefined,
): Promise<Result> {
  const answers = new Map<string, unknown>();
  for (;;) {
    const waiting: Promise<unknown>[] = [];
    const pending = new Set<string>();
    let unanswered = 0;
    const notYet = (): undefined => void unanswered++;
    const ask = <Answer>(question: string[], request: () => Promise<Answer> | Answer): Answer | undefined => {
      const key = JSON.stringify(question);
      if (!answers.has(key)) {
        const answer = request();
        answers.set(key, answer instanceof Promise ? undefined : answer);
        if (answer instanceof Promise) {
          pending.add(key);
          waiting.push(answer.then((value) => answers.set(key, value)));
        }
      }
      return pending.has(key) ? notYet() : (answers.get(key) as Answer | undefined);
    };
    const asked = new Set<string>();
    const host: Host = {
      resolve(specifier, importer, kind) {
        // An unanswered request looks like a miss, after which the compiler tries other spellings. They can wait.
        if (asked.has(`${importer}\0${stemOf(specifier)}`)) return notYet();
        const count = waiting.length;
        const path = ask([specifier, importer, kind], () => given.resolve(specifier, importer, kind));
        if (waiting.length > count) asked.add(`${importer}\0${stemOf(specifier)}`);
        return path;
      },
      readFile: (path) => ask([path], () => given.readFile(path)),
      // A type may seem to be unknown only because its file is yet to come.
      checkType: given.checkType && ((...question) => (waiting.length ? notYet() : given.checkType!(...question))),
      findStyle: given.findStyle,
      preprocessStyle: (style) => ask([style.file, "style"], () => given.preprocessStyle?.(style)),
      countUnanswered: () => unanswered,
    };
    const isWaiting = (): boolean => waiting.length > 0;
    const result = attempt(host, isWaiting);
    if (result && !isWaiting()) return result;
    await Promise.all(waiting);
  }
}

/** Every analysis asks for these files, and mostly for no others. Waiting for them first spares it its early rounds. */
function askForImports(module: Module, project: Project): void {
  guardDepth(
    () => {},
    () => [dataTypeOf(module, project), findTransportImports(module, project)],
  );
}

/** Emitters ask which imports are components and which exports are types. Asking first spares them a round. */
function askForEmitters({ analysis, project }: AnalyzedFile): void {
  if (!analysis || !project) return;
  const { module, script, options } = analysis;
  for (const node of script.statements) {
    if (node.type === "ImportDeclaration" && options.target === "client" && /\.prism$/i.test(node.source.value)) {
      for (const { local } of node.specifiers) if (script.bindings.has(local.name)) project.lookUp(module, local.name);
    } else if (node.type === "ExportNamedDeclaration" && node.exportKind !== "type") {
      for (const { local } of node.specifiers) {
        const name = local.type === "Literal" ? local.value : local.name;
        if (node.source) project.lookUpExport(module, node.source.value, name);
        else project.lookUp(module, name);
      }
    }
  }
}

/** What the spellings of one import have in common. */
function stemOf(specifier: string): string {
  return specifier.replace(/(?:\/index)?(?:\.d)?\.[cm]?[jt]sx?$/, "");
}
