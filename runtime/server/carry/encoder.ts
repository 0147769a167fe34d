import { Tag } from "../../shared/carried-format.js";
import { refusePromise } from "../stream/misplaced.js";
import { mayBeInstance, travelsAsFields } from "./classes.js";
import { Instance, type Writer } from "./instances.js";
import { HOLE, UNDEFINED, quote, scalarJson, tagged, taggedList } from "./json.js";
import { isCollection, isContainer, isRecord, type Fields } from "./kinds.js";
import { JointNeed } from "./joint-need.js";
import type { FindInDefaults } from "./module-objects.js";
import { foundAmong, isHidden } from "./narrowing.js";
import type { Use } from "./need.js";
import { buildsArray, buildsContainer, buildsObject, childNeeds, isGivenAsField, isRendered } from "./shown.js";
import { placesAtField, placesAtRow, type Place } from "./shown.js";
import { warnOfUntiedRows } from "./untied.js";

/** The browser gets the value from the markup, or from a child. */
const RECOVERED = "";

/** JSON, `RECOVERED`, or nothing where the value is to stay absent. */
type Encoded = string | undefined;

/** Where the browser can get a value without being sent it. */
interface Coverage {
  places: Place[];
  /** What the children that were given this value, or an object above it, recover. */
  children?: JointNeed;
  /** Two children each know only their own part, so what depends on the whole is left to their owner. */
  childCount: number;
}

type Surroundings = Use & { isInInstance?: true };

const UNCOVERED: Coverage = { places: [], childCount: 0 };

export class UnsendableError extends TypeError {}

