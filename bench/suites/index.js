import compile from "./compile.js";
import growth from "./growth/index.js";
import heap from "./heap.js";
import load from "./load.js";
import server from "./server.js";
import sizes from "./sizes.js";
import table from "./table.js";

/**
 * @typedef {{ id: string, title: string, unit: string }} Measure Lower is better in every one.
 *
 * @typedef {object} Suite
 * @property {string} name
 * @property {string} title
 * @property {(contender: import("../contenders/index.js").Contender) => unknown} accepts
 * @property {boolean} [isExact] Its figures are the same each time, so it is run once.
 * @property {Measure[]} measures
 * @property {(trial: import("../harness/trial.js").Trial) => Promise<void>} run Checks, then records samples.
 * @property {(measured: object[]) => object[]} [derive] Further measures, computed from the medians.
 * @property {(median: (id: string, contender?: string) => number | undefined) => object[]} targets
 *   The contender is prism-open unless one is named.
 */

/** @type {Suite[]} */
export const suites = [sizes, server, load, table, heap, compile, growth];
