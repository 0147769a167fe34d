import type {
  LanguageServiceContext,
  LanguageServicePlugin,
  LanguageServicePluginInstance,
  Range,
} from "@volar/language-service";
import type ts from "typescript";
import type { Span } from "../../core/tooling.js";
import type { Component } from "../component.js";
import { projectOf } from "../project.js";
import { URI } from "../volar.library.js";

export type Document = ReturnType<LanguageServiceContext["documents"]["get"]>;

/** Volar asks every plugin for a feature that any of them announces, so these go from both places. */
const METHODS = {
  codeActionProvider: "provideCodeActions",
  diagnosticProvider: "provideDiagnostics",
  documentFormattingProvider: "provideDocumentFormattingEdits",
  documentOnTypeFormattingProvider: "provideOnTypeFormattingEdits",
  inlayHintProvider: "provideInlayHints",
  callHierarchyProvider: "provideCallHierarchyItems",
} as const;

/** A plugin without some of its features. */
export function narrow(plugin: LanguageServicePlugin, unwanted: readonly (keyof typeof METHODS)[]) {
  const none = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, undefined]));
  return extend({ ...plugin, capabilities: { ...plugin.capabilities, ...none(unwanted) } }, () =>
    none(unwanted.map((name) => METHODS[name])),
  );
}

type Instance = LanguageServicePluginInstance;

/** A plugin with some of its methods replaced. */
export function extend(
  plugin: LanguageServicePlugin,
  replace: (base: Required<Instance>, context: LanguageServiceContext) => Instance,
): LanguageServicePlugin {
  return {
    ...plugin,
    create(context) {
      const base = plugin.create(context);
      return { ...base, ...replace(base as Required<Instance>, context) };
    },
  };
}

export const fileOf = (context: LanguageServiceContext, { uri }: Document): string =>
  projectOf(context).fileOf(URI.parse(uri));

export const componentOf = (context: LanguageServiceContext, document: Document): Component | undefined =>
  projectOf(context).componentAt(fileOf(context, document));

/** A file as the editor shows it. */
export function documentOf(context: LanguageServiceContext, file: string): Document {
  const { id, languageId, snapshot } = context.language.scripts.get(projectOf(context).files.uriOf(file))!;
  return context.documents.get(id, languageId, snapshot);
}

export const rangeOf = (document: Document, { start, end }: Span): Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
});

export const spanOf = ({ start, length }: ts.TextSpan): Span => ({ start, end: start + length });
