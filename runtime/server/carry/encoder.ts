import { Tag } from "../../shared/carried-format.js";
import { refusePromise } from "../stream/misplaced.js";
import { mayBeInstance, travelsAsFields } from "./classes.js";
import { UNCOVERED, type Coverage } from "./coverage.js";
import { Instance, type Writer } from "./instances.js";
import { HOLE, UNDEFINED, quote, scalarJson, tagged, taggedList } from "./json.js";
import { CONVERSIONS, CONVERSIONS_AND_JSON, isCollection, isRecord, ownMethodOf, type Fields } from "./kinds.js";
import type { JointNeed } from "./joint-need.js";
import type { FindInDefaults } from "./module-objects.js";
import { foundAmong, isCopy, isHidden } from "./narrowing.js";
import type { Use } from "./need.js";
import { warnOfLoss, warnOfUntiedRows } from "./warnings.js";

/** The browser gets the value from the markup, or from a child. */
const RECOVERED = "";

/** JSON, `RECOVERED`, or nothing where the value is to stay absent. */
type Encoded = string | undefined;

type Surroundings = Use & { isInInstance?: true };

const NO_USE: Surroundings = {};

export class UnsendableError extends TypeError {}

/** A step is a key, or a call of a method. */
const pathText = (path: (string | number)[]): string =>
  path.map((key) => (/^[a-z_$][\w$]*(?:\(.*\))?$/i.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`)).join("");

const readsItems = (need?: JointNeed): boolean => !!need && (need.listsKeys || need.fieldNames.length > 0);

// Whether the browser makes the container without being told to. Something must stand where it would make anything else.

const objectExists = ({ showsValue, buildsArray, buildsObject, children }: Coverage): boolean =>
  !showsValue && !buildsArray && (buildsObject || !!children);

const arrayExists = ({ showsValue, buildsArray, buildsObject, children }: Coverage): boolean =>
  !showsValue && !buildsObject && (buildsArray || readsItems(children));

/** Writes what the browser reads of one component's data, less what it can get from the markup. */
export class Encoder {
  readonly #path: (string | number)[] = [];
  readonly #ancestors: object[] = [];
  /** Of the objects that are carried complete. Most renders have none. */
  #ids?: Map<object, number>;
  #references = 0;
  /** Of the value in hand, with that of the values above it. */
  #use = NO_USE;

  /** @param omits Asked about each top-level field, with the error where it could not be written. */
  constructor(
    private readonly tag: string,
    private readonly shared: Map<object, JointNeed> | undefined,
    private readonly findInDefaults: FindInDefaults | undefined,
    private readonly omits: (field: string, error?: UnsendableError) => boolean,
  ) {}

  encodeRoot(data: object, need: JointNeed, coverage: Coverage): string {
    this.#ancestors.push(data);
    this.#use = need.use ?? NO_USE;
    return this.#record(data as Fields, need, coverage, true) || "";
  }

  get #writer(): Writer {
    return {
      complete: (step, value, need, use) =>
        this.#using({ ...use, isInInstance: true }, () => this.#below(step, value, need, UNCOVERED)),
      fail: (what, fix) => this.#fail(what, fix),
    };
  }

  #fail(what: string, fix: string): never {
    throw new UnsendableError(`<${this.tag}> cannot send data${pathText(this.#path)} to the browser: ${what}. ${fix}`);
  }

  #warn(loss: string): void {
    warnOfLoss(`<${this.tag}> sends data${pathText(this.#path)} to the browser`, loss);
  }

  #below(key: string | number, value: unknown, need: JointNeed | undefined, coverage: Coverage): Encoded {
    if (!need) return undefined;
    if (this.#isScalar(value)) return this.#scalar(value, need, coverage);
    this.#path.push(key);
    const outer = this.#use;
    if (need.use) this.#use = { ...outer, ...need.use };
    const encoded = this.#value(value, need, coverage);
    this.#use = outer;
    this.#path.pop();
    return encoded;
  }

  /** Whether it can be written as it is, which cannot fail. */
  #isScalar(value: unknown): boolean {
    if (typeof value !== "object") return typeof value !== "function" && typeof value !== "symbol";
    return value === null || (value instanceof Date && !this.shared?.has(value));
  }

  #using(use: Surroundings, encode: () => Encoded): Encoded {
    const outer = this.#use;
    this.#use = use;
    try {
      return encode();
    } finally {
      this.#use = outer;
    }
  }

  #value(value: unknown, need: JointNeed, coverage: Coverage): Encoded {
    if (typeof value !== "object" || value === null) return this.#scalar(value, need, coverage);
    refusePromise(value);
    const path = this.findInDefaults?.(`${this.#path[0]}`, value);
    if (path) {
      this.#references++;
      return path;
    }
    if (this.#isLeftToChild(value, need, coverage)) return RECOVERED;
    if (this.#ancestors.includes(value))
      this.#fail("it contains itself", "Refer to the outer object by an id instead.");
    // A transport is given copies of the records in its instance.
    const shared = this.shared && foundAmong(this.shared, value);
    // Where a primitive was declared, the browser may lack the code to complete an array from several places.
    if (!shared) return this.#container(value, need, need.isScalar && Array.isArray(value) ? UNCOVERED : coverage);
    return this.#shared(shared, this.shared!.get(shared)!);
  }

  #shared(value: object, wholeNeed: JointNeed): Encoded {
    return this.#using({ ...this.#use, ...wholeNeed.use }, () =>
      this.#complete(value, () => this.#container(value, wholeNeed, UNCOVERED)),
    );
  }

  #isLeftToChild(value: object, need: JointNeed, coverage: Coverage): boolean {
    if (coverage.children !== need || coverage.childCount > 1 || coverage.hasOwnSources) return false;
    if (this.shared || this.findInDefaults) return false;
    // A child that is given anything but a record as its whole data reads nothing into it.
    return !coverage.place || travelsAsFields(value) || (isRecord(value) && !coverage.buildsObject);
  }

  /** The browser adds nothing from the markup to such an object, and has one of it however often it is written. */
  #complete(value: object, encode: () => Encoded): string {
    this.#references++;
    const ids = (this.#ids ??= new Map());
    if (ids.has(value)) return tagged(Tag.shared, ids.get(value));
    const id = ids.size;
    ids.set(value, id);
    return tagged(Tag.shared, id, encode()!);
  }

  /** Forgets the objects of some output that is thrown away. */
  #keepIds(count: number): void {
    for (const [object, id] of this.#ids ?? []) if (id >= count) this.#ids!.delete(object);
  }

  #scalar(value: unknown, need: JointNeed, coverage: Coverage): Encoded {
    const { children } = coverage;
    const isMisread =
      coverage.misreads(value) ||
      (value === undefined &&
        children?.isDefaulted &&
        (children !== need || coverage.childCount > 1 || coverage.isGivenAsField));
    if (!isMisread) {
      if (value === undefined) return undefined;
      if (coverage.showsValue || children) return RECOVERED;
    }
    return (
      scalarJson(value) ?? this.#fail(`it is a ${typeof value}`, "Keep it in the class or the module, not in data.")
    );
  }

  #container(value: object, need: JointNeed, coverage: Coverage): Encoded {
    if (value instanceof Date) return scalarJson(value);
    const isConverted = this.#use.converted || need.isScalar;
    const isInstance = mayBeInstance(value) || (isConverted && !!ownMethodOf(value, CONVERSIONS));
    const journey = isInstance && new Instance(value as Fields, need, this.#use, this.#writer).travel();
    if (journey) warnOfUntiedRows(this.tag, value, coverage);
    if (journey) return "json" in journey ? journey.json : this.#scalar(journey.text, need, coverage);
    const method = this.#use.escapes && ownMethodOf(value, CONVERSIONS_AND_JSON);
    if (method)
      this.#warn(`without its ${String(method)} method. Leave that out, or use a class that has a transport.`);
    this.#ancestors.push(value);
    const encoded = Array.isArray(value)
      ? this.#array(value, need, coverage)
      : isCollection(value)
        ? this.#collection(value, need)
        : this.#record(value as Fields, need, coverage, objectExists(coverage));
    this.#ancestors.pop();
    return encoded;
  }

  #record(value: Fields, need: JointNeed, coverage: Coverage, exists: boolean): Encoded {
    const ids = this.#ids?.size ?? 0;
    const isRoot = this.#path.length === 0;
    const mayHide = isCopy(value);
    let json = "";
    let entries = 0;
    let holes = 0;
    for (const field of need.fieldsOf(value)) {
      const { key } = field;
      // What every object inherits is there in the browser too.
      if (field.isInherited && !Object.hasOwn(value, key)) continue;
      if (mayHide && isHidden(value, key) && !need.isNamed(key)) continue;
      let encoded = isRoot
        ? this.#topLevel(key, value[key], field.need, coverage.field(key))
        : this.#below(key, value[key], field.need, coverage.field(key));
      // That would keep the markup from being read as its value, but would make it a key.
      if (need.listsKeys && encoded === UNDEFINED && !(key in value) && !isRoot) return this.#whole(value, need, ids);
      if (need.listsKeys && Object.hasOwn(value, key)) {
        if (encoded === RECOVERED) holes++;
        encoded = encoded === RECOVERED ? HOLE : (encoded ?? (value[key] === undefined ? UNDEFINED : undefined));
      }
      if (encoded) json = json + (entries++ ? field.later : field.first) + encoded;
    }
    // One key has no order to keep.
    return exists && entries === holes && holes < 2 ? RECOVERED : entries ? json + "}" : "{}";
  }

  /** Starts a record again, with no help from the markup. There were `ids` objects before it. */
  #whole(value: Fields, need: JointNeed, ids: number): string {
    this.#keepIds(ids);
    return this.#complete(value, () => this.#record(value, need, UNCOVERED, false));
  }

  #topLevel(key: string, value: unknown, need: JointNeed, coverage: Coverage): Encoded {
    if (this.omits(key)) return undefined;
    const ids = this.#ids?.size ?? 0;
    const use = this.#use;
    try {
      return this.#below(key, value, need, coverage);
    } catch (error) {
      if (!(error instanceof UnsendableError) || !this.omits(key, error)) throw error;
      this.#path.length = 0;
      this.#ancestors.length = 1;
      this.#use = use;
      this.#keepIds(ids);
      return undefined;
    }
  }

  #array(value: unknown[], need: JointNeed, coverage: Coverage): Encoded {
    const indexes: number[] = [];
    const items: string[] = [];
    for (let index = 0; index < value.length; index++) {
      const itemNeed = need.item(index);
      if (!itemNeed) continue;
      if (value[index] === undefined && !(index in value)) this.#warn("with undefined in its gaps. Fill the array.");
      const references = this.#references;
      // An unread row stands for an object, so here absence has to be said.
      const encoded = this.#below(index, value[index], itemNeed, coverage.item(index)) ?? UNDEFINED;
      if (!encoded) continue;
      // Nothing observes the inside of an instance, so a stand-in there would never be replaced by its item.
      const isEager = references !== this.#references && !this.#use.isInInstance;
      indexes.push(index);
      items.push(isEager ? tagged(Tag.eager, encoded) : encoded);
    }
    const properties = need.propertiesOf(value).map((key) => {
      const encoded = this.#below(key, Reflect.get(value, key), need.field(key), UNCOVERED);
      return `,${quote(key)}:${encoded ?? UNDEFINED}`;
    });
    if (!properties.length) {
      if (!items.length && arrayExists(coverage)) return RECOVERED;
      if (items.length === value.length || !readsItems(need)) return taggedList(Tag.array, items);
    }
    const entries = items.map((item, position) => `,"${indexes[position]}":${item}`);
    return tagged(Tag.sparse, `{"length":${value.length}${entries.join("")}${properties.join("")}}`);
  }

  #collection(value: Map<unknown, unknown> | Set<unknown>, need: JointNeed): string {
    const whole = (key: string | number, member: unknown, need: JointNeed): string =>
      this.#below(key, member, need, UNCOVERED) ?? UNDEFINED;
    if (value instanceof Set)
      return taggedList(
        Tag.set,
        Array.from(value, (member, index) => whole(index, member, need.members)),
      );
    const entries = Array.from(value, ([key, member], index) => {
      const label = typeof key === "string" ? key : index;
      return tagged(Tag.array, whole(label, key, need.mapKeys), whole(label, member, need.members));
    });
    return taggedList(Tag.map, entries);
  }
}
