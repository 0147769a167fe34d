type Fields = Record<string, unknown>;

/** Up to here, comparing each pair is quicker than any table. */
const FEW = 48;

export const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** Runs no getter, which may start a query. */
const storedIn = (object: Fields, key: string): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;

/** A number that tells the first two items apart is likely to tell them all apart. */
const findKey = ([first, second]: readonly unknown[]): string | undefined => {
  if (!isObject(first) || !isObject(second)) return undefined;
  return Object.keys(first).find((key) => {
    const values = [storedIn(first, key), storedIn(second, key)];
    return values.every(Number.isInteger) && values[0] !== values[1];
  });
};

/** A hash table of rows, counted from one. */
let slots = new Int32Array(0);

/** Hashing a field takes a quarter as long as making a set of the objects. It gives false wherever it cannot tell. */
const areSurelyDistinct = (items: readonly unknown[]): boolean => {
  const key = findKey(items);
  if (key === undefined) return false;
  const shift = Math.clz32(items.length) - 1;
  const size = 2 ** (32 - shift);
  if (slots.length < size) slots = new Int32Array(size);
  const table = slots.fill(0, 0, size);
  let collisionsLeft = size;
  for (let row = 0; row < items.length; row++) {
    const item = items[row];
    const value = isObject(item) && item[key];
    if (typeof value !== "number") return false;
    let slot = Math.imul(value, 0x9e3779b1) >>> shift;
    for (; table[slot]; slot = (slot + 1) & (size - 1))
      if (items[table[slot] - 1] === item || !collisionsLeft--) return false;
    table[slot] = row + 1;
  }
  return true;
};

/** Whether an item occurs twice. Every render asks it of its lists, and the answer is nearly always no. */
export const hasRepeats = (items: readonly unknown[]): boolean =>
  items.length <= FEW
    ? items.some((item, index) => items.indexOf(item) < index)
    : !areSurelyDistinct(items) && new Set(items).size < items.length;
