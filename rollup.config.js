import typescript from "@rollup/plugin-typescript";
import { bundleDependencies } from "./scripts/bundle-dependencies.js";
import { bundleLibraries } from "./scripts/bundle-libraries.js";
import { commonJsCopies } from "./scripts/common-js.js";
import { embedRust } from "./scripts/embed-rust.js";
import { joinCompiler } from "./scripts/join-compiler.js";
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
  "language-server",
  "adapter",
  "loader",
  "rollup-plugin",
  "testing",
  "cli",
  "size-report",
];
const sources = SOURCE_FOLDERS.flatMap((folder) => listFiles(folder, /(?<!\.d)\.ts$/));

// Every file is an entry and every import is left as written, so dist/ mirrors the source.
const fileByFile = { external: () => true, makeAbsoluteExternalsRelative: false, treeshake: false };
const mirror = { dir: "dist", preserveModules: true, generatedCode: "es2015" };

// Under NodeNext the plugin picks dependencies' CommonJS declarations. `npm run typecheck` does use NodeNext.
const resolution = { module: "esnext", moduleResolution: "bundler" };

const compiler = process.env.QUICK
  ? stripTypes()
  : typescript({ ...resolution, declaration: true, outDir: "dist", noEmitOnError: true });

// The quick build leaves the compiler in its modules, and the dependencies in node_modules.
const joining = !process.env.QUICK && {
  name: "joining",
  async writeBundle() {
    await joinCompiler(mirror.dir);
    await bundleDependencies(mirror.dir);
  },
};

const modules = {
  ...fileByFile,
  input: sources,
  plugins: [prepareTree(), compiler, guardDomMembers(), mangleProperties(), bundleLibraries(), embedRust(), joining],
  output: { ...mirror, preserveModulesRoot: "." },
};

export default [modules, commonJsCopies(sources, { ...fileByFile, output: mirror })];
