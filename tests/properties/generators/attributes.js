import { condition, expression } from "./expressions.js";

/** Up to `count` attributes, each with a space before it. */
export function attributes(scope, random, count) {
  const value = (type) => expression(scope, random, type);
  const kinds = [
    () => `$title="${value()}"`,
    () => `$data-x="${value()}"`,
    () => `$aria-label="${value()}"`,
    () => `$hidden="${condition(scope, random)}"`,
    () => `lang="en"`,
    () => `${random.pick(["", 'class="base" '])}$class="${random.oneIn(2) ? value("string") : `{ lit: ${condition(scope, random)}, 'is-b': ${condition(scope, random)} }`}"`,
    () => `${random.pick(["", 'style="margin: 0" '])}$style="color: ${value("string")}; width: (${value("number")}) + 'px'"`,
  ];
  return random.shuffle(kinds).slice(0, count).map((make) => ` ${make()}`).join("");
}

/** A statement for `@click`. */
export function handler(scope, random) {
  const write = (type, make) => () => {
    const target = scope.find(random, (found) => found.type === type && found.isWritable && !found.isUncertain && !/^row\d+$/.test(found.code));
    return target && make(target);
  };
  const statement = random.attempt([
    write("number", (number) => `${scope.read(number)}++`),
    write("boolean", (flag) => `${scope.read(flag)} = !${flag.code}`),
    write("string", (text) => `${scope.read(text)} += '+'`),
    write("string", (text) => `${text.code} = ${expression(scope, random, "string")}`),
    write("string[]", (list) => `${scope.read(list, "length")}.push('new')`),
    write("Item[]", (list) => `${scope.read(list, "length")}.${random.pick(["reverse()", "shift()"])}`),
  ]);
  return statement && (random.oneIn(4) ? `() => { ${statement}; }` : statement);
}
