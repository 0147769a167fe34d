import { spawn } from "node:child_process";
import { once } from "node:events";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createProtocolConnection } from "vscode-languageserver/node.js";
import { PACKAGE_ROOT } from "./project.js";

/** In a test's source, this is where the cursor is. */
const CURSOR = "‸";

const OPTIONAL_CAPABILITY = /.* is not supported by the client .*\n/g;

const CAPABILITIES = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
    codeAction: { disabledSupport: true },
    definition: { linkSupport: true },
    hover: { contentFormat: ["markdown"] },
  },
};

/** An editor on a project: `prism lsp` in a process of its own, and a client that talks to it. */
export async function openEditor(t, project, initializationOptions) {
  const server = spawn(process.execPath, [join(PACKAGE_ROOT, "dist/cli/index.js"), "lsp", "--stdio"]);
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const editor = new Editor(project, connection, once(server, "exit"));
  server.stderr.on("data", (chunk) => (editor.complaints += String(chunk).replace(OPTIONAL_CAPABILITY, "")));
  t.after(() => (connection.dispose(), server.kill()));
  connection.listen();
  const rootUri = pathToFileURL(project.root).href;
  const params = { processId: process.pid, rootUri, capabilities: CAPABILITIES, initializationOptions };
  editor.capabilities = (await connection.sendRequest("initialize", params)).capabilities;
  await connection.sendNotification("initialized", {});
  return editor;
}

class Editor {
  /** What the server logged or showed, and every answer that has a generated name in it. */
  complaints = "";
  #documents = new Map();
  #onPublish = () => {};

  constructor(project, connection, exited) {
    Object.assign(this, { project, connection, exited });
    connection.onNotification("textDocument/publishDiagnostics", (params) => this.#onPublish(params));
    connection.onNotification("window/logMessage", ({ message }) => (this.complaints += `${message}\n`));
    connection.onRequest("window/showMessageRequest", ({ message }) => ((this.complaints += `${message}\n`), null));
  }

  uriOf(file) {
    return pathToFileURL(this.project.path(file)).href;
  }

  fileOf(uri) {
    return relative(this.project.root, fileURLToPath(uri));
  }

  #documentOf(file) {
    return this.#documents.get(file) ?? TextDocument.create("", "", 0, this.project.read(file));
  }

  textOf(file) {
    return this.#documentOf(file).getText();
  }

  /** Opens a file or changes it, without saving. Gives the cursor's place, for a request. */
  type(file, marked = this.textOf(file)) {
    const text = marked.replace(CURSOR, "");
    const [uri, version] = [this.uriOf(file), (this.#documents.get(file)?.version ?? 0) + 1];
    const languageId = file.endsWith(".prism") ? "prism" : "typescript";
    const [method, params] =
      version === 1
        ? ["didOpen", { textDocument: { uri, languageId, version, text } }]
        : ["didChange", { textDocument: { uri, version }, contentChanges: [{ text }] }];
    this.connection.sendNotification(`textDocument/${method}`, params);
    this.#documents.set(file, TextDocument.create(uri, languageId, version, text));
    return { textDocument: { uri }, position: this.#documentOf(file).positionAt(marked.indexOf(CURSOR)) };
  }

  /** Puts the cursor in the first stretch of a file that reads like `marked`. */
  point(file, marked) {
    const text = this.textOf(file);
    if (!text.includes(marked.replace(CURSOR, ""))) throw new Error(`${file} has no ${marked}`);
    return this.type(
      file,
      text.replace(marked.replace(CURSOR, ""), () => marked),
    );
  }

  /** Drops what was not saved. */
  closeAll() {
    for (const { uri } of this.#documents.values())
      this.connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
    this.#documents.clear();
  }

  async send(method, params) {
    const result = await this.connection.sendRequest(method, params);
    // An editor shows nothing of `data`.
    const shown = JSON.stringify(result, (key, value) => (key === "data" ? undefined : value)) ?? "";
    const leak = /.{0,80}(?:__prism|volar-embedded|prism-sfc\/internal).{0,80}/.exec(shown);
    if (leak) this.complaints += `${method}: ${leak[0]}\n`;
    return result;
  }

  ask(feature, place, more) {
    return this.send(`textDocument/${feature}`, { ...place, ...more });
  }

  async diagnostics(file) {
    if (!this.#documents.has(file)) this.type(file);
    return (await this.ask("diagnostic", { textDocument: { uri: this.uriOf(file) } })).items;
  }

  /** Waits until the server, unasked, reports exactly these codes for a file. */
  published(file, codes) {
    return new Promise((resolve) => {
      this.#onPublish = ({ uri, diagnostics }) =>
        this.fileOf(uri) === file && String(diagnostics.map(({ code }) => code)) === String(codes) && resolve();
    });
  }

  /** The text of a file after some edits, which are not made. */
  edited(file, edits) {
    return TextDocument.applyEdits(this.#documentOf(file), edits);
  }

  /** Makes the edits, and gives the new text of each file. */
  apply({ changes = {}, documentChanges = [] }) {
    const all = [...Object.entries(changes), ...documentChanges.map((each) => [each.textDocument.uri, each.edits])];
    const texts = all.map(([uri, edits]) => [this.fileOf(uri), this.edited(this.fileOf(uri), edits)]);
    for (const [file, text] of texts) this.type(file, text);
    return Object.fromEntries(texts);
  }

  /** A location as its file and line, with brackets around its range. */
  show({ targetUri, targetSelectionRange, uri = targetUri, range = targetSelectionRange }) {
    const file = this.fileOf(uri);
    const edits = [range.start, range.end].map((at, index) => ({
      range: { start: at, end: at },
      newText: "[]"[index],
    }));
    return `${file}: ${this.edited(file, edits).split(/\r?\n/)[range.start.line].trim()}`;
  }
}
