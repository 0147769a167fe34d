import { dirname } from "node:path";
import type { Language, LanguagePlugin } from "@volar/language-core";
import type { LanguageServer } from "@volar/language-server";
import type { LanguageService, LanguageServiceContext, ProjectContext } from "@volar/language-service";
import type {} from "@volar/typescript";
import ts from "typescript";
import type { URI } from "vscode-uri";
import { isComponentFile } from "../adapter/files.js";
import { ENVIRONMENT_TYPES, requireOwnTypes } from "../check/check.js";
import { readConfig, type Config } from "../check/config.js";
import { filesAt, isComponentDeclaration } from "../check/files.js";
import { createResolutionCache, createResolver, type Resolve } from "../check/resolve.js";
import { contractsOf, findServerFiles, type ServerFile } from "../check/server-files.js";
import { Component } from "./component.js";
import { snapshotOf, type Content, type Files } from "./files.js";
import { createLanguage, createLanguageService, createUriMap, fileSystem } from "./volar.library.js";

declare module "@volar/language-service" {
  interface ProjectContext {
    prism?: Project;
  }
}

export const projectOf = (context: LanguageServiceContext): Project => context.project.prism!;

export interface Workspace {
  server: LanguageServer;
  files: Files;
  watchFolder(folder: string): void;
  rootOf(file: string): Root;
}

export interface Root {
  folder: string;
  /** Without a sign of a project, the folder could be a whole home directory, so only its open files count. */
  isListed: boolean;
}

const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file) && !isComponentDeclaration(file);

/** The files that `prism check` would check together, as Volar and TypeScript need them. */
export class Project {
  readonly service: LanguageService;
  readonly files: Files;
  components: string[] = [];
  serverFiles: ServerFile[] = [];
  resolve!: Resolve;
  private config!: Config;
  private packages!: ts.ModuleResolutionCache;
  private listed: string[] = [];
  private roots: string[] = [];
  private contracts = new Map<string, Content>();
  private readonly language: Language<URI>;
  private readonly made = new Map<string, Component>();
  private version = -1;
  private diskVersion = -1;
  private areImportsStale = false;

  constructor(
    readonly root: Root,
    private readonly workspace: Workspace,
  ) {
    const { server, files } = workspace;
    this.files = files;
    this.language = createLanguage([this.languagePlugin()], createUriMap(ts.sys.useCaseSensitiveFileNames), (uri) => {
      const content = uri.scheme === "file" ? files.get(files.nameOf(uri)) : undefined;
      if (content) this.language.scripts.set(uri, content);
      else this.language.scripts.delete(uri);
    });
    this.readDisk();
    const typescript: ProjectContext["typescript"] = {
      configFileName: undefined,
      sys: ts.sys,
      languageServiceHost: this.createHost(),
      getExtraServiceScript: () => undefined,
      uriConverter: { asUri: (file) => files.uriOf(file), asFileName: (uri) => files.nameOf(uri) },
    };
    const environment = {
      workspaceFolders: [files.uriOf(root.folder)],
      fs: fileSystem,
      clientCapabilities: server.initializeParams.capabilities,
      getConfiguration: server.configurations.get,
      onDidChangeConfiguration: server.configurations.onDidChange,
    };
    const context = { typescript, prism: this };
    this.service = createLanguageService(this.language, server.languageServicePlugins, environment, context);
  }

  get typescript(): ts.LanguageService {
    return this.service.context.inject("typescript/languageService")!;
  }

  componentAt(file: string): Component | undefined {
    const root = isComponentFile(file) && this.language.scripts.get(this.files.uriOf(file))?.generated?.root;
    return root instanceof Component ? root : undefined;
  }

  /** The file of a document, which may be one that is embedded in a component. */
  fileOf(uri: URI): string {
    return this.files.nameOf(this.service.context.decodeEmbeddedDocumentUri(uri)?.[0] ?? uri);
  }

  /** Catches up with the editor and the disk. It comes before each request. */
  update(): void {
    const { files, workspace } = this;
    if (this.version === files.version) return;
    this.version = files.version;
    if (this.diskVersion !== files.diskVersion) this.readDisk();
    for (const [file, component] of this.made) if (component.isStale) this.forget(file);

    const open = files.openFiles.filter((file) => workspace.rootOf(file).folder === this.root.folder);
    this.components = [...new Set([...this.listed, ...open].filter(isComponentFile))];
    this.serverFiles = findServerFiles(this.listed, (file) => files.get(file)?.bytes());
    const typed = this.serverFiles.filter(({ file }) => isTypeScript(file));
    this.contracts = new Map([...contractsOf(typed)].map(([file, text]) => [file, snapshotOf(text)]));
    const scripts = [...(this.config.files ?? this.listed.filter(isTypeScript)), ...typed.map(({ file }) => file)];
    const roots = [...this.components, ...scripts, ...open, ...this.contracts.keys(), ENVIRONMENT_TYPES];
    this.roots = [...new Set(roots)].filter((file) => !isComponentDeclaration(file));
    if (!this.areImportsStale) return;
    this.typescript.getProgram();
    this.areImportsStale = false;
  }

