import { writable } from "./attributes.js";
import { condition, expression } from "./expressions.js";
import { isList } from "./schema.js";

/** A control. `data-by` marks those that a scenario may use, with the component whose data they write. */
export function control(scope, random) {
  const { name } = scope.component;
  const bound = (type, make) => () => {
    const target = writable(scope, random, type);
    return target && make(`data-by="${name}" #bind="${scope.read(target)}"`);
  };
  // A choice is parsed by the declared type, so under a wrong one only digits stay what they are.
  const [a, b, c] = scope.component.program.typing === "wrong" ? "123" : "abc";
  const plain = [
    () => `<input $value="${expression(scope, random)}">`,
    () => `<input type="checkbox" $checked="${condition(scope, random)}">`,
    () => `<textarea>${random.pick(["", "a "])}{${expression(scope, random)}}</textarea>`,
    bound("string", (binding) => `<input ${binding}>`),
    bound("string", (binding) => `<textarea ${binding}></textarea>`),
    bound("number", (binding) => `<input type="number" ${binding}>`),
    bound("boolean", (binding) => `<input type="checkbox" ${binding}>`),
    bound("number", (binding) => {
      const list = scope.find(random, ({ type }) => isList(type));
      const options = list ? `${scope.read(list, "length")}.entries()` : "[1, 2].entries()";
      return `<select ${binding} #for="const [place] of ${options}"><option $value="place">o</option></select>`;
    }),
    bound(
      "string",
      (binding) =>
        `<select ${binding}><option>${a}</option><option value="${b}">B</option><option>${c}</option></select>`,
    ),
  ];
  const others = [
    bound("number", (binding) => `<input inputmode="decimal" ${binding}>`),
    bound("string", (binding) => `<input type="password" ${binding}>`),
    bound("string", (binding) => {
      // Radios of one name are one group in the whole form, so only those that are rendered once can have a name.
      const group = name === "Main" && !scope.loops ? ` name="group${random.below(1e6)}"` : "";
      return [a, b, c].map((value) => `<input type="radio"${group} value="${value}" ${binding}>`).join("");
    }),
  ];
  return random.attempt(scope.has("controls") ? [...plain, ...others] : plain);
}
