/** What browser code reads of one value. The compiler writes these, and they join up across modules at run time. */
export interface Shape {
  /** Absent where the value is only handed on, to the shapes in `also`. */
  read?: true;
  fields?: Record<string, Shape>;
  /** What is read of every item of an array or a collection, or of every value of an object. */
  each?: Shape;
  /** The keys are listed, so their presence and order matter. */
  keys?: true;
  /** `each` describes a `Map` or a `Set`. */
  collection?: true;
  /** Declared to be a primitive. */
  scalar?: true;
  /** A component shows its own default where this is undefined. */
  defaulted?: true;
  /** Others that read the same value. A function, because components and types refer to each other in circles. */
  also?: () => Shape[];
}

/** All of a value, whatever it holds. */
export const ANY: Shape = { read: true, keys: true };
ANY.each = ANY;

/** A primitive, or all of whatever else turns up in its place. */
export const SCALAR: Shape = { ...ANY, scalar: true };

const links = new WeakMap<Shape, Shape[]>();

/** The shapes with all that they link to. */
export const withLinks = (shapes: Shape[]): Shape[] => {
  const all = new Set(shapes);
  for (const shape of all) {
    if (shape.also && !links.has(shape)) {
      // Set first, for a component that hands its own data to itself.
      links.set(shape, []);
      links.set(shape, shape.also());
    }
    links.get(shape)?.forEach((linked) => all.add(linked));
  }
  return [...all];
};

export const fieldOf = (shape: Shape, key: string): Shape | undefined =>
  shape.fields && Object.hasOwn(shape.fields, key) ? shape.fields[key] : undefined;

/** What is read at a path below the shapes. `null` stands for any key. */
export const shapesAt = (shapes: Shape[], ...path: (string | null)[]): Shape[] =>
  path.reduce(
    (above, key) =>
      withLinks(above).flatMap((shape) => {
        // An array's length is not one of its items.
        const keys = key === null ? Object.keys(shape.fields ?? {}).filter((name) => name !== "length") : [key];
        const named = keys.map((name) => fieldOf(shape, name));
        return [...named, shape.each].filter((below) => below !== undefined);
      }),
    shapes,
  );

/** The shapes without some of their fields. */
export const shapesWithout = (shapes: Shape[], keys: string[]): Shape[] =>
  withLinks(shapes).map((shape) => ({
    ...shape,
    also: undefined,
    fields: Object.fromEntries(Object.entries(shape.fields ?? {}).filter(([key]) => !keys.includes(key))),
  }));
