import type * as ES from "@oxc-project/types";
import type { Analysis, Fragment, Loop, Meaning, ViewNode } from "../model.js";
import { forEachNode, fragmentsOf } from "./traverse.js";

/** Answers about the browser's view, each of which would otherwise take a search of the whole. */
export class Lookups {
  readonly #holders = new Map<Fragment, ViewNode>();
  readonly #meanings = new Map<ES.Node, Meaning>();
  readonly #timesShown = new Map<string, number>();
  readonly #showingIndex = new Set<Loop>();
  #fragments?: Map<ViewNode, Fragment>;

  constructor(private readonly analysis: Analysis) {
    for (const node of analysis.nodes) for (const fragment of fragmentsOf(node)) this.#holders.set(fragment, node);
    for (const { node, meaning, isInHandler } of analysis.references) {
      this.#meanings.set(node, meaning);
      if (isInHandler) continue;
      if (meaning.kind === "data" && "name" in node) this.#timesShown.set(node.name, this.timesShown(node.name) + 1);
      if (meaning.kind === "variable" && meaning.variable.access === "index")
        this.#showingIndex.add(meaning.variable.loop);
    }
  }

  /** The block or the child whose content it is. The view itself has none. */
  holderOf(fragment: Fragment): ViewNode | undefined {
    return this.#holders.get(fragment);
  }

  fragmentOf(node: ViewNode): Fragment {
    if (!this.#fragments) {
      const fragments = (this.#fragments = new Map());
      forEachNode(this.analysis.view, (each, fragment) => fragments.set(each, fragment));
    }
    return this.#fragments.get(node)!;
  }

  /** Of a name that the template does not declare itself. */
  meaningOf(node: ES.Node): Meaning | undefined {
    return this.#meanings.get(node);
  }

  /** How often a field is named outside handlers. */
  timesShown(field: string): number {
    return this.#timesShown.get(field) ?? 0;
  }

  showsIndex(loop: Loop): boolean {
    return this.#showingIndex.has(loop);
  }
}
