import type * as ES from "@oxc-project/types";
import { analyzeFile, type AnalyzedFile } from "../../analysis.js";
import type { Analysis, ChildNode } from "../../analyze/model.js";
import { tooComplex } from "../../diagnostics/analyze.js";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.js";
import { createReporter } from "../../diagnostics/reporter.js";
import type { Span } from "../../parse/ast.js";
import type { Project } from "../../project/index.js";
import { Recording } from "../../project/memory.js";
import { ModuleLoader, createCache, type Module } from "../../project/modules.js";
import { Names } from "../../project/names.js";
import type { Declarations } from "../../project/scope.js";
import { TypeResolver } from "../../project/types/resolver.js";
import { hasUnresolved } from "../../project/types/walk.js";
import { stylesFor, type Styles } from "../styles.js";
import { Temporaries, Untranslatable, type Surroundings } from "./expressions/scope.js";
import { Globals } from "./globals.js";
import { Modules } from "./modules.js";
import type { RustOptions } from "./options.js";
import { Plans } from "./plan/index.js";
import { identifier } from "./syntax.js";
import { Definitions, type Unsupported } from "./types/definitions.js";
import type { Type } from "./types/type.js";
import { Views } from "./types/views.js";

/** All that the modules of one Rust output share. */
export class Crate {
  readonly names: Names;
  /** One for the whole project, so that a type which two components import is one struct. */
  readonly resolver: TypeResolver;
  readonly modules: Modules;
  readonly definitions = new Definitions((file) => this.modules.of(file).name);
  readonly views = new Views();
  readonly globals = new Globals();
  readonly plans = new Plans((child) => this.analysisOf(child));
  readonly styles = new Map<Analysis, Styles | undefined>();
  /** The work done on the current expression. Inlining and narrowing can multiply it. */
  steps = 0;
  private readonly cache = createCache();
  private readonly read = new Set<string>();
  private readonly files = new Map<string, Pick<AnalyzedFile, "analysis" | "project" | "diagnostics" | "report">>();
  private readonly types = new Map<ES.TSType, Type | Unsupported>();
  private readonly scopes = new Map<Analysis, Declarations>();

  /** @param checksTypes Whether data types are completed by the host's type checker. */
  constructor(
    readonly options: RustOptions,
    private readonly checksTypes: boolean,
  ) {
    this.modules = new Modules(options.root);
    const host = new Recording(options.host, (path) => this.read.add(path));
    this.names = new Names(new ModuleLoader(host, this.cache, { file: "" }));
    this.resolver = new TypeResolver(this.names);
  }

  get diagnostics(): Diagnostic[] {
    return [...this.files.values()].flatMap(({ diagnostics }) => diagnostics);
  }

  get dependencies(): string[] {
    const analyzed = [...this.files].flatMap(([file, { project }]) => (project ? [file, ...project.dependencies] : []));
    return [...new Set([...analyzed, ...this.read])];
  }

  get analyses(): Analysis[] {
    return [...this.files.values()].flatMap(({ analysis }) => analysis ?? []);
  }

  /** Analyses the files, and the components that they use. */
  add(files: string[]): void {
    const { host, minify = false, browserslist } = this.options;
    const queue = new Set(files);
    for (const filename of queue) {
      const analyzed = analyzeFile(host.readFile(filename) ?? "", {
        ...this.options,
        filename,
        cache: this.cache,
        target: "server",
        verdict: this.options.verdicts?.[filename],
      });
      const { analysis, project, source, report } = analyzed;
      this.files.set(filename, analyzed);
      if (!analysis || !project) continue;
      const { dependencies } = project;
      this.styles.set(
        analysis,
        stylesFor(analysis, { host, dependencies, minify, browserslist, sourceMap: false }, report),
      );
      for (const node of analysis.served.nodes) if (node.type === "child") queue.add(node.summary.module.file);
      const layout =
        analysis.decorators.useLayout && project.lookUp(analysis.module, analysis.decorators.useLayout.name);
      if (layout?.kind === "component") queue.add(layout.module.file);
      this.scopes.set(analysis, this.names.scopeOf(analysis.module));
      this.cache.modules.set(filename, { source, module: analysis.module });
    }
    for (const file of queue) this.modules.of(file);
  }

  analysisOf({ summary }: Pick<ChildNode, "summary">): Analysis {
    return this.analysisOfModule(summary.module);
  }

  layoutOf(page: Analysis): Analysis | undefined {
    const name = page.decorators.useLayout?.name;
    const target = name === undefined ? undefined : this.names.find(this.scopes.get(page)!, name, "value");
    return target?.kind === "component" ? this.analysisOfModule(target.module) : undefined;
  }

  /** The scope of a new Rust function that belongs to a component. */
  scopeOf(analysis: Analysis): Surroundings {
    return {
      crate: this,
      module: this.scopes.get(analysis)!,
      locals: new Map(),
      temporaries: new Temporaries(),
      inlining: [],
    };
  }

  typeOf(module: Declarations, node: ES.TSType, name: string, project?: Project): Type | Unsupported {
    if (!this.types.has(node)) {
      const written = this.resolver.resolve(module, node);
      const type =
        this.checksTypes && project && hasUnresolved(written) ? project.checkedTypeOf(node, written) : written;
      this.types.set(
        node,
        this.definitions.resolve(type, {
          file: module.module.file,
          name: identifier(name),
        }),
      );
    }
    return this.types.get(node)!;
  }

  /** Nothing where the class declares no type that Rust has a form for. */
  dataTypeOf(analysis: Analysis): Type | undefined {
    const node = analysis.script.node?.superTypeArguments?.params[0];
    const { project } = this.files.get(analysis.module.file)!;
    const type = node && this.typeOf(this.scopes.get(analysis)!, node, `${analysis.summary.className}Data`, project);
    return typeof type === "object" ? type : undefined;
  }

  /** Has a module's `@useRustStatement`s written out, and gives the Rust module that holds them. */
  useItemsOf(scope: Declarations): string {
    const module = this.modules.of(scope.module.file);
    module.source = scope;
    return module.name;
  }

  report(file: string, problem: Problem, at: Span): void {
    if (!this.files.has(file)) this.files.set(file, createReporter(file, this.cache.modules.get(file)?.source ?? ""));
    this.files.get(file)!.report(problem, at);
  }

  /** Reports what cannot be translated, and lets the caller go on to find the rest. */
  attempt<Result>(translate: () => Result): Result | undefined {
    this.steps = 0;
    try {
      return translate();
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      this.report(error.file, error.problem, error.at);
      return undefined;
    }
  }

  /** The same for a whole component, whose expressions may be nested deeper than the stack allows. */
  attemptIn({ module }: Analysis, translate: () => void): void {
    try {
      this.attempt(translate);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.report(module.file, tooComplex(), { start: 0, end: 0 });
    }
  }

  private analysisOfModule({ file }: Module): Analysis {
    return this.files.get(file)!.analysis!;
  }
}
