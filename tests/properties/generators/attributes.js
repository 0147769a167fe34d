import { condition, expression } from "./expressions.js";
import { relay } from "./families/helpers.js";
import { EACH } from "./schema.js";

export const isPassive = (scope) => scope.component.decorators.includes("@Passive");

/** Up to `count` attributes, each with a space before it. */
export function attributes(scope, random, count) {
  const value = (type) => expression(scope, random, type);
  const kinds = [
    () => `$title="${value()}"`,
    () => `$itemprop="${value()}"`,
    () => `$aria-label="${value()}"`,
    () => `$hidden="${condition(scope, random)}"`,
    () => `lang="en"`,
    () => (random.oneIn(2) ? 'dir="ltr"' : random.oneIn(2) ? '#ref="marked"' : `.someProperty="${value()}"`),
    () =>
      `${random.pick(["", 'class="base" '])}$class="${random.oneIn(2) ? value("string") : `{ on: ${condition(scope, random)}, 'is-b': ${condition(scope, random)} }`}"`,
    () =>
      `${random.pick(["", 'style="margin: 0" '])}$style="color: ${value("string")}; width: (${value("number")}) + 'px'"`,
  ];
  return random
    .shuffle(kinds)
    .slice(0, count)
    .map((make) => ` ${make()}`)
    .join("");
}

/** A place that the template may write to. A passive component has no data once it is hydrated, so it writes nothing. */
export function writable(scope, random, type) {
  if (isPassive(scope)) return undefined;
  return scope.find(
    random,
    (found) => found.type === type && found.isWritable && !found.isUncertain && !/^row\d+$/.test(found.code),
  );
}

/** A statement for `@click`. */
export function handler(scope, random) {
  const write = (type, make) => () => {
    const target = writable(scope, random, type);
    return target && make(target);
  };
  // Only into the root's own fields, or out of a list, so that no object comes to contain itself.
  const move = (accepts, make) => () => {
    const [target, item] = [scope.find(random, accepts), scope.find(random, "Item")];
    return target && item && !isPassive(scope) && make(target, relay(scope, random, scope.read(item)));
  };
  const statement = random.attempt([
    write("number", (number) => `${scope.read(number)}++`),
    write("boolean", (flag) => `${scope.read(flag)} = !${flag.code}`),
    write("string", (text) => `${scope.read(text)} += '+'`),
    write("string", (text) => `${text.code} = ${expression(scope, random, "string")}`),
    write("Meta", (meta) => `${meta.code} = ${scope.read(scope.find(random, "Meta"))}`),
    move(
      (target) => target.type === "Item?",
      (target, item) => `${target.code} = ${item}`,
    ),
    move(
      (target) => target.code === "others",
      (list, item) => `${scope.read(list, "length")}.push(${item})`,
    ),
    move(
      (target) => target.type === "Item[]" && target.isWritable,
      (list, item) => `${list.code} = ${scope.read(list, EACH)}.filter((x) => x !== ${item})`,
    ),
    write("string[]", (list) => `${scope.read(list, "length")}.push('new')`),
    write("Item[]", (list) => `${scope.read(list, "length")}.${random.pick(["reverse()", "shift()"])}`),
  ]);
  return statement && (random.oneIn(4) ? `() => { ${statement}; }` : statement);
}
