import { Console } from "node:console";
import type { LanguageServicePlugin } from "@volar/language-service";
import ts from "typescript";
import { diagnosticsPlugin } from "./features/diagnostics.js";
import { markupPlugin } from "./features/markup.js";
import { narrow } from "./features/plugin.js";
import { typescriptPlugin } from "./features/typescript.js";
import * as volar from "./volar.library.js";
import { createWorkspace } from "./workspace.js";

interface InitializationOptions {
  /** Another server looks after scripts. In them, this one only finds and renames what components use too. */
  besideTypeScript?: boolean;
}

/** `prism lsp`. It ends the process when the editor says so, or goes away. */
export function run(): Promise<never> {
  // Standard output is the editor's, and a project's PostCSS plugins may print.
  globalThis.console = new Console(process.stderr);
  const connection = volar.createConnection(process.stdin, process.stdout);
  const server = volar.createServerBase(connection, { timer: { setImmediate } });
  const workspace = createWorkspace(server);

  connection.onInitialize((params) => {
    const { besideTypeScript = false }: InitializationOptions = params.initializationOptions ?? {};
    const result = server.initialize(params, workspace, pluginsFor(besideTypeScript));
    const willRename = { filters: [{ scheme: "file", pattern: { glob: besideTypeScript ? "**/*.prism" : "**" } }] };
    result.capabilities.workspace = { ...result.capabilities.workspace, fileOperations: { willRename } };
    return { ...result, serverInfo: { name: "prism" } };
  });
  connection.onInitialized(server.initialized);
  connection.onShutdown(server.shutdown);
  connection.listen();
  return new Promise(() => {});
}

function pluginsFor(besideTypeScript: boolean): LanguageServicePlugin[] {
  // A formatter of one language would break the lines of another. The compiler has the say on what is a mistake.
  const unwanted = ["documentFormattingProvider", "documentOnTypeFormattingProvider", "diagnosticProvider"] as const;
  const borrowed = [
    markupPlugin(),
    volar.createCssPlugin(),
    typescriptPlugin(besideTypeScript),
    volar.createSyntacticPlugin(ts),
    volar.createDocCommentPlugin(ts),
  ];
  return [...borrowed.map((plugin) => narrow(plugin, unwanted)), diagnosticsPlugin()].map((plugin) =>
    besideTypeScript ? onlyInComponents(plugin) : plugin,
  );
}

const SHARED = /^provide(?:References|RenameRange|RenameEdits|FileRenameEdits)$/;

function onlyInComponents(plugin: LanguageServicePlugin): LanguageServicePlugin {
  const limit = ([name, method]: [string, unknown]): [string, unknown] => {
    if (typeof method !== "function" || !/^provide[A-Z]/.test(name) || SHARED.test(name)) return [name, method];
    const isScript = (document: { uri?: string }): boolean => !!document.uri?.startsWith("file:");
    return [
      name,
      (document: object, ...rest: unknown[]) => (isScript(document) ? undefined : method(document, ...rest)),
    ];
  };
  return { ...plugin, create: (context) => Object.fromEntries(Object.entries(plugin.create(context)).map(limit)) };
}
