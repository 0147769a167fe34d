import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const TOOLS = "adapter|loader|rollup-plugin|cli|check|language-server|testing|size-report";

export default defineConfig(
  globalIgnores(["**/dist", "**/out", "**/coverage", "**/fixtures", "tests/outputs/expected"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    // Tests hold code for both sides: callbacks run in Chromium or jsdom.
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      "max-lines": ["error", 400],
    },
  },
  {
    // A new kind of node or binding must be an error wherever it is not handled, and a `default` would hide it.
    files: ["{core,check}/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/switch-exhaustiveness-check": "error" },
  },
  {
    // These pick a few of the 170 kinds of JavaScript's own syntax, or of types.
    files: [
      "core/{project,emit/rust/expressions,emit/rust/types}/**/*.ts",
      "core/analyze/{free-names,syntax}.ts",
      "core/analyze/reads/!(template).ts",
      "core/analyze/sealed/elements.ts",
    ],
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ["**/*.spec.js"], languageOptions: { globals: globals.jest } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  forbidImports("core", `^node:|^(webpack|rollup|vite)$|/(${TOOLS})/`),
  forbidImports("runtime", `/(core|${TOOLS})/|^(\\.\\./)+server/(http|service)/`),
  forbidImports("server", `/(core|${TOOLS})/`),
  forbidImports(`{${TOOLS.replaceAll("|", ",")}}`, "/core/(?!(tooling|index)\\.js$)"),
);

function forbidImports(folder, regex) {
  const message = "This import crosses a boundary: see docs/architecture.md.";
  const rules = { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] };
  return { files: [`${folder}/**/*.ts`], rules };
}
