import type * as ES from "@oxc-project/types";
import { closure } from "../../groups.js";
import type { Host } from "../../host.js";
import type { ResolvedOptions } from "../../options.js";
import { Project, type Cache, type Module } from "../../project/index.js";
import { ModuleLoader } from "../../project/modules.js";
import { isPage } from "../decorators.js";
import { readComponent } from "../index.js";
import { layoutsOf } from "../pages/layouts.js";
import { namesUsedBy, partsOf } from "../reachability/reachable.js";
import { someNode, staticString, walk } from "../syntax.js";
import { Parts, followsUrl } from "./parts.js";

/** A module of the app that can reach the browser. */
export interface Unit {
  module: Module;
  project: Project;
  /** Its top-level statements on the browser's side, a component's class aside. */
  statements: ES.Node[];
  /** All of its code on that side. */
  code: ES.Node[];
  /** The part of that which is in its template. */
  handlers: ES.Node[];
  imports: Import[];
  component?: Component;
}

export interface Import {
  specifier: string;
  /** The names of it that code uses. */
  names: string[];
  manner: "named" | "bare" | "whole";
  /** `outside` is a package, or something that could not be read. */
  target: Unit | "styles" | "asset" | "outside";
  path?: string;
  at: number;
}

export type Component = ReturnType<typeof readComponent> & {
  unit: Unit;
  file: string;
  parts: Parts;
};

export const STYLES = /\.(?:css|s[ac]ss|less|styl|pcss)(?:$|\?)/i;
export const CODE = /(?:^|[\\/])[^.\\/?]*$|\.(?:[cm]?[jt]sx?|json|prism)$/i;
/** The import gives the content of the file, and so has no file to be written. */
const IS_TEXT = /[?&](?:raw|inline)\b/;
export const OWN_PACKAGE = /^prism-sfc(?:\/|$)/;
const IN_PACKAGE = /[\\/]node_modules[\\/]/;

/** The modules that some roots lead to in the browser. */
export class Graph {
  readonly units = new Map<string, Unit>();

  constructor(
    private readonly host: Host,
    private readonly cache: Cache,
    private readonly options: ResolvedOptions,
  ) {}

  get components(): Component[] {
    return [...this.units.values()].flatMap(({ component }) => component ?? []);
  }

  get hasStore(): boolean {
    const isOfStore = (node: ES.Node): boolean =>
      node.type === "ImportNamespaceSpecifier" || (node.type === "Identifier" && node.name === "store");
    const importsIt = (node: ES.Node): boolean =>
      "source" in node &&
      OWN_PACKAGE.test((node.source && staticString(node.source)) ?? "") &&
      someNode(node, isOfStore);
    return [...this.units.values()].some(({ module }) => module.script?.program.body.some(importsIt));
  }

  /** Of a summary, or of anything else that is known to be in a component's file. */
  componentOf({ module }: { module: Module }): Component {
    return this.#unitOf(module).component!;
  }

  layoutsOf({ written, unit }: Component): Component[] {
    return layoutsOf(written.summary, unit.project).map((layout) => this.componentOf(layout));
  }

  /** Its children, the components that its `#markup` may hold, and its layout. */
  renderedBy(component: Component): Component[] {
    const inside = [...component.parts.children.map(({ node }) => node), ...component.markup];
    return [...inside.map(({ summary }) => this.componentOf(summary)), ...this.layoutsOf(component).slice(0, 1)];
  }

  /** These and all that they load. A page that is only linked to runs in another document, and is left out unless `withPages`. */
  loadedBy(starts: Unit[], withPages: boolean): Set<Unit> {
    return closure(starts, (unit) => [
      ...importedBy(unit).filter((target) => withPages || !isPageUnit(target)),
      ...(unit.component ? this.renderedBy(unit.component).map((inner) => inner.unit) : []),
    ]);
  }

  add(files: string[]): void {
    const loader = new ModuleLoader(this.host, this.cache, { file: "" });
    for (const module of files.map((file) => loader.open(file))) if (typeof module !== "string") this.#unitOf(module);
    // A map's loop also visits what is added during it.
    for (const unit of this.units.values()) {
      unit.imports = this.#importsOf(unit);
      if (unit.component) this.renderedBy(unit.component);
    }
  }

