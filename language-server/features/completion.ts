// Completion in code. TypeScript knows what follows a dot, but not that a template names fields with none.

import ts from "typescript";
import { EVENT, OWNERS, PREFIX } from "../../check/virtual/code.js";
import { browserGlobals, standardGlobals, type Span } from "../../core/tooling.js";
import type { Component } from "../component.js";
import { BLANK } from "../mend.js";
import { contains } from "../outline.js";
import type { Project } from "../project.js";
import { isOwnModule, placeImport, publicEntryOf } from "./imports.js";
import { Scope, type Member } from "./members.js";

/** Marks the entries that are made here. */
const OWN = "template";
/** TypeScript's sort texts for what is declared nearby, and for globals and keywords. */
const [LOCAL, GLOBAL] = ["11", "15"];
const KEYWORDS = new Set("true false null undefined this typeof new as in instanceof satisfies".split(" "));

/** A place in a template where a name could be written. */
interface Place {
  /** Where TypeScript sees the scope: before the `this.data.` that the name may have been given. */
  scope: number;
  /** The name so far. */
  word?: Span;
  /** Where the same word is a key too, as in `{ name }`. */
  key?: number;
  isInHandler: boolean;
}

function placeAt(component: Component, offset: number): Place | undefined {
  const found = component.locate({ start: offset, end: offset });
  if (found?.link.kind !== "copy") return undefined;
  const distance = found.link.generated.start - found.link.source.start;
  const reference = component.virtual!.analysis.references.find(({ node }) => contains(node, offset - distance));
  const code = component.outline.code.find((span) => contains(span, found.start));
  const isInHandler = code?.attribute?.[0] === "@";
  if (!reference) return code && { scope: offset, isInHandler };
  const { node, meaning, isShorthand } = reference;
  const word = { start: node.start + distance, end: node.end + distance };
  const owner = OWNERS[meaning.kind];
  if (!owner) return { scope: offset, word, isInHandler };
  const scope = word.start - owner.length;
  return { scope, word, isInHandler, key: isShorthand ? scope - ": ".length : undefined };
}

function membersOf(project: Project, component: Component): Member[] {
  const scope = new Scope(project, component);
  return [...scope.fieldsOf("This"), ...scope.ownMembers()];
}

/** Replaces the service's methods for completion. */
export function completeComponents(service: ts.LanguageService, project: Project): void {
  const { getCompletionsAtPosition, getCompletionEntryDetails } = service;

  service.getCompletionsAtPosition = (file, offset, options) => {
    const component = project.componentAt(file);
    const place = component && placeAt(component, offset);
    const found = getCompletionsAtPosition(file, place?.scope ?? offset, options);
    if (!found) return undefined;
    const { text } = service.getProgram()!.getSourceFile(file)!;
    const typed = /[\p{ID_Continue}$]*$/u.exec(text.slice(Math.max(0, offset - 100), offset))![0].replace(BLANK, "");
    const entries = found.entries.flatMap((entry) => asShown(project, entry) ?? []);
    // Imports are offered by the letters so far, so the editor must ask again after the first.
    const isIncomplete = found.isIncomplete || (!typed && !found.isMemberCompletion) || undefined;
    if (!place || !entries.some(({ name }) => name === "globalThis")) return { ...found, entries, isIncomplete };

    const keys = place.key === undefined ? undefined : getCompletionsAtPosition(file, place.key, options);
    const own = membersOf(project, component).map(({ name, isMethod }) => ({
      name,
      kind: isMethod ? ts.ScriptElementKind.memberFunctionElement : ts.ScriptElementKind.memberVariableElement,
      sortText: LOCAL,
      source: OWN,
    }));
    const nearest = [...(keys?.isMemberCompletion ? keys.entries.filter(({ isSnippet }) => !isSnippet) : []), ...own];
    const names = new Map<string, ts.CompletionEntry>();
    const others = entries.filter((entry) => isInReach(entry, place, typed));
    for (const entry of [...others.filter(({ hasAction }) => !hasAction), ...nearest]) names.set(entry.name, entry);
    const word = place.word && { start: place.word.start, length: place.word.end - place.word.start };
    return {
      ...found,
      isIncomplete,
      optionalReplacementSpan: word,
      entries: [...names.values(), ...others.filter(({ name, hasAction }) => hasAction && !names.has(name))],
    };
  };

  service.getCompletionEntryDetails = (file, offset, name, format, source, preferences, data) => {
    const component = project.componentAt(file);
    if (component && source === OWN) {
      const member = membersOf(project, component).find((each) => each.name === name);
      return member && detailsOf(member);
    }
    const at = (component && placeAt(component, offset)?.scope) ?? offset;
    const details = getCompletionEntryDetails(file, at, name, format, source, preferences, data);
    const specifier = isOwnModule(data?.fileName) ? publicEntryOf(project, name) : undefined;
    for (const action of (component && details?.codeActions) || []) {
      if (specifier) action.description = `Import from "${specifier}"`;
      for (const change of action.changes)
        change.textChanges = change.textChanges.map((each) => placeImport(component!, each, specifier));
    }
    return details && specifier ? { ...details, sourceDisplay: plain(specifier) } : details;
  };
}

const plain = (text: string): ts.SymbolDisplayPart[] => [{ kind: "text", text }];

function asShown(project: Project, entry: ts.CompletionEntry): ts.CompletionEntry | undefined {
  if (entry.name === EVENT) return { ...entry, name: "event" };
  if (entry.name.startsWith(PREFIX)) return undefined;
  if (!isOwnModule(entry.data?.fileName)) return entry;
  const specifier = publicEntryOf(project, entry.name);
  return specifier ? { ...entry, sourceDisplay: plain(specifier) } : undefined;
}

/** Whether the compiler would take the name to mean this. */
function isInReach(entry: ts.CompletionEntry, { isInHandler }: Place, typed: string): boolean {
  const { name, kind, sortText, hasAction, insertText } = entry;
  if (insertText?.startsWith("this") || name === "arguments") return false;
  if (hasAction) return !!typed && name.toLowerCase().startsWith(typed[0].toLowerCase());
  if (kind === ts.ScriptElementKind.keyword) return isInHandler || KEYWORDS.has(name);
  if (!sortText.endsWith(GLOBAL)) return true;
  return standardGlobals.has(name) || (isInHandler && browserGlobals.has(name) && name !== "event");
}

function detailsOf({ name, describe }: Member): ts.CompletionEntryDetails {
  const { type, documentation } = describe();
  return {
    name,
    kind: ts.ScriptElementKind.memberVariableElement,
    kindModifiers: "",
    displayParts: plain(`${name}: ${type}`),
    documentation: plain(documentation),
  };
}
