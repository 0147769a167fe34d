import type * as ES from "@oxc-project/types";
import type { Module, Project } from "../../project/index.js";
import { freeNames } from "../free-names.js";
import { STEADY_GLOBALS } from "../plan/volatility.js";
import { isFunction, keyName, walk } from "../syntax.js";

const OWN_PACKAGE = /^prism-sfc(?:\/|$)/;
const UNSTEADY_MEMBER = /^(?:random|toLocale\w+|localeCompare)$/;

/** What evaluating some declarations runs, directly or through the project's functions. */
interface Evaluation {
  makesStore: boolean;
  /** It asks the clock, chance, the environment or a package. */
  isUnsteady: boolean;
  declarations: Map<ES.Node, Module>;
}

/** Whether the names lead to a store to which the browser may give another initial value than the server does. */
export function leadsToUnsteadyStore(module: Module, names: string[], project: Project): boolean {
  const reached = new Evaluator(project, true).follow(module, names);
  if (!reached.makesStore || !reached.isUnsteady) return false;
  return [...reached.declarations].some(([node, its]) => {
    if (node.type !== "VariableDeclarator" || !node.init || isFunction(node.init)) return false;
    const { makesStore, isUnsteady } = new Evaluator(project, false).enter(its, node);
    return makesStore && isUnsteady;
  });
}

class Evaluator {
  readonly #found: Evaluation = { makesStore: false, isUnsteady: false, declarations: new Map() };

  /** @param entersMethods Making an object does not run its methods, though a template may. */
  constructor(
    private readonly project: Project,
    private readonly entersMethods: boolean,
  ) {}

  follow(module: Module, names: string[]): Evaluation {
    for (const name of names) this.#name(module, name);
    return this.#found;
  }

  enter(module: Module, declaration: ES.Node): Evaluation {
    const found = this.#found;
    if (found.declarations.has(declaration)) return found;
    found.declarations.set(declaration, module);
    const free = new Set<ES.Node>(freeNames([declaration]).map(({ node }) => node));
    walk(declaration, (node) => {
      if (node.type === "Identifier" && free.has(node)) this.#name(module, node.name);
      if (node.type === "MetaProperty") found.isUnsteady = true;
      if (node.type === "MemberExpression") found.isUnsteady ||= UNSTEADY_MEMBER.test(keyName(node) ?? "");
      return this.entersMethods || node.type !== "Property" || !isFunction(node.value);
    });
    return found;
  }

  #name(module: Module, name: string): void {
    const found = this.#found;
    const written = this.project.topLevelName(module, name);
    if (!written) found.isUnsteady ||= !STEADY_GLOBALS.has(name);
    else if (Array.isArray(written)) this.#declared(module, name, written);
    else if (OWN_PACKAGE.test(written.specifier)) found.makesStore ||= (written.name ?? "store") === "store";
    else {
      const definitions = [this.project.definitionOf(module, written)];
      for (const definition of definitions) {
        if (!definition) found.isUnsteady = true;
        else if ("nodes" in definition) this.#declared(definition.module, definition.name, definition.nodes);
        else if (definition === definitions[0]) definitions.push(...definition.exports.map(([, find]) => find()));
      }
    }
  }

  #declared(module: Module, name: string, nodes: ES.Node[]): void {
    const declarations = this.project.declarationsOf(module, name);
    // Any statement may have written it since.
    this.#found.isUnsteady ||= typeof declarations === "object" && declarations.isReassignable;
    for (const node of nodes) this.enter(module, node);
  }
}
