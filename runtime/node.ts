// `prism-sfc/runtime` under Node, where a module that both sides share may import it with no DOM to extend.

export { batch } from "./reactive/effects.js";
export { snapshot } from "./reactive/snapshot.js";
export { store } from "./reactive/store.js";
export { transport } from "./transport.js";
export { Component } from "./server/instance.js";
