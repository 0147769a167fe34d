import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { readFolder } from "../support/project.js";

/** Every name that a program or a script can rely on in the built package at `root`, as one sorted list. */
export function publicNames(root) {
  return [...new Set([...exportedNames(root), ...commandNames(root), ...diagnosticCodes(root)])].sort();
}

/** Exports, types included, with the members of those that are interfaces or objects. Options are such members. */
function exportedNames(root) {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const entries = Object.entries(exports)
    .filter(([entry]) => !/internal|package\.json/.test(entry))
    .map(([entry, target]) => [join("prism-sfc", entry), join(root, declarationsOf(target))]);
  const files = entries.map(([, file]) => file);
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const isOwn = ({ name, declarations = [] }) =>
    /^[a-z]/i.test(name) && declarations.some((node) => node.getSourceFile().fileName.startsWith(join(root, "dist")));

  return entries.flatMap(([entry, file]) => {
    const source = program.getSourceFile(file);
    const module = checker.getSymbolAtLocation(source);
    if (!module) return [...source.locals.keys()].map((name) => `${entry}: ${name}`);
    return checker.getExportsOfModule(module).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isType = symbol.flags & ts.SymbolFlags.Type;
      const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
      const options = type.getCallSignatures().flatMap(({ parameters }) => parameters.filter(isOptions));
      const holders = [type, ...options.map((each) => checker.getTypeOfSymbol(each).getNonNullableType())];
      const members = holders.flatMap((holder) => holder.getProperties()).filter(isOwn);
      return [exported.name, ...members.map(({ name }) => `${exported.name}.${name}`)].map(
        (name) => `${entry}: ${name}`,
      );
    });
  });
}

const declarationsOf = (target) =>
  typeof target === "string" ? target.replace(/js$/, "d.ts") : declarationsOf(target.types ?? target.default);

const isOptions = ({ name }) => /options$/i.test(name);

function commandNames(root) {
  const help = (...words) =>
    execFileSync(process.execPath, [join(root, "dist/cli/index.js"), "help", ...words], { encoding: "utf8" });
  const flagsIn = (text) => [...text.matchAll(/^ +(--\w+)/gm)].map(([, flag]) => flag);
  const overview = help();
  const settings = flagsIn(overview);
  const commands = [...overview.matchAll(/^ +([a-z][\w-]+)(?: \[\w+\])?  +[A-Z]/gm)].map(([, command]) => command);
  const ownFlags = (command) => flagsIn(help(command)).filter((flag) => !settings.includes(flag));
  return [
    ...settings.map((flag) => `prism ${flag}`),
    ...commands
      .flatMap((command) => [command, ...ownFlags(command).map((flag) => `${command} ${flag}`)])
      .map((words) => `prism ${words}`),
  ];
}

function diagnosticCodes(root) {
  const code = ["core", "adapter", "check", "cli"]
    .flatMap((folder) => Object.entries(readFolder(join(root, "dist", folder))))
    .flatMap(([name, text]) => (name.endsWith(".js") ? text : []));
  const found = code.join("\n").matchAll(/(?:\b(?:error|warning)\(|\bcode:(?= "\w+-))\s*"([a-z][a-z-]*)"/g);
  return [...found].map(([, name]) => `diagnostic ${name}`);
}