  #unitOf(module: Module): Unit {
    const known = this.units.get(module.file);
    if (known) return known;
    const project = new Project(this.host, this.cache, module);
    const statements = module.script?.program.body ?? [];
    const unit: Unit = { module, project, statements, code: statements, handlers: [], imports: [] };
    this.units.set(module.file, unit);
    if (!module.component) return unit;

    const read = readComponent(module, project, this.options, () => {});
    const { script, decorators } = read.browser;
    unit.handlers = read.written.nodes
      .flatMap((node) => ("bindings" in node ? node.bindings : []))
      .flatMap((binding): ES.Node | ES.Node[] => (binding.type === "event" ? (binding.callee ?? binding.body) : []));
    const parts = new Parts(read.browser, followsUrl(decorators, this.options));
    const isKept = (part: ES.Node): boolean => !read.sides.client.omitted.has(part);
    unit.statements = script.statements
      .filter((statement) => statement !== script.statement)
      .flatMap((statement): ES.Node | ES.Node[] =>
        statement.type === "VariableDeclaration" ? partsOf(statement).filter(isKept) : statement,
      );
    unit.code = [
      ...unit.statements,
      ...(script.node?.body.body ?? []),
      ...(decorators.defaults ? [decorators.defaults] : []),
      ...unit.handlers,
    ];
    unit.component = { ...read, unit, file: module.file, parts };
    return unit;
  }

  #importsOf(unit: Unit): Import[] {
    const shown = unit.component?.written.references.flatMap(({ node }) => ("name" in node ? node.name : [])) ?? [];
    const used = new Set([...unit.code.flatMap(namesUsedBy), ...shown]);
    const imports: Import[] = [];
    const add = (source: ES.Node, manner: Import["manner"], names: string[] = []): void => {
      const specifier = staticString(source);
      if (specifier === undefined || OWN_PACKAGE.test(specifier)) return;
      const path = this.host.resolve(specifier, unit.module.file, "value");
      imports.push({ specifier, names, manner, target: this.#targetOf(unit, specifier, path), path, at: source.start });
    };
    const visit = (node: ES.Node): void => {
      if (node.type === "ImportExpression") add(node.source, "whole");
      else if (node.type === "ImportDeclaration" && node.importKind !== "type") {
        const locals = node.specifiers.map(({ local }) => local.name);
        const names = locals.filter((name) => used.has(name));
        const isWhole = node.specifiers.some(({ type }) => type === "ImportNamespaceSpecifier");
        // An import of which nothing is used is erased, unless it is of a component.
        const isComponent = (name: string): boolean =>
          !!unit.component?.browser.script.bindings.has(name) &&
          unit.project.lookUp(unit.module, name).kind === "component";
        if (!locals.length) add(node.source, "bare");
        else if (names.length || locals.some(isComponent)) add(node.source, isWhole ? "whole" : "named", names);
      } else if (node.type === "ExportAllDeclaration" || node.type === "ExportNamedDeclaration") {
        if (node.source && node.exportKind !== "type") add(node.source, "named");
      }
    };
    for (const node of unit.code) walk(node, visit);
    return imports;
  }

  #targetOf({ module, project }: Unit, specifier: string, path = specifier): Import["target"] {
    if (IS_TEXT.test(specifier)) return "outside";
    if (STYLES.test(path)) return "styles";
    if (IN_PACKAGE.test(path) && !specifier.startsWith(".") && !/\.prism$/i.test(path)) return "outside";
    const found = project.moduleAt(module, specifier);
    return found ? this.#unitOf(found) : CODE.test(path) ? "outside" : "asset";
  }
}

/** The unit, and all that it imports however indirectly, short of those that `isFollowed` turns down. */
export function unitsFrom(start: Unit, isFollowed: (unit: Unit, importer: Unit) => boolean): Set<Unit> {
  return closure([start], (unit) => importedBy(unit).filter((target) => isFollowed(target, unit)));
}

const importedBy = ({ imports }: Unit): Unit[] =>
  imports.flatMap(({ target }) => (typeof target === "string" ? [] : target));

export const isPageUnit = ({ component }: Unit): boolean => !!component && isPage(component.browser.decorators);
