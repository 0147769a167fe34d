/** Stands for input that is not of the wanted kind, since `undefined` and `null` are values. */
export const MISMATCH = Symbol();

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INTEGER = /^-?\d{1,1000}$/;
/** A time needs its offset, or the result would depend on where the server stands. A `+` in a query arrives as a space. */
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[ +-]\d\d:?\d\d))?$/;

const BOOLEANS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);

const toDate = (text: string): Date | typeof MISMATCH => {
  const [, day, time = "00:00", zone = "Z"] = DATE.exec(text) ?? [];
  // The parser would take 30 February for a day in March.
  if (!day || !new Date(day).toJSON()?.startsWith(day)) return MISMATCH;
  const date = new Date(
    `${day}T${time}${zone
      .replace("UTC", "Z")
      .replace(" ", "+")
      .replace(/(\d\d)(\d\d)$/, "$1:$2")}`,
  );
  return Number.isNaN(date.getTime()) ? MISMATCH : date;
};

/** A value from a query string, or an object's key. */
export const scalarFromText = (kind: string, text: string): unknown => {
  if (kind === "string") return text;
  if (kind === "number") return DECIMAL.test(text) && Number.isFinite(+text) ? +text : MISMATCH;
  if (kind === "boolean") return BOOLEANS.get(text.toLowerCase()) ?? MISMATCH;
  if (kind === "bigint") return INTEGER.test(text) ? BigInt(text) : MISMATCH;
  if (kind === "date") return toDate(text);
  if (kind === "null") return text === "" || text === "null" ? null : MISMATCH;
  return kind === "undefined" && text === "" ? undefined : MISMATCH;
};

/** JSON has types of its own, so only what it cannot express is converted. */
export const scalarFromJson = (kind: string, value: unknown): unknown => {
  if (kind === "bigint" && Number.isSafeInteger(value)) return BigInt(value as number);
  if (kind === "bigint" || kind === "date") return typeof value === "string" ? scalarFromText(kind, value) : MISMATCH;
  if (kind === "null" || kind === "undefined") return value !== null ? MISMATCH : kind === "null" ? null : undefined;
  return typeof value === kind ? value : MISMATCH;
};
