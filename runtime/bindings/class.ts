import { attributeOf } from "../hydrate/history.js";
import { setAttribute, type Update } from "./attribute.js";

const namesIn = (text: string | null): string[] => text?.match(/[^ \t\n\f\r]+/g) ?? [];

/**
 * Adds and removes only the names that it gives, so that other code's stay.
 *
 * @param ownNames All that it can give, where the compiler knows. Any other on the server's element is not the server's.
 */
export const classAttribute = (element: Element, getText: () => string | undefined, ownNames?: string): Update => {
  let previous = attributeOf(element, "class");
  if (previous && ownNames) {
    const own = namesIn(previous).filter((name) => namesIn(ownNames).includes(name));
    previous = own.join(" ");
  }
  return () => {
    const text = getText() ?? null;
    if (text == previous) return;
    if (element.getAttribute("class") == previous) setAttribute(element, "class", text);
    else {
      const before = namesIn(previous);
      const after = namesIn(text);
      for (const name of [...before, ...after]) {
        if (before.includes(name) != after.includes(name)) element.classList.toggle(name, after.includes(name));
      }
    }
    previous = text;
  };
};
