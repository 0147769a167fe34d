import handWritten from "./hand-written/index.js";
import lit from "./lit/index.js";
import marko from "./marko/index.js";
import preact from "./preact/index.js";
import prismOpen from "./prism-open/index.js";
import prismRust from "./prism-rust/index.js";
import prismSealed from "./prism-sealed/index.js";
import qwik from "./qwik/index.js";
import reactDom from "./react-dom/index.js";
import solid from "./solid/index.js";
import svelte from "./svelte/index.js";

/**
 * @typedef {"counter" | "todo" | "list" | "table"} App
 * @typedef {"client" | "hydrate" | "server"} Mode
 *
 * @typedef {object} Contender A suite runs the contenders that have the members it needs.
 * @property {string} name Also its folder, from which its entry modules import.
 * @property {"subject" | "floor" | "peer"} role Only a peer counts as the fastest or lowest peer in a target.
 * @property {string[]} packages Those whose versions go into the results.
 * @property {(mode: Mode, app: App) => Promise<object[]> | object[]} [plugins] For Rollup.
 * @property {Partial<Record<Mode, (app: App) => string>>} [entries] The source of each entry module. The server's
 *   exports `render(data)`, which gives the markup and whatever state the browser needs.
 * @property {() => Promise<{ files: [url: string, text: string][], render: (data: object) => Promise<string> }>} [listPage]
 *   In place of `entries`, for a framework whose markup names its own scripts.
 * @property {(app: App) => string} [mountPoint] The body of a client-only page; `<div id="app">` by default.
 * @property {() => Promise<string[]>} [serverCommand] Builds a server renderer that is not JavaScript and gives its
 *   command line. harness/render-loop.js describes what the program must do.
 * @property {() => Promise<Compiler>} [compiler]
 *
 * @typedef {object} Compiler
 * @property {(component: string) => string} path
 * @property {(source: string, path: string, target: "client" | "server") => string} compile
 */

/** @type {Contender[]} */
export const contenders = [
  prismSealed,
  prismOpen,
  prismRust,
  handWritten,
  svelte,
  solid,
  lit,
  preact,
  marko,
  qwik,
  reactDom,
];
