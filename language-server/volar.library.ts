// Bundled into one file, so that only those who run the language server load Volar, and nobody installs it.

export { createLanguage, createLanguageService, createUriMap } from "@volar/language-service";
export { provider as fileSystem } from "@volar/language-server/lib/fileSystemProviders/node.js";
export { createServerBase } from "@volar/language-server/lib/server.js";
export { create as createCssPlugin } from "volar-service-css";
export { create as createHtmlPlugin } from "volar-service-html";
export { create as createDocCommentPlugin } from "volar-service-typescript/lib/plugins/docCommentTemplate.js";
export { create as createSemanticPlugin } from "volar-service-typescript/lib/plugins/semantic.js";
export { create as createSyntacticPlugin } from "volar-service-typescript/lib/plugins/syntactic.js";
export { CompletionItemKind, createConnection, InsertTextFormat } from "vscode-languageserver/node.js";
export { URI } from "vscode-uri";
