// What a host's type checker makes its answers of.

export { ANY, PARAMETER, PLATFORM, UNKNOWN } from "./graph.js";
export { literalType, union } from "./union.js";
