import type { Analysis, Input, Loop, ViewNode } from "../../analyze/model.js";
import type * as ES from "@oxc-project/types";
import { hidesDomMember } from "../../analyze/dom-members.js";
import { needsInstance } from "../../analyze/leaf-class.js";
import { namesUsedBy } from "../../analyze/reachability/reachable.js";
import { Lookups } from "../../analyze/view/lookups.js";
import { call, type Edit } from "../code.js";
import type { ClientHelper } from "../helpers.js";
import { Output } from "../output.js";
import { Printer } from "../printer.js";
import { observeAssigned } from "./assignments.js";
import { compareUnwrapped } from "./comparisons.js";
import { guardHelper, guardsData } from "./guard.js";

export class ClientPrinter extends Printer<ClientHelper> {
  /** Whether the module can take over the server's markup. */
  readonly hydrates: boolean;
  /** The object that a fragment's markup is read into. It is undefined where there is nothing to read. */
  readonly unread: string;
  /** Declarations for the top level of the module. */
  readonly hoisted: string[] = [];
  /** What to print in place of some of the template's expressions. */
  readonly replacements = new Map<ES.Node, string>();

  /** Whether it can do with the smallest runtime. */
  readonly isLeaf: boolean;
  /** False for a lone leaf with nothing but data, whose class is then never constructed. */
  readonly hasInstance: boolean;
  readonly guardsData: boolean;
  readonly lookups = new Lookups(this.analysis);

  constructor(analysis: Analysis) {
    super(analysis, new Output(analysis.source, "prism-sfc/internal/client"));
    this.hydrates = analysis.options.context === "isomorphic";
    this.isLeaf = analysis.isLeaf;
    this.hasInstance = !analysis.isLone || needsInstance(analysis);
    this.guardsData = guardsData(analysis);
    this.unread = this.output.name("unread");
  }

  get data(): string {
    return this.hasInstance ? this.dataOf(this.self) : this.output.name("data");
  }

  dataOf(instance: string): string {
    return `${this.guardsData ? call(guardHelper(this, "inside"), instance) : instance}.data`;
  }

  rowOf({ id }: Loop): string {
    return this.output.name(`row${id}`);
  }

  itemOf(loop: Loop): string {
    return `${this.rowOf(loop)}.item`;
  }

  indexOf(loop: Loop): string {
    return `${this.rowOf(loop)}.index`;
  }

  override keyOf(loop: Loop): string {
    return loop.mode === "keyed"
      ? this.use("keyAt", "#for", this.expression(loop.list), this.indexOf(loop))
      : this.indexOf(loop);
  }

  /** What the paths in ties start from. */
  rootsOf(inputs: Input[]): string {
    return `[${inputs.map(({ loop }) => (loop ? this.itemOf(loop) : this.data)).join(", ")}]`;
  }

  clientGlobal(name: string): string {
    return name;
  }

  override editsIn(node: ES.Node): Edit[] {
    if (this.isLeaf) return [];
    const isField = (name: ES.Node): boolean => !!this.lookups.meaningOf(name);
    const edits = observeAssigned(node, () => this.output.helper("observeIfStored", "an assignment's value"), isField);
    for (const [{ start, end }, text] of this.replacements)
      if (start >= node.start && end <= node.end) edits.push({ start, end, text });
    const names = new Set(this.analysis.server.moduleDefaults.flatMap(({ value }) => namesUsedBy(value)));
    if (!names.size) return edits;
    return [
      ...edits,
      ...compareUnwrapped(node, names, () => this.output.helper("identityOf", "a module's object in @Default")),
    ];
  }

  /** Of a function that binds a fragment. */
  parameters(...names: string[]): string {
    return `(${[...names, ...(this.hydrates ? [this.unread] : [])].join(", ")})`;
  }

  /** A call of a runtime helper. */
  use(name: ClientHelper, feature: string | undefined, ...values: (string | undefined | false)[]): string {
    return call(this.output.helper(name, feature), ...values);
  }

  /** An element to use the DOM's members on. Any custom element may be a component whose class hides some. */
  dom(element: string, node?: ViewNode): string {
    const mayHide = node ? "name" in node && node.name.includes("-") : hidesDomMember(this.analysis);
    return mayHide ? this.use("dom", undefined, element) : element;
  }

  hoist(hint: string, value: string): string {
    const name = this.output.fresh(hint);
    this.hoisted.push(`const ${name} = ${value};`);
    return name;
  }
}
