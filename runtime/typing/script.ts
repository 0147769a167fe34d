// What "prism-sfc" gives a component's script. The compiler sends each name to its own entry, so this is for types.

export * from "../index.js";
export { Router } from "../router/index.js";
