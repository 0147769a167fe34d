import { dirname, join } from "node:path";
import type { Settings } from "../../settings/schema.js";
import type { AppBundle } from "../client.js";
import { importAll } from "../entry.js";
import type { Files } from "../output.js";
import { isWithin, posixRelative, type Sources } from "../sources.js";
import { convert, outputName, type Converted } from "./convert.js";

/** The app's modules, and `index.js`, which imports them all. The bundler that takes them adds the shell's links. */
export function unbundleApp(settings: Settings, { styles, scripts, components }: Sources): AppBundle {
  const entries = [...styles, ...scripts, ...components];
  const { files, nameOf } = mirror(settings, entries, settings.projectPath);
  const imported = settings.includeCSSImports ? entries : [...scripts, ...components];
  const specifiers = imported.map((file) => `./${nameOf(file).replace(/\.(m?)ts$/, ".$1js")}`);
  const entry = outputName(
    files.has(outputName("index.ts", settings)) || files.has("index.js") ? "prism-index.ts" : "index.ts",
    settings,
  );
  return { files: files.set(entry, importAll(specifiers)), assets: {}, routed: [] };
}

export const unbundleComponent = (settings: Settings, file: string): Files =>
  mirror(settings, [file], dirname(file)).files;

/** Converts the entries and all of the project that they import, and keeps their places relative to each other. */
function mirror(settings: Settings, entries: string[], folder: string): { files: Files; nameOf(file: string): string } {
  const converted = new Map<string, Converted>();
  const pending = new Set(entries);
  for (const file of pending) {
    converted.set(file, convert(file, settings));
    for (const needed of converted.get(file)!.needs) pending.add(needed);
  }

  let top = folder;
  while (top !== dirname(top) && ![...pending].every((file) => isWithin(top, file))) top = join(top, "..");
  const nameOf = (file: string): string => outputName(posixRelative(top, file), settings);
  const files: Files = new Map();
  for (const [file, { content, css }] of converted) {
    files.set(nameOf(file), content);
    if (css !== undefined) files.set(`${posixRelative(top, file)}.css`, css);
  }
  return { files, nameOf };
}
