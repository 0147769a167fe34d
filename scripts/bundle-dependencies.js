import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { build } from "rolldown";
import { minifySync } from "rolldown/utils";
import { packagesIn } from "./bundle-libraries.js";

const require = createRequire(import.meta.url);

const FOLDER = "dependencies";

/**
 * What the tools take from a package that would install much more: other packages, a second build, a command or
 * translations. They are `devDependencies`, and each becomes one file of this name. The extension is the format that
 * our code loads it in.
 */
const BUNDLED = {
  "dotenv-expand": "dotenv-expand.js",
  "fastest-levenshtein": "fastest-levenshtein.js",
  globals: "globals.js",
  "jsonc-parser": "jsonc-parser.js",
  open: "open.js",
  "postcss-import": "postcss-import.cjs",
  terser: "terser.js",
  typescript: "typescript/typescript.cjs",
};

/** The entry of a package whose names Rolldown cannot see, as they are set by CommonJS code. */
const ENTRIES = { "dotenv-expand": 'export { expand } from "dotenv-expand";' };

const SPECIFIER = /(?<=(?:^import .* from |\bimport\(|\bcreateRequire\(import\.meta\.url\)\()["'])[\w-]+(?=["'])/gm;

/** Puts those packages into a built folder, and points its imports at them. */
export async function bundleDependencies(dist) {
  const modules = readdirSync(dist, { recursive: true }).filter((file) => file.endsWith(".js"));
  for (const file of modules) relink(dist, file.replaceAll("\\", "/"));
  for (const [name, file] of Object.entries(BUNDLED)) {
    const target = join(dist, FOLDER, file);
    mkdirSync(dirname(target), { recursive: true });
    await (name === "typescript" ? copyTypeScript(target) : bundle(name, target));
  }
}

function relink(dist, file) {
  const code = readFileSync(join(dist, file), "utf8");
  const pathTo = (name) => posix.relative(posix.dirname(file), `${FOLDER}/${BUNDLED[name]}`);
  const relinked = code.replace(SPECIFIER, (name) => (Object.hasOwn(BUNDLED, name) ? pathTo(name) : name));
  if (relinked !== code) writeFileSync(join(dist, file), relinked);
}

async function bundle(name, target) {
  const entry = {
    name: "entry",
    resolveId: (id, importer) => (!importer && ENTRIES[id] ? `\0${id}` : null),
    load: (id) => (id === `\0${name}` ? ENTRIES[name] : null),
  };
  const { output } = await build({
    input: name,
    plugins: [entry],
    platform: "node",
    resolve: { mainFields: ["module", "main"] },
    // postcss-import takes this from the project, for files in that syntax.
    external: ["sugarss"],
    write: false,
    output: { format: target.endsWith(".cjs") ? "cjs" : "esm", minify: true, comments: false },
  });
  const notices = packagesIn(output[0]).map(({ title, licence }) => `${title}\n\n${licence}`);
  writeFileSync(target, output[0].code);
  writeFileSync(target.replace(/c?js$/, "LICENSE.txt"), notices.join("\n\n"));
}

/** The compiler's API, which looks for the declarations of the standard library beside itself. */
function copyTypeScript(target) {
  const main = require.resolve("typescript");
  const { code, errors } = minifySync("typescript.cjs", readFileSync(main, "utf8"), { compress: false });
  if (errors.length > 0) throw new Error(errors[0].message);
  writeFileSync(target, code);
  const libraries = readdirSync(dirname(main)).filter((file) => /^lib\..*d\.ts$/.test(file));
  for (const file of [...libraries, "../LICENSE.txt", "../ThirdPartyNoticeText.txt"])
    copyFileSync(join(dirname(main), file), join(dirname(target), posix.basename(file)));
}
