import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const TOOLS = "adapter|loader|rollup-plugin|cli|check|testing|size-report";

export default defineConfig(
  globalIgnores(["**/dist", "**/out", "**/coverage", "**/fixtures"]),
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
  { files: ["**/*.spec.js"], languageOptions: { globals: globals.jest } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  forbidImports("core", `^node:|^(webpack|rollup|vite)$|/(${TOOLS})/`),
  forbidImports("runtime", `/(core|${TOOLS})/|^(\\.\\./)+server/(http|service)/`),
  forbidImports("server", `/(core|${TOOLS})/`),
  forbidImports(`{${TOOLS.replaceAll("|", ",")}}`, "/core/(?!tooling\\.js$)"),
);

function forbidImports(folder, regex) {
  const message = "This import crosses a boundary: see docs/architecture.md.";
  const rules = { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] };
  return { files: [`${folder}/**/*.ts`], rules };
}
