import type TypeScript from "typescript";
import { dataTypes, type DataType, type Field, type ObjectType } from "../../core/tooling.js";
import { orderMembers, orderProperties } from "./order.js";
import { toPath } from "./program.js";

const { ANY, PARAMETER, PLATFORM, UNKNOWN, literalType, union } = dataTypes;

/** A generic type can expand for ever. What lies beyond this many objects is unknown. */
const MAX_OBJECTS = 3000;

/** Turns the checker's types into the compiler's, which hold on to nothing of the program. */
export class TypeConverter {
  /** False once a part has been met that has an error, such as a name that is not declared. */
  isComplete = true;
  readonly #checker: TypeScript.TypeChecker;
  readonly #converted = new Map<TypeScript.Type, DataType>();
  /** Filled in breadth first, so that the limit cuts off only the remotest parts. */
  readonly #unfilled: (() => void)[] = [];

  constructor(
    private readonly ts: typeof TypeScript,
    private readonly program: TypeScript.Program,
  ) {
    this.#checker = program.getTypeChecker();
  }

  convert(node: TypeScript.TypeNode): DataType {
    const root = this.#of(this.#checker.getTypeFromTypeNode(node));
    for (const fill of this.#unfilled) fill();
    if (this.ts.isTypeAliasDeclaration(node.parent) && root.kind === "object")
      root.declaration ??= declarationOf(node.parent.name.text, node);
    return root;
  }

  #of(type: TypeScript.Type): DataType {
    if (!this.#converted.has(type)) this.#converted.set(type, this.#build(type));
    return this.#converted.get(type)!;
  }

  #build(type: TypeScript.Type): DataType {
    const { TypeFlags } = this.ts;
    const is = (flags: TypeScript.TypeFlags): boolean => (type.flags & flags) !== 0;
    if (is(TypeFlags.Any) && type !== this.#checker.getAnyType()) {
      this.isComplete = false;
      return UNKNOWN;
    }
    if (is(TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive | TypeFlags.ESSymbolLike)) return ANY;
    if (is(TypeFlags.Void | TypeFlags.Undefined | TypeFlags.Never)) return { kind: "undefined" };
    if (is(TypeFlags.Null)) return { kind: "null" };
    if (type.isUnion())
      return union(orderMembers(this.ts, this.#checker, type.types).map((member) => this.#of(member)));
    if (type.isStringLiteral() || type.isNumberLiteral()) return literalType(type.value);
    if (is(TypeFlags.BooleanLiteral)) return literalType(this.#checker.typeToString(type) === "true");
    if (is(TypeFlags.StringLike)) return { kind: "string" };
    if (is(TypeFlags.NumberLike)) return { kind: "number" };
    if (is(TypeFlags.BigIntLike)) return { kind: "bigint" };
    if (is(TypeFlags.Instantiable)) return PARAMETER;
    if (this.#unfilled.length > MAX_OBJECTS) return UNKNOWN;
    if (!type.isIntersection()) return this.#structure(type);
    // An object beside a primitive or a collection is a brand.
    const base = type.types.find(
      (part) => !(part.flags & (TypeFlags.Object | TypeFlags.Instantiable)) || this.#platformClassOf(part),
    );
    if (base && !(base.flags & TypeFlags.NonPrimitive)) return this.#of(base);
    return this.#object(
      type,
      type.types.some((part) => part.flags & TypeFlags.Instantiable),
    );
  }

  #structure(type: TypeScript.Type): DataType {
    const checker = this.#checker;
    const argumentsOf = (generic: TypeScript.Type): readonly TypeScript.Type[] =>
      checker.getTypeArguments(generic as TypeScript.TypeReference);
    if (checker.isTupleType(type)) {
      const { combinedFlags } = (type as TypeScript.TupleTypeReference).target;
      const elements = (): DataType[] => argumentsOf(type).map((element) => this.#of(element));
      const varies = combinedFlags & this.ts.ElementFlags.NonRequired;
      return varies
        ? this.#later("array", () => ({ element: union(elements()) }))
        : this.#later("tuple", () => ({ elements: elements() }));
    }
    const platform = this.#platformClassOf(type);
    const argument = (index: number): DataType => this.#of(argumentsOf(platform!)[index]);
    switch (platform?.symbol.name.replace(/^Readonly/, "")) {
      case undefined:
        return type.getCallSignatures().length + type.getConstructSignatures().length
          ? { kind: "function" }
          : this.#object(type);
      case "Array":
        return this.#later("array", () => ({ element: argument(0) }));
      case "Set":
        return this.#later("set", () => ({ element: argument(0) }));
      case "Map":
        return this.#later("map", () => ({ key: argument(0), value: argument(1) }));
      case "Promise":
      case "PromiseLike":
        return this.#of(checker.getAwaitedType(type) ?? checker.getAnyType());
      case "Date":
        return { kind: "date" };
      case "Function":
        return { kind: "function" };
      case "Object":
      case "Iterable":
      case "ArrayLike":
        return ANY;
      default:
        return PLATFORM;
    }
  }

  /** The class of the platform's that a type is, or extends. Other types that it declares are records like any other. */
  #platformClassOf(type: TypeScript.Type): TypeScript.Type | undefined {
    const { SymbolFlags } = this.ts;
    const { symbol } = type;
    if (!symbol || !(symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class))) return undefined;
    const isOfLibrary = symbol.declarations?.some((node) =>
      this.program.isSourceFileDefaultLibrary(node.getSourceFile()),
    );
    if (isOfLibrary)
      return symbol.flags & SymbolFlags.Value || /^Readonly|Like$|^Iterable$/.test(symbol.name) ? type : undefined;
    const bases = type.isClassOrInterface() ? this.#checker.getBaseTypes(type) : [];
    return bases.map((base) => this.#platformClassOf(base)).find((base) => base);
  }

  /** @param isOpen It has the fields of a type parameter too. */
  #object(type: TypeScript.Type, isOpen = false): DataType {
    const { SymbolFlags, TypeFlags } = this.ts;
    const checker = this.#checker;
    // Symbols and `#private` fields have names that no key has.
    const properties = checker.getPropertiesOfType(type).filter(({ escapedName }) => !/^__[@#]/.test(`${escapedName}`));
    const indexes = checker
      .getIndexInfosOfType(type)
      .filter(({ keyType }) => !(keyType.flags & TypeFlags.ESSymbolLike));
    const isMapped = ((type as TypeScript.ObjectType).objectFlags & this.ts.ObjectFlags.Mapped) !== 0;
    const hasBrokenBase = type.symbol?.declarations?.some((node) => this.#hasBrokenBase(node));
    if (hasBrokenBase) this.isComplete = false;
    if (!properties.length && !indexes.length) return hasBrokenBase ? UNKNOWN : isOpen ? PARAMETER : ANY;

    return this.#later("object", (): Partial<ObjectType> => {
      const fields = new Map<string, Field>();
      for (const property of isMapped ? orderProperties(properties) : properties) {
        const optional = (property.flags & SymbolFlags.Optional) !== 0;
        const declared = this.#of(checker.getTypeOfSymbol(property));
        // This is how a type says that a field is not there.
        if (declared.kind === "undefined") continue;
        const present =
          optional && declared.kind === "union"
            ? union(declared.members.filter(({ kind }) => kind !== "undefined"))
            : declared;
        fields.set(property.name, {
          type: present,
          optional,
          rust: [],
          ...(property.flags & SymbolFlags.GetAccessor && { isGetter: true }),
          // A model's methods lead to all of its library. A result that escapes gets a warning instead.
          ...(this.#mayGiveRecords(property) && { returns: () => UNKNOWN }),
        });
      }
      const rests = [
        ...indexes.map((index) => this.#of(index.type)),
        ...(hasBrokenBase ? [UNKNOWN] : isOpen ? [PARAMETER] : []),
      ];
      const isGeneric = (type as TypeScript.ObjectType).objectFlags & this.ts.ObjectFlags.Reference;
      const hasMethods = properties.some(({ flags }) => flags & SymbolFlags.Method);
      const given = isGeneric && hasMethods ? checker.getTypeArguments(type as TypeScript.TypeReference) : [];
      const kept: DataType = { kind: "tuple", elements: given.map((argument) => this.#of(argument)) };
      return {
        fields,
        ...(given.length && { kept }),
        ...(rests.length && { rest: union(rests) }),
        declaration: this.#declarationOf(type),
      };
    });
  }

  #mayGiveRecords(property: TypeScript.Symbol): boolean {
    const mayBeRecord = (type: TypeScript.Type): boolean => {
      if (type.isUnion()) return type.types.some(mayBeRecord);
      if (this.#checker.isArrayType(type)) return mayBeRecord(type.getNumberIndexType()!);
      return (type.flags & this.ts.TypeFlags.StructuredOrInstantiable) !== 0 && !this.#platformClassOf(type);
    };
    const signatures = this.#checker.getTypeOfSymbol(property).getCallSignatures();
    return signatures.some((signature) => mayBeRecord(signature.getReturnType()));
  }

  /** The checker passes over a base that it cannot find, as if that had no fields. */
  #hasBrokenBase(node: TypeScript.Node): boolean {
    const { ts } = this;
    if (!ts.isInterfaceDeclaration(node) && !ts.isClassDeclaration(node)) return false;
    const bases = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
    return bases.some((base) => this.#checker.getTypeAtLocation(base).flags & ts.TypeFlags.Any);
  }

  #declarationOf(type: TypeScript.Type): ObjectType["declaration"] {
    const { aliasSymbol, aliasTypeArguments } = type;
    const symbol = aliasSymbol ?? (type.isClassOrInterface() ? type.symbol : undefined);
    const node = symbol?.declarations?.[0];
    return node && !aliasTypeArguments?.length ? declarationOf(symbol.name, node) : undefined;
  }

  /** A type whose parts are converted once it can be referred to. */
  #later(kind: DataType["kind"], parts: () => object): DataType {
    const type = { kind };
    this.#unfilled.push(() => Object.assign(type, parts()));
    return type as DataType;
  }
}

function declarationOf(name: string, node: TypeScript.Node): ObjectType["declaration"] {
  return { name, file: toPath(node.getSourceFile().fileName), rust: [] };
}
