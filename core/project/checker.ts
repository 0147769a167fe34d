import type { Sources } from "../host.js";
import type { Recording } from "./memory.js";
import type { Module, ModuleLoader } from "./modules.js";

/** A component's script, as a module that a type checker can read. */
export function codeOf({ component, script }: Module): string {
  return `${component && script ? component.source.slice(script.start, script.end) : ""}\nexport {};`;
}

/** Imports resolve for a type checker as they do for the compiler. */
export function sourcesOf(host: Recording, loader: ModuleLoader): Sources {
  const components = new Map<string, Module>();
  return {
    resolve(specifier, importer) {
      if (specifier.endsWith(".json")) return host.resolve(specifier, importer, "value");
      const found = loader.import(specifier, importer, "type");
      if (typeof found === "string") return undefined;
      if (found.component) components.set(found.file, found);
      return found.file;
    },
    read: (path) => (components.has(path) ? codeOf(components.get(path)!) : host.readFile(path)),
  };
}
