import globals from "globals";

const isCapitalised = (name: string): boolean => /^[A-Z]/.test(name);

/** What both a server and a browser have. Lower-case names such as `navigator` differ between the two. */
export const standardGlobals: ReadonlySet<string> = new Set([
  ...Object.keys(globals.builtin),
  ...Object.keys(globals["shared-node-browser"]).filter(isCapitalised),
  ..."atob btoa console structuredClone".split(" "),
]);

export const browserGlobals: ReadonlySet<string> = new Set(
  Object.keys(globals.browser).filter((name) => !standardGlobals.has(name)),
);

const UNMISTAKABLE = new Set(
  `window document navigator localStorage sessionStorage customElements indexedDB crypto alert confirm prompt fetch
  setTimeout clearTimeout setInterval clearInterval queueMicrotask requestAnimationFrame cancelAnimationFrame
  getComputedStyle getSelection matchMedia scrollTo scrollBy addEventListener removeEventListener dispatchEvent
  location history performance`.split(/\s+/),
);

/** Unlike `name`, `open` or `status`, which in a component with no data type are far more likely to be its fields. */
export function isUnmistakableGlobal(name: string): boolean {
  return UNMISTAKABLE.has(name) || (isCapitalised(name) && browserGlobals.has(name));
}
