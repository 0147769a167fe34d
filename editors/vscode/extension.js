import { commands, SnippetString, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node.js";
import { findServer } from "./find-server.js";

/** The server follows scripts as well, for what is not saved in them, and to rename across both kinds of file. */
const LANGUAGES = ["prism", "typescript", "typescriptreact", "javascript"];

let client;
let hasWarned = false;

export function activate({ subscriptions }) {
  const startForOpenFiles = () => workspace.textDocuments.forEach(start);
  subscriptions.push(
    workspace.onDidOpenTextDocument(start),
    workspace.onDidGrantWorkspaceTrust(startForOpenFiles),
    workspace.onDidChangeTextDocument(closeTag),
    commands.registerCommand("prism.restart", () => deactivate().finally(startForOpenFiles)),
  );
  startForOpenFiles();
}

export async function deactivate() {
  const running = client;
  client = undefined;
  hasWarned = false;
  await running?.stop();
}

function start({ uri, languageId }) {
  if (client || !workspace.isTrusted || uri.scheme !== "file" || !LANGUAGES.includes(languageId)) return;
  const server = findServer(uri.fsPath);
  if (server) {
    client = new LanguageClient("prism", "Prism", server, {
      documentSelector: LANGUAGES.map((language) => ({ language, scheme: "file" })),
      initializationOptions: { besideTypeScript: true },
    });
    client.start();
  } else if (languageId === "prism" && !hasWarned) {
    hasWarned = true;
    window.showWarningMessage(
      'This project has no prism-sfc with a language server. Install or update it, then run "Prism: Restart the language server".',
    );
  }
}

/** The protocol has no request for this, so Volar has one of its own. */
async function closeTag({ document, contentChanges: [change, other], reason }) {
  const isTyped = !reason && !other && /^[>/=]$/.test(change?.text);
  if (!isTyped || document.languageId !== "prism" || !client?.isRunning()) return;
  const { version } = document;
  const { rangeOffset, rangeLength, text } = change;
  const cursor = document.positionAt(rangeOffset + text.length);
  // The client hears of the change after this listener may have.
  await new Promise((resolve) => setTimeout(resolve));
  const snippet = await client?.sendRequest("volar/client/autoInsert", {
    textDocument: { uri: document.uri.toString() },
    selection: { line: cursor.line, character: cursor.character },
    change: { rangeOffset, rangeLength, text },
  });
  const editor = window.activeTextEditor;
  if (snippet && editor?.document === document && document.version === version)
    editor.insertSnippet(new SnippetString(snippet), cursor);
}
