import type { ChildLink, Need, Steps } from "../../analyze/reads/need.js";
import { declaresNothing, isScalar, presentMembersOf } from "../../analyze/types.js";
import type { DataType } from "../../project/data-type.js";
import { objectLiteral, propertyKey, quote } from "../code.js";
import type { ServerPrinter } from "./printer.js";

const printSteps = (steps: Steps): string[] => steps.map((key) => JSON.stringify(key));

/** Prints what the browser reads of the data, in the form of `Shape` in the server's runtime. */
export class Shapes {
  /** The declarations of the shapes of declared types, which may refer to each other in circles. */
  readonly declarations: string[] = [];
  readonly root: string;
  readonly #declared = new Map<DataType, string>();

  constructor(private readonly printer: ServerPrinter) {
    this.root = printer.output.name("shape");
  }

  ofNeed(need: Need): string {
    const { printer } = this;
    if (need.isScalar && need.isRead && !need.links.length && !need.movesTo.size && !need.isDefaulted)
      return printer.output.helper("SCALAR");
    const also = [
      ...(need.isWhole || (need.isScalar && need.isRead) ? [this.#ofType(need.type, !need.parent)] : []),
      ...need.links.map(
        (link) => `...${this.ofLink(link, `${printer.use("allShapesOf", printer.componentOf(link.child))}`)}`,
      ),
      ...[...need.movesTo].map(({ steps }) => `...${printer.use("shapesAt", `[${this.root}]`, ...printSteps(steps))}`),
    ];
    return objectLiteral({
      read: need.isRead,
      scalar: need.isScalar,
      keys: need.listsKeys,
      defaulted: need.isDefaulted,
      fields: printFields(
        [...need.fields].filter(([, field]) => field.isUsed).map(([key, field]) => [key, this.ofNeed(field)]),
      ),
      each: need.each?.isUsed && this.ofNeed(need.each),
      also: also.length > 0 && `() => [${also.join(", ")}]`,
    });
  }

  /** The part of a child's shapes that describes the linked value. */
  ofLink({ steps, without }: Omit<ChildLink, "child">, shapes: string): string {
    const kept = without?.length
      ? this.printer.use("shapesWithout", shapes, `[${without.map(quote).join(", ")}]`)
      : shapes;
    return steps.length ? this.printer.use("shapesAt", kept, ...printSteps(steps)) : kept;
  }

  /** What an owner must send besides what the component reads back. */
  ofMoves(root: Need): string | undefined {
    const moved = this.#ofMoved(root);
    return root.ifRemade
      ? objectLiteral({ also: `() => [${this.ofNeed(root.ifRemade)}${moved ? `, ${moved}` : ""}]` })
      : moved;
  }

  /** The declared fields of each value that the component moves within its data, where an owner may then read them. */
  #ofMoved(need: Need): string | undefined {
    if (need.movesTo.size && !need.isScalar)
      return objectLiteral({ read: true, also: `() => [${this.#ofType(need.type)}]` });
    const fields = printFields([...need.fields].map(([key, field]) => [key, this.#ofMoved(field)]));
    const each = need.each && this.#ofMoved(need.each);
    return fields || each ? objectLiteral({ read: true, fields, each }) : undefined;
  }

  #ofType(type: DataType, isRoot = false): string {
    const { output } = this.printer;
    if (isScalar(type) && !isRoot) return output.helper("SCALAR");
    const members = presentMembersOf(type).filter((member) => !isScalar(member));
    if (!members.length || members.some(declaresNothing)) return output.helper("ANY");
    if (members.length === 1 && members[0] !== type) return this.#ofType(members[0]);
    if (!this.#declared.has(type)) {
      const name = output.fresh("type");
      this.#declared.set(type, name);
      this.declarations.push(`const ${name} = ${this.#describe(type, members)};`);
    }
    return this.#declared.get(type)!;
  }

  #describe(type: DataType, members: DataType[]): string {
    const linkTo = (...types: DataType[]): string =>
      types.every(isScalar)
        ? this.printer.output.helper("SCALAR")
        : objectLiteral({ also: `() => [${types.map((inner) => this.#ofType(inner)).join(", ")}]` });
    switch (type.kind) {
      case "object": {
        const fields = printFields([...type.fields].map(([key, field]) => [key, linkTo(field.type)]));
        return objectLiteral({ read: true, keys: true, fields, each: type.rest && linkTo(type.rest) });
      }
      case "array":
        return objectLiteral({ read: true, each: linkTo(type.element) });
      case "tuple":
        return objectLiteral({ read: true, each: linkTo(...type.elements) });
      case "set":
      case "map":
        return objectLiteral({
          read: true,
          collection: true,
          each: linkTo(type.kind === "map" ? type.value : type.element),
        });
      default:
        return linkTo(...members);
    }
  }
}

export function printFields(entries: [key: string, code: string | undefined][]): string | undefined {
  const present = entries.filter(([, code]) => code);
  return present.length ? `{ ${present.map(([key, code]) => `${propertyKey(key)}: ${code}`).join(", ")} }` : undefined;
}
