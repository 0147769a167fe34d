/** Plain JavaScript, so that the generators can run it too. `Money` has a transport, and `Code` has none. */
export const CLASSES = `class Money {
  constructor(cents) { this.cents = cents; }
  times(factor) { return new Money(this.cents * factor); }
  get isFree() { return this.cents === 0; }
  toString() { return this.cents + "c"; }
}
class Code {
  #text;
  constructor(text, key) { this.#text = String(text); this.key = key; }
  get label() { return "#" + this.#text; }
  pad(width) { return this.#text.padStart(width % 9, "."); }
  toString() { return this.#text; }
}`;

export const CLASSES_MODULE = `import { transport } from "prism-sfc/runtime";
${CLASSES.replace(/^class/gm, "export class")}
transport(Money, { encode: (money) => money.cents, decode: (cents) => new Money(cents) });
export const PLANS = [{ seats: 1 }, { seats: 5 }];`;

/** By type, uses that give a string. Those of `Code` only show it. */
const USES = {
  Money: ["`${%}`", "String(%.times(#))", "(%.isFree ? 'free' : 'paid')", "String(% instanceof Money)"],
  Code: ["`/c/${%}`", "String(%)", "%.label", "%.pad(3)", "%.label.toUpperCase()", "%.toString()"],
  URL: ["%.href", "%.search", "String(%.searchParams.size + #)", "String(% instanceof URL)"],
  URLSearchParams: ["%.get('q')", "%.getAll('q').join(#)", "`?${%}`"],
  RegExp: ["%.source", "%.flags", "String(%.test(#))"],
  Error: ["%.message", "%.name", "String(%)", "String(% instanceof RangeError)"],
};

/** An expression that uses an instance. Where any type will do, it may be the instance itself. */
export function instanceUse(scope, random, type) {
  const instance = scope.find(random, (found) => found.type in USES);
  if (!instance) return undefined;
  const use = type === "any" && random.oneIn(3) ? "%" : random.pick(USES[instance.type]);
  const showsMessage = instance.type === "Error" && !/name|instanceof/.test(use);
  const code = showsMessage ? scope.read(instance, "message") : scope.read(instance);
  const number = scope.find(random, "number");
  if (instance.type === "Code" && number && random.oneIn(8)) {
    scope.component.program.lacksTransport = true;
    return `${code}.pad(${scope.read(number)})`;
  }
  return use.replace("#", () => (number ? scope.read(number) : "2")).replace("%", () => code);
}

/** Shows whether the root's default for `plan` is still the module's own object. */
export function instanceDefault(scope, random, content) {
  if (scope.component.type !== "Data" || !random.oneIn(3)) return undefined;
  scope.component.hasPlan = true;
  const identity = random.pick([
    "{PLANS.indexOf(plan)}",
    "{plan === PLANS[1]}",
    '<template #for="const each of PLANS">{each === plan}</template>',
  ]);
  return `${identity}${random.pick(["", "/{plan.seats}"])}${content(scope)}`;
}