/** A step is a key, or a call of a method. */
const pathText = (path: (string | number)[]): string =>
  path.map((key) => (/^[a-z_$][\w$]*(?:\(.*\))?$/i.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`)).join("");

/** Writes what the browser reads of one component's data, less what it can get from the markup. */
export class Encoder {
  readonly #path: (string | number)[] = [];
  readonly #ancestors = new Set<object>();
  readonly #ids = new Map<object, number>();
  #references = 0;
  /** Of the value in hand, with that of the values above it. */
  #use: Surroundings = {};
  readonly #writer: Writer = {
    complete: (step, value, need, use) =>
      this.#using({ ...use, isInInstance: true }, () => this.#below(step, value, need, { ...UNCOVERED })),
    fail: (what, fix) => this.#fail(what, fix),
  };

  /** @param omits Asked about each top-level field, with the error where it could not be written. */
  constructor(
    private readonly tag: string,
    private readonly shared: Map<object, JointNeed> | undefined,
    private readonly findInDefaults: FindInDefaults | undefined,
    private readonly omits: (field: string, error?: UnsendableError) => boolean,
  ) {}

  encodeRoot(data: object, need: JointNeed, place: Place): string {
    const coverage = this.#withChildren({ places: [place], childCount: 0 });
    this.#ancestors.add(data);
    this.#use = need.use ?? {};
    return this.#record(data as Fields, need, coverage, true) || "";
  }

  #fail(what: string, fix: string): never {
    throw new UnsendableError(`<${this.tag}> cannot send data${pathText(this.#path)} to the browser: ${what}. ${fix}`);
  }

  #withChildren(coverage: Coverage): Coverage {
    for (const need of childNeeds(coverage.places)) {
      coverage.children = JointNeed.union(coverage.children, need);
      coverage.childCount++;
    }
    return coverage;
  }

  #below(key: string | number, value: unknown, need: JointNeed | undefined, coverage: Coverage): Encoded {
    if (!need) return undefined;
    this.#path.push(key);
    this.#withChildren(coverage);
    const encoded =
      need.use && typeof value === "object"
        ? this.#using({ ...this.#use, ...need.use }, () => this.#value(value, need, coverage))
        : this.#value(value, need, coverage);
    this.#path.pop();
    return encoded;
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
    refusePromise(value);
    if (!isContainer(value) && !(value instanceof Date && this.shared?.has(value)))
      return this.#scalar(value, need, coverage);
    const path = this.findInDefaults?.(`${this.#path[0]}`, value);
    if (path) {
      this.#references++;
      return path;
    }
    if (this.#isLeftToChild(value, need, coverage)) return RECOVERED;
    if (this.#ancestors.has(value)) this.#fail("it contains itself", "Refer to the outer object by an id instead.");
    // A transport is given copies of the records in its instance.
    const shared = this.shared && foundAmong(this.shared, value);
    if (!shared) return this.#container(value, need, coverage);
    const wholeNeed = this.shared!.get(shared)!;
    return this.#using({ ...this.#use, ...wholeNeed.use }, () =>
      this.#complete(shared, () => this.#container(shared, wholeNeed, UNCOVERED)),
    );
  }

  #isLeftToChild(value: object, need: JointNeed, { places, children, childCount }: Coverage): boolean {
    if (children !== need || childCount > 1 || this.shared || this.findInDefaults) return false;
    if (places.some(({ shown }) => shown.values ?? shown.fields ?? shown.lists)) return false;
    // A child that is given anything but a record as its whole data reads nothing into it.
    return !places.length || travelsAsFields(value) || (isRecord(value) && !places.some(buildsObject));
  }

  /** The browser adds nothing from the markup to such an object, and has one of it however often it is written. */
  #complete(value: object, encode: () => Encoded): string {
    this.#references++;
    if (this.#ids.has(value)) return tagged(Tag.shared, this.#ids.get(value)!);
    const id = this.#ids.size;
    this.#ids.set(value, id);
    return tagged(Tag.shared, id, encode()!);
  }

  /** Forgets the objects of some output that is thrown away. */
  #keepIds(count: number): void {
    for (const [object, id] of this.#ids) if (id >= count) this.#ids.delete(object);
  }

  #scalar(value: unknown, need: JointNeed, { places, children, childCount }: Coverage): Encoded {
    const sources = places.flatMap(({ shown, marks }) => shown.values?.filter((at) => isRendered(at, marks)) ?? []);
    const isMisread =
      places.some(buildsContainer) ||
      sources.some(({ isExact }) => !isExact(value)) ||
      (value === undefined &&
        children?.isDefaulted &&
        (children !== need || childCount > 1 || places.some(isGivenAsField)));
    if (!isMisread) {
      if (value === undefined) return undefined;
      if (sources.length || children) return RECOVERED;
    }
    return (
      scalarJson(value) ?? this.#fail(`it is a ${typeof value}`, "Keep it in the class or the module, not in data.")
    );
  }

  #container(value: object, need: JointNeed, coverage: Coverage): Encoded {
    if (value instanceof Date) return scalarJson(value);
    const journey = mayBeInstance(value) && new Instance(value as Fields, need, this.#use, this.#writer).travel();
    if (journey) warnOfUntiedRows(this.tag, value, coverage.places);
    if (journey) return "json" in journey ? journey.json : this.#scalar(journey.text, need, coverage);
    // Something must stand here where the markup would be read as a primitive.
    const isMisread = coverage.places.some(({ shown, marks }) => shown.values?.some((at) => isRendered(at, marks)));
    this.#ancestors.add(value);
    const encoded = Array.isArray(value)
      ? this.#array(value, need, coverage, isMisread)
      : isCollection(value)
        ? this.#collection(value, need)
        : this.#record(value as Fields, need, coverage, !isMisread && this.#objectExists(coverage));
    this.#ancestors.delete(value);
    return encoded;
  }

  #objectExists({ places, children }: Coverage): boolean {
    return !places.some(buildsArray) && (!!children || places.some(buildsObject));
  }

  #record(value: Fields, need: JointNeed, { places, children, childCount }: Coverage, exists: boolean): Encoded {
    const ids = this.#ids.size;
    const ownKeys = need.listsKeys ? Object.keys(value) : [];
    const entries: string[] = [];
    let holes = 0;
    for (const key of need.listsKeys ? new Set([...ownKeys, ...need.fieldNames]) : need.fieldNames) {
      const fieldNeed = need.field(key);
      // What every object inherits is there in the browser too.
      if (!fieldNeed || (key in Object.prototype && !Object.hasOwn(value, key))) continue;
      if (isHidden(value, key) && !need.isNamed(key)) continue;
      const coverage = { places: placesAtField(places, key), children: children?.field(key), childCount };
      let encoded = this.#path.length
        ? this.#below(key, value[key], fieldNeed, coverage)
        : this.#topLevel(key, value[key], fieldNeed, coverage);
      if (need.listsKeys && encoded === UNDEFINED && !(key in value) && this.#path.length) {
        // That would keep the markup from being read as its value, but would make it a key.
        this.#keepIds(ids);
        return this.#complete(value, () => this.#record(value, need, UNCOVERED, false));
      }
      if (need.listsKeys && Object.hasOwn(value, key)) {
        if (encoded === RECOVERED) holes++;
        encoded = encoded === RECOVERED ? HOLE : (encoded ?? (value[key] === undefined ? UNDEFINED : undefined));
      }
      if (encoded) entries.push(`${quote(key)}:${encoded}`);
    }
    // One key has no order to keep.
    return exists && entries.length === holes && holes < 2 ? RECOVERED : `{${entries.join()}}`;
  }

  #topLevel(key: string, value: unknown, need: JointNeed, coverage: Coverage): Encoded {
    if (this.omits(key)) return undefined;
    const [ancestors, ids] = [[...this.#ancestors], this.#ids.size];
    try {
      return this.#below(key, value, need, coverage);
    } catch (error) {
      if (!(error instanceof UnsendableError) || !this.omits(key, error)) throw error;
      this.#path.length = 0;
      for (const object of this.#ancestors) if (!ancestors.includes(object)) this.#ancestors.delete(object);
      this.#keepIds(ids);
      return undefined;
    }
  }

  #array(value: unknown[], need: JointNeed, { places, children, childCount }: Coverage, isMisread: boolean): Encoded {
    const readsItems = (need?: JointNeed): boolean => !!need && (need.listsKeys || need.fieldNames.length > 0);
    const items: [number, string][] = [];
    for (let index = 0; index < value.length; index++) {
      const itemNeed = need.item(index);
      const references = this.#references;
      const coverage = { places: placesAtRow(places, index), children: children?.item(index), childCount };
      // An unread row stands for an object, so here absence has to be said.
      const encoded = this.#below(index, value[index], itemNeed, coverage) ?? (itemNeed && UNDEFINED);
      // Nothing observes the inside of an instance, so a stand-in there would never be replaced by its item.
      const isEager = references !== this.#references && !this.#use.isInInstance;
      if (encoded) items.push([index, isEager ? tagged(Tag.eager, encoded) : encoded]);
    }
    const exists = !isMisread && !places.some(buildsObject) && (places.some(buildsArray) || readsItems(children));
    if (exists && !items.length) return RECOVERED;
    if (items.length === value.length || !readsItems(need))
      return taggedList(
        Tag.array,
        items.map(([, item]) => item),
      );
    return tagged(
      Tag.sparse,
      `{${[`"length":${value.length}`, ...items.map(([index, item]) => `"${index}":${item}`)]}}`,
    );
  }

  #collection(value: Map<unknown, unknown> | Set<unknown>, need: JointNeed): string {
    const whole = (key: string | number, member: unknown, need: JointNeed): string =>
      this.#below(key, member, need, { ...UNCOVERED }) ?? UNDEFINED;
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
