import type { CodeAction, Diagnostic, LanguageServiceContext } from "@volar/language-service";
import ts from "typescript";
import type { Component } from "../component.js";
import { projectOf, type Project } from "../project.js";
import { importableComponents, importText } from "./imports.js";
import { fileOf, rangeOf, spanOf, type Document } from "./plugin.js";

/** Corrects a name's spelling, or imports it. */
export function fixesFor(context: LanguageServiceContext, document: Document, diagnostic: Diagnostic): CodeAction[] {
  const project = projectOf(context);
  const file = fileOf(context, document);
  const component = project.componentAt(file);
  const written = document.getText(diagnostic.range);
  const action = (title: string, edits: Edit[]): CodeAction => ({
    title,
    kind: "quickfix",
    diagnostics: [diagnostic],
    edit: {
      changes: { [document.uri]: edits.map((edit) => ({ range: rangeOf(document, edit), newText: edit.text })) },
    },
  });
  const start = document.offsetAt(diagnostic.range.start);

  const actions: CodeAction[] = [];
  const meant = /Did you mean [`'"]?([#@]?[\p{ID_Continue}$-]+)[`'"]?\?/u.exec(String(diagnostic.message))?.[1];
  const wrong = /^[#@]?[\p{ID_Continue}$-]+/u.exec(written)?.[0];
  // A message may be about a name other than the one that it points at.
  if (meant && wrong && String(diagnostic.message).includes(wrong))
    actions.push(action(`Change to ${meant}`, [{ start, end: start + wrong.length, text: meant }]));
  const imports = component ? importsFor(project, component, start, written) : [];
  return [...actions, ...imports.map(({ title, edits }) => action(title, edits))];
}

interface Edit {
  start: number;
  end: number;
  text: string;
}

interface Fix {
  title: string;
  edits: Edit[];
}

function importsFor(project: Project, component: Component, start: number, written: string): Fix[] {
  const { importPlace, file } = component;
  const atImports = (text: string): Edit => ({ start: importPlace, end: importPlace, text });
  const tag = /^<([^\s/>]+)/.exec(written)?.[1];
  if (tag) {
    return importableComponents(project, component)
      .filter(({ name }) => name === tag)
      .map(({ statement }) => ({ title: statement, edits: [atImports(importText(component, statement))] }));
  }

  if (!/^[\p{ID_Continue}$]+$/u.test(written)) return [];
  const preferences = { includeCompletionsForModuleExports: true };
  const at = component.generatedAt(start + written.length);
  const entries = at === undefined ? [] : project.typescript.getCompletionsAtPosition(file, at, preferences)?.entries;
  const format = ts.getDefaultFormatCodeSettings();
  return (entries ?? [])
    .filter(({ name, hasAction }) => name === written && hasAction)
    .flatMap(({ name, source, data }) => {
      const details = project.typescript.getCompletionEntryDetails(file, at!, name, format, source, preferences, data);
      return (details?.codeActions ?? []).map(({ description, changes }) => ({
        title: description,
        edits: changes[0].textChanges.map(({ span, newText }) => ({
          ...(component.locate(spanOf(span)) ?? atImports("")),
          text: newText,
        })),
      }));
    });
}
