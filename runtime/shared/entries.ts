// For `x.entries()` where `x` may be an array, a Map or a Set.

type Collection = unknown[] | Map<unknown, unknown> | null | undefined;

export const valuesOf = (source: Collection): Iterable<unknown> | undefined =>
  Array.isArray(source) ? source : source?.values();

export const keyAt = (source: Collection, index: number): unknown =>
  Array.isArray(source) ? index : [...source!.keys()][index];
