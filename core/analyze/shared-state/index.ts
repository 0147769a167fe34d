import type * as ES from "@oxc-project/types";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Module, Project } from "../../project/index.js";
import type { Analysis, Reference } from "../model.js";
import { Reachable, ScriptIndex, namesUsedBy, type ComponentCode } from "../reachability/reachable.js";
import { referencesWithin } from "../view/traverse.js";
import { mayBeFilledLater } from "./holders.js";
import { leadsToUnsteadyStore } from "./initial-values.js";
import { checkWrites } from "./writes.js";

const RELATIVE = /^\.\.?(?:\/|$)/;

/**
 * Finds what must be woken when a store or the router's state changes, as it may read one: the component, which this
 * tells, and those of its loops that get `readsSharedState`.
 */
export function analyzeSharedState(
  code: ComponentCode,
  module: Module,
  project: Project,
  report: Report,
): Analysis["readsSharedState"] {
  const shown = code.references.filter(({ isInHandler }) => !isInHandler);
  const index = new ScriptIndex(code.script);
  const reachFrom = (references: Reference[]): Reachable => {
    const reachable = new Reachable({ ...code, references, nodes: [] }, { followsBareThis: true }, index);
    reachable.useTemplate(false);
    return reachable;
  };
  const view = reachFrom(shown);
  checkWrites(code, view, module, project, report);
  if (code.options.context !== "isomorphic" || code.summary.decorators.passive) return false;

  const namesFrom = (references: Reference[], { members }: Reachable): string[] => {
    const { defaults } = code.summary.decorators;
    const roots: ES.Node[] = [...members, ...(defaults ? [defaults] : [])];
    const named = references.filter(({ meaning }) => meaning.kind === "module" || meaning.kind === "clientGlobal");
    return [...roots, ...named.map(({ node }) => node)].flatMap(namesUsedBy);
  };
  const mayRead = (references: Reference[]): boolean => {
    const isGlobal = (name: string): boolean =>
      !code.script.bindings.has(name) &&
      (name === "Router" || code.summary.decorators.clientGlobals.some((global) => global.name === name));
    const reached = references === shown ? view : reachFrom(references);
    if ([...reached.members].some((member) => mayBeFilledLater(module, member))) return true;
    const names = namesFrom(references, reached);
    return names.some(isGlobal) || new Search(project, isGlobal).leadsToState(module, names);
  };
  if (!mayRead(shown)) return false;
  for (const node of code.nodes) {
    if (node.type === "loop") node.readsSharedState = mayRead(referencesWithin(shown, node.span));
  }
  return leadsToUnsteadyStore(module, namesFrom(shown, view), project) ? "unsteady" : true;
}

/** Follows names to their declarations, through the project's own modules. */
class Search {
  readonly #seen = new Set<ES.Node>();

  constructor(
    private readonly project: Project,
    private readonly isSharedGlobal: (name: string) => boolean,
  ) {}

  leadsToState(module: Module, names: string[]): boolean {
    return names.some((name) => this.#mayBeState(module, name));
  }

  #mayBeState(module: Module, name: string): boolean {
    // `store` and `Router` come from a package, and any other package may export a store of its own.
    const specifier = this.project.specifierOf(module, name);
    if (specifier && !RELATIVE.test(specifier)) return true;
    const found = this.project.declarationsOf(module, name);
    if (found === "global") return this.isSharedGlobal(name);
    if (found === "unknown") return true;
    return found.nodes.some((node) => {
      if (this.#seen.has(node)) return false;
      this.#seen.add(node);
      if (found.isReassignable || mayBeFilledLater(found.module, node)) return true;
      return this.leadsToState(found.module, namesUsedBy(node));
    });
  }
}
