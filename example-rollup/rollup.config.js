import terser from "@rollup/plugin-terser";
import prism from "prism-sfc/rollup";
import { sizeReport } from "prism-sfc/size-report";

const COMPONENTS = ["star-rating", "bill-splitter", "packing-list"];

// Shared by the builds, so that one page covers them all.
const report = sizeReport({
  terminal: "files",
  html: "dist/size-report.html",
  json: "dist/size-report.json",
  budgets: [{ files: "*.js", gzip: "7.5 kB" }],
});

// One build each: in a single build, Rollup would move the runtime that they share to a file of its own.
export default COMPONENTS.map((name) => ({
  input: `src/${name}.prism`,
  // The page needs only the tag, not the class.
  preserveEntrySignatures: false,
  plugins: [prism({ context: "client", css: "inline" }), terser(), report],
  output: { file: `dist/${name}.js`, format: "iife" },
}));
