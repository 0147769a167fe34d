// The server and the browser: each has its own classes, clock, locale and chance.

/** Runs source text of a scenario, with the classes of one side. */
export const execute = (source, { Money, Code, batch = (action) => action() }, data) =>
  new Function("data", "batch", "Money", "Code", `"use strict"; ${source}`)(data, batch, Money, Code);

export const evaluate = (source, side) => execute(`return ${source}`, side);

/** Runs `action` at another time, in another locale and with other luck. */
export function elsewhere(action) {
  const { localeCompare } = String.prototype;
  const changes = [
    [Date, "now", () => 0],
    [Math, "random", () => 1],
    [globalThis, "isElsewhere", true],
    [
      String.prototype,
      "localeCompare",
      function (other) {
        return -localeCompare.call(this, other);
      },
    ],
  ];
  const originals = changes.map(([holder, key]) => holder[key]);
  for (const [holder, key, value] of changes) holder[key] = value;
  try {
    return action();
  } finally {
    changes.forEach(([holder, key], index) => (holder[key] = originals[index]));
  }
}

/** Makes a snapshot of the browser's data what a server would be given: with its classes, and no child's default. */
export function toServer(value, client, server, seen = new Set()) {
  if (typeof value !== "object" || !value || seen.has(value)) return value;
  if (client.Money && value instanceof client.Money) return new server.Money(value.cents);
  if (client.Code && value instanceof client.Code) return new server.Code(String(value), value.key);
  seen.add(value);
  if (/^from /.test(value.badge)) delete value.badge;
  for (const key of Object.keys(value)) value[key] = toServer(value[key], client, server, seen);
  return value;
}
