import type { LanguageServicePlugin } from "@volar/language-service";
import ts from "typescript";
import { isComponentFile } from "../../adapter/files.js";
import { EVENT, withoutGeneratedNames } from "../../check/virtual/code.js";
import { projectOf } from "../project.js";
import { createSemanticPlugin, URI } from "../volar.library.js";
import { completeComponents } from "./completion.js";
import { isOwnModule } from "./imports.js";
import { extend, narrow, type Document } from "./plugin.js";
import { obstacleTo, rename } from "./rename.js";

/** These would show generated code, or edit it. */
const UNFIT = ["codeActionProvider", "inlayHintProvider", "callHierarchyProvider"] as const;

const cleaned = <Result>(result: Result): Result => result && JSON.parse(withoutGeneratedNames(JSON.stringify(result)));

/** Volar's TypeScript features, and what components need changed in them. */
export function typescriptPlugin(besideTypeScript: boolean): LanguageServicePlugin {
  return extend(narrow(createSemanticPlugin(ts), UNFIT), (base, context) => {
    const project = projectOf(context);
    const service: ts.LanguageService = base.provide["typescript/languageService"]();
    const { getSignatureHelpItems, getRenameInfo } = service;
    completeComponents(service, project);

    service.getSignatureHelpItems = (file, offset, options) => {
      const help = getSignatureHelpItems(file, offset, options);
      const component = project.componentAt(file);
      if (!help || !component) return help;
      // Each expression of the template is an argument of a generated call.
      const end = component.typescript.snapshot.text.slice(0, help.applicableSpan.start).trimEnd().length;
      return component.locate({ start: end - 1, end }) && help;
    };

    service.getRenameInfo = (file, offset, options) => {
      const isOwn = service.getDefinitionAtPosition(file, offset)?.some(({ fileName }) => isOwnModule(fileName));
      const info = getRenameInfo(file, offset, { ...options, allowRenameOfImportPath: false });
      const isEvent = info.canRename && info.displayName === EVENT;
      if (isOwn || isEvent) return { canRename: false, localizedErrorMessage: "This name is part of prism-sfc." };
      const obstacle = info.canRename && obstacleTo(project, info.displayName);
      return obstacle ? { canRename: false, localizedErrorMessage: obstacle } : info;
    };

    const fileOf = ({ uri }: Document): string => project.fileOf(URI.parse(uri));
    const isScript = ({ languageId }: Document): boolean => /^(?:type|java)script/.test(languageId);
    /** The editor's other server can do the rest. */
    const concernsComponents = (document: Document, offset: number): boolean =>
      !besideTypeScript ||
      !!service.findReferences(fileOf(document), offset)?.some(({ references }) => references.some(isInComponent));

    return {
      provideHover: async (...request) => cleaned(await base.provideHover(...request)),
      provideSignatureHelp: async (...request) => cleaned(await base.provideSignatureHelp(...request)),
      resolveCompletionItem: async (...request) => cleaned(await base.resolveCompletionItem(...request)),
      provideRenameRange(document, position, token) {
        if (!isScript(document) || !concernsComponents(document, document.offsetAt(position))) return undefined;
        return base.provideRenameRange(document, position, token);
      },
      provideRenameEdits(document, position, newName) {
        const offset = document.offsetAt(position);
        if (!isScript(document) || !service.getRenameInfo(fileOf(document), offset, {}).canRename) return undefined;
        return concernsComponents(document, offset) ? rename(context, fileOf(document), offset, newName) : undefined;
      },
    };
  });
}

const isInComponent = ({ fileName }: ts.DocumentSpan): boolean => isComponentFile(fileName);