  private readonly watch = (file: string): void => this.workspace.watchFolder(dirname(file));

  private readDisk(): void {
    const { root, workspace } = this;
    this.diskVersion = this.files.diskVersion;
    const before = { shape: this.shape(), problems: this.describeProblems() };
    this.listed = root.isListed ? filesAt(root.folder, workspace.watchFolder) : [];
    this.config = readConfig(root.folder, undefined, this.watch);
    // TypeScript knows a component by its own name here, so that imports of it are written and found.
    this.config.options.allowNonTsExtensions = true;
    this.resolve = createResolver(this.config.options, this.watch);
    this.packages = createResolutionCache(this.config.options);
    requireOwnTypes(this.resolve);
    this.areImportsStale = true;
    if (this.shape() !== before.shape) for (const file of this.made.keys()) this.forget(file);
    const problems = this.describeProblems();
    if (problems && problems !== before.problems) workspace.server.connection.window.showWarningMessage(problems);
  }

  /** All that decides where an import leads. */
  private shape(): string {
    const manifest = this.files.get(`${this.root.folder}/package.json`)?.text;
    return JSON.stringify([this.listed, this.config?.options, manifest]);
  }

  private describeProblems(): string {
    const host = { ...ts.sys, getCanonicalFileName: String, getNewLine: () => "\n" };
    return ts.formatDiagnostics(this.config?.problems ?? [], host);
  }

  private forget(file: string): void {
    this.language.scripts.delete(this.files.uriOf(file));
    this.made.delete(file);
  }

  private languagePlugin(): LanguagePlugin<URI, Component> {
    const resolve: Resolve = (specifier, importer) => this.resolve(specifier, importer);
    return {
      getLanguageId: ({ path }) => languageOf(path),
      createVirtualCode: (uri, languageId, snapshot) => {
        if (languageId !== "prism") return undefined;
        const { files, watch } = this;
        const component = new Component(files.nameOf(uri), snapshot as Content, { files, resolve, watch });
        this.made.set(component.file, component);
        return component;
      },
      typescript: {
        extraFileExtensions: [],
        getServiceScript: (root) => ({
          code: (root as Component).typescript,
          extension: ".ts",
          scriptKind: ts.ScriptKind.TS,
        }),
      },
    };
  }

  private createHost(): ts.LanguageServiceHost {
    const contentOf = (file: string): Content | undefined => {
      if (isComponentFile(file)) return this.componentAt(file)?.typescript.snapshot;
      return this.contracts.get(file) ?? this.files.get(file);
    };
    const versions = new Map<string, { text?: string; version: number }>();
    const host: ts.LanguageServiceHost &
      Pick<ts.CompilerHost, "hasInvalidatedResolutions" | "getModuleResolutionCache"> = {
      ...ts.sys,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () => this.root.folder,
      getCompilationSettings: () => this.config.options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getProjectVersion: () => String(this.version),
      getScriptFileNames: () => this.roots,
      getScriptKind: (file) => (isComponentFile(file) ? ts.ScriptKind.TS : ts.ScriptKind.Unknown),
      getScriptSnapshot: (file) => (this.watch(file), contentOf(file)),
      getScriptVersion(file) {
        const text = contentOf(file)?.text;
        const known = versions.get(file);
        if (!known || known.text !== text) {
          versions.set(file, { text, version: ++lastVersion });
          forgetExports(host, file);
        }
        return String(versions.get(file)!.version);
      },
      // For completing the path in an import.
      readDirectory: (path, extensions, ...rest) =>
        ts.sys.readDirectory(path, extensions && [...extensions, ".prism"], ...rest),
      getModuleResolutionCache: () => this.packages,
      hasInvalidatedResolutions: () => this.areImportsStale,
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => ({ resolvedModule: this.resolve(text, importer) })),
    };
    return host;
  }
}

interface ExportCache {
  isUsableByFile(path: string): boolean;
  releaseSymbols(): void;
  clear(): void;
}

/** Volar gives the host a cache of what one file can import from the others, and leaves it to go out of date. */
function forgetExports(host: ts.LanguageServiceHost, changed: string): void {
  const cache = (host as { getCachedExportInfoMap?(): ExportCache }).getCachedExportInfoMap?.();
  if (cache?.isUsableByFile(ts.sys.useCaseSensitiveFileNames ? changed : changed.toLowerCase())) cache.releaseSymbols();
  else cache?.clear();
}

/** Projects share what TypeScript has parsed, so no two texts may have one version. */
let lastVersion = 0;

function languageOf(path: string): string {
  if (isComponentFile(path)) return "prism";
  const [, letter, jsx] = /\.[cm]?([jt])s(x?)$/.exec(path) ?? [];
  if (!letter) return path.endsWith(".json") ? "json" : "plaintext";
  return `${letter === "t" ? "typescript" : "javascript"}${jsx && "react"}`;
}
