import { DIRECTIVES } from "../../core/tooling.js";

/** An example of each directive, and what it does. */
const HELP: Record<string, [value: string | undefined, summary: string]> = {
  "#if": ["condition", "Shows the element while the condition holds."],
  "#else-if": ["condition", "Shows the element where this condition holds, and none before it does."],
  "#else": [undefined, "Shows the element where no condition before it holds."],
  "#for": ["const item of list", "Repeats the element's children for each item."],
  "#key": ["item.id", "Tells which row of a `#for` an item is, where the objects are replaced."],
  "#portal": ["'body'", "Moves the element to the end of another, given by a selector or as itself."],
  "#try": [undefined, "Gives way to the `#catch` after it where rendering or updating it throws."],
  "#catch": ["error", "Shows in the place of a `#try` that has thrown. `retry()` renders that again."],
  "#load": ["visible", "Fetches a child's code when it is `visible`, when the browser is `idle`, or on `interaction`."],
  "#bind": ["field", "Keeps a control and a place in the data equal, in both directions."],
  "#ref": ["name", "Makes the element a member of the class."],
  "#html": ["expression", "Sets the content to HTML that you trust, unchecked."],
  "#markup": ["expression", "Sets the content to HTML, sanitised."],
  "#to": ["Page(parameter)", "Links to a page, by its class."],
  "#action": ["name", "Sends the form to an `@Action` of the page or its layout."],
};

/** The compiler's directives. One that has no help here is offered by its name alone. */
export const directives = DIRECTIVES.map((name) => {
  const [value, summary = ""] = HELP[name] ?? [];
  const example = value ? `${name}="${value}"` : name;
  return { name, hasValue: !!value, help: `\`\`\`prism\n${example}\n\`\`\`\n${summary}` };
});
