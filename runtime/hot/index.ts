// Hot reloading, which only development builds import.

export { hotDefine } from "./define.js";
export { hotStyleSheet } from "./styles.js";
