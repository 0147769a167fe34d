import { everything, type JointNeed } from "../../../../runtime/server/carry/joint-need.js";
import { ANY, SCALAR, type Need } from "../../../../runtime/server/carry/need.js";
import { itemPath, stringLiteral } from "../syntax.js";

export const PLANS_MODULE = "plans";

export const optional = (code: string | number | undefined): string => (code === undefined ? "None" : `Some(${code})`);

export const slice = (items: string[]): string => `&[${items.join(", ")}]`;

/** Every joint need that a render can come to, as constant tables. */
export class JointNeeds {
  private readonly ids = new Map<Need, number>([
    [ANY, 0],
    [SCALAR, 1],
  ]);
  private readonly names = new Map([[everything(), "EVERYTHING"]]);

  /** For use from another module. */
  pathOf(need: JointNeed): string {
    this.referenceTo(need);
    return need === everything() ? "prism::plan::EVERYTHING" : itemPath(PLANS_MODULE, this.names.get(need)!);
  }

  referenceTo(need: JointNeed): string {
    if (!this.names.has(need)) this.names.set(need, `NEED_${this.names.size}`);
    return `&${this.names.get(need)}`;
  }

  optionalReferenceTo(need: JointNeed | undefined): string {
    return optional(need && this.referenceTo(need));
  }

  print(): string[] {
    const statics: string[] = [];
    // Printing one names those below it, which this loop then reaches too.
    for (const [need, name] of this.names) {
      if (need === everything()) continue;
      const fields = need.fieldNames.map(
        (key) => `(${stringLiteral(key)}, ${this.optionalReferenceTo(need.field(key))})`,
      );
      const members = [
        `parts: ${slice(need.parts.map((part) => `${this.idOf(part)}`).sort())}`,
        `fields: ${slice(fields)}`,
        `implied: ${slice(need.fieldNames.filter((key) => !need.isNamed(key)).map(stringLiteral))}`,
        `each: ${this.optionalReferenceTo(need.each)}`,
        `members: ${this.referenceTo(need.members)}`,
        `map_keys: ${this.referenceTo(need.mapKeys)}`,
        `lists_keys: ${need.listsKeys}`,
        `is_defaulted: ${need.isDefaulted}`,
      ];
      statics.push(`pub static ${name}: JointNeed = JointNeed { ${members.join(", ")} };`);
    }
    return statics;
  }

  private idOf(part: Need): number {
    if (!this.ids.has(part)) this.ids.set(part, this.ids.size);
    return this.ids.get(part)!;
  }
}
