import type * as ES from "@oxc-project/types";
import type { DataType, Field } from "../data-type.js";
import { qualifiedName } from "../scope.js";
import { rustOf, type Context, type Evaluator } from "./context.js";
import { EMPTY, KEYWORDS, restOf, UNKNOWN, type Lazy } from "./graph.js";
import { literalOf, union } from "./union.js";
import { typeOfExpression } from "./values.js";

type Member = ES.TSSignature | ES.ClassElement;
type NamedMember = Extract<Member, { key: unknown }>;

const FUNCTION: DataType = { kind: "function" };

/** Gathers the fields of an interface, a class or an object type: bases first, then its own. */
export class ObjectBuilder {
  private readonly fields = new Map<string, Field>();
  private readonly rests: Lazy[] = [];
  private readonly kept: Lazy[] = [];
  private hasMethods = false;
  private readonly otherBases: DataType[] = [];

  constructor(private readonly evaluator: Evaluator) {}

  /** There are fields that cannot be listed. */
  leaveOpen(): void {
    this.rests.push(() => UNKNOWN);
  }

  /** Its methods may give values of this type. */
  keep(type: Lazy): void {
    this.kept.push(type);
  }

  inherit(base: DataType): void {
    if (base.kind === "unknown") return this.leaveOpen();
    if (base.kind !== "object") return void this.otherBases.push(base);
    for (const [name, field] of base.fields) this.fields.set(name, field);
    const rest = restOf(base);
    if (rest) this.rests.push(rest);
    if (!("kept" in base)) return;
    this.hasMethods = true;
    this.keep(() => base.kept!);
  }

  addMembers(members: Member[], context: Context): this {
    for (const member of members) {
      if (member.type === "StaticBlock" || ("static" in member && member.static)) continue;
      if (member.type === "TSIndexSignature") this.rests.push(this.annotated(member.typeAnnotation, context));
      else if (!("key" in member)) this.otherBases.push(FUNCTION);
      else if ("kind" in member && member.kind === "constructor") this.addParameterProperties(member, context);
      else this.addNamed(member, context);
    }
    return this;
  }

  build(): DataType {
    const { fields, rests, otherBases } = this;
    if (fields.size === 0 && rests.length === 0) return otherBases.length > 0 ? union(otherBases) : EMPTY;
    // An array or a function with fields of its own has no `DataType`.
    if (otherBases.length > 0) return UNKNOWN;
    const { graph } = this.evaluator;
    const type = graph.object(fields, rests.length > 0 ? () => union(rests.map((rest) => rest())) : undefined);
    if (!this.hasMethods || !this.kept.length) return type;
    return graph.defer(type, "kept", () => graph.tuple(this.kept));
  }

  private addNamed(member: NamedMember, context: Context): void {
    const { key, computed } = member;
    this.hasMethods ||= "kind" in member;
    if (key.type === "PrivateIdentifier") return this.keep(this.typeOfMember(member, context));
    if (computed && qualifiedName(key)[0] === "Symbol") return;
    const isWord = key.type === "Identifier" && !computed;
    const name = isWord ? key.name : literalOf(typeOfExpression(this.evaluator, key, context, true));
    if (name === undefined) return this.leaveOpen();
    if ("kind" in member && member.kind === "set" && this.fields.has(String(name))) return;
    const type = this.typeOfMember(member, context);
    const keyword =
      "typeAnnotation" in member && member.typeAnnotation && KEYWORDS[member.typeAnnotation.typeAnnotation.type];
    const field = this.evaluator.graph.field(keyword || type, member.optional === true, rustOf(context.scope, member));
    if ("kind" in member && member.kind === "get") field.isGetter = true;
    const result =
      "kind" in member && member.kind === "method" && ("value" in member ? member.value : member).returnType;
    if (result) field.returns = () => this.evaluator.graph.settle(this.annotated(result, context));
    this.fields.set(String(name), field);
  }

  private typeOfMember(member: NamedMember, context: Context): Lazy {
    if ("kind" in member) {
      if (member.kind !== "get") return () => (member.kind === "set" ? UNKNOWN : FUNCTION);
      return this.annotated(("value" in member ? member.value : member).returnType, context);
    }
    const initial = "value" in member && member.value;
    if (member.typeAnnotation || !initial) return this.annotated(member.typeAnnotation, context);
    return () => typeOfExpression(this.evaluator, initial, context, false);
  }

  private addParameterProperties(constructor: ES.MethodDefinition, context: Context): void {
    for (const property of constructor.value.params) {
      if (property.type !== "TSParameterProperty") continue;
      const { parameter } = property;
      const name = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
      if (name.type !== "Identifier") continue;
      const type =
        parameter.type === "AssignmentPattern" && !name.typeAnnotation
          ? () => typeOfExpression(this.evaluator, parameter.right, context, false)
          : this.annotated(name.typeAnnotation, context);
      const field = this.evaluator.graph.field(type, Boolean(name.optional), rustOf(context.scope, property));
      this.fields.set(name.name, field);
    }
  }

  private annotated(annotation: ES.TSTypeAnnotation | null | undefined, context: Context): Lazy {
    return () => (annotation ? this.evaluator.evaluate(annotation.typeAnnotation, context) : UNKNOWN);
  }
}
