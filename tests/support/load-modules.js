// Runs the output of in-memory.js against any window. It imports nothing, so it runs in Chromium too.

const DOM_FUNCTIONS = ["addEventListener", "removeEventListener", "dispatchEvent", "reportError"];
const DOM_GLOBALS = [
  ...DOM_FUNCTIONS,
  ...["window", "document", "customElements", "Node", "Text", "Comment", "Element", "HTMLElement", "DocumentFragment"],
  ...["ShadowRoot", "CSSStyleSheet", "MutationObserver", "Event", "CustomEvent"],
];

export const PUBLIC_RUNTIME = "dist/runtime/index.cjs";

const runtimeFactories = new Map();

const forward = (target, name, get) =>
  Object.defineProperty(target, name, { get, enumerable: true, configurable: true });

/** A dynamic import that takes no time, so that a check need not wait for one. */
const settled = (value) => ({ then: (next) => settled(next(value)) });

/**
 * Gives a `require` for one side of a build, with a runtime of its own. Without a window, as on a server, every DOM
 * global is undefined.
 */
export function loadModules({ modules, runtime }, window) {
  const globals = DOM_GLOBALS.map((name) =>
    DOM_FUNCTIONS.includes(name) ? window?.[name].bind(window) : window?.[name],
  );
  const loaded = new Map();

  function runCommonJs(path, exports) {
    if (!runtimeFactories.has(path)) {
      runtimeFactories.set(
        path,
        new Function(...DOM_GLOBALS, `return (exports, require) => {${runtime[path]}\n}\n//# sourceURL=${path}`),
      );
    }
    runtimeFactories.get(path)(...globals)(exports, require);
  }

  function runModule(path, exports) {
    const { imports, exports: exported, body } = modules[path];
    const getters = exported.map(([name, local]) => `${JSON.stringify(name)}: () => ${local}`);
    // `with` keeps imports live, and the pause lets a cycle see hoisted functions, as ES modules do.
    const source = `with (arguments[${DOM_GLOBALS.length}]) return function* () { "use strict"; yield {${getters}};\n${body}}`;
    const scope = { __proto__: null, __import: (from) => settled(require(from)) };
    const steps = new Function(...DOM_GLOBALS, `${source}\n//# sourceURL=${path}`)(...globals, scope)();
    for (const [name, get] of Object.entries(steps.next().value)) forward(exports, name, get);
    for (const { from, names, kind } of imports) {
      for (const [name, original] of names) {
        forward(kind === "import" ? scope : exports, name, () =>
          original === "*" ? require(from) : require(from)[original],
        );
      }
    }
    for (const { from, kind } of imports) {
      const other = require(from);
      if (kind === "all") for (const name in other) if (name !== "default") forward(exports, name, () => other[name]);
    }
    steps.next();
  }

  function require(path) {
    if (!loaded.has(path)) {
      loaded.set(path, {});
      (path in modules ? runModule : runCommonJs)(path, loaded.get(path));
    }
    return loaded.get(path);
  }
  return require;
}
