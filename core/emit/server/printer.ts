import type { Analysis, ChildNode, Loop, Region } from "../../analyze/model.js";
import type { Mark } from "../../analyze/render/model.js";
import { call, member } from "../code.js";
import type { ServerHelper } from "../helpers.js";
import { Output } from "../output.js";
import { Printer } from "../printer.js";

export class ServerPrinter extends Printer<ServerHelper> {
  /** The parameters of the render function. `given` is the data before its defaults. */
  readonly given = this.output.name("given");
  readonly context = this.output.name("context");
  readonly attributes = this.output.name("attributes");
  readonly slots = this.output.name("slots");
  readonly computed = this.output.name("computed");
  /** How deep the element is, or the slot that is being filled. */
  readonly depth = this.output.name("depth");
  /** Whether that is in a form that works without a script. */
  readonly isInForm = this.output.name("isInForm");
  /** The variable for the component's own need. */
  readonly need = this.output.name("need");

  /** Declarations for the top level of the module. */
  readonly hoisted: string[] = [];

  constructor(analysis: Analysis) {
    super(analysis, new Output(analysis.source, "prism-sfc/internal/server"));
  }

  get data(): string {
    return this.output.name("data");
  }

  itemOf({ id }: Loop): string {
    return this.output.name(`item${id}`);
  }

  indexOf({ id }: Loop): string {
    return this.output.name(`index${id}`);
  }

  override keyOf(loop: Loop): string {
    return loop.mode === "keyed" ? this.output.name(`key${loop.id}`) : this.indexOf(loop);
  }

  clientGlobal(name: string): string {
    return `(${member(`${this.context}?.globals`, name, true)})`;
  }

  hoist(hint: string, code: string): string {
    const name = this.output.fresh(hint);
    this.hoisted.push(`const ${name} = ${code};`);
    return name;
  }

  /** The variable for the need of a declared type. */
  typeAt(position: number): string {
    return this.output.name(`type${position}`);
  }

  mark({ region, index }: Mark): string {
    return this.output.name(`mark${region.loop?.id ?? ""}_${index}`);
  }

  marksOf(region: Region): string {
    return `[${Array.from({ length: region.markCount }, (_, index) => this.mark({ region, index })).join(", ")}]`;
  }

  /** The variable that stays true while the markup holds all that is needed of a list's items. */
  rowsAreExact({ id }: Loop): string {
    return this.output.name(`rowsAreExact${id}`);
  }

  componentOf({ className }: ChildNode): string {
    return `${className}[${this.output.helper("COMPONENT")}]`;
  }

  /** A call of a runtime helper. */
  use(name: ServerHelper, ...values: (string | undefined | false)[]): string {
    return call(this.output.helper(name), ...values);
  }
}
