import { ANY, SCALAR, shapesAt, shapesWithout, type Shape } from "../../../../runtime/server/carry/shape.js";
import type { Analysis, ChildNode } from "../../../analyze/model.js";
import type { ChildLink, Need } from "../../../analyze/reads/need.js";
import { declaresNothing, isScalar, presentMembersOf } from "../../../analyze/types.js";
import type { DataType } from "../../../project/data-type.js";

/**
 * What the browser reads of one component's data. JavaScript modules hold these shapes and link them at run time;
 * here the whole project is at hand, so they are linked while compiling, by the very same functions.
 */
export class Shapes {
  readonly root: Shape;
  /** What an owner counts on: for a passive component, all that it would need to make it again. */
  readonly forOwner: Shape;
  /** What an owner must send besides what the component reads back. */
  readonly moved?: Shape;
  private readonly declared = new Map<DataType, Shape>();

  constructor(
    { need, passiveNeed }: Analysis,
    private readonly shapesOf: (child: ChildNode) => Shapes,
  ) {
    this.root = this.ofNeed(need);
    this.forOwner = passiveNeed ? this.ofNeed(passiveNeed) : this.root;
    const [moved, remade] = [this.ofMoves(need), need.ifRemade && this.ofNeed(need.ifRemade)];
    this.moved = remade ? { also: () => (moved ? [remade, moved] : [remade]) } : moved;
  }

  private ofNeed(need: Need): Shape {
    if (need.isScalar && need.isRead && !need.links.length && !need.movesTo.size && !need.isDefaulted) return SCALAR;
    const linked = (link: ChildLink): Shape[] => {
      const { forOwner, moved } = this.shapesOf(link.child);
      return partOf(moved ? [forOwner, moved] : [forOwner], link);
    };
    return {
      read: need.isRead || undefined,
      keys: need.listsKeys || undefined,
      defaulted: need.isDefaulted || undefined,
      fields: fieldsOf(need.fields, (field) => (field.isUsed ? this.ofNeed(field) : undefined)),
      each: need.each?.isUsed ? this.ofNeed(need.each) : undefined,
      also: () => [
        ...(need.isWhole || (need.isScalar && need.isRead) ? [this.ofType(need.type, !need.parent)] : []),
        ...need.links.flatMap(linked),
        ...[...need.movesTo].flatMap(({ steps }) => shapesAt([this.root], ...steps)),
      ],
    };
  }

  private ofMoves(need: Need): Shape | undefined {
    if (need.movesTo.size && !need.isScalar) return { read: true, also: () => [this.ofType(need.type)] };
    const fields = fieldsOf(need.fields, (field) => this.ofMoves(field));
    const each = need.each && this.ofMoves(need.each);
    return Object.keys(fields).length || each ? { read: true, fields, each } : undefined;
  }

  private ofType(type: DataType, isRoot = false): Shape {
    if (isScalar(type) && !isRoot) return SCALAR;
    const members = presentMembersOf(type).filter((member) => !isScalar(member));
    if (!members.length || members.some(declaresNothing)) return ANY;
    if (members.length === 1 && members[0] !== type) return this.ofType(members[0]);
    if (!this.declared.has(type)) this.declared.set(type, this.describe(type, members));
    return this.declared.get(type)!;
  }

  private describe(type: DataType, members: DataType[]): Shape {
    const linkTo = (...types: DataType[]): Shape =>
      types.every(isScalar) ? SCALAR : { also: () => types.map((inner) => this.ofType(inner)) };
    switch (type.kind) {
      case "object":
        return {
          read: true,
          keys: true,
          fields: fieldsOf(type.fields, (field) => linkTo(field.type)),
          each: type.rest && linkTo(type.rest),
        };
      case "array":
        return { read: true, each: linkTo(type.element) };
      case "tuple":
        return { read: true, each: linkTo(...type.elements) };
      case "set":
      case "map":
        return { read: true, collection: true, each: linkTo(type.kind === "map" ? type.value : type.element) };
      default:
        return linkTo(...members);
    }
  }
}

/** The part of a child's shapes that describes a value which it is handed. */
export function partOf(shapes: Shape[], { steps, without }: Omit<ChildLink, "child">): Shape[] {
  return shapesAt(without?.length ? shapesWithout(shapes, without) : shapes, ...steps);
}

function fieldsOf<Field>(
  fields: Map<string, Field>,
  describe: (field: Field) => Shape | undefined,
): Record<string, Shape> {
  return Object.fromEntries([...fields].map(([key, field]) => [key, describe(field)]).filter(([, shape]) => shape));
}
