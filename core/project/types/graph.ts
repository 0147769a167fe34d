import type * as ES from "@oxc-project/types";
import type { DataType, Field, ObjectType } from "../data-type.js";

export const UNKNOWN: DataType = { kind: "unknown", cause: "unresolved" };
export const ANY: DataType = { kind: "unknown" };
export const PARAMETER: DataType = { kind: "unknown", cause: "parameter" };
export const PLATFORM: DataType = { kind: "unknown", cause: "platform" };
/** `never` and `{}` matter while types are combined. Callers see both as `unknown`. */
export const NEVER: DataType = { kind: "union", members: [] };
export const EMPTY: DataType = { kind: "object", fields: new Map() };
/** A pattern such as `on${string}`: a string, though not every string is one. */
export const SOME_STRINGS: DataType = { kind: "string" };

/** The types that the kind of their node settles. */
export const KEYWORDS: Partial<Record<ES.TSType["type"], DataType>> = {
  TSStringKeyword: { kind: "string" },
  TSNumberKeyword: { kind: "number" },
  TSBooleanKeyword: { kind: "boolean" },
  TSBigIntKeyword: { kind: "bigint" },
  TSNullKeyword: { kind: "null" },
  TSUndefinedKeyword: { kind: "undefined" },
  TSVoidKeyword: { kind: "undefined" },
  TSFunctionType: { kind: "function" },
  TSConstructorType: { kind: "function" },
  TSTemplateLiteralType: SOME_STRINGS,
  TSAnyKeyword: ANY,
  TSUnknownKeyword: ANY,
  TSNeverKeyword: NEVER,
  TSObjectKeyword: EMPTY,
};

export type Lazy = () => DataType;

const MAX_DEPTH = 150;
const MAX_STEPS = 50_000;

/**
 * Builds type graphs. A node's own shape is worked out at once and its fields and elements on demand, so that a type
 * is whole before anything inside it (`Partial<Self>`, a subtype) looks at it. `settle` then leaves plain data.
 */
export class Graph {
  private depth = 0;
  private steps = 0;
  private readonly ids = new Map<unknown, number>();

  /** Numbers objects by identity and strings by value, for use in keys. */
  id(value: unknown): number {
    const id = this.ids.get(value) ?? this.ids.size;
    this.ids.set(value, id);
    return id;
  }

  /** Gives `unknown` past the limits on depth and work. */
  step(compute: Lazy, cost = 1): DataType {
    this.steps += cost;
    if (this.depth > MAX_DEPTH || this.steps > MAX_STEPS) return UNKNOWN;
    this.depth++;
    const type = compute();
    this.depth--;
    return type;
  }

  /** Computes once. A type that needs itself to find its own shape meets `unknown`. */
  lazy(compute: Lazy): Lazy {
    let type: DataType | undefined;
    return () => {
      if (type) return type;
      type = UNKNOWN;
      return (type = this.step(compute));
    };
  }

  /** Adds a child that is computed when first read. */
  defer<Owner extends object, Key extends string>(owner: Owner, key: Key, child: Lazy): Owner & Record<Key, DataType> {
    const compute = this.lazy(child);
    const property = { enumerable: true, configurable: true, get: () => visible(compute()) };
    return Object.defineProperty(owner, key, property) as Owner & Record<Key, DataType>;
  }

  field(type: Lazy | DataType, optional: boolean, rust: string[] = []): Field {
    this.steps++;
    return typeof type === "function"
      ? this.defer({ optional, rust }, "type", type)
      : { optional, rust, type: visible(type) };
  }

  object(fields: Map<string, Field>, rest?: Lazy): ObjectType {
    const type: ObjectType = { kind: "object", fields };
    return rest ? this.defer(type, "rest", rest) : type;
  }

  list(kind: "array" | "set", element: Lazy): DataType {
    return this.defer({ kind }, "element", element);
  }

  tuple(members: Lazy[]): DataType {
    const elements: DataType[] = [];
    members.forEach((member, index) => this.defer(elements, String(index), member));
    return { kind: "tuple", elements };
  }

  /** Computes all that can be reached, breadth first so that the limit on work cuts off only the remotest parts. */
  settle(compute: Lazy): DataType {
    this.steps = 0;
    const root = visible(compute());
    const owners = new Set<object>([root]);
    for (const owner of owners) {
      if (owner instanceof Map) for (const field of owner.values()) owners.add(field);
      for (const key of Object.keys(owner)) {
        const value: unknown = Reflect.get(owner, key);
        if (typeof value !== "object" || !value) continue;
        // A deferred child has no setter.
        if (!Reflect.set(owner, key, value)) Object.defineProperty(owner, key, { value, writable: true });
        owners.add(value);
      }
    }
    return root;
  }
}

/** An object's `rest`, without computing it. */
export function restOf(type: ObjectType): Lazy | undefined {
  return "rest" in type ? () => type.rest ?? UNKNOWN : undefined;
}

function visible(type: DataType): DataType {
  return type === NEVER ? UNKNOWN : type === EMPTY ? ANY : type;
}
