import type { DataType } from "../../project/data-type.js";
import type { ChildNode, Source } from "../model.js";
import { UNKNOWN, fieldType, isOnly, isScalar, memberType, presentMembersOf } from "../types.js";
import { resultTypeOf } from "./instance-types.js";

/** The steps down from an object. `null` stands for any key. */
export type Steps = (string | null)[];

/** A value is handed to a child, which reads it as the part of its own data at `steps`, less the fields in `without`. */
export interface ChildLink {
  child: ChildNode;
  steps: Steps;
  without?: string[];
  /** Present where the child takes in more than this type declares, by a looser type of its own. */
  bound?: DataType;
}

/** A method that rendering calls on a value, with arguments that are always the same. */
export interface MethodCall {
  name: string;
  args: unknown[];
  /** What is read of the result, which has no place in the data. */
  result: Need;
}

/** What browser code reads of one value in the data. */
export class Need {
  /** Code looks at the value itself. One that is only handed on is not read. */
  isRead = false;
  /** It is converted, or goes where the analysis cannot follow, so all that its type declares counts as read. */
  isWhole = false;
  /** Code turns it into a primitive, as showing it does. */
  isConverted = false;
  /** It goes to what takes an object's fields in place of its text, as `$class` does. */
  isTakenApart = false;
  /** Code needs more of an instance than its text, its fields and `calls`. */
  escapes = false;
  /** It goes to code that is not followed, which can tell what it really is. */
  isLost = false;
  /** `instanceof` asks whether it is of a class that is not the platform's. */
  testsClass = false;
  /** Code asks whether it is the very same as another. */
  isCompared = false;
  /** Code calls it, here or in a child. */
  isCalled = false;
  /** No code names this field. It is read because its owner's type declares it, as under a computed key. */
  isImplied = false;
  /** Its length, or the presence and order of its keys, matters. */
  listsKeys = false;
  /** The component has a default for it. */
  isDefaulted = false;
  /** Code stores it somewhere, perhaps where it was. */
  isStored = false;
  /** Code stores something in its place. */
  isReplaced = false;
  /** On the root: what is read if the browser makes the component anew, where its passive children make that more. */
  ifRemade?: Need;
  /** On the root: code that renders, here or in a child, takes in all the fields that a record happens to have. */
  isRenderedWhole = false;
  /** Why it is needed, in the words of the first code that needed it. */
  reason = "";
  readonly fields = new Map<string, Need>();
  /** Of every item or value, and of a `Map`'s keys where those are objects. */
  each?: Need;
  /** By name and arguments. */
  readonly calls = new Map<string, MethodCall>();
  readonly links: ChildLink[] = [];
  /** The other places in the data that code stores it in, or that stand for it in a recursion. */
  readonly movesTo = new Set<Need>();
  readonly sources: Source[] = [];

  /** @param isInData False for the result of a method, and for all below it. */
  constructor(
    public type: DataType,
    readonly parent?: Need,
    readonly key: string | null = null,
    readonly isInData: boolean = parent?.isInData ?? true,
  ) {}

  get isScalar(): boolean {
    return !!this.parent && isScalar(this.type);
  }

  /** Declared to be a `Map` or a `Set`, so that `each` says what is read of its members. */
  get isCollection(): boolean {
    return isOnly(this.type, "map") || isOnly(this.type, "set");
  }

  get steps(): Steps {
    return this.parent ? [...this.parent.steps, this.key] : [];
  }

  /** This and all that it lies in, innermost first. */
  get lineage(): Need[] {
    return this.parent ? [this, ...this.parent.lineage] : [this];
  }

  get below(): Need[] {
    const below = this.fields.size ? [...this.fields.values()] : [];
    if (this.each) below.push(this.each);
    return below;
  }

  /** False for a place that code only writes. */
  get isUsed(): boolean {
    return this.isRead || this.links.length > 0 || this.movesTo.size > 0;
  }

  /** Code takes it for a record. */
  get hasNamedFields(): boolean {
    return [...this.fields].some(([name, { isUsed }]) => isUsed && name !== "length");
  }

  /** Code does with it what nobody would with a primitive, so a type that says that it is one is wrong. */
  takeForObject(): void {
    if (this.isScalar && !isOnly(this.type, "date") && presentMembersOf(this.type).length) this.type = UNKNOWN;
  }

  field(key: string): Need {
    if (!this.fields.has(key)) this.fields.set(key, new Need(fieldType(this.type, key), this, key));
    return this.fields.get(key)!;
  }

  item(): Need {
    return (this.each ??= new Need(memberType(this.type), this));
  }

  resultOf(name: string, args: unknown[]): Need {
    const signature = `${name}(${JSON.stringify(args).slice(1, -1)})`;
    if (!this.calls.has(signature))
      this.calls.set(signature, {
        name,
        args,
        result: new Need(resultTypeOf(this.type, name), this, signature, false),
      });
    return this.calls.get(signature)!.result;
  }

  /** This and everything below it, outermost first. */
  all(): Need[] {
    return this.#addAllTo([]);
  }

  #addAllTo(all: Need[]): Need[] {
    all.push(this);
    if (this.fields.size) for (const field of this.fields.values()) field.#addAllTo(all);
    return this.each ? this.each.#addAllTo(all) : all;
  }
}
