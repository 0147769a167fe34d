// What the forms offer and the server enforces.
export const TOPICS = ["Web", "Hardware", "Science", "Design", "Ask"];
export const MAX_TITLE = 120;
export const MAX_TEXT = 2000;

/**
 * @param {FormData} form
 * @param {string} name
 */
export function textOf(form, name) {
  const value = form.get(name);
  return typeof value === "string" ? value.replaceAll("\r\n", "\n").trim() : "";
}

/**
 * @param {string} name
 * @param {string} value
 * @param {number} longest
 */
export function lengthProblem(name, value, longest, isOptional = false) {
  if (!value && !isOptional) return `The ${name} cannot be blank.`;
  if (value.length > longest) return `The ${name} can have at most ${longest} characters.`;
}
