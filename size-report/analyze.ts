import { isAbsolute, posix, relative, sep } from "node:path";
import { attribute } from "./attribute.js";
import { checkBudgets, type Budget } from "./budgets.js";
import { explainRuntime } from "./features.js";
import { measure, sum } from "./measure.js";
import type { ComponentReport, FileReport, Output, OutputFile, OutputReport, Part } from "./model.js";
import { runtimeModuleAt } from "./runtime-graph.js";

const PACKAGE_NAME = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/;

export function analyze(output: Output, root: string, budgets: Budget[] = []): OutputReport {
  const shorten = (path: string): string => (isAbsolute(path) ? relative(root, path) : path).replaceAll(sep, "/");
  const files = output.files.filter(({ name }) => !name.endsWith(".map")).map((file) => reportFile(file, shorten));
  files.sort((a, b) => b.raw - a.raw || compare(a.name, b.name));

  const partsOf = (type: FileReport["type"]): Part[] => files.flatMap((file) => (file.type === type ? file.parts : []));
  const bytesByComponent = (type: FileReport["type"]): Map<string, number> => {
    return new Map(merge(partsOf(type)).map(({ name, bytes }) => [name, bytes]));
  };
  const [js, css] = [bytesByComponent("js"), bytesByComponent("css")];
  const all = output.components.map((component) => ({ ...component, file: shorten(component.file) }));
  const bundled = all.filter(({ file }) => js.has(file) || css.has(file)).sort((a, b) => compare(a.file, b.file));
  const components = bundled.map(({ file, tag, carried, sealed }): ComponentReport => {
    const live = sealed?.live.map(({ at, ...part }) => ({
      ...part,
      at: `${posix.join(file, "..", at.file)}:${at.line}`,
    }));
    return { file, tag, js: js.get(file) ?? 0, css: css.get(file) ?? 0, carried, ...(live && { live }) };
  });

  const parts = merge(files.flatMap((file) => file.parts));
  const runtime = parts.filter(({ kind }) => kind === "runtime");
  const reasons = explainRuntime(
    runtime.map(({ name }) => name),
    bundled,
  );
  return {
    folder: shorten(output.folder) || ".",
    files,
    total: {
      raw: sum(files, ({ raw }) => raw),
      gzip: sum(files, ({ gzip }) => gzip),
      brotli: sum(files, ({ brotli }) => brotli),
    },
    components: components.sort((a, b) => b.js + b.css - a.js - a.css),
    runtime: runtime.map(({ name, bytes }) => ({ name, bytes, neededBy: reasons.get(name)! })),
    other: parts.filter(({ kind }) => kind !== "component" && kind !== "runtime"),
    budgets: checkBudgets(budgets, files),
  };
}

function reportFile(file: OutputFile, shorten: (path: string) => string): FileReport {
  const type = /\.[cm]?js$/.test(file.name) ? "js" : file.name.endsWith(".css") ? "css" : "other";
  const report = { name: file.name, type, ...measure(file.content) } as const;
  if (type === "other") return { ...report, parts: [], estimated: false };

  const { shares, estimated } = attribute(file);
  const parts = [...shares].map(([path, bytes]): Part => ({ ...classify(path, shorten(path)), bytes }));
  parts.push({ kind: "bundler", name: "bundler and unmapped", bytes: report.raw - sum(parts, ({ bytes }) => bytes) });
  return { ...report, parts: merge(parts), estimated };
}

function classify(path: string, name: string): Omit<Part, "bytes"> {
  // The list of pages is generated in the place of this file.
  if (name.endsWith("/loader/pages.prism")) return { kind: "package", name: "prism-sfc/pages" };
  if (name.endsWith(".prism")) return { kind: "component", name };
  const runtimeModule = runtimeModuleAt(path);
  if (runtimeModule) return { kind: "runtime", name: runtimeModule };
  const packageName = PACKAGE_NAME.exec(name)?.[1];
  return packageName ? { kind: "package", name: packageName } : { kind: "source", name };
}

/** One part for each origin, largest first. */
function merge(parts: Part[]): Part[] {
  const merged = new Map<string, Part>();
  for (const part of parts) {
    const key = `${part.kind} ${part.name}`;
    merged.set(key, { ...part, bytes: part.bytes + (merged.get(key)?.bytes ?? 0) });
  }
  const kept = [...merged.values()].filter(({ bytes }) => bytes > 0);
  return kept.sort((a, b) => b.bytes - a.bytes || compare(a.name, b.name));
}

/** Not `localeCompare`: a report must not depend on the machine. */
const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
