import { ELEMENTS, OPTIONAL_BLOCKS, OPTIONAL_INLINE } from "../runtime/markup/allow-list.js";
import { closest } from "./diagnostics/suggest.js";

export type { AllowedMarkup } from "../runtime/markup/allowed.js";

// What may be added is listed, and not what may not: no list of dangers stays complete.
const OPTIONAL_ELEMENTS = [...OPTIONAL_BLOCKS, ...OPTIONAL_INLINE].sort();
const ATTRIBUTES = `
  abbr align alt checked cite class colspan controls datetime decoding default dir disabled headers height hidden high
  href hreflang id kind label lang loading loop low max min muted open optimum playsinline poster preload rel reversed
  role rowspan scope src srclang start target title translate type value width`
  .trim()
  .split(/\s+/);
const OPEN_ENDED_ATTRIBUTE = /^(?:aria|data)-[a-z][a-z\d-]*$/;
/** Libraries run what is in these, as browsers do what is in `onclick`. */
const HANDLER_OF_A_LIBRARY = /^data-(?:on|hx-|ng-|x-|bind|action|controller|script)/;

const isTable = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Says what is wrong with a value of the `allowMarkup` option, in words that follow its name. */
export function findMarkupMistake(allowed: unknown): string | undefined {
  if (!isTable(allowed) || !Object.values(allowed).every(isTable))
    return 'must give each element an object of attributes, as in { "code": { "class": ["language-*"] }, "section": {} }.';
  for (const [element, attributes] of Object.entries(allowed)) {
    const mistakes = Object.entries(attributes).map(([name, values]) => findAttributeMistake(element, name, values));
    const mistake = [findElementMistake(element, attributes), ...mistakes].find(Boolean);
    if (mistake) return mistake;
  }
}

function findElementMistake(element: string, attributes: Record<string, unknown>): string | undefined {
  if (element.includes("-")) return `cannot allow <${element}>. List a component in @Markup.`;
  if (element === "input" && `${attributes.type}` !== "checkbox")
    return 'can allow <input> only as a task list\'s box. Give it "type": ["checkbox"].';
  if (element === "*" || ELEMENTS.includes(element) || OPTIONAL_ELEMENTS.includes(element)) return undefined;
  return `cannot allow <${element}>. The elements that it can add are ${OPTIONAL_ELEMENTS.join(", ")}.`;
}

function findAttributeMistake(element: string, name: string, values: unknown): string | undefined {
  const place = `"${name}" on ${element === "*" ? "every element" : `<${element}>`}`;
  if (/^(?:on[a-z]{3}|style$|srcdoc$|formaction$)/i.test(name) || HANDLER_OF_A_LIBRARY.test(name))
    return `cannot allow ${place}: it could run a script or cover the page. Remove it.`;
  if (!ATTRIBUTES.includes(name) && !OPEN_ENDED_ATTRIBUTE.test(name)) {
    const meant = closest(name, ATTRIBUTES);
    return `cannot allow ${place}. ${meant ? `Did you mean "${meant}"?` : `It can allow aria-…, data-…, ${ATTRIBUTES.join(", ")}.`}`;
  }
  const isPattern = (value: unknown): boolean => typeof value === "string" && !value.slice(0, -1).includes("*");
  if (values !== true && !(Array.isArray(values) && values.length > 0 && values.every(isPattern)))
    return `must give ${place} true, or a list of values that may each end in *.`;
  // An element's id is also a global variable, so one that is a plain name could stand in for a script's own.
  if (name === "id" && (values === true || !(values as string[]).every((value) => /[-:]/.test(value))))
    return `can allow ${place} only with a start that has a hyphen, as in ["footnote-*"].`;
}
