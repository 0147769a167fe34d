import assert from "node:assert/strict";
import { test } from "node:test";
import { loadEnvFiles } from "../dist/cli/environment.js";
import { createProject } from "../tests/support/project.js";

test(".env files are read as they were typed and saved, and each reading replaces the last", (t) => {
  const warnings = t.mock.method(console, "warn", () => {});
  const { root } = createProject(t, {
    ".env": "T_A=1\n   \nT_B=2\n  # T_C=3\n\t\n# a remark\nexport T_D=4\nPATH=none\n",
    ".env.production": Buffer.from("\ufeffT_A=é\r\n", "utf16le"),
    ".env.development": Buffer.from("T_E=café", "latin1"),
  });
  const read = (mode) => {
    loadEnvFiles(root, mode);
    return Object.fromEntries(Object.entries(process.env).filter(([name]) => /(^|\s)T_[A-E]$/.test(name)));
  };
  assert.equal(read("development").T_A, "1");
  assert.match(warnings.mock.calls[0].arguments[0], /T_E in .*Save the file as UTF-8/);
  assert.deepEqual(read("production"), { T_A: "é", T_B: "2", T_D: "4" });
  assert.notEqual(process.env.PATH, "none");
});
