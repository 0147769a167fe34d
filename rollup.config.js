import typescript from "@rollup/plugin-typescript";
import { bundleLibraries } from "./scripts/bundle-libraries.js";
import { embedRust } from "./scripts/embed-rust.js";
import { listFiles } from "./scripts/list-files.js";
import { guardDomMembers } from "./scripts/guard-dom-members.js";
import { mangleProperties } from "./scripts/mangle-properties.js";
import { prepareTree } from "./scripts/prepare-tree.js";
import { stripTypes } from "./scripts/strip-types.js";

const SOURCE_FOLDERS = [
  "core",
  "runtime",
  "server",
  "check",
  "adapter",
  "loader",
  "rollup-plugin",
  "testing",
  "cli",
  "size-report",
];
const sources = SOURCE_FOLDERS.flatMap((folder) => listFiles(folder, /(?<!\.d)\.ts$/));

// Jest's sandbox cannot require an ES module. Its configuration and the transformer run outside it.
const sandboxed = sources.filter((file) =>
  /^(runtime|server|testing)\/(?!(transformer|resolver|preset|hoist)\.ts)/.test(file),
);

// Every file is an entry and every import is left as written, so dist/ mirrors the source.
const fileByFile = { external: () => true, makeAbsoluteExternalsRelative: false, treeshake: false };
const mirror = { dir: "dist", preserveModules: true, generatedCode: "es2015" };

// Under NodeNext the plugin picks dependencies' CommonJS declarations. `npm run typecheck` does use NodeNext.
const resolution = { module: "esnext", moduleResolution: "bundler" };

const compiler = process.env.QUICK
  ? stripTypes()
  : typescript({ ...resolution, declaration: true, outDir: "dist", noEmitOnError: true });

const modules = {
  ...fileByFile,
  input: sources,
  plugins: [prepareTree(), compiler, guardDomMembers(), mangleProperties(), bundleLibraries(), embedRust()],
  output: { ...mirror, preserveModulesRoot: "." },
};

const commonJsCopies = {
  ...fileByFile,
  input: Object.fromEntries(sandboxed.map((file) => [file.slice(0, -3), `dist/${file.slice(0, -3)}.js`])),
  output: {
    ...mirror,
    preserveModulesRoot: "dist",
    format: "cjs",
    entryFileNames: "[name].cjs",
    exports: "named",
    esModule: true,
    interop: "auto",
    dynamicImportInCjs: false,
    paths: (id) => id.replace(/^(\..*)\.js$/, "$1.cjs"),
  },
};

export default sandboxed.length > 0 ? [modules, commonJsCopies] : [modules];
