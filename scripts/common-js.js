import { posix } from "node:path";

/** What runs inside jest's sandbox, which cannot require an ES module. */
const SANDBOXED = /^(runtime|server|testing)\/(?!(transformer|hoist|jsx|registration)\.ts|vitest\/)/;
/** What jest's preset and resolver import. Under Yarn's Plug'n'Play, those cannot be ES modules either. */
const SHARED_WITH_PRESET = /^adapter\/(files|jest-sides|replace-file)\.ts/;

/** The Rollup configuration that gives some of the built modules a CommonJS copy. */
export function commonJsCopies(sources, { output, ...settings }) {
  const names = sources
    .filter((file) => SANDBOXED.test(file) || SHARED_WITH_PRESET.test(file))
    .map((file) => file.slice(0, -".ts".length));
  return {
    ...settings,
    input: Object.fromEntries(names.map((name) => [name, `dist/${name}.js`])),
    plugins: [keepTransformerImport(), declareCopies()],
    output: {
      ...output,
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
}

function keepTransformerImport() {
  return {
    name: "keep-transformer-import",
    renderDynamicImport: ({ moduleId }) =>
      moduleId.endsWith("transformer-entry.js") ? { left: "import(", right: ")" } : null,
  };
}

/**
 * A copy's declarations are those of its original. With declarations of its own, a `Component` from a CommonJS file
 * would not be a `Component` to an ES module.
 */
function declareCopies() {
  return {
    name: "declare-copies",
    renderChunk(_code, { name, exports }) {
      // The star is for types. The values are named for tools that do not follow it.
      const parts = ["*", `{ ${exports.filter((each) => !each.startsWith("*")).join(", ")} }`];
      const from = `./${posix.basename(name)}.js`;
      const source = parts.map(
        (part) => `// @ts-ignore: only types cross formats here\nexport ${part} from "${from}";\n`,
      );
      this.emitFile({ type: "asset", fileName: `${name}.d.cts`, source: source.join("") });
      return null;
    },
  };
}
