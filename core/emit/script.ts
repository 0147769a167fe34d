import type * as ES from "@oxc-project/types";
import { freeNames } from "../analyze/free-names.js";
import type { Analysis } from "../analyze/model.js";
import type { ScriptSide } from "../analyze/reachability/index.js";
import { exportsClassAsDefault } from "../analyze/script.js";
import { walk } from "../analyze/syntax.js";
import type { Span } from "../parse/ast.js";
import type { Project } from "../project/index.js";
import { copy, edited, lines, origin, quote, type Edit } from "./code.js";
import { routerModuleOf } from "./routes.js";

const OWN_PACKAGE = /^prism-sfc(?:\/runtime)?$/;

/** Prints the parts of the user's script that both sides treat alike. */
export class ScriptPrinter {
  /** Made wherever they fall in what is printed. */
  readonly edits: Edit[];
  readonly #side: ScriptSide;

  /** @param runtime Where the script's imports from this package go. */
  constructor(
    private readonly analysis: Analysis,
    private readonly project: Project,
    private readonly runtime: string,
  ) {
    this.#side = analysis.sides[analysis.options.target];
    const removed: Span[] = [...(analysis.module.script?.rustStatements ?? []), ...this.#side.omitted];
    this.edits = removed.map(({ start, end }) => ({ start, end, text: "" }));
  }

  code(span: Span): string {
    return edited(
      span,
      this.edits.filter(({ start, end }) => start >= span.start && end <= span.end),
    );
  }

  /** A statement other than the class. */
  statement(node: ES.Statement): string {
    if (exportsClassAsDefault(node, this.analysis.summary.className)) return "";
    const isKept = (part: ES.Node): boolean => !this.#side.omitted.has(part);
    if (node.type === "ImportDeclaration" && (OWN_PACKAGE.test(node.source.value) || !node.specifiers.every(isKept)))
      return lines(node.specifiers.map((specifier) => this.#import(node, specifier)));
    if (node.type === "VariableDeclaration" && !node.declarations.every(isKept))
      return lines(node.declarations.filter(isKept).map((variable) => `${node.kind} ${this.code(variable)};`));
    if (node.type === "ExportNamedDeclaration" && !node.declaration && node.exportKind !== "type")
      return this.#exportList(node);
    // The statement may have ended only by its line, and what follows it now may differ.
    return `${this.code(node)};`;
  }

  /** The class with the given members, which extends `base`, and its exports. */
  componentClass(base: string | undefined, members: ES.ClassElement[], added: string[] = []): string {
    const { script, summary } = this.analysis;
    const typeArguments = script.node?.superTypeArguments;
    const typeParameters = script.node?.typeParameters;
    const body = members.map((member) => {
      const decorators = "decorators" in member ? member.decorators : [];
      const start = Math.max(member.start, ...decorators.map(({ end }) => end));
      return `${this.code({ start, end: member.end })};`;
    });
    const name = summary.className + (typeParameters ? copy(typeParameters) : "");
    const heritage = base ? ` extends ${base}${typeArguments ? copy(typeArguments) : ""}` : "";
    const head = `${origin(script.node?.id ?? { start: 0, end: 0 })}class ${name}${heritage} {`;
    return lines([head, ...body, ...added, "}", `export { ${summary.className}, ${summary.className} as default };`]);
  }

  /** `Component` and `Router` need no import. Unused imports are erased with the types. */
  implicitImports(code: ES.Node[], templateNames: string[]): string {
    const { bindings } = this.analysis.script;
    const mentioned = new Set(templateNames);
    for (const node of code) walk(node, (inner) => void (inner.type === "Identifier" && mentioned.add(inner.name)));
    const isNeeded = (name: string): boolean =>
      mentioned.has(name) &&
      !bindings.has(name) &&
      (templateNames.includes(name) || freeNames(code).some(({ node }) => "name" in node && node.name === name));
    return lines([
      isNeeded("Component") && `import { Component } from ${quote(this.runtime)};`,
      isNeeded("Router") && `import { Router } from ${quote(routerModuleOf(this.analysis))};`,
    ]);
  }

  /** One name of an import, as a statement of its own. */
  #import(node: ES.ImportDeclaration, specifier: ES.ImportDeclarationSpecifier): string {
    const isOmitted = this.#side.omitted.has(specifier);
    // Output that keeps its types may still name one that came with the server's values.
    if (isOmitted && this.project.lookUp(this.analysis.module, specifier.local.name).kind !== "type") return "";
    const isType = node.importKind === "type" || isOmitted;
    const isNamed = specifier.type === "ImportSpecifier";
    const source = OWN_PACKAGE.test(node.source.value)
      ? quote(isNamed && nameOf(specifier.imported) === "Router" ? routerModuleOf(this.analysis) : this.runtime)
      : copy({ start: node.source.start, end: node.end });
    const clause = isNamed
      ? `{ ${copy({ start: (isType ? specifier.imported : specifier).start, end: specifier.end })} }`
      : copy(specifier);
    return `import ${isType ? "type " : ""}${clause} from ${source};`;
  }

  /** Only the other file can tell that a name is a type, which must not be exported at run time. */
  #exportList(node: ES.ExportNamedDeclaration): string {
    const { module, summary } = this.analysis;
    const specifiers = node.specifiers.flatMap((specifier) => {
      const [local, exported] = [nameOf(specifier.local), nameOf(specifier.exported)];
      if (!node.source && local === summary.className && (exported === local || exported === "default")) return [];
      const found = node.source
        ? this.project.lookUpExport(module, node.source.value, local)
        : this.project.lookUp(module, local);
      return (found.kind === "type" && specifier.exportKind !== "type" ? "type " : "") + copy(specifier);
    });
    return `export { ${specifiers.join(", ")} }${node.source ? ` from ${copy({ start: node.source.start, end: node.end })}` : ""};`;
  }
}

function nameOf(name: ES.ModuleExportName): string {
  return name.type === "Literal" ? name.value : name.name;
}
