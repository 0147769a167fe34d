// `#portal`, `#try` and `#load`.

import { error, warning, type Problem } from "./diagnostic.js";

export const tryWithoutCatch = (): Problem =>
  error(
    "try-without-catch",
    "#try has no #catch after it.",
    'Add <template #catch="error"> with what to show instead.',
  );

export const catchWithoutTry = (): Problem =>
  error(
    "catch-without-try",
    "#catch has no #try before it.",
    "Put it straight after an element with #try. Only whitespace and comments can stand between.",
  );

export const tryWithValue = (): Problem =>
  error("try-with-value", "#try takes no value.", 'Remove it. The error gets its name in #catch="error".');

export const invalidCatchName = (): Problem =>
  error("invalid-catch-name", "#catch takes one name for the error, other than retry.", 'Write #catch="error".');

export const assignedInCatch = (name: string): Problem =>
  error("assigned-in-catch", `${name} belongs to #catch, and cannot be assigned.`, "Call retry() to clear the error.");

export const needsBindings = (directive: string): Problem =>
  error(
    "directive-in-passive",
    `${directive} needs bindings, and a @Passive component has none.`,
    "Remove @Passive, or move this part into a child component.",
  );

export const pageInTry = (): Problem =>
  error(
    "page-in-try",
    "A layout's slot cannot be in #try: a page that fails needs its status and its title too.",
    "Use an @ErrorPage, or put #try in the page.",
  );

export const tryInRust = (): Problem =>
  error(
    "try-in-rust",
    "#try has no Rust translation, as nothing throws there.",
    "Test the value with #if, or render this component with the JavaScript back end.",
  );

export const misplacedLoad = (element: string): Problem =>
  error("misplaced-load", `#load is for an imported component, and <${element}> is none.`, "Move it to one.");

export const invalidLoad = (suggestion: string | undefined): Problem =>
  error(
    "invalid-load",
    '#load takes "visible", "idle" or "interaction".',
    suggestion ? `Did you mean #load="${suggestion}"?` : "Write one of those words, with no quotes of its own.",
  );

export const loadHasNoEffect = (name: string, reason: string): Problem =>
  warning("load-has-no-effect", `${name} loads with this component, as ${reason}.`, "Remove #load, or that cause.");
