export { Component } from "./element/component.js";
export { batch } from "./reactive/effects.js";
export { snapshot } from "./reactive/snapshot.js";
export { store } from "./reactive/store.js";
export { transport } from "./transport.js";
export * from "./typing/decorators.js";
