/** What browser code reads of one value. The compiler writes these, and they join up across modules at run time. */
export interface Need {
  /** Absent where the value is only handed on, to the needs in `also`. */
  read?: boolean;
  fields?: Record<string, Need>;
  /** What is read of every item of an array or a collection, or of every value of an object. */
  each?: Need;
  /** The keys are listed, so their presence and order matter. */
  keys?: boolean;
  /** `each` describes a `Map` or a `Set`. */
  collection?: boolean;
  /** `each` describes the `Map`'s keys too. */
  objectKeys?: boolean;
  /** The fields that no code names, and that are read only because a type declares them. `true` for all. */
  implied?: string[] | true;
  /** Declared to be a primitive. */
  scalar?: boolean;
  /** A component shows its own default where this is undefined. */
  defaulted?: boolean;
  use?: Use;
  calls?: Call[];
  /** In the need of a type: all that it declares of the records that each method gives. */
  results?: Record<string, Need>;
  /** Others that read the same value. A function, because components and types refer to each other in circles. */
  also?: () => Need[];
}

/** What code does with a value, where that matters for an instance of a class. It holds for the values below too. */
export interface Use {
  /** It goes to code that may need anything of it. */
  escapes?: boolean;
  converted?: boolean;
  /** What converts it takes the fields of an object that has no text of its own. */
  takenApart?: boolean;
  /** Code asks whether it is of a class of the project's. This one holds for the value alone. */
  testsClass?: boolean;
  /** Code could tell this date from an equal one. This one, too, holds for the value alone. */
  hasIdentity?: boolean;
  /** It holds records that no type can bound, which a transport would bring along. For the value alone. */
  keepsRecords?: boolean;
  /** The browser has the decoder of stand-ins, and that of the platform's classes. */
  revivesShown?: boolean;
  revivesBuiltIns?: boolean;
}

/** A method that rendering calls. `args` is a JSON array. */
export interface Call {
  name: string;
  args: string;
  result: Need;
  /** The result is declared to hold records. */
  isTyped?: boolean;
}

/** All of a value, whatever it holds. */
export const ANY: Need = { read: true, keys: true };
ANY.each = ANY;

/** A primitive, or all of whatever else turns up in its place. */
export const SCALAR: Need = { ...ANY, scalar: true };

/** A field that is replaced on its way to a reader, whose `each` therefore does not cover it. */
export const REPLACED: Need = {};

const links = new WeakMap<Need, Need[]>();

/** The needs with all that they link to. */
export const withLinks = (needs: Need[]): Need[] => {
  const all = new Set(needs);
  for (const need of all) {
    if (need.also && !links.has(need)) {
      // Set first, for a component that hands its own data to itself.
      links.set(need, []);
      links.set(need, need.also());
    }
    links.get(need)?.forEach((linked) => all.add(linked));
  }
  return [...all];
};

export const fieldOf = (need: Need, key: string): Need | undefined =>
  need.fields && Object.hasOwn(need.fields, key) ? need.fields[key] : undefined;

/** What is read of one field, by its name or as one of all. */
export const needsOfField = (need: Need, key: string): Need[] => {
  const named = fieldOf(need, key);
  return named === REPLACED ? [] : [named, need.each].filter((below) => below !== undefined);
};

/** Whether code names a field, as against reading it because a type declares it. */
export const names = (need: Need, key: string): boolean =>
  (fieldOf(need, key) ?? REPLACED) !== REPLACED && need.implied !== true && !need.implied?.includes(key);

/** What is read at a path below the needs. `null` stands for any key. */
export const needsAt = (needs: Need[], ...path: (string | null)[]): Need[] =>
  path.reduce(
    (above, key) =>
      withLinks(above).flatMap((need) => {
        if (key !== null) return needsOfField(need, key);
        // An array's length is not one of its items.
        const keys = Object.keys(need.fields ?? {}).filter((name) => name !== "length");
        const named = keys.map((name) => fieldOf(need, name));
        return [...named, need.each].filter((below) => below !== undefined);
      }),
    needs,
  );

/** The needs without some of their fields. */
export const needsWithout = (needs: Need[], keys: string[]): Need[] =>
  withLinks(needs).map((need) => ({
    ...need,
    also: undefined,
    fields: Object.fromEntries([
      ...Object.entries(need.fields ?? {}).filter(([key]) => !keys.includes(key)),
      ...(need.each ? keys.map((key) => [key, REPLACED]) : []),
    ]),
  }));
