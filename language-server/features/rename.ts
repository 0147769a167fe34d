import type { LanguageServiceContext, WorkspaceEdit } from "@volar/language-service";
import type ts from "typescript";
import { displayPath } from "../../adapter/report.js";
import { kebabCase, type Span } from "../../core/tooling.js";
import type { Component } from "../component.js";
import { projectOf, type Project } from "../project.js";
import { documentOf, rangeOf, spanOf } from "./plugin.js";

interface Location extends ts.RenameLocation {
  newName: string;
}

/** What one stretch of a file becomes. In a shorthand it is both a key and a value, and either may stay. */
interface Change extends Span {
  key?: string;
  value?: string;
}

/** Renames what stands at an offset of a file's TypeScript. */
export function rename(context: LanguageServiceContext, file: string, offset: number, name: string): WorkspaceEdit {
  const project = projectOf(context);
  const byFile = new Map<string, Map<number, Change>>();
  for (const { fileName, textSpan, prefixText = "", suffixText = "", newName } of find(project, file, offset, name)) {
    const component = project.componentAt(fileName);
    const span = component ? component.locate(spanOf(textSpan)) : { ...spanOf(textSpan), link: undefined };
    if (!span) continue;
    const changes = byFile.get(fileName) ?? new Map<number, Change>();
    const change = changes.get(span.start) ?? { start: span.start, end: span.end };
    byFile.set(fileName, changes.set(span.start, change));
    const kind = span.link?.kind ?? "copy";
    if (kind === "copy") change.value = prefixText + newName + suffixText;
    else change.key = kind === "attribute" ? kebabCase(newName) : newName;
  }

  const edits = [...byFile].map(([fileName, changes]) => {
    const document = documentOf(context, fileName);
    const component = project.componentAt(fileName);
    const edit = (change: Change) => ({ range: rangeOf(document, change), newText: textFor(change, component) });
    return [document.uri, [...changes.values()].map(edit)] as const;
  });
  return { changes: Object.fromEntries(edits) };
}

/** Why a name cannot be renamed everywhere: a line that has it does not parse, and so may have been left out. */
export function obstacleTo(project: Project, name: string): string | undefined {
  for (const file of project.components) {
    const component = project.componentAt(file);
    if (!component?.draft.brokenLines.size) continue;
    const lines = component.text.split(/\r\n?|\n/);
    const hasName = (line: number): boolean => lines[line - 1].split(/[^\p{ID_Continue}]/u).includes(name);
    const line = [...component.draft.brokenLines].find(hasName);
    if (line) return `${displayPath(file)}:${line} has this name, and does not parse. Correct it first.`;
  }
}

/** TypeScript's locations, and those of the other things that the compiler makes of the same name. */
function find(project: Project, file: string, offset: number, name: string): Location[] {
  const found: Location[] = [];
  const followed = new Set<string>();
  const seen = new Set<string>();
  function follow(fileName: string, at: number, newName: string): void {
    if (followed.has(`${fileName} ${at}`)) return;
    followed.add(`${fileName} ${at}`);
    const options = { providePrefixAndSuffixTextForRename: true };
    const locations = project.typescript.findRenameLocations(fileName, at, false, false, options) ?? [];
    // One with a prefix or a suffix is where TypeScript stopped, to keep an exported name.
    for (const { fileName, textSpan, prefixText, suffixText } of locations)
      if (!prefixText && !suffixText) seen.add(`${fileName} ${textSpan.start}`);
    for (const location of locations) {
      found.push({ ...location, newName });
      const component = project.componentAt(location.fileName);
      for (const [twin, twinName] of component ? twinsOf(component, spanOf(location.textSpan), newName) : [])
        if (!seen.has(`${location.fileName} ${twin}`)) follow(location.fileName, twin, twinName);
    }
  }
  follow(file, offset, name);
  return found;
}

/** Where the TypeScript has the name that stands at `generated` again, and what it becomes there. */
function twinsOf(component: Component, generated: Span, newName: string): [number, string][] {
  const place = component.locate(generated);
  if (!place) return [];
  const { script, summary } = component.virtual!.analysis;
  const id = script.node?.id;
  if (id && component.draft.toDocument(id).start === place.start) {
    const declared = new RegExp(
      `(?<=^export declare function )(render|stream)(\\S+?)(Component|Content|Page)\\(`,
      "gm",
    );
    const functions = [...component.typescript.snapshot.text.matchAll(declared)]
      .filter(([, , className]) => className === summary.className)
      .map(({ 1: verb, 3: part, index }): [number, string] => [index, verb + newName + part]);
    return [...functions, ...mentionsAt(component, id, newName)];
  }
  // An entry of `@Attributes`, for one, is a field and a property.
  return place.link.kind === "copy" ? [] : mentionsAt(component, place.link.source, newName);
}

function mentionsAt({ links }: Component, { start }: Span, newName: string): [number, string][] {
  return links
    .filter(({ kind, source }) => kind !== "copy" && source.start === start)
    .map(({ generated }) => [generated.start, newName]);
}

function textFor({ start, end, key, value }: Change, component?: Component): string {
  if (!component) return value!;
  const { text, outline, virtual, draft } = component;
  const old = text.slice(start, end);
  const [left, right] = [key ?? old, value ?? old];
  const isBare = outline.tags.some(({ attributes }) =>
    attributes.some((attribute) => attribute.end === end && !attribute.value && /^[$.]/.test(attribute.name)),
  );
  if (isBare) return left === right ? left : `${left}="${right}"`;
  // TypeScript writes out the shorthands that it can see.
  const isShorthand = virtual!.analysis.references.some(
    ({ node, isShorthand }) => isShorthand && draft.toDocument(node).start === start,
  );
  if (isShorthand && !right.includes(":")) return left === right ? left : `${left}: ${right}`;
  return value ?? left;
}
