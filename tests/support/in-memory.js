// Compiles a map of files to modules that load-modules.js can run. A bundler would take a hundred times as long.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { parseSync } from "oxc-parser";
import { transformSync } from "oxc-transform";
import { compile } from "../../dist/core/index.js";
import { PACKAGE_ROOT } from "./project.js";

const readPackageFile = (path) => readFileSync(join(PACKAGE_ROOT, path), "utf8");
const { exports: entries } = JSON.parse(readPackageFile("package.json"));

/** The CommonJS copies of the runtime modules that have been asked for so far, by path. */
export const runtimeModules = {};

function addRuntimeModule(path) {
  if (path in runtimeModules) return path;
  runtimeModules[path] = "";
  runtimeModules[path] = readPackageFile(path).replace(
    /require\('(\.[^']*)'\)/g,
    (_, specifier) => `require("${addRuntimeModule(posix.join(path, "..", specifier))}")`,
  );
  return path;
}

function resolveRuntime(specifier, target) {
  const entry = specifier.replace("prism-sfc", ".");
  const path =
    (target === "server" ? entries[entry]?.node?.require : undefined) ??
    entries[entry]?.require ??
    entries["./internal/*"].require.replace("*", entry.replace("./internal/", ""));
  return addRuntimeModule(posix.normalize(path));
}

export function createHost(files) {
  return {
    readFile: (path) => files[path],
    resolve(specifier, importer) {
      const path = posix.join(importer, "..", specifier);
      return [
        `node_modules/${specifier}/index.js`,
        path,
        `${path}.ts`,
        path.replace(/\.js$/, ".ts"),
        `${path}/index.ts`,
      ].find((file) => file in files);
    },
  };
}

const nameOf = (node) => node.name ?? node.value;

/** Takes the imports and exports out of an ES module, and describes them. */
function splitModule(code, resolve) {
  const { program, errors } = parseSync("module.js", code);
  if (errors.length) throw new Error(`${errors[0].message} in:\n${code}`);
  const module = { imports: [], exports: [], body: "" };
  for (const node of program.body) {
    const { declaration, specifiers = [] } = node;
    const textOf = ({ start, end }) => `${code.slice(start, end)};\n`;
    if (node.source) {
      const isImport = node.type === "ImportDeclaration";
      const importedBy = (item) =>
        item.imported ? nameOf(item.imported) : /Default/.test(item.type) ? "default" : "*";
      const names = specifiers.map((item) =>
        isImport ? [item.local.name, importedBy(item)] : [nameOf(item.exported), nameOf(item.local)],
      );
      module.imports.push({
        from: resolve(node.source.value),
        names,
        kind: isImport ? "import" : specifiers.length ? "export" : "all",
      });
    } else if (node.type === "ExportDefaultDeclaration") {
      module.body += declaration.id ? textOf(declaration) : `const defaultExport = ${textOf(declaration)}`;
      module.exports.push(["default", declaration.id?.name ?? "defaultExport"]);
    } else if (node.type === "ExportNamedDeclaration") {
      const declared = declaration
        ? (declaration.declarations ?? [declaration]).map(({ id }) => [id.name, id.name])
        : [];
      module.exports.push(...declared, ...specifiers.map((item) => [nameOf(item.exported), item.local.name]));
      if (declaration) module.body += textOf(declaration);
    } else module.body += textOf(node);
  }
  module.body = module.body.replace(/\bimport\("(\.[^"]*)"\)/g, (_, specifier) => `__import("${resolve(specifier)}")`);
  return module;
}

const HELPERS = "dist/runtime/internal.cjs";
let helperSources;

/** Imports each helper from its own module, as tree shaking would: some behave differently once others are loaded. */
function shake(imported) {
  if (imported.from !== HELPERS) return imported;
  const resolve = (specifier) => posix.join(HELPERS, "..", specifier.replace(/js$/, "cjs"));
  helperSources ??= splitModule(readPackageFile(HELPERS.replace(/cjs$/, "js")), resolve).imports;
  return imported.names.map(([local, name]) => {
    const { from } = helperSources.find((source) =>
      source.kind === "all"
        ? runtimeModules[source.from].includes(`exports.${name} =`)
        : source.names.some(([own]) => own === name),
    );
    return { from, names: [[local, name]], kind: "import" };
  });
}

function buildSide(files, { verdicts, ...options }) {
  const host = createHost(files);
  const warnings = [];
  const toJavaScript = (filename) => {
    if (!filename.endsWith(".prism")) return transformSync(filename, files[filename]).code;
    const { code, diagnostics } = compile(files[filename], {
      ...options,
      filename,
      host,
      verdict: verdicts?.[filename],
    });
    warnings.push(...diagnostics.map((found) => found.code));
    if (code) return code;
    throw new Error(
      diagnostics
        .map((found) => `${filename}: ${found.code}: ${found.message} ${found.fix}\n${found.frame}`)
        .join("\n"),
    );
  };
  const modules = {};
  const add = (filename) => {
    if (filename in modules) return filename;
    modules[filename] = undefined;
    modules[filename] = splitModule(toJavaScript(filename), (specifier) =>
      specifier.startsWith("prism-sfc")
        ? resolveRuntime(specifier, options.target)
        : add(host.resolve(specifier, filename)),
    );
    modules[filename].imports = modules[filename].imports.flatMap(shake);
    return filename;
  };
  add("main.prism");
  return { modules, runtime: runtimeModules, warnings };
}

/** Compiles main.prism and all that it imports, for both targets. Throws the diagnostics of a file that has errors. */
export function buildInMemory(files, options = {}) {
  resolveRuntime("prism-sfc/runtime");
  return {
    client: buildSide(files, { ...options, target: "client" }),
    server: buildSide(files, { ...options, target: "server", context: "isomorphic" }),
  };
}
