import { ANY, fieldOf, withLinks, type Shape } from "./shape.js";

const ids = new WeakMap<Shape, number>();
let nextId = 0;

const idOf = (shape: Shape): number => ids.get(shape) ?? (ids.set(shape, nextId), nextId++);

/** By the newest of their shapes, so that they go when a reloaded module's shapes do. */
const readings = new WeakMap<Shape, Map<string, Reading>>();

/**
 * Several shapes of one value, as one. There is a single reading for each set of shapes, and each remembers what it
 * leads to, so that links are followed once for a process and not once for each row.
 */
export class Reading {
  /** The named fields, sorted, so that the output does not depend on which module was loaded first. */
  readonly fieldNames: string[];
  readonly listsKeys: boolean;
  readonly isScalar: boolean;
  readonly isDefaulted: boolean;
  readonly hasEach: boolean;
  readonly #shapes: Shape[];
  readonly #fields = new Map<string, Reading | undefined>();
  readonly #unions = new WeakMap<Reading, Reading>();
  #each?: Reading | null;
  #objectFields?: [string, Reading][];

  private constructor(shapes: Shape[]) {
    const names = shapes.flatMap((shape) => Object.keys(shape.fields ?? {})).sort();
    this.#shapes = shapes;
    // Through an object, which puts integer keys first as the browser's parser will.
    this.fieldNames = Object.keys(Object.fromEntries(names.map((name) => [name, true])));
    this.hasEach = shapes.some((shape) => shape.each);
    this.listsKeys = this.hasEach || shapes.some((shape) => shape.keys);
    this.isScalar = shapes.every((shape) => shape.scalar);
    this.isDefaulted = shapes.some((shape) => shape.defaulted);
  }

  /** Nothing where none of the shapes reads the value. */
  static of(shapes: (Shape | undefined)[]): Reading | undefined {
    const readers = withLinks(shapes.filter((shape) => shape !== undefined)).filter((shape) => shape.read);
    if (!readers.length) return undefined;
    readers.sort((left, right) => idOf(right) - idOf(left));
    const key = readers.map(idOf).join();
    const known = readings.get(readers[0]) ?? new Map<string, Reading>();
    readings.set(readers[0], known);
    if (!known.has(key)) known.set(key, new Reading(readers));
    return known.get(key);
  }

  static union(left: Reading | undefined, right: Reading | undefined): Reading | undefined {
    if (!left || !right || left === right) return left ?? right;
    if (!left.#unions.has(right)) left.#unions.set(right, Reading.of([...left.#shapes, ...right.#shapes])!);
    return left.#unions.get(right);
  }

  get each(): Reading | undefined {
    if (this.#each === undefined) this.#each = Reading.of(this.#shapes.map((shape) => shape.each)) ?? null;
    return this.#each ?? undefined;
  }

  /** Of a `Map`'s values or a `Set`'s members. Only a declared type says what is read of those. */
  get members(): Reading {
    return (this.#shapes.some((shape) => shape.collection) && this.each) || everything();
  }

  /** The named fields that are expected to hold objects. */
  get objectFields(): [string, Reading][] {
    return (this.#objectFields ??= this.fieldNames.flatMap((name): [string, Reading][] => {
      const reading = this.field(name);
      return reading && !reading.isScalar ? [[name, reading]] : [];
    }));
  }

  field(key: string): Reading | undefined {
    const known = this.#fields.get(key);
    if (known || this.#fields.has(key)) return known;
    if (!this.fieldNames.includes(key)) return this.each;
    const reading = Reading.of(this.#shapes.flatMap((shape) => [fieldOf(shape, key), shape.each]));
    this.#fields.set(key, reading);
    return reading;
  }

  item(index: number): Reading | undefined {
    return this.fieldNames.length ? this.field(`${index}`) : this.each;
  }
}

let wholeReading: Reading | undefined;

export const everything = (): Reading => (wholeReading ??= Reading.of([ANY])!);
