import { dirname, relative } from "node:path";
import ts from "typescript";
import { literalFields, type Analysis } from "../core/tooling.js";
import type { Checked } from "./check.js";
import { normalize } from "./files.js";
import { describeEvents, describeMembers, descriptionOf, taggedNames, typeOf, type Entry } from "./manifest-class.js";
import { writeIfChanged } from "./output.js";
import { virtualFileOf } from "./program.js";
import { nodesOf, staticValue } from "./virtual/component.js";

/** Writes a Custom Elements Manifest. Its paths are relative to its own folder. */
export function writeManifest({ files, components, program }: Checked, manifest: string): void {
  const checker = program.getTypeChecker();
  const modules = files.map((file) => {
    const { analysis } = components.get(file)!;
    const { className: name, tag } = analysis.summary;
    const node = program
      .getSourceFile(virtualFileOf(file))!
      .statements.filter(ts.isClassDeclaration)
      .find((found) => found.name?.text === name)!;
    const path = normalize(relative(dirname(manifest), file));
    const declaration = { name, module: path };
    const exports = [
      { kind: "js", name, declaration },
      { kind: "js", name: "default", declaration },
      { kind: "custom-element-definition", name: tag, declaration },
    ];
    return { kind: "javascript-module", path, declarations: [describeComponent(checker, node, analysis)], exports };
  });
  writeIfChanged(manifest, `${JSON.stringify({ schemaVersion: "2.1.0", modules }, null, 2)}\n`);
}

function describeComponent(checker: ts.TypeChecker, node: ts.ClassDeclaration, analysis: Analysis): object {
  const { className, tag, slots } = analysis.summary;
  const symbol = checker.getSymbolAtLocation(node.name!)!;
  const dataType = checker.getTypeOfSymbol(checker.getDeclaredTypeOfSymbol(symbol).getProperty("data")!);
  const attributes = describeAttributes(checker, dataType, analysis);
  const properties = attributes.map(({ name, fieldName, ...rest }) => ({
    kind: "field",
    name: fieldName,
    attribute: name,
    ...rest,
  }));
  const declared = describeMembers(checker, node).filter(
    ({ name }) => !properties.some((property) => property.name === name),
  );
  const documented = (found: Entry[], ...tags: string[]): Entry[] =>
    combine([...found, ...taggedNames(checker, symbol, tags)]);
  return {
    kind: "class",
    customElement: true,
    name: className,
    tagName: tag,
    description: descriptionOf(checker, symbol),
    superclass: { name: "Component", package: "prism-sfc", module: "runtime" },
    members: [{ kind: "field", name: "data", type: typeOf(checker, dataType) }, ...properties, ...declared],
    attributes,
    events: documented(describeEvents(checker, node), "fires", "event").map((event) => ({
      type: { text: "Event" },
      ...event,
    })),
    slots: documented(
      [...slots].map((name) => ({ name })),
      "slot",
    ),
    cssParts: documented(partsOf(analysis), "csspart"),
    cssProperties: documented([], "cssprop", "cssproperty"),
  };
}

function describeAttributes(checker: ts.TypeChecker, dataType: ts.Type, { summary, decorators, source }: Analysis) {
  const defaults = literalFields(decorators.defaults);
  return summary.attributes.map(({ name, field }) => {
    const symbol = dataType.getProperty(field);
    const value = defaults.get(field);
    return {
      name,
      fieldName: field,
      description: symbol && descriptionOf(checker, symbol),
      type: symbol && typeOf(checker, checker.getTypeOfSymbol(symbol)),
      default: value && source.slice(value.start, value.end),
    };
  });
}

function partsOf({ module }: Analysis): Entry[] {
  return [...nodesOf(module.component!.template)]
    .flatMap(([node]) => ("attributes" in node && staticValue(node, "part")?.match(/\S+/g)) || [])
    .map((name) => ({ name }));
}

/** One entry for each name. */
function combine(entries: Entry[]): Entry[] {
  const byName = new Map<string, Entry>();
  for (const entry of entries) byName.set(entry.name, { ...byName.get(entry.name), ...entry });
  return [...byName.values()];
}
