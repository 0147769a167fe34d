import type { DataType } from "../../project/data-type.js";
import type { ChildNode, Source } from "../model.js";
import { fieldType, isScalar, itemType } from "../types.js";

/** The steps down from an object. `null` stands for any key. */
export type Steps = (string | null)[];

/** A value is handed to a child, which reads it as the part of its own data at `steps`, less the fields in `without`. */
export interface ChildLink {
  child: ChildNode;
  steps: Steps;
  without?: string[];
}

/** What browser code reads of one value in the data. */
export class Need {
  /** Code looks at the value itself. One that is only handed on is not read. */
  isRead = false;
  /** It goes where the analysis cannot follow, so all that its type declares counts as read. */
  isWhole = false;
  /** Its length, or the presence and order of its keys, matters. */
  listsKeys = false;
  /** The component has a default for it. */
  isDefaulted = false;
  /** Code stores it somewhere, perhaps where it was. */
  isStored = false;
  /** On the root: what is read if the browser makes the component anew, where its passive children make that more. */
  ifRemade?: Need;
  /** Why it is needed, in the words of the first code that needed it. */
  reason = "";
  readonly fields = new Map<string, Need>();
  /** Of every item or value. */
  each?: Need;
  readonly links: ChildLink[] = [];
  /** The other places in the data that code stores it in. */
  readonly movesTo = new Set<Need>();
  readonly sources: Source[] = [];

  constructor(
    readonly type: DataType,
    readonly parent?: Need,
    readonly key: string | null = null,
  ) {}

  get isScalar(): boolean {
    return !!this.parent && isScalar(this.type);
  }

  get steps(): Steps {
    return this.parent ? [...this.parent.steps, this.key] : [];
  }

  get below(): Need[] {
    return this.each ? [...this.fields.values(), this.each] : [...this.fields.values()];
  }

  /** False for a place that code only writes. */
  get isUsed(): boolean {
    return this.isRead || this.links.length > 0 || this.movesTo.size > 0;
  }

  field(key: string): Need {
    if (!this.fields.has(key)) this.fields.set(key, new Need(fieldType(this.type, key), this, key));
    return this.fields.get(key)!;
  }

  item(): Need {
    return (this.each ??= new Need(itemType(this.type), this));
  }

  /** This and everything below it, outermost first. */
  all(): Need[] {
    return [this, ...this.below.flatMap((need) => need.all())];
  }
}
