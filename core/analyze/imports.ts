import * as problems from "../diagnostics/analyze.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { closest } from "../diagnostics/suggest.js";
import type { Span } from "../parse/ast.js";
import type { Module, Project } from "../project/index.js";
import type { ScriptInfo } from "./script.js";
import { summarize, type Summary } from "./summary.js";

/** Finds the components that names in a file stand for. */
export class Components {
  readonly #summaries = new Map<Module, Summary>();

  constructor(
    private readonly own: Summary,
    private readonly script: ScriptInfo,
    private readonly project: Project,
    private readonly report: Report,
  ) {
    this.#summaries.set(own.module, own);
  }

  /** Reports why, where the name is not a component. */
  require(name: string, at: Span): Summary | undefined {
    if (name === "This" || name === this.own.className) return this.own;
    if (!this.script.bindings.has(name)) {
      this.report(problems.unknownComponent(name, closest(name, this.script.bindings)), at);
      return undefined;
    }
    const origin = this.project.lookUp(this.own.module, name);
    if (origin.kind === "component") return this.#summaryOf(origin.module);
    if (origin.kind === "unresolved")
      this.report(problems.unresolvedImport(origin.specifier), this.#importOf(name) ?? at);
    else if (origin.kind !== "missing") this.report(problems.notImportedComponent(name), at);
    else {
      const problem = problems.missingExport(origin.name, origin.specifier, closest(origin.name, origin.exports));
      this.report(problem, this.#importOf(name) ?? at);
    }
    return undefined;
  }

  /** For a name in any module. */
  find(module: Module, name: string): Summary | undefined {
    const origin = name === "This" ? { kind: "component" as const, module } : this.project.lookUp(module, name);
    return origin.kind === "component" ? this.#summaryOf(origin.module) : undefined;
  }

  #summaryOf(module: Module): Summary {
    if (!this.#summaries.has(module)) this.#summaries.set(module, summarize(module, this.project));
    return this.#summaries.get(module)!;
  }

  #importOf(name: string): Span | undefined {
    return this.script.statements.find(
      (statement) =>
        statement.type === "ImportDeclaration" && statement.specifiers.some(({ local }) => local.name === name),
    );
  }
}
